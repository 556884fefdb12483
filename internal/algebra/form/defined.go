package form

// A form may come from anywhere, a guess included. It has a value where its
// denominators and bases are not zero, its towers stand on positive atoms and have
// real exponents, and each of its opaque constants and products has a value.

import (
	"errors"
	"slices"

	"github.com/exact/exact/poly"
)

// Defined requires that f has a value throughout the scope.
func (s *Scope) Defined(f *Form) (err error) {
	defer Catch(&err)
	for _, sum := range f.sums() {
		if err := s.definedSum(sum); err != nil {
			return err
		}
	}
	for _, d := range f.den {
		if err := s.nonzeroFactor(d); err != nil {
			return err
		}
	}
	return nil
}

func (s *Scope) definedSum(sum Sum) error {
	for _, t := range sum {
		if err := errors.Join(s.DefinedScalar(t.Coef), s.NonzeroScalar(t.Base)); err != nil {
			return err
		}
		for _, p := range t.Tower {
			if err := s.definedPower(p); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *Scope) definedPower(p Power) error {
	if p.Product != nil {
		return s.definedProduct(p.Product)
	}
	atom := atomValue(p.Atom)
	return errors.Join(s.NonzeroScalar(atom), s.Positive(constant(atom)), s.definedSum(p.Exp), s.real(p.Exp))
}

// DefinedScalar requires that c has a value.
func (s *Scope) DefinedScalar(c Scalar) (err error) {
	if c.IsRat() || c.isQuadraticNumber() {
		return nil
	}
	defer Catch(&err)
	for _, p := range c.Parts() {
		if err := s.nonzeroPoly(p.Coef.Den()); err != nil {
			return err
		}
		s.record(Nonzero, Const(Of(p.Coef.Den().Frac())))
	}
	for _, name := range c.Vars() {
		o, ok := OpaqueNamed(name)
		if !ok {
			continue
		}
		if err := errors.Join(s.DefinedScalar(o.Argument()), s.definedOpaque(o)); err != nil {
			return err
		}
	}
	return nil
}

// NonzeroScalar requires that c is defined and not zero.
func (s *Scope) NonzeroScalar(c Scalar) (err error) {
	if c.IsRat() && !c.IsZero() {
		return nil
	}
	defer Catch(&err)
	// The norm is a multiple of c, and the denominator with which 1/c is written.
	norm, err := c.nonzeroNorm()
	if err != nil {
		return err
	}
	if err := s.DefinedScalar(c); err != nil {
		return err
	}
	if err := s.nonzeroPoly(norm.Num()); err != nil {
		return err
	}
	s.record(Nonzero, Const(c))
	return nil
}

// nonzeroPoly makes exceptions of the zeros of p, which is not the zero polynomial.
func (s *Scope) nonzeroPoly(p poly.Poly) error {
	if !s.inquire().polySigns(p).Has(0) {
		return nil
	}
	_, factors, err := p.Factor(s.ctx)
	for _, f := range factors {
		vars := f.Poly.Vars()
		switch {
		case !s.inquire().polySigns(f.Poly).Has(0):
		case slices.ContainsFunc(vars, isOpaque):
			if err := s.nonzeroOpaque(f.Poly); err != nil {
				return err
			}
		case s.Domain.HasReal(vars) || !hasNoIntegerRoot(f.Poly):
			// Whoever takes the exception up has to look for its zeros.
			refuseIf(slices.ContainsFunc(vars, func(name string) bool { return f.Poly.Degree(name) > MaxTerms }))
			s.Exceptions = s.Exceptions.With(f.Poly)
		}
	}
	return err
}

// nonzeroOpaque requires that a polynomial in opaque constants is not zero. They may
// be related in ways that it does not show, so nothing but its sign will do.
func (s *Scope) nonzeroOpaque(p poly.Poly) error {
	o, isBare := OpaqueNamed(p.String())
	switch {
	case isBare && o.Kind == OpaquePower: // a^e is zero only where a is
		return s.NonzeroScalar(o.Argument())
	case isBare && o.Kind == OpaqueLog: // ln a is zero only where a = 1
		return s.NonzeroScalar(o.Argument().Sub(one))
	case s.almostEverywhere(constant(Of(p.Frac())), func(q inquiry) bool { return !q.polySigns(p).Has(0) }):
		return nil
	}
	return notClosed("cannot tell whether %v is ever zero", p)
}

// real requires that the values of sum are real.
func (s *Scope) real(sum Sum) error {
	if err := s.realRoots(Whole(sum).Scalars()...); err != nil {
		return err
	}
	if sum.HasRoot(minusOne) {
		return notClosed("%s is not real", Whole(sum).Text(s.Index))
	}
	return nil
}

// realRoots requires that all radicands but -1 are positive, so that changing the
// sign of √-1 gives the complex conjugate.
func (s *Scope) realRoots(scalars ...Scalar) error {
	for _, c := range scalars {
		for _, part := range c.surds {
			for _, r := range part.Radicands {
				if r.Equal(minusOne) {
					continue
				}
				if err := s.Positive(constant(Of(r))); err != nil {
					return err
				}
			}
		}
	}
	return nil
}
