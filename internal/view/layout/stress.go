package layout

// Any graph can be drawn by making distances in the plane match those in the
// graph. The stress of a drawing is the sum over pairs of (|p - q| - d)^2 / d^2.
// It never rises when a node moves to the weighted mean of the places where each
// other node would have it. In a large graph, a node heeds only its nearest nodes
// and a few pivots, far apart, that stand for all the rest.

import (
	"context"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
)

const (
	mostSprings = 300_000    // to near nodes, in all
	mostPulls   = 30_000_000 // of springs, in all the sweeps
	mostPivots  = 50
)

// A spring holds a node at a distance from another.
type spring struct {
	to             int
	length, weight float64
}

// relax returns a drawing of low stress, with its long axis level.
func (g *graph) relax(ctx context.Context) []complex128 {
	pivots, distances := g.pivots()
	at, springs := project(distances), g.springs(pivots, distances)
	sweeps := min(300, max(20, mostPulls/len(at)/(len(springs[0])+1)))
	for sweep := 0; sweep < sweeps && ctx.Err() == nil; sweep++ {
		for v, own := range springs {
			sum, total := scale(at[v], 1e-9), 1e-9
			for _, s := range own {
				apart := at[v] - at[s.to]
				sum += scale(at[s.to]+scale(apart, s.length/(length(apart)+1e-12)), s.weight)
				total += s.weight
			}
			at[v] += scale(scale(sum, 1/total)-at[v], 1.6) // overshooting converges sooner
		}
	}
	level(at)
	return at
}

// pivots returns nodes that are each the farthest from those before, and the
// distances from each.
func (g *graph) pivots() (pivots []int, distances [][]int) {
	gap := slices.Repeat([]int{len(g.next)}, len(g.next))
	for range min(mostPivots, len(g.next)) {
		pivot := slices.Index(gap, slices.Max(gap))
		_, distance := g.search(pivot)
		for v, d := range distance {
			gap[v] = min(gap[v], d)
		}
		pivots, distances = append(pivots, pivot), append(distances, distance)
	}
	return pivots, distances
}

func (g *graph) springs(pivots []int, distances [][]int) [][]spring {
	n := len(g.next)
	near := min(n, max(20, mostSprings/n))
	share := float64(n-near) / float64(len(pivots)) / 2
	springs, distance := make([][]spring, n), slices.Repeat([]int{-1}, n)
	for v := range springs {
		springs[v] = make([]spring, 0, near+len(pivots))
		attach := func(to, d int, weight float64) {
			if d > 0 {
				springs[v] = append(springs[v], spring{to, float64(d), weight / float64(d*d)})
			}
		}
		nearest := g.nearest(v, near, distance)
		for _, w := range g.next[v] {
			attach(w, 1, 1)
		}
		for i, pivot := range pivots {
			if distance[pivot] < 0 {
				attach(pivot, distances[i][v], share)
			}
		}
		for _, w := range nearest {
			if distance[w] > 1 {
				attach(w, distance[w], 1)
			}
			distance[w] = -1
		}
	}
	return springs
}

// project returns a first drawing: the two principal components of the squared
// distances from the pivots, shaken a little to part nodes that are alike.
func project(distances [][]int) []complex128 {
	rows, random := centred(distances), rand.New(rand.NewPCG(1, 2))
	var axes [2][]float64
	for k := range axes {
		axis := make([]float64, len(rows[0]))
		for v := range axis {
			axis[v] = random.NormFloat64()
		}
		for range 30 {
			next := make([]float64, len(axis))
			for _, row := range rows {
				addMultiple(next, inner(row, axis), row)
			}
			if k == 1 {
				addMultiple(next, -inner(next, axes[0]), axes[0])
			}
			clear(axis)
			addMultiple(axis, 1/(math.Sqrt(inner(next, next))+1e-100), next)
		}
		axes[k] = axis
	}
	at := make([]complex128, len(rows[0]))
	size := float64(slices.Max(distances[0])) * math.Sqrt(float64(len(at))) / 4
	for v := range at {
		jitter := complex(random.NormFloat64(), random.NormFloat64())
		at[v] = scale(complex(axes[0][v], axes[1][v]), size) + scale(jitter, 0.05)
	}
	return at
}

// centred returns the squares of the distances, less the means of rows and columns.
func centred(distances [][]int) [][]float64 {
	n := len(distances[0])
	rows, means, ones := make([][]float64, len(distances)), make([]float64, n), slices.Repeat([]float64{1}, n)
	for i, distance := range distances {
		rows[i] = make([]float64, n)
		for v, d := range distance {
			rows[i][v] = float64(d * d)
		}
		addMultiple(rows[i], -inner(rows[i], ones)/float64(n), ones)
		addMultiple(means, 1/float64(len(rows)), rows[i])
	}
	for _, row := range rows {
		addMultiple(row, -1, means)
	}
	return rows
}

func inner(x, y []float64) (sum float64) {
	for i := range x {
		sum += x[i] * y[i]
	}
	return sum
}

func addMultiple(x []float64, c float64, y []float64) {
	for i := range x {
		x[i] += c * y[i]
	}
}

// level turns points so that they spread most along the real axis.
func level(at []complex128) {
	var mean, moment complex128
	for _, p := range at {
		mean += scale(p, 1/float64(len(at)))
	}
	for _, p := range at {
		moment += (p - mean) * (p - mean)
	}
	turn := heading(-cmplx.Phase(moment) / 2)
	for v := range at {
		at[v] *= turn
	}
}
