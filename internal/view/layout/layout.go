// Package layout places the nodes of a connected graph in the plane, whose points
// are complex numbers.
//
// No one method suits every graph. Several are tried, and the least
// cluttered result is kept. The same graph always gives the same
// places.
package layout

import (
	"context"
	"math"
	"math/bits"
	"math/cmplx"
	"slices"

	"github.com/exact/exact/internal/lang/compile"
)

// A candidate is one way to draw a graph. Its place returns nil if it does not apply.
type candidate struct {
	place func() []complex128
	// favour is the clutter forgiven to a method that shows the graph's structure.
	favour float64
}

// Place returns a point for each node. The points span a box with a corner at 0
// whose longer side is 1.
func Place(ctx context.Context, gr *compile.Graph) ([]complex128, error) {
	g := newGraph(gr.Nodes, gr.Edges)
	best, least := make([]complex128, gr.Nodes), math.Inf(1)
	if len(g.edges) == 0 {
		return best, nil
	}
	for _, c := range candidates(ctx, g, gr) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if at := c.place(); at != nil && fit(at) {
			if score := g.clutter(at) - c.favour; score < least-1e-9 {
				best, least = at, score
			}
		}
	}
	return best, ctx.Err()
}

func candidates(ctx context.Context, g *graph, gr *compile.Graph) []candidate {
	var all []candidate
	t, isTree := g.spanningTree(), len(g.edges) == len(g.next)-1
	if isTree && g.kindsOfDegree() <= 3 { // else it has hubs, which need more room
		// A line should run straight between two terminals that are ends.
		line := len(gr.Terminals) == 2 && len(g.next[gr.Terminals[0]]) == 1 && len(g.next[gr.Terminals[1]]) == 1
		for _, shrink := range []float64{1, 0.65, 0.5, 0.35} {
			all = append(all,
				candidate{func() []complex128 { return t.compass(line, shrink) }, 1},
				candidate{func() []complex128 { return t.compass(!line, shrink) }, 0.1})
		}
	}
	if whole := gr.Whole; !isTree && whole != nil {
		known := templates{}
		bulges := []bulge{
			{1, 1}, {1, 0.75}, {1, 0.55}, {1, 0.45}, {0.7, 0.8}, {0.7, 0.6}, {0.55, 1}, {0.4, 1}, {0.3, 1},
		}
		for _, b := range bulges {
			all = append(all, candidate{func() []complex128 { return known.nest(ctx, len(g.next), whole, b) }, 0.7})
		}
	}
	if t.holds(g) {
		all = append(all, candidate{t.balloons, 0.5})
		if slices.Max(t.depth) <= bits.Len(uint(gr.Nodes)) { // long branches would spiral
			all = append(all, candidate{t.rings, 0.2})
		}
	}
	return append(all, candidate{func() []complex128 { return g.relax(ctx) }, 0})
}

// fit moves and scales points into the unit box, and reports whether it could.
func fit(at []complex128) bool {
	low, high := at[0], at[0]
	for _, p := range at {
		low = complex(min(real(low), real(p)), min(imag(low), imag(p)))
		high = complex(max(real(high), real(p)), max(imag(high), imag(p)))
	}
	side := max(real(high-low), imag(high-low))
	for v := range at {
		at[v] = scale(at[v]-low, 1/side)
	}
	return side > 0 && !math.IsInf(side, 0)
}

func scale(p complex128, by float64) complex128 { return complex(real(p)*by, imag(p)*by) }
func dot(p, q complex128) float64               { return real(p)*real(q) + imag(p)*imag(q) }
func cross(p, q complex128) float64             { return real(p)*imag(q) - imag(p)*real(q) }
func length(p complex128) float64               { return math.Sqrt(dot(p, p)) }
func heading(angle float64) complex128          { return cmplx.Rect(1, angle) }

// A graph has no parallel edges.
type graph struct {
	edges [][2]int
	next  [][]int // each node's neighbours
}

func newGraph(nodes int, edges [][2]int) *graph {
	g, seen := &graph{next: make([][]int, nodes)}, map[[2]int]bool{}
	for _, e := range edges {
		e = [2]int{min(e[0], e[1]), max(e[0], e[1])}
		if !seen[e] {
			seen[e], g.edges = true, append(g.edges, e)
			g.next[e[0]], g.next[e[1]] = append(g.next[e[0]], e[1]), append(g.next[e[1]], e[0])
		}
	}
	return g
}

func (g *graph) kindsOfDegree() int {
	degrees := map[int]bool{}
	for _, next := range g.next {
		degrees[len(next)] = true
	}
	return len(degrees)
}

// search returns the nodes that can be reached from one, nearest first, and the
// distance of every node, which is -1 for the others.
func (g *graph) search(from int) (order, distance []int) {
	distance = slices.Repeat([]int{-1}, len(g.next))
	return g.nearest(from, len(g.next), distance), distance
}

// nearest is a search that stops at so many nodes. The distances must all be -1.
func (g *graph) nearest(from, most int, distance []int) []int {
	order := append(make([]int, 0, most), from)
	distance[from] = 0
	for i := 0; i < len(order); i++ {
		for _, w := range g.next[order[i]] {
			if len(order) == most {
				return order
			}
			if distance[w] < 0 {
				distance[w], order = distance[order[i]]+1, append(order, w)
			}
		}
	}
	return order
}
