package compile

import (
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/lang/syntax"
	"github.com/exact/exact/recurrence"
)

func findRange(list []syntax.Range, name string) int {
	return slices.IndexFunc(list, func(r syntax.Range) bool { return r.Name.Text == name })
}

func (s *scope) isReal(name string) bool {
	i := findRange(s.params, name)
	return i >= 0 && s.params[i].Real
}

// domain returns the numbers in a range.
func domain(r syntax.Range) form.Range {
	if r.Real {
		return form.RealRange(r.Name.Text, r.Low, r.High)
	}
	first, last := r.Integers()
	return form.Range{Name: r.Name.Text, Min: first, Max: last}
}

// checkKinds refuses declarations that leave in doubt whether a parameter is real.
func checkKinds(params []syntax.Range) error {
	for _, r := range params {
		name := r.Name.Text
		switch {
		case r.Parity != syntax.Either:
			return r.Name.Errorf("a parameter cannot be even or odd; write 2%s or 2%[1]s + 1 where it is used", name)
		case r.Real != params[findRange(params, name)].Real:
			return r.Name.Errorf("%s is declared both with param, as an integer, and with real", name)
		}
	}
	return nil
}

// mergeRanges returns one range for each name, where all its conditions hold.
func mergeRanges(list []syntax.Range, isReal func(name string) bool) ([]syntax.Range, error) {
	var merged []syntax.Range
	for _, r := range list {
		i := findRange(merged, r.Name.Text)
		if i < 0 {
			i, merged = len(merged), append(merged, r)
		}
		all := &merged[i]
		clash := all.Parity != r.Parity && min(all.Parity, r.Parity) != syntax.Either
		all.Interval, all.Real, all.Parity = all.Meet(r.Interval), isReal(r.Name.Text), max(all.Parity, r.Parity)
		switch empty := clash || domain(*all).Empty(); {
		case empty && all.Real:
			return nil, r.Name.Errorf("no number is in the range of %s", r.Name.Text)
		case empty:
			return nil, r.Name.Errorf("no integer is in the range of %s", r.Name.Text)
		}
	}
	return merged, nil
}

// publish sorts ranges into those of integers and those of real numbers.
func publish(list []syntax.Range) (integers []recurrence.Range, reals []recurrence.Interval) {
	for _, r := range list {
		if r.Real {
			reals = append(reals, recurrence.Interval{
				Name: r.Name.Text, Min: r.Low.At, Max: r.High.At, OpenMin: r.Low.Open, OpenMax: r.High.Open,
			})
		} else {
			first, last := r.Integers()
			integers = append(integers, recurrence.Range{Name: r.Name.Text, Min: first, Max: last})
		}
	}
	return integers, reals
}
