// Package roots finds and compares the real roots of polynomials in one variable,
// exactly.
//
// Sturm's chain of p is p, p', and then each remainder of Euclid's algorithm with
// its sign changed. As x moves to the right, the values of the chain at x lose one
// change of sign at each root of p, and nowhere else. So the roots between two
// points can be counted, and bisection puts each in an interval of its own.
package roots

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/dense"
	"github.com/exact/exact/poly"
)

// mostBits bounds the coefficients of a chain, which are determinants about
// degree times as long as those of the polynomial.
const mostBits = 6000

// Of returns the distinct real roots of p in increasing order. It fails unless p is
// a nonzero polynomial in at most one variable, of a size that can be handled.
func Of(p poly.Poly) ([]Number, bool) {
	vars := p.Vars()
	if len(vars) != 1 {
		return nil, len(vars) == 0 && !p.IsZero()
	}
	degree := p.Degree(vars[0])
	if degree > mostBits || degree > 1 && degree*(coefficients(p).Height()+degree) > mostBits {
		return nil, false
	}
	_, factors, err := p.Factor(context.Background()) // quick, at this size
	var all []Number
	for _, f := range factors {
		all = append(all, simpleRoots(f.Poly)...)
	}
	slices.SortFunc(all, Number.Cmp)
	return all, err == nil
}

// simpleRoots returns the roots of a polynomial without repeated factors.
func simpleRoots(p poly.Poly) []Number {
	c := coefficients(p)
	if c.Degree() == 1 {
		return []Number{Rat(new(big.Rat).SetFrac(new(big.Int).Neg(c[0]), c[1]))}
	}
	bound := rootBound(c)
	return sturm(c).isolate(p, new(big.Rat).Neg(bound), bound)
}

// rootBound returns a power of 2 that exceeds every root in size (Fujiwara). If the
// coefficient k places below the leading one is at most r^k in size, then at |x| >= 2r
// the lower terms are at most 1/2, 1/4, ... of the first, and cannot cancel it.
func rootBound(c dense.Poly) *big.Rat {
	log := 0 // of r
	for k := 1; k <= c.Degree(); k++ {
		log = max(log, (c[c.Degree()-k].BitLen()+k-1)/k)
	}
	return new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(log+1)))
}

// coefficients lists those of a polynomial in one variable, lowest first.
func coefficients(p poly.Poly) dense.Poly {
	if n, isConstant := p.Int(); isConstant {
		return dense.Poly{n}.Trim()
	}
	c := dense.Zeros(p.Degree(p.Vars()[0]) + 1)
	for _, t := range p.Terms() {
		c[t.Exps[0]] = t.Coef
	}
	return c
}

// chain is a Sturm chain, each member up to a positive factor.
type chain []dense.Poly

func sturm(p dense.Poly) chain {
	var c chain
	for next := p.Deriv(); len(next) > 0; {
		c = append(c, p)
		p, next = next, remainder(p, next).Neg()
	}
	return append(c, p)
}

// remainder returns a positive multiple of the remainder of p by d.
func remainder(p, d dense.Poly) dense.Poly {
	if d.Lead().Sign() < 0 {
		d = d.Neg() // so that each step scales p by a positive number
	}
	for len(p) >= len(d) {
		aligned := append(dense.Zeros(len(p)-len(d)), d...)
		p = p.Scale(d.Lead()).Sub(aligned.Scale(p.Lead())).Trim()
	}
	if len(p) == 0 {
		return nil
	}
	return p.Shrink(p.Content(new(big.Int).Abs(p.Lead())))
}

// changes counts the changes of sign along the chain at x.
func (c chain) changes(x *big.Rat) int {
	count, previous := 0, 0
	for _, p := range c {
		sign := signAt(p, x)
		if sign*previous < 0 {
			count++
		}
		if sign != 0 {
			previous = sign
		}
	}
	return count
}

// isolate returns the roots of p between two points that are not roots.
func (c chain) isolate(p poly.Poly, low, high *big.Rat) []Number {
	switch c.changes(low) - c.changes(high) {
	case 0:
		return nil
	case 1:
		falling := c[0]
		if signAt(falling, low) < 0 {
			falling = falling.Neg()
		}
		return []Number{{p, low, high, falling}}
	}
	cut := middle(low, high)
	for signAt(c[0], cut) == 0 { // an end must not be a root
		cut = middle(low, cut)
	}
	return append(c.isolate(p, low, cut), c.isolate(p, cut, high)...)
}

func middle(a, b *big.Rat) *big.Rat {
	sum := new(big.Rat).Add(a, b)
	return sum.Quo(sum, big.NewRat(2, 1))
}

// SignAt returns the sign at x of a polynomial in at most one variable.
func SignAt(p poly.Poly, x *big.Rat) int { return signAt(coefficients(p), x) }

// signAt is Horner's rule with the denominator of x, which is positive, cleared.
func signAt(p dense.Poly, x *big.Rat) int {
	value, scale, term := new(big.Int), big.NewInt(1), new(big.Int)
	for _, c := range slices.Backward(p) {
		value.Mul(value, x.Num())
		value.Add(value, term.Mul(c, scale))
		scale.Mul(scale, x.Denom())
	}
	return value.Sign()
}
