// Package explicit holds explicit multigraphs and measures them with plain, dense,
// exact linear algebra. It knows no recurrence and no closed form, which makes
// it an independent judge of both, for graphs of up to a few hundred nodes.
package explicit

import (
	"math/big"
	"slices"
)

// A Multigraph has the nodes 0 to Nodes-1, whose numbers are of type V, and no
// loops. Only a connected one can be measured.
type Multigraph[V int | int32] struct {
	Nodes int
	Edges [][2]V
	// Weights has a positive conductance for each edge, or is nil if all are 1.
	// Edges may share a value, so none is ever modified.
	Weights   []*big.Rat
	Terminals []int // where a larger graph may be joined to it
}

type (
	// Graph is what a rule builds.
	Graph = Multigraph[int]
	// Compact takes half the memory, for the millions of edges that a file may hold.
	Compact = Multigraph[int32]
)

// Weight returns the conductance of an edge, which must not be modified.
func (g Multigraph[V]) Weight(edge int) *big.Rat {
	if g.Weights == nil {
		return one
	}
	return g.Weights[edge]
}

// Neighbours returns those of each node, once for every edge.
func (g Multigraph[V]) Neighbours() [][]int {
	neighbours := make([][]int, g.Nodes)
	for _, e := range g.Edges {
		neighbours[e[0]] = append(neighbours[e[0]], int(e[1]))
		neighbours[e[1]] = append(neighbours[e[1]], int(e[0]))
	}
	return neighbours
}

// Parents returns each node's next node on a shortest path to the root, and -1
// for the root itself.
func (g Multigraph[V]) Parents(root int) []int {
	neighbours, parents := g.Neighbours(), slices.Repeat([]int{-1}, g.Nodes)
	for queue := []int{root}; len(queue) > 0; queue = queue[1:] {
		for _, next := range neighbours[queue[0]] {
			if next != root && parents[next] < 0 {
				parents[next], queue = queue[0], append(queue, next)
			}
		}
	}
	return parents
}

// Branch returns, in order, the nodes of a tree whose path to the root meets u.
func (g Multigraph[V]) Branch(u, root int) []int {
	var branch []int
	parents := g.Parents(root)
	for node := range parents {
		for above := node; above >= 0; above = parents[above] {
			if above == u {
				branch = append(branch, node)
			}
		}
	}
	return branch
}

// Distances returns the least number of edges from the root to each node.
func (g Multigraph[V]) Distances(root int) []int {
	parents, distances := g.Parents(root), make([]int, g.Nodes)
	for node, above := range parents {
		for ; above >= 0; above = parents[above] {
			distances[node]++
		}
	}
	return distances
}

// Diameter returns the greatest distance between two nodes.
func (g Multigraph[V]) Diameter() int {
	diameter := 0
	for root := range g.Nodes {
		diameter = max(diameter, slices.Max(g.Distances(root)))
	}
	return diameter
}

// Wiener returns the sum of the distances over unordered pairs.
func (g Multigraph[V]) Wiener() int {
	total := 0
	for root := range g.Nodes {
		for _, distance := range g.Distances(root)[:root] {
			total += distance
		}
	}
	return total
}
