package poly

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/exact/exact/internal/algebra/dense"
	"github.com/exact/exact/internal/arith/kernel"
)

// Neg returns -p.
func (p Poly) Neg() Poly { return p.with(dense.Poly(p.coefs).Neg()) }

// Add returns p + q.
func (p Poly) Add(q Poly) Poly {
	if p.IsZero() {
		return q
	}
	if q.IsZero() {
		return p
	}
	p, q = align(p, q)
	r := room(p.vars, p.Len()+q.Len())
	i, j := 0, 0
	for i < p.Len() && j < q.Len() {
		switch slices.Compare(p.row(i), q.row(j)) {
		case 1:
			r.push(p.coefs[i], p.row(i))
			i++
		case -1:
			r.push(q.coefs[j], q.row(j))
			j++
		default:
			r.push(new(big.Int).Add(p.coefs[i], q.coefs[j]), p.row(i))
			i, j = i+1, j+1
		}
	}
	r.coefs = append(append(r.coefs, p.coefs[i:]...), q.coefs[j:]...)
	r.exps = append(append(r.exps, p.exps[i*len(r.vars):]...), q.exps[j*len(r.vars):]...)
	return r.tidy()
}

// Sub returns p - q.
func (p Poly) Sub(q Poly) Poly { return p.Add(q.Neg()) }

// Mul returns p q. A large dense product costs one multiplication of integers.
func (p Poly) Mul(q Poly) Poly {
	switch {
	case p.IsZero() || q.IsZero():
		return Poly{}
	case p.isConst():
		return q.scale(p.lead())
	case q.isConst():
		return p.scale(q.lead())
	}
	p, q = align(p, q)
	checkExponents(p, q)
	switch {
	case p.Len() == 1:
		return q.shift(p.exps).scale(p.lead())
	case q.Len() == 1:
		return p.shift(q.exps).scale(q.lead())
	}
	b := make(box, len(p.vars))
	for v := range b {
		b[v] = min(p.degree(v)+q.degree(v), math.MaxInt-1) + 1 // so long a side is never used
	}
	// Kronecker substitution pays for every monomial of the box, and the heap for every pair of terms.
	if b.volume() > 2*float64(p.Len())*float64(q.Len()) {
		return mulSparse(p, q)
	}
	x := b.flatten(p)
	y := x
	if !p.Equal(q) {
		y = b.flatten(q)
	}
	return b.unflatten(x.Mul(y), p.vars)
}

// checkExponents panics if the product of aligned polynomials would overflow. An exponent
// that wrapped around would give a wrong polynomial, and no sign of it.
func checkExponents(p, q Poly) {
	if p.HighestPower() < math.MaxInt-q.HighestPower() {
		return
	}
	for v := range p.vars {
		if p.degree(v) > math.MaxInt-q.degree(v) {
			panic(ErrOverflow)
		}
	}
}

// shift multiplies by the monomial with the given exponents.
func (p Poly) shift(row []int) Poly {
	exps := make([]int, len(p.exps))
	for i, e := range p.exps {
		exps[i] = e + row[i%len(row)]
	}
	return Poly{p.vars, p.coefs, exps}
}

// scale multiplies by a nonzero c.
func (p Poly) scale(c *big.Int) Poly { return p.with(dense.Poly(p.coefs).Scale(c)) }

// shrink divides by c, which divides every coefficient.
func (p Poly) shrink(c *big.Int) Poly { return p.with(dense.Poly(p.coefs).Shrink(c)) }

// Pow returns p^n, with 0^0 = 1. A negative power is a polynomial only if p is
// 1 or -1. For any other p the result is 0, which no negative power can be.
func (p Poly) Pow(n int) Poly {
	if n < 0 && !p.isOne() && !p.Neg().isOne() {
		return Poly{}
	}
	return p.pow(magnitude(n))
}

func magnitude(n int) uint {
	if n < 0 {
		return -uint(n)
	}
	return uint(n)
}

func (p Poly) pow(n uint) Poly {
	switch {
	case n == 0:
		return one
	case p.isConst():
		return constant(kernel.Pow(p.lead(), uint64(n)))
	}
	r := p
	for i := bits.Len(n) - 2; i >= 0; i-- {
		r = r.Mul(r)
		if n>>i&1 == 1 {
			r = r.Mul(p)
		}
	}
	return r
}

// Quo returns p / d if d is not zero and divides p over the integers.
func (p Poly) Quo(d Poly) (Poly, bool) {
	switch {
	case d.IsZero():
		return Poly{}, false
	case p.IsZero() || d.isOne():
		return p, true
	}
	return quoSparse(align(p, d))
}

// cancel divides p by a known divisor.
func (p Poly) cancel(d Poly) Poly {
	if d.isConst() {
		return p.shrink(d.lead())
	}
	q, ok := p.Quo(d)
	if !ok {
		panic("poly: internal error: a divisor does not divide")
	}
	return q
}

// deriv returns the partial derivative by a variable of p.
func (p Poly) deriv(name string) Poly {
	v := slices.Index(p.vars, name)
	if v < 0 {
		return Poly{}
	}
	r := room(p.vars, p.Len())
	for i, c := range p.coefs {
		if e := p.row(i)[v]; e > 0 {
			r.push(new(big.Int).Mul(c, big.NewInt(int64(e))), p.row(i))
			r.row(r.Len() - 1)[v]--
		}
	}
	return r.tidy()
}

// subst returns p with v in place of name.
func (p Poly) subst(name string, v Poly) Poly { return p.homogeneous(name, v, one) }

// homogeneous returns den^d p(num/den), where d is the degree of p in name.
func (p Poly) homogeneous(name string, num, den Poly) Poly {
	if p.IsZero() {
		return p
	}
	ss := p.strata(name)
	return horner(ss, num, den).Mul(num.Pow(ss[len(ss)-1].exp))
}

// horner sums coef num^(exp-low) den^(high-exp) over strata whose exponents run
// from high to low. Halving the list keeps the products balanced.
func horner(ss []stratum, num, den Poly) Poly {
	if len(ss) == 1 {
		return ss[0].coef
	}
	last := len(ss) - 1
	mid := last
	if last > 16 {
		mid /= 2
	}
	upper := horner(ss[:mid], num, den).Mul(num.Pow(ss[mid-1].exp - ss[last].exp))
	lower := horner(ss[mid:], num, den).Mul(den.Pow(ss[0].exp - ss[mid].exp))
	return upper.Add(lower)
}
