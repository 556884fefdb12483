package formula

// Conjugate terms c (ρ e^(iθ))^g + c' (ρ e^(-iθ))^g are ρ^g (2 Re c cos θg - 2 Im c sin θg).
// Where θ is a multiple of π/12, the cosine and the sine become variables with those
// names, which the layouts then treat like any other factor of a coefficient.

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/exact/exact/internal/algebra/form"
)

// byWaves parts the terms of a sum that will be written by cos and sin from the others.
func (w writer) byWaves(f *form.Form) (steady, periodic form.Sum) {
	if !w.waves || f.Den() != nil || !isRealWithRoots(f.Num()) {
		return nil, nil
	}
	for _, t := range f.Num() {
		if _, k := polar(t.Base); k == 0 {
			steady = append(steady, t)
		} else {
			periodic = append(periodic, t)
		}
	}
	return steady, periodic
}

func isRealWithRoots(s form.Sum) bool {
	return s.HasIrrationalBase() && !s.HasTower() && !s.HasRoot(minusOne)
}

// nameWaves rewrites each real sum in q by cos and sin.
func (w writer) nameWaves(q quotient) quotient {
	q.num, q.den = w.wavesOf(q.num), slices.Clone(q.den)
	for i, d := range q.den {
		q.den[i].Sum = w.wavesOf(d.Sum)
	}
	return q
}

func (w writer) wavesOf(s form.Sum) form.Sum {
	const halfTurn = 12
	if !isRealWithRoots(s) {
		return s
	}
	var sum form.Sum
	for _, t := range s {
		switch modulus, k := polar(t.Base); {
		case k == 0:
			sum = sum.Add(form.Sum{t})
		case k < halfTurn: // and the conjugate term, at -k, is passed over
			re, im := t.Coef.Split(minusOne)
			angle := w.angle(big.NewRat(int64(k), halfTurn))
			wave := re.Mul(named("cos(" + angle + ")")).Sub(im.Mul(named("sin(" + angle + ")")))
			sum = sum.Add(form.Monomial(wave.Add(wave), t.Deg, modulus))
		}
	}
	return sum
}

// polar writes a base that is not real as modulus exp(2πi k/24), or else returns k = 0.
func polar(base form.Scalar) (modulus form.Scalar, k int) {
	const fullTurn = 24
	if _, im := base.Split(minusOne); im.IsZero() {
		return base, 0
	}
	for k := 1; k < fullTurn; k++ {
		modulus, im := base.Mul(form.RootOfUnity(-k)).Split(minusOne)
		// Of k and k + 12, one is chosen by a rule that treats conjugates alike.
		if im.IsZero() && looksPositive(modulus) {
			return modulus, k
		}
	}
	return base, 0
}

// looksPositive goes by the sign of a number with roots, and otherwise by its first term.
func looksPositive(c form.Scalar) bool {
	if !hasRoots(c) {
		return !leadsNegative(c)
	}
	if x, err := c.Enclose(64); err == nil && x.Sign() != 0 {
		return x.Sign() > 0
	}
	return !leadsNegative(c)
}

// angle writes a multiple of π times the generation.
func (w writer) angle(multiple *big.Rat) string {
	text := fmt.Sprintf("pi*%s/%v", w.index, multiple.Denom())
	if multiple.Num().BitLen() > 1 {
		text = multiple.Num().String() + "*" + text
	}
	return text
}

func isWave(text string) bool {
	return strings.HasPrefix(text, "cos(") || strings.HasPrefix(text, "sin(")
}
