package form

// A scalar does not depend on the generation. It is a rational function of the
// parameters with square roots adjoined: a sum of parts c √r1 √r2 ..., where the
// radicands r are atoms (see atom.go). The only relation used is √r √r = r, so
// an identity between scalars holds whichever root of each radicand is meant.

import (
	"math/big"
	"slices"
	"strings"

	"github.com/exact/exact/poly"
)

// Scalar is immutable. The zero value is 0.
type Scalar struct {
	rat   poly.Frac
	surds []Part // sorted by radicands; no zero coefficient
}

// Part is Coef times the square roots of the Radicands, which are sorted and distinct.
type Part struct {
	Coef      poly.Frac
	Radicands []poly.Frac
}

var (
	one      = Int(1)
	half     = Of(poly.FromRat(big.NewRat(1, 2)))
	minusOne = poly.Int(-1)
)

// Int returns the scalar n.
func Int(n int64) Scalar { return Scalar{rat: poly.Int(n)} }

// Of returns the scalar f.
func Of(f poly.Frac) Scalar { return Scalar{rat: f} }

func root(radicand poly.Frac) Scalar {
	return Scalar{surds: []Part{{poly.Int(1), []poly.Frac{radicand}}}}
}

// Scalar returns the value of one part of a scalar.
func (p Part) Scalar() Scalar { return collect([]Part{p}) }

// Frac returns s if it is free of square roots.
func (s Scalar) Frac() (poly.Frac, bool) { return s.rat, s.surds == nil }

// IsRat reports whether s is a rational number.
func (s Scalar) IsRat() bool { return s.surds == nil && s.rat.IsRat() }

// IsZero reports whether s is written as 0. See also [Scalar.Vanishes].
func (s Scalar) IsZero() bool { return s.surds == nil && s.rat.IsZero() }

// IsOne reports whether s is 1.
func (s Scalar) IsOne() bool { return s.surds == nil && s.rat.IsOne() }

// Equal reports whether s and t are the same.
func (s Scalar) Equal(t Scalar) bool {
	same := func(p, q Part) bool { return p.Coef.Equal(q.Coef) && compareParts(p, q) == 0 }
	return s.rat.Equal(t.rat) && slices.EqualFunc(s.surds, t.surds, same)
}

// Parts returns the nonzero parts whose sum is s.
func (s Scalar) Parts() []Part {
	if s.rat.IsZero() {
		return slices.Clone(s.surds)
	}
	return append([]Part{{Coef: s.rat}}, s.surds...)
}

// Bits measures the size of s.
func (s Scalar) Bits() int {
	bits := s.rat.Bits()
	for _, p := range s.surds {
		bits += p.Coef.Bits()
	}
	return bits
}

// Vars returns the parameters and opaque constants in s.
func (s Scalar) Vars() []string {
	var vars []string
	for _, p := range s.Parts() {
		vars = append(vars, p.Coef.Vars()...)
		for _, r := range p.Radicands {
			vars = append(vars, r.Vars()...)
		}
	}
	slices.Sort(vars)
	return slices.Compact(vars)
}

func compareFracs(a, b poly.Frac) int { return a.Key().Compare(b.Key()) }

func compareParts(a, b Part) int { return slices.CompareFunc(a.Radicands, b.Radicands, compareFracs) }

// collect adds up parts, which it reorders.
func collect(parts []Part) Scalar {
	slices.SortFunc(parts, compareParts)
	var s Scalar
	for i := 0; i < len(parts); {
		p := parts[i]
		for i++; i < len(parts) && compareParts(p, parts[i]) == 0; i++ {
			p.Coef = addFracs(p.Coef, parts[i].Coef)
		}
		if len(p.Radicands) == 0 {
			s.rat = p.Coef
		} else if !p.Coef.IsZero() {
			s.surds = append(s.surds, p)
		}
	}
	return s
}

func addFracs(f, g poly.Frac) poly.Frac {
	affordArithmetic(f, g, true)
	return bounded(f.Add(g))
}

func mulFracs(f, g poly.Frac) poly.Frac {
	affordArithmetic(f, g, false)
	return bounded(f.Mul(g))
}

// Add returns s + t.
func (s Scalar) Add(t Scalar) Scalar {
	if s.surds == nil && t.surds == nil {
		return Scalar{rat: addFracs(s.rat, t.rat)}
	}
	if pair, ok := inOneField(s, t); ok {
		return pair.sum()
	}
	return collect(append(s.Parts(), t.Parts()...))
}

