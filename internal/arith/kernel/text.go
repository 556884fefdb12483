package kernel

import (
	"encoding/binary"
	"math/big"
	"slices"
	"strconv"

	"github.com/exact/exact/internal/arith/kernel/ntt"
	"github.com/exact/exact/internal/arith/pages"
)

// limbDigits is the number of digits in a decimal limb.
const limbDigits = 18

// AppendDecimal appends the decimal form of x to dst.
func AppendDecimal(dst []byte, x *big.Int) []byte {
	if size(x) < threshold.format {
		return x.Append(dst, 10)
	}
	return NewDecimal(x).Append(dst)
}

// Grow is slices.Grow, on huge pages if n is large.
func Grow(dst []byte, n int) []byte {
	if n <= cap(dst)-len(dst) || n <= len(dst) {
		return slices.Grow(dst, n)
	}
	return append(pages.Make[byte](len(dst) + n)[:0], dst...)
}

// Append appends the sign and digits of x to dst.
func (x Decimal) Append(dst []byte) []byte {
	n := max(len(x.abs)-1, 0)
	dst = Grow(dst, (n+1)*limbDigits+1)
	if x.negative {
		dst = append(dst, '-')
	}
	dst = strconv.AppendUint(dst, x.abs.at(n), 10)
	dst = dst[:len(dst)+n*limbDigits]
	ntt.Strips(n, func(from, to int) {
		for i := from; i < to; i++ {
			putLimb((*[limbDigits]byte)(dst[len(dst)-(i+1)*limbDigits:]), x.abs[i])
		}
	})
	return dst
}

func putLimb(text *[limbDigits]byte, limb uint64) {
	top, rest := limb/1e16, limb%1e16
	text[0], text[1] = byte('0'+top/10), byte('0'+top%10)
	binary.LittleEndian.PutUint64(text[2:], eightDigits(rest/1e8))
	binary.LittleEndian.PutUint64(text[10:], eightDigits(rest%1e8))
}

// eightDigits returns the characters of x < 10⁸, the first in the lowest byte.
// It splits x into two lanes of four digits, then four of two, then eight of
// one, dividing all lanes at once by a multiplication and a shift.
func eightDigits(x uint64) uint64 {
	x = x/1e4 | x%1e4<<32
	q := x * 5243 >> 19 & 0x0000007f_0000007f
	x = q | (x-100*q)<<16
	q = x * 103 >> 10 & 0x000f_000f_000f_000f
	return q | (x-10*q)<<8 | 0x30303030_30303030
}
