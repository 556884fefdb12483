package network

// Eliminating a node joins all its neighbours. Taking a node of least degree each
// time keeps that fill small: none for a leaf, one edge for a link of a chain.
// The order and the fill depend on no prime, so they are found once.

import (
	"context"
	"slices"
)

// A pattern is the shape of the triangular factor. Nodes are numbered in their
// order of elimination; the last is the ground, and is left out.
type pattern struct {
	place []int32   // of each node in the order
	start []int     // where each column begins in rows
	rows  []int32   // for each column its diagonal, then the later rows in order
	left  [][]entry // the entries of each row before the diagonal
}

// An entry is a column, and an offset from its start.
type entry struct{ column, offset int32 }

// index returns the place in rows of an entry, if it is on or below the diagonal
// and not the ground's.
func (p *pattern) index(row, column int32) (int, bool) {
	if row < column || int(row) == len(p.left) {
		return 0, false
	}
	offset, ok := slices.BinarySearch(p.rows[p.start[column]:p.start[column+1]], row)
	return p.start[column] + offset, ok
}

// A fillGraph is a simple graph under elimination.
type fillGraph struct {
	neighbours [][]int32 // may still list eliminated nodes
	degree     []int32   // -1 once eliminated
	joined     map[uint64]struct{}
	buckets    [][]int32 // nodes by degree; a node may linger in an earlier bucket of its own
	pinned     bool      // node 0 is in no bucket
	least      int32     // no bucket below it has a node
}

func pairKey(a, b int32) uint64 { return uint64(min(a, b))<<32 | uint64(max(a, b)) }

func (f *fillGraph) join(a, b int32) {
	before := len(f.joined)
	f.joined[pairKey(a, b)] = struct{}{}
	if len(f.joined) > before {
		f.neighbours[a], f.neighbours[b] = append(f.neighbours[a], b), append(f.neighbours[b], a)
		f.degree[a]++
		f.degree[b]++
	}
}

func (f *fillGraph) file(v int32) {
	if f.pinned && v == 0 {
		return
	}
	d := f.degree[v]
	for int(d) >= len(f.buckets) {
		f.buckets = append(f.buckets, nil)
	}
	f.buckets[d], f.least = append(f.buckets[d], v), min(f.least, d)
}

// next returns a node of least degree.
func (f *fillGraph) next() int32 {
	for {
		bucket := f.buckets[f.least]
		if len(bucket) == 0 {
			f.least++
			continue
		}
		v := bucket[len(bucket)-1]
		f.buckets[f.least] = bucket[:len(bucket)-1]
		if f.degree[v] == f.least {
			return v
		}
	}
}

// eliminate removes v, joins its neighbours, and leaves it the list of them.
func (f *fillGraph) eliminate(v int32) {
	around := slices.DeleteFunc(f.neighbours[v], func(w int32) bool { return f.degree[w] < 0 })
	f.neighbours[v], f.degree[v] = around, -1
	for i, a := range around {
		delete(f.joined, pairKey(v, a))
		f.degree[a]--
		for _, b := range around[:i] {
			f.join(a, b)
		}
	}
	for _, a := range around {
		f.file(a)
	}
}

// plan finds the pattern of g. As it goes, it shows admit a lower bound on the
// multiplications in one factorisation, and at the end an estimate of them.
// If pinned, node 0 comes last.
func plan(ctx context.Context, g *circuit, pinned bool, admit func(work float64) error) (*pattern, error) {
	f := &fillGraph{neighbours: make([][]int32, g.nodes), degree: make([]int32, g.nodes), pinned: pinned}
	f.joined = make(map[uint64]struct{}, len(g.edges))
	for _, e := range g.edges {
		f.join(e[0], e[1])
	}
	for v := range int32(g.nodes) {
		f.file(v)
	}
	order, work := make([]int32, 0, g.nodes), 0.0
	for len(order) < g.nodes-1 {
		nodes, edges := float64(g.nodes-len(order)), float64(len(f.joined))
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		// The work to come is least if the edges are shared evenly among the columns.
		if err := admit(work + nodes*columnWork(edges/nodes)); err != nil {
			return nil, err
		}
		if edges > 0.4*nodes*nodes {
			break
		}
		v := f.next()
		work += columnWork(float64(f.degree[v]))
		f.eliminate(v)
		order = append(order, v)
	}
	// What is left is nearly complete, and is taken to be so.
	sparse := len(order)
	for v, d := range slices.Backward(f.degree) {
		if d >= 0 {
			order = append(order, int32(v))
			work += columnWork(float64(g.nodes - len(order)))
		}
	}
	if err := admit(work); err != nil {
		return nil, err
	}
	for j := sparse; j < len(order); j++ {
		f.neighbours[order[j]] = order[j+1:]
	}
	return newPattern(order, f.neighbours), nil
}

// columnWork is the cost of a column with so many entries below the diagonal, in
// multiplications. Reductions and the pivot's inverse count as several.
func columnWork(entries float64) float64 { return entries*entries/2 + 20*entries + 100 }

// newPattern lays out the columns, given each node's neighbours at its turn.
func newPattern(order []int32, later [][]int32) *pattern {
	ground := int32(len(order) - 1)
	p := &pattern{place: make([]int32, len(order)), start: make([]int, 1, len(order)), left: make([][]entry, ground)}
	for j, v := range order {
		p.place[v] = int32(j)
	}
	for j := range ground {
		p.rows = append(p.rows, j)
		for _, w := range later[order[j]] {
			if p.place[w] != ground {
				p.rows = append(p.rows, p.place[w])
			}
		}
		p.start = append(p.start, len(p.rows))
		column := p.rows[p.start[j]:]
		slices.Sort(column)
		for i, row := range column[1:] {
			p.left[row] = append(p.left[row], entry{j, int32(i + 1)})
		}
	}
	return p
}
