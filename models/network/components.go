package network

import (
	"fmt"
	"slices"

	"github.com/exact/exact/internal/arith/pages"
)

// A DisconnectedError reports a graph in several pieces.
type DisconnectedError struct {
	Components int
	Largest    int // the nodes in the largest component
	Ties       int // the other components of that size
	Nodes      int
}

func (e *DisconnectedError) Error() string {
	return fmt.Sprintf("the graph is not connected: it has %d components, the largest with %d of its %d nodes", e.Components, e.Largest, e.Nodes)
}

// A forest keeps disjoint sets: each node's parent, or minus its size at a root.
type forest []int32

func (f forest) root(v int32) int32 {
	for f[v] >= 0 {
		if above := f[f[v]]; above >= 0 {
			f[v] = above
		}
		v = f[v]
	}
	return v
}

func (g *Graph) components() forest {
	f := slices.Repeat(forest{-1}, g.Nodes)
	for _, e := range g.Edges {
		a, b := f.root(e[0]), f.root(e[1])
		if f[a] > f[b] {
			a, b = b, a
		}
		if a != b {
			f[a], f[b] = f[a]+f[b], a
		}
	}
	return f
}

func (g *Graph) connected() error {
	f := g.components()
	e := &DisconnectedError{Largest: int(-slices.Min(f)), Ties: -1, Nodes: g.Nodes}
	for _, entry := range f {
		if entry < 0 {
			e.Components++
		}
		if int(-entry) == e.Largest {
			e.Ties++
		}
	}
	if e.Components == 1 {
		return nil
	}
	return e
}

// LargestComponent returns a component with the most nodes, and each node's
// number in it, or -1 for those outside. The graph must be one that New accepts
// or reports as disconnected.
func (g *Graph) LargestComponent() (Graph, []int32) {
	f := g.components()
	largest := int32(slices.Index(f, slices.Min(f)))
	return g.induced(func(v int32) bool { return f.root(v) == largest })
}

// induced returns the subgraph on the nodes kept, and their numbers in it.
func (g *Graph) induced(keep func(int32) bool) (Graph, []int32) {
	sub, number := Graph{Unit: g.Unit}, pages.Make[int32](g.Nodes)
	for v := range number {
		if number[v] = -1; keep(int32(v)) {
			number[v] = int32(sub.Nodes)
			sub.Nodes++
		}
	}
	for i, e := range g.Edges {
		if number[e[0]] >= 0 && number[e[1]] >= 0 {
			sub.Edges = append(sub.Edges, [2]int32{number[e[0]], number[e[1]]})
			if g.Weights != nil {
				sub.Weights = append(sub.Weights, g.Weights[i])
			}
		}
	}
	return sub, number
}

// kept returns the values at the nodes of an induced subgraph.
func kept(values []int64, number []int32) (sub []int64) {
	for v, x := range values {
		if number[v] >= 0 {
			sub = append(sub, x)
		}
	}
	return sub
}
