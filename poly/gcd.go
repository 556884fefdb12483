package poly

// Greatest common divisors, by the heuristic of Char, Geddes and Gonnet. Put a
// large integer for one variable, take the GCD of the images, and read its
// digits in that radix as a polynomial. If the radix exceeds twice the smaller
// height plus two, and the primitive part of that polynomial divides both
// inputs, then it is their GCD. A stray factor shared by the images spoils the
// digits and fails the division; after a few radices, Euclid's algorithm on
// primitive pseudo-remainders settles the matter. Most pairs are coprime, and a
// GCD modulo a small prime shows that first.

import (
	"math"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/dense"
	"github.com/exact/exact/internal/algebra/finite"
	"github.com/exact/exact/internal/arith/kernel"
)

// GCD returns the greatest common divisor of a and b over the integers, with a
// positive leading coefficient. GCD(0, 0) is 0.
func GCD(a, b Poly) Poly {
	switch {
	case a.isOne() || b.isOne():
		return one
	case a.IsZero():
		return b.abs()
	case b.IsZero() || a.Equal(b):
		return a.abs()
	case a.isConst():
		return constant(dense.Poly(b.coefs).Content(a.abs().lead()))
	case b.isConst():
		return GCD(b, a)
	}
	// The greatest single term of a product is the product of those of its factors (Gauss's
	// lemma), so such terms and what is left have their GCDs apart.
	ma, mb := a.monomial(), b.monomial()
	if ma.isOne() && mb.isOne() {
		return gcdPrimitive(a, b)
	}
	return gcdMonomials(ma, mb).Mul(gcdPrimitive(a.cancel(ma), b.cancel(mb)))
}

func (p Poly) abs() Poly {
	if p.lead().Sign() < 0 {
		return p.Neg()
	}
	return p
}

// content returns the GCD of the coefficients. It starts from the shortest.
func (p Poly) content() *big.Int {
	least := slices.MinFunc(p.coefs, (*big.Int).CmpAbs)
	if least.BitLen() == 1 {
		return one.lead()
	}
	return dense.Poly(p.coefs).Content(new(big.Int).Abs(least))
}

// primitive divides a nonzero p by its content and makes it lead positive.
func (p Poly) primitive() Poly { return p.shrink(p.content()).abs() }

// monomial returns the greatest single term that divides a nonzero p.
func (p Poly) monomial() Poly {
	if sum(p.row(p.Len()-1)) == 0 {
		return constant(p.content())
	}
	low := slices.Clone(p.row(0))
	for i := range p.coefs {
		for v, e := range p.row(i) {
			low[v] = min(low[v], e)
		}
	}
	return Poly{p.vars, []*big.Int{p.content()}, low}.tidy()
}

func gcdMonomials(a, b Poly) Poly {
	a, b = align(a, b)
	low := make([]int, len(a.vars))
	for v := range low {
		low[v] = min(a.exps[v], b.exps[v])
	}
	return Poly{a.vars, []*big.Int{kernel.GCD(a.lead(), b.lead())}, low}.tidy()
}

// gcdPrimitive is GCD for polynomials that no single term but ±1 divides.
func gcdPrimitive(a, b Poly) Poly {
	if !slices.ContainsFunc(a.vars, b.has) {
		return one
	}
	// A common divisor lacks any variable that a lacks, so it divides b's coefficients in that variable.
	for _, name := range b.vars {
		if !a.has(name) {
			return b.contentIn(name, a)
		}
	}
	if len(a.vars) > len(b.vars) {
		return gcdPrimitive(b, a)
	}
	for v, name := range a.vars {
		switch bound := degreeBound(a, b, v); {
		case bound == 0 && len(a.vars) == 1:
			return one
		case bound == 0:
			// The GCD lacks this variable, so it divides all the coefficients in it.
			return a.contentIn(name, b.contentIn(name, Poly{}))
		case v == 0 && bound == a.degree(v) && a.divides(b):
			return a.abs()
		case v == 0 && bound == b.degree(v) && b.divides(a):
			return b.abs()
		}
	}
	if g, ok := gcdHeuristic(a, b); ok {
		return g
	}
	return gcdEuclid(a, b)
}

// degreeBound bounds the degree in variable v of the GCD of aligned polynomials,
// or returns MaxInt. With numbers modulo a prime for the other variables, the
// GCD keeps its degree if a does, and it divides both images.
func degreeBound(a, b Poly, v int) int {
	const field, maxLength = finite.Field(1048573), 1 << 16
	if max(a.degree(v), b.degree(v)) > maxLength {
		return math.MaxInt
	}
	image := a.image(field, v)
	if image.Degree() < a.degree(v) {
		return math.MaxInt
	}
	return field.GCD(image, b.image(field, v)).Degree()
}

