package kernel

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/exact/exact/internal/arith/kernel/ntt"
)

// Mul returns x·y. Squaring, with x == y, is faster.
func Mul(x, y *big.Int) *big.Int {
	if min(size(x), size(y)) < threshold.mul {
		return new(big.Int).Mul(x, y)
	}
	z := limbsOf(x).mul(limbsOf(y), ntt.Binary)
	return withSign(z[:cap(z)].toInt(), x.Sign() != y.Sign())
}

// spareLimbs is the room after a product, so that math/big can add to it in place.
const spareLimbs = 4

// mul returns x·y, trimmed. The rest of its capacity is zero.
func (x limbs) mul(y limbs, radix ntt.Radix) limbs {
	if len(x) < len(y) {
		x, y = y, x
	}
	switch len(y) {
	case 0:
		return nil
	case 1:
		return x.mulWord(newLimbs(len(x)+2), y[0], radix)
	}
	z := newLimbs(len(x) + len(y) + spareLimbs)[:len(x)+len(y)]
	engine.Mul(z, x, y, radix)
	return z.trim()
}

// mulWord returns x·m, trimmed, in the memory of z, which may be that of x. The
// factor m may exceed the radix.
func (x limbs) mulWord(z limbs, m uint64, radix ntt.Radix) limbs {
	z = z[:len(x)]
	if radix == ntt.Decimal && m < 1<<48 {
		return z.appendCarry(x.scaleDecimal(z, int64(m)), radix).trim()
	}
	var carry uint64
	for i, limb := range x {
		carry, z[i] = radix.Split(mulAdd(limb, m, carry))
	}
	return z.appendCarry(carry, radix).trim()
}

// scaleDecimal sets z to x·m, for m < 2⁴⁸, and returns the carry. Each quotient by
// the radix is rounded to within 0.7, so that one borrow mends its remainder.
func (x limbs) scaleDecimal(z limbs, m int64) uint64 {
	const radix = int64(ntt.Decimal)
	part, carry := float64(m)/1e18, int64(0)
	for i, limb := range x {
		q := int64(float64(int64(limb))*part + 0.5)
		r := int64(limb)*m - q*radix + carry
		z[i], carry = uint64(r+radix&(r>>63)), q+r>>63
	}
	return uint64(carry)
}

// Pow returns xⁿ, with 0⁰ = 1.
func Pow(x *big.Int, n uint64) *big.Int {
	twos := x.TrailingZeroBits()
	z := limbsOf(shiftDown(x, int(twos))).pow(n, ntt.Binary).toInt()
	return withSign(z.Lsh(z, twos*uint(n)), x.Sign() < 0 && n%2 == 1)
}

// pow returns xⁿ by squaring, highest bit first, so that every other product is
// by the short x. All the powers on the way are written in one buffer.
func (x limbs) pow(n uint64, radix ntt.Radix) limbs {
	if len(x) == 0 && n > 0 {
		return nil
	}
	z := append(newLimbs(int(x.length(radix)*float64(n)) + 4)[:0], 1)
	for i := bits.Len64(n) - 1; i >= 0; i-- {
		z = z.mulBy(z, radix)
		if n>>i&1 == 1 {
			z = z.mulBy(x, radix)
		}
	}
	return z
}

// length returns the logarithm of x, to the base of the radix, or a little more.
func (x limbs) length(radix ntt.Radix) float64 {
	if len(x) == 0 {
		return 0
	}
	r, top := float64(uint64(radix)-1), float64(x[len(x)-1])
	if len(x) > 1 {
		top += (float64(x[len(x)-2]) + 1) / r
	}
	return (float64(len(x)-1) + math.Log(top)/math.Log(r)) * (1 + 1e-12)
}

// mulBy returns x·y in the memory of x, whose capacity must hold both.
func (x limbs) mulBy(y limbs, radix ntt.Radix) limbs {
	z := x[:len(x)+len(y)]
	switch {
	case len(y) == 1:
		return x.mulWord(z, y[0], radix)
	case radix == ntt.Binary && min(len(x), len(y)) < threshold.mul:
		return append(z[:0], limbsOf(new(big.Int).Mul(x.toInt(), y.toInt()))...)
	}
	engine.Mul(z, x, y, radix)
	return z.trim()
}
