package network

// Let M hold the masses m on its diagonal, and let A be L - xM without one node.
// Exchanging that node's basis vector for the vector of ones, which L kills, gives
//
//	det(L - xM) / -x = det(A) (sum(m) + x m' A^-1 m) = c0 + c1 x + ...
//
// The roots are the nonzero eigenvalues of L relative to M. Newton's identities
// turn the coefficients into the sums of their inverse powers, and the first of
// those, -c1/c0, is spread(m)/sum(m).

import (
	"context"
	"fmt"
	"math/big"

	"github.com/exact/exact/internal/arith/kernel"
)

// characteristic returns the first coefficients of det(L - xM) / -x.
func (n *Network) characteristic(ctx context.Context, g *circuit, mass vector, terms int) ([]*big.Int, error) {
	r, err := n.eliminate(ctx, &pencil{graph: g, mass: mass, u: mass, v: mass, terms: terms})
	if err != nil {
		return nil, err
	}
	c, total := make([]*big.Int, terms), mass.sum()
	for k := range c {
		c[k] = new(big.Int).Mul(r.det[k], total)
		if k > 0 {
			c[k].Add(c[k], r.form[k-1])
		}
	}
	return c, nil
}

// Zeta returns the sum of the nonzero Laplacian eigenvalues to the power -k.
func (n *Network) Zeta(ctx context.Context, k int) (*big.Rat, error) {
	if k < 1 {
		return nil, fmt.Errorf("the order of zeta must be at least 1, not %d", k)
	}
	terms := min(k, n.Nodes()) + 1
	length := (n.graph.treeBits()+64)/64 + 1
	if work := float64(k) * float64(k) * float64(terms) * length * length; work > float64(n.maxWork) {
		return nil, n.tooMuchWork(work)
	}
	c, err := n.characteristic(ctx, &n.graph, n.masses(byNode), terms)
	if err != nil {
		return nil, err
	}
	// recent has the latest power sums, newest last, the j-th times c0^j.
	var recent []*big.Int
	for j := 1; j <= k; j++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		next := new(big.Int)
		if j < terms {
			next.Mul(c[j], big.NewInt(int64(-j)))
		}
		recent = recent[max(len(recent)-terms+1, 0):]
		for i, earlier := range recent {
			next = new(big.Int).Sub(kernel.Mul(next, c[0]), kernel.Mul(c[len(recent)-i], earlier))
		}
		recent = append(recent, next)
	}
	return ratio(kernel.Mul(recent[len(recent)-1], n.unitPower(k)), kernel.Pow(c[0], uint64(k))), nil
}
