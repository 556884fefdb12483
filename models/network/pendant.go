package network

// All the current between the two sides of a bridge crosses it. So a bridge of
// conductance w, with the set S of nodes on one side, adds
//
//	m(S) m(not S) / w  to spread(m),      u(S) v(S) / w  to energy(u, v),
//
// and to the rest of the graph S looks like one node that holds its sums. With
// unit masses on a tree this is Eq. 2 of Lin, Wu and Zhang: resistance is distance.
//
// Leaves are pruned until none is left. That takes no adjacency lists: a node
// keeps the exclusive or of its edges and of its neighbours, which name its last
// ones when its degree is down to 1.

import (
	"math/big"
	"math/bits"

	"github.com/exact/exact/internal/arith/kernel"
	"github.com/exact/exact/internal/arith/pages"
	"github.com/exact/exact/rational"
)

// A bridge joins a node, by then a leaf, to its parent.
type bridge struct{ leaf, parent, edge int32 }

// A pruning is a graph taken apart into pendant trees and the core they hang on.
type pruning struct {
	bridges []bridge // leaves first
	core    circuit
	inCore  []int32 // each node's number there, or -1
}

func prune(g *circuit) pruning {
	nodes := pages.Make[struct{ degree, neighbours, edges int32 }](g.nodes)
	for i, e := range g.edges {
		for side, v := range e {
			nodes[v].degree++
			nodes[v].neighbours ^= e[1-side]
			nodes[v].edges ^= int32(i)
		}
	}
	// The list of bridges is also the queue of leaves. Every candidate is written
	// at its end, and only a leaf moves the end: without a branch to mispredict,
	// the cache misses of many nodes overlap.
	queue, end := pages.Make[bridge](g.nodes+1), 0
	offer := func(v int32) {
		queue[end].leaf = v
		end += indicator(nodes[v].degree == 1)
	}
	for v := range int32(g.nodes) {
		offer(v)
	}
	p := pruning{bridges: queue[:0]}
	for i := 0; i < end; i++ {
		v := queue[i].leaf
		leaf := &nodes[v]
		if leaf.degree == 0 {
			continue // the last node of a tree
		}
		p.bridges = append(p.bridges, bridge{v, leaf.neighbours, leaf.edges})
		parent := &nodes[leaf.neighbours]
		leaf.degree = -1
		parent.degree--
		parent.neighbours ^= v
		parent.edges ^= leaf.edges
		offer(leaf.neighbours)
	}
	p.core, p.inCore = g.induced(func(v int32) bool { return nodes[v].degree >= 0 })
	return p
}

func indicator(b bool) int {
	if b {
		return 1
	}
	return 0
}

// fold adds each leaf's value to its parent's, in place, so that a pruned node
// holds the sum over its subtree. It returns the values in the core.
func (p *pruning) fold(values vector) vector {
	if small := values.small; small != nil { // in a loop this tight, the cache misses overlap
		for _, b := range p.bridges {
			small[b.parent] += small[b.leaf]
		}
	} else {
		for _, b := range p.bridges {
			values.add(int(b.parent), values, int(b.leaf))
		}
	}
	return values.moved(p.inCore, p.core.nodes)
}

// overBridges returns the sum of |u (v - shift)| / conductance, with u and v at each bridge's leaf.
func (n *Network) overBridges(u, v vector, shift *big.Int) *big.Rat {
	if n.graph.weights.large == nil {
		return n.overSmallBridges(u.small, v.small, shift.Int64())
	}
	sums := map[string]*big.Int{} // by conductance
	var x, y big.Int
	for _, b := range n.bridges {
		key := string(n.graph.weights.large[b.edge].Bytes())
		if sums[key] == nil {
			sums[key] = new(big.Int)
		}
		y.Sub(v.load(&y, int(b.leaf)), shift)
		sums[key].Add(sums[key], y.Abs(y.Mul(&y, u.load(&x, int(b.leaf)))))
	}
	terms := []*big.Rat{new(big.Rat)}
	for w, sum := range sums {
		terms = append(terms, ratio(sum, new(big.Int).SetBytes([]byte(w))))
	}
	return balanced(terms, rational.Add)
}

func (n *Network) overSmallBridges(u, v []int64, shift int64) *big.Rat {
	sums := map[int64]*[3]uint64{} // by conductance, lowest word first
	var sum *[3]uint64
	var last int64
	weights := n.graph.weights.small
	for _, b := range n.bridges {
		w := int64(1)
		if len(weights) > 0 {
			w = weights[b.edge]
		}
		if w != last {
			if sums[w] == nil {
				sums[w] = new([3]uint64)
			}
			sum, last = sums[w], w
		}
		x, y := u[b.leaf], v[b.leaf]-shift
		hi, lo := bits.Mul64(uint64(max(x, -x)), uint64(max(y, -y)))
		var carry uint64
		sum[0], carry = bits.Add64(sum[0], lo, 0)
		sum[1], carry = bits.Add64(sum[1], hi, carry)
		sum[2] += carry
	}
	terms := []*big.Rat{new(big.Rat)}
	for w, sum := range sums {
		x := new(big.Int)
		for i := range sum {
			x.Lsh(x, 64).Add(x, new(big.Int).SetUint64(sum[2-i]))
		}
		terms = append(terms, ratio(x, big.NewInt(w)))
	}
	return balanced(terms, rational.Add)
}

// bridgeProduct returns the product of the conductances of the bridges.
func (n *Network) bridgeProduct() *big.Int {
	factors := []*big.Int{big.NewInt(1)}
	weights := n.graph.weights
	if weights.len() == 0 {
		return factors[0]
	}
	for _, b := range n.bridges {
		if weights.large != nil || weights.small[b.edge] > 1 {
			factors = append(factors, weights.at(int(b.edge)))
		}
	}
	return balanced(factors, kernel.Mul)
}

// balanced combines items in halves, which keeps the operands of like size.
func balanced[T any](items []T, combine func(x, y T) T) T {
	if len(items) == 1 {
		return items[0]
	}
	half := len(items) / 2
	return combine(balanced(items[:half], combine), balanced(items[half:], combine))
}

// ratio returns num/den, for a den that is not zero.
func ratio(num, den *big.Int) *big.Rat {
	r, _ := rational.New(num, den)
	return r
}
