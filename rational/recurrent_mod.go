package rational

// Far terms of a long linear recurrence, modulo m.
//
// This is Bostan and Mori's halving (graeffe.go), which takes two products of
// polynomials for each bit of n and no division. A polynomial is held as one integer,
// with a slot of words for each coefficient that is wide enough for those of a product.
// So an order of 10,000 costs 120 multiplications of integers at n = 10^18.

import (
	"context"
	"math/big"
	"math/bits"
	"slices"
	"sync"

	"github.com/exact/exact/internal/arith/kernel"
)

// packedOrder is the order from which this beats the remainder of x^n.
const packedOrder = 8

// packing writes polynomials modulo m as integers.
type packing struct {
	m    *big.Int
	slot int // words
}

// termModulo returns r modulo m, or nonsense once ctx is done.
func termModulo(ctx context.Context, r *recurrent, m *big.Int) *big.Int {
	d := len(r.coefs)
	k := packing{m, (2*m.BitLen()+bits.Len(uint(d+1)))/bits.UintSize + 1}
	q := k.pack(r.denominator())
	p := k.every(kernel.Mul(k.pack(r.start), q), 0, 1, d)
	for bit := 0; bit < r.n.BitLen() && ctx.Err() == nil; bit++ {
		mirrored := k.mirror(q, d+1)
		var wg sync.WaitGroup
		wg.Go(func() { p = k.every(kernel.Mul(p, mirrored), int(r.n.Bit(bit)), 2, d) })
		q = k.every(kernel.Mul(q, mirrored), 0, 2, d+1)
		wg.Wait()
	}
	return k.every(p, 0, 1, 1) // since Q(0) stays 1
}

func (k packing) pack(coefs []*big.Int) *big.Int {
	words := make([]big.Word, len(coefs)*k.slot)
	for i, c := range coefs {
		copy(words[i*k.slot:], kernel.Mod(c, k.m).Bits())
	}
	return new(big.Int).SetBits(words)
}

// coefficient returns the words of slot i.
func (k packing) coefficient(p *big.Int, i int) []big.Word {
	words := p.Bits()
	end := min((i+1)*k.slot, len(words))
	return words[min(i*k.slot, end):end:end]
}

// every returns count coefficients of p, of the orders first, first + stride, ..., reduced.
func (k packing) every(p *big.Int, first, stride, count int) *big.Int {
	words := make([]big.Word, count*k.slot)
	modulus := k.m.Bits()
	var c, quotient, rest big.Int
	for i := range count {
		coefficient := k.coefficient(p, first+stride*i)
		if len(modulus) > 1 {
			quotient.QuoRem(c.SetBits(coefficient), k.m, &rest)
			copy(words[i*k.slot:], rest.Bits())
			continue
		}
		var r uint
		for _, w := range slices.Backward(coefficient) {
			_, r = bits.Div(r, uint(w), uint(modulus[0]))
		}
		words[i*k.slot] = big.Word(r)
	}
	return new(big.Int).SetBits(words)
}

// mirror returns p(-x). A coefficient may come out as m itself, for which the slots have room.
func (k packing) mirror(p *big.Int, count int) *big.Int {
	words := make([]big.Word, count*k.slot)
	var c, negated big.Int
	for i := range count {
		coefficient := k.coefficient(p, i)
		if i%2 == 1 {
			coefficient = negated.Sub(k.m, c.SetBits(coefficient)).Bits()
		}
		copy(words[i*k.slot:], coefficient)
	}
	return new(big.Int).SetBits(words)
}
