package program

import (
	"errors"
	"fmt"

	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
)

var (
	// ErrPole marks a coefficient of a quotient that is no power series.
	ErrPole = poly.ErrPole

	// ErrUndefined marks operands outside the domain of a function, as in (-1)!.
	ErrUndefined = rational.ErrUndefined

	// ErrInapplicable says that a series is not of the shape that its expansion into
	// coefficients presumed. The series itself may be perfectly well defined.
	ErrInapplicable = errors.New("the coefficients of the series have no recurrences of their own: " +
		"a divisor, or the base of a root, starts with zero, or there is a pole")

	// ErrIrrational marks an operation that leaves the rational numbers.
	ErrIrrational = errors.New("a value is not a rational number")
)

// IsUndefined reports whether err shows that an expression has no value. Any
// other error only says that the value was not found.
func IsUndefined(err error) bool {
	return errors.Is(err, rational.ErrDivisionByZero) || errors.Is(err, ErrPole) || errors.Is(err, ErrUndefined)
}

func undefined(format string, args ...any) error {
	return fmt.Errorf("%s is %w", fmt.Sprintf(format, args...), ErrUndefined)
}

// failure returns what the error of the operation n means.
func (n *Node) failure(err error) error {
	if n.Presumes && IsUndefined(err) {
		return ErrInapplicable
	}
	return err
}

// GenerationError is a failure at one generation, such as a division by zero.
type GenerationError struct {
	Name  string // of the sequence, if any
	Index string
	G     int
	Err   error
}

func (e *GenerationError) Error() string {
	if e.Name == "" {
		return fmt.Sprintf("%v at %s = %d", e.Err, e.Index, e.G)
	}
	return fmt.Sprintf("%v in %s at %s = %d", e.Err, e.Name, e.Index, e.G)
}

func (e *GenerationError) Unwrap() error { return e.Err }
