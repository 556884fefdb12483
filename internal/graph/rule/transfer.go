package rule

// A graph of any size meets its surroundings only at its terminals. For many
// quantities, all that the surroundings need to know of it is a fixed list of
// numbers: a small network for random walks, a count for each way that the
// terminals can stand for matchings. That list is a state, and a transfer says
// how states are built: from an edge, by gluing, by repeating, and by forgetting
// a node to which nothing more will be attached.
//
// The walk over a statement is the same for every transfer. It keeps the items
// apart for as long as it can. To forget a node it glues just the pieces that
// meet there, and it takes first the node whose pieces span the fewest others
// (variable elimination, in the order of minimum degree).

import (
	"cmp"
	"slices"

	"github.com/exact/exact/recurrence"
)

// Transfer is one way to sum up graphs by their states. A key K names nodes by
// their numbers. A state may depend only on the graph, and not on the numbering of
// its nodes or the order of the operations: entries that a symmetry of the graph
// exchanges are taken to be equal. An error refuses a state as too large.
type Transfer[K comparable] interface {
	// Name tells transfers apart: two of one name must be the same.
	Name() string

	// Node returns the state of the lone node v.
	Node(v int) *State[K]
	// Edge returns the state of one edge. Its weight is [One] if none is given.
	Edge(a, b int, weight *recurrence.Expr) *State[K]
	// Glue returns the state of two graphs that share the nodes of equal number.
	Glue(s, t *State[K]) (*State[K], error)
	// Repeat returns the state of count graphs like s that share all of s.Nodes.
	// The count is a whole number, perhaps 0, and may be symbolic.
	Repeat(s *State[K], count *recurrence.Expr) (*State[K], error)
	// Forget returns s with v made an inner node.
	Forget(s *State[K], v int) (*State[K], error)

	// Move returns k with each node v called onto[v].
	Move(k K, onto []int) K
	// Describe says what the entry at k is, where node v is called names[v].
	Describe(k K, names []string) Entry
}

// Weighing is a [Transfer] that heeds the weight of a copy. Others ignore it.
type Weighing[K comparable] interface {
	// Weigh returns s with all weights multiplied by factor. The graph has inner()
	// nodes besides s.Nodes.
	Weigh(s *State[K], factor *recurrence.Expr, inner func() *recurrence.Expr) *State[K]
}

// Hinting is a [Transfer] that can tell likely denominators of its closed forms.
type Hinting[K comparable] interface {
	Hints(s *State[K]) []*recurrence.Expr
}

// Completing is a [Transfer] in which the value of an entry that a state lacks depends
// on the state. Where Missing returns nil, [Entry.Absent] holds.
type Completing[K comparable] interface {
	Missing(s *State[K], k K) *recurrence.Expr
}

// walker applies a transfer to the statements of one graph.
type walker[K comparable] struct {
	Transfer[K]
	*tables[K]
	graph *Graph
}

// statement returns the state of a body on the kept nodes, which keep their numbers.
func (w walker[K]) statement(body *Body, kept []int) (*State[K], error) {
	pieces, err := w.pieces(body, body.Items)
	if err != nil {
		return nil, err
	}
	for v := range w.graph.Terminals {
		if !slices.ContainsFunc(pieces, func(s *State[K]) bool { return s.Has(v) }) {
			pieces = append(pieces, w.Node(v))
		}
	}
	return eliminate(w.Transfer, pieces, without(span(0, len(body.Nodes)), kept))
}

// pieces returns the state of each item.
func (w walker[K]) pieces(body *Body, items []Item) ([]*State[K], error) {
	pieces := make([]*State[K], len(items))
	for i, item := range items {
		var err error
		switch item := item.(type) {
		case Edge:
			pieces[i] = w.Edge(item.A, item.B, cmp.Or(item.Weight, One))
		case Copy:
			pieces[i], err = w.copied(item)
		case Repeat:
			pieces[i], err = w.repeated(body, item)
		}
		if err != nil {
			return nil, err
		}
	}
	return pieces, nil
}

