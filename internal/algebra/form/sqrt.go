package form

// A square root is the principal one, which is imaginary for a negative radicand. The
// root of a product is the product of the roots if at most one factor can be negative.

import (
	"cmp"
	"context"

	"github.com/exact/exact/poly"
)

// Sqrt returns the principal square root of f.
func (s *Scope) Sqrt(f *Form) (_ *Form, err error) {
	defer Catch(&err)
	c, isConstant := f.Constant()
	switch {
	case f.IsZero():
		return Whole(nil), nil
	case isConstant && c.surds == nil:
		return s.sqrtOfFraction(c.rat)
	case isConstant && len(c.Parts()) == 2 && len(c.Vars()) == 0:
		return s.denested(c)
	}
	return s.sqrtOfSquare(f)
}

func (s *Scope) sqrtOfFraction(f poly.Frac) (*Form, error) {
	isNegative, atoms, err := s.atomize(f)
	if err != nil {
		return nil, err
	}
	// All that may be negative stays under one root: √-1 √-1 is not √1.
	outside, inside := one, one
	if isNegative {
		inside = Int(-1)
	}
	for _, a := range atoms {
		atom := Of(a.atom)
		switch {
		case !s.inquire().scalarSigns(atom).Has(-1):
			s.record(NonNegative, Const(atom))
			outside = outside.Mul(root(a.atom).Pow(a.exp))
		case a.exp > 0:
			inside = inside.Mul(atom.Pow(a.exp))
		default: // a radicand has no denominator
			return s.Pow(Const(Of(f)), Const(half))
		}
	}
	if !inside.IsOne() {
		outside = outside.Mul(root(inside.rat))
	}
	return Const(outside), s.DefinedScalar(Of(f))
}

// denested returns √(a ± √b) as √((a + d)/2) ± √((a - d)/2), if d = √(a^2 - b) is rational.
func (s *Scope) denested(c Scalar) (*Form, error) {
	a, rootOfB := Of(c.rat), c.Sub(Of(c.rat))
	d, err := Root(s.ctx, a.Mul(a).Sub(rootOfB.Mul(rootOfB)).rat)
	larger, errLarger := Root(s.ctx, a.Add(d).Mul(half).rat)
	smaller, errSmaller := Root(s.ctx, a.Sub(d).Mul(half).rat)
	if err := cmp.Or(err, errLarger, errSmaller); err != nil {
		return nil, err
	}
	// Nothing rests on the formula: a positive number with the right square is the root.
	for _, x := range []Scalar{larger.Add(smaller), larger.Sub(smaller)} {
		if x.Mul(x).Equal(c) && s.inquire().scalarSigns(x) == positive {
			return Const(x), nil
		}
	}
	return s.Pow(Const(c), Const(half)) // which says why not
}

// sqrtOfSquare returns the root of u h^2, for a single term u and a real h, as |h| √u.
func (s *Scope) sqrtOfSquare(f *Form) (*Form, error) {
	unit, factors, err := f.num.Factorize(s.ctx)
	if err != nil {
		return nil, err
	}
	for _, d := range f.den {
		factors = append(factors, Factor{d.Sum, -d.Exp, d.id})
	}
	h := Const(one)
	for _, d := range factors {
		if d.Exp%2 != 0 {
			return s.Pow(f, Const(half)) // which says why not
		}
		h = h.Mul(d.Sum.Power(d.Exp / 2))
	}
	u, err := s.Pow(Whole(unit), Const(half))
	if err != nil {
		return nil, err
	}
	abs, err := s.Abs(h)
	if err != nil {
		return nil, err
	}
	return abs.Mul(u), nil
}

// Root returns a square root of f: the one that is a product of roots of atoms.
func Root(ctx context.Context, f poly.Frac) (s Scalar, err error) {
	defer Catch(&err)
	if f.IsZero() {
		return Scalar{}, nil
	}
	isNegative, atoms, err := atomize(ctx, f)
	s = one
	if isNegative {
		s = root(minusOne)
	}
	for _, a := range atoms {
		s = s.Mul(root(a.atom).Pow(a.exp))
	}
	return s, err
}
