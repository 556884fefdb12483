package form

import (
	"context"

	"github.com/exact/exact/poly"
)

// IntegerPower returns base^exp, where exp is a polynomial with integer
// coefficients in variables that take integer values. As the exponent is whole,
// this is valid wherever base is defined and not zero, whatever its sign.
func IntegerPower(ctx context.Context, base, exp poly.Frac) (Scalar, error) {
	if base.IsZero() || !integerValued(exp) {
		return Scalar{}, notClosed("the exponent %v may not be a whole number", exp)
	}
	isNegative, atoms, err := atomize(ctx, base)
	if isNegative {
		atoms = append(atoms, atomPower{poly.Int(-1), 1})
	}
	product := one
	for _, a := range atoms {
		atom, e := a.unwrapped()
		factor, ok := symbolicPower(atom, e.Mul(exp))
		if !ok {
			return Scalar{}, ErrTooLarge
		}
		product = product.Mul(factor)
	}
	return product, err
}
