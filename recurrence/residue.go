package recurrence

import (
	"context"
	"errors"
	"math/big"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
)

// Residue returns e at generation g, modulo m. Where there is no closed form it
// iterates modulo m, so the value itself may be far too large to compute.
func (en *Engine) Residue(ctx context.Context, e *Expr, g, m *big.Int) (*big.Int, error) {
	if m == nil || m.Sign() <= 0 {
		return nil, errors.New("the modulus must be positive")
	}
	if r, ok := en.iterateModulo(ctx, e, g, m); ok {
		return r, nil
	}
	v, err := en.Value(ctx, e, g)
	if err != nil {
		return nil, err
	}
	return v.Mod(ctx, m)
}

func (en *Engine) iterateModulo(ctx context.Context, e *Expr, g, m *big.Int) (*big.Int, bool) {
	en.lock()
	defer en.mu.Unlock()
	if _, err := en.compile(e, g); err != nil {
		return nil, false
	}
	n, err := en.solver.Number(e.tree())
	at, tooFar := en.reachable(g)
	if err != nil || tooFar != nil {
		return nil, false
	}
	if !en.within(g, quickSteps) {
		if _, err := en.solver.Closed(ctx, n); err == nil || en.isSolved(ctx, n) {
			return nil, false
		}
	}
	exact := program.NewIterator(en.program, program.NewExact(en.program, quickDigits))
	r, err := program.NewIterator(en.program, modular{m, exact}).Run(ctx, n, at)
	return r, err == nil
}

// modular is the algebra of residues. It fails on anything that a residue does
// not determine, such as division by a number that shares a factor with m.
type modular struct {
	m     *big.Int
	exact *program.Iterator[form.Scalar] // for exponents
}

var errNoResidue = errors.New("the residue is not determined")

func (modular) Bits(*big.Int) int { return 0 }

func (r modular) Apply(ctx context.Context, n *program.Node, g int, a, b *big.Int) (*big.Int, error) {
	z := new(big.Int)
	switch n.Op {
	case program.Const:
		c, _ := n.Value.Rat() // every parameter is bound
		return r.quo(c.Num(), c.Denom())
	case program.Index:
		z.SetInt64(int64(g))
	case program.Add:
		z.Add(a, b)
	case program.Sub:
		z.Sub(a, b)
	case program.Neg:
		z.Neg(a)
	case program.Mul:
		z.Mul(a, b)
	case program.Div:
		return r.quo(a, b)
	case program.Pow:
		value, err := r.exact.Run(ctx, n.B, g)
		if exp, ok := value.Rat(); err != nil || !ok || !exp.IsInt() || z.Exp(a, exp.Num(), r.m) == nil {
			return nil, errNoResidue
		}
	default:
		return nil, errNoResidue
	}
	return z.Mod(z, r.m), nil
}

func (r modular) quo(a, b *big.Int) (*big.Int, error) {
	z := new(big.Int)
	if b.Sign() == 0 || z.ModInverse(b, r.m) == nil {
		return nil, errNoResidue
	}
	return z.Mod(z.Mul(z, a), r.m), nil
}
