package form

// The factorial of a g + b splits by residue class modulo a into products with linear
// terms, as (2g)! = 2^g g! · 1·3···(2g-1). What is left, b!, is a number or opaque.

import (
	"math/big"

	"github.com/exact/exact/poly"
)

// natural requires that f is one of 0, 1, 2, ...
func (s *Scope) natural(f *Form) error {
	if err := s.integer(f); err != nil {
		return err
	}
	return s.signWithin(f, zero|positive, NonNegative)
}

// Factorial returns f!.
func (s *Scope) Factorial(f *Form) (_ *Form, err error) {
	const steepest = 12
	defer Catch(&err)
	slope, offset, isAffine := f.Settled().num.affine()
	a, smallSlope := smallInt(slope)
	isLinear := f.den == nil && isAffine && integerValued(offset)
	isGentle := smallSlope && 0 <= a && a <= steepest
	if !isLinear || !isGentle {
		return nil, notClosed("the factorial of %s has no normal form", f.Text(s.Index))
	}
	if err := s.natural(f); err != nil {
		return nil, err
	}
	if a == 0 {
		value, err := s.constantFactorial(offset)
		return Const(value), err
	}
	// Whole steps of the generation are taken out of the offset, to leave a shift.
	steps := floorOfConstantTerm(Of(offset).Over(Of(slope)).rat)
	shift, smallShift := smallInt(steps)
	refuseIf(!smallShift)
	offset = offset.Sub(steps.Mul(slope))
	if err := s.natural(Const(Of(offset))); err != nil {
		return nil, err
	}
	start, err := s.constantFactorial(offset)
	if err != nil {
		return nil, err
	}
	result := Const(start)
	for j := range int64(a) {
		class, err := s.risingProduct(slope, offset.Sub(poly.Int(j)))
		if err != nil {
			return nil, err
		}
		result = result.Mul(class)
	}
	result = result.Shift(shift)
	return result, s.Defined(result)
}

// risingProduct returns the product of a k + b for k = 1..g, for every g >= 0.
func (s *Scope) risingProduct(a, b poly.Frac) (*Form, error) {
	p, err := s.Product(Monomial(Of(a), 1, one).Add(constant(Of(b))), 1)
	if err != nil {
		return nil, err
	}
	empty, ok := p.value(p.Offset)
	if !ok {
		return nil, notClosed("a product has a factor that is zero")
	}
	content := Of(a).Over(p.Term[0].Coef)
	return Whole(Sum{towerTerm(empty.inverse(), 0, content, Tower{p.Power(1)})}), nil
}

// constantFactorial returns n! for an n known to be natural.
func (s *Scope) constantFactorial(n poly.Frac) (Scalar, error) {
	const largest, furthest = 1 << 19, 64
	c, small := smallInt(floorOfConstantTerm(n))
	if n.IsRat() {
		refuseIf(!small || c > largest)
		return Of(poly.FromInt(new(big.Int).MulRange(1, int64(c)))), nil
	}
	// (m + 2)! is written with m!, or else with the earliest (m + k)! that is defined.
	factors := one
	if small && max(c, -c) <= furthest {
		for ; c > 0 && !s.inquire().scalarSigns(Of(n).Sub(one)).Has(-1); c-- {
			factors, n = factors.Mul(Of(n)), n.Sub(one.rat)
		}
		for ; c < 0; c++ {
			n = n.Add(one.rat)
			factors = factors.Over(Of(n))
		}
	}
	value := factors.Mul(Of(Opaque{Kind: OpaqueFactorial, Atom: n}.variable()))
	return value, s.DefinedScalar(value)
}

// Binomial returns n (n-1) ... (n-k+1) / k! for a whole k, which is 0 if k < 0.
func (s *Scope) Binomial(n, k *Form) (_ *Form, err error) {
	defer Catch(&err)
	if c, isConstant := k.Constant(); isConstant && c.IsRat() {
		count, whole := smallInt(c.rat)
		if whole && count <= MaxTerms {
			return s.fallingQuotient(n, count)
		}
	}
	if err := s.integer(k); err != nil {
		return nil, err
	}
	if err := s.natural(n); err != nil {
		return nil, err
	}
	// Outside Pascal's triangle there are zeros. If the scope ends up there, start there.
	for _, excess := range []*Form{k.Neg(), k.Sub(n)} {
		err := s.attempt(func() error { return s.signWithin(excess, positive, Positive) })
		if err == nil || isAdvice(err) {
			return Whole(nil), err
		}
	}
	result, err := s.Factorial(n)
	for _, part := range []*Form{k, n.Sub(k)} {
		if err == nil {
			result, err = s.overFactorial(result, part)
		}
	}
	return result, err
}

// overFactorial returns f / n!.
func (s *Scope) overFactorial(f, n *Form) (*Form, error) {
	factorial, err := s.Factorial(n)
	if err != nil {
		return nil, err
	}
	inverse, err := s.Inv(factorial)
	if err != nil {
		return nil, err
	}
	return s.Mul(f, inverse)
}

// fallingQuotient returns the binomial coefficient as a polynomial in n.
func (s *Scope) fallingQuotient(n *Form, k int) (product *Form, err error) {
	if k < 0 {
		return Whole(nil), nil
	}
	product = Const(one)
	for j := int64(0); j < int64(k) && err == nil; j++ {
		product, err = s.Mul(product, n.Sub(Const(Int(j))).scale(Int(j+1).inverse()))
	}
	return product, err
}
