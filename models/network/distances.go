package network

// Distances count edges, whatever their weights. A bridge lies on the path between
// each two nodes that it separates, and a pendant tree meets the rest at its root.
// So pendant trees take linear time, and the core one breadth-first search from each node.

import (
	"context"
	"math/big"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/exact/exact/internal/arith/pages"
)

// Distance returns the least number of edges on a path between two nodes.
func (n *Network) Distance(ctx context.Context, a, b int) (*big.Rat, error) {
	if err := n.has(a, b); err != nil {
		return nil, err
	}
	// Each end climbs to the core. Where they meet on the way, they cancel.
	ends := words(n.Nodes())
	ends.small[a]++
	ends.small[b]--
	roots, distance := n.fold(ends).small, int64(0)
	for _, bridge := range n.bridges {
		distance += max(ends.small[bridge.leaf], -ends.small[bridge.leaf])
	}
	if from := slices.Index(roots, 1); from >= 0 {
		s := newAdjacency(&n.core).newSearch()
		s.run(int32(from))
		distance += int64(s.distance[slices.Index(roots, -1)])
	}
	return big.NewRat(distance, 1), ctx.Err()
}

// Wiener returns the sum of the distances over unordered pairs of nodes.
func (n *Network) Wiener(ctx context.Context) (*big.Rat, error) { return n.overPairs(ctx, &n.wiener) }

// Diameter returns the greatest distance between two nodes.
func (n *Network) Diameter(ctx context.Context) (*big.Rat, error) {
	return n.overPairs(ctx, &n.diameter)
}

// overPairs returns one of the two quantities that the same searches give.
func (n *Network) overPairs(ctx context.Context, wanted *memo) (*big.Rat, error) {
	if wanted.Load() == nil {
		wiener, diameter, err := n.allDistances(ctx)
		if err != nil {
			return nil, err
		}
		n.wiener.Store(new(big.Rat).SetInt(wiener))
		n.diameter.Store(big.NewRat(diameter, 1))
	}
	return new(big.Rat).Set(wanted.Load()), nil
}

func (n *Network) allDistances(ctx context.Context) (wiener *big.Int, diameter int64, err error) {
	work := float64(n.core.nodes) * float64(n.core.nodes+2*len(n.core.edges))
	if n.core.nodes > 1 && work > float64(n.maxWork) {
		return nil, 0, n.tooMuchWork(work)
	}
	sizes, heights := n.masses(byNode), words(n.Nodes())
	size := n.fold(sizes).small
	var pendant wide
	for _, b := range n.bridges {
		inside := sizes.small[b.leaf]
		pendant = pendant.plus(uint64(inside), uint64(int64(n.Nodes())-inside))
		branch, longest := heights.small[b.leaf]+1, &heights.small[b.parent]
		diameter = max(diameter, branch+*longest)
		*longest = max(*longest, branch)
	}
	wiener, height := pendant.big(), heights.moved(n.inCore, n.core.nodes).small

	var mu sync.Mutex // guards wiener and diameter
	var next atomic.Int64
	var workers sync.WaitGroup
	core := newAdjacency(&n.core)
	for range min(runtime.GOMAXPROCS(0), n.core.nodes) {
		workers.Go(func() {
			s, sum, farthest := core.newSearch(), wide{}, int64(0)
			for from := next.Add(1); from < int64(len(size)) && ctx.Err() == nil; from = next.Add(1) {
				s.run(int32(from))
				var total int64 // below nodes^2
				for to, d := range s.distance[:from] {
					total += size[to] * int64(d)
					farthest = max(farthest, height[from]+int64(d)+height[to])
				}
				sum = sum.plus(uint64(size[from]), uint64(total))
			}
			mu.Lock()
			defer mu.Unlock()
			wiener.Add(wiener, sum.big())
			diameter = max(diameter, farthest)
		})
	}
	workers.Wait()
	return wiener, diameter, ctx.Err()
}

// An adjacency has the neighbours of all nodes in one list. Those of v begin at start[v].
type adjacency struct {
	start      []int
	neighbours []int32
}

func newAdjacency(c *circuit) adjacency {
	a := adjacency{pages.Make[int](c.nodes + 1), pages.Make[int32](2 * len(c.edges))}
	for _, e := range c.edges {
		a.start[e[0]]++
		a.start[e[1]]++
	}
	for v := range c.nodes {
		a.start[v+1] += a.start[v]
	}
	// Each start is now the end of its list, and moves back as that is filled.
	for _, e := range c.edges {
		for side, v := range e {
			a.start[v]--
			a.neighbours[a.start[v]] = e[1-side]
		}
	}
	return a
}

// A search is one worker's room for breadth-first searches.
type search struct {
	adjacency
	distance, queue []int32
}

func (a adjacency) newSearch() search {
	nodes := len(a.start) - 1
	return search{a, make([]int32, nodes), make([]int32, nodes)}
}

func (s search) run(from int32) {
	for v := range s.distance {
		s.distance[v] = -1
	}
	s.distance[from] = 0
	queue := append(s.queue[:0], from)
	for i := 0; len(queue) < len(s.distance); i++ { // the core is connected
		v := queue[i]
		for _, w := range s.neighbours[s.start[v]:s.start[v+1]] {
			if s.distance[w] < 0 {
				s.distance[w] = s.distance[v] + 1
				queue = append(queue, w)
			}
		}
	}
}
