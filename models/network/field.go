package network

import (
	"math/big"
	"math/bits"

	"github.com/exact/exact/internal/kernel"
)

// A wide is a sum of products that has not been reduced yet.
type wide struct{ hi, lo uint64 }

func (w wide) plus(x, y uint64) wide {
	hi, lo := bits.Mul64(x, y)
	lo, carry := bits.Add64(w.lo, lo, 0)
	hi, _ = bits.Add64(w.hi, hi, carry)
	return wide{hi, lo}
}

// A field is the integers modulo a prime below 2^62. A slice of its elements is
// a truncated power series.
type field uint64

func (p field) of(x int64) uint64 {
	if x %= int64(p); x < 0 {
		x += int64(p)
	}
	return uint64(x)
}

func (p field) ofBig(x *big.Int) uint64 {
	if x.Sign() < 0 {
		return p.neg(p.ofBig(new(big.Int).Neg(x)))
	}
	return kernel.ModWord(x, uint64(p))
}

func (p field) add(x, y uint64) uint64 { return (x + y) % uint64(p) }

func (p field) times(x, y uint64) uint64 { return p.reduce(wide{}.plus(x, y)) }

func (p field) reduce(w wide) uint64 { return bits.Rem64(w.hi, w.lo, uint64(p)) }

func (p field) neg(x uint64) uint64 {
	if x == 0 {
		return 0
	}
	return uint64(p) - x
}

// inverse returns 1/x, for x not zero, by Euclid's algorithm.
func (p field) inverse(x uint64) uint64 {
	s, t := int64(0), int64(1)
	for r := uint64(p); x > 1; {
		q := r / x
		r, x, s, t = x, r-q*x, t, s-int64(q)*t
	}
	return p.of(t)
}

// mul sets the series z to x y. It may be x or y itself.
func (p field) mul(z, x, y []uint64) {
	for k := len(z) - 1; k >= 0; k-- {
		var w wide
		for i := 0; i <= k; i++ {
			w = w.plus(x[i], y[k-i])
		}
		z[k] = p.reduce(w)
	}
}

// negInverse sets the series z to -1/x, where x[0] is not zero.
func (p field) negInverse(z, x []uint64) {
	z[0] = p.neg(p.inverse(x[0]))
	for k := 1; k < len(z); k++ {
		var w wide
		for i := 1; i <= k; i++ {
			w = w.plus(x[i], z[k-i])
		}
		z[k] = p.times(p.reduce(w), z[0])
	}
}

// addProduct adds the series x y to sum.
func addProduct(sum []wide, x, y []uint64) {
	for i, c := range x {
		for j := range sum[i:] {
			sum[i+j] = sum[i+j].plus(c, y[j])
		}
	}
}

// drain sets the series z to sum, and clears sum.
func (p field) drain(z []uint64, sum []wide) {
	for k := range z {
		z[k], sum[k] = p.reduce(sum[k]), wide{}
	}
}
