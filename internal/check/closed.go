package check

// The closed form of an expression follows from those of its sequences, one
// operation at a time. The algebra says where each operation is valid, and the
// result holds where all of them are.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/effort"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/rational"
)

// Closed says that something is defined and equal to Form throughout a region.
type Closed struct {
	Form *form.Form
	Region
}

// operation identifies work that symmetric parts of a system have in common.
type operation struct {
	op      program.Op
	a, b    *form.Form
	n, from int
}

// result is the outcome of an operation, and the conditions on which it rests.
type result struct {
	Closed
	conditions []form.Condition
	err        error
}

// Evaluate returns the closed form of n, from those proved so far.
func (pr *Prover) Evaluate(ctx context.Context, n *program.Node) (Closed, error) {
	if n == nil {
		return Closed{Region: everywhere}, nil
	}
	if c, known := pr.closed[n]; known {
		return c, nil
	}
	c, err := pr.evaluate(ctx, n)
	if err == nil {
		pr.closed[n] = c
		pr.recent = append(pr.recent, n)
	}
	return c, err
}

func (pr *Prover) evaluate(ctx context.Context, n *program.Node) (_ Closed, err error) {
	defer form.Catch(&err)
	switch {
	case n.Op == program.Const:
		return Closed{form.Const(form.Of(n.Value)), everywhere}, nil
	case n.Op == program.Index:
		return Closed{form.Index(), Region{From: pr.p.Origin()}}, nil
	case n.Op == program.At, n.Fixed && n.Op == program.Coeff:
		// This is the same at every generation, so any will do.
		value, exceptions, err := pr.Iterate(ctx, n, 0)
		return Closed{form.Const(value), everywhere.except(exceptions)}, err
	case n.Op == program.Ref:
		return pr.shifted(n.Seq, n.N)
	}
	a, err := pr.Evaluate(ctx, n.A)
	if err != nil {
		return a, err
	}
	b, err := pr.Evaluate(ctx, n.B)
	if err != nil {
		return b, err
	}
	r, err := pr.apply(ctx, n, a, b)
	if err == nil {
		pr.conditions[n] = r.conditions
	}
	return r.Closed, err
}

// shifted returns the closed form of s[g+shift].
func (pr *Prover) shifted(s *program.Sequence, shift int) (Closed, error) {
	t, proved := pr.theorems[s]
	if !proved {
		return Closed{}, fmt.Errorf("%w for %s", form.ErrNotClosed, s.Name)
	}
	key := operation{op: program.Ref, a: t.Form, n: shift}
	if _, known := pr.results[key]; !known {
		pr.results[key] = result{Closed: Closed{Form: t.Form.Shift(shift)}}
	}
	region := t.meet(Region{From: pr.p.Origin()}).shift(shift)
	return Closed{pr.results[key].Form, region}, nil
}

// apply carries out the operation of n on closed forms.
func (pr *Prover) apply(ctx context.Context, n *program.Node, a, b Closed) (result, error) {
	operands := a.meet(b.Region)
	key := operation{n.Op, a.Form, b.Form, n.N, operands.From}
	r, known := pr.results[key]
	if !known {
		c, err := pr.beyondZeros(ctx, operands.From, func() (*form.Form, error) {
			return program.Closed(pr.scope, n, a.Form, b.Form)
		})
		if err == nil && effort.IsCounted(ctx) {
			effort.Spend(ctx, c.Form.Effort())
		}
		if ctx.Err() != nil {
			return r, ctx.Err() // not an outcome to remember
		}
		r = result{c, pr.scope.Conditions, err}
		pr.results[key] = r
	}
	r.Region = operands.meet(r.Region)
	return r, r.err
}

// vanishes reports whether f is zero. Beyond a formula without terms, the algebra
// knows some relations, such as ((-1)^m)^2 = 1.
func vanishes(f *form.Form) bool {
	return !slices.ContainsFunc(f.Settled().Num(), func(t form.Term) bool { return !t.Coef.Vanishes() })
}

// whereDefined returns f with the region, from the given generation on, in which
// it has a value.
func (pr *Prover) whereDefined(ctx context.Context, f *form.Form, from int) (Closed, error) {
	return pr.beyondZeros(ctx, from, func() (*form.Form, error) { return f, pr.scope.Defined(f) })
}

// beyondZeros runs compute from the given generation on or, if it divides by zero at
// a few generations, from after the last of them. It waits likewise for a rewrite that
// holds only later, as max(g, 5) = g does.
func (pr *Prover) beyondZeros(ctx context.Context, from int, compute func() (*form.Form, error)) (Closed, error) {
	const mostZeros, mostWaits = 100, 4
	ctx = effort.Allow(ctx, form.ScopeEffort) // for all the fresh starts together
	waits := 0
	for range mostZeros {
		pr.scope.Restart(ctx, from)
		f, err := compute()
		zero, isZero := errors.AsType[*form.ZeroError](err)
		if !isZero {
			return Closed{f, Region{from, pr.scope.Exceptions}}, err
		}
		if zero.Cause != nil {
			waits++
		}
		if waits > mostWaits {
			return Closed{}, zero.Cause
		}
		from = zero.G + 1
	}
	return Closed{}, rational.ErrDivisionByZero
}
