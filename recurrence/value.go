package recurrence

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/progress"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/rational"
)

// Value returns e at generation g. Early generations are iterated. Later ones go
// through a closed form or a linear recurrence, derived and proved first, so the
// result may be far too large to write down; only when there is neither is the
// recurrence iterated all the way.
func (en *Engine) Value(ctx context.Context, e *Expr, g *big.Int) (rational.Value, error) {
	en.lock()
	defer en.mu.Unlock()
	whole, err := en.compile(e, g)
	if err != nil {
		return rational.Value{}, err
	}
	n, err := en.solver.Number(e.tree())
	if errors.Is(err, program.ErrExpansion) {
		values, err := en.truncated(ctx, whole, g, 1)
		if err != nil {
			return rational.Value{}, err
		}
		return values[0], nil
	}
	if err != nil {
		return rational.Value{}, err
	}
	return en.value(ctx, n, g)
}

func (en *Engine) value(ctx context.Context, n *program.Node, g *big.Int) (rational.Value, error) {
	if en.within(g, quickSteps) {
		s, err := en.quick.Run(ctx, n, int(g.Int64()))
		if r, ok := s.Rat(); ok && err == nil {
			return rational.Of(r), nil
		}
		if errors.Is(err, rational.ErrDivisionByZero) || errors.Is(err, program.ErrPole) {
			return rational.Value{}, err
		}
	}
	progress.Report(ctx, "deriving the closed form")
	_, unsolved := en.solver.Closed(ctx, n)
	if unsolved == nil || en.isSolved(ctx, n) {
		return en.assemble(ctx, n, g, map[assembled]rational.Value{})
	}
	if err := ctx.Err(); err != nil {
		return rational.Value{}, err
	}
	s, err := en.iterate(ctx, n, g)
	var limit *rational.LimitError
	switch {
	case errors.Is(err, form.ErrNotClosed): // a root or logarithm
		return en.assemble(ctx, n, g, map[assembled]rational.Value{})
	case errors.As(err, &limit) && errors.Is(unsolved, rational.ErrDivisionByZero):
		return rational.Value{}, unsolved
	case errors.As(err, &limit) && errors.Is(unsolved, form.ErrNotClosed):
		return rational.Value{}, fmt.Errorf("the recurrence has to be iterated (%s), and %w", unsolved.Error(), err)
	case err != nil:
		return rational.Value{}, err
	}
	return scalarValue(s), nil
}

// isSolved reports whether every recurrence under n can be jumped over.
func (en *Engine) isSolved(ctx context.Context, n *program.Node) bool {
	for _, block := range program.Blocks(n) {
		if _, proved := en.solver.Theorem(block.Sequences[0]); block.Recursive && !proved {
			if _, linear := en.solver.Bound(ctx, en.program.Ref(block.Sequences[0], 0)); !linear {
				return false
			}
		}
	}
	return true
}

type assembled struct {
	n *program.Node
	g string
}

// assemble takes closed forms for the largest parts of n that have one, and
// leaves the operations above them to be carried out on the values.
func (en *Engine) assemble(ctx context.Context, n *program.Node, g *big.Int, done map[assembled]rational.Value) (v rational.Value, err error) {
	if n == nil {
		return v, nil
	}
	key := assembled{n, g.Text(32)}
	if v, ok := done[key]; ok {
		return v, nil
	}
	defer func() { done[key] = v }()
	c, err := en.solver.Evaluate(ctx, n)
	if err == nil && g.Cmp(big.NewInt(int64(c.From))) >= 0 {
		if v, ok := formValue(c.Form, g); ok {
			return v, nil
		}
	}
	if v, ok := en.linearSum(ctx, n, g); ok {
		return v, nil
	}
	switch n.Op {
	case program.Index:
		return rational.Of(new(big.Rat).SetInt(g)), nil
	case program.At:
		at := en.program.Ref(n.Seq, 0)
		return en.value(ctx, at, big.NewInt(int64(n.N)))
	case program.Ref:
		return en.assembleTerm(ctx, n.Seq, new(big.Int).Add(g, big.NewInt(int64(n.N))), done)
	}
	a, err := en.assemble(ctx, n.A, g, done)
	if err != nil {
		return v, err
	}
	b, err := en.assemble(ctx, n.B, g, done)
	if err != nil {
		return v, err
	}
	return en.combine(ctx, n.Op, a, b, g)
}

func (en *Engine) assembleTerm(ctx context.Context, s *program.Sequence, g *big.Int, done map[assembled]rational.Value) (rational.Value, error) {
	ref := en.program.Ref(s, 0)
	if !en.solver.Recursive(s) && g.Cmp(big.NewInt(int64(s.RuleFrom()))) >= 0 {
		return en.assemble(ctx, s.Rule, g, done)
	}
	if l, err := en.solver.Linear(ctx, ref, s.First); err == nil && g.Cmp(big.NewInt(int64(l.From))) >= 0 {
		if v, ok := linearValue(l.Coefs, l.Starts, new(big.Int).Sub(g, big.NewInt(int64(l.From)))); ok {
			return v, nil
		}
	}
	value, err := en.iterate(ctx, ref, g)
	if err != nil {
		return rational.Value{}, err
	}
	return scalarValue(value), nil
}

func (en *Engine) combine(ctx context.Context, op program.Op, a, b rational.Value, g *big.Int) (rational.Value, error) {
	switch op {
	case program.Add:
		return a.Add(b), nil
	case program.Sub:
		return a.Sub(b), nil
	case program.Mul:
		return a.Mul(b), nil
	case program.Neg:
		return a.Neg(), nil
	case program.Pow:
		return a.Pow(b), nil
	case program.Sqrt:
		return a.Sqrt(), nil
	case program.Ln:
		return a.Ln(), nil
	case program.Div, program.Given:
	default:
		return a, fmt.Errorf("%w for %v at %s = %v", form.ErrNotClosed, op, en.system.Index(), g)
	}
	isZero, err := rational.Equal(ctx, b, rational.Of(new(big.Rat)), min(quickDigits, en.limits.Digits))
	switch {
	case op == program.Div && isZero:
		return a, fmt.Errorf("%w at %s = %v", rational.ErrDivisionByZero, en.system.Index(), g)
	case op == program.Div:
		return a.Quo(b), nil
	case err == nil && !isZero:
		return a, program.ErrPole
	}
	return a, err
}
