package rule

// The entries of a graph's state are sequences, and one generation of the rule is
// their recurrence. Which entries there are is found by applying the statements
// until no new key appears. Keys that a symmetry of the graph exchanges share one
// sequence.

import (
	"cmp"
	"slices"
	"sync"

	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/recurrence"
)

// Reduction derives the recurrences of valid graphs, each when it is first needed.
// It is safe for concurrent use. Size, NewName, Define, Params and the functions that
// take a Reduction are only for a [Quantity] to call while it is being derived.
type Reduction struct {
	mu         sync.Mutex
	params     *recurrence.System
	library    *program.Library
	transfers  map[string]any // a *tables[K] for each name of a transfer
	symmetries map[*Graph]symmetries
	requests   map[string]Request // by the name of the quantity's sequence
	names
}

// NewReduction returns a reduction that knows no graph yet.
func NewReduction() *Reduction {
	return &Reduction{
		library: program.NewLibrary(), transfers: map[string]any{}, symmetries: map[*Graph]symmetries{},
		requests: map[string]Request{}, names: newNames(),
	}
}

// Admit makes graphs known that have passed [Check], with the same parameters.
func (r *Reduction) Admit(graphs []*Graph, params *recurrence.System) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.params = params
	for _, gr := range graphs {
		if len(gr.Starts) > 0 {
			r.library.Announce(gr.First)
		}
	}
}

// Library returns where the derived sequences go. It is nil if r is.
func (r *Reduction) Library() *recurrence.Library {
	if r == nil {
		return nil
	}
	return (*recurrence.Library)(r.library)
}

// tables holds the sequences of one transfer.
type tables[K comparable] struct {
	reduction *Reduction
	of        map[*Graph]*table[K]
}

// table gives the keys of a graph's state their sequences.
type table[K comparable] struct {
	orbits []*orbit[K]
	known  map[K]bool
}

// orbit is a set of keys that share a sequence. The first key stands for them all.
type orbit[K comparable] struct {
	keys []K
	Entry
	name string
}

func tablesOf[K comparable](r *Reduction, t Transfer[K]) *tables[K] {
	ts, known := r.transfers[t.Name()].(*tables[K])
	if !known {
		ts = &tables[K]{r, map[*Graph]*table[K]{}}
		r.transfers[t.Name()] = ts
	}
	return ts
}

// state returns the state of gr on its terminals, at the generation that at gives.
func (ts *tables[K]) state(gr *Graph, at func(expr) expr) *State[K] {
	s := NewState[K](span(0, gr.Terminals)...)
	for _, o := range ts.of[gr].orbits {
		entry := at(recurrence.Ref(o.name))
		for _, k := range o.keys {
			s.Set(k, entry)
		}
	}
	return s
}

// Of returns the state of gr at generation g, on its terminals. Each entry is a sequence.
func Of[K comparable](r *Reduction, t Transfer[K], gr *Graph) (*State[K], error) {
	ts := tablesOf(r, t)
	fresh := slices.DeleteFunc(gr.Closure(), func(gr *Graph) bool { return ts.of[gr] != nil })
	if err := ts.derive(t, fresh); err != nil {
		for _, gr := range fresh {
			for _, o := range ts.of[gr].orbits {
				r.release(o.name, o.Entry)
			}
			delete(ts.of, gr)
		}
		return nil, err
	}
	return ts.state(gr, func(e expr) expr { return e }), nil
}

// derive defines the sequences of the graphs. All others that they copy have theirs.
func (ts *tables[K]) derive(t Transfer[K], graphs []*Graph) error {
	if len(graphs) == 0 {
		return nil
	}
	for _, gr := range graphs {
		ts.of[gr] = &table[K]{known: map[K]bool{}}
	}
	states := map[*Body]*State[K]{}
	copiedThen := map[*Body]int{} // how many sequences its copies had when a state was made
	isStale := func(body *Body) bool { return states[body] == nil || ts.copiedBy(body) != copiedThen[body] }
	for {
		// The earliest goes first, so that a graph is settled before one that copies it is made.
		i := slices.IndexFunc(graphs, func(gr *Graph) bool { return slices.ContainsFunc(gr.Bodies(), isStale) })
		if i < 0 {
			return ts.define(t, graphs, states)
		}
		for _, body := range graphs[i].Bodies() {
			if !isStale(body) {
				continue
			}
			copiedThen[body] = ts.copiedBy(body)
			s, err := walker[K]{t, ts, graphs[i]}.onTerminals(body)
			if err != nil {
				return err
			}
			ts.note(t, graphs[i], s)
			states[body] = s
		}
	}
}

