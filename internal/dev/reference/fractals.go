package reference

import "slices"

// Graph is a graph built by hand, without a rule. It is assignable to a graph.Graph.
type Graph = struct {
	Nodes     int
	Edges     [][2]int
	Terminals []int // the ends of a T-fractal; the corners of a Vicsek fractal
}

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
