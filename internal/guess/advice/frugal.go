package advice

import (
	"context"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
)

// frugal is exact arithmetic that never asks for the sign of a long polynomial, which
// costs more than trying the parameter values blindly. It refuses its roots, logarithms
// and symbolic powers, and as a divisor takes it for suspect.
type frugal struct{ *program.Exact }

func (f frugal) Apply(ctx context.Context, n *program.Node, g int, a, b form.Scalar) (form.Scalar, error) {
	exponent, isPlainPower := b.Rat()
	isPlainPower = isPlainPower && n.Op == program.Pow && exponent.IsInt()
	var divisor form.Scalar
	switch {
	case n.Op == program.Div:
		divisor = b
	case isPlainPower && exponent.Sign() < 0:
		divisor = a
	case isPlainPower, n.Op == program.Given, n.Op.Requires() == program.Nothing:
	case isLong(a):
		return a, form.ErrTooLarge
	}
	if long, isPlain := divisor.Frac(); isPlain && isLong(divisor) {
		suspects := f.Exceptions
		*suspects = suspects.With(long.Num())
		f.Exceptions = nil // so that the division proves nothing
		defer func() { f.Exceptions = suspects }()
	}
	return f.Exact.Apply(ctx, n, g, a, b)
}

// isLong reports whether s has parameters, and either many digits or a high degree.
func isLong(s form.Scalar) bool {
	const mostBits, highestDegree = 400, 24
	for _, part := range s.Parts() {
		if part.Coef.HighestPower() > highestDegree {
			return true
		}
	}
	return s.Bits() > mostBits && len(s.Vars()) > 0
}
