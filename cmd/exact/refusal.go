package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/exact/exact/internal/arith/interval"
	"github.com/exact/exact/rational"
)

// The ways round a result that is too large to write.
const (
	shorterForms = "Use --digits 20 for the leading digits, or --mod 1e9 for the last ones"
	seriesForms  = "Use a small --order, with --digits 20 for the leading digits or --mod 1e9 for the last ones"
)

// tooLarge is the refusal of an output with about that many digits.
func tooLarge(digits float64, limit int64) error {
	err := &rational.LimitError{
		What: "the output would have", Size: interval.Roughly(digits) + " digits",
		Limit: limit, Flag: "--max-digits",
	}
	return fmt.Errorf("%w\n%s", err, shorterForms)
}

func isLimit(err error) bool {
	_, ok := errors.AsType[*rational.LimitError](err)
	return ok
}

// advise adds a way round to the refusal of a large result, unless it has one.
func (n *notation) advise(err error, advice string) error {
	limit, ok := errors.AsType[*rational.LimitError](err)
	tooManyDigits := ok && strings.Contains(limit.Size+limit.What, "digits") && limit.Flag != ""
	if !tooManyDigits || n.modulus != nil || strings.Contains(err.Error(), shorterForms) {
		return err
	}
	return fmt.Errorf("%w\n%s", err, advice)
}
