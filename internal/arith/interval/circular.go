package interval

import "math/big"

// halfTurn is π, by Machin's formula π/4 = 4 atan(1/5) - atan(1/239).
var halfTurn = constant{compute: func(p Prec) Real {
	return p.Sub(p.atanOfInverse(5).scale(4), p.atanOfInverse(239).scale(2))
}}

// Pi returns π.
func (p Prec) Pi() Real { return halfTurn.at(p) }

// atanOfInverse returns atan(1/b) to p bits after the point, for b >= 2. The series
// is that of atanh with alternating signs, and its terms fall by more than b² each.
func (p Prec) atanOfInverse(b int64) Real {
	square := big.NewInt(b * b)
	terms := int64(p)/int64(square.BitLen()-1) + 1
	return p.sumOfSeries(atanhTerms(big.NewInt(-1), square, 0, terms), 1, b)
}

// CosSin returns the cosine and the sine of x, as the parts of e^(ix): whole quarter
// turns are taken out, and the rest is treated as in the real exponential.
func (p Prec) CosSin(x Real) (cos, sin Real, err error) {
	if x.IsZero() {
		return p.Int(one), x, nil
	}
	quarters, r, err := p.reduce(x, func(w Prec) Real { return w.Pi().scale(-1) })
	if err != nil {
		return cos, sin, err
	}
	halvings, terms, tail := p.taylorTerms()
	w := p + Prec(2*halvings) + 16
	y := w.trim(r.centre().scale(-halvings))
	cos, sin = w.small(1), w.small(0)
	for k := terms; k > 0; k-- { // z becomes 1 + z·iy/k
		factor := w.quo(y, w.small(int64(k)))
		cos, sin = w.Sub(w.small(1), w.Mul(sin, factor)), w.Mul(cos, factor)
	}
	cos, sin = w.Add(cos, tail), w.Add(sin, tail)
	for range halvings { // squaring z doubles its angle
		cos, sin = w.Sub(w.Mul(cos, cos), w.Mul(sin, sin)), w.Mul(cos, sin).scale(1)
	}
	for range new(big.Int).Mod(quarters, big.NewInt(4)).Int64() { // a quarter turn multiplies it by i
		cos, sin = sin.Neg(), cos
	}
	return p.Add(cos, r.noise()), p.Add(sin, r.noise()), nil // neither slope exceeds 1
}
