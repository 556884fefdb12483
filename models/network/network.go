// Package network measures random walks, resistances and distances on any
// connected graph, exactly.
//
// Nearly every quantity is one of two sums. With R the effective resistance and
// L+ the pseudo-inverse of the Laplacian, they are
//
//	spread(m)    = the sum of m[i] m[j] R[i,j] over unordered pairs of nodes,
//	energy(u, v) = u' L+ v, for currents u and v that each add up to zero.
//
// Pendant trees contribute to both in linear time, so a tree costs no more than
// that. So do chains. The rest is eliminated sparsely, modulo many primes.
package network

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"sync/atomic"
)

const (
	// DefaultWork is the default bound on one elimination, in multiplications of words.
	DefaultWork = 200_000_000_000
	// MaxWeight bounds the sum of a Graph's Weights. NewWeighted has no such bound.
	MaxWeight = 1 << 60
)

// Graph is an undirected multigraph on the nodes 0 to Nodes-1, without loops.
type Graph struct {
	Nodes int
	Edges [][2]int32
	// Weights has a positive number for each edge, or is nil if all are 1. With
	// Unit 0, an edge stands for that many parallel ones. Otherwise it is a
	// single edge of conductance weight/Unit.
	Weights []int64
	Unit    int64
}

func (g *Graph) weight(edge int) int64 {
	if g.Weights == nil {
		return 1
	}
	return g.Weights[edge]
}

func (g *Graph) validate() error {
	switch {
	case g.Nodes < 1 || g.Nodes > math.MaxInt32 || len(g.Edges) > math.MaxInt32:
		return errors.New("a graph needs at least one node, and fewer than 2^31 nodes and edges")
	case g.Weights != nil && len(g.Weights) != len(g.Edges) || g.Unit < 0:
		return errors.New("there must be one weight for each edge, and a unit that is not negative")
	}
	var total int64
	for i, e := range g.Edges {
		if min(e[0], e[1]) < 0 || int(max(e[0], e[1])) >= g.Nodes || e[0] == e[1] {
			return fmt.Errorf("the edge %d-%d does not join two of the nodes 0 to %d", e[0], e[1], g.Nodes-1)
		}
		if w := g.weight(i); w < 1 || w > MaxWeight-total {
			return errors.New("the weights must be positive, and add up to at most 2^60")
		}
		total += g.weight(i)
	}
	return nil
}

func (g *Graph) circuit() circuit { return circuit{g.Nodes, g.Edges, vector{small: g.Weights}} }

// A Network is a connected graph, ready to be measured. It is safe for
// concurrent use.
type Network struct {
	graph   circuit
	unit    *big.Int // the weight that stands for conductance 1
	volume  *big.Int // the sum of the degrees
	edges   int64
	maxWork int64
	pruning

	trees, wiener, diameter memo
	spreads                 [3]memo // by measure
}

// A memo keeps a value that several quantities share.
type memo struct{ atomic.Pointer[big.Rat] }

// get returns the value, which must not be changed. A failure is not kept.
func (m *memo) get(compute func() (*big.Rat, error)) (*big.Rat, error) {
	if value := m.Load(); value != nil {
		return value, nil
	}
	value, err := compute()
	if err == nil {
		m.Store(value)
	}
	return value, err
}

// New prepares a graph, which must not change afterwards. A quantity that needs
// more than maxWork multiplications, or DefaultWork if that is 0, is refused with
// a *rational.LimitError. A graph in several pieces gives a *DisconnectedError.
func New(ctx context.Context, g Graph, maxWork int64) (*Network, error) {
	if err := g.validate(); err != nil {
		return nil, err
	}
	n, err := prepare(ctx, g.circuit(), big.NewInt(max(g.Unit, 1)), maxWork)
	if err == nil && g.Unit == 0 {
		n.edges = n.volume.Int64() / 2
	}
	return n, err
}

// NewWeighted is New for conductances that are any positive fractions, one for
// each edge, or nil if all are 1. The graph must have no Weights of its own.
func NewWeighted(ctx context.Context, g Graph, conductances []*big.Rat, maxWork int64) (*Network, error) {
	if g.Weights != nil || g.Unit != 0 || conductances != nil && len(conductances) != len(g.Edges) {
		return nil, errors.New("there must be one conductance for each edge, and no other weights")
	}
	if err := g.validate(); err != nil {
		return nil, err
	}
	weights, unit, err := integerWeights(conductances)
	if err != nil {
		return nil, err
	}
	return prepare(ctx, circuit{g.Nodes, g.Edges, weights}, unit, maxWork)
}

func prepare(ctx context.Context, c circuit, unit *big.Int, maxWork int64) (*Network, error) {
	n := &Network{graph: c, unit: unit, volume: c.volume(), edges: int64(len(c.edges))}
	n.maxWork, n.pruning = cmp.Or(maxWork, DefaultWork), prune(&c)
	if err := n.core.connected(); err != nil { // pruning keeps a node of each component
		return nil, c.connected()
	}
	return n, ctx.Err()
}
