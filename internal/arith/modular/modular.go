// Package modular is arithmetic modulo a prime that fits in a word.
//
// Two fields stay apart from it, because their inner loops rely on a shorter
// prime: package finite adds up products without reducing them, and package ntt
// holds residues in doubles.
package modular

import (
	"math/big"
	"math/bits"

	"github.com/exact/exact/internal/arith/kernel"
)

// A Prime is a prime p below 2^63. Its methods are the operations of its field,
// and take and return residues in [0, p).
type Prime uint64

// IsPrime reports whether n is prime. It is never wrong.
func IsPrime(n uint64) bool {
	const short = 1 << 20 // below it, trial division is quicker
	if n >= short {
		return new(big.Int).SetUint64(n).ProbablyPrime(0) // exact below 2^64
	}
	for d := uint64(3); d*d <= n; d += 2 {
		if n%d == 0 {
			return false
		}
	}
	return n == 2 || n > 2 && n%2 == 1
}

// Search returns the first prime among start, start + step, start + 2 step, ...
// There must be one between 0 and 2^63.
func Search(start, step int64) Prime {
	for !IsPrime(uint64(start)) {
		start += step
	}
	return Prime(start)
}

// Of returns the residue of x.
func (p Prime) Of(x int64) uint64 {
	x %= int64(p)
	if x < 0 {
		x += int64(p)
	}
	return uint64(x)
}

// OfBig returns the residue of x.
func (p Prime) OfBig(x *big.Int) uint64 { return kernel.ModWord(x, uint64(p)) }

// Add returns x + y.
func (p Prime) Add(x, y uint64) uint64 {
	x += y
	if x >= uint64(p) {
		x -= uint64(p)
	}
	return x
}

// Sub returns x - y.
func (p Prime) Sub(x, y uint64) uint64 { return p.Add(x, uint64(p)-y) }

// Neg returns -x.
func (p Prime) Neg(x uint64) uint64 { return p.Sub(0, x) }

// Mul returns x y.
func (p Prime) Mul(x, y uint64) uint64 {
	hi, lo := bits.Mul64(x, y)
	_, r := bits.Div64(hi, lo, uint64(p))
	return r
}

// Inverse returns 1/x, by Euclid's algorithm, and 0 for x = 0.
func (p Prime) Inverse(x uint64) uint64 {
	s, t := int64(0), int64(1)
	for r := uint64(p); x > 1; {
		q := r / x
		r, x, s, t = x, r-q*x, t, s-int64(q)*t
	}
	return p.Of(t) * x // x has come down to 1, unless it was 0
}

// Pow returns x^n, with 0^0 = 1, and 0 for a negative power of 0.
func (p Prime) Pow(x uint64, n int64) uint64 {
	e, result := uint64(n), uint64(1)
	if n < 0 {
		x, e = p.Inverse(x), -e
	}
	for ; e > 0; e >>= 1 {
		if e&1 == 1 {
			result = p.Mul(result, x)
		}
		x = p.Mul(x, x)
	}
	return result
}
