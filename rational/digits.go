package rational

import (
	"context"
	"errors"
	"math"
	"math/big"

	"github.com/exact/exact/internal/arith/interval"
)

const maxSignificant = 100_000_000

// Digits returns v correctly rounded to n significant digits, with ties to
// even. The layout is that of %g with trailing zeros kept, as in 129.20 and
// 1.7209e+778151250383643632; zero is "0". If the rounding cannot be settled,
// as for a difference of logarithms that is exactly zero, it returns an error.
func (v Value) Digits(ctx context.Context, n int) (string, error) {
	if n < 1 {
		return "", errors.New("the number of significant digits must be at least 1")
	}
	if n > maxSignificant {
		return "", &LimitError{What: "too many significant digits were asked for", Limit: maxSignificant}
	}
	var sign int
	var r interval.Rounding
	bits := interval.Prec(float64(n) * math.Log2(10))
	err := newEncloser(ctx).refine(v, bits, func(ball interval.Real, p interval.Prec) (err error) {
		sign = ball.Sign()
		if !ball.IsZero() {
			r, err = p.Round(ball, n)
		}
		return err
	})
	if err != nil {
		return "", err
	}
	if sign == 0 {
		return "0", nil
	}
	if r.Side == 0 {
		r.Side, err = v.sideOfTie(ctx, sign, r)
		if err != nil {
			return "", err
		}
	}
	return r.Text(sign, n), nil
}

// sideOfTie compares |v| with the midpoint of its two neighbours. Subtracting
// the midpoint as a formula lets the leading term cancel exactly, at any size.
func (v Value) sideOfTie(ctx context.Context, sign int, r interval.Rounding) (int, error) {
	mid := Mul(Add(coprime(r.Floor, one), big.NewRat(1, 2)), big.NewRat(int64(sign), 1))
	ratio := v.Mul(PowerSum(r.Exp, []Term{{big.NewRat(1, 1), big.NewRat(1, 10)}}))
	ball, err := newEncloser(ctx).signed(ratio.Sub(Of(mid)))
	if err != nil {
		return 0, err
	}
	return sign * ball.Sign(), nil
}

// Log10 returns the common logarithm of |v|, to the accuracy of a float64. It
// is an error if v is zero or if even the logarithm overflows.
func (v Value) Log10(ctx context.Context) (float64, error) {
	var lo, hi float64
	err := newEncloser(ctx).refine(v.ln(true), 64, func(ln interval.Real, p interval.Prec) error {
		ball, err := p.Log10(ln)
		if err != nil {
			return err
		}
		lo, hi = ball.Float64()
		if math.Nextafter(lo, hi) != hi {
			return interval.ErrImprecise
		}
		return nil
	})
	if err != nil {
		return 0, err
	}
	if math.IsInf(hi, 0) {
		return 0, errors.New("the logarithm of the value is beyond 1e308")
	}
	return hi, nil
}
