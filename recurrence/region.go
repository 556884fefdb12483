package recurrence

// Some expressions have to be whole, or positive, at every generation and for every
// value of the parameters: the counts and the weights in a graph rule. Both are
// proved from the closed form. That obeys a linear recurrence, so it is whole if the
// coefficients and the first few terms are; and a polynomial of degree d is whole
// if it is so at d + 1 integers in a row.

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/guess"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
)

// regionDigits bounds the numbers that are computed in these proofs.
const regionDigits = 10_000

// ProvesWhole reports whether e can be shown to be an integer at every generation
// from 0 on, for all values of the parameters. It must read no sequence. The error
// says that e is malformed, or too large to tell.
func (s *System) ProvesWhole(e *Expr) (bool, error) {
	all := region{s.inner()}
	if err := all.Check(e.tree()); err != nil {
		return false, err
	}
	if all.whole(e) {
		return true, nil
	}
	if all.startsTooLarge(e) {
		return false, fmt.Errorf("too large to check; the limit is %d digits (no flag raises it)", regionDigits)
	}
	return false, nil
}

// ProvesPositive reports whether e can be shown to be positive at every generation
// from 0 on, for all values of the parameters. It must read no sequence.
func (s *System) ProvesPositive(e *Expr) bool {
	all := region{s.inner()}
	return all.Check(e.tree()) == nil && all.positive(e)
}

// region is the generations from 0 on, and the parameter values of a system.
type region struct{ *program.System }

// everywhere reports whether a test of the closed form of e passes on all of r.
// The values that a test leaves as exceptions, and those of a short range, are
// taken one by one.
func (r region) everywhere(e *Expr, test func(*form.Scope, form.Sum) bool) bool {
	const shortRange = 64
	ctx := context.Background()
	s := guess.New(r.System, program.Limits{Digits: regionDigits})
	n, err := s.Number(e.tree())
	if err != nil {
		return false
	}
	closed, err := s.Closed(ctx, n)
	scope := form.NewScope(ctx, r.Index(), r.Domain(), 0)
	isPlainSum := err == nil && closed.From <= 0 && len(closed.Form.Den()) == 0
	if isPlainSum && test(scope, closed.Form.Num()) {
		cases := check.Cases(r.System, scope.Exceptions.With(closed.Exceptions...))
		fails := func(c check.Case) bool { return c.System == nil || !region{c.System}.everywhere(e, test) }
		return !slices.ContainsFunc(cases, fails)
	}
	for _, p := range r.Domain().Only(r.Needs(e.tree())) {
		isShort := p.Min != nil && p.Max != nil && new(big.Int).Sub(p.Max, p.Min).Cmp(big.NewInt(shortRange)) < 0
		if isShort {
			for v := p.Min; p.Contains(v); v = new(big.Int).Add(v, big.NewInt(1)) {
				if !(region{r.Bind(p.Name, poly.FromInt(v))}).everywhere(e, test) {
					return false
				}
			}
			return true
		}
	}
	return false
}

// startsTooLarge reports whether the first value of e passes the limit on a count.
func (r region) startsTooLarge(e *Expr) bool {
	p := program.New(r.System, program.Limits{})
	n, err := p.Compile(e.tree())
	if err == nil {
		_, err = program.NewIterator(p, program.NewExact(p, regionDigits)).Run(context.Background(), n, 0)
	}
	_, tooLarge := errors.AsType[*rational.LimitError](err)
	return tooLarge
}

// positive takes the first generations singly, where e may still be falling.
func (r region) positive(e *Expr) bool {
	const early = 8
	op, left, right := e.tree().Operands()
	a, b := (*Expr)(left), (*Expr)(right)
	// Products, quotients and square roots of positive numbers are positive.
	if (op == program.Mul || op == program.Div) && r.positive(a) && r.positive(b) {
		return true
	}
	if op == program.Sqrt && r.positive(a) {
		return true
	}
	test := func(s *form.Scope, sum form.Sum) bool { return s.Positive(sum) == nil }
	for g := 0; !r.everywhere(e.Shift(g), test); g++ {
		if g == early || !r.everywhere(e.At(g), test) {
			return false
		}
	}
	return true
}

func (r region) whole(e *Expr) bool {
	op, left, right := e.tree().Operands()
	a, b := (*Expr)(left), (*Expr)(right)
	isRingOperation := op == program.Add || op == program.Sub || op == program.Mul
	switch {
	case r.Domain().HasReal(r.Needs(e.tree())):
		return false
	case op == program.Param, op == program.Index:
		return true
	case isRingOperation && r.whole(a) && r.whole(b):
		return true
	case op == program.Pow && r.whole(a) && r.whole(b) && r.positive(b.Add(Int(1))):
		return true // an integer b with b + 1 > 0 is a natural number
	}
	return r.everywhere(e, func(_ *form.Scope, sum form.Sum) bool {
		if sum.HasTower() {
			return false
		}
		numbers := sum.Recurrence()
		for g := range len(numbers) {
			term, _ := sum.At(g) // there is no tower
			numbers = append(numbers, term)
		}
		return !slices.ContainsFunc(numbers, func(s form.Scalar) bool {
			f, rational := s.Frac()
			return !rational || !r.wholePolynomial(f)
		})
	})
}

func (r region) wholePolynomial(f poly.Frac) bool {
	den, polynomial := f.Den().Int()
	vars := f.Vars()
	switch {
	case !polynomial || len(r.Domain().Only(vars)) < len(vars):
		return false
	case den.IsInt64() && den.Int64() == 1:
		return true
	case len(vars) == 0:
		return false
	}
	// By Newton's forward differences, a polynomial of degree d is an integer combination
	// of the binomials C(v, k) if it is whole at v = 0, ..., d.
	for v := range int64(f.Num().Degree(vars[0]) + 1) {
		if at, _ := f.Subst(vars[0], poly.Int(v)); !r.wholePolynomial(at) { // no denominator to vanish
			return false
		}
	}
	return true
}
