package induction

import (
	"context"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
)

// guarded is a value from plain iteration, with the parameter values at which a
// step on the way to it may be undefined.
type guarded struct {
	value      form.Scalar
	exceptions form.Exceptions
}

// guardedAlgebra passes the exceptions of the operands on to each result.
type guardedAlgebra struct{ exact *program.Exact }

func (guardedAlgebra) Bits(v guarded) int { return v.value.Bits() }

func (alg guardedAlgebra) Apply(ctx context.Context, n *program.Node, g int, a, b guarded) (guarded, error) {
	exceptions := a.exceptions.With(b.exceptions...)
	alg.exact.Exceptions = &exceptions
	value, err := alg.exact.Apply(ctx, n, g, a.value, b.value)
	return guarded{value, exceptions}, err
}
