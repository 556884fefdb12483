// Package explicit holds explicit multigraphs and measures them with plain, dense,
// exact linear algebra. It knows no recurrence and no closed form, which makes
// it an independent judge of both, for graphs of up to a few hundred nodes.
package explicit

import "slices"

// Graph is a connected multigraph on the nodes 0 to Nodes-1, without loops.
type Graph struct {
	Nodes     int
	Edges     [][2]int
	Terminals []int // where a larger graph may be joined to it
}

// Neighbours returns those of each node, once for every edge.
func (g Graph) Neighbours() [][]int {
	neighbours := make([][]int, g.Nodes)
	for _, e := range g.Edges {
		neighbours[e[0]] = append(neighbours[e[0]], e[1])
		neighbours[e[1]] = append(neighbours[e[1]], e[0])
	}
	return neighbours
}

// Parents returns each node's next node on a shortest path to the root, and -1
// for the root itself.
func (g Graph) Parents(root int) []int {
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
func (g Graph) Branch(u, root int) []int {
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

// Diameter returns the greatest distance between two nodes.
func (g Graph) Diameter() int {
	diameter := 0
	for root := range g.Nodes {
		parents := g.Parents(root)
		for _, above := range parents {
			for distance := 1; above >= 0; distance, above = distance+1, parents[above] {
				diameter = max(diameter, distance)
			}
		}
	}
	return diameter
}
