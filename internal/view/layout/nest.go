package layout

// A graph that is made of copies of itself can be drawn as it is built: once a
// part's terminals have their places, its statement places its other nodes, which
// are the terminals of its copies.
//
// Between two terminals, a drawing of the statement alone is mapped by a
// similarity, and flattened to leave room for its neighbours. Among three or more,
// a node is a weighted mean of the terminals. Their weights are D - d, where d is
// the node's distance and D the greatest between two terminals; on a triangular
// lattice these are the barycentric coordinates.

import (
	"context"
	"fmt"
	"math/cmplx"
	"slices"

	"github.com/exact/exact/internal/graph/rule"
)

// deepestNest is more levels of shrinking copies than any picture shows.
const deepestNest = 16

// A bulge is the factor by which a part on two terminals is flattened, and the
// factor by which that changes at each level.
type bulge struct{ first, decay float64 }

// templates holds drawings of statements, with the terminals at 0 and 1.
type templates map[string][]complex128

type nesting struct {
	templates
	bulge
	at []complex128
}

func (known templates) nest(ctx context.Context, nodes int, whole *rule.Part, b bulge) []complex128 {
	n := nesting{known, b, make([]complex128, nodes)}
	corners := fan(-1i, len(whole.Terminals))
	if len(corners) == 2 {
		corners = []complex128{-1, 1}
	}
	for i, v := range whole.Terminals {
		n.at[v] = corners[i]
	}
	if !n.place(ctx, whole, frame{away: 1i, height: b.first}) {
		return nil
	}
	return n.at
}

// A frame is how a part lies between its terminals.
type frame struct {
	away   complex128 // the point that it leans away from
	height float64    // the factor by which it is flattened
	bow    float64    // how far it bends aside from others on the same terminals
	depth  int
}

// place places the nodes within a part, and reports whether it could.
func (n *nesting) place(ctx context.Context, p *rule.Part, f frame) bool {
	nodes := slices.Concat(p.Terminals, p.Nodes)
	if len(p.Nodes) > 0 {
		switch {
		case len(p.Terminals) == 1 || len(p.Terminals) > 2 && f.depth > deepestNest:
			return false
		case len(p.Terminals) == 2:
			n.between(p, n.template(ctx, p, nodes), f)
		default:
			n.among(p, nodes)
		}
		f = frame{height: f.height * n.decay, depth: f.depth + 1}
		for _, v := range nodes {
			f.away += scale(n.at[v], 1/float64(len(nodes)))
		}
	}
	count, placed := map[[2]int]float64{}, map[[2]int]float64{}
	for _, q := range p.Parts {
		count[ends(q)]++
	}
	for _, q := range p.Parts {
		own, all := f, count[ends(q)]
		own.height, own.bow = f.height/all, f.bow+n.first*(2*placed[ends(q)]+1-all)/all
		placed[ends(q)]++
		if !n.place(ctx, q, own) {
			return false
		}
	}
	return true
}

// ends returns a part's least and greatest terminals.
func ends(p *rule.Part) [2]int { return [2]int{slices.Min(p.Terminals), slices.Max(p.Terminals)} }

func (n *nesting) between(p *rule.Part, template []complex128, f frame) {
	a, b := n.at[p.Terminals[0]], n.at[p.Terminals[1]]
	if cross(b-a, f.away-a) > 0 {
		f.height = -f.height
	}
	if p.Terminals[0] > p.Terminals[1] {
		f.bow = -f.bow
	}
	for i, v := range p.Nodes {
		x, y := real(template[i]), imag(template[i])
		n.at[v] = a + (b-a)*complex(x, f.height*y+3*f.bow*x*(1-x))
	}
}

// template draws a part's statement, with each copy as edges among its terminals.
// It returns the places of the new nodes, most of them above the real axis.
func (known templates) template(ctx context.Context, p *rule.Part, nodes []int) []complex128 {
	edges := slices.Clone(p.Edges)
	for _, q := range p.Parts {
		for i, v := range q.Terminals {
			for _, w := range q.Terminals[:i] {
				edges = append(edges, [2]int{v, w})
			}
		}
	}
	g := subgraph(nodes, edges)
	key := fmt.Sprint(g.next)
	if known[key] == nil {
		at := g.relax(ctx)
		var sum complex128
		for v := 2; v < len(at); v++ {
			at[v] = (at[v] - at[0]) / (at[1] - at[0])
			sum += at[v]
		}
		for v := 2; v < len(at) && imag(sum) < 0; v++ {
			at[v] = cmplx.Conj(at[v])
		}
		known[key] = at[2:]
	}
	return known[key]
}

func (n *nesting) among(p *rule.Part, nodes []int) {
	g, k := subgraph(nodes, allEdges(nil, p)), len(p.Terminals)
	distances, span := make([][]int, k), 0
	for t := range k {
		_, distances[t] = g.search(t)
		span = max(span, slices.Max(distances[t][:k]))
	}
	for i, v := range p.Nodes {
		sum, total := complex128(0), 0.0
		for t, corner := range p.Terminals {
			weight := max(float64(span-distances[t][k+i]), 1e-9)
			sum, total = sum+scale(n.at[corner], weight), total+weight
		}
		n.at[v] = scale(sum, 1/total)
	}
}

func allEdges(edges [][2]int, p *rule.Part) [][2]int {
	edges = append(edges, p.Edges...)
	for _, q := range p.Parts {
		edges = allEdges(edges, q)
	}
	return edges
}

// subgraph renumbers the nodes of some edges, in place, with the given nodes first.
func subgraph(first []int, edges [][2]int) *graph {
	numbers := map[int]int{}
	number := func(v int) int {
		if _, ok := numbers[v]; !ok {
			numbers[v] = len(numbers)
		}
		return numbers[v]
	}
	for _, v := range first {
		number(v)
	}
	for i, e := range edges {
		edges[i] = [2]int{number(e[0]), number(e[1])}
	}
	return newGraph(len(numbers), edges)
}
