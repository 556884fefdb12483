package program

import (
	"cmp"
	"fmt"
	"math"

	"github.com/exact/exact/rational"
)

// sizeForecast extrapolates the sizes of successive generations.
type sizeForecast struct {
	limits Limits
	sizes  []float64
}

// check refuses when the size has grown by a steady factor lately, and would
// pass the limit if it went on for the remaining generations; or when it would
// do so by growing as a somewhat lower power of g than it has.
func (f *sizeForecast) check(bits, remaining int) error {
	const noticeable, window = 1 << 14, 2
	f.sizes = append(f.sizes, float64(bits+1))
	n := len(f.sizes) - 1
	if bits < noticeable || n < 2*window {
		return nil
	}
	logBits := math.Log(f.sizes[n])
	recent := math.Log(min(f.sizes[n]/f.sizes[n-window], f.sizes[n-window]/f.sizes[n-2*window])) / window
	switch pace := (f.sizes[n] - f.sizes[n/2]) / float64(n-n/2); {
	case recent > math.Log(1.15) && recent*float64(n) > 4: // faster than any small power of g
		logBits += recent * float64(remaining)
	case n > 32 && pace > 0:
		degree := 0.9 * math.Log2(f.sizes[n]/f.sizes[n/2])
		byPace := math.Log(f.sizes[n] + pace*float64(remaining))
		byDegree := logBits + degree*math.Log1p(float64(remaining)/float64(n))
		logBits = max(byPace, byDegree)
		meanBits := math.Exp(logBits) / (1 + max(degree, 1))
		return cmp.Or(checkSize(logBits, f.limits.Digits), checkWork(meanBits, remaining, f.limits.Steps))
	}
	return checkSize(logBits, f.limits.Digits)
}

// stepDigits is the length of number for which a generation counts as one step.
const stepDigits = 100_000

// checkWork refuses an iteration whose numbers are short enough and whose
// generations are few enough, but not both at once, as for g! at g = 10^6.
func checkWork(meanBits float64, generations int, limit int64) error {
	steps := meanBits * math.Log10(2) / stepDigits * float64(generations)
	if steps <= float64(limit) {
		return nil
	}
	return &rational.LimitError{
		What: fmt.Sprintf("at a step for each %d digits of each generation, the iteration would take", stepDigits),
		Size: fmt.Sprintf("%.0f steps or more", steps), Limit: limit, Flag: "--max-steps",
	}
}

// checkDigits refuses a result of that many digits that would pass the limit.
func checkDigits(digits float64, limit int64) error {
	return checkSize(math.Log(digits/math.Log10(2)+1), limit)
}

// checkSize refuses a result of e^logBits bits that would pass the limit.
func checkSize(logBits float64, limit int64) error {
	log10 := (logBits + math.Log(math.Log10(2))) / math.Ln10
	if log10 <= math.Log10(float64(limit)) {
		return nil
	}
	size := "a vast number of digits"
	if !math.IsInf(log10, 0) {
		size = fmt.Sprintf("about %.1fe%.0f digits", math.Pow(10, log10-math.Floor(log10)), math.Floor(log10))
	}
	return &rational.LimitError{What: "the result would have", Size: size, Limit: limit, Flag: "--max-digits"}
}
