// Package dense is arithmetic on coefficient vectors: polynomials in one
// variable over the integers. Sparse polynomials, power series and the
// factoring algorithms all multiply through it.
package dense

import (
	"math/big"

	"github.com/exact/exact/internal/arith/kernel"
)

// Poly lists coefficients, lowest first. None is nil and the last is not zero.
// No function changes a coefficient it is given, so results may share them.
type Poly []*big.Int

var zero = new(big.Int)

// Zeros returns n zero coefficients, to be replaced and never changed in place.
func Zeros(n int) Poly {
	p := make(Poly, n)
	for i := range p {
		p[i] = zero
	}
	return p
}

// Degree returns the degree, which is -1 for zero.
func (p Poly) Degree() int { return len(p) - 1 }

// Lead returns the leading coefficient of a nonzero p.
func (p Poly) Lead() *big.Int { return p[len(p)-1] }

// At returns the coefficient of x^k.
func (p Poly) At(k int) *big.Int {
	if k >= len(p) {
		return zero
	}
	return p[k]
}

// Trim drops leading zeros.
func (p Poly) Trim() Poly {
	for len(p) > 0 && p.Lead().Sign() == 0 {
		p = p[:len(p)-1]
	}
	return p
}

// Truncate returns p modulo x^n.
func (p Poly) Truncate(n int) Poly { return p[:min(n, len(p))].Trim() }

// Map applies f to every coefficient.
func (p Poly) Map(f func(*big.Int) *big.Int) Poly {
	r := make(Poly, len(p))
	for i, c := range p {
		r[i] = f(c)
	}
	return r.Trim()
}

// Add returns p + q.
func (p Poly) Add(q Poly) Poly { return p.zip(q, (*big.Int).Add) }

// Sub returns p - q.
func (p Poly) Sub(q Poly) Poly { return p.zip(q, (*big.Int).Sub) }

func (p Poly) zip(q Poly, op func(z, x, y *big.Int) *big.Int) Poly {
	r := make(Poly, max(len(p), len(q)))
	cells := make([]big.Int, len(r))
	for i := range r {
		r[i] = op(&cells[i], p.At(i), q.At(i))
	}
	return r.Trim()
}

// Neg returns -p.
func (p Poly) Neg() Poly { return Poly(nil).Sub(p) }

// Scale returns c p.
func (p Poly) Scale(c *big.Int) Poly {
	if IsOne(c) {
		return p
	}
	return p.Map(func(x *big.Int) *big.Int { return kernel.Mul(x, c) })
}

// Shrink returns p / c, where c divides every coefficient.
func (p Poly) Shrink(c *big.Int) Poly {
	if IsOne(c) {
		return p
	}
	return p.Map(func(x *big.Int) *big.Int {
		q, _ := kernel.QuoRem(x, c)
		return q
	})
}

// Content returns the greatest common divisor of g >= 0 and the coefficients.
func (p Poly) Content(g *big.Int) *big.Int {
	for _, c := range p {
		if IsOne(g) {
			break
		}
		g = gcd(g, c)
	}
	return g
}

// gcd returns the GCD of g >= 0 and c, on machine words when g is one.
func gcd(g, c *big.Int) *big.Int {
	if g.Sign() == 0 || !g.IsInt64() {
		return kernel.GCD(g, c)
	}
	a := g.Uint64()
	b := kernel.ModWord(c, a)
	if b == 0 {
		return g
	}
	for b != 0 {
		a, b = b, a%b
	}
	return new(big.Int).SetUint64(a)
}

// Primitive divides a nonzero p by its content and makes it lead positive.
func (p Poly) Primitive() Poly {
	if p.Lead().Sign() < 0 {
		p = p.Neg()
	}
	return p.Shrink(p.Content(zero))
}

// Deriv returns the derivative.
func (p Poly) Deriv() Poly {
	if len(p) == 0 {
		return nil
	}
	r := make(Poly, len(p)-1)
	for i := range r {
		r[i] = new(big.Int).Mul(p[i+1], big.NewInt(int64(i+1)))
	}
	return r
}

// Height returns the bit length of the largest coefficient.
func (p Poly) Height() int {
	h := 0
	for _, c := range p {
		h = max(h, c.BitLen())
	}
	return h
}

// Bits returns the total bit length of the coefficients.
func (p Poly) Bits() int {
	n := 0
	for _, c := range p {
		n += c.BitLen()
	}
	return n
}

// IsOne reports whether c is 1.
func IsOne(c *big.Int) bool { return c.Sign() > 0 && c.BitLen() == 1 }
