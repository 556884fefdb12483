package chart

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
)

const (
	// maxCoordinate leaves room to add and subtract coordinates.
	maxCoordinate = 1e300
	// resolution is the least ratio of an axis's length to its coordinates at
	// which rounding moves no point visibly.
	resolution = 1e-12
)

// An axis is an interval of coordinates.
type axis struct {
	min, max float64
	log      bool
}

// newAxis returns an axis that holds the coordinates and at least two whole numbers.
func newAxis(coordinates []float64, log bool) (axis, error) {
	if len(coordinates) == 0 {
		coordinates = []float64{0}
	}
	lo, hi := slices.Min(coordinates), slices.Max(coordinates)
	size := max(-lo, hi)
	if !(size <= maxCoordinate) {
		return axis{}, errors.New("the values are too large to place, even by their logarithms")
	}
	if hi-lo < 2 {
		lo, hi = math.Floor(lo), math.Ceil(hi)
	}
	if lo == hi {
		lo, hi = lo-1, hi+1
	}
	if hi-lo < size*resolution {
		return axis{}, errors.New("the values are too close together for their size: widen the range")
	}
	margin := (hi - lo) / 25
	return axis{lo - margin, hi + margin, log}, nil
}

// share returns how far along the axis a coordinate is, from 0 to 1.
func (a axis) share(c float64) float64 { return (c - a.min) / (a.max - a.min) }

// A tick is a labelled coordinate.
type tick struct {
	at    float64
	label Text
}

// ticks returns the multiples of the least step among 1, 2, 5, 10, 20, ... that
// cuts the axis into at most n parts.
func (a axis) ticks(n int) []tick {
	digits := []float64{1, 2, 5}
	for i := 0; ; i++ {
		digit, zeros := digits[i%len(digits)], i/len(digits)
		step := digit * math.Pow10(zeros)
		if step*float64(n) < a.max-a.min {
			continue
		}
		var ticks []tick
		for k := math.Ceil(a.min / step); k*step <= a.max; k++ {
			label := numeral(int64(k*digit), zeros)
			if a.log {
				label = Plain("10").Power(label)
			}
			ticks = append(ticks, tick{k * step, label})
		}
		return ticks
	}
}

// minorTicks returns the places of 2, 3, ..., 9 times each power of ten, on a
// logarithmic axis of few decades.
func (a axis) minorTicks() (places []float64) {
	const maxDecades = 8
	if !a.log || a.max-a.min > maxDecades {
		return nil
	}
	for decade := math.Floor(a.min); decade < a.max; decade++ {
		for k := 2.0; k < 10; k++ {
			if c := decade + math.Log10(k); a.min <= c && c <= a.max {
				places = append(places, c)
			}
		}
	}
	return places
}

// numeral writes n·10^zeros exactly, in scientific notation if it is long.
func numeral(n int64, zeros int) Text {
	const maxPlain = 6
	if n == 0 {
		return Plain("0")
	}
	sign := ""
	if n < 0 {
		sign, n = "−", -n
	}
	digits := strconv.FormatInt(n, 10) + strings.Repeat("0", zeros)
	significant := strings.TrimRight(digits, "0")
	if len(digits) <= maxPlain {
		return Plain(sign + digits)
	}
	mantissa := strings.TrimSuffix(significant[:1]+"."+significant[1:], ".")
	return Plain(sign + mantissa + "×10").Power(Plain(strconv.Itoa(len(digits) - 1)))
}
