package proofs

// The search for the smallest counterexample goes through the generations, and
// at each through the parameter values. The difference of the sides, as a
// function of the parameters, tells where to look; what is reported comes from
// running the recurrences again with every parameter bound.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/check/induction"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
)

const (
	blindGenerations = 200    // searched when no closed form says how far to go
	blindPoints      = 12     // tried at each of them
	guidedPoints     = 20_000 // scanned for a nonzero value of a known difference
	divisorPoints    = 500    // scanned for a zero of a divisor
	mostTies         = 72     // comparisons of irrational sides that settle nothing
	trialDigits      = 20_000 // the size of values at which the search gives up
	undefined        = "undefined (division by zero)"
)

// search returns the smallest counterexample it can find, or says what it tested.
func (c *Checker) search(ctx context.Context, q question, s sides, difference induction.Closed) (*Counterexample, string) {
	last, tested := q.from+blindGenerations, q.from-1
	if difference.Form != nil {
		order, _ := difference.Form.Num().Order()
		last = max(last, min(max(difference.From, q.from), q.from+induction.MaxBase)+order)
	} else if b, ok := s.Bound(ctx, s.difference); ok {
		last = max(last, max(b.From, q.from)+b.Order)
	}
	trials := map[string]*trial{}
	var divisors form.Exceptions // met at the current generation
	exact := program.NewExact(s.Program(), trialDigits)
	exact.Exceptions = &divisors
	symbolic := program.NewIterator(s.Program(), exact)
	for g := q.from; g <= min(last, q.to) && ctx.Err() == nil; g++ {
		known, err := form.Scalar{}, form.ErrNotClosed
		divisors = nil
		switch {
		case g > q.from+induction.MaxBase || g > induction.MaxBase+q.system.Origin():
		case difference.Form != nil && g >= difference.From:
			known, err = difference.Form.At(g)
		case symbolic != nil && len(q.free()) > 0:
			if known, err = symbolic.Run(ctx, s.difference, g); err != nil && !errors.Is(err, rational.ErrDivisionByZero) {
				symbolic = nil
			}
		}
		complete, ties := true, 0
		for _, p := range suspects(q.free(), known, err == nil, divisors) {
			t := trials[fmt.Sprint(p)]
			if t == nil {
				t = c.newTrial(q, p)
				trials[fmt.Sprint(p)] = t
			}
			found, ok := t.compare(ctx, g)
			if found != nil {
				return found, ""
			}
			complete, ties = complete && ok, ties+t.ties
		}
		if !complete {
			break
		}
		if tested = g; ties >= mostTies {
			break
		}
	}
	if pole := difference.From - 1; difference.Form != nil && tested < pole && pole <= q.to {
		for p := range points(q.free(), 1) {
			if found, _ := c.newTrial(q, p).compare(ctx, pole); found != nil {
				return found, ""
			}
		}
	}
	if tested < q.from {
		return nil, "no generation could be compared"
	}
	where := q.generations(q.from, tested)
	if free := q.free(); len(free) > 0 {
		where += fmt.Sprintf(" and the first %d values of %v", len(slices.Collect(points(free, blindPoints))), free)
	}
	return nil, "no counterexample at " + where
}

// suspects returns the first points at which the difference may not be zero, or
// one of the divisors on the way to it is.
func suspects(domain form.Domain, difference form.Scalar, known bool, divisors form.Exceptions) []point {
	most := guidedPoints
	if known && difference.IsZero() {
		if divisors == nil {
			return nil
		}
		most = divisorPoints
	}
	var found []point
	for p := range points(domain, most) {
		pole := slices.ContainsFunc(divisors, func(d poly.Poly) bool { return vanishes(form.Of(d.Frac()), p) })
		if !known || pole || !vanishes(difference, p) {
			if found = append(found, p); len(found) == blindPoints {
				break
			}
		}
	}
	return found
}

func vanishes(s form.Scalar, p point) bool {
	return !slices.ContainsFunc(s.Parts(), func(part form.Part) bool {
		var err error
		for name, value := range p {
			if err == nil {
				part.Coef, err = part.Coef.Subst(name, poly.FromInt(value))
			}
		}
		return err != nil || !part.Coef.IsZero()
	})
}
