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
func (g *circuit) treeBits() float64 {
	byDegrees, byEdges := g.degrees().productBits(), g.weights.productBits()
	if cycles := float64(len(g.edges) - g.nodes + 1); cycles > 0 {
		byEdges += cycles * math.Log2(math.E*float64(len(g.edges))/cycles) // C(n, k) <= (e n/k)^k
	}
	return min(byDegrees, byEdges)
}

// resultBits bounds the bit length of twice any coefficient of the elimination.
func (p *pencil) resultBits() float64 {
	nodes, terms := math.Log2(float64(p.graph.nodes)), float64(p.terms)
	bound := p.graph.treeBits() + (terms-1)*(nodes+p.mass.normBits()) + math.Log2(terms)
	bound += nodes + p.u.normBits() + p.v.normBits()
	return bound*(1+1e-5) + 4 // far more than rounding can have lost
}

func (n *Network) tooMuchWork(work float64) error {
	size := fmt.Sprintf("%.1e multiplications or more", work)
	return &rational.LimitError{What: "this graph would take", Size: size, Limit: n.maxWork, Flag: "--max-work"}
}

// eliminate plans the work, and does it if it is within the limit.
func (n *Network) eliminate(ctx context.Context, p *pencil) (elimination, error) {
	// No sum has more products than this, so primes of this size cannot overflow it.
	products := uint64(p.graph.nodes+1) * uint64(p.terms)
	primeBits := min(62, (128-bits.Len64(products))/2)
	need := p.resultBits()
	passes := math.Ceil(need/float64(primeBits)) * float64(p.terms) * float64(p.terms+1) / 2
	p, chains := p.contract()
	progress.Report(ctx, "ordering the nodes")
	shape, err := plan(ctx, p.graph, p.pinned, func(work float64) error {
		work += float64(len(chains)) * columnWork(shortestChain)
		if p.graph.nodes > 1 && work*passes > float64(n.maxWork) {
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
	permuted := func(v vector) vector { return v.moved(shape.place, p.graph.nodes) }
	s := &system{
		pattern: shape, terms: p.terms, chains: chains,
		degrees: permuted(p.graph.degrees()), weights: p.graph.weights.zeros(len(shape.rows)),
		mass: permuted(p.mass), u: permuted(p.u), v: permuted(p.v),
	}
	for i, e := range p.graph.edges {
		a, b := s.place[e[0]], s.place[e[1]]
		if index, ok := s.index(max(a, b), min(a, b)); ok {
			weights, j := p.graph.weight(i)
			s.weights.add(index, weights, j)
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
