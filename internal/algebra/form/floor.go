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
	part, err := s.ofFractionalPart(f, func(x *big.Rat) (Scalar, error) { return Of(poly.FromRat(x)), nil })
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
	if err := s.signWithin(f.Sub(whole), zero|positive, NonNegative); err != nil {
		return nil, err
	}
	return whole, s.signWithin(whole.Add(Const(one)).Sub(f), positive, Positive)
}

// isAdvice reports whether err tells the caller how to try again.
func isAdvice(err error) bool {
	_, later := errors.AsType[*ZeroError](err)
	_, byClass := errors.AsType[*PeriodError](err)
	return later || byClass
}

// guessFloor returns a form with integer values: the whole terms that lead f, and the
// floor of the rest at one point of the scope.
func (s *Scope) guessFloor(f *Form) (*Form, bool) {
	const mostTerms, late = 16, 12
	var whole Sum
	for range mostTerms {
		lead, err := s.Domain.scratch(s.From).Leading(f.Sub(Whole(whole)))
		if err != nil || lead.Deg < 0 || !s.isWholeSum(lead.Form().num) {
			break
		}
		whole = whole.Add(lead.Form().num)
	}
	rest, err := f.Sub(Whole(whole)).At(max(s.From, 0) + late)
	isOpaquePower := func(name string) bool { return isOpaque(name) && varies(name) }
	if err != nil || slices.ContainsFunc(rest.Vars(), isOpaquePower) {
		return nil, false
	}
	point := s.Domain
	for _, r := range s.Domain {
		v := End{At: r.Hull().Inside()}
		if !r.IsReal() {
			v = End{At: new(big.Rat).Sub(v.At, fractionalPart(v.At))}
		}
		point = point.Meet(RealRange(r.Name, v, v))
	}
	n, ok := point.floorOf(rest)
	return Whole(whole.Add(constant(n))), ok
}

// floorOf finds the floor of c by doubling, then bisection.
func (d Domain) floorOf(c Scalar) (Scalar, bool) {
	const mostBits = 1 << 11
	isBelow := func(n Scalar) bool { return d.scalarSigns(c.Sub(n)) == negative }
	if d.scalarSigns(c).mixed() {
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
