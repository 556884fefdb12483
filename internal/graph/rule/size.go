package rule

import "github.com/exact/exact/recurrence"

// Size is how large a graph is at generation g.
type Size struct {
	Inner, Nodes, Edges *recurrence.Expr // inner nodes are those that are no terminals
	Weight              *recurrence.Expr // of all edges together
}

// Size returns the size of gr.
func (r *Reduction) Size(gr *Graph) Size {
	s, _ := Of(r, tally{}, gr) // a tally refuses nothing
	size := Size{Inner: Or(s.Get(InnerNodes), 0), Edges: Or(s.Get(AllEdges), 0)}
	size.Nodes = size.Inner.Add(recurrence.Int(int64(gr.Terminals)))
	size.Weight = size.Edges
	if gr.Weighted() {
		size.Weight = Or(s.Get(TotalWeight), 0)
	}
	return size
}

// Total is a key of the transfer called [Totals].
type Total uint8

// The totals.
const (
	InnerNodes Total = iota
	AllEdges
	TotalWeight
)

// Totals is the name of the transfer behind [Reduction.Size].
const Totals = "totals"

// tally is the simplest transfer: its entries add up.
type tally struct{}

func (tally) Name() string                { return Totals }
func (tally) Node(v int) *State[Total]    { return NewState[Total](v) }
func (tally) Move(k Total, _ []int) Total { return k }

func (tally) Edge(a, b int, weight expr) *State[Total] {
	s := NewState[Total](a, b)
	s.Set(AllEdges, One)
	s.Set(TotalWeight, weight)
	return s
}

func (tally) Glue(s, t *State[Total]) (*State[Total], error) {
	both := s.Union(t)
	for k := range TotalWeight + 1 {
		both.Set(k, Plus(s.Get(k), t.Get(k)))
	}
	return both, nil
}

func (tally) Repeat(s *State[Total], count expr) (*State[Total], error) {
	all := NewState[Total](s.Nodes...)
	for k, e := range s.All() {
		all.Set(k, Times(count, e))
	}
	return all, nil
}

func (tally) Forget(s *State[Total], v int) (*State[Total], error) {
	rest := s.Without(v)
	for k, e := range s.All() {
		rest.Set(k, e)
	}
	rest.Add(InnerNodes, One)
	return rest, nil
}

func (tally) Weigh(s *State[Total], factor expr, _ func() expr) *State[Total] {
	weighed := NewState[Total](s.Nodes...)
	for k, e := range s.All() {
		weighed.Set(k, e)
	}
	weighed.Set(TotalWeight, Times(factor, s.Get(TotalWeight)))
	return weighed
}

func (tally) Describe(k Total, terminals []string) Entry {
	return [...]Entry{
		InnerNodes:  {Name: "inner", Description: "the number of nodes other than " + List(terminals...)},
		AllEdges:    {Name: "edges", Description: "the number of edges"},
		TotalWeight: {Name: "weight", Description: "the weight of all edges"},
	}[k]
}