// Neg returns -s.
func (s Scalar) Neg() Scalar {
	n := Scalar{rat: s.rat.Neg()}
	for _, p := range s.surds {
		n.surds = append(n.surds, Part{p.Coef.Neg(), p.Radicands})
	}
	return n
}

// Sub returns s - t.
func (s Scalar) Sub(t Scalar) Scalar { return s.Add(t.Neg()) }

// Mul returns s t.
func (s Scalar) Mul(t Scalar) Scalar {
	if s.surds == nil && t.surds == nil {
		return Scalar{rat: mulFracs(s.rat, t.rat)}
	}
	if pair, ok := inOneField(s, t); ok {
		return pair.product()
	}
	refuseIf(len(s.surds)*len(t.surds) > mostPairsOfParts)
	var parts []Part
	for _, p := range s.Parts() {
		for _, q := range t.Parts() {
			parts = append(parts, p.times(q))
		}
	}
	return collect(parts)
}

func (p Part) times(q Part) Part {
	product := Part{Coef: mulFracs(p.Coef, q.Coef), Radicands: slices.Clone(p.Radicands)}
	for _, r := range q.Radicands {
		if i, twice := slices.BinarySearchFunc(product.Radicands, r, compareFracs); twice {
			product.Coef = product.Coef.Mul(r)
			product.Radicands = slices.Delete(product.Radicands, i, i+1)
		} else {
			product.Radicands = slices.Insert(product.Radicands, i, r)
		}
	}
	return product
}

// Split writes s as a + b √r, with a and b free of √r.
func (s Scalar) Split(r poly.Frac) (a, b Scalar) {
	var without, with []Part
	for _, p := range s.Parts() {
		if i := slices.IndexFunc(p.Radicands, r.Equal); i >= 0 {
			with = append(with, Part{p.Coef, slices.Delete(slices.Clone(p.Radicands), i, i+1)})
		} else {
			without = append(without, p)
		}
	}
	return collect(without), collect(with)
}

// Radicand returns one of the radicands in s, if it has any.
func (s Scalar) Radicand() (poly.Frac, bool) {
	if s.surds == nil {
		return poly.Frac{}, false
	}
	return s.surds[0].Radicands[0], true
}

// Conjugate returns s with the sign of √r changed.
func (s Scalar) Conjugate(r poly.Frac) Scalar {
	conjugate := Scalar{s.rat, slices.Clone(s.surds)}
	for i, p := range s.surds {
		if slices.ContainsFunc(p.Radicands, r.Equal) {
			conjugate.surds[i].Coef = p.Coef.Neg()
		}
	}
	return conjugate
}

// Pow returns s^n. If n is negative, s must not be zero.
func (s Scalar) Pow(n int) Scalar {
	refuseIf((n > 1 || n < -1) && !powerFits(s, n, maxWork))
	return s.LargePow(n)
}

// LargePow is Pow for a caller that holds [Scalar.PowerBits] to a limit of its own.
func (s Scalar) LargePow(n int) Scalar {
	switch {
	case n == 1:
		return s
	case n < 0:
		return s.inverse().LargePow(-n)
	case s.surds == nil:
		checkExponent(float64(s.rat.HighestPower()) * float64(n))
		return Of(s.rat.Pow(n))
	}
	return power(s, one, n, Scalar.Mul)
}

// power returns x^n by repeated squaring.
func power[T any](x, unit T, n int, mul func(T, T) T) T {
	switch n {
	case 0:
		return unit
	case 1:
		return x
	}
	y := power(x, unit, n/2, mul)
	if n%2 == 0 {
		return mul(y, y)
	}
	return mul(mul(y, y), x)
}

// scalarKey is equal exactly when the scalars are.
type scalarKey struct {
	rat   poly.Key
	surds string
}

func (s Scalar) key() scalarKey {
	if s.surds == nil {
		return scalarKey{rat: s.rat.Key()}
	}
	var b strings.Builder
	for _, p := range s.surds {
		b.WriteString("+" + p.Coef.String())
		for _, r := range p.Radicands {
			b.WriteString("√" + r.String())
		}
		b.WriteByte(';')
	}
	return scalarKey{s.rat.Key(), b.String()}
}

// id is a cheap text that is equal exactly when the scalars are.
func (s Scalar) id() string { return s.rat.String() + s.key().surds }

// Rat returns s if it is a rational number.
func (s Scalar) Rat() (*big.Rat, bool) {
	if s.surds != nil {
		return nil, false
	}
	return s.rat.Rat()
}
