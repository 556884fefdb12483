package network

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/exact/exact/internal/arith/kernel"
	"github.com/exact/exact/rational"
)

var errOneNode = errors.New("a graph of one node has no passage times")

// Nodes returns the number of nodes.
func (n *Network) Nodes() int { return n.graph.nodes }

// Edges returns the number of edges, parallel ones included.
func (n *Network) Edges() int64 { return n.edges }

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
	none := words(n.core.nodes)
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
	return n.scaledSpread(ctx, byNode, ratio(n.volume, big.NewInt(nodes*(nodes-1))))
}

// Kemeny returns Kemeny's constant, without the added 1.
func (n *Network) Kemeny(ctx context.Context) (*big.Rat, error) {
	if n.Nodes() == 1 {
		return nil, errOneNode
	}
	return n.scaledSpread(ctx, byDegree, ratio(big.NewInt(1), n.volume))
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

// KirchhoffMul returns the sum of d[i] d[j] R[i,j] over unordered pairs, where d
// is the sum of the weights at a node.
func (n *Network) KirchhoffMul(ctx context.Context) (*big.Rat, error) {
	return n.scaledSpread(ctx, byDegree, ratio(big.NewInt(1), n.unit))
}

// KirchhoffAdd returns the sum of (d[i] + d[j]) R[i,j] over unordered pairs.
func (n *Network) KirchhoffAdd(ctx context.Context) (*big.Rat, error) {
	// d[i] + d[j] = (d[i] + 1)(d[j] + 1) - d[i] d[j] - 1
	total := new(big.Rat)
	for m, sign := range [...]int64{byNode: -1, byDegree: -1, byBoth: 1} {
		term, err := n.scaledSpread(ctx, measure(m), big.NewRat(sign, 1))
		if err != nil {
			return nil, err
		}
		total = rational.Add(total, term)
	}
	return total, nil
}

// Resistance returns the effective resistance between two nodes.
func (n *Network) Resistance(ctx context.Context, a, b int) (*big.Rat, error) {
	if err := n.has(a, b); err != nil {
		return nil, err
	}
	current := func() vector {
		u := words(n.Nodes())
		u.small[a] = 1
		u.sink(b)
		return u
	}
	energy, err := n.energy(ctx, current(), current())
	if err != nil {
		return nil, err
	}
	return rational.Mul(energy, new(big.Rat).SetInt(n.unit)), nil
}

func (n *Network) has(nodes ...int) error {
	for _, node := range nodes {
		if node < 0 || node >= n.Nodes() {
			return fmt.Errorf("there is no node %d: the nodes are 0 to %d", node, n.Nodes()-1)
		}
	}
	return nil
}

// energy returns u' L+ v, for currents that leave at the same single node. It overwrites them.
func (n *Network) energy(ctx context.Context, u, v vector) (*big.Rat, error) {
	folded := &pencil{graph: &n.core, mass: words(n.core.nodes), u: n.fold(u), v: n.fold(v), terms: 1}
	core, err := n.eliminate(ctx, folded)
	if err != nil {
		return nil, err
	}
	return rational.Add(n.overBridges(u, v, new(big.Int)), ratio(core.form[0], core.det[0])), nil
}

// A measure gives each node a mass.
type measure int

const (
	byNode measure = iota
	byDegree
	byBoth // the sum of those two
)

func (n *Network) masses(m measure) vector {
	if m == byNode {
		return words(n.Nodes()).increment()
	}
	degrees := n.graph.degrees()
	if m == byBoth {
		degrees.increment()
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
func (n *Network) spread(ctx context.Context, mass vector) (*big.Rat, error) {
	total := mass.sum()
	c, err := n.characteristic(ctx, &n.core, n.fold(mass), 2)
	if err != nil {
		return nil, err
	}
	core := ratio(kernel.Mul(c[1], new(big.Int).Neg(total)), c[0])
	return rational.Add(n.overBridges(mass, mass, total), core), nil
}

// unitPower returns the k-th power of the weight that stands for conductance 1.
func (n *Network) unitPower(k int) *big.Int { return kernel.Pow(n.unit, uint64(k)) }
