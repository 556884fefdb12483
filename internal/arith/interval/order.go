package interval

import "math/big"

// Floor returns the greatest integer that is at most x. Where x holds an integer, the
// result is a ball that holds both candidates.
func (p Prec) Floor(x Real) Real {
	if x.exp.Sign() >= 0 && x.rad.Sign() == 0 {
		return x
	}
	if n, ok := x.Floor(); ok {
		return p.Int(n)
	}
	// The floor of t lies in t - 1/2 ± 1/2.
	return p.Add(x, ball(big.NewInt(-1), one, big.NewInt(-1)))
}

// Floor returns the integer part that all of x shares, if there is one of modest length.
func (x Real) Floor() (*big.Int, bool) {
	shift := -clamp(x.exp)
	if x.IsZero() {
		return new(big.Int), true
	}
	if shift < 0 { // then any radius spans several integers
		ok := x.rad.Sign() == 0 && -shift <= MaxLogBits
		return new(big.Int).Lsh(x.mid, uint(min(-shift, MaxLogBits))), ok
	}
	low, high := sub(x.mid, x.rad), add(x.mid, x.rad)
	low.Rsh(low, uint(shift)) // which rounds down, for negative numbers too
	high.Rsh(high, uint(shift))
	return low, low.Cmp(high) == 0
}

// Log2 returns about the binary logarithm of the greatest magnitude in x, within ±2^30.
func (x Real) Log2() int { return clamp(x.top()) }

// Max returns the greater of x and y.
func (p Prec) Max(x, y Real) Real {
	gap := p.Sub(x, y)
	switch gap.Sign() {
	case 1:
		return x
	case -1:
		return y
	}
	// Whichever is greater lies within |x - y| of x.
	return p.Add(x, gap.bound())
}
