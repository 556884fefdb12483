package form

// A periodic sequence is an exponential polynomial whose bases are roots of unity:
// its discrete Fourier transform. Square roots suffice if the period divides 24.

import (
	"fmt"
	"math/big"
)

// fullTurn is the greatest order of a root of unity among the scalars.
const fullTurn = 24

// PeriodError says that the result has a closed form only on each residue class of
// the generation modulo Period.
type PeriodError struct{ Period int }

func (e *PeriodError) Error() string {
	return fmt.Sprintf("%v: the result has a part of period %d", ErrNotClosed, e.Period)
}

func (e *PeriodError) Unwrap() error { return ErrNotClosed }

// RootOfUnity returns exp(2πi k/24).
func RootOfUnity(k int) Scalar {
	cos, _ := cosOfTurn(big.NewRat(int64(k), fullTurn))
	sin, _ := cosOfTurn(big.NewRat(int64(k)-fullTurn/4, fullTurn))
	return cos.Add(sin.Mul(root(minusOne)))
}

// periodic returns the sequence that repeats the values, whose number divides 24. The
// first of them is at generation from.
func periodic(from int, values []Scalar) Sum {
	if every(values, values[0].Equal) {
		return constant(values[0])
	}
	var sum Sum
	for k := 0; k < fullTurn; k += fullTurn / len(values) {
		var total Scalar
		for i, v := range values {
			total = total.Add(v.Mul(RootOfUnity(-k * ((from + i) % fullTurn))))
		}
		sum = sum.Add(Monomial(total.Over(Int(int64(len(values)))), 0, RootOfUnity(k)))
	}
	return sum
}
