package picture

// The mean times T from each node to a trap satisfy L T = degree at every node
// but the traps, where T = 0. That system is positive definite, and conjugate
// gradients solve it far more closely than a colour shows.

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/exact/exact/internal/lang/compile"
)

// PassageTimes returns the mean first-passage time from each node to the traps,
// which the graph must have, in floating point.
func PassageTimes(ctx context.Context, g *compile.Graph) ([]float64, error) {
	degree, c := make([]float64, g.Nodes), conductances(len(g.Edges), g.Weights)
	for i, e := range g.Edges {
		degree[e[0]] += c[i]
		degree[e[1]] += c[i]
	}
	ground := func(values []float64) {
		for _, v := range g.Traps {
			values[v] = 0
		}
	}
	times, residual := make([]float64, g.Nodes), slices.Clone(degree)
	ground(residual)
	way, flow := make([]float64, g.Nodes), make([]float64, g.Nodes)
	for step, previous := 0, 1.0; step < 100*g.Nodes && ctx.Err() == nil; step++ {
		var size, worst, energy float64
		for v, r := range residual {
			if r != 0 {
				size, worst = size+r*r/degree[v], max(worst, math.Abs(r/degree[v]))
			}
		}
		if worst < 1e-12 { // of a step, at any node, however light its edges are
			return times, nil
		}
		for v, r := range residual {
			way[v], flow[v] = r/degree[v]+size/previous*way[v], 0
		}
		for i, e := range g.Edges {
			drop := way[e[0]] - way[e[1]]
			flow[e[0]] += c[i] * drop
			flow[e[1]] -= c[i] * drop
			energy += c[i] * drop * drop
		}
		ground(flow)
		previous = size
		for v := range times {
			times[v] += size / energy * way[v]
			residual[v] -= size / energy * flow[v]
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return nil, errors.New("the passage times did not converge; draw the graph without --color")
}

// viridis samples the colour scale of that name, whose lightness rises evenly. It
// stops short of the yellow, which is lost on white.
var viridis = [...][3]float64{
	{68, 1, 84}, {71, 45, 123}, {59, 82, 139}, {44, 114, 142}, {33, 145, 140},
	{40, 174, 128}, {94, 201, 98}, {173, 220, 48},
}

// tint returns the colour at a point of the scale, from 0 to 1.
func tint(x float64) string {
	x = min(1, max(0, x)) * float64(len(viridis)-1)
	i := min(int(x), len(viridis)-2)
	var rgb [3]byte
	for k := range rgb {
		rgb[k] = byte(math.Round(viridis[i][k] + (x-float64(i))*(viridis[i+1][k]-viridis[i][k])))
	}
	return fmt.Sprintf("#%x", rgb)
}

// A shading spreads the scale over the times of the nodes other than the trap.
type shading struct {
	times     []float64
	low, high float64
}

func newShading(times []float64) shading {
	s := shading{times: times, low: math.Inf(1)}
	for _, t := range times {
		if t > 0 {
			s.low, s.high = min(s.low, t), max(s.high, t)
		}
	}
	if s.high-s.low < 1e-6*s.high || s.high == 0 { // they are all the same
		s.low = 0
	}
	return s
}

func (s shading) color(node int) string {
	switch {
	case s.times == nil:
		return nodeColor
	case s.times[node] == 0:
		return trapColor
	}
	return tint((s.times[node] - s.low) / (s.high - s.low))
}

// rounded writes a time to four digits, or to the nearest step if that is more.
func rounded(time float64) string {
	if time >= 1e3 && time < 1e7 {
		return fmt.Sprintf("%.0f", time)
	}
	return fmt.Sprintf("%.4g", time)
}
