package layout

// A drawing is easy to read if few edges cross, if each node stands clear of the
// edges that do not end at it, and if its edges are of like lengths. Clutter adds
// up these three on a scale of logarithms: halving every clearance costs log 2.
// Large graphs are judged by a sample of their nodes and edges.

import (
	"iter"
	"math"
)

const (
	comparisons = 1 << 20 // for one measure of one drawing
	touching    = 1e-5    // a distance that no picture shows
)

func (g *graph) clutter(at []complex128) float64 {
	crossings := g.crossings(at)
	return 0.5*math.Log1p(4*crossings) + min(0.6, 20*crossings) + g.crowding(at) + 0.3*g.unevenness(at) + 20*hidden(at)
}

// sample yields numbers below n, few enough to compare each with every edge. Steps
// of the golden ratio do not fall in with the periods of a self-similar graph.
func (g *graph) sample(n int) (numbers iter.Seq[int], count float64) {
	size := min(n, max(32, comparisons/len(g.edges)))
	return func(yield func(int) bool) {
		for i := range size {
			if size < n {
				_, fraction := math.Modf(float64(i) * math.Phi)
				i = int(fraction * float64(n))
			}
			if !yield(i) {
				return
			}
		}
	}, float64(size)
}

// crossings returns the mean number of edges that cross an edge.
func (g *graph) crossings(at []complex128) (mean float64) {
	edges, count := g.sample(len(g.edges))
	for i := range edges {
		a, b := at[g.edges[i][0]], at[g.edges[i][1]]
		for _, e := range g.edges {
			if c, d := at[e[0]], at[e[1]]; separates(a, b, c, d) && separates(c, d, a, b) {
				mean++
			}
		}
	}
	return mean / count
}

// separates reports whether c and d lie on opposite sides of the line through a and b.
func separates(a, b, c, d complex128) bool { return cross(b-a, c-a)*cross(b-a, d-a) < -1e-24 }

// crowding returns the mean of -log of a node's distance from the nearest edge
// that does not end at it.
func (g *graph) crowding(at []complex128) (mean float64) {
	nodes, count := g.sample(len(at))
	for v := range nodes {
		least := 1.0
		for _, e := range g.edges {
			if d := squareDistance(at[v], at[e[0]], at[e[1]]); d < least && e[0] != v && e[1] != v {
				least = d
			}
		}
		if least < touching*touching {
			mean += 20 // it seems to lie on that edge
		}
		mean -= math.Log(math.Sqrt(least) + touching)
	}
	return mean / count
}

// squareDistance is that of p from the segment between a and b.
func squareDistance(p, a, b complex128) float64 {
	p, b = p-a, b-a
	switch along, span := dot(p, b), dot(b, b); {
	case along <= 0:
		return dot(p, p)
	case along >= span:
		return dot(p-b, p-b)
	default:
		return cross(p, b) * cross(p, b) / span
	}
}

// unevenness returns the standard deviation of the logarithms of the edges' lengths.
func (g *graph) unevenness(at []complex128) float64 {
	var sum, squares float64
	for _, e := range g.edges {
		x := math.Log(length(at[e[0]]-at[e[1]]) + touching)
		sum, squares = sum+x, squares+x*x
	}
	n := float64(len(g.edges))
	return math.Sqrt(max(0, squares/n-sum*sum/n/n))
}

// hidden returns the square root of the share of nodes that lie on others, so
// that even a few count.
func hidden(at []complex128) float64 {
	spots := make(map[complex128]bool, len(at))
	for _, p := range at {
		spots[complex(math.Round(real(p)/touching), math.Round(imag(p)/touching))] = true
	}
	return math.Sqrt(1 - float64(len(spots))/float64(len(at)))
}