func (w walker[K]) copied(c Copy) (*State[K], error) {
	s := w.state(c.Of, c.At)
	weighing, heeds := w.Transfer.(Weighing[K])
	if heeds && c.Weight != nil {
		s = weighing.Weigh(s, c.Weight, func() expr { return c.At(w.reduction.Size(c.Of).Inner) })
	}
	s, err := chained(w.Transfer, s, c.Chain)
	if err != nil {
		return nil, err
	}
	return Moved(w.Transfer, s, c.Nodes), nil
}

func (w walker[K]) repeated(body *Body, r Repeat) (*State[K], error) {
	pieces, err := w.pieces(body, r.Items)
	if err != nil {
		return nil, err
	}
	part, err := eliminate(w.Transfer, pieces, body.Owned(r.Items, w.graph.Terminals))
	if err != nil {
		return nil, err
	}
	return w.Repeat(part, r.Count)
}

// chained joins n copies of a state on the nodes 0 and 1 end to end, by halves.
func chained[K comparable](t Transfer[K], s *State[K], n int) (*State[K], error) {
	if n <= 1 {
		return s, nil
	}
	join := func(left, right *State[K]) (*State[K], error) {
		return eliminate(t, []*State[K]{Moved(t, left, []int{0, 2}), Moved(t, right, []int{2, 1})}, []int{2})
	}
	half, err := chained(t, s, n/2)
	if err != nil {
		return nil, err
	}
	even, err := join(half, half)
	if err != nil || n%2 == 0 {
		return even, err
	}
	return join(even, s)
}

// Moved returns s with each node v called onto[v].
func Moved[K comparable](t Transfer[K], s *State[K], onto []int) *State[K] {
	nodes := make([]int, len(s.Nodes))
	for i, v := range s.Nodes {
		nodes[i] = onto[v]
	}
	moved := roomyState[K](s.Len(), nodes)
	for k, e := range s.All() {
		moved.Set(t.Move(k, onto), e)
	}
	return moved
}

// Keeping returns s with all nodes forgotten but the kept ones.
func Keeping[K comparable](t Transfer[K], s *State[K], kept ...int) (*State[K], error) {
	return eliminate(t, []*State[K]{s}, without(s.Nodes, kept))
}

// eliminate glues the pieces together, and forgets those of the nodes that they have.
func eliminate[K comparable](t Transfer[K], pieces []*State[K], nodes []int) (*State[K], error) {
	for {
		v, found := leastDegree(pieces, nodes)
		if !found {
			return glueAll(t, pieces)
		}
		var meeting, others []*State[K]
		for _, s := range pieces {
			if s.Has(v) {
				meeting = append(meeting, s)
			} else {
				others = append(others, s)
			}
		}
		glued, err := glueAll(t, meeting)
		if err != nil {
			return nil, err
		}
		rest, err := t.Forget(glued, v)
		if err != nil {
			return nil, err
		}
		pieces = append(others, rest)
	}
}

// leastDegree returns the first of the nodes that shares a piece with the fewest others.
func leastDegree[K comparable](pieces []*State[K], nodes []int) (best int, found bool) {
	around := map[int][]int{}
	for _, s := range pieces {
		for _, v := range s.Nodes {
			around[v] = append(around[v], s.Nodes...)
		}
	}
	least := 0
	for _, v := range nodes {
		slices.Sort(around[v])
		degree := len(slices.Compact(around[v]))
		if degree > 0 && (!found || degree < least) {
			best, least, found = v, degree, true
		}
	}
	return best, found
}

// glueAll starts from the largest piece. Gluing may cost the product of the sizes,
// so the small pieces are better added one by one than glued to each other.
func glueAll[K comparable](t Transfer[K], pieces []*State[K]) (*State[K], error) {
	pieces = slices.Clone(pieces)
	slices.SortStableFunc(pieces, func(a, b *State[K]) int { return b.Len() - a.Len() })
	whole := pieces[0]
	for _, s := range pieces[1:] {
		glued, err := t.Glue(whole, s)
		if err != nil {
			return nil, err
		}
		whole = glued
	}
	return whole, nil
}

func span(from, to int) []int {
	var nodes []int
	for v := from; v < to; v++ {
		nodes = append(nodes, v)
	}
	return nodes
}

func without(nodes, dropped []int) []int {
	return slices.DeleteFunc(slices.Clone(nodes), func(v int) bool { return slices.Contains(dropped, v) })
}
