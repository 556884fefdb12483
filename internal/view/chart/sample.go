package chart

import (
	"math/big"
	"slices"
)

// Sample returns integers from first to last, in order: all of a short range.
// Of a long one it takes neighbouring pairs, which show an alternating sign, both
// evenly spaced and at halving distances from the start.
func Sample(first, last *big.Int) []*big.Int {
	const parts = 100
	length := new(big.Int).Sub(last, first)
	samples := []*big.Int{last}
	add := func(offset *big.Int) {
		if g := offset.Add(offset, first); g.Cmp(last) < 0 {
			samples = append(samples, g, new(big.Int).Add(g, big.NewInt(1)))
		}
	}
	for i := range int64(parts) {
		offset := big.NewInt(i)
		add(offset.Quo(offset.Mul(offset, length), big.NewInt(parts)))
	}
	for shift := 1; shift < length.BitLen(); shift += 1 + length.BitLen()/parts {
		add(new(big.Int).Rsh(length, uint(shift)))
	}
	slices.SortFunc(samples, (*big.Int).Cmp)
	return slices.CompactFunc(samples, func(a, b *big.Int) bool { return a.Cmp(b) == 0 })
}
