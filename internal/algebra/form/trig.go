package form

// The cosine of a rational multiple of π is a scalar for multiples of π/12 and π/5.

import (
	"math/big"

	"github.com/exact/exact/poly"
)

// Cos returns the cosine of an angle that is a rational multiple of π.
func (s *Scope) Cos(angle *Form) (_ *Form, err error) {
	defer Catch(&err)
	turns := angle.scale(Pi().Add(Pi()).inverse())
	cos, err := s.ofFractionalPart(turns, cosOfTurn)
	if err != nil && !isAdvice(err) {
		return nil, notClosed("cos and sin have a closed form only at multiples of pi/12 or pi/5, not at %s",
			angle.Text(s.Index))
	}
	return cos, err
}

// Sin returns the sine of an angle that is a rational multiple of π.
func (s *Scope) Sin(angle *Form) (_ *Form, err error) {
	defer Catch(&err)
	return s.Cos(angle.Sub(Const(Pi().Mul(half))))
}

// cosOfTurn returns cos(2π x).
func cosOfTurn(x *big.Rat) (Scalar, error) {
	degrees := new(big.Rat).Mul(fractionalPart(x), big.NewRat(360, 1))
	if degrees.IsInt() {
		if cos, ok := cosOfDegrees(degrees.Num().Int64()); ok {
			return cos, nil
		}
	}
	return Scalar{}, ErrNotClosed
}

func cosOfDegrees(n int64) (Scalar, bool) {
	sqrt := func(n int64) Scalar { return root(poly.Int(n)) }
	quarter := half.Mul(half)
	switch {
	case n > 180:
		return cosOfDegrees(360 - n)
	case n > 90:
		cos, ok := cosOfDegrees(180 - n)
		return cos.Neg(), ok
	}
	switch n {
	case 0:
		return one, true
	case 15:
		return sqrt(3).Add(one).Mul(sqrt(2)).Mul(quarter), true
	case 30:
		return sqrt(3).Mul(half), true
	case 36:
		return sqrt(5).Add(one).Mul(quarter), true
	case 45:
		return sqrt(2).Mul(half), true
	case 60:
		return half, true
	case 72:
		return sqrt(5).Sub(one).Mul(quarter), true
	case 75:
		return sqrt(3).Sub(one).Mul(sqrt(2)).Mul(quarter), true
	}
	return Scalar{}, n == 90
}
