package proofs

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"regexp"
	"slices"
	"strconv"

	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/models"
	"github.com/exact/exact/recurrence"
)

// CheckSolution proves a solution for e again, as it is written and exceptions included,
// so that it can go into a certificate. A nil solution is undecided.
func (c *Checker) CheckSolution(
	ctx context.Context, name string, e *recurrence.Expr, s *recurrence.Solution,
) (*Result, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	r := &Result{Label: name, Verdict: Proved, evidence: evidence{model: c.model}}
	return r, c.checkSolution(ctx, r, (*program.System)(c.model.System()), e, s)
}

func (c *Checker) checkSolution(
	ctx context.Context, r *Result, system *program.System, e *recurrence.Expr, s *recurrence.Solution,
) error {
	if s == nil {
		r.Verdict = Undecided
		return nil
	}
	claims, err := c.solutionClaims(r.Label, e, s)
	if err != nil {
		r.evidence.lacking = err
		return nil
	}
	settled := map[string]bool{}
	for _, claim := range claims {
		posed, err := c.pose(claim)
		if err != nil {
			return err
		}
		posed.System = system
		sides, err := c.checker.Compile(posed)
		if err != nil {
			return err
		}
		proof, unproved := c.checker.Generic(ctx, posed, sides)
		if unproved != nil {
			r.Verdict = Undecided
			return ctx.Err()
		}
		r.evidence.add(claim, posed, proof)
		for _, special := range check.Cases(system, proof.Except) {
			if settled[special.When] {
				continue
			}
			settled[special.When] = true
			own := s
			isThisCase := func(x recurrence.Exception) bool { return x.When == special.When }
			if i := slices.IndexFunc(s.Exceptions, isThisCase); i >= 0 {
				own = s.Exceptions[i].Solution
			}
			if special.System == nil || own == nil {
				r.evidence.lacking = errors.New("it has no solution where " + special.When)
			} else if err := c.checkSolution(ctx, r, special.System, e, own); err != nil {
				return err
			}
		}
	}
	for _, x := range s.Exceptions {
		if !settled[x.When] {
			r.evidence.lacking = errors.New("its proof has no case for " + x.When)
		}
	}
	return ctx.Err()
}

// solutionClaims returns what a solution asserts: a formula, or a recurrence and its first terms,
// or a formula in sequences that have those.
func (c *Checker) solutionClaims(name string, e *recurrence.Expr, s *recurrence.Solution) ([]models.Claim, error) {
	index := c.model.System().Index()
	var failed error
	parse := func(text string) *recurrence.Expr {
		value, err := c.model.Quantity(text)
		failed = cmp.Or(failed, err)
		return cmp.Or(value, recurrence.Int(0))
	}
	claim := func(text string, left, right *recurrence.Expr, from int, to *big.Int) models.Claim {
		span := recurrence.Range{Name: index, Min: big.NewInt(int64(from)), Max: to}
		return models.Claim{Label: name, Text: text, Left: left, Right: right, Ranges: []recurrence.Range{span}}
	}
	recurs := func(name string, u *recurrence.Expr, l recurrence.Linear, from int) (claims []models.Claim) {
		next := recurrence.Int(0)
		for k, start := range l.Starts {
			next = next.Add(parse(l.Coefs[k]).Mul(u.Shift(k)))
			claims = append(claims, claim(name+" = "+start, u, parse(start), from+k, big.NewInt(int64(from+k))))
		}
		return append(claims, claim(l.Text(name, index), u.Shift(len(claims)), next, from, nil))
	}
	var claims []models.Claim
	switch {
	case s.Recurrence != nil:
		claims = recurs(name, e, *s.Recurrence, s.From)
	case s.Quotient != nil:
		parts := map[string]*recurrence.Expr{}
		for _, p := range s.Quotient.Parts {
			parts[p.Name] = parse(p.Definition)
			claims = append(claims, recurs(p.Name, parts[p.Name], p.Linear, p.From)...)
		}
		quotient := parse(c.writeOut(s.Quotient.Formula, parts))
		claims = append(claims, claim(name+" = "+s.Quotient.Formula, e, quotient, s.From, nil))
	default:
		claims = append(claims, claim(name+" = "+s.Formula, e, parse(s.Formula), s.From, nil))
	}
	return claims, failed
}

// partTerm matches a term such as u[g] or v2[n+1].
var partTerm = regexp.MustCompile(`(\pL\d*)\[[^\]+-]+([+-]\d+)?\]`)

// writeOut returns the formula of a quotient with each part replaced by what it is.
func (c *Checker) writeOut(formula string, parts map[string]*recurrence.Expr) string {
	return partTerm.ReplaceAllStringFunc(formula, func(term string) string {
		match := partTerm.FindStringSubmatch(term)
		if parts[match[1]] == nil {
			return term
		}
		shift, _ := strconv.Atoi(match[2]) // 0 if there is none
		return "(" + (*program.System)(c.model.System()).Text((*program.Expr)(parts[match[1]].Shift(shift))) + ")"
	})
}
