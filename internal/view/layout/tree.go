package layout

// Ways to draw a tree from its centre outward. Rings and balloons also suit a
// graph whose other edges join siblings, as in a cactus of triangles.

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"
)

// A tree holds shortest paths from a central node.
type tree struct {
	order    []int   // the root first, and parents before their children
	children [][]int // the tallest first
	depth    []int
}

func (g *graph) spanningTree() *tree {
	n := len(g.next)
	t := &tree{children: make([][]int, n)}
	t.order, t.depth = g.search(g.centre())
	height := make([]int, n)
	for _, v := range slices.Backward(t.order) {
		slices.Reverse(t.children[v])
		slices.SortStableFunc(t.children[v], func(a, b int) int { return height[b] - height[a] })
		if i := slices.IndexFunc(g.next[v], func(w int) bool { return t.depth[w] < t.depth[v] }); i >= 0 {
			parent := g.next[v][i]
			t.children[parent], height[parent] = append(t.children[parent], v), max(height[parent], height[v]+1)
		}
	}
	return t
}

// holds reports whether the tree has all the edges of g that lead outward.
func (t *tree) holds(g *graph) bool {
	outward := 0
	for _, e := range g.edges {
		if t.depth[e[0]] != t.depth[e[1]] {
			outward++
		}
	}
	return outward == len(t.order)-1
}

// centre returns the middle of a long shortest path: in a tree, of a longest.
func (g *graph) centre() int {
	order, _ := g.search(0)
	order, fromOne := g.search(order[len(order)-1])
	_, fromOther := g.search(order[len(order)-1])
	return slices.MinFunc(order, func(a, b int) int {
		return cmp.Or(max(fromOne[a], fromOther[a])-max(fromOne[b], fromOther[b]), a-b)
	})
}

// compass spaces the edges at each node by equal angles. The tallest branch keeps
// as near to its course as it can, and the others are smaller by the factor
// shrink. If straight, a node of odd degree leaves a gap, so that a branch can go
// straight on.
func (t *tree) compass(straight bool, shrink float64) []complex128 {
	n := len(t.order)
	at, step, course := make([]complex128, n), make([]complex128, n), make([]complex128, n)
	root := t.order[0]
	for i, way := range rootWays(len(t.children[root]), straight) {
		c := t.children[root][i]
		at[c], step[c], course[c] = way, way, way
	}
	for _, v := range t.order[1:] {
		degree := len(t.children[v]) + 1
		if straight {
			degree += degree % 2
		}
		ways := fan(-step[v], degree)[1:]
		aim := course[v] * (1 + 1e-6i) // ties go to one hand,
		if straight {
			aim = course[v] + 1e-6*(0.3+1i) // or down the page, as in a T
		}
		slices.SortStableFunc(ways, func(p, q complex128) int { return cmp.Compare(dot(q, aim), dot(p, aim)) })
		for i, c := range t.children[v] {
			if i == 0 { // the first child keeps to its parent's course
				step[c], course[c] = ways[i], course[v]
			} else {
				step[c], course[c] = scale(ways[i], shrink), ways[i]
			}
			at[c] = at[v] + step[c]
		}
	}
	return at
}

// rootWays returns the directions of the root's edges: those of a T for three
// that are to be straight, and else evenly spaced with the second facing the first.
func rootWays(degree int, straight bool) []complex128 {
	if degree == 3 && straight {
		return []complex128{-1, 1, 1i}
	}
	if degree%2 == 1 {
		return fan(-1i, degree)
	}
	ways := fan(-1, degree)
	ways[1], ways[degree/2] = ways[degree/2], ways[1]
	return ways
}

// fan returns n vectors at equal angles.
func fan(first complex128, n int) []complex128 {
	ways := make([]complex128, n)
	for i := range ways {
		ways[i] = first * heading(2*math.Pi*float64(i)/float64(n))
	}
	return ways
}

// rings puts each node on a circle for its depth, in a sector as wide as its
// share of the leaves.
func (t *tree) rings() []complex128 {
	n := len(t.order)
	leaves := make([]float64, n)
	for _, v := range slices.Backward(t.order) {
		for _, c := range t.children[v] {
			leaves[v] += leaves[c]
		}
		leaves[v] = max(leaves[v], 1)
	}
	at, start := make([]complex128, n), make([]float64, n)
	for _, v := range t.order {
		at[v] = cmplx.Rect(float64(t.depth[v]), 2*math.Pi*(start[v]+leaves[v]/2)/leaves[t.order[0]])
		next := start[v]
		for _, c := range t.children[v] {
			start[c], next = next, next+leaves[c]
		}
	}
	return at
}
