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

// Interval is an interval of the real line with rational ends.
type Interval struct{ Low, High End }

// End is an end of an interval. If At is nil the interval is unbounded on that side.
type End struct {
	At   *big.Rat
	Open bool // whether At itself is left out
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
	if !hull.bounded() || hull.Empty() || hull.Low.At.Cmp(hull.High.At) != 0 {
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

func (in Interval) bounded() bool { return in.Low.At != nil && in.High.At != nil }

// Empty reports whether no number lies in the interval.
func (in Interval) Empty() bool {
	if !in.bounded() {
		return false
	}
	order := in.Low.At.Cmp(in.High.At)
	return order > 0 || order == 0 && (in.Low.Open || in.High.Open)
}

// Contains reports whether v lies in the interval.
func (in Interval) Contains(v *big.Rat) bool {
	return !in.Meet(Interval{End{At: v}, End{At: v}}).Empty()
}

// Meet returns the numbers common to two intervals.
func (in Interval) Meet(other Interval) Interval {
	return Interval{tighter(in.Low, other.Low, +1), tighter(in.High, other.High, -1)}
}

// tighter returns the end that lies further inward: to the right if inward is +1.
func tighter(a, b End, inward int) End {
	switch {
	case a.At == nil:
		return b
	case b.At == nil || a.At.Cmp(b.At) == inward:
		return a
	case a.At.Cmp(b.At) == 0:
		return End{a.At, a.Open || b.Open}
	}
	return b
}

// Integers returns the least and the greatest integer in the interval, or nil for
// a side that is unbounded. If it holds no integer, first exceeds last.
func (in Interval) Integers() (first, last *big.Int) {
	if low := in.Low; low.At != nil {
		first = floor(low.At)
		if low.Open || !low.At.IsInt() {
			first.Add(first, big.NewInt(1))
		}
	}
	if high := in.High; high.At != nil {
		last = floor(high.At)
		if high.Open && high.At.IsInt() {
			last.Sub(last, big.NewInt(1))
		}
	}
	return first, last
}

func floor(x *big.Rat) *big.Int { return new(big.Int).Div(x.Num(), x.Denom()) }

// text writes the interval as a condition on a name, as in "0 < r <= 1".
func (in Interval) text(name string) string {
	switch {
	case in.bounded():
		return in.Low.At.RatString() + in.Low.relation("<") + name + in.High.relation("<") + in.High.At.RatString()
	case in.Low.At != nil:
		return name + in.Low.relation(">") + in.Low.At.RatString()
	case in.High.At != nil:
		return name + in.High.relation("<") + in.High.At.RatString()
	}
	return "every real " + name
}

func (e End) relation(strict string) string {
	if e.Open {
		return " " + strict + " "
	}
	return " " + strict + "= "
}
