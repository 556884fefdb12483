package form

// Signs are proved, never sampled.
//
// A polynomial is positive for m >= a if, written in t = m - a, it has a positive
// constant term and no negative coefficient (Descartes's rule). For a <= m < b the
// same holds with m = (a + b t)/(1 + t). The coefficients are polynomials in the
// other variables, and are treated in the same way. Where this test is too coarse,
// a polynomial in one parameter is settled exactly from its real roots, and one in
// constants such as ln 2 by an enclosure of its value.

import (
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/roots"
	"github.com/exact/exact/poly"
)

// polySigns bounds the signs of p over the domain.
func (q inquiry) polySigns(p poly.Poly) Signs {
	if n, isConstant := p.Int(); isConstant {
		return signOf(n.Sign())
	}
	vars := p.Vars()
	name := vars[max(0, slices.IndexFunc(vars, varies))] // constants come last, to be enclosed together
	if !varies(name) && slices.ContainsFunc(vars, isNested) {
		// The span of ln(ln(...)) needs signs at every level, which would branch without end.
		return enclosedSigns(p)
	}
	var coarse Signs
	for _, in := range q.span(name) {
		coarse |= q.descartes(p, name, in)
	}
	r, isParam := q.Range(name)
	// Two bounds on the signs are both true, so what they have in common is a bound.
	switch {
	case coarse.Strict():
		return coarse
	case !varies(name):
		return coarse & enclosedSigns(p)
	case isParam && len(vars) == 1 && q.affords(rootsEffort(p)):
		return coarse & r.signsFromRoots(p)
	case coarse == anySign && q.HasReal(vars):
		return q.signsFromFactors(p)
	}
	return coarse
}

// span returns intervals, none of them the whole line, that hold every value of a variable.
func (q inquiry) span(name string) []Interval {
	if o, ok := OpaqueNamed(name); ok {
		return q.opaqueSpan(o)
	}
	r, isParam := q.Range(name)
	switch hull := r.Hull(); {
	case hull.Low.At != nil || hull.High.At != nil:
		return []Interval{hull}
	case isParam && !r.IsReal():
		return []Interval{{High: closed(-1)}, {Low: closed(0)}}
	}
	return spanOfSigns(anySign)
}

func closed(n int64) End { return End{At: big.NewRat(n, 1)} }

func open(n int64) End { return End{At: big.NewRat(n, 1), Open: true} }

// spanOfSigns returns the numbers that have one of the signs.
func spanOfSigns(s Signs) []Interval {
	origin := open(0)
	if s&zero != 0 {
		origin = closed(0)
	}
	var span []Interval
	if s&negative != 0 {
		span = append(span, Interval{High: origin})
	}
	if s != negative && s != negative|zero {
		span = append(span, Interval{Low: origin})
	}
	return span
}

// descartes bounds the signs of p as one variable runs through an interval.
func (q inquiry) descartes(p poly.Poly, name string, in Interval) Signs {
	if !q.affords(shiftEffort(p, name)) {
		return anySign
	}
	t := poly.Var(name).Frac() // the new variable takes the name of the old
	low, high := poly.FromRat(in.Low.At), poly.FromRat(in.High.At)
	if !canShift(p, low.Bits()+high.Bits()) {
		return q.unshiftedSigns(p, name, in)
	}
	// The map takes t = 0 to one end, and t > 0 to the inside.
	start, image, atFarEnd := in.Low, low.Add(t), Signs(0)
	switch {
	case in.isPoint():
		return q.polySigns(numeratorAt(p, name, low))
	case in.Low.At == nil:
		start, image = in.High, high.Sub(t)
	case in.High.At != nil:
		image, _ = low.Add(high.Mul(t)).Quo(poly.Int(1).Add(t))
		if !in.High.Open { // no t reaches the far end
			atFarEnd = q.polySigns(numeratorAt(p, name, high))
		}
	}
	ofT := positive
	if !start.Open {
		ofT |= zero
	}
	return atFarEnd | q.termwiseSigns(numeratorAt(p, name, image), name, ofT)
}

// numeratorAt returns a positive multiple of p at a value whose denominator is positive.
func numeratorAt(p poly.Poly, name string, value poly.Frac) poly.Poly {
	f, _ := p.Frac().Subst(name, value) // p has no denominator to vanish
	return f.Num()
}

// unshiftedSigns is what can be said of a polynomial too large to rewrite.
func (q inquiry) unshiftedSigns(p poly.Poly, name string, in Interval) Signs {
	switch {
	case in.Low.At == nil || in.Low.At.Sign() < 0:
		return q.termwiseSigns(p, name, anySign)
	case in.Low.At.Sign() == 0:
		return q.termwiseSigns(p, name, zero|positive)
	}
	return q.termwiseSigns(p, name, positive)
}

// termwiseSigns adds up the signs of the terms of p in a variable whose signs are given.
func (q inquiry) termwiseSigns(p poly.Poly, name string, ofVariable Signs) Signs {
	total := zero
	for k, c := range p.Powers(name) {
		if total != anySign {
			total = total.Add(q.polySigns(c).Mul(ofVariable.Pow(k)))
		}
	}
	return total
}

// signsFromRoots returns exactly the signs that p takes on r, if its roots can be found.
func (r Range) signsFromRoots(p poly.Poly) Signs {
	all, ok := r.rootsOf(p)
	if !ok {
		return anySign
	}
	c := r.cut(all)
	var total Signs
	if len(c.at) > 0 {
		total = zero
	}
	for _, part := range c.between { // p keeps its sign from one root to the next
		total |= signOf(roots.SignAt(p, part.Hull().Inside()))
	}
	return total
}

// signsFromFactors multiplies the signs of the factors of a small polynomial.
func (q inquiry) signsFromFactors(p poly.Poly) Signs {
	const mostBits = 1 << 11
	if p.Bits() > mostBits || !q.affords(100) {
		return anySign
	}
	content, factors, err := p.Factor(q.ctx)
	isIrreducible := len(factors) == 1 && factors[0].Exp == 1
	if err != nil || isIrreducible {
		return anySign
	}
	product := signOf(content.Sign())
	for _, f := range factors {
		product = product.Mul(q.polySigns(f.Poly).Pow(f.Exp))
	}
	return product
}

// hasNoIntegerRoot looks for a small modulus at which p has no root.
func hasNoIntegerRoot(p poly.Poly) bool {
	const mostPoints = 4000
	terms, vars := p.Terms(), len(p.Vars())
	for q := int64(2); q < 200; q++ {
		points := int64(1)
		for range vars {
			points *= q
			if points > mostPoints { // which also keeps the count from overflowing
				return false
			}
		}
		if !hasRootModulo(terms, q, points) {
			return true
		}
	}
	return false
}

// hasRootModulo tries every point, whose coordinates are its digits in base q.
func hasRootModulo(terms []poly.Term, q, points int64) bool {
	times := func(a, b int64) int64 { return a * b % q }
	coefs := make([]int64, len(terms))
	for i, t := range terms {
		coefs[i] = new(big.Int).Mod(t.Coef, big.NewInt(q)).Int64()
	}
	for point := range points {
		var value int64
		for i, t := range terms {
			product, digits := coefs[i], point
			for _, exp := range t.Exps {
				product = times(product, power(digits%q, 1, exp, times))
				digits /= q
			}
			value += product
		}
		if value%q == 0 {
			return true
		}
	}
	return false
}
