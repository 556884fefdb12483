package reference

import (
	"math/big"
	"slices"
)

// Graph is a connected graph on the nodes 0 to Nodes-1.
type Graph struct {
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

// Laplacian returns the degrees on the diagonal, less the adjacency matrix.
func (g Graph) Laplacian() Matrix {
	counts := map[[2]int]int64{}
	for _, e := range g.Edges {
		for _, end := range [][2]int{e, {e[1], e[0]}} {
			counts[[2]int{end[0], end[0]}]++
			counts[end]--
		}
	}
	return NewMatrix(g.Nodes, func(i, j int) *big.Rat { return big.NewRat(counts[[2]int{i, j}], 1) })
}

// Minor returns det(L - xI) without the given rows and as many columns, lowest
// order first and without leading zeros.
func (g Graph) Minor(rows, columns []int) []*big.Rat {
	l := g.Laplacian()
	return interpolate(g.Nodes-len(rows), func(x *big.Rat) *big.Rat {
		shifted := NewMatrix(g.Nodes, func(i, j int) *big.Rat {
			if i == j {
				return new(big.Rat).Sub(l[i][j], x)
			}
			return l[i][j]
		})
		return shifted.Without(rows, columns).Det()
	})
}

// PseudoInverse returns that of the Laplacian: (L + J/N)^-1 - J/N, where every
// entry of J is 1.
func (g Graph) PseudoInverse() Matrix {
	plus := func(a Matrix, sign int64) Matrix {
		return NewMatrix(g.Nodes, func(i, j int) *big.Rat { return new(big.Rat).Add(a[i][j], big.NewRat(sign, int64(g.Nodes))) })
	}
	return plus(plus(g.Laplacian(), 1).Inverse(), -1)
}

// Diameter returns the greatest distance between two nodes.
func (g Graph) Diameter() int {
	diameter := 0
	for source := range g.Nodes {
		distance := map[int]int{source: 0}
		for step := 1; len(distance) < g.Nodes; step++ {
			for _, e := range g.Edges {
				for _, end := range [][2]int{e, {e[1], e[0]}} {
					d, near := distance[end[0]]
					if _, reached := distance[end[1]]; near && d < step && !reached {
						distance[end[1]] = step
					}
				}
			}
			diameter = max(diameter, step)
		}
	}
	return diameter
}