func (ts *tables[K]) copiedBy(body *Body) int {
	sequences := 0
	for _, c := range Copies(body.Items) {
		sequences += len(ts.of[c.Of].orbits)
	}
	return sequences
}

// note gives the new keys of s a sequence, together with their images under the symmetries of gr.
func (ts *tables[K]) note(t Transfer[K], gr *Graph, s *State[K]) {
	tab, terminals := ts.of[gr], gr.TerminalNames()
	for k := range s.All() {
		if tab.known[k] {
			continue
		}
		tab.known[k] = true
		o := &orbit[K]{keys: []K{k}, Entry: t.Describe(k, terminals)}
		for i := 0; i < len(o.keys); i++ {
			for _, symmetry := range ts.reduction.symmetriesOf(gr).generators {
				if image := t.Move(o.keys[i], symmetry); !tab.known[image] {
					tab.known[image], o.keys = true, append(o.keys, image)
				}
			}
		}
		for i, k := range o.keys {
			if e := t.Describe(k, terminals); e.Name < o.Name {
				o.keys[0], o.keys[i], o.Entry = k, o.keys[0], e
			}
		}
		o.name = ts.reduction.newName(gr, o.Entry)
		tab.orbits = append(tab.orbits, o)
	}
}

func (ts *tables[K]) define(t Transfer[K], graphs []*Graph, states map[*Body]*State[K]) error {
	var list []program.Definition
	var members []Member
	for _, gr := range graphs {
		var hints []expr
		if hinting, ok := t.(Hinting[K]); ok {
			hints = hinting.Hints(ts.state(gr, func(e expr) expr { return e }))
		}
		for _, o := range ts.of[gr].orbits {
			value := func(body *Body) expr { return o.valueIn(t, states[body]) }
			s := recurrence.Sequence{Name: o.name, First: gr.First, Rule: value(gr.Rule), Hints: hints}
			for _, start := range gr.Starts {
				s.Starts = append(s.Starts, value(start))
			}
			d := definition(s)
			d.Label = o.label(o.name)
			list = append(list, d)
			members = append(members, Member{Name: o.name, Graph: gr, Transfer: t.Name(), keys: o.keys, entry: o.Entry})
		}
	}
	if err := ts.reduction.library.Add((*program.System)(ts.reduction.params), list); err != nil {
		return err
	}
	for _, m := range members {
		ts.reduction.members[m.Name] = m
	}
	return nil
}

func (o *orbit[K]) valueIn(t Transfer[K], s *State[K]) expr {
	e := s.Get(o.keys[0])
	if completing, ok := t.(Completing[K]); ok && e == nil {
		e = completing.Missing(s, o.keys[0])
	}
	return Or(cmp.Or(e, o.Absent), 0)
}

// Auxiliary is a sequence that a quantity derives without a transfer. Its name is
// from [Reduction.NewName].
type Auxiliary struct {
	recurrence.Sequence
	Entry Entry
}

// NewName returns a free name for a sequence of gr.
func (r *Reduction) NewName(gr *Graph, e Entry) string { return r.newName(gr, e) }

// Define adds sequences of gr to the library. They may read each other. The method
// that derived them stands in the place of a transfer's name.
func (r *Reduction) Define(gr *Graph, method string, sequences []Auxiliary) error {
	var list []program.Definition
	for _, s := range sequences {
		d := definition(s.Sequence)
		d.Label = s.Entry.label(s.Name)
		list = append(list, d)
	}
	if err := r.library.Add((*program.System)(r.params), list); err != nil {
		return err
	}
	for _, s := range sequences {
		r.members[s.Name] = Member{Name: s.Name, Graph: gr, Transfer: method, entry: s.Entry}
	}
	return nil
}

// Params returns a system that has the parameters, and no sequence.
func (r *Reduction) Params() *recurrence.System { return r.params }

func definition(s recurrence.Sequence) program.Definition {
	d := program.Definition{Name: s.Name, First: s.First, Rule: (*program.Expr)(s.Rule)}
	for _, e := range s.Starts {
		d.Starts = append(d.Starts, (*program.Expr)(e))
	}
	for _, e := range s.Hints {
		d.Hints = append(d.Hints, (*program.Expr)(e))
	}
	return d
}
