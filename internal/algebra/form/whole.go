package form

import (
	"slices"

	"github.com/exact/exact/poly"
)

// integer requires that f takes integer values.
func (s *Scope) integer(f *Form) error {
	parts, err := s.fractionalParts(f)
	if err != nil {
		return err
	}
	isConstant := parts.param == "" && len(parts.cycles[0]) == 1
	if !isConstant || parts.cycles[0][0].Sign() != 0 {
		return notClosed("%s is not a whole number", f.Text(s.Index))
	}
	s.record(Integer, f)
	return nil
}

// isWholeTerm reports whether t is plainly an integer throughout the scope.
func (s *Scope) isWholeTerm(t Term) bool {
	isWhole := func(c Scalar) bool { return c.surds == nil && s.inquire().isWhole(c.rat) }
	noInverse := s.From >= 0 || t.Base.IsOne()
	return isWhole(t.Coef) && isWhole(t.Base) && noInverse && every(t.Tower, s.isWholePower)
}

func (s *Scope) isWholePower(p Power) bool {
	if p.Product == nil {
		return s.inquire().isWhole(p.Atom) && s.isWholeSum(p.Exp) && !s.inquire().sumSigns(p.Exp, s.From).Has(-1)
	}
	// What is whole at the generations from 0 on is whole at each place of the product.
	hasWholeFactors := p.Product.First >= 0 && s.From >= 0 && s.isWholeSum(p.Product.Term)
	return hasWholeFactors && p.Exp[0].Coef.rat.Sign() > 0
}

func (s *Scope) isWholeSum(sum Sum) bool { return every(sum, s.isWholeTerm) }

// isWhole reports whether f is plainly an integer: a polynomial with integer
// coefficients in variables that are integers.
func (q inquiry) isWhole(f poly.Frac) bool {
	return f.Den().Frac().IsOne() && every(f.Vars(), q.isWholeVariable)
}

func (q inquiry) isWholeVariable(name string) bool {
	o, isOpaque := OpaqueNamed(name)
	switch {
	case !isOpaque:
		return q.Has(name) && !q.IsReal(name)
	case o.Kind != OpaquePower:
		return o.Kind == OpaqueFactorial
	}
	noInverse := o.Atom.Equal(minusOne) || !q.scalarSigns(Of(o.Exp)).Has(-1)
	return o.surd.surds == nil && q.isWhole(o.Atom) && q.isWhole(o.Exp) && noInverse
}

// every reports whether something holds of all the members of a list.
func every[T any](list []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(list, func(x T) bool { return !holds(x) })
}
