package network

import (
	"fmt"
	"slices"
)

// A DisconnectedError reports a graph in several pieces.
type DisconnectedError struct {
	Components int
	Largest    int // the nodes in the largest component
	Ties       int // the other components of that size
	Nodes      int
}

func (e *DisconnectedError) Error() string {
	return fmt.Sprintf("the graph is not connected: it has %d components, the largest with %d of its %d nodes",
		e.Components, e.Largest, e.Nodes)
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

func (g *circuit) components() forest {
	f := slices.Repeat(forest{-1}, g.nodes)
	for _, e := range g.edges {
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

func (g *circuit) connected() error {
	f := g.components()
	e := &DisconnectedError{Largest: int(-slices.Min(f)), Ties: -1, Nodes: g.nodes}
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
	c := g.circuit()
	f := c.components()
	largest := int32(slices.Index(f, slices.Min(f)))
	sub, number := c.induced(func(v int32) bool { return f.root(v) == largest })
	return Graph{sub.nodes, sub.edges, sub.weights.small, g.Unit}, number
}
