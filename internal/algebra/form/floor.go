package form

// The floor of f is a closed form if the fractional part of f is periodic, as in
// floor(g^2/4), or if f stays between a whole form and the next, as g/(g + 1) does.

import (
	"errors"
	"math/big"
	"slices"

	"github.com/exact/exact/poly"
)

// Floor returns the greatest integer that does not exceed f.
func (s *Scope) Floor(f *Form) (_ *Form, err error) {
	defer Catch(&err)
	if c, isConstant := f.Constant(); isConstant && c.IsRat() {
		x, _ := c.Rat()
		return Const(Of(poly.FromInt(new(big.Int).Div(x.Num(), x.Denom())))), nil
	}
	part, err := s.ofFractionalPart(f, identity)
	if err == nil {
		return f.Sub(part), nil
	}
	if isAdvice(err) {
		return nil, err
	}
	whole, ok := s.guessFloor(f)
	if !ok {
		return nil, err
	}
	// The guess has integer values, so it is the floor if whole <= f < whole + 1.
	unproved := s.signWithin(f.Sub(whole), zero|positive, NonNegative)
	if unproved == nil {
		unproved = s.signWithin(whole.Add(Const(one)).Sub(f), positive, Positive)
	}
	// Splitting a range at each step of the floor would not end, unless it is bounded.
	split, bySplitting := errors.AsType[*SplitError](unproved)
	if bySplitting && slices.ContainsFunc(split.Parts, func(r Range) bool { return !r.Hull().bounded() }) {
		return nil, err
	}
	if unproved != nil {
		return nil, unproved
	}
	s.record(Integer, whole)
	return whole, nil
}

// isAdvice reports whether err tells the caller how to try again.
func isAdvice(err error) bool {
	_, later := errors.AsType[*ZeroError](err)
	_, byClass := errors.AsType[*PeriodError](err)
	return later || byClass
}

// guessFloor returns a form with integer values: the terms that lead f, made whole, and the
// floor of the rest at an even and at an odd generation, at one point of the domain.
func (s *Scope) guessFloor(f *Form) (*Form, bool) {
	const late = 12
	whole := s.wholeLead(f)
	rest, from := f.Sub(Whole(whole)), max(s.From, 0)+late
	floors := make([]Scalar, 4)
	for i := range floors {
		value, err := rest.At(from + []int{0, 1, late, late + 1}[i])
		isOpaquePower := func(name string) bool { return isOpaque(name) && varies(name) }
		if err != nil || slices.ContainsFunc(value.Vars(), isOpaquePower) {
			return nil, false
		}
		n, ok := s.inquire().in(s.Domain.somePoint()).floorOf(value)
		if !ok || i >= 2 && !n.Equal(floors[i-2]) { // then the rest has not settled
			return nil, false
		}
		floors[i] = n
		if _, isConstant := rest.Constant(); isConstant {
			return Whole(whole.Add(constant(n))), true
		}
	}
	return Whole(whole.Add(periodic(from, floors[:2]))), true
}

// wholeLead returns the leading terms of f for as long as they take integer values, if
// need be with their conjugates: φ^g/√5 gives the Fibonacci numbers.
func (s *Scope) wholeLead(f *Form) Sum {
	const mostTerms = 16
	var whole Sum
	for range mostTerms {
		side := s.inquire().scratch(s.From)
		lead, err := side.Leading(f.Sub(Whole(whole)))
		if err != nil || lead.Deg < 0 {
			break
		}
		term := lead.Form().num
		if r, irrational := term[0].Base.Radicand(); irrational && term[0].weight > 0 {
			term = term.Add(term.Conjugate(r))
		}
		if side.integer(Whole(term)) != nil {
			break
		}
		whole = whole.Add(term)
	}
	return whole
}

// somePoint returns a domain with a single point of d.
func (d Domain) somePoint() Domain {
	point := d
	for _, r := range d {
		v := End{At: r.Hull().Inside()}
		if !r.IsReal() {
			v.At = new(big.Rat).Sub(v.At, fractionalPart(v.At))
		}
		point = point.Meet(RealRange(r.Name, v, v))
	}
	return point
}

// floorOf finds the floor of c at a single point by doubling, then bisection.
func (q inquiry) floorOf(c Scalar) (Scalar, bool) {
	const mostBits = 1 << 11
	// Put the point in once, or each of the comparisons would do it again.
	for _, r := range q.Domain {
		if value, err := c.rat.Subst(r.Name, poly.FromRat(r.Hull().Low.At)); err == nil {
			c.rat = value
		}
	}
	isBelow := func(n Scalar) bool { return q.scalarSigns(c.Sub(n)) == negative }
	if q.scalarSigns(c).Mixed() {
		return c, false
	}
	step := one
	for !isBelow(step) || isBelow(step.Neg()) {
		step = step.Mul(step).Mul(Int(2))
		if step.Bits() > mostBits {
			return c, false
		}
	}
	// Always low <= c < low + 2 step.
	low := step.Neg()
	for ; step.rat.Den().Frac().IsOne(); step = step.Mul(half) {
		if !isBelow(low.Add(step)) {
			low = low.Add(step)
		}
	}
	return low, true
}

// Ceil returns the least integer that is not below f.
func (s *Scope) Ceil(f *Form) (*Form, error) {
	floor, err := s.Floor(f.Neg())
	if err != nil {
		return nil, err
	}
	return floor.Neg(), nil
}

// Mod returns a - b floor(a/b), which has the sign of b.
func (s *Scope) Mod(a, b *Form) (_ *Form, err error) {
	defer Catch(&err)
	inverse, err := s.Inv(b)
	if err != nil {
		return nil, err
	}
	times, err := s.Floor(a.Mul(inverse))
	if err != nil {
		return nil, err
	}
	return a.Sub(b.Mul(times)), nil
}
