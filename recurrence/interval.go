package recurrence

import (
	"fmt"
	"math/big"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/poly"
)

// Interval is the set of real numbers that a parameter may take. A nil end is absent.
type Interval struct {
	Name             string
	Min, Max         *big.Rat
	OpenMin, OpenMax bool // the end itself is left out
}

// String returns the interval as in "0 < r <= 1".
func (r Interval) String() string { return r.inner().String() }

func (r Interval) inner() form.Range {
	return form.RealRange(r.Name, form.End{At: r.Min, Open: r.OpenMin}, form.End{At: r.Max, Open: r.OpenMax})
}

// intervals returns the ranges of the real parameters of a domain.
func intervals(domain form.Domain) (list []Interval) {
	for _, r := range domain {
		if r.IsReal() {
			low, high := r.Real.Low, r.Real.High
			list = append(list, Interval{
				Name: r.Name,
				Min:  low.At, OpenMin: low.Open,
				Max: high.At, OpenMax: high.Open,
			})
		}
	}
	return list
}

// Reals returns the real parameters that have no value yet.
func (s *System) Reals() []Interval { return intervals(s.inner().Domain()) }

// BindRat is like [System.Bind], and can give a real parameter a fraction.
func (s *System) BindRat(name string, value *big.Rat) (*System, error) {
	r, ok := s.inner().Domain().Range(name)
	switch {
	case !ok:
		return nil, fmt.Errorf("there is no free parameter %s", name)
	case value == nil:
		return nil, fmt.Errorf("%s = %v is outside the range %v", name, value, r)
	case !r.IsReal() && !value.IsInt():
		return nil, fmt.Errorf("%s = %s is not a whole number, and %[1]s is an integer parameter",
			name, value.RatString())
	case !r.ContainsRat(value):
		return nil, fmt.Errorf("%s = %s is outside the range %v", name, value.RatString(), r)
	}
	return (*System)(s.inner().Bind(name, poly.FromRat(value))), nil
}
