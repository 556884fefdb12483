package interval

// The logarithm of a ratio of short integers, to many bits.
//
// With z = (u - v)/(u + v), ln(u/v) = 2 (z + z^3/3 + z^5/5 + ...). For u/v in
// [1, 2], z is at most 1/3, so the terms after the first n add up to less than
// 9^-n. Those n are summed as one fraction, by halves, which keeps the factors of
// every product about equally long.

import (
	"math/big"

	"github.com/exact/exact/internal/arith/kernel"
)

// The series is used for integers of up to shortBits, from a precision of seriesBits.
const (
	shortBits  = 24
	seriesBits = 1 << 12
)

// lnRatio returns ln(u/v) to p bits after the point, for v <= u <= 2v.
func (p Prec) lnRatio(u, v int64) Real {
	a, b := u-v, u+v
	terms := int64(p)/3 + 1 // each gains more than 3 bits
	return p.sumOfSeries(atanhTerms(big.NewInt(a*a), big.NewInt(b*b), 0, terms), 2*a, b)
}

// sumOfSeries returns a/b times a series, to p bits after the point. The terms after
// the stretch s must add less than 2^-p to that.
func (p Prec) sumOfSeries(s stretch, a, b int64) Real {
	num := new(big.Int).Mul(s.sum, big.NewInt(a))
	mid, _ := kernel.QuoRem(num.Lsh(num, uint(p)), kernel.Mul(kernel.Mul(s.den, s.odd), big.NewInt(b)))
	// One unit of the radius is for those terms, and one for the truncated division.
	return ball(mid, big.NewInt(2), big.NewInt(-int64(p)))
}

// A stretch is consecutive terms, which add up to sum/(den·odd). The power of z
// grows by the factor num/den along it.
type stretch struct{ sum, num, den, odd *big.Int }

// atanhTerms sums (num/den)^(k-from) / (2k + 1) over from <= k < to.
func atanhTerms(num, den *big.Int, from, to int64) stretch {
	if to-from == 1 {
		return stretch{den, num, den, big.NewInt(2*from + 1)}
	}
	l, r := atanhTerms(num, den, from, (from+to)/2), atanhTerms(num, den, (from+to)/2, to)
	mul := kernel.Mul
	return stretch{
		add(mul(l.sum, mul(r.den, r.odd)), mul(r.sum, mul(l.num, l.odd))),
		mul(l.num, r.num), mul(l.den, r.den), mul(l.odd, r.odd),
	}
}
