package network

// Let T be the time to a trap, and D hold the degrees d on its diagonal. Off the
// traps, f = E[z^T] is z times the weighted mean of f over the neighbours. With
// z = 1/(1 - x) and the traps grounded, that reads (L - xD)(f - 1) = x d, so
//
//	E[(1 - x)^-T] = 1 + x (L - xD)^-1 d.
//
// The coefficient of x^j on the left is the mean of T(T+1)...(T+j-1)/j!, and the
// powers of T are integer combinations of these rising moments. On a tree each
// takes one pass up and one down. Otherwise the elimination carries the series.
//
// Several traps are joined into one node, which changes no walk before its end.

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/exact/exact/internal/arith/kernel"
	"github.com/exact/exact/internal/arith/pages"
	"github.com/exact/exact/rational"
)

// PMFPT returns the mean first-passage time to the trap, over the other nodes.
func (n *Network) PMFPT(ctx context.Context, trap int) (*big.Rat, error) {
	return n.PMFPTMoment(ctx, 1, trap)
}

// PMFPTMoment returns the mean of T^k over the nodes that are not traps, where T
// is the time that a walk from one takes to reach any trap.
func (n *Network) PMFPTMoment(ctx context.Context, k int, traps ...int) (*big.Rat, error) {
	traps = slices.Compact(slices.Sorted(slices.Values(traps)))
	switch err := n.has(traps...); {
	case err != nil:
		return nil, err
	case n.Nodes() == 1:
		return nil, errOneNode
	case len(traps) == 0:
		return nil, errors.New("there must be a trap")
	case len(traps) == n.Nodes():
		return nil, errors.New("every node is a trap, so no walk has a start")
	}
	total, err := n.totalMoment(ctx, k, n.masses(byNode), traps)
	if err != nil {
		return nil, err
	}
	return rational.Mul(total, big.NewRat(1, int64(n.Nodes()-len(traps)))), nil
}

// Passage returns the mean first-passage time from one node to another. It is 0
// from a node to itself.
func (n *Network) Passage(ctx context.Context, from, to int) (*big.Rat, error) {
	return n.PassageMoment(ctx, 1, from, to)
}

// PassageMoment returns the mean of T^k, for the first-passage time T from one node to another.
func (n *Network) PassageMoment(ctx context.Context, k, from, to int) (*big.Rat, error) {
	if err := n.has(from, to); err != nil {
		return nil, err
	}
	walkers := words(n.Nodes())
	walkers.small[from] = 1
	return n.totalMoment(ctx, k, walkers, []int{to})
}

// totalMoment returns the sum of T^k over the walkers, so many at each node. It overwrites them.
func (n *Network) totalMoment(ctx context.Context, k int, walkers vector, traps []int) (*big.Rat, error) {
	if k < 1 {
		return nil, fmt.Errorf("the order of a moment must be at least 1, not %d", k)
	}
	if k == 1 && len(traps) == 1 {
		return n.totalTime(ctx, walkers, traps[0])
	}
	if work := math.Pow(float64(k), 3); work > float64(n.maxWork) {
		return nil, n.tooMuchWork(work)
	}
	if base := n.treeDenominator(k); base != nil && len(traps) == 1 {
		return n.treeMoment(ctx, k, walkers, traps[0], base)
	}
	joined, number := n.graph.joinTraps(traps)
	walkers = walkers.moved(number, joined.nodes)
	if k > 1 {
		return n.eliminatedMoment(ctx, k, &joined, walkers)
	}
	simpler := &Network{graph: joined, maxWork: n.maxWork, pruning: prune(&joined)}
	return simpler.totalTime(ctx, walkers, 0)
}

// joinTraps returns the circuit in which all traps are node 0, and each node's number there.
func (c *circuit) joinTraps(traps []int) (circuit, []int32) {
	number, nodes := slices.Repeat([]int32{-1}, c.nodes), 1
	for _, trap := range traps {
		number[trap] = 0
	}
	for v := range number {
		if number[v] < 0 {
			number[v] = int32(nodes)
			nodes++
		}
	}
	return c.renumbered(number, nodes), number
}

// totalTime returns the sum of the walkers' times to the target. Times are potentials
// when each node's degree flows in and all of it leaves at the target, so their sum is an energy.
func (n *Network) totalTime(ctx context.Context, walkers vector, target int) (*big.Rat, error) {
	degrees := n.masses(byDegree)
	walkers.sink(target)
	degrees.sink(target)
	return n.energy(ctx, walkers, degrees)
}

