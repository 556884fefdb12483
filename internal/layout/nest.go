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

	"github.com/exact/exact/models"
)

// deepestNest is more levels of copies than any picture shows.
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

func (known templates) nest(ctx context.Context, nodes int, whole *models.Part, b bulge) []complex128 {
	n := nesting{known, b, make([]complex128, nodes)}
	corners := fan(-1i, len(whole.Terminals))
	if len(corners) == 2 {
		corners = []complex128{-1, 1}
	}
	for i, v := range whole.Terminals {
		n.at[v] = corners[i]
	}
	if !n.place(ctx, whole, 1i, b.first, 0) {
		return nil
	}
	return n.at
}

// place places the nodes within a part, which leans away from a given point, and
// reports whether it could.
func (n *nesting) place(ctx context.Context, p *models.Part, away complex128, height float64, depth int) bool {
	nodes := slices.Concat(p.Terminals, p.Nodes)
	if len(p.Nodes) > 0 {
		switch {
		case len(p.Terminals) == 1 || depth > deepestNest:
			return false
		case len(p.Terminals) == 2:
			n.between(p, n.template(ctx, p, nodes), away, height)
		default:
			n.among(p, nodes)
		}
		away, height, depth = 0, height*n.decay, depth+1
		for _, v := range nodes {
			away += scale(n.at[v], 1/float64(len(nodes)))
		}
	}
	return !slices.ContainsFunc(p.Parts, func(q *models.Part) bool { return !n.place(ctx, q, away, height, depth) })
}

func (n *nesting) between(p *models.Part, template []complex128, away complex128, height float64) {
	a, b := n.at[p.Terminals[0]], n.at[p.Terminals[1]]
	if cross(b-a, away-a) > 0 {
		height = -height
	}
	for i, v := range p.Nodes {
		n.at[v] = a + (b-a)*complex(real(template[i]), height*imag(template[i]))
	}
}

// template draws a part's statement, with each copy as edges among its terminals.
// It returns the places of the new nodes, most of them above the real axis.
func (known templates) template(ctx context.Context, p *models.Part, nodes []int) []complex128 {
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

func (n *nesting) among(p *models.Part, nodes []int) {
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

func allEdges(edges [][2]int, p *models.Part) [][2]int {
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
