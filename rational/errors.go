package rational

import (
	"errors"
	"fmt"
	"strings"

	"github.com/exact/exact/internal/arith/interval"
)

var (
	// ErrDivisionByZero reports a zero divisor, or zero to a negative power.
	ErrDivisionByZero = errors.New("division by zero")

	// ErrIrrational reports a request for the exact form of a number that is
	// known only through a root or a logarithm.
	ErrIrrational = errors.New("the value is not known to be rational")

	// ErrUndefined reports operands outside the domain of a function, as in (-1)!.
	ErrUndefined = errors.New("undefined")

	errNil = errors.New("a number is nil")
)

// A LimitError reports work that was refused because of its size.
type LimitError struct {
	What  string // "the result would have"; a whole clause if Size is empty
	Size  string // "about 7.8e17 digits"; may be empty
	Limit int64  // the bound that was passed
	Flag  string // "--max-digits"; empty if no flag raises the limit
}

func (e *LimitError) Error() string {
	msg := fmt.Sprintf("%s; the limit is %d", strings.TrimSpace(e.What+" "+e.Size), e.Limit)
	if e.Flag == "" {
		return msg + " (no flag raises it)"
	}
	return msg + " (raise it with " + e.Flag + ")"
}

// tooManyDigits is the refusal of a result with about that many digits.
func tooManyDigits(digits float64, limit int64, flag string) *LimitError {
	size := interval.Roughly(digits) + " digits"
	return &LimitError{What: "the result would have", Size: size, Limit: limit, Flag: flag}
}
