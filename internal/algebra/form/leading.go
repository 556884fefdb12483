package form

import (
	"cmp"
	"errors"
	"slices"

	"github.com/exact/exact/poly"
)

// Lead is the leading behaviour of a sequence: the ratio of the sequence to
// Unit g^Deg tends to 1. Unit is a single term without a power of g.
type Lead struct {
	Unit *Form
	Deg  int
}

// ErrOscillates marks a sum in which no one term outgrows the others.
var ErrOscillates = notClosed("several terms grow equally fast")

// Form returns the leading term.
func (l Lead) Form() *Form {
	if l.Deg >= 0 {
		return l.Unit.Mul(Whole(Monomial(one, l.Deg, one)))
	}
	index, _ := monic(Index().num, -l.Deg)
	return &Form{l.Unit.num, []Factor{index}}
}

// Mul returns the leading behaviour of a product.
func (l Lead) Mul(k Lead) Lead { return Lead{l.Unit.Mul(k.Unit), l.Deg + k.Deg} }

// Inv returns the leading behaviour of the inverse.
func (l Lead) Inv() Lead { return Lead{Whole(Sum{l.Unit.num[0].unit()}), -l.Deg} }

// Growth returns the leading term without its constant factor.
func (l Lead) Growth() *Form {
	t := l.Unit.Settled().num[0]
	varying := t.Tower.mapExps(func(e Sum) Sum {
		return slices.DeleteFunc(slices.Clone(e), func(t Term) bool { return t.Deg == 0 && t.key == flat.key })
	})
	return Whole(Sum{towerTerm(one, 0, t.Base, varying)})
}

// Leading returns the leading behaviour of a nonzero f.
func (s *Scope) Leading(f *Form) (Lead, error) {
	lead, err := s.leadingTerm(f.num.settled())
	for _, d := range f.den {
		below, failed := s.leadingTerm(d.Sum)
		if err != nil || failed != nil {
			return lead, errors.Join(err, failed)
		}
		for range d.Exp {
			lead = lead.Mul(below.Inv())
		}
	}
	return lead, err
}

// leadingTerm requires that the first term of sum outgrows all others.
func (s *Scope) leadingTerm(sum Sum) (Lead, error) {
	if len(sum) == 0 {
		return Lead{}, notClosed("zero has no leading term")
	}
	top := sum[0]
	for _, t := range sum[1:] {
		if t.key.tower != top.key.tower {
			return Lead{}, notClosed("cannot compare the growth of the terms of %s", Whole(sum).Text(s.Index))
		}
		above, errAbove := s.squaredModulus(top.Base)
		below, errBelow := s.squaredModulus(t.Base)
		if err := cmp.Or(errAbove, errBelow); err != nil {
			return Lead{}, err
		}
		gap := above.Sub(below)
		if gap.IsZero() && t.Deg >= top.Deg {
			return Lead{}, ErrOscillates
		}
		if !gap.IsZero() {
			if err := s.Positive(constant(gap)); err != nil {
				return Lead{}, err
			}
		}
	}
	return Lead{Whole(Sum{{top.Coef, 0, top.growth}}), top.Deg}, s.NonzeroScalar(top.Coef)
}

// squaredModulus returns |c|^2.
func (s *Scope) squaredModulus(c Scalar) (Scalar, error) {
	return c.Mul(c.Conjugate(poly.Int(-1))), s.realRoots(c)
}

// realRoots requires that all radicands in c but -1 are positive, so that changing
// the sign of √-1 gives its complex conjugate.
func (s *Scope) realRoots(c Scalar) error {
	for _, part := range c.Parts() {
		for _, r := range part.Radicands {
			if r.Equal(poly.Int(-1)) {
				continue
			}
			if err := s.Positive(constant(Of(r))); err != nil {
				return err
			}
		}
	}
	return nil
}

// Persists requires that l does not tend to zero.
func (s *Scope) Persists(l Lead) error {
	t := l.Unit.num[0]
	square, err := s.squaredModulus(t.Base)
	switch {
	case err != nil:
		return err
	case t.Tower != nil || square.IsOne() && l.Deg < 0:
		return notClosed("cannot show that %s stays away from zero", l.Form().Text(s.Index))
	case square.IsOne():
		return nil
	}
	return s.Positive(constant(square.Sub(one)))
}

// Every returns f at the generations a g + b, as a form in g.
func (s *Scope) Every(f *Form, a, b int) (*Form, error) {
	den := Whole(f.Denominator().Compose(a, b))
	if den.IsZero() {
		return nil, &ZeroError{G: b}
	}
	inverse, err := den.Reciprocal(s.ctx)
	if err != nil {
		return nil, err
	}
	return Whole(f.num.Compose(a, b)).Mul(inverse), nil
}
