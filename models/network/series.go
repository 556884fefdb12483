package network

// A slice of residues modulo a prime is a truncated power series, lowest term first.

import (
	"math/big"
	"math/bits"

	"github.com/exact/exact/internal/arith/modular"
)

// A wide is a sum of products that has not been reduced yet.
type wide struct{ hi, lo uint64 }

func (w wide) plus(x, y uint64) wide {
	hi, lo := bits.Mul64(x, y)
	lo, carry := bits.Add64(w.lo, lo, 0)
	hi, _ = bits.Add64(w.hi, hi, carry)
	return wide{hi, lo}
}

func (w wide) mod(p modular.Prime) uint64 { return bits.Rem64(w.hi, w.lo, uint64(p)) }

func (w wide) big() *big.Int {
	x := new(big.Int).SetUint64(w.hi)
	return x.Lsh(x, 64).Add(x, new(big.Int).SetUint64(w.lo))
}

// mulSeries sets the series z to x y. It may be x or y itself.
func mulSeries(p modular.Prime, z, x, y []uint64) {
	for k := len(z) - 1; k >= 0; k-- {
		var w wide
		for i := 0; i <= k; i++ {
			w = w.plus(x[i], y[k-i])
		}
		z[k] = w.mod(p)
	}
}

// negInverse sets the series z to -1/x, where x[0] is not zero.
func negInverse(p modular.Prime, z, x []uint64) {
	z[0] = p.Neg(p.Inverse(x[0]))
	for k := 1; k < len(z); k++ {
		var w wide
		for i := 1; i <= k; i++ {
			w = w.plus(x[i], z[k-i])
		}
		z[k] = p.Mul(w.mod(p), z[0])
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
func drain(p modular.Prime, z []uint64, sum []wide) {
	for k := range z {
		z[k], sum[k] = sum[k].mod(p), wide{}
	}
}
