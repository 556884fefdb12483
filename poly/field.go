package poly

// Arithmetic on fractions follows Henrici: since the operands are in lowest
// terms, only small GCDs are needed. In (a/b)(c/d), a can share a factor only
// with d, and c with b. In a/b + c/d, with g = gcd(b, d), the numerator
// a(d/g) + c(b/g) can share with the denominator only a factor of g.
// The same rules run on machine words and on polynomials.

import (
	"math/big"

	"github.com/exact/exact/rational"
)

// Neg returns -f.
func (f Frac) Neg() Frac {
	switch {
	case f.wide == nil:
		return Frac{n: -f.n, d1: f.d1}
	case f.IsRat():
		return number(new(big.Rat).Neg(f.rat()))
	}
	return reduced(f.Num().Neg(), f.Den())
}

// Add returns f + g.
func (f Frac) Add(g Frac) Frac {
	if f.wide == nil && g.wide == nil {
		if sum, ok := addWords(f.n, f.d1+1, g.n, g.d1+1); ok {
			return sum
		}
	}
	switch {
	case f.IsZero():
		return g
	case g.IsZero():
		return f
	case f.IsRat() && g.IsRat():
		return number(rational.Add(f.rat(), g.rat()))
	}
	common := GCD(f.Den(), g.Den())
	b, d := f.Den().cancel(common), g.Den().cancel(common)
	num, common := lowest(f.Num().Mul(d).Add(g.Num().Mul(b)), common)
	return reduced(num, b.Mul(d).Mul(common))
}

// Sub returns f - g.
func (f Frac) Sub(g Frac) Frac { return f.Add(g.Neg()) }

// Mul returns f g.
func (f Frac) Mul(g Frac) Frac {
	if f.wide == nil && g.wide == nil {
		if product, ok := mulWords(f.n, f.d1+1, g.n, g.d1+1); ok {
			return product
		}
	}
	switch {
	case f.IsZero() || g.IsOne():
		return f
	case g.IsZero() || f.IsOne():
		return g
	case f.IsRat() && g.IsRat():
		return number(rational.Mul(f.rat(), g.rat()))
	}
	a, d := lowest(f.Num(), g.Den())
	c, b := lowest(g.Num(), f.Den())
	return reduced(a.Mul(c), b.Mul(d))
}

// Quo returns f / d, or [rational.ErrDivisionByZero].
func (f Frac) Quo(d Frac) (Frac, error) {
	switch {
	case d.IsZero():
		return Frac{}, rational.ErrDivisionByZero
	case d.wide == nil:
		return f.Mul(Frac{n: int64(d.Sign()) * (d.d1 + 1), d1: abs(d.n) - 1}), nil
	}
	return f.Mul(reduced(d.Den(), d.Num())), nil
}

// Pow returns f^n, with 0^0 = 1. A negative power of 0 does not exist: the
// result is then 0, which no negative power can be.
func (f Frac) Pow(n int) Frac {
	if n < 0 {
		inverse, err := Int(1).Quo(f)
		if err != nil {
			return Frac{}
		}
		// Powers of coprime polynomials are coprime, so no GCD is needed.
		return reduced(inverse.Num().pow(magnitude(n)), inverse.Den().pow(magnitude(n)))
	}
	if f.wide != nil || n > 63 || n*bitLen(max(abs(f.n), f.d1+1)) > 63 {
		return reduced(f.Num().Pow(n), f.Den().Pow(n))
	}
	num, den := int64(1), int64(1)
	for range n {
		num, den = num*f.n, den*(f.d1+1)
	}
	return Frac{n: num, d1: den - 1}
}

// lowest divides a and b, not both zero, by their GCD.
func lowest(a, b Poly) (Poly, Poly) {
	g := GCD(a, b)
	return a.cancel(g), b.cancel(g)
}
