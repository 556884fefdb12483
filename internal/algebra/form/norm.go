package form

// Division by a scalar clears its square roots one at a time, by conjugates. Each
// root doubles the number of parts, and the degree in the parameters, so Quo refuses
// a divisor with many.

import (
	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
)

// The most independent square roots in a divisor, without and with parameters.
const (
	mostRoots         = 7
	mostSymbolicRoots = 4
)

// FewRoots fails if dividing by the scalars, or by what is made of them, would take
// too long. Independent roots are no more than the radicands, nor than their products.
func FewRoots(scalars ...Scalar) error {
	surds := 0
	for _, s := range scalars {
		surds += len(s.surds)
	}
	if surds <= mostSymbolicRoots {
		return nil
	}
	radicands, products, most := map[poly.Key]bool{}, map[string]bool{}, mostRoots
	for _, s := range scalars {
		for _, p := range s.surds {
			products[Scalar{surds: []Part{{poly.Int(1), p.Radicands}}}.id()] = true
			for _, r := range p.Radicands {
				radicands[r.Key()] = true
			}
		}
		if s.surds != nil && len(s.Vars()) > 0 {
			most = mostSymbolicRoots
		}
	}
	if min(len(radicands), len(products)) > most {
		return notClosed("a divisor or a base has more than %d different square roots", most)
	}
	return nil
}

// Norm returns a multiple of s that is free of square roots, and the multiplier.
func (s Scalar) Norm() (norm poly.Frac, multiplier Scalar) {
	if err := FewRoots(s); err != nil {
		panic(refusal{err})
	}
	multiplier = one
	for r, ok := s.Radicand(); ok; r, ok = s.Radicand() {
		c := s.Conjugate(r)
		s, multiplier = s.Mul(c), multiplier.Mul(c)
	}
	return s.rat, multiplier
}

// Over returns s / t for a t that has an inverse, and is refused for any other.
func (s Scalar) Over(t Scalar) Scalar {
	q, err := s.Quo(t)
	if err != nil {
		panic(refusal{err})
	}
	return q
}

// Quo returns s / t. The errors are [rational.ErrDivisionByZero] and [ErrNotClosed].
func (s Scalar) Quo(t Scalar) (_ Scalar, err error) {
	defer Catch(&err)
	if t.surds == nil {
		inverse, err := one.rat.Quo(t.rat)
		return s.Mul(Of(inverse)), err
	}
	norm, multiplier := t.Norm()
	inverse, err := poly.Int(1).Quo(norm)
	if err != nil {
		return Scalar{}, t.noInverse()
	}
	return s.Mul(multiplier).Mul(Of(inverse)), nil
}

// noInverse explains why the norm of s is zero. If s itself is not, its radicands
// are related in a way that their atoms do not show, and s may have any value.
func (s Scalar) noInverse() error {
	if s.IsZero() {
		return rational.ErrDivisionByZero
	}
	return notClosed("cannot tell whether a sum of square roots is zero")
}

// nonzeroNorm returns the norm of s, and fails if that is zero or out of reach.
func (s Scalar) nonzeroNorm() (norm poly.Frac, err error) {
	defer Catch(&err)
	norm, _ = s.Norm()
	if norm.IsZero() {
		return norm, s.noInverse()
	}
	return norm, nil
}

// Invertible reports whether each coefficient and base of f has a formal inverse.
func (f *Form) Invertible() bool { return f.invertible() == nil }

// invertible fails if a coefficient or a base of f has no formal inverse.
func (f *Form) invertible() error {
	for _, c := range f.Scalars() {
		if _, err := c.nonzeroNorm(); err != nil {
			return err
		}
	}
	return nil
}

// inverse returns 1/s for a coefficient or a base, which is never zero.
func (s Scalar) inverse() Scalar { return one.Over(s) }
