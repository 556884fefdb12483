package network

// The coefficients of det(A) and of det(A) u' A^-1 v are integers, and are put
// together from their residues by the Chinese remainder theorem. That needs a
// bound on them.
//
// At x = 0, det(A) is the weighted number of spanning trees, and G = A^-1 has no
// entry above N, the greatest resistance. So t = N sum(m) bounds the trace of GM,
// and with it every eigenvalue. The coefficient of x^k is then at most trees t^k
// in the determinant, and N |u| |v| t^k in u' A^-1 v, where |u| adds absolute values.

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"runtime"
	"sync"

	"github.com/exact/exact/internal/arith/modular"
	"github.com/exact/exact/internal/arith/progress"
	"github.com/exact/exact/rational"
)

// An elimination has the first coefficients of det(A) and of det(A) u' A^-1 v.
// If there are several terms, the form has one fewer.
type elimination struct{ det, form []*big.Int }

// treeBits bounds log2 of the weighted number of spanning trees of a connected
// graph. A tree picks an edge at each node but one, which gives the product of
// the degrees. It is also a choice of N - 1 edges, which is the better bound when
// there are long chains or few cycles.
func (g *Graph) treeBits() float64 {
	var byDegrees, byEdges float64
	for _, d := range g.degrees() {
		byDegrees += math.Log2(float64(max(d, 1)))
	}
	for _, w := range g.Weights {
		byEdges += math.Log2(float64(w))
	}
	if cycles := float64(len(g.Edges) - g.Nodes + 1); cycles > 0 {
		byEdges += cycles * math.Log2(math.E*float64(len(g.Edges))/cycles) // C(n, k) <= (e n/k)^k
	}
	return min(byDegrees, byEdges)
}

// resultBits bounds the bit length of twice any coefficient of the elimination.
func (p *pencil) resultBits() float64 {
	size := func(values []int64) float64 {
		total := 1.0
		for _, x := range values {
			total += math.Abs(float64(x))
		}
		return math.Log2(total)
	}
	nodes, terms := math.Log2(float64(p.graph.Nodes)), float64(p.terms)
	bound := p.graph.treeBits() + (terms-1)*(nodes+size(p.mass)) + math.Log2(terms) + nodes + size(p.u) + size(p.v)
	return bound*(1+1e-5) + 4 // far more than rounding can have lost
}

func (n *Network) tooMuchWork(work float64) error {
	return &rational.LimitError{What: "this graph would take", Size: fmt.Sprintf("%.1e multiplications or more", work), Limit: n.maxWork, Flag: "--max-work"}
}

// eliminate plans the work, and does it if it is within the limit.
func (n *Network) eliminate(ctx context.Context, p *pencil) (elimination, error) {
	// No sum has more products than this, so primes of this size cannot overflow it.
	products := uint64(p.graph.Nodes+1) * uint64(p.terms)
	primeBits := min(62, (128-bits.Len64(products))/2)
	need := p.resultBits()
	passes := math.Ceil(need/float64(primeBits)) * float64(p.terms) * float64(p.terms+1) / 2
	p, chains := p.contract()
	progress.Report(ctx, "ordering the nodes")
	shape, err := plan(ctx, p.graph, func(work float64) error {
		work += float64(len(chains)) * columnWork(shortestChain)
		if p.graph.Nodes > 1 && work*passes > float64(n.maxWork) {
			return n.tooMuchWork(work * passes)
		}
		return nil
	})
	if err != nil {
		return elimination{}, err
	}
	values, err := p.arrange(shape, chains).solve(ctx, 1<<primeBits, int(need)+1)
	if err != nil {
		return elimination{}, err
	}
	return elimination{values[:p.terms], values[p.terms:][:max(p.terms-1, 1)]}, nil
}

func (p *pencil) arrange(shape *pattern, chains []*chain) *system {
	permuted := func(values []int64) []int64 {
		out := make([]int64, len(values))
		for v, x := range values {
			out[shape.place[v]] = x
		}
		return out
	}
	s := &system{shape, p.terms, make([]int64, len(shape.rows)), permuted(p.mass), permuted(p.u), permuted(p.v), chains}
	for j, degree := range permuted(p.graph.degrees())[:len(s.left)] {
		s.laplacian[s.start[j]] = degree
	}
	for i, e := range p.graph.Edges {
		a, b := s.place[e[0]], s.place[e[1]]
		if index, ok := s.index(max(a, b), min(a, b)); ok {
			s.laplacian[index] -= p.graph.weight(i)
		}
	}
	return s
}

// solve factors the system modulo primes below the given one, on all cores, until
// the product of the lucky ones reaches 2^need.
func (s *system) solve(ctx context.Context, below int64, need int) ([]*big.Int, error) {
	c := newRemainders(2 * s.terms)
	var mu sync.Mutex // guards c, below and promised
	promised := 0.0   // the bits of the primes that are done or in progress
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), need/64+1) {
		workers.Go(func() {
			f := newFactoring(s)
			mu.Lock()
			defer mu.Unlock()
			for ctx.Err() == nil && promised < float64(need) {
				p := modular.Search(below-1, -1)
				below = int64(p)
				promised += math.Log2(float64(p))
				mu.Unlock()
				residues := f.run(ctx, p)
				mu.Lock()
				if residues == nil {
					promised -= math.Log2(float64(p))
					continue
				}
				c.add(p, residues)
				progress.Report(ctx, fmt.Sprintf("eliminating: %d%%", min(100, 100*c.modulus.BitLen()/need)))
			}
		})
	}
	workers.Wait()
	return c.signed(), ctx.Err()
}
