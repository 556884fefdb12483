package rational

import (
	"context"
	"errors"
	"math/big"

	"github.com/exact/exact/internal/arith/interval"
	"github.com/exact/exact/internal/arith/kernel"
)

var (
	errNegativeBase = errors.New("a negative number has no real root or fractional power")
	errLogDomain    = errors.New("only a positive number has a logarithm")
)

type (
	// A realPower is base^exp, where exp may be any real number.
	realPower struct{ base, exp Value }

	// A logarithm is ln x, or ln |x| if abs is set.
	logarithm struct {
		x   Value
		abs bool
	}
)

// Sqrt returns the square root of v. It has exact outputs only if v is a square.
func (v Value) Sqrt() Value { return v.Pow(Of(big.NewRat(1, 2))) }

// Pow returns v^exponent. It has exact outputs only if the exponent is an
// integer or the root it calls for is rational.
func (v Value) Pow(exponent Value) Value {
	base, e := v.constant(), exponent.constant()
	whole := exponent.plainlyInteger()
	switch {
	case whole && base != nil && e != nil:
		return PowerSum(e.Num(), []Term{{big.NewRat(1, 1), base}})
	case whole && base != nil && base.Sign() > 0:
		return Power(base, exponent)
	case whole && base != nil && base.Sign() < 0:
		if parity, err := exponent.Mod(context.Background(), big.NewInt(2)); err == nil {
			return Power(new(big.Rat).Abs(base), exponent).Mul(ofInt64(1 - 2*parity.Int64()))
		}
	case whole && e != nil && e.Sign() != 0 && e.Num().BitLen() <= 6:
		return v.powByProducts(e.Num().Int64())
	}
	z := compound(&realPower{v, exponent}, v.size.pow(exponent), v, exponent)
	z.doubtful, z.inexact = true, z.inexact || !whole
	return z
}

// powByProducts raises v to a small nonzero power, keeping its normal form.
func (v Value) powByProducts(n int64) Value {
	switch {
	case n < 0:
		return ofInt64(1).Quo(v.powByProducts(-n))
	case n == 1:
		return v
	case n%2 == 1:
		return v.powByProducts(n - 1).Mul(v)
	}
	half := v.powByProducts(n / 2)
	return half.Mul(half)
}

// Ln returns the natural logarithm of v. It has exact outputs only if v is 1.
func (v Value) Ln() Value { return v.ln(false) }

// ln takes powers apart, since their logarithms are modest even when they are
// beyond any floating-point exponent.
func (v Value) ln(abs bool) Value {
	if p, ok := v.root.(*product); ok {
		z := p.rest.ln(abs)
		for _, f := range p.powers {
			z = z.Add(f.exp.Mul(ofInt(f.base).Ln()))
		}
		return z
	}
	if p, ok := v.root.(*realPower); ok && p.base.constant() != nil && p.base.constant().Sign() > 0 {
		return p.exp.Mul(p.base.Ln())
	}
	if c, ok := v.root.(*call); ok && c.f == exponential {
		return c.x
	}
	if v.is(1) {
		return Value{}
	}
	return Value{root: &logarithm{v, abs}, size: v.size, doubtful: true, inexact: true}
}

// exactRoot returns the k-th root of x >= 0, if it is an integer.
func exactRoot(x *big.Int, k uint64) (*big.Int, bool) {
	root := interval.Root(x, k)
	return root, kernel.Pow(root, k).Cmp(x) == 0
}

// exactPow returns x^e, if it is rational.
func exactPow(x, e *big.Rat) (*big.Rat, error) {
	switch {
	case x.Sign() < 0 && !e.IsInt():
		return nil, errNegativeBase
	case x.Sign() == 0:
		return Pow(x, int64(e.Sign()))
	case isUnit(x.Num()) && x.IsInt():
		return Pow(x, int64(e.Num().Bit(0)))
	case !e.Denom().IsUint64():
		return nil, ErrIrrational
	case !e.IsInt():
		// The numerator and the denominator are coprime, so the root is rational only if both have one.
		num, numOK := exactRoot(x.Num(), e.Denom().Uint64())
		den, denOK := exactRoot(x.Denom(), e.Denom().Uint64())
		if !numOK || !denOK {
			return nil, ErrIrrational
		}
		x = coprime(num, den)
	}
	if !e.Num().IsInt64() {
		n, _ := new(big.Int).Abs(e.Num()).Float64()
		return nil, tooManyDigits(n*(log10(x.Num())+log10(x.Denom())), ceilingDigits, "")
	}
	return Pow(x, e.Num().Int64())
}
