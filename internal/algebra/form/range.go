package form

import (
	"fmt"
	"math/big"
)

// Range is the set of values that a parameter may take: the integers from Min to
// Max, or, if Real is set, every real number of that interval.
type Range struct {
	Name     string
	Min, Max *big.Int  // a nil bound is absent; a real parameter has neither
	Real     *Interval // nil for an integer parameter
}

// RealRange returns the range of a real parameter.
func RealRange(name string, low, high End) Range {
	return Range{Name: name, Real: &Interval{low, high}}
}

// IsReal reports whether r is the range of a real parameter.
func (r Range) IsReal() bool { return r.Real != nil }

// Hull returns the smallest interval that holds r.
func (r Range) Hull() Interval {
	if r.IsReal() {
		return *r.Real
	}
	return Interval{closedAt(r.Min), closedAt(r.Max)}
}

func closedAt(n *big.Int) End {
	if n == nil {
		return End{}
	}
	return End{At: new(big.Rat).SetInt(n)}
}

// Contains reports whether the integer v lies in r.
func (r Range) Contains(v *big.Int) bool { return r.ContainsRat(new(big.Rat).SetInt(v)) }

// ContainsRat reports whether v lies in r.
func (r Range) ContainsRat(v *big.Rat) bool {
	return (r.IsReal() || v.IsInt()) && r.Hull().Contains(v)
}

// Empty reports whether no value lies in r.
func (r Range) Empty() bool { return r.Hull().Empty() }

// Single returns the value in r, if there is exactly one.
func (r Range) Single() (*big.Rat, bool) {
	hull := r.Hull()
	if !hull.isPoint() {
		return nil, false
	}
	return hull.Low.At, true
}

// Meet returns the values of r that lie between the ends of s. The parameter keeps
// its kind: "r >= 1" narrows a real r, and "m > 1/2" an integer m.
func (r Range) Meet(s Range) Range {
	common := r.Hull().Meet(s.Hull())
	if r.IsReal() {
		return Range{Name: r.Name, Real: &common}
	}
	first, last := common.Integers()
	return Range{Name: r.Name, Min: first, Max: last}
}

func (r Range) String() string {
	v, single := r.Single()
	switch {
	case single:
		return r.Name + " = " + v.RatString()
	case r.IsReal():
		return r.Real.text(r.Name)
	case r.Min == nil && r.Max == nil:
		return "every integer " + r.Name
	case r.Min == nil || r.Max == nil:
		return r.Hull().text(r.Name)
	}
	return fmt.Sprintf("%s = %v..%v", r.Name, r.Min, r.Max)
}
