package rational

import (
	"math/big"
	"math/bits"
	"slices"
)

// squareByKronecker squares a polynomial with one product of integers: its value at a
// power of two so large that the coefficients of the square cannot overlap.
func squareByKronecker(mul func(x, y *big.Int) *big.Int, p []*big.Int) []*big.Int {
	longest := 0
	for _, c := range p {
		longest = max(longest, c.BitLen())
	}
	slot := (2*longest+bits.Len(uint(len(p))))/bits.UintSize + 1 // words, with a bit to spare
	positive, negative := make([]big.Word, len(p)*slot), make([]big.Word, len(p)*slot)
	for i, c := range p {
		if c.Sign() < 0 {
			copy(negative[i*slot:], c.Bits())
		} else {
			copy(positive[i*slot:], c.Bits())
		}
	}
	value := new(big.Int).SetBits(positive)
	value.Sub(value, new(big.Int).SetBits(negative))

	// A digit with its top bit set stands for a negative coefficient, which has borrowed from the next.
	words, radix := mul(value, value).Bits(), new(big.Int).Lsh(one, uint(slot*bits.UintSize))
	square, borrowed := make([]*big.Int, 2*len(p)-1), false
	for i := range square {
		digit := slices.Clone(words[min(i*slot, len(words)):min((i+1)*slot, len(words))])
		c := new(big.Int).SetBits(digit)
		if borrowed {
			c.Add(c, one)
		}
		borrowed = c.BitLen() >= slot*bits.UintSize
		if borrowed {
			c.Sub(c, radix)
		}
		square[i] = c
	}
	return square
}
