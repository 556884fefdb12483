package rule

// A count has to be a whole number, 0 or more, at every generation and for every
// value of the parameters. Both are proved from its closed form. That obeys a
// linear recurrence, so it is whole if the coefficients and the first few terms
// are; and a polynomial of degree d is whole if it is so at d + 1 integers in a row.

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/guess"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
)

// countDigits bounds the numbers that are computed in the proof about a count.
const countDigits = 10_000

// checkCounts also records which counts of gr can be 0.
func (c *checker) checkCounts(gr *Graph) error {
	for i, body := range gr.Starts {
		if err := c.countsIn(body, body.Items, func(e expr) expr { return e.At(gr.First + i) }); err != nil {
			return err
		}
	}
	from := c.firsts[gr] + len(gr.Starts)
	if from == always {
		from = 0
	}
	return c.countsIn(gr.Rule, gr.Rule.Items, func(e expr) expr { return e.Shift(from) })
}

// countsIn checks counts, which rebase moves to the generations from 0 on.
func (c *checker) countsIn(body *Body, items []Item, rebase func(expr) expr) error {
	all := region{(*program.System)(c.params)}
	for _, item := range items {
		repeat, ok := item.(Repeat)
		if !ok {
			continue
		}
		count := rebase(repeat.Count)
		if !all.whole(count) {
			if all.startsTooLarge(count) {
				return &Fault{body, repeat.Count, fmt.Errorf("this count is too large to check; the limit is %d digits (no flag raises it)", countDigits)}
			}
			return &Fault{body, repeat.Count, errors.New("this count must be a whole number for every generation and every value of the parameters, and cannot be shown to be")}
		}
		if !all.positive(count) {
			if c.optional[repeat.Count] = true; !all.positive(count.Add(one)) {
				return &Fault{body, repeat.Count, errors.New("this count must be 0 or more for every generation and every value of the parameters, and cannot be shown to be; check the param ranges")}
			}
		}
		if err := c.countsIn(body, repeat.Items, rebase); err != nil {
			return err
		}
	}
	return nil
}

// region is the generations from 0 on, and the parameter values of a system.
type region struct{ *program.System }

// everywhere reports whether a test of the closed form of e passes on all of r.
// The values that a test leaves as exceptions, and those of a short range, are
// taken one by one.
func (r region) everywhere(e expr, test func(*form.Scope, form.Sum) bool) bool {
	const shortRange = 64
	ctx := context.Background()
	s := guess.New(r.System, program.Limits{Digits: countDigits})
	n, err := s.Number((*program.Expr)(e))
	if err != nil {
		return false
	}
	closed, err := s.Closed(ctx, n)
	scope := form.NewScope(ctx, r.Index(), r.Domain(), 0)
	if err == nil && closed.From <= 0 && len(closed.Form.Den()) == 0 && test(scope, closed.Form.Num()) {
		return !slices.ContainsFunc(guess.Cases(r.System, scope.Exceptions.With(closed.Exceptions...)), func(c guess.Case) bool {
			return c.System == nil || !region{c.System}.everywhere(e, test)
		})
	}
	for _, p := range r.Domain().Only(r.Needs((*program.Expr)(e))) {
		if p.Min != nil && p.Max != nil && new(big.Int).Sub(p.Max, p.Min).Cmp(big.NewInt(shortRange)) < 0 {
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
func (r region) startsTooLarge(e expr) bool {
	p := program.New(r.System, program.Limits{})
	n, err := p.Compile((*program.Expr)(e))
	if err == nil {
		_, err = program.NewIterator(p, program.NewExact(p, countDigits)).Run(context.Background(), n, 0)
	}
	_, tooLarge := errors.AsType[*rational.LimitError](err)
	return tooLarge
}

// positive takes the first generations singly, where e may still be falling.
func (r region) positive(e expr) bool {
	const early = 8
	test := func(s *form.Scope, sum form.Sum) bool { return s.Positive(sum) == nil }
	for g := 0; !r.everywhere(e.Shift(g), test); g++ {
		if g == early || !r.everywhere(e.At(g), test) {
			return false
		}
	}
	return true
}

func (r region) whole(e expr) bool {
	op, left, right := (*program.Expr)(e).Operands()
	a, b := expr(left), expr(right)
	switch {
	case op == program.Param, op == program.Index,
		(op == program.Add || op == program.Sub || op == program.Mul) && r.whole(a) && r.whole(b),
		op == program.Pow && r.whole(a) && r.whole(b) && r.positive(b.Add(one)):
		return true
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
	for v := range int64(f.Num().Degree(vars[0]) + 1) {
		if at, _ := f.Subst(vars[0], poly.Int(v)); !r.wholePolynomial(at) { // no denominator to vanish
			return false
		}
	}
	return true
}
