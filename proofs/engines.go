package proofs

import (
	"context"
	"math/big"

	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/rational"
	"github.com/exact/exact/recurrence"
)

// engines is a [check.Evaluator], with an engine for each setting of the parameters.
type engines struct {
	limits recurrence.Limits
	known  map[string]*recurrence.Engine
}

func newEngines(limits recurrence.Limits) *engines {
	return &engines{limits, map[string]*recurrence.Engine{}}
}

func (e *engines) of(s *program.System) *recurrence.Engine {
	id := check.Identify(s)
	if e.known[id] == nil {
		e.known[id] = recurrence.NewEngine((*recurrence.System)(s), e.limits)
	}
	return e.known[id]
}

func (e *engines) Value(ctx context.Context, s *program.System, x *program.Expr, g *big.Int) (rational.Value, error) {
	return e.of(s).Value(ctx, (*recurrence.Expr)(x), g)
}

func (e *engines) Polynomial(ctx context.Context, s *program.System, x *program.Expr, g *big.Int) ([]*big.Rat, error) {
	return e.of(s).Polynomial(ctx, (*recurrence.Expr)(x), g)
}