// image maps p to a polynomial in variable v, at a fixed point for the others.
func (p Poly) image(f finite.Field, v int) finite.Poly {
	image := make(finite.Poly, p.degree(v)+1)
	for i, c := range p.coefs {
		x := kernel.ModWord(c, uint64(f))
		for u, e := range p.row(i) {
			if u != v {
				x = x * f.Power(uint64(7919*(u+3)*(u+5)+1), uint64(e)) % uint64(f)
			}
		}
		k := p.row(i)[v]
		image[k] = (image[k] + x) % uint64(f)
	}
	return image.Trim()
}

func (p Poly) has(name string) bool { return slices.Contains(p.vars, name) }

// contentIn returns the GCD of g and the coefficients of p as a polynomial in name.
func (p Poly) contentIn(name string, g Poly) Poly {
	ss := p.strata(name)
	slices.SortStableFunc(ss, func(s, t stratum) int { return s.coef.Len() - t.coef.Len() })
	for _, s := range ss {
		g = GCD(g, s.coef)
	}
	return g
}

func (p Poly) height() int { return dense.Poly(p.coefs).Height() }

func gcdHeuristic(a, b Poly) (Poly, bool) {
	const tries, maxImageBits = 4, 1 << 31
	name := a.vars[0]
	width := min(a.height(), b.height()) + 8
	for range tries {
		if float64(width)*float64(max(a.degree(0), b.degree(0))) > maxImageBits {
			break
		}
		// An odd radix, since powers of two are the commonest stray factors.
		radix := new(big.Int).Lsh(big.NewInt(1), uint(width))
		radix.Add(radix, big.NewInt(27))
		image := GCD(a.subst(name, constant(radix)), b.subst(name, constant(radix)))
		if g := image.digits(name, radix).primitive(); g.divides(a) && g.divides(b) {
			return g, true
		}
		width += width/2 + 11
	}
	return Poly{}, false
}

func (p Poly) divides(q Poly) bool {
	_, ok := q.Quo(p)
	return ok
}

// digits returns the polynomial with coefficients below radix/2 in size that
// gives p when radix, which is odd, stands for name.
func (p Poly) digits(name string, radix *big.Int) Poly {
	if !slices.ContainsFunc(p.coefs, func(c *big.Int) bool { return new(big.Int).Lsh(c, 1).CmpAbs(radix) > 0 }) {
		return p
	}
	n := max(1, p.height()/radix.BitLen()/2)
	split := kernel.Pow(radix, uint64(n))
	high, low := room(p.vars, p.Len()), room(p.vars, p.Len())
	for i, c := range p.coefs {
		q, r := nearest(c, split)
		high.push(q, p.row(i))
		low.push(r, p.row(i))
	}
	return high.tidy().digits(name, radix).Mul(power(name, n)).Add(low.tidy().digits(name, radix))
}

// nearest divides x by m > 0, leaving the remainder of least size.
func nearest(x, m *big.Int) (q, r *big.Int) {
	q, r = kernel.QuoRem(x, m)
	if new(big.Int).Lsh(r, 1).CmpAbs(m) <= 0 {
		return q, r
	}
	step := big.NewInt(int64(r.Sign()))
	return new(big.Int).Add(q, step), new(big.Int).Sub(r, new(big.Int).Mul(step, m))
}

// gcdEuclid is the sure method, for nonzero b and a that is not constant.
func gcdEuclid(a, b Poly) Poly {
	name := a.vars[0]
	ca, cb := a.contentIn(name, Poly{}), b.contentIn(name, Poly{})
	// Between primitive polynomials, a factor that lacks the variable cannot be part of the
	// GCD. So pseudo-division may bring such factors in, and each remainder may shed them.
	a, b = a.cancel(ca), b.cancel(cb)
	for {
		r, _ := a.pseudoRem(b, name)
		if r.IsZero() {
			return GCD(ca, cb).Mul(b.abs())
		}
		a, b = b, r.cancel(r.contentIn(name, Poly{}))
	}
}

// pseudoRem returns the remainder of c^steps p by d as polynomials in name,
// where c is the leading coefficient of d.
func (p Poly) pseudoRem(d Poly, name string) (r Poly, steps int) {
	top := d.strata(name)[0]
	for ; p.Degree(name) >= top.exp; steps++ {
		s := p.strata(name)[0]
		p = p.Mul(top.coef).Sub(d.Mul(s.coef.Mul(power(name, s.exp-top.exp))))
	}
	return p, steps
}
