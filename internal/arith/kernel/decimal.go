package kernel

import (
	"math/big"
	"math/bits"

	"github.com/exact/exact/internal/arith/kernel/ntt"
)

// Decimal is an immutable signed integer held in radix 10¹⁸, so that a result
// computed in it prints in linear time. The zero value is 0.
type Decimal struct {
	abs      limbs // trimmed, and never written once set
	negative bool  // false for 0
}

func newDecimal(abs limbs, negative bool) Decimal {
	abs = abs.trim()
	return Decimal{abs, negative && len(abs) > 0}
}

// NewDecimal converts x.
func NewDecimal(x *big.Int) Decimal {
	return newDecimal(limbsOf(x).convert(ntt.Decimal), x.Sign() < 0)
}

// DecimalPow returns baseⁿ, with 0⁰ = 1.
func DecimalPow(base *big.Int, n uint64) Decimal {
	return newDecimal(NewDecimal(base).abs.pow(n, ntt.Decimal), base.Sign() < 0 && n%2 == 1)
}

// Sign returns −1, 0 or 1.
func (x Decimal) Sign() int {
	if x.negative {
		return -1
	}
	return min(len(x.abs), 1)
}

// Neg returns −x.
func (x Decimal) Neg() Decimal { return newDecimal(x.abs, !x.negative) }

// Add returns x + y.
func (x Decimal) Add(y Decimal) Decimal {
	if x.abs.less(y.abs) {
		x, y = y, x
	}
	if y.Sign() == 0 {
		return x
	}
	z := newLimbs(len(x.abs) + 1)
	copy(z, x.abs)
	if x.negative == y.negative {
		z.add(y.abs, ntt.Decimal)
	} else {
		z.sub(y.abs, ntt.Decimal)
	}
	return newDecimal(z, x.negative)
}

// Mul returns x·y.
func (x Decimal) Mul(y Decimal) Decimal {
	return newDecimal(x.abs.mul(y.abs, ntt.Decimal), x.negative != y.negative)
}

// MulInt returns x·y, in one pass if |y| < 2⁶⁴.
func (x Decimal) MulInt(y *big.Int) Decimal {
	if size(y) != 1 {
		return x.Mul(NewDecimal(y))
	}
	z := x.abs
	if m := limbsOf(y)[0]; m != 1 {
		z = z.mulWord(newLimbs(len(z)+2), m, ntt.Decimal)
	}
	return newDecimal(z, x.negative != (y.Sign() < 0))
}

// QuoExact returns x/d, where d ≠ 0 divides x, in one pass if |d| < 2⁶⁴.
func (x Decimal) QuoExact(d *big.Int) Decimal {
	q, abs := x.abs, limbsOf(d)
	switch {
	case len(abs) > 1:
		q = x.quoBlocks(abs.toInt())
	case abs.at(0) != 1:
		q = x.quoWord(abs.at(0))
	}
	return newDecimal(q, x.negative != (d.Sign() < 0))
}

// quoWord returns |x|/d.
func (x Decimal) quoWord(d uint64) limbs {
	q, r := newLimbs(len(x.abs)), uint64(0)
	for i := len(q) - 1; i >= 0; i-- {
		hi, lo := mulAdd(r, uint64(ntt.Decimal), x.abs[i])
		q[i], r = bits.Div64(hi, lo, d)
	}
	return q
}

// quoBlocks returns |x|/d by long division. Each digit is a block about as long
// as d, and is divided in binary.
func (x Decimal) quoBlocks(d *big.Int) limbs {
	width := max(size(d), 8)
	weight := Pow(ntt.Decimal.Int(), uint64(width))
	q, r := newLimbs(len(x.abs)), new(big.Int)
	for start := (len(q) - 1) / width * width; start >= 0; start -= width {
		block := x.abs[start:min(start+width, len(q))].convert(ntt.Binary).toInt()
		block, r = QuoRem(block.Add(block, Mul(r, weight)), d)
		copy(q[start:], limbsOf(block).convert(ntt.Decimal))
	}
	return q
}
