package reference

import (
	"slices"

	"github.com/exact/exact/internal/graph/explicit"
)

// Graph is a graph built without a rule. Its terminals are the ends of a
// T-fractal, or the corners of a Vicsek fractal.
type Graph = explicit.Graph

// TFractal returns generation g of the T-fractal with m leaves on each middle
// node. From generation 1 on, its centre is node 2.
func TFractal(m, g int) Graph {
	t := Graph{Nodes: 2, Edges: [][2]int{{0, 1}}, Terminals: []int{0, 1}}
	for range g {
		var edges [][2]int
		for _, e := range t.Edges {
			middle := t.Nodes
			edges = append(edges, [2]int{e[0], middle}, [2]int{middle, e[1]})
			for leaf := 1; leaf <= m; leaf++ {
				edges = append(edges, [2]int{middle, middle + leaf})
			}
			t.Nodes += m + 1
		}
		t.Edges = edges
	}
	return t
}

// Vicsek returns generation g of the Vicsek fractal with f arms. Its centre is node 0.
func Vicsek(f, g int) Graph {
	v := Graph{Nodes: 1, Terminals: make([]int, f)}
	for range g {
		next := Graph{Nodes: (f + 1) * v.Nodes, Edges: slices.Clone(v.Edges)}
		for arm, corner := range v.Terminals {
			offset := (arm + 1) * v.Nodes
			for _, e := range v.Edges {
				next.Edges = append(next.Edges, [2]int{e[0] + offset, e[1] + offset})
			}
			next.Edges = append(next.Edges, [2]int{corner, v.Terminals[0] + offset})
			next.Terminals = append(next.Terminals, v.Terminals[1]+offset)
		}
		v = next
	}
	return v
}
