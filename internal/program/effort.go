package program

import (
	"context"
	"errors"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/effort"
	"github.com/exact/exact/rational"
)

// refusalEffort is what a value that is too long costs: its caller turns to a costlier road.
const refusalEffort effort.Count = 20_000

// charge counts an operation of [Exact] against the allowances of ctx.
func charge(ctx context.Context, failure error, values ...form.Scalar) {
	if !effort.IsCounted(ctx) {
		return
	}
	cost := effort.Count(1)
	if _, refused := errors.AsType[*rational.LimitError](failure); refused {
		cost = refusalEffort
	}
	for _, v := range values {
		cost += v.PassEffort() + v.GCDEffort()
	}
	effort.Spend(ctx, cost)
}
