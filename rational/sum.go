package rational

// Sums of powers, c₁b₁^n + c₂b₂^n + ..., with n left as a symbol.
//
// Such a sum is a polynomial in the powers p^n of the primes p, and a base is a
// monomial. Ordering the bases by size is a monomial order, so sums can be
// multiplied and divided like polynomials, and no base is ever factored.

import (
	"math/big"
	"slices"

	"github.com/exact/exact/internal/arith/kernel"
)

// A Term is Coef·Base^n.
type Term struct{ Coef, Base *big.Rat }

func (t Term) mul(u Term) Term { return Term{Mul(t.Coef, u.Coef), Mul(t.Base, u.Base)} }
func (t Term) neg() Term       { return Term{new(big.Rat).Neg(t.Coef), t.Base} }
func (t Term) inverse() Term   { return Term{new(big.Rat).Inv(t.Coef), new(big.Rat).Inv(t.Base)} }

// A sum has nonzero coefficients and positive bases, in falling order of base.
// It is integral if they are all integers, and primitive if, besides, neither
// the coefficients nor the bases have a common factor and the first coefficient
// is positive. Sums and their numbers are never modified.
type sum []Term

func unitSum() sum { return sum{{big.NewRat(1, 1), big.NewRat(1, 1)}} }

// collect makes a sum of terms with positive bases, reordering the slice.
func collect(terms []Term) sum {
	slices.SortFunc(terms, func(t, u Term) int { return u.Base.Cmp(t.Base) })
	var s sum
	for _, t := range terms {
		if last := len(s) - 1; last >= 0 && s[last].Base.Cmp(t.Base) == 0 {
			s[last].Coef = Add(s[last].Coef, t.Coef)
		} else {
			s = append(s, t)
		}
	}
	return slices.DeleteFunc(s, func(t Term) bool { return t.Coef.Sign() == 0 })
}

func (s sum) add(t sum) sum { return collect(slices.Concat(s, t)) }

func (s sum) scale(by Term) sum {
	z := make(sum, len(s))
	for i, t := range s {
		z[i] = t.mul(by)
	}
	return z
}

func (s sum) mul(t sum) sum {
	var terms []Term
	for _, u := range t {
		terms = append(terms, s.scale(u)...)
	}
	return collect(terms)
}

func (s sum) equal(t sum) bool {
	return slices.EqualFunc(s, t, func(a, b Term) bool { return a.Coef.Cmp(b.Coef) == 0 && a.Base.Cmp(b.Base) == 0 })
}

// primitive writes a sum that is not empty as a term times a primitive sum.
func (s sum) primitive() (Term, sum) {
	content := s[0]
	for _, t := range s {
		content = Term{commonMeasure(content.Coef, t.Coef), commonMeasure(content.Base, t.Base)}
	}
	if s[0].Coef.Sign() < 0 {
		content = content.neg()
	}
	return content, s.scale(content.inverse())
}

// commonMeasure returns the largest number of which x and y are whole multiples.
func commonMeasure(x, y *big.Rat) *big.Rat {
	return coprime(gcd(x.Num(), y.Num()), lcm(x.Denom(), y.Denom()))
}

// bits returns the length of the longest number in s.
func (s sum) bits() int {
	n := 0
	for _, t := range s {
		n = max(n, ratBits(t.Coef), ratBits(t.Base))
	}
	return n
}

func ratBits(x *big.Rat) int { return x.Num().BitLen() + x.Denom().BitLen() }

// mod returns an integral sum at n, modulo m.
func (s sum) mod(n, m *big.Int) *big.Int {
	z := new(big.Int)
	for _, t := range s {
		p := new(big.Int).Exp(t.Base.Num(), n, m)
		z.Add(z, p.Mul(p, kernel.Mod(t.Coef.Num(), m)))
	}
	return kernel.Mod(z, m)
}
