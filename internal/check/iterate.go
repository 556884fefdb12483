package check

// Plain iteration with the parameters symbolic. A term such as (m-5)/(m-5) comes
// out as 1, so each value carries the divisors that were met on the way to it.

import (
	"context"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/effort"
	"github.com/exact/exact/internal/program"
)

// Iterate returns n at generation g, and the parameter values at which that may
// be undefined.
func (pr *Prover) Iterate(ctx context.Context, n *program.Node, g int) (form.Scalar, form.Exceptions, error) {
	// Past its allowance the iteration goes on, but takes each divisor for an exception.
	v, err := pr.iterator.Run(effort.Allow(ctx, form.ScopeEffort), n, g)
	return v.value, v.exceptions, err
}

// terms returns n at count generations from first on.
func (pr *Prover) terms(ctx context.Context, n *program.Node, first, count int) ([]form.Scalar, Region, error) {
	r := run{Prover: pr, Region: Region{From: first}, node: n}
	err := r.reach(ctx, count)
	return r.values, r.Region, err
}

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
