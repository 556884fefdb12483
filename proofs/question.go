package proofs

import (
	"fmt"
	"iter"
	"maps"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/models"
	"github.com/exact/exact/poly"
)

// endless is the last generation of a range that has none.
const endless = math.MaxInt32

// question is a claim on a part of its range.
type question struct {
	claim       models.Claim
	left, right *program.Expr
	system      *program.System // with the parameters confined or bound
	allowed     form.Domain     // the claim's ranges of the parameters that it involves
	from, to    int
	void        string // why nothing is left of the range
}

// pose works out the range of a claim.
func (c *Checker) pose(claim models.Claim) (question, error) {
	system := (*program.System)(c.model.System())
	q := question{claim: claim, left: (*program.Expr)(claim.Left), right: (*program.Expr)(claim.Right), to: endless}
	for _, side := range []*program.Expr{q.left, q.right} {
		if err := system.Check(side); err != nil {
			return q, err
		}
	}
	q.from = system.First(q.left, q.right)
	domain, bound := system.Domain(), system.Bound()
	for _, stated := range claim.Ranges {
		r := form.Range{Name: stated.Name, Min: stated.Min, Max: stated.Max}
		if value, ok := bound[r.Name]; ok {
			if v, _ := value.Rat(); !r.Contains(v.Num()) {
				q.void = fmt.Sprintf("the claim is about %v, and %s is set to %v", r, r.Name, value)
			}
		} else if r.Name != system.Index() {
			domain = domain.Meet(r)
		} else if err := q.confine(system, r); err != nil {
			return q, err
		}
	}
	q.system = system.Within(domain)
	q.allowed = domain.Only(system.Needs(q.left, q.right))
	for _, r := range domain {
		if r.Empty() {
			return q, fmt.Errorf("no allowed value of %s is in the claim's range", r.Name)
		}
		if r.Min != nil && r.Max != nil && r.Min.Cmp(r.Max) == 0 {
			q.system = q.system.Bind(r.Name, poly.FromInt(r.Min))
		}
	}
	return q, nil
}

// confine applies a claim's range of generations.
func (q *question) confine(system *program.System, r form.Range) error {
	for _, end := range []*big.Int{r.Min, r.Max} {
		if end != nil && end.BitLen() > 30 {
			return fmt.Errorf("the range %v goes beyond a billion; compare at one such generation with -g", r)
		}
	}
	if r.Min != nil {
		from := int(r.Min.Int64())
		if from < q.from && system.Starts(q.left, q.right) {
			return fmt.Errorf("the claim is about %v, but its sequences exist only from %s = %d", r, r.Name, q.from)
		}
		q.from = from
	}
	if r.Max != nil {
		q.to = int(r.Max.Int64())
	}
	if q.to < q.from {
		return fmt.Errorf("the claim is about %v, but its sequences exist only from %s = %d", r, r.Name, q.from)
	}
	return nil
}

func (q question) generations(from, to int) string {
	r := form.Range{Name: q.system.Index(), Min: big.NewInt(int64(from))}
	if to != endless {
		r.Max = big.NewInt(int64(to))
	}
	return r.String()
}

// String states the range.
func (q question) String() string {
	if q.claim.Asymptotic {
		return q.withParams("large " + q.system.Index())
	}
	return q.withParams(q.generations(q.from, q.to))
}

func (q question) withParams(generations string) string {
	parts, bound := []string{generations}, q.system.Bound()
	for _, name := range slices.Sorted(maps.Keys(bound)) {
		parts = append(parts, name+" = "+bound[name].String())
	}
	for _, r := range q.free() {
		parts = append(parts, r.String())
	}
	return strings.Join(parts, ", ")
}

// free returns the ranges of the parameters that q still quantifies over.
func (q question) free() form.Domain { return q.system.Domain().Only(q.system.Needs(q.left, q.right)) }

// outside reports whether a parameter that was expressed through the others has
// left its range, so that the claim says nothing about q.
func (q question) outside() bool {
	bound := q.system.Bound()
	return slices.ContainsFunc(q.allowed, func(r form.Range) bool {
		value, isBound := bound[r.Name]
		v, isNumber := value.Rat()
		return isBound && isNumber && !r.Contains(v.Num())
	})
}

// point gives each free parameter a value.
type point map[string]*big.Int

// at returns q at one point, and the values of all parameters there. It fails
// if one that was expressed through the others leaves its range.
func (q question) at(p point) (question, point, bool) {
	for name, value := range p {
		q.system = q.system.Bind(name, poly.FromInt(value))
	}
	all := point{}
	for name, value := range q.system.Bound() {
		if v, ok := value.Rat(); ok {
			all[name] = v.Num()
		}
		if r, confined := q.allowed.Range(name); confined && (all[name] == nil || !r.Contains(all[name])) {
			return q, nil, false
		}
	}
	return q, all, true
}

// points yields up to most points of the domain, the smallest first.
func points(domain form.Domain, most int) iter.Seq[point] {
	return func(yield func(point) bool) {
		count := 0
		var fill func(p point, rest form.Domain, budget int) bool
		fill = func(p point, rest form.Domain, budget int) bool {
			if len(rest) == 0 {
				if budget > 0 {
					return true
				}
				count++
				return yield(maps.Clone(p)) && count < most
			}
			for k := range budget + 1 {
				if len(rest) == 1 && k < budget {
					continue
				}
				if p[rest[0].Name] = nth(rest[0], k); rest[0].Contains(p[rest[0].Name]) && !fill(p, rest[1:], budget-k) {
					return false
				}
			}
			return true
		}
		for budget, before := 0, -1; count > before; budget++ {
			if before = count; !fill(point{}, domain, budget) {
				return
			}
		}
	}
}

// nth counts through r from its end, or outward from zero if it has none.
func nth(r form.Range, k int) *big.Int {
	n := big.NewInt(int64(k))
	switch {
	case r.Min != nil:
		return n.Add(r.Min, n)
	case r.Max != nil:
		return n.Sub(r.Max, n)
	}
	return n.SetInt64(int64((k + 1) / 2 * (2*(k%2) - 1)))
}
