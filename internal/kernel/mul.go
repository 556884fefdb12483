package kernel

import (
	"math/big"
	"math/bits"

	"github.com/exact/exact/internal/kernel/ntt"
)

// Mul returns x·y. Squaring, with x == y, is faster.
func Mul(x, y *big.Int) *big.Int {
	if min(size(x), size(y)) < threshold.mul {
		return new(big.Int).Mul(x, y)
	}
	return withSign(limbsOf(x).mul(limbsOf(y), ntt.Binary).toInt(), x.Sign() != y.Sign())
}

// mul returns x·y, trimmed.
func (x limbs) mul(y limbs, radix ntt.Radix) limbs {
	if len(x) < len(y) {
		x, y = y, x
	}
	switch len(y) {
	case 0:
		return nil
	case 1:
		return x.mulWord(y[0], radix)
	}
	z := make(limbs, len(x)+len(y))
	engine.Mul(z, x, y, radix)
	return z.trim()
}

// mulWord returns x·m, trimmed. The factor m may exceed the radix.
func (x limbs) mulWord(m uint64, radix ntt.Radix) limbs {
	z := make(limbs, len(x), len(x)+2)
	var carry uint64
	for i, limb := range x {
		carry, z[i] = radix.Split(mulAdd(limb, m, carry))
	}
	return z.appendCarry(carry, radix).trim()
}

// Pow returns xⁿ, with 0⁰ = 1.
func Pow(x *big.Int, n uint64) *big.Int {
	twos := x.TrailingZeroBits()
	odd := new(big.Int).Rsh(x, twos)
	z := power(big.NewInt(1), odd, n, Mul)
	return z.Lsh(z, twos*uint(n))
}

// power returns xⁿ by squaring, highest bit first, so that every other product
// is by the short x.
func power[T any](one, x T, n uint64, mul func(T, T) T) T {
	z := one
	for i := bits.Len64(n) - 1; i >= 0; i-- {
		if z = mul(z, z); n>>i&1 == 1 {
			z = mul(z, x)
		}
	}
	return z
}
