package form

// A rewrite that is valid only under a condition goes through [Scope.Require], or
// one of the methods behind it. These prove the condition, and record it.

import "slices"

// Property is what a condition asks of a form.
type Property int

// The properties that a step may need.
const (
	Nonzero     Property = iota // of a divisor, or the base of a power
	Positive                    // of what has a logarithm or a fractional power taken
	NonNegative                 // of the difference that decides abs, min or max
	Integer                     // of the exponent of a negative number
)

// Condition says that Of has a property at every generation from From on, and at
// every point of the domain that is no exception.
type Condition struct {
	Kind Property
	Of   *Form
	From int
}

// Require proves that f has a property throughout the scope, and records that.
func (s *Scope) Require(kind Property, f *Form) (err error) {
	defer Catch(&err)
	switch kind {
	case Nonzero:
		if c, isConstant := f.Constant(); isConstant {
			return s.NonzeroScalar(c)
		}
		_, err = s.Inv(f)
	case Positive:
		var bearer Sum
		bearer, err = s.inquire().signBearer(f)
		if err == nil {
			err = s.Positive(bearer)
		}
	case NonNegative:
		err = s.signWithin(f, zero|positive, NonNegative)
	case Integer:
		err = s.integer(f)
	}
	return err
}

// record notes a condition that has been proved, unless it is about a plain number.
func (s *Scope) record(kind Property, f *Form) {
	c, isConstant := f.num.Constant()
	if isConstant && c.IsRat() && f.den == nil {
		return
	}
	known := func(old Condition) bool { return old.Kind == kind && old.From == s.From && old.Of.same(f) }
	if !slices.ContainsFunc(s.Conditions, known) {
		s.Conditions = append(s.Conditions, Condition{kind, f, s.From})
	}
}

// same reports whether two forms are written alike.
func (f *Form) same(h *Form) bool {
	sameTerm := func(t, u Term) bool { return t.Deg == u.Deg && t.key == u.key && t.Coef.Equal(u.Coef) }
	sameFactor := func(d, e Factor) bool { return d.Exp == e.Exp && d.Same(e) }
	return slices.EqualFunc(f.num, h.num, sameTerm) && slices.EqualFunc(f.den, h.den, sameFactor)
}
