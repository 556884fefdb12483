package check

import (
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
)

// Endless is the last generation of a range that has none.
const Endless = math.MaxInt32

// Claim says that two expressions are related at the generations From to To, for
// all values of the free parameters of System.
type Claim struct {
	Left, Right *program.Expr
	// Asymptotic is set for Left ~ Right: the ratio tends to a nonzero constant.
	// Otherwise the sides are claimed to be defined and equal.
	Asymptotic bool
	System     *program.System
	From, To   int
	// Allowed has the ranges that the parameters had before any was bound. A case
	// such as p = 5 - q says nothing where p leaves its range.
	Allowed form.Domain

	// Roots are the parameters that a case has set to irrational values.
	Roots map[string]form.Zero

	splits int // how many cases deep the claim lies
}

// NewClaim returns a claim about all generations at which its sides exist, and all
// values of the parameters, unless the ranges confine them.
func NewClaim(system *program.System, left, right *program.Expr, ranges []form.Range) (Claim, error) {
	for _, side := range []*program.Expr{left, right} {
		if err := system.Check(side); err != nil {
			return Claim{}, err
		}
	}
	c := Claim{Left: left, Right: right, System: system, From: system.First(left, right), To: Endless}
	if counts(left, right) {
		c.From = max(c.From, system.Origin())
	}
	domain := system.Domain()
	for _, r := range ranges {
		if r.Name != system.Index() {
			domain = domain.Meet(r)
		} else if err := c.confine(r); err != nil {
			return c, err
		}
	}
	c.System, c.Allowed = system.Within(domain), domain.Only(system.Needs(left, right))
	for _, r := range domain {
		if r.Empty() {
			return c, fmt.Errorf("no allowed value of %s is in the claim's range", r.Name)
		}
		if value, single := r.Single(); single {
			c.System = c.System.Bind(r.Name, poly.FromRat(value))
		}
	}
	return c, nil
}

// counts reports whether the expressions take the generation for a number of things.
// Nobody means F[g+2] - 1 = sum(k = 1..g, F[k]) at g = -2, although F[0] exists.
func counts(es ...*program.Expr) bool {
	counting := []program.Op{
		program.Sum, program.Prod, program.Factorial, program.Binomial, program.Term, program.CoeffAt,
	}
	found := false
	program.Visit(func(e *program.Expr) {
		op, _, _ := e.Operands()
		found = found || slices.Contains(counting, op)
	}, es...)
	return found
}

// confine applies a range of generations.
func (c *Claim) confine(stated form.Range) error {
	r := form.Range{Name: stated.Name}.Meet(stated)
	for _, end := range []*big.Int{r.Min, r.Max} {
		if end != nil && end.BitLen() > 30 {
			return fmt.Errorf("the range %v goes beyond a billion; compare at one such generation with -g", r)
		}
	}
	first := c.System.First(c.Left, c.Right)
	if r.Min != nil {
		c.From = int(r.Min.Int64())
	}
	if r.Max != nil {
		c.To = int(r.Max.Int64())
	}
	isTooEarly := c.From < first && c.System.Starts(c.Left, c.Right)
	if c.To < c.From || isTooEarly {
		return fmt.Errorf("the claim is about %v, but its sequences exist only from %s = %d", r, r.Name, first)
	}
	return nil
}

// Free returns the ranges of the parameters that the claim is about.
func (c Claim) Free() form.Domain { return c.System.Domain().Only(c.System.Needs(c.Left, c.Right)) }

// Covers reports whether the claim is about generation g.
func (c Claim) Covers(g *big.Int) bool { return c.generations(c.From, c.To).Contains(g) }

// Point gives parameters their values.
type Point map[string]*big.Rat

// Values returns the parameters that are bound to numbers.
func (c Claim) Values() Point {
	values := Point{}
	for name, value := range c.System.Bound() {
		if number, ok := value.Rat(); ok {
			values[name] = number
		}
	}
	return values
}

// within returns the claim in one of its cases.
func (c Claim) within(special Case) Claim {
	c.System = special.System
	c.splits++
	if special.Root != nil {
		roots := map[string]form.Zero{special.Zero.Vars()[0]: *special.Root}
		maps.Copy(roots, c.Roots)
		c.Roots = roots
	}
	return c
}

// atRoot returns the claim at an irrational value of a parameter, if that is in its range.
func (c Claim) atRoot(root form.Zero) (Claim, bool) {
	cases, _ := irrationalZeros(c.System, root.Poly())
	for _, special := range cases {
		if special.System != nil && special.Root.Cmp(root.Number) == 0 {
			return c.within(special), true
		}
	}
	return c, false
}

// Settings writes the value of each parameter that is not free.
func (c Claim) Settings() map[string]string {
	settings := map[string]string{}
	for name, value := range c.System.Bound() {
		settings[name] = value.String()
	}
	for name, root := range c.Roots {
		settings[name] = zeroText(root)
	}
	return settings
}

// At returns the claim at one point. It fails unless the point has a value for
// each free parameter, and lies in the range of the claim.
func (c Claim) At(p Point) (Claim, bool) {
	for _, r := range c.Free() {
		value := p[r.Name]
		if value == nil || !r.ContainsRat(value) {
			return c, false
		}
		c.System = c.System.Bind(r.Name, poly.FromRat(value))
	}
	return c, !c.void()
}

// void reports whether a bound parameter has left its range, so that the claim
// says nothing.
func (c Claim) void() bool {
	values := c.Values()
	return slices.ContainsFunc(c.Allowed, func(r form.Range) bool {
		return values[r.Name] != nil && !r.ContainsRat(values[r.Name])
	})
}

// String states the range of the claim, as in "g >= 0, m >= 1".
func (c Claim) String() string {
	if c.Asymptotic {
		return c.WithParams("large " + c.System.Index())
	}
	return c.WithParams(c.Generations(c.From, c.To))
}

// Generations writes a range of generations.
func (c Claim) Generations(from, to int) string { return c.generations(from, to).String() }

func (c Claim) generations(from, to int) form.Range {
	r := form.Range{Name: c.System.Index(), Min: big.NewInt(int64(from))}
	if to != Endless {
		r.Max = big.NewInt(int64(to))
	}
	return r
}

// WithParams adds the values and ranges of the parameters to a range of generations.
func (c Claim) WithParams(generations string) string {
	parts, settings := []string{generations}, c.Settings()
	for _, name := range slices.Sorted(maps.Keys(settings)) {
		parts = append(parts, name+" = "+settings[name])
	}
	for _, r := range c.Free() {
		parts = append(parts, r.String())
	}
	return strings.Join(parts, ", ")
}
