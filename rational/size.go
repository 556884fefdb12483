package rational

import (
	"context"
	"errors"
	"math"
	"math/big"

	"github.com/exact/exact/internal/arith/interval"
)

// Thresholds, in digits. Tests lower smallDigits to force the long paths.
var smallDigits = 5000.0 // below it, a number is simply written out

const (
	trialDigits    = 1e5 // below it, a number is computed before it is called too long
	fallbackDigits = 2e7 // the most that is written out to settle a digit or a residue
)

// A size holds the common logarithms of a numerator and a denominator, as they
// would be if nothing cancelled.
type size struct{ num, den float64 }

// Size estimates the number of digits in the exact text of v, without computing
// it. The estimate errs on the high side when much cancels, and may be +Inf.
func (v Value) Size() float64 {
	if v.size.den == 0 {
		return v.size.num + 1
	}
	return v.size.num + v.size.den + 2
}

func (s size) inverse() size     { return size{s.den, s.num} }
func (s size) times(t size) size { return size{s.num + t.num, s.den + t.den} }
func (s size) plus(t size) size {
	return size{max(s.num+t.den, t.num+s.den) + math.Ln2/math.Ln10, s.den + t.den}
}

// pow returns the size of a power, and at least that of its base.
func (s size) pow(exponent Value) size {
	lo, hi := math.Inf(-1), math.Inf(1)
	e := newEncloser(context.Background())
	e.exactBelow = trialDigits / 100
	ball, err := e.ball(exponent, 128)
	if err == nil {
		lo, hi = ball.Float64()
	} else if !errors.Is(err, interval.ErrImprecise) && !isLimit(err) {
		return s // evaluation will report the fault
	}
	var z size
	if hi >= 0 {
		z = size{stretch(s.num, hi), stretch(s.den, hi)}
	}
	if lo < 0 {
		z = z.times(size{stretch(s.den, -lo), stretch(s.num, -lo)})
	}
	return z
}

// stretch returns log·max(by, 1), where 0·Inf is 0.
func stretch(log, by float64) float64 {
	if log == 0 {
		return 0
	}
	return log * max(by, 1)
}

// log10 bounds the common logarithm of an integral sum at n.
func (s sum) log10(n *big.Int) float64 {
	exponent, _ := n.Float64()
	largest := 0.0
	for _, t := range s {
		largest = max(largest, log10(t.Coef.Num())+stretch(log10(t.Base.Num()), exponent))
	}
	return largest + math.Log10(float64(len(s)))
}

// admit refuses a Value that is plainly longer than maxDigits.
func (v Value) admit(maxDigits int64) error {
	switch digits := v.Size(); {
	case digits <= trialDigits:
		return nil
	case maxDigits > 0 && digits > float64(maxDigits) && maxDigits <= ceilingDigits:
		return v.refusal(tooManyDigits(digits, maxDigits, maxDigitsFlag))
	case digits > ceilingDigits:
		return v.refusal(tooManyDigits(digits, ceilingDigits, ""))
	}
	return nil
}

// refusal does not suggest a higher limit where it is unlikely to help.
func (v Value) refusal(err *LimitError) error {
	if v.inexact {
		return ErrIrrational
	}
	return err
}

const maxDigitsFlag = "--max-digits"

// withinLimit judges a short result, which admit lets through, by its true length.
func withinLimit(x *big.Rat, maxDigits int64) error {
	if maxDigits <= 0 || maxDigits >= trialDigits {
		return nil
	}
	digits := len(Text(new(big.Rat).Abs(x)))
	if !x.IsInt() {
		digits--
	}
	if int64(digits) > maxDigits {
		return tooManyDigits(float64(digits), maxDigits, maxDigitsFlag)
	}
	return nil
}

func isLimit(err error) bool {
	var limit *LimitError
	return errors.As(err, &limit)
}
