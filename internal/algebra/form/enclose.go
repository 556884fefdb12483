package form

import (
	"context"
	"math/big"

	"github.com/exact/exact/internal/arith/interval"
	"github.com/exact/exact/poly"
)

// Enclose returns an interval around s, which must be real and free of parameters.
func (s Scalar) Enclose(prec uint) (interval.Real, error) {
	total := interval.Of(new(big.Rat), prec)
	for _, p := range s.Parts() {
		part, err := encloseFrac(p.Coef, prec)
		if err != nil {
			return part, err
		}
		for _, r := range p.Radicands {
			root, err := encloseFrac(r, prec)
			if err == nil {
				root, err = root.Sqrt()
			}
			if err != nil {
				return root, err
			}
			part = part.Mul(root)
		}
		total = total.Add(part)
	}
	return total, nil
}

func encloseFrac(f poly.Frac, prec uint) (interval.Real, error) {
	num, err := enclosePoly(f.Num(), prec)
	if err != nil {
		return num, err
	}
	den, err := enclosePoly(f.Den(), prec)
	if err != nil {
		return den, err
	}
	return num.Quo(den)
}

// enclosePoly evaluates a polynomial in opaque constants.
func enclosePoly(p poly.Poly, prec uint) (interval.Real, error) {
	if n, ok := p.Int(); ok {
		return interval.Of(new(big.Rat).SetInt(n), prec), nil
	}
	name := p.Vars()[0]
	x, err := encloseOpaque(name, prec)
	if err != nil {
		return x, err
	}
	total := interval.Of(new(big.Rat), prec)
	for k, coef := range p.Powers(name) {
		c, err := enclosePoly(coef, prec)
		if err != nil {
			return c, err
		}
		power, err := interval.Prec(prec).Pow(x, big.NewInt(int64(k)))
		if err != nil {
			return power, err
		}
		total = total.Add(c.Mul(power))
	}
	return total, nil
}

func encloseOpaque(name string, prec uint) (interval.Real, error) {
	o, ok := OpaqueNamed(name)
	if !ok {
		return interval.Real{}, interval.ErrDomain
	}
	switch o.Kind {
	case OpaqueLog:
		x, err := o.Argument().Enclose(prec)
		if err != nil {
			return x, err
		}
		return x.Ln()
	case OpaqueE:
		return interval.Of(big.NewRat(1, 1), prec).Exp()
	case OpaquePi:
		return interval.Prec(prec).Pi(), nil
	case OpaquePower, OpaqueFactorial:
	}
	return interval.Real{}, interval.ErrDomain
}

// enclosedSigns bounds the sign of a polynomial in constants such as ln 2. More bits
// are tried for as long as the enclosure holds zero, up to a limit: it may be zero.
func enclosedSigns(p poly.Poly) Signs {
	for _, prec := range []uint{128, 512, 2048} {
		x, err := enclosePoly(p, prec)
		if err == nil && x.Sign() != 0 {
			return signOf(x.Sign())
		}
	}
	return anySign
}

// IsNonzero reports whether s, which is free of parameters, is provably not zero.
func (s Scalar) IsNonzero() bool {
	settled, _ := Const(s).Settled().Constant()
	side := NewScope(context.Background(), "g", nil, 0)
	return side.NonzeroScalar(settled) == nil && side.Exceptions == nil
}
