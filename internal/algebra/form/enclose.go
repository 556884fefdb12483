package form

import (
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

// enclosePoly evaluates a polynomial in the logarithms of constants.
func enclosePoly(p poly.Poly, prec uint) (interval.Real, error) {
	if n, ok := p.Int(); ok {
		return interval.Of(new(big.Rat).SetInt(n), prec), nil
	}
	name := p.Vars()[0]
	if !isLog(name) {
		return interval.Real{}, interval.ErrDomain
	}
	o, _ := OpaqueNamed(name)
	log, err := encloseFrac(o.Atom, prec)
	if err == nil {
		log, err = log.Ln()
	}
	total, coefs := interval.Of(new(big.Rat), prec), p.Coeffs(name)
	for i := len(coefs) - 1; i >= 0 && err == nil; i-- {
		var c interval.Real
		if c, err = enclosePoly(coefs[i], prec); err == nil {
			total = total.Mul(log).Add(c)
		}
	}
	return total, err
}

// logSigns bounds the sign of a polynomial in the logarithms of constants.
func logSigns(p poly.Poly) signs {
	if x, err := enclosePoly(p, 256); err == nil && x.Sign() != 0 {
		return signOf(x.Sign())
	}
	return anySign
}

// IsNonzero reports whether s, which is free of parameters, is provably not zero.
func (s Scalar) IsNonzero() bool {
	norm, err := s.nonzeroNorm()
	return err == nil && Domain(nil).polySigns(norm.Num())&zero == 0
}
