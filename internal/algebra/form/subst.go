package form

import (
	"slices"

	"github.com/exact/exact/poly"
)

// Subst returns f with a parameter replaced by a polynomial in the others, if
// that keeps its shape: no base or denominator vanishes, no root or power changes.
func (s *Scope) Subst(f *Form, name string, value poly.Frac) (*Form, bool) {
	result, err := s.subst(f, name, value)
	return result, err == nil
}

func (s *Scope) subst(f *Form, name string, value poly.Frac) (_ *Form, err error) {
	defer Catch(&err)
	ok := true
	subst := func(c Scalar) Scalar {
		parts := c.Parts()
		for i, p := range parts {
			coef, err := p.Coef.Subst(name, value)
			ok = ok && err == nil && !slices.ContainsFunc(p.Coef.Vars(), isOpaque) &&
				!slices.ContainsFunc(p.Radicands, func(r poly.Frac) bool { return !r.IsRat() })
			parts[i].Coef = coef
		}
		return collect(parts)
	}
	sums := []Sum{f.num, f.Denominator()}
	for i, sum := range sums {
		sums[i] = nil
		for _, t := range sum {
			coef, base := subst(t.Coef), subst(t.Base)
			if !ok || base.IsZero() || t.Tower != nil {
				return nil, ErrNotClosed
			}
			sums[i] = sums[i].Add(Monomial(coef, t.Deg, base))
		}
	}
	inverse, err := s.Inv(Whole(sums[1]))
	if err != nil {
		return nil, err
	}
	return Whole(sums[0]).Mul(inverse), nil
}
