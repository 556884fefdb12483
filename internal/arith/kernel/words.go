//go:build !amd64 || purego

// The quadratic algorithms spend their time in these loops, which have twins in
// words_amd64.s.

package kernel

import "math/bits"

// solve sets the column (x, y) to m⁻¹·(x, y), which must not be negative.
func (m *wordMatrix) solve(x, y limbs) {
	var xCarry, yCarry int64
	y = y[:len(x)]
	for i, u := range x {
		v := y[i]
		xCarry, x[i] = difference(m.d, u, m.b, v, xCarry)
		yCarry, y[i] = difference(m.a, v, m.c, u, yCarry)
	}
}

// difference returns hi·2⁶⁴ + lo = a·x − b·y + carry.
func difference(a, x, b, y uint64, carry int64) (hi int64, lo uint64) {
	h, lo := bits.Mul64(a, x)
	lo, c := bits.Add64(lo, uint64(carry), 0)
	h, _ = bits.Add64(h, uint64(carry>>63), c)
	h2, lo2 := bits.Mul64(b, y)
	lo, c = bits.Sub64(lo, lo2, 0)
	h, _ = bits.Sub64(h, h2, c)
	return int64(h), lo
}

// mulRow sets the row (x, y) to (x, y)·m, which must fit len(x) limbs.
func (m *wordMatrix) mulRow(x, y limbs) {
	var xCarry, yCarry uint64
	y = y[:len(x)]
	for i, u := range x {
		v := y[i]
		xCarry, x[i] = sum(m.a, u, m.c, v, xCarry)
		yCarry, y[i] = sum(m.b, u, m.d, v, yCarry)
	}
}

// sum returns hi·2⁶⁴ + lo = a·x + b·y + carry.
func sum(a, x, b, y, carry uint64) (hi, lo uint64) {
	hi, lo = bits.Mul64(a, x)
	lo, c := bits.Add64(lo, carry, 0)
	hi, _ = bits.Add64(hi, 0, c)
	h2, lo2 := bits.Mul64(b, y)
	lo, c = bits.Add64(lo, lo2, 0)
	hi, _ = bits.Add64(hi, h2, c)
	return hi, lo
}

// dotProduct returns the three words of Σ xᵢyᵢ, for len(x) a multiple of 4.
func dotProduct(x, y limbs) (top, mid, low uint64) {
	y = y[:len(x)]
	for i, u := range x {
		hi, lo := bits.Mul64(u, y[i])
		var c uint64
		low, c = bits.Add64(low, lo, 0)
		mid, c = bits.Add64(mid, hi, c)
		top, _ = bits.Add64(top, 0, c)
	}
	return top, mid, low
}
