package form

import (
	"slices"

	"github.com/exact/exact/poly"
)

// Primitive returns a nonzero s over the term that its terms have in common.
func (s Sum) Primitive() Sum {
	if _, rest, ok := s.SplitTower(); ok {
		s = rest
	}
	var coefs, bases []poly.Frac
	radicands := s[0].Coef.Parts()[0].Radicands
	for _, t := range s {
		for _, p := range t.Coef.Parts() {
			coefs = append(coefs, p.Coef)
			if compareParts(p, Part{Radicands: radicands}) != 0 {
				radicands = nil
			}
		}
		bases = append(bases, t.Base.rat)
	}
	base := Of(CommonFactor(bases))
	if s.HasIrrationalBase() {
		base = one
	}
	coef := Part{CommonFactor(coefs), radicands}.Scalar()
	if s[0].Coef.Parts()[0].Coef.Sign() < 0 {
		coef = coef.Neg()
	}
	return s.Mul(Monomial(coef.inverse(), 0, base.inverse()))
}

// HasIrrationalBase reports whether a square root occurs in a base of s.
func (s Sum) HasIrrationalBase() bool {
	return slices.ContainsFunc(s, func(t Term) bool { return t.Base.surds != nil })
}

// CommonFactor returns the greatest common divisor of fractions, 1 if all are zero.
func CommonFactor(fs []poly.Frac) poly.Frac {
	var num poly.Poly
	den := poly.Int(1).Num()
	for _, f := range fs {
		more, _ := f.Den().Quo(poly.GCD(den, f.Den()))
		num, den = poly.GCD(num, f.Num()), den.Mul(more)
	}
	if num.IsZero() {
		return poly.Int(1)
	}
	return Of(num.Frac()).Over(Of(den.Frac())).rat
}

// Integral rescales a quotient so that the coefficients and bases of its
// denominator are whole and without a common factor.
func Integral(num, den Sum) (Sum, Sum) {
	whole := den.Primitive()
	return num.Mul(Sum{{whole[0].Coef, 0, whole[0].growth}}).Mul(Sum{den[0].Unit()}), whole
}
