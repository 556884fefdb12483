// Package count derives recurrences for the numbers of matchings, independent sets and
// dominating sets of a graph rule, for their optimal sizes, and for the Tutte polynomial.
//
// A configuration inside a graph matters to the surroundings only by how the terminals
// stand in it: matched or not; in the set, dominated or neither; joined or apart. The
// state of a graph is a table of the number of configurations with each such stance.
// Gluing two graphs multiplies the entries of every two stances that fit, so one
// generation is a polynomial map of the table. For an optimum each entry is a pair, the
// best size and the number of configurations that have it, and the map is the same.
package count

import (
	"math/big"

	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/recurrence"
)

// key names the count at a stance, or the best size there.
type key struct {
	code code
	size bool
}

type state = rule.State[key]

// transfer is the [rule.Transfer] of one problem.
type transfer struct {
	counter
	wording
	params *recurrence.System
	counts map[expr]copies // what has been proved about each
}

// wording is how the entries of a transfer are named and described.
type wording struct {
	countName, sizeName string // "maximum_matchings", "matching_size"
	countWords          string // "the number of largest matchings"
	sizeWords           string // "the size of the largest matchings"
}

func newTransfer(r *rule.Reduction, p problem, g goal, w wording, vs *variables) transfer {
	return transfer{counter{p, g, vs, w.countName, new(int)}, w, r.Params(), map[expr]copies{}}
}

func (t transfer) Name() string { return t.countName + ": " + t.countWords }

func (t transfer) table(s *state) *table {
	tab := newTable()
	for k, count := range s.All() {
		if !k.size {
			t.add(tab, k.code.stance(), t.read(pair{s.Get(key{k.code, true}), count}))
		}
	}
	return tab
}

// fill gives s the entries of a table.
func (t transfer) fill(s *state, tab *table) *state {
	for stance, w := range tab.all {
		entry, c := t.write(w, t.goal), stance.code()
		s.Set(key{c, false}, entry.count)
		s.Set(key{c, true}, entry.size)
	}
	return s
}

func (t transfer) Node(v int) *state {
	tab := newTable()
	for _, s := range t.lone(v) {
		t.add(tab, s, one)
	}
	return t.fill(rule.NewState[key](v), tab)
}

func (t transfer) Edge(a, b int, _ expr) *state {
	tab := newTable()
	for _, e := range t.edge(a, b) {
		t.add(tab, e.stance, e.weight)
	}
	return t.fill(rule.NewState[key](a, b), tab)
}

func (t transfer) Glue(a, b *state) (*state, error) {
	tab, err := t.glue(t.table(a), t.table(b))
	if err != nil {
		return nil, err
	}
	return t.fill(a.Union(b), tab), nil
}

func (t transfer) Repeat(s *state, count expr) (*state, error) {
	tab, err := t.repeat(t.table(s), s.Nodes, t.copies(count, len(s.Nodes)))
	if err != nil {
		return nil, err
	}
	return t.fill(rule.NewState[key](s.Nodes...), tab), nil
}

// copies finds a lower bound of a count, as far as it matters on so many nodes.
func (t transfer) copies(count expr, nodes int) copies {
	n, known := t.counts[count]
	if known {
		return n
	}
	n.k = count
	k, isNumber := rule.Constant(count)
	for ; n.least <= nodes && !rule.Moves(count); n.least++ {
		exhausted := isNumber && k.Cmp(big.NewRat(int64(n.least), 1)) <= 0
		if exhausted || !isNumber && !t.params.ProvesPositive(n.less(n.least)) {
			break
		}
	}
	t.counts[count] = n
	return n
}

func (t transfer) Forget(s *state, v int) (*state, error) {
	return t.fill(s.Without(v), t.forgetNode(t.table(s), v)), nil
}

func (t transfer) Move(k key, onto []int) key {
	return key{t.move(k.code.stance(), onto).code(), k.size}
}

// Missing returns the entry of a stance that no configuration has.
func (t transfer) Missing(s *state, k key) expr {
	if !k.size {
		return recurrence.Int(0)
	}
	safe := s.Get(key{t.safeStance(s.Nodes).code(), true})
	return t.phantom(safe, len(s.Nodes)).size
}

func (t transfer) Describe(k key, names []string) rule.Entry {
	name, clause := t.spell(k.code.stance(), names)
	if clause != "" {
		clause = " in which " + clause
	}
	if k.size {
		return rule.Entry{Name: t.sizeName + "_" + name, Description: t.sizeWords + clause}
	}
	return rule.Entry{Name: t.countName + "_" + name, Description: t.countWords + clause}
}
