package main

import (
	"errors"
	"fmt"
	"iter"
	"math/big"
	"strings"

	"github.com/spf13/pflag"

	"github.com/exact/exact/rational"
)

const defaultMaxRows = 100_000

// generations is the value of -g: one generation, or a range with both ends.
type generations struct {
	first, last *big.Int // nil until set
	isRange     bool
	maxRows     int64
}

func (s *generations) declare(flags *pflag.FlagSet) {
	s.maxRows = defaultMaxRows
	flags.FuncP("generation", "g", "the generation `G`: 1000, 1_000_000, 1e6, 10^100, or a range 1..10", s.set)
	flags.FuncP("n", "n", "short for -g `G`", s.set)
	flags.Var(count[int64]{&s.maxRows}, "max-rows", "the most generations in a range")
}

func (s *generations) set(text string) (err error) {
	if s.first != nil {
		return errors.New("-g is given twice; write a range as 1..10")
	}
	first, last, isRange := strings.Cut(text, "..")
	if !isRange {
		last = first
	}
	s.first, err = parseInteger(first)
	if errors.Is(err, errLongInteger) {
		return err
	}
	if err != nil {
		return fmt.Errorf("%w, or a range such as 1..10", err)
	}
	s.last, err = parseInteger(last)
	if err != nil {
		return err
	}
	if s.first.Cmp(s.last) > 0 {
		return errors.New("the range ends before it starts")
	}
	s.isRange = isRange
	return nil
}

// rows returns the number of generations, refusing none and too many.
func (s *generations) rows() (int64, error) {
	if s.first == nil {
		return 0, errors.New("no generation is set: add -g N, or a range such as -g 1..10")
	}
	n := new(big.Int).Sub(s.last, s.first)
	n.Add(n, big.NewInt(1))
	if !n.IsInt64() || n.Int64() > s.maxRows {
		size := "over 9e18"
		if n.IsInt64() {
			size = n.String()
		}
		return 0, &rational.LimitError{
			What: "the range has", Size: size + " generations",
			Limit: s.maxRows, Flag: "--max-rows",
		}
	}
	return n.Int64(), nil
}

// at returns the generation of a row.
func (s *generations) at(row int64) *big.Int {
	return new(big.Int).Add(s.first, big.NewInt(row))
}

func (s *generations) all() iter.Seq[*big.Int] {
	return func(yield func(*big.Int) bool) {
		for row := int64(0); ; row++ {
			if g := s.at(row); g.Cmp(s.last) > 0 || !yield(g) {
				return
			}
		}
	}
}

// sizeSamples is the number of intervals over which a range's size is estimated.
const sizeSamples = 16

// admit refuses the generations if their output would pass limit digits. It
// sums size by the trapezoid rule, which is exact for numbers that grow
// exponentially.
func (s *generations) admit(limit int64, size func(g *big.Int) (float64, error)) error {
	rows, err := s.rows()
	if err != nil {
		return err
	}
	previous, err := size(s.first)
	total, step := previous, (rows-1)/sizeSamples+1
	for row := int64(0); err == nil && row < rows-1; {
		width := min(step, rows-1-row)
		row += width
		var next float64
		next, err = size(s.at(row))
		total += (previous+next)/2*float64(width-1) + next
		previous = next
	}
	if err == nil && total > float64(limit) {
		return tooLarge(total, limit)
	}
	return err
}
