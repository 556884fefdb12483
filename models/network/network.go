// Package network measures random walks and resistances on any connected graph,
// exactly.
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
	// MaxWeight bounds the sum of a graph's weights.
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

// volume validates the graph, and returns the sum of its degrees.
func (g *Graph) volume() (int64, error) {
	switch {
	case g.Nodes < 1 || g.Nodes > math.MaxInt32 || len(g.Edges) > math.MaxInt32:
		return 0, errors.New("a graph needs at least one node, and fewer than 2^31 nodes and edges")
	case g.Weights != nil && len(g.Weights) != len(g.Edges) || g.Unit < 0:
		return 0, errors.New("there must be one weight for each edge, and a unit that is not negative")
	}
	var total int64
	for i, e := range g.Edges {
		if min(e[0], e[1]) < 0 || int(max(e[0], e[1])) >= g.Nodes || e[0] == e[1] {
			return 0, fmt.Errorf("the edge %d-%d does not join two of the nodes 0 to %d", e[0], e[1], g.Nodes-1)
		}
		if w := g.weight(i); w < 1 || w > MaxWeight-total {
			return 0, errors.New("the weights must be positive, and add up to at most 2^60")
		}
		total += g.weight(i)
	}
	return 2 * total, nil
}

// A Network is a connected graph, ready to be measured. It is safe for
// concurrent use.
type Network struct {
	graph   Graph
	volume  int64 // the sum of the degrees
	maxWork int64
	pruning

	trees   memo
	spreads [2]memo // by measure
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
	volume, err := g.volume()
	if err != nil {
		return nil, err
	}
	n := &Network{graph: g, volume: volume, maxWork: cmp.Or(maxWork, DefaultWork)}
	n.pruning = prune(&n.graph)
	if err := n.core.connected(); err != nil { // pruning keeps a node of each component
		return nil, g.connected()
	}
	return n, ctx.Err()
}
