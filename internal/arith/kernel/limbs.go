package kernel

import (
	"math/big"
	"math/bits"
	"unsafe"

	"github.com/exact/exact/internal/arith/kernel/ntt"
	"github.com/exact/exact/internal/arith/pages"
)

// limbs is a natural number, least significant limb first, in a radix that the
// context gives.
type limbs []uint64

// newLimbs returns n zeros, on huge pages if they are many.
func newLimbs(n int) limbs { return pages.Make[uint64](n) }

// size returns the number of binary limbs of x.
func size(x *big.Int) int { return (len(x.Bits())*bits.UintSize + 63) / 64 }

// limbsOf returns |x| in binary. It may share x's memory.
func limbsOf(x *big.Int) limbs {
	words := x.Bits()
	if bits.UintSize == 64 {
		return unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(words))), len(words))
	}
	z := make(limbs, size(x))
	for i, w := range words {
		z[i/2] |= uint64(w) << (i % 2 * 32)
	}
	return z
}

// toInt returns the binary x as an integer, which may share its memory.
func (x limbs) toInt() *big.Int {
	if bits.UintSize == 64 {
		return new(big.Int).SetBits(unsafe.Slice((*big.Word)(unsafe.Pointer(unsafe.SliceData(x))), len(x)))
	}
	words := make([]big.Word, 2*len(x))
	for i := range words {
		words[i] = big.Word(x[i/2] >> (i % 2 * 32))
	}
	return new(big.Int).SetBits(words)
}

// withSign negates z in place if negative is set.
func withSign(z *big.Int, negative bool) *big.Int {
	if negative {
		return z.Neg(z)
	}
	return z
}

// trim drops leading zeros.
func (x limbs) trim() limbs {
	for len(x) > 0 && x[len(x)-1] == 0 {
		x = x[:len(x)-1]
	}
	return x
}

// add adds y to x in place. The sum must fit.
func (x limbs) add(y limbs, radix ntt.Radix) {
	var carry uint64
	gap := -uint64(radix) // added to a limb, it makes the machine carry at the radix
	for i := 0; i < len(y) || carry != 0; i++ {
		x[i], carry = bits.Add64(x[i]+gap, y.at(i), carry)
		x[i] -= gap & (carry - 1)
	}
}

// sub takes y ≤ x from x in place.
func (x limbs) sub(y limbs, radix ntt.Radix) {
	var borrow uint64
	for i := 0; i < len(y) || borrow != 0; i++ {
		x[i], borrow = bits.Sub64(x[i], y.at(i), borrow)
		x[i] += uint64(radix) & -borrow
	}
}

// at returns the i-th limb, which is zero beyond the end.
func (x limbs) at(i int) uint64 {
	if i < len(x) {
		return x[i]
	}
	return 0
}

// less compares trimmed numbers.
func (x limbs) less(y limbs) bool {
	if len(x) != len(y) {
		return len(x) < len(y)
	}
	i := len(x) - 1
	for i > 0 && x[i] == y[i] {
		i--
	}
	return i >= 0 && x[i] < y[i]
}

// mulAdd returns hi·2⁶⁴ + lo = x·y + c.
func mulAdd(x, y, c uint64) (hi, lo uint64) {
	hi, lo = bits.Mul64(x, y)
	lo, c = bits.Add64(lo, c, 0)
	hi, _ = bits.Add64(hi, 0, c)
	return hi, lo
}

// appendCarry extends x by the limbs of carry.
func (x limbs) appendCarry(carry uint64, radix ntt.Radix) limbs {
	for carry != 0 {
		var limb uint64
		carry, limb = radix.Split(0, carry)
		x = append(x, limb)
	}
	return x
}

// ModWord returns x mod m, in [0, m), for m > 0.
func ModWord(x *big.Int, m uint64) uint64 {
	var r uint64
	z := limbsOf(x)
	for i := len(z) - 1; i >= 0; i-- {
		_, r = bits.Div64(r, z[i], m)
	}
	if x.Sign() < 0 && r != 0 {
		return m - r
	}
	return r
}
