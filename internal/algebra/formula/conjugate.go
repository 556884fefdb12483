package formula

// A denominator is stored with 1 for its first term, which turns Binet's
// φ^g - ψ^g into 1 - (ψ/φ)^g. The layout goes back: a quadratic number r of norm
// 1 is β'/β for β = 1 + r', where the prime marks the conjugate (Hilbert's
// Theorem 90). Any multiplier keeps the value, so nothing rests on the choice.

import (
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
)

// balanced returns s times a term that makes its first and last terms conjugate
// up to sign, if there is one.
func balanced(s form.Sum) form.Sum {
	first, last := s[0], s[len(s)-1]
	base, ok := conjugateRatio(last.Base.Mul(inverse(first.Base)))
	if !ok {
		return s
	}
	if len(variables(s)) > 0 { // a coefficient may vanish, so none is divided by
		return s.Mul(form.Monomial(one, 0, base.Mul(inverse(first.Base))))
	}
	ratio := last.Coef.Mul(inverse(first.Coef))
	coef, plus := conjugateRatio(ratio)
	if other, minus := conjugateRatio(ratio.Neg()); minus && (!plus || other.Weight() < coef.Weight()) {
		coef = other
	}
	return s.Mul(form.Sum{first.Unit()}).Mul(form.Monomial(coef, 0, base)).Primitive()
}

// hasPositiveIrrationalRatio reports whether d is like 1 - q^g, which may read well as it is.
func hasPositiveIrrationalRatio(d form.Factor) bool {
	last := d.Sum[len(d.Sum)-1].Base
	return hasRoots(last) && looksPositive(last)
}

// conjugateRatio returns a small algebraic integer β with r = β'/β, or else 1.
func conjugateRatio(r form.Scalar) (form.Scalar, bool) {
	radicand, irrational := r.Radicand()
	if !irrational || len(r.Vars()) > 0 || !r.Mul(r.Conjugate(radicand)).IsOne() {
		return one, false
	}
	beta := constant(one.Add(r.Conjugate(radicand))).Primitive()[0].Coef
	if norm, ok := beta.Mul(beta.Conjugate(radicand)).Rat(); ok && new(big.Rat).Mul(norm, big.NewRat(1, 4)).IsInt() {
		beta = beta.Mul(inverse(form.Int(2)))
	}
	return beta, true
}

// shifted writes s with irrational bases raised to g + k, for a small k, if that is much
// shorter than the given text: (φ^(g+1) - ψ^(g+1))/√5 for 1, 1, 2, 3, 5, ...
func (w writer) shifted(s form.Sum, text string) string {
	const mostTerms, mostBits = 8, 1 << 9
	if len(s) > mostTerms || s.Bits() > mostBits {
		return text
	}
	best := text
	for _, w.shift = range []int{1, -1, 2, -2, 3, -3} {
		rescaled := slices.Clone(s)
		for i, t := range s {
			if hasRoots(t.Base) {
				rescaled[i].Coef = t.Coef.Mul(t.Base.Pow(-w.shift))
			}
		}
		if rescaled.Bits() > s.Bits()+s.Bits()/4 {
			continue // longer coefficients make no shorter text, and take long to factor
		}
		if other := w.layout(quotient{num: rescaled}); len(other) < len(best) && 8*len(other) < 7*len(text) {
			best = other
		}
	}
	return best
}
