package recurrence

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/progress"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/rational"
)

// Value returns e at generation g. Early generations are iterated. Later ones go
// through a closed form or a linear recurrence, derived and proved first, so the
// result may be far too large to write down. A linear recurrence whose coefficients
// vary is multiplied out by halves. Only a nonlinear one is iterated all the way.
func (en *Engine) Value(ctx context.Context, e *Expr, g *big.Int) (_ rational.Value, err error) {
	en.lock()
	defer en.mu.Unlock()
	defer form.Catch(&err)
	whole, err := en.compile(e, g)
	if err != nil {
		return rational.Value{}, err
	}
	var v rational.Value
	n, err := en.solver.Number(e.tree())
	if err == nil {
		v, err = en.value(ctx, n, g)
	}
	seriesMayDecide := needsWholeSeries(err) || errors.Is(err, rational.ErrIrrational) && takesSeries(n)
	if !seriesMayDecide {
		return v, err
	}
	values, err := en.unexpanded(ctx, whole, g, 1)
	if err != nil {
		return v, err
	}
	return values[0], nil
}

// needsWholeSeries reports whether err is only a failure of the expansion into coefficients.
func needsWholeSeries(err error) bool {
	return errors.Is(err, program.ErrExpansion) || errors.Is(err, program.ErrInapplicable)
}

func takesSeries(n *program.Node) bool {
	return slices.ContainsFunc(program.Under(n), func(n *program.Node) bool { return n.Series })
}

// value returns n, which is expanded, at generation g.
func (en *Engine) value(ctx context.Context, n *program.Node, g *big.Int) (rational.Value, error) {
	if en.within(g, quickSteps) {
		s, err := en.quick.Run(ctx, n, int(g.Int64()))
		if r, ok := s.Rat(); ok && err == nil {
			return rational.Of(r), nil
		}
		if program.IsUndefined(err) || needsWholeSeries(err) {
			return rational.Value{}, err
		}
	}
	route, unsolved := en.route(ctx, n)
	if err := ctx.Err(); err != nil {
		return rational.Value{}, err
	}
	if route != byIteration {
		v, err := en.assemble(ctx, n, g)
		return v, explain(err, unsolved)
	}
	s, err := en.iterate(ctx, n, g)
	switch {
	case errors.Is(err, form.ErrNotClosed): // a root or a logarithm, perhaps outside the recurrence
		v, err := en.assemble(ctx, n, g)
		return v, explain(err, unsolved)
	case err != nil:
		return rational.Value{}, explain(err, unsolved)
	}
	return program.ScalarValue(s), nil
}

// explain says why a value was sought in the way that failed.
func explain(err, unsolved error) error {
	_, limited := errors.AsType[*rational.LimitError](err)
	switch {
	case limited && unsolved != nil:
		// Only the limit is certain: even a division by zero may have been a guess's.
		return fmt.Errorf("the recurrence has to be iterated (%s), and %w", unsolved.Error(), err)
	case errors.Is(err, form.ErrNotClosed) && !errors.Is(err, form.ErrTooLarge):
		return inexact{err}
	}
	return err
}

// inexact is the failure of a step whose result has no exact form, such as cos 1.
type inexact struct{ cause error }

func (inexact) Error() string     { return rational.ErrIrrational.Error() }
func (e inexact) Unwrap() []error { return []error{rational.ErrIrrational, e.cause} }

// A route is a way to the far terms of sequences. Each is slower than the one before.
type route int

const (
	byFormula   route = iota // a closed form, or a recurrence with constant coefficients
	bySplitting              // a linear recurrence with varying coefficients
	byIteration
)

// route returns the slowest way that a sequence under n needs, and why n has no closed form.
func (en *Engine) route(ctx context.Context, n *program.Node) (slowest route, unsolved error) {
	blocks := slices.DeleteFunc(program.Blocks(n), func(b program.Block) bool { return !b.Recursive })
	isLong := func(b program.Block) bool { return en.isLong(ctx, b.Sequences[0]) }
	for _, block := range blocks {
		for _, s := range block.Sequences {
			en.recursive[s] = true
		}
	}
	if !slices.ContainsFunc(blocks, isLong) {
		progress.Report(ctx, "deriving the closed form")
		_, unsolved = en.solver.Closed(ctx, n)
	}
	// What a recursive sequence reads is part of its own route.
	en.visitOutermost(n, func(n *program.Node) {
		switch {
		case n.Body != nil || n.Series:
			slowest = byIteration
		case n.Op != program.At && en.recursive[n.Seq]:
			slowest = max(slowest, en.routeOf(ctx, n.Seq))
		}
	})
	return slowest, unsolved
}

// visitOutermost visits the nodes of root and of the definitions that it reads, short
// of the rules of recursive sequences.
func (en *Engine) visitOutermost(root *program.Node, visit func(*program.Node)) {
	entered := map[*program.Sequence]bool{nil: true}
	for todo := []*program.Node{root}; len(todo) > 0; {
		roots := todo
		todo = nil
		program.Walk(func(n *program.Node) {
			visit(n)
			if !entered[n.Seq] && !en.recursive[n.Seq] && n.Op != program.At {
				entered[n.Seq] = true
				todo = append(todo, n.Seq.Rule)
			}
		}, roots...)
	}
}

func (en *Engine) routeOf(ctx context.Context, s *program.Sequence) route {
	if en.isLong(ctx, s) {
		return byFormula
	}
	t, proved := en.solver.Theorem(s)
	if proved && hasValues(t.Form) {
		return byFormula
	}
	if _, linear := en.solver.Bound(ctx, en.program.Ref(s, 0)); linear && !proved {
		return byFormula
	}
	switch jump := en.jump(ctx, s); {
	case jump == nil && en.isMultiplicative(ctx, s):
		return byFormula
	case jump == nil:
		return byIteration
	case jump.IsConstant():
		return byFormula
	}
	return bySplitting
}

// isMultiplicative reports whether s is a product of powers whose exponents have formulas.
func (en *Engine) isMultiplicative(ctx context.Context, s *program.Sequence) bool {
	factors, known := en.factors[s]
	if known {
		return factors != nil
	}
	factors = en.program.Factors(s)
	if slices.ContainsFunc(factors, func(f program.Factor) bool {
		route, _ := en.route(ctx, f.Exponent)
		return route != byFormula
	}) {
		factors = nil
	}
	if ctx.Err() == nil {
		en.factors[s] = factors
	}
	return factors != nil
}

// isLong reports whether s has constant coefficients, and so many starting values that
// to look for a closed form would cost more than it could save.
func (en *Engine) isLong(ctx context.Context, s *program.Sequence) bool {
	const longOrder = 24
	return len(s.Starts) > longOrder && en.jump(ctx, s) != nil && en.jump(ctx, s).IsConstant()
}

func (en *Engine) jump(ctx context.Context, s *program.Sequence) *program.Jump {
	jump, known := en.jumps[s]
	if !known {
		jump = en.program.Jump(ctx, s)
		if ctx.Err() == nil {
			en.jumps[s] = jump
		}
	}
	return jump
}
