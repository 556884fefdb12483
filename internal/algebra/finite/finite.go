// Package finite is arithmetic and factoring for polynomials in one variable
// over a small prime field.
package finite

import (
	"math/big"
	"slices"
)

// Field is an odd prime below 2^20. Sums of up to 2^24 products then fit in a
// word, so inner loops need no reduction, as they would with package modular.
type Field uint64

// Poly lists reduced coefficients, lowest first. The last is not zero.
type Poly []uint64

// Degree returns the degree, which is -1 for zero.
func (a Poly) Degree() int { return len(a) - 1 }

// Trim drops leading zeros.
func (a Poly) Trim() Poly {
	for len(a) > 0 && a[len(a)-1] == 0 {
		a = a[:len(a)-1]
	}
	return a
}

// Power returns x^n in the field.
func (f Field) Power(x, n uint64) uint64 {
	p, r := uint64(f), uint64(1)
	for x %= p; n > 0; n >>= 1 {
		if n&1 == 1 {
			r = r * x % p
		}
		x = x * x % p
	}
	return r
}

func (f Field) inverseLead(a Poly) uint64 {
	if lead := a[len(a)-1]; lead != 1 {
		return f.Power(lead, uint64(f)-2)
	}
	return 1
}

// reduce takes remainders in place.
func (f Field) reduce(a Poly) Poly {
	for i := range a {
		a[i] %= uint64(f)
	}
	return a.Trim()
}

// addScaled adds c b to the start of a, without reducing.
func addScaled(a, b Poly, c uint64) {
	a = a[:len(b)]
	for i, x := range b {
		a[i] += c * x
	}
}

func (f Field) sub(a, b Poly) Poly {
	r := make(Poly, max(len(a), len(b)))
	copy(r, a)
	addScaled(r, b, uint64(f)-1)
	return f.reduce(r)
}

// Mul returns a b.
func (f Field) Mul(a, b Poly) Poly {
	r := make(Poly, len(a)+len(b))
	for i, c := range a {
		addScaled(r[i:], b, c)
	}
	return f.reduce(r)
}

// Monic divides a nonzero a by its leading coefficient.
func (f Field) Monic(a Poly) Poly { return f.Mul(Poly{f.inverseLead(a)}, a) }

func (f Field) quoRem(a, b Poly) (q, r Poly) {
	if len(a) < len(b) {
		return nil, a
	}
	p, inverse, n := uint64(f), f.inverseLead(b), b.Degree()
	r = slices.Clone(a)
	for i := len(a) - 1; i >= n; i-- {
		r[i] = r[i] % p * inverse % p
		addScaled(r[i-n:], b[:n], p-r[i])
	}
	return r[n:], f.reduce(r[:n:n])
}

func (f Field) quo(a, b Poly) Poly {
	q, _ := f.quoRem(a, b)
	return q
}

func (f Field) rem(a, b Poly) Poly {
	_, r := f.quoRem(a, b)
	return r
}

func (f Field) powMod(a Poly, n *big.Int, m Poly) Poly {
	r := Poly{1}
	for i := n.BitLen() - 1; i >= 0; i-- {
		r = f.rem(f.Mul(r, r), m)
		if n.Bit(i) == 1 {
			r = f.rem(f.Mul(r, a), m)
		}
	}
	return r
}

// GCD returns the monic greatest common divisor of a and b, not both zero.
func (f Field) GCD(a, b Poly) Poly {
	for len(b) > 0 {
		a, b = b, f.rem(a, b)
	}
	return f.Monic(a)
}

// Bezout returns s and t of least degree with s a + t b = 1, for coprime a and b.
func (f Field) Bezout(a, b Poly) (s, t Poly) {
	if len(b) == 0 {
		return Poly{f.inverseLead(a)}, nil
	}
	q, r := f.quoRem(a, b)
	u, v := f.Bezout(b, r)
	return v, f.sub(u, f.Mul(q, v))
}
