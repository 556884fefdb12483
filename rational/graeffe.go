package rational

// Far terms of a linear recurrence, to a fixed precision.
//
// The remainder of x^n is a poor way to those. Where a root is repeated, as in every
// sum over the pairs of nodes of a chain, its coefficients cancel in more and more
// digits. Bostan and Mori's method does not. Write the sequence as P(x)/Q(x), and
// multiply both by Q(-x). The denominator is now even, so the even or the odd terms
// are a fraction of the same size, and n is halved. The new Q has the squares of the
// roots, as in Graeffe's method, and each of its coefficients keeps its own scale.

import (
	"math/big"
	"slices"
)

// denominator returns the coefficients of Q, lowest order first: the characteristic
// polynomial reversed.
func (r *recurrent) denominator() []*big.Int {
	q := []*big.Int{one}
	for _, c := range slices.Backward(r.coefs) {
		q = append(q, new(big.Int).Neg(c))
	}
	return q
}

// termByHalving evaluates r in a ring.
func termByHalving[T any](z ring[T], r *recurrent) T {
	d, minusOne := len(r.coefs), big.NewInt(-1)
	denominator := r.denominator()
	p, q := make([]T, d), make([]T, d+1)
	for k, c := range denominator {
		q[k] = z.of(c)
	}
	// P is Q times the series of the terms. From the order d on, the recurrence makes that product vanish.
	for k := range p {
		sum := new(big.Int)
		for i, u := range r.start[:k+1] {
			sum.Add(sum, new(big.Int).Mul(u, denominator[k-i]))
		}
		p[k] = z.of(sum)
	}
	for bit := range r.n.BitLen() {
		mirrored := slices.Clone(q)
		for k := 1; k <= d; k += 2 {
			mirrored[k] = z.scale(q[k], minusOne)
		}
		p, q = everyOther(z, p, mirrored, int(r.n.Bit(bit))), everyOther(z, q, mirrored, 0)
	}
	return p[0] // since Q(0) stays 1
}

// everyOther returns len(p) coefficients of p q, of the orders first, first + 2, ...
func everyOther[T any](z ring[T], p, q []T, first int) []T {
	product := slices.Repeat([]T{z.of(new(big.Int))}, len(p))
	for k := range product {
		order := first + 2*k
		for i := max(0, order-len(q)+1); i <= min(order, len(p)-1); i++ {
			product[k] = z.add(product[k], z.mul(p[i], q[order-i]))
		}
	}
	return product
}
