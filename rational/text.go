package rational

import (
	"context"
	"math/big"

	"github.com/exact/exact/internal/arith/kernel"
)

// Beyond bulkyDigits, memory matters more than keeping scratch for the next value.
const bulkyDigits = 4e6

// Append appends v in lowest terms to dst, as "n" or "n/d", under the same
// limit as [Value.Rat]. The digits of a long result are read back and checked
// against the formula modulo a random prime. On error it returns dst as given.
func (v Value) Append(ctx context.Context, dst []byte, maxDigits int64) ([]byte, error) {
	out, err := v.uncheckedAppend(ctx, dst, maxDigits)
	if err == nil && v.Size() > smallDigits {
		err = v.checkText(ctx, out[len(dst):])
	}
	if err != nil {
		return dst, err
	}
	return out, nil
}

func (v Value) uncheckedAppend(ctx context.Context, dst []byte, maxDigits int64) ([]byte, error) {
	if err := v.admit(maxDigits); err != nil {
		return nil, err
	}
	fits := maxDigits <= 0 || v.Size() <= float64(maxDigits)
	if f, ok := v.root.(*form); ok && fits && v.Size() > smallDigits {
		return v.appendForm(ctx, dst, f)
	}
	if x := v.constant(); x != nil && fits && ctx.Err() == nil {
		v.report(ctx, "converting to decimal")
		return appendRat(dst, x), nil // with no copy of x
	}
	x, err := v.uncheckedRat(ctx, maxDigits)
	if err != nil {
		return nil, err
	}
	v.report(ctx, "converting to decimal")
	return appendRat(dst, x), nil
}

// appendForm computes the numerator and denominator of v directly in decimal,
// while their common factor is found beside them in binary.
func (v Value) appendForm(ctx context.Context, dst []byte, f *form) ([]byte, error) {
	common := make(chan outcome[*big.Int], 1)
	go func() {
		g, err := f.commonFactor(ctx)
		common <- outcome[*big.Int]{g, err}
	}()

	v.report(ctx, "raising powers")
	top, bottom := f.integral()
	h := newHorner(decimals(ctx), f.n)
	num, den := h.eval(top), h.eval(bottom)

	v.report(ctx, "reducing to lowest terms")
	var g outcome[*big.Int]
	select {
	case g = <-common:
	case <-ctx.Done():
	}
	if err := ctx.Err(); err != nil { // the only error of commonFactor
		return nil, err
	}
	if v.Size() > bulkyDigits {
		kernel.FreeScratch() // its pages then serve for the text
	}
	if den.Sign() < 0 {
		num, den = num.Neg(), den.Neg()
	}
	if !isUnit(g.value) {
		num, den = num.QuoExact(g.value), den.QuoExact(g.value)
	}

	v.report(ctx, "writing digits")
	return appendFraction(kernel.Grow(dst, int(v.Size())+64), num, den), nil
}

func appendFraction(dst []byte, num, den kernel.Decimal) []byte {
	dst = num.Append(dst)
	end := len(dst)
	dst = den.Append(append(dst, '/'))
	if string(dst[end:]) == "/1" {
		return dst[:end]
	}
	return dst
}
