// Euclid's algorithm takes multiples of one number from the other. Any run of
// such steps is a matrix M ≥ 0 of determinant 1 with (a, b) = M·(a′, b′), and
// keeps the GCD. The first steps depend only on the leading bits:
//
// Let a, b < 2ⁿ be reduced to a′, b′ ≥ 2ˢ, with 2s > n. Then M's entries are
// below 2ⁿ⁻ˢ ≤ 2ˢ⁻¹. So if p more bits are appended to a and b, M⁻¹ still gives
// positive numbers, and they exceed 2ᵖ⁺ˢ⁻¹.
//
// The half-GCD therefore takes n bits to about n/2 by two calls on n/2 leading
// bits, each of which removes n/4, at a cost of O(log n) products. This is
// Schönhage's algorithm in Möller's form, where the floor 2ˢ ensures that no step
// is ever taken back. Reduction may stop a little above the floor.

package kernel

import (
	"math/big"
	"math/bits"
)

// slackBits is how far above its floor a half-GCD may stop.
const slackBits = 128

// GCD returns the greatest common divisor of x and y, which is never negative.
func GCD(x, y *big.Int) *big.Int {
	if min(size(x), size(y)) < threshold.gcd {
		return new(big.Int).GCD(nil, nil, x, y)
	}
	xTwos, yTwos := x.TrailingZeroBits(), y.TrailingZeroBits()
	v := pair{shiftDown(limbsOf(x).toInt(), int(xTwos)), shiftDown(limbsOf(y).toInt(), int(yTwos))}
	for min(size(v[0]), size(v[1])) >= threshold.gcd {
		n := size(v[v.larger()])
		if v.reduceLeading(nil, n-leadingLength(n)) == nil {
			i := v.larger()
			_, v[i] = QuoRem(v[i], v[1-i])
		}
	}
	i := v.larger()
	if v[1-i].Sign() != 0 {
		_, v[i] = QuoRem(v[i], v[1-i])
	}
	z := new(big.Int).GCD(nil, nil, v[0], v[1])
	return z.Lsh(z, min(xTwos, yTwos))
}

// leadingLength returns how many of n limbs to halve at a time. About two fifths is
// fastest, since no matrix of full length is built. And a length a little under a power
// of two fills the transforms at every depth of the recursion.
func leadingLength(n int) int {
	power := 1 << bits.Len(uint(n*3/10))
	return power - power/32
}

// pair is two integers. They are replaced, never overwritten, so that they can
// share memory with others.
type pair [2]*big.Int

func (v *pair) larger() int {
	if v[0].Cmp(v[1]) < 0 {
		return 1
	}
	return 0
}

func (v *pair) bitLen() int { return max(v[0].BitLen(), v[1].BitLen()) }

// halve reduces v to about half its length, but not below the floor. It returns
// the steps taken, or nil if there were none.
func (v *pair) halve() (m *matrix) {
	n := v.bitLen()
	floor := n/2 + 1
	for v.bitLen() > floor+slackBits && min(v[0].BitLen(), v[1].BitLen()) > floor {
		if more := v.advance(m, n, floor); more != nil {
			m = more
		} else if step := v.divide(floor); step != nil {
			m = m.mul(step)
		} else {
			break
		}
	}
	return m
}

// advance takes the steps that the leading bits of v show, in a half-GCD of n bits. It
// returns the earlier steps m followed by those, or nil if there were none.
func (v *pair) advance(m *matrix, n, floor int) *matrix {
	if n <= 64*threshold.halfGCD {
		steps := v.lehmer(floor)
		if steps == nil {
			return nil
		}
		return m.mul(steps)
	}
	// Dropping 2·floor − now bits or more keeps the result above the floor.
	now := v.bitLen()
	drop := max(2*floor-now, now-n/2)
	if m != nil {
		drop = max(2*floor-now, now-2*n/3)
	}
	return v.reduceLeading(m, (drop+63)/64)
}

// reduceLeading reduces v by the half-GCD of all but its last p limbs. Its result is
// as for advance.
func (v *pair) reduceLeading(m *matrix, p int) *matrix {
	a, b := limbsOf(v[0]), limbsOf(v[1])
	if min(len(a), len(b)) <= p {
		return nil
	}
	high := pair{a[p:].toInt(), b[p:].toInt()}
	steps := high.halve()
	if steps == nil {
		return nil
	}
	m, lows := m.mulSolve(steps, pair{a[:p].toInt(), b[:p].toInt()})
	for i, low := range lows {
		z := new(big.Int).Lsh(high[i], 64*uint(p))
		v[i] = z.Add(z, low)
	}
	return m
}

// divide takes the longest single step that leaves v at or above 2^floor.
func (v *pair) divide(floor int) *matrix {
	i, bound := v.larger(), powerOfTwo(floor)
	q, r := QuoRem(new(big.Int).Sub(v[i], bound), v[1-i])
	if q.Sign() == 0 {
		return nil
	}
	v[i] = r.Add(r, bound)
	m := &matrix{{one, new(big.Int)}, {new(big.Int), one}}
	m[i][1-i] = q
	return m
}
