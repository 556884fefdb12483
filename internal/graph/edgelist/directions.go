package edgelist

import (
	"cmp"
	"errors"
	"fmt"
	"hash/maphash"
	"iter"
	"slices"
)

const directionFlags = "Use --directions merge to read a-b and b-a as one edge, or --directions keep to read every row as an edge"

// undirect makes the list undirected, or refuses it if that takes a choice.
func (r *reader) undirect() error {
	switch {
	case r.Directions == Keep:
		return nil
	case r.Directions == Merge:
		return r.merge()
	case r.directed != nil:
		return fmt.Errorf("%w, but these quantities belong to undirected graphs\n%s", r.directed, directionFlags)
	case r.symmetric():
		return errors.New("every edge is listed in both directions\n" + directionFlags)
	}
	return nil
}

// symmetric reports whether each edge is listed as often one way as the other.
// A sum of hashes rules that out in most files, without sorting them.
func (r *reader) symmetric() bool {
	if len(r.Graph.Edges)%2 == 1 {
		return false
	}
	seed, balance := maphash.MakeSeed(), uint64(0)
	for _, e := range r.Graph.Edges {
		balance += maphash.Comparable(seed, e) - maphash.Comparable(seed, [2]int32{e[1], e[0]})
	}
	if balance != 0 {
		return false
	}
	for forth, back := range r.pairs() {
		if len(forth) != len(back) {
			return false
		}
	}
	return true
}

// An arc is a row of the list: its two nodes in order, then 1 if it reverses them.
type arc struct {
	key uint64
	row int
}

// pairs yields, for each pair of joined nodes, the rows in the two directions.
func (r *reader) pairs() iter.Seq2[[]arc, []arc] {
	arcs := make([]arc, len(r.Graph.Edges))
	for i, e := range r.Graph.Edges {
		if arcs[i] = (arc{uint64(min(e[0], e[1]))<<32 | uint64(max(e[0], e[1]))<<1, i}); e[0] > e[1] {
			arcs[i].key++
		}
	}
	slices.SortFunc(arcs, func(a, b arc) int { return cmp.Compare(a.key, b.key) })
	take := func(key uint64) (run []arc) {
		n := 0
		for n < len(arcs) && arcs[n].key == key {
			n++
		}
		run, arcs = arcs[:n], arcs[n:]
		return run
	}
	return func(yield func(forth, back []arc) bool) {
		for len(arcs) > 0 {
			if key := arcs[0].key &^ 1; !yield(take(key), take(key+1)) {
				return
			}
		}
	}
}

// merge keeps, between each two nodes, the direction that has more rows. If there
// are weights, those of the two directions must agree.
func (r *reader) merge() error {
	g := &r.Graph
	var edges [][2]int32
	var weights []int64
	total := func(arcs []arc) (sum int64) {
		for _, a := range arcs {
			sum += g.Weights[a.row]
		}
		return sum
	}
	for forth, back := range r.pairs() {
		if len(back) > len(forth) {
			forth, back = back, forth
		}
		if g.Weights != nil && len(back) > 0 && total(forth) != total(back) {
			names, e := r.all(), g.Edges[forth[0].row]
			return fmt.Errorf("the two directions between %q and %q differ in weight; --directions keep adds them, and --weights ignore drops the weights", names[e[0]], names[e[1]])
		}
		for _, a := range forth {
			if edges = append(edges, g.Edges[a.row]); g.Weights != nil {
				weights = append(weights, g.Weights[a.row])
			}
		}
	}
	g.Edges, g.Weights = edges, weights
	return nil
}
