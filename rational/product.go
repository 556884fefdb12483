package rational

// Products of powers whose exponents are themselves Values, such as the number
// of spanning trees 2^((3^g - 1)/2)·3^(...)·5^(...).
//
// The bases are kept pairwise coprime, so whatever can cancel does so in the
// exponents, where the numbers are still of a manageable size.

import (
	"errors"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/arith/kernel"
)

// A power is base^exp, for a positive integer base.
type power struct {
	base *big.Int
	exp  Value
}

// A product is rest times powers of pairwise coprime bases above 1.
type product struct {
	powers []power
	rest   Value
}

// Power returns base^exponent. The base must be positive. The exponent must be
// an integer, but may be negative and too large to write down.
func Power(base *big.Rat, exponent Value) Value {
	if base == nil || base.Sign() <= 0 {
		return failed(errors.New("the base of a power must be positive"))
	}
	if e := exponent.constant(); e != nil {
		return Of(base).Pow(exponent)
	}
	return newProduct(powersOf(new(big.Rat).Set(base), exponent), ofInt64(1))
}

func powersOf(base *big.Rat, exp Value) []power {
	return []power{{base.Num(), exp}, {base.Denom(), exp.Neg()}}
}

// split returns v as powers times a rest. The slice is the caller's own.
func (v Value) split() ([]power, Value) {
	switch n := v.root.(type) {
	case *product:
		return slices.Clone(n.powers), n.rest
	case *form:
		rest := &form{n.n, Term{n.scale.Coef, big.NewRat(1, 1)}, n.num, n.den}
		return powersOf(n.scale.Base, ofInt(n.n)), rest.value()
	}
	return nil, v
}

func newProduct(powers []power, rest Value) Value {
	var basis []power
	for _, p := range powers {
		basis = insertCoprime(basis, p)
	}
	basis = slices.DeleteFunc(basis, func(p power) bool { return p.exp.is(0) })
	if len(basis) == 0 {
		return rest
	}
	s, operands := rest.size, []Value{rest}
	for _, p := range basis {
		s, operands = s.times(size{num: log10(p.base)}.pow(p.exp)), append(operands, p.exp)
	}
	v := compound(&product{basis, rest}, s, operands...)
	if rest.is(0) && !v.doubtful {
		return rest
	}
	return v
}

// insertCoprime multiplies powers of pairwise coprime bases by one more. Where
// two bases share g, (g^i·a)^x·(g^j·b)^y becomes g^(ix+jy)·a^x·b^y.
func insertCoprime(basis []power, p power) []power {
	if isUnit(p.base) {
		return basis
	}
	for k, q := range basis {
		g := gcd(p.base, q.base)
		if isUnit(g) {
			continue
		}
		a, i := remove(p.base, g)
		b, j := remove(q.base, g)
		basis = slices.Delete(basis, k, k+1)
		basis = insertCoprime(basis, power{g, p.exp.Mul(ofInt64(i)).Add(q.exp.Mul(ofInt64(j)))})
		return insertCoprime(insertCoprime(basis, power{a, p.exp}), power{b, q.exp})
	}
	return append(basis, p)
}

// remove returns x/d^k and k, for the largest k that leaves an integer.
func remove(x, d *big.Int) (*big.Int, int64) {
	if !divides(d, x) {
		return x, 0
	}
	// Dividing by d², d⁴, ... takes log k steps. After d and the powers of d², at most one d is left.
	x, k := remove(quoExact(x, d), kernel.Mul(d, d))
	if divides(d, x) {
		return quoExact(x, d), 2*k + 2
	}
	return x, 2*k + 1
}
