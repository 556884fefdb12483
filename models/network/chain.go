package network

// A chain is a path of l unit edges whose inner nodes have no others. To first
// order in x it is eliminated in closed form, once for all primes. The potential
// at distance t from the end a is linear: (l - t)/l of a's and t/l of b's. So the
// chain becomes one edge of conductance 1/l, and each inner node's mass and
// currents go to the ends in those shares. With both ends grounded, the chain's
// determinant is l, and its inverse is s (l - t)/l between distances s <= t.

import (
	"math/big"

	"github.com/exact/exact/internal/arith/modular"
)

// shortestChain is the fewest inner nodes that are worth contracting.
const shortestChain = 4

// A chain has the sums over its inner nodes, with the powers of l cleared.
type chain struct {
	ends   [2]int32
	length int64
	u, v   [2]big.Int // for each end, of the current times that end's share
	mass   [3]big.Int // of the mass times two shares: aa, ab, bb
	form   big.Int    // of u[s] v[t] s (l - t), over both orders
}

func (p *pencil) newChain(a, b int32, inner []int32) *chain {
	c := &chain{ends: [2]int32{a, b}, length: int64(len(inner)) + 1}
	var x, y, product, near big.Int
	add := func(sum, factor *big.Int, by int64) {
		if by != 0 {
			sum.Add(sum, product.Mul(factor, y.SetInt64(by)))
		}
	}
	for i, node := range inner {
		t := int64(i + 1)
		shares := [2]int64{c.length - t, t}
		x.SetInt64(p.mass.small[node])
		add(&c.mass[0], &x, shares[0]*shares[0])
		add(&c.mass[1], &x, shares[0]*shares[1])
		add(&c.mass[2], &x, shares[1]*shares[1])

		// So far, b's sums cover the nodes before this one.
		near.SetInt64(0)
		add(&near, &c.v[1], p.u.small[node])
		for end, share := range shares {
			add(&c.u[end], x.SetInt64(p.u.small[node]), share)
			add(&c.v[end], x.SetInt64(p.v.small[node]), share)
		}
		add(&near, &c.u[1], p.v.small[node])
		add(&c.form, &near, shares[0])
	}
	return c
}

// contract returns the pencil without its long chains, and those chains. Each
// leaves an edge of weight 0, which holds its place in the pattern.
func (p *pencil) contract() (*pencil, []*chain) {
	fitsWords := p.graph.weights.large == nil && p.mass.large == nil && p.v.large == nil
	if p.terms > 2 || !fitsWords {
		return p, nil
	}
	g, degrees := p.graph, p.graph.degrees().small
	incident := make([]struct{ count, edges int32 }, g.nodes) // their exclusive or
	for i, e := range g.edges {
		for _, v := range e {
			incident[v].count++
			incident[v].edges ^= int32(i)
		}
	}
	isInner := func(v int32) bool { return v > 0 && incident[v].count == 2 && degrees[v] == 2 } // a ring keeps node 0
	var chains []*chain
	var inner []int32
	gone := make([]bool, g.nodes)
	for i, e := range g.edges {
		a, b := e[0], e[1]
		if isInner(a) {
			a, b = b, a
		}
		if isInner(a) || gone[b] {
			continue
		}
		inner = inner[:0]
		for edge := int32(i); isInner(b); b ^= g.edges[edge][0] ^ g.edges[edge][1] {
			inner, edge = append(inner, b), edge^incident[b].edges
		}
		if len(inner) >= shortestChain {
			chains = append(chains, p.newChain(a, b, inner))
			for _, v := range inner {
				gone[v] = true
			}
		}
	}
	return p.without(gone, chains), chains
}

// without removes nodes, renumbers the ends of the chains, and joins them.
func (p *pencil) without(gone []bool, chains []*chain) *pencil {
	g, number := p.graph.induced(func(v int32) bool { return !gone[v] })
	for len(g.weights.small) < len(g.edges) {
		g.weights.small = append(g.weights.small, 1)
	}
	for _, c := range chains {
		c.ends = [2]int32{number[c.ends[0]], number[c.ends[1]]}
		if c.ends[0] != c.ends[1] {
			g.edges, g.weights.small = append(g.edges, c.ends), append(g.weights.small, 0)
		}
	}
	kept := func(v vector) vector { return v.moved(number, g.nodes) }
	return &pencil{&g, kept(p.mass), kept(p.u), kept(p.v), p.terms, p.pinned}
}

// addChain adds what a chain leaves behind to the matrix and the vectors, and
// its own part to the determinant. It returns its part of the form. Its length is
// below any prime used.
func (f *factoring) addChain(p modular.Prime, c *chain, det []uint64) uint64 {
	conductance := p.Inverse(uint64(c.length))
	over := func(x *big.Int) uint64 { return p.Mul(p.OfBig(x), conductance) }
	for i, a := range c.ends {
		if j := int(f.place[a]); j < len(f.left) {
			f.y[j*f.terms] = p.Add(f.y[j*f.terms], over(&c.u[i]))
			f.z[j*f.terms] = p.Add(f.z[j*f.terms], over(&c.v[i]))
		}
		for k, b := range c.ends {
			index, ok := f.index(f.place[a], f.place[b])
			if !ok {
				continue
			}
			entry := [2]uint64{conductance, p.Neg(p.Mul(over(&c.mass[i+k]), conductance))}
			if i != k {
				entry[0] = p.Neg(conductance)
			}
			for t := range f.terms {
				f.entries[t][index] = p.Add(f.entries[t][index], entry[t])
			}
		}
	}
	mulSeries(p, det, det, []uint64{uint64(c.length), p.Neg(p.OfBig(&c.mass[1]))})
	return over(&c.form)
}
