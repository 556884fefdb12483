package network

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/exact/exact/internal/arith/kernel"
	"github.com/exact/exact/internal/arith/pages"
	"github.com/exact/exact/rational"
)

var errOneNode = errors.New("a graph of one node has no passage times")

// Nodes returns the number of nodes.
func (n *Network) Nodes() int { return n.graph.Nodes }

// Edges returns the number of edges, parallel ones included.
func (n *Network) Edges() int64 {
	if n.graph.Unit > 0 {
		return int64(len(n.graph.Edges))
	}
	return n.volume / 2
}

// Trees returns the number of spanning trees. With conductances, each counts as
// the product of its own.
func (n *Network) Trees(ctx context.Context) (*big.Rat, error) {
	trees, err := n.trees.get(func() (*big.Rat, error) { return n.countTrees(ctx) })
	if err != nil {
		return nil, err
	}
	return new(big.Rat).Set(trees), nil
}

func (n *Network) countTrees(ctx context.Context) (*big.Rat, error) {
	none := make([]int64, n.core.Nodes)
	core, err := n.eliminate(ctx, &pencil{graph: &n.core, mass: none, u: none, v: none, terms: 1})
	if err != nil {
		return nil, err
	}
	return ratio(kernel.Mul(core.det[0], n.bridgeProduct()), n.unitPower(n.Nodes()-1)), nil
}

// Kirchhoff returns the sum of the effective resistances over unordered pairs.
func (n *Network) Kirchhoff(ctx context.Context) (*big.Rat, error) {
	return n.scaledSpread(ctx, byNode, ratio(n.unitPower(1), big.NewInt(1)))
}

// EMFPT returns the mean first-passage time over ordered pairs of distinct nodes.
func (n *Network) EMFPT(ctx context.Context) (*big.Rat, error) {
	nodes := int64(n.Nodes())
	if nodes == 1 {
		return nil, errOneNode
	}
	return n.scaledSpread(ctx, byNode, big.NewRat(n.volume, nodes*(nodes-1)))
}

// Kemeny returns Kemeny's constant, without the added 1.
func (n *Network) Kemeny(ctx context.Context) (*big.Rat, error) {
	if n.Nodes() == 1 {
		return nil, errOneNode
	}
	return n.scaledSpread(ctx, byDegree, big.NewRat(1, n.volume))
}

// P0 returns the constant term of det(L - xI)/x.
func (n *Network) P0(ctx context.Context) (*big.Rat, error) {
	trees, err := n.Trees(ctx)
	if err != nil {
		return nil, err
	}
	return rational.Mul(trees, big.NewRat(-int64(n.Nodes()), 1)), nil
}

// P1 returns the coefficient of x in det(L - xI)/x.
func (n *Network) P1(ctx context.Context) (*big.Rat, error) {
	kirchhoff, err := n.Kirchhoff(ctx)
	if err != nil {
		return nil, err
	}
	trees, err := n.Trees(ctx)
	if err != nil {
		return nil, err
	}
	return rational.Mul(trees, kirchhoff), nil
}

// PMFPT returns the mean first-passage time to the trap, over the other nodes.
func (n *Network) PMFPT(ctx context.Context, trap int) (*big.Rat, error) {
	if n.Nodes() == 1 {
		return nil, errOneNode
	}
	total, err := n.totalTime(ctx, n.masses(byNode), trap)
	if err != nil {
		return nil, err
	}
	return rational.Mul(total, big.NewRat(1, int64(n.Nodes()-1))), nil
}

// Passage returns the mean first-passage time from one node to another. It is 0
// from a node to itself.
func (n *Network) Passage(ctx context.Context, from, to int) (*big.Rat, error) {
	if err := n.has(from); err != nil {
		return nil, err
	}
	walkers := pages.Make[int64](n.Nodes())
	walkers[from] = 1
	return n.totalTime(ctx, walkers, to)
}

func (n *Network) has(node int) error {
	if node < 0 || node >= n.Nodes() {
		return fmt.Errorf("there is no node %d: the nodes are 0 to %d", node, n.Nodes()-1)
	}
	return nil
}

// totalTime returns the sum of the times that the walkers, so many at each node,
// take to the target. Times are potentials when each node's degree flows in and
// all of it leaves at the target, so their sum is an energy. It overwrites walkers.
func (n *Network) totalTime(ctx context.Context, walkers []int64, target int) (*big.Rat, error) {
	if err := n.has(target); err != nil {
		return nil, err
	}
	degrees := n.masses(byDegree)
	walkers[target] -= sum(walkers)
	degrees[target] -= n.volume
	core, err := n.eliminate(ctx, &pencil{graph: &n.core, mass: make([]int64, n.core.Nodes), u: n.fold(walkers), v: n.fold(degrees), terms: 1})
	if err != nil {
		return nil, err
	}
	pendant := n.overBridges(func(leaf int32) (x, y int64) { return walkers[leaf], degrees[leaf] })
	return rational.Add(pendant, ratio(core.form[0], core.det[0])), nil
}

// A measure gives each node a mass.
type measure int

const (
	byNode measure = iota
	byDegree
)

func (n *Network) masses(m measure) []int64 {
	if m == byDegree {
		return n.graph.degrees()
	}
	ones := pages.Make[int64](n.Nodes())
	for i := range ones {
		ones[i] = 1
	}
	return ones
}

func (g *Graph) degrees() []int64 {
	degrees := pages.Make[int64](g.Nodes)
	for i, e := range g.Edges {
		degrees[e[0]] += g.weight(i)
		degrees[e[1]] += g.weight(i)
	}
	return degrees
}

// scaledSpread returns a multiple of the spread of a measure, which it remembers.
func (n *Network) scaledSpread(ctx context.Context, m measure, factor *big.Rat) (*big.Rat, error) {
	spread, err := n.spreads[m].get(func() (*big.Rat, error) { return n.spread(ctx, n.masses(m)) })
	if err != nil {
		return nil, err
	}
	return rational.Mul(spread, factor), nil
}

// spread overwrites the masses, and returns their spread.
func (n *Network) spread(ctx context.Context, mass []int64) (*big.Rat, error) {
	total := sum(mass)
	c, err := n.characteristic(ctx, &n.core, n.fold(mass), 2)
	if err != nil {
		return nil, err
	}
	pendant := n.overBridges(func(leaf int32) (x, y int64) { return mass[leaf], total - mass[leaf] })
	return rational.Add(pendant, ratio(kernel.Mul(c[1], big.NewInt(-total)), c[0])), nil
}

// unitPower returns the k-th power of the weight that stands for conductance 1.
func (n *Network) unitPower(k int) *big.Int {
	return kernel.Pow(big.NewInt(max(n.graph.Unit, 1)), uint64(k))
}

func sum(values []int64) (total int64) {
	for _, x := range values {
		total += x
	}
	return total
}
