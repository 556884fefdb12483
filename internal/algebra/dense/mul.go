package dense

// A product is found in one of two ways. The schoolbook multiplies every pair
// of coefficients. Kronecker substitution sets x = 2^w, with w so large that
// the coefficients of the product cannot overlap, multiplies two integers, and
// reads the answer as digits in (-2^(w-1), 2^(w-1)). Since w is a whole number
// of words, both conversions are copies, and the cost is one integer product.
// twopoint.go does the same in less memory.

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/exact/exact/internal/arith/kernel"
	"github.com/exact/exact/internal/arith/pages"
)

// Mul returns p q.
func (p Poly) Mul(q Poly) Poly { return p.MulLow(q, len(p)+len(q)) }

// MulLow returns p q modulo x^n.
func (p Poly) MulLow(q Poly, n int) Poly {
	p, q = p.Truncate(n), q.Truncate(n)
	if len(p) == 0 || len(q) == 0 {
		return nil
	}
	n = min(n, len(p)+len(q)-1)
	switch {
	case !kroneckerPays(p, q):
		return schoolbook(p, q, n)
	case (len(p)+len(q))*slotWords(p, q) > bulkyWords:
		return twoPoint(p, q, n)
	}
	return kronecker(p, q, n)
}

// kroneckerPays compares rough costs, in products of words.
func kroneckerPays(p, q Poly) bool {
	const fewTerms, perPair, perSlot = 6, 15, 60
	if min(len(p), len(q)) < fewTerms {
		return false
	}
	np, wp := p.shape()
	nq, wq := q.shape()
	lp, lq, w := float64(len(p)), float64(len(q)), float64(slotWords(p, q))
	return productCost(lp*w, lq*w)+perSlot*(lp+lq) < np*nq*(perPair+productCost(wp, wq))
}

// productCost follows an integer product through its quadratic, Karatsuba and
// transform ranges.
func productCost(x, y float64) float64 {
	short := min(x, y)
	return max(x, y) * min(short, 6*math.Sqrt(short), 150)
}

// shape returns the number of nonzero coefficients and their mean length in words.
func (p Poly) shape() (terms, words float64) {
	for _, c := range p {
		if c.Sign() != 0 {
			terms++
			words += float64(len(c.Bits()))
		}
	}
	return terms, words / terms
}

func same(p, q Poly) bool { return len(p) == len(q) && &p[0] == &q[0] }

func schoolbook(p, q Poly, n int) Poly {
	sums := make([]big.Int, n)
	square := same(p, q)
	var scratch big.Int
	for i, x := range p {
		if x.Sign() == 0 {
			continue
		}
		first := 0
		if square {
			first = i
		}
		for j := first; j < min(len(q), n-i); j++ {
			if q[j].Sign() == 0 {
				continue
			}
			t := Product(&scratch, x, q[j])
			if square && j > i {
				t = scratch.Lsh(t, 1)
			}
			sums[i+j].Add(&sums[i+j], t)
		}
	}
	return pointers(sums)
}

// Product returns x y, in scratch when a factor is short enough for math/big.
func Product(scratch, x, y *big.Int) *big.Int {
	const shortWords = 64
	if min(len(x.Bits()), len(y.Bits())) < shortWords {
		return scratch.Mul(x, y)
	}
	return kernel.Mul(x, y)
}

func pointers(cells []big.Int) Poly {
	p := make(Poly, len(cells))
	for i := range cells {
		p[i] = &cells[i]
	}
	return p.Trim()
}

// slotWords bounds the length of a coefficient of p q, with a bit for its sign.
func slotWords(p, q Poly) int {
	return (p.Height()+q.Height()+bits.Len(uint(min(len(p), len(q)))))/bits.UintSize + 1
}

func kronecker(p, q Poly, n int) Poly {
	w := slotWords(p, q)
	x := p.pack(w, 0)
	y := x
	if !same(p, q) {
		y = q.pack(w, 0)
	}
	return unpack(kernel.Mul(x, y), w, n)
}

// pack evaluates p at the power of two that is w words long, and shifts the value up
// by some words. A digit of the wrong sign is written as its complement, and borrows
// from the next.
func (p Poly) pack(w, shift int) *big.Int {
	if len(p) == 0 {
		return new(big.Int)
	}
	// The spare slot lets twoPoint add in place.
	words, sign := pages.Make[big.Word](shift+(len(p)+1)*w), p.Lead().Sign()
	borrow := false
	for i, c := range p {
		slot := words[shift+i*w:][:w]
		copy(slot, c.Bits())
		switch opposed := c.Sign() == -sign; {
		case opposed || borrow && c.Sign() == 0:
			if complement(slot); !borrow {
				increment(slot)
			}
			borrow = true
		case borrow:
			decrement(slot)
			borrow = false
		}
	}
	return signed(new(big.Int), words, sign < 0)
}

// unpack returns the n lowest balanced digits of z, each w words long. They take
// over its memory.
func unpack(z *big.Int, w, n int) Poly {
	digits := make([]big.Int, n)
	words, carry := z.Bits(), false
	for i := range digits {
		k := min(w, len(words))
		slot := words[:k:k]
		words = words[k:]
		if k < w {
			slot = append(slot, make([]big.Word, w-k)...)
		}
		opposed := slot[w-1]>>(bits.UintSize-1) == 1
		if opposed {
			complement(slot)
		}
		if opposed != carry {
			increment(slot)
		}
		signed(&digits[i], slot, opposed != (z.Sign() < 0))
		carry = opposed
	}
	return pointers(digits)
}

// signed sets z to the number with those words, without copying them.
func signed(z *big.Int, words []big.Word, negative bool) *big.Int {
	if z.SetBits(words); negative {
		z.Neg(z)
	}
	return z
}

func complement(x []big.Word) {
	for i := range x {
		x[i] = ^x[i]
	}
}

func increment(x []big.Word) {
	for i := range x {
		if x[i]++; x[i] != 0 {
			return
		}
	}
}

func decrement(x []big.Word) {
	for i := range x {
		if x[i]--; ^x[i] != 0 {
			return
		}
	}
}
