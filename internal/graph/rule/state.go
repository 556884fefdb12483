package rule

import (
	"iter"
	"slices"

	"github.com/exact/exact/recurrence"
)

type expr = *recurrence.Expr

// State is what a [Transfer] knows of a graph whose inner nodes are forgotten: an
// expression for each key. A key that the state lacks has the value that
// [Entry.Absent] gives it. A state is not changed once its maker has returned it.
type State[K comparable] struct {
	Nodes []int // those not forgotten, in rising order

	entries []keyed[K] // in the order in which they were set, so that every run derives the same rules
	places  map[K]int
}

type keyed[K comparable] struct {
	key   K
	value expr
}

// NewState returns a state without entries on the nodes, which may come in any
// order and more than once.
func NewState[K comparable](nodes ...int) *State[K] { return roomyState[K](0, nodes) }

// roomyState is [NewState] with room for about as many entries as are expected.
func roomyState[K comparable](expected int, nodes []int) *State[K] {
	nodes = slices.Clone(nodes)
	slices.Sort(nodes)
	return &State[K]{slices.Compact(nodes), make([]keyed[K], 0, expected), make(map[K]int, expected)}
}

// Union returns a state without entries on the nodes of s and t.
func (s *State[K]) Union(t *State[K]) *State[K] {
	return roomyState[K](2*max(s.Len(), t.Len()), slices.Concat(s.Nodes, t.Nodes))
}

// Without returns a state without entries on the nodes of s other than v.
func (s *State[K]) Without(v int) *State[K] {
	return roomyState[K](s.Len()/2, without(s.Nodes, []int{v}))
}

// Has reports whether v is one of the nodes.
func (s *State[K]) Has(v int) bool {
	_, found := slices.BinarySearch(s.Nodes, v)
	return found
}

// Len returns the number of entries.
func (s *State[K]) Len() int { return len(s.entries) }

// Get returns the entry at k, or nil if there is none.
func (s *State[K]) Get(k K) *recurrence.Expr {
	if i, has := s.places[k]; has {
		return s.entries[i].value
	}
	return nil
}

// Set makes e the entry at k. It does nothing if e is nil.
func (s *State[K]) Set(k K, e *recurrence.Expr) {
	if e != nil {
		*s.place(k) = e
	}
}

// Add adds e to the entry at k.
func (s *State[K]) Add(k K, e *recurrence.Expr) {
	if e != nil {
		entry := s.place(k)
		*entry = Plus(*entry, e)
	}
}

// place returns where the entry at k is kept, which holds nil if it is new.
func (s *State[K]) place(k K) *expr {
	i, has := s.places[k]
	if !has {
		i, s.entries = len(s.entries), append(s.entries, keyed[K]{key: k})
		s.places[k] = i
	}
	return &s.entries[i].value
}

// All yields the entries, in the order in which they were first set.
func (s *State[K]) All() iter.Seq2[K, *recurrence.Expr] {
	return func(yield func(K, expr) bool) {
		for _, entry := range s.entries {
			if !yield(entry.key, entry.value) {
				return
			}
		}
	}
}

// One is the constant 1, which [Times] leaves out of a product.
var One = recurrence.Int(1)

// Plus returns a + b, where nil stands for 0.
func Plus(a, b *recurrence.Expr) *recurrence.Expr {
	switch {
	case a == nil:
		return b
	case b == nil:
		return a
	}
	return a.Add(b)
}

// Times returns a b, where nil stands for 0.
func Times(a, b *recurrence.Expr) *recurrence.Expr {
	switch {
	case a == nil || b == nil:
		return nil
	case a == One:
		return b
	case b == One:
		return a
	}
	return a.Mul(b)
}

// Or returns e, or the constant absent if e is nil.
func Or(e *recurrence.Expr, absent int64) *recurrence.Expr {
	switch {
	case e != nil:
		return e
	case absent == 1:
		return One
	}
	return recurrence.Int(absent)
}
