package form

import (
	"math/big"

	"github.com/exact/exact/internal/algebra/roots"
)

// Interval is an interval of the real line.
type Interval struct{ Low, High End }

// End is an end of an interval. If At is nil the interval is unbounded on that side.
type End struct {
	At   *big.Rat
	Open bool // whether the end itself is left out
	// Root is the end if that is irrational, as in the parts of a [SplitError]. Such
	// an end is open, and At lies a little beyond it, outside the interval.
	Root *roots.Number
}

// number returns the place of an end that is not infinite.
func (e End) number() roots.Number {
	if e.Root != nil {
		return *e.Root
	}
	return roots.Rat(e.At)
}

// openEnds returns the ends at x of the intervals just below and just above it. They lie
// at most width beyond it.
func openEnds(x roots.Number, width *big.Rat) (below, above End) {
	low, high := x.Bounds(width)
	if low.Cmp(high) == 0 {
		return End{At: low, Open: true}, End{At: low, Open: true}
	}
	return End{high, true, &x}, End{low, true, &x}
}

func (in Interval) bounded() bool { return in.Low.At != nil && in.High.At != nil }

func (in Interval) isPoint() bool {
	return in.bounded() && !in.Low.Open && !in.High.Open && in.Low.At.Cmp(in.High.At) == 0
}

// Empty reports whether no number lies in the interval.
func (in Interval) Empty() bool {
	return in.bounded() && !in.isPoint() && in.Low.number().Cmp(in.High.number()) >= 0
}

// Contains reports whether v lies in the interval.
func (in Interval) Contains(v *big.Rat) bool { return in.holds(roots.Rat(v)) }

func (in Interval) holds(x roots.Number) bool { return in.Low.admits(x, +1) && in.High.admits(x, -1) }

// admits reports whether x is on the inner side of e: to the right if inward is +1.
func (e End) admits(x roots.Number, inward int) bool {
	if e.At == nil {
		return true
	}
	side := x.Cmp(e.number())
	return side == inward || side == 0 && !e.Open
}

// Meet returns the numbers common to two intervals.
func (in Interval) Meet(other Interval) Interval {
	return Interval{tighter(in.Low, other.Low, +1), tighter(in.High, other.High, -1)}
}

// tighter returns the end that lies further inward.
func tighter(a, b End, inward int) End {
	if a.At != nil && b.admits(a.number(), inward) {
		return a
	}
	return b
}

// Integers returns the least and the greatest integer in the interval, or nil for
// a side that is unbounded. If it holds no integer, first exceeds last.
func (in Interval) Integers() (first, last *big.Int) {
	return in.Low.nearestInteger(+1), in.High.nearestInteger(-1)
}

// nearestInteger returns the first integer on the inner side of e.
func (e End) nearestInteger(inward int) *big.Int {
	if e.At == nil {
		return nil
	}
	n := e.number().Floor()
	if !e.admits(roots.Rat(new(big.Rat).SetInt(n)), inward) {
		n.Add(n, big.NewInt(int64(inward)))
	}
	return n
}

// Inside returns a rational number in an interval that is not empty.
func (in Interval) Inside() *big.Rat {
	switch {
	case in.isPoint():
		return in.Low.At
	case in.bounded():
		return roots.Between(in.Low.number(), in.High.number())
	case in.Low.At != nil:
		return new(big.Rat).SetInt(in.Low.nearestInteger(+1))
	case in.High.At != nil:
		return new(big.Rat).SetInt(in.High.nearestInteger(-1))
	}
	return new(big.Rat)
}

// text writes the interval as a condition on a name, as in "0 < r <= 1".
func (in Interval) text(name string) string {
	switch {
	case in.bounded():
		return in.Low.text() + in.Low.relation("<") + name + in.High.relation("<") + in.High.text()
	case in.Low.At != nil:
		return name + in.Low.relation(">") + in.Low.text()
	case in.High.At != nil:
		return name + in.High.relation("<") + in.High.text()
	}
	return "every real " + name
}

func (e End) text() string {
	if e.Root == nil {
		return e.At.RatString()
	}
	return newZero(*e.Root).String()
}

func (e End) relation(strict string) string {
	if e.Open {
		return " " + strict + " "
	}
	return " " + strict + "= "
}
