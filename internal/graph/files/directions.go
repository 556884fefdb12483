package files

import (
	"cmp"
	"errors"
	"fmt"
	"hash/maphash"
	"iter"
	"math/big"
	"slices"
)

const directionFlags = "Use --directions merge to read a-b and b-a as one edge, " +
	"or --directions keep to read each as an edge of its own"

// undirect makes the graph undirected, or refuses it if that takes a choice.
func (b *builder) undirect() error {
	switch {
	case b.Directions == Keep:
		return nil
	case b.Directions == Merge, b.mirrored && b.symmetric():
		return b.merge()
	case b.directed != nil:
		return fmt.Errorf("%w, but these quantities belong to undirected graphs\n%s", b.directed, directionFlags)
	case len(b.graph.Edges) > 0 && b.symmetric():
		return errors.New("every edge is listed in both directions\n" + directionFlags)
	}
	return nil
}

// twoWay returns an edge that is listed in both directions, if there is one.
func (b *builder) twoWay() (edge [2]int32, found bool) {
	for forth, back := range b.pairs() {
		if len(forth) > 0 && len(back) > 0 {
			return b.graph.Edges[forth[0].row], true
		}
	}
	return edge, false
}

// oneWay returns an edge that is listed more often one way than the other, if there is one.
func (b *builder) oneWay() (edge [2]int32, found bool) {
	for forth, back := range b.pairs() {
		if len(forth) < len(back) {
			forth, back = back, forth
		}
		if len(forth) > len(back) {
			return b.graph.Edges[forth[0].row], true
		}
	}
	return edge, false
}

// ends shows the two nodes of an edge.
func (b *builder) ends(edge [2]int32) string {
	names := b.all()
	return fmt.Sprintf("%q and %q", names[edge[0]], names[edge[1]])
}

// symmetric reports whether each edge is listed as often one way as the other.
// A sum of hashes rules that out in most files, without sorting them.
func (b *builder) symmetric() bool {
	if len(b.graph.Edges)%2 == 1 {
		return false
	}
	seed, balance := maphash.MakeSeed(), uint64(0)
	for _, e := range b.graph.Edges {
		balance += maphash.Comparable(seed, e) - maphash.Comparable(seed, [2]int32{e[1], e[0]})
	}
	if balance != 0 {
		return false
	}
	_, lopsided := b.oneWay()
	return !lopsided
}

// An arc is a row of the list: its two nodes in order, then 1 if it reverses them.
type arc struct {
	key uint64
	row int
}

// pairs yields, for each pair of joined nodes, the rows in the two directions.
func (b *builder) pairs() iter.Seq2[[]arc, []arc] {
	arcs := make([]arc, len(b.graph.Edges))
	for i, e := range b.graph.Edges {
		arcs[i] = arc{uint64(min(e[0], e[1]))<<32 | uint64(max(e[0], e[1]))<<1, i}
		if e[0] > e[1] {
			arcs[i].key++
		}
	}
	slices.SortFunc(arcs, func(x, y arc) int { return cmp.Compare(x.key, y.key) })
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
			key := arcs[0].key &^ 1
			if !yield(take(key), take(key+1)) {
				return
			}
		}
	}
}

// merge keeps, between each two nodes, the direction that has more rows. If there
// are weights, those of the two directions must agree.
func (b *builder) merge() error {
	g := &b.graph
	var edges [][2]int32
	var weights []*big.Rat
	total := func(arcs []arc) *big.Rat {
		sum := g.Weights[arcs[0].row]
		for _, a := range arcs[1:] {
			sum = new(big.Rat).Add(sum, g.Weights[a.row])
		}
		return sum
	}
	for forth, back := range b.pairs() {
		if len(back) > len(forth) {
			forth, back = back, forth
		}
		if g.Weights != nil && len(back) > 0 && total(forth).Cmp(total(back)) != 0 {
			return fmt.Errorf("the two directions between %s differ in weight; "+
				"--directions keep adds them, and --weights ignore drops the weights", b.ends(g.Edges[forth[0].row]))
		}
		for _, a := range forth {
			edges = append(edges, g.Edges[a.row])
			if g.Weights != nil {
				weights = append(weights, g.Weights[a.row])
			}
		}
	}
	g.Edges, g.Weights = edges, weights
	return nil
}
