package layout

// Three ways to draw a tree from its centre outward. The last two also suit a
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
		slices.SortStableFunc(ways, func(p, q complex128) int { return cmp.Compare(bearing(q, course[v]), bearing(p, course[v])) })
		for i, c := range t.children[v] {
			if step[c], course[c] = ways[i], course[v]; i > 0 {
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

// bearing is greater the nearer a way is to a course. Ties go to one side.
func bearing(way, course complex128) float64 {
	way = scale(way, 1/length(way))
	return dot(way, course)/length(course) + 1e-6*dot(way, 0.3+1i)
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

// balloons gives each subtree a disc, and sets the discs of a node's children
// around it, as close as they fit, with the largest opposite its parent.
func (t *tree) balloons() []complex128 {
	n := len(t.order)
	radius := make([]float64, n)
	// Both are for an edge from the parent that runs along the real axis.
	middle, offset := make([]complex128, n), make([]complex128, n)
	for _, v := range slices.Backward(t.order) {
		children, room := largestAmidst(t.children[v]), 1.7*math.Pi
		if v == t.order[0] {
			room = 2 * math.Pi
		}
		gap := 1.0
		width := func(c int) float64 { return 2 * math.Asin(radius[c]/(radius[c]+gap)) }
		total := func() (sum float64) {
			for _, c := range children {
				sum += width(c)
			}
			return sum
		}
		for total() > room {
			gap *= 1.05
		}
		stretch := room / total()
		if v != t.order[0] {
			stretch = min(stretch, 1.3)
		}
		angle := -stretch * total() / 2
		radius[v] = 1
		for _, c := range children {
			way := heading(angle + stretch*width(c)/2)
			angle += stretch * width(c)
			offset[c] = scale(way, radius[c]+gap-real(middle[c]))
			middle[v], radius[v] = enclose(middle[v], radius[v], scale(way, radius[c]+gap), radius[c])
		}
		radius[v], middle[v] = radius[v]+math.Abs(imag(middle[v])), complex(real(middle[v]), 0)
	}
	at, turn := make([]complex128, n), slices.Repeat([]complex128{1}, n)
	for _, v := range t.order {
		for _, c := range t.children[v] {
			step := turn[v] * offset[c]
			at[c], turn[c] = at[v]+step, scale(step, 1/length(step))
		}
	}
	return at
}

// largestAmidst deals a sorted list to the two sides in turn, two at a time, which
// keeps the siblings of a triangle together.
func largestAmidst(sorted []int) []int {
	var sides [2][]int
	for i, c := range sorted {
		sides[i/2%2] = append(sides[i/2%2], c)
	}
	slices.Reverse(sides[1])
	return append(sides[1], sides[0]...)
}

// enclose returns the smallest disc that holds two discs.
func enclose(p complex128, r float64, q complex128, s float64) (complex128, float64) {
	switch d := length(q - p); {
	case d+s <= r:
		return p, r
	case d+r <= s:
		return q, s
	default:
		return p + scale(q-p, (d+s-r)/2/d), (d + r + s) / 2
	}
}
