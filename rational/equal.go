package rational

import (
	"context"
	"errors"
)

// Equal reports whether a and b are the same number. The answer is exact. Most
// pairs are settled by their formulas or by one residue, at any size; the rest
// are cross-multiplied in full, and are a [*LimitError] if either has more than
// maxDigits digits.
func Equal(ctx context.Context, a, b Value, maxDigits int64) (bool, error) {
	diff := a.Sub(b)
	if x := diff.constant(); x != nil {
		return x.Sign() == 0, nil
	}
	if !a.doubtful && !b.doubtful && a.Quo(b).is(1) {
		return true, nil
	}
	if diff.Size() > smallDigits && !diff.inexact {
		// A residue other than zero shows a difference. A zero residue shows nothing.
		x, err := newReducer(ctx).modulo(randomPrime()).fraction(diff)
		if err == nil && x.num.Sign() != 0 {
			return false, nil
		}
	}
	equal, err := crossMultiply(ctx, a, b, maxDigits)
	if errors.Is(err, ErrIrrational) {
		ball, err := newEncloser(ctx).signed(diff)
		if isLimit(err) {
			// Numbers beyond every exponent may still have logarithms that differ.
			if sign, err := a.ln(true).Sub(b.ln(true)).Sign(ctx); err == nil && sign != 0 {
				return false, nil
			}
			return false, ErrIrrational
		}
		return err == nil && ball.IsZero(), err
	}
	return equal, err
}

func crossMultiply(ctx context.Context, a, b Value, maxDigits int64) (bool, error) {
	for _, v := range []Value{a, b} {
		if err := v.admit(maxDigits); err != nil {
			return false, err
		}
	}
	a.report(ctx, "comparing exact values")
	r := newReducer(ctx)
	x, y, err := both(r.fraction, a, b)
	if err != nil {
		return false, err
	}
	equal := r.mul(x.num, y.den).Cmp(r.mul(y.num, x.den)) == 0
	return equal && ctx.Err() == nil, ctx.Err()
}
