package dense

// The transforms of an integer product take four times the memory of its result, so
// a bulky product of polynomials is made of two products of half the length. This is
// Harvey's two-point Kronecker substitution. Write r(x) = e(x²) + x o(x²), and let B be
// half a slot wide. Then
//
//	r(B) − r(−B) = 2B o(B²)  and  r(B) − B o(B²) = e(B²),
//
// and in those two the coefficients lie a whole slot apart again.

import (
	"math/big"
	"sync"

	"github.com/exact/exact/internal/arith/kernel"
)

// bulkyWords is the length of a packed product beyond which memory counts.
const bulkyWords = 1 << 21

func twoPoint(p, q Poly, n int) Poly {
	half := (slotWords(p, q) + 1) / 2
	var x, y [2]*big.Int
	if same(p, q) {
		x = p.atTwoPoints(half)
		y = x
	} else {
		var wg sync.WaitGroup
		wg.Go(func() { x = p.atTwoPoints(half) })
		y = q.atTwoPoints(half)
		wg.Wait()
	}
	plus := kernel.Mul(x[0], y[0])
	x[0], y[0] = nil, nil // their memory may serve for the second product
	minus := kernel.Mul(x[1], y[1])

	odd := minus.Rsh(minus.Sub(plus, minus), 1)
	even := plus.Sub(plus, odd)
	signed(odd, odd.Bits()[min(half, len(odd.Bits())):], odd.Sign() < 0)
	parts := [2]Poly{unpack(even, 2*half, (n+1)/2), unpack(odd, 2*half, n/2)}
	r := make(Poly, n)
	for k := range r {
		r[k] = parts[k%2].At(k / 2)
	}
	return r.Trim()
}

// atTwoPoints returns p(B) and p(−B), for the power of two B that is half words long.
func (p Poly) atTwoPoints(half int) [2]*big.Int {
	var parts [2]Poly
	for k, c := range p {
		parts[k%2] = append(parts[k%2], c)
	}
	even, odd := parts[0].Trim().pack(2*half, 0), parts[1].Trim().pack(2*half, half)
	plus := even.Add(even, odd)
	return [2]*big.Int{plus, odd.Sub(plus, odd.Lsh(odd, 1))}
}
