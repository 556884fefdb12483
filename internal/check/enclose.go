package check

import (
	"context"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/interval"
	"github.com/exact/exact/internal/program"
)

// enclosureBits is the precision at which irrational sides are told apart.
const enclosureBits = 256

// enclosures is the algebra of rigorous bounds on real numbers. It starts from
// exact values wherever there are any, but for sums of logarithms of many primes,
// which cost more than the one logarithm that they came from.
type enclosures struct {
	exact *program.Iterator[form.Scalar]
}

func (enclosures) Bits(interval.Real) int { return 0 }

func (e enclosures) Apply(ctx context.Context, n *program.Node, g int, a, b interval.Real) (interval.Real, error) {
	x, err := e.apply(ctx, n, g, a, b)
	if err == nil && !x.Moderate() {
		err = interval.ErrDomain
	}
	return x, err
}

func (e enclosures) apply(ctx context.Context, n *program.Node, g int, a, b interval.Real) (interval.Real, error) {
	if value, err := e.exact.At(ctx, n, g); err == nil && len(value.Vars()) == 0 {
		return value.Enclose(enclosureBits)
	}
	switch n.Op {
	case program.Add:
		return a.Add(b), nil
	case program.Sub:
		return a.Sub(b), nil
	case program.Mul:
		return a.Mul(b), nil
	case program.Div:
		return a.Quo(b)
	case program.Neg:
		return a.Neg(), nil
	case program.Pow:
		return a.Pow(b)
	case program.Sqrt:
		return a.Sqrt()
	case program.Ln:
		return a.Ln()
	}
	return a, interval.ErrDomain
}
