package program

import (
	"cmp"
	"fmt"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/rational"
)

// Limits bound the work of a computation.
type Limits struct {
	Digits int64 // of one exact result
	Order  int   // of a series
	Steps  int64 // generations of plain iteration
}

// The default limits.
const (
	DefaultDigits = 1_000_000_000
	DefaultOrder  = 10_000
	DefaultSteps  = 1_000_000
)

const (
	maxShift      = 10_000  // n in s[g+n], which is reached by recursion
	maxGeneration = 1 << 29 // n in s[n], and a first generation
	// maxDegree bounds a whole polynomial, unless the limit on the order is higher.
	// Only one that is nearly all zeros gets there within the limit on digits.
	maxDegree = 1_000_000
	// exponentDigits bounds a power inside an exponent.
	exponentDigits = 1_000_000
)

// OrDefault returns l with the defaults in its fields that are not positive.
func (l Limits) OrDefault() Limits {
	return Limits{
		cmp.Or(max(l.Digits, 0), DefaultDigits),
		cmp.Or(max(l.Order, 0), DefaultOrder),
		cmp.Or(max(l.Steps, 0), DefaultSteps),
	}
}

// degree returns the degree of s in the series variable.
func (p *Program) degree(s form.Scalar) float64 {
	f, _ := s.Frac()
	return float64(max(f.Num().Degree(p.Variable()), f.Den().Degree(p.Variable())))
}

// checkDegree refuses a whole polynomial with too many coefficients.
func (p *Program) checkDegree(degree float64) error {
	if limit := max(maxDegree, p.Limits.Order); degree > float64(limit) {
		return &rational.LimitError{
			What: "the polynomial would have", Size: fmt.Sprintf("degree %.15g", degree),
			Limit: int64(limit), Flag: "--max-order",
		}
	}
	return nil
}