// eliminatedMoment is totalMoment on any circuit whose trap is node 0.
func (n *Network) eliminatedMoment(ctx context.Context, k int, c *circuit, walkers vector) (*big.Rat, error) {
	length := c.treeBits()/64 + 2
	if work := math.Pow(float64(k), 3) * length * length; k > 2 && work > float64(n.maxWork) {
		return nil, n.tooMuchWork(work)
	}
	degrees := c.degrees()
	e, err := n.eliminate(ctx, &pencil{graph: c, mass: degrees, u: walkers, v: degrees, terms: k + 1, pinned: true})
	if err != nil {
		return nil, err
	}
	// The series is form/det. Its j-th coefficient is kept times det[0]^(j+1), which is an integer.
	base, rising := e.det[0], make([]*big.Int, k)
	for j := range rising {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		rising[j] = e.form[j]
		for i, earlier := range rising[:j] {
			rising[j] = new(big.Int).Sub(kernel.Mul(rising[j], base), kernel.Mul(e.det[j-i], earlier))
		}
	}
	return power(ctx, rising, base)
}

// treeWords bounds the memory of the numbers that treeMoment holds for all nodes.
const treeWords = 1 << 27

// treeDenominator returns the least common multiple of the weights of a tree. It
// returns nil for another graph, and if k powers of it at each node are too much to hold.
func (n *Network) treeDenominator(k int) *big.Int {
	if n.core.nodes > 1 {
		return nil
	}
	base, weights := big.NewInt(1), n.graph.weights
	for i := 0; n.treeLength(k, base) <= treeWords; i++ {
		if i == weights.len() {
			return base
		}
		w := weights.at(i)
		base.Mul(base, new(big.Int).Quo(w, new(big.Int).GCD(nil, nil, base, w)))
	}
	return nil
}

// treeLength bounds the words in the k-th moments of all nodes, as no time exceeds nodes times volume.
func (n *Network) treeLength(k int, base *big.Int) float64 {
	nodes := float64(n.Nodes())
	return nodes * float64(k) * (float64(base.BitLen()+n.volume.BitLen()) + math.Log2(nodes)) / 64
}

// treeMoment is totalMoment on a tree with one trap. All weights divide the base.
func (n *Network) treeMoment(ctx context.Context, k int, walkers vector, trap int, base *big.Int) (*big.Rat, error) {
	work := float64(k) * n.treeLength(k, base) * float64(len(base.Bits())+len(n.volume.Bits()))
	if work > float64(n.maxWork) {
		return nil, n.tooMuchWork(work)
	}
	degrees, rising := n.masses(byDegree), make([]*big.Int, k)
	y := make([]big.Int, n.Nodes()) // the j-th rising moment at each node, times base^j
	room := int(n.treeLength(k, base)*64/bits.UintSize)/len(y) + 2
	digits := pages.Make[big.Word](room * len(y)) // one allocation, where each node would make several
	for v := range y {
		y[v].SetBits(digits[v*room : v*room : (v+1)*room]).SetInt64(1)
	}
	var x, factor big.Int
	for j := range rising {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		// D y flows in, and leaves at the trap. A bridge carries what its subtree takes in.
		total := new(big.Int)
		for v := range y {
			y[v].Set(x.Mul(&y[v], degrees.load(&factor, v)))
			total.Add(total, &y[v])
		}
		y[trap].Sub(&y[trap], total)
		for _, b := range n.bridges {
			y[b.parent].Add(&y[b.parent], &y[b.leaf])
		}
		// The root's sum is 0, and serves as its potential. The others follow by Ohm's law.
		for _, b := range slices.Backward(n.bridges) {
			weights, i := n.graph.weight(int(b.edge))
			x.Mul(&y[b.leaf], factor.Quo(base, weights.load(&factor, i)))
			y[b.leaf].Add(&y[b.parent], &x)
		}
		ground := new(big.Int).Set(&y[trap])
		rising[j] = new(big.Int)
		for v := range y {
			y[v].Sub(&y[v], ground)
			rising[j].Add(rising[j], x.Mul(&y[v], walkers.load(&factor, v)))
		}
	}
	return power(ctx, rising, base)
}

// power returns the k-th moment, given the first k rising moments, the j-th times base^j.
// The j-th has the coefficient (-1)^(k-j) j! S(k, j), where j! S(k, j) counts the maps of k things onto j.
func power(ctx context.Context, rising []*big.Int, base *big.Int) (*big.Rat, error) {
	k := len(rising)
	signed := make([]big.Int, k+1)
	signed[0].SetInt64(1)
	for things := 1; things <= k; things++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for j := things; j >= 0; j-- {
			signed[j].Sub(&signed[max(j-1, 0)], &signed[j])
			signed[j].Mul(&signed[j], big.NewInt(int64(j)))
		}
	}
	total := new(big.Int)
	for j, moment := range rising {
		total = new(big.Int).Add(kernel.Mul(total, base), kernel.Mul(&signed[j+1], moment))
	}
	return ratio(total, kernel.Pow(base, uint64(k))), nil
}
