package form

// A denominator is stored with 1 for its first term, which turns Binet's
// φ^g - ψ^g into 1 - (ψ/φ)^g. The layout goes back: a quadratic number r of norm
// 1 is β'/β for β = 1 + r', where the prime marks the conjugate (Hilbert's
// Theorem 90). Any multiplier keeps the value, so nothing rests on the choice.

import (
	"math/big"
)

// balanced returns s times a term that makes its first and last terms conjugate
// up to sign, if there is one.
func (s Sum) balanced() Sum {
	first, last := s[0], s[len(s)-1]
	base, ok := conjugateRatio(last.Base.Mul(first.Base.inverse()))
	if !ok {
		return s
	}
	if len(s.vars()) > 0 { // a coefficient may vanish, so none is divided by
		return s.Mul(Monomial(one, 0, base.Mul(first.Base.inverse())))
	}
	ratio := last.Coef.Mul(first.Coef.inverse())
	coef, plus := conjugateRatio(ratio)
	if other, minus := conjugateRatio(ratio.Neg()); minus && (!plus || other.weight() < coef.weight()) {
		coef = other
	}
	return s.Mul(Sum{first.unit()}).Mul(Monomial(coef, 0, base)).Primitive()
}

// conjugateRatio returns a small algebraic integer β with r = β'/β, or else 1.
func conjugateRatio(r Scalar) (Scalar, bool) {
	radicand, irrational := r.Radicand()
	if !irrational || len(r.Vars()) > 0 || !r.Mul(r.Conjugate(radicand)).IsOne() {
		return one, false
	}
	beta := constant(one.Add(r.Conjugate(radicand))).Primitive()[0].Coef
	if norm, ok := beta.Mul(beta.Conjugate(radicand)).Rat(); ok && new(big.Rat).Mul(norm, big.NewRat(1, 4)).IsInt() {
		beta = beta.Mul(Int(2).inverse())
	}
	return beta, true
}
