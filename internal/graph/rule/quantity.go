package rule

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/recurrence"
)

// Quantity is something that can be asked of a graph: a row of the table of quantities.
type Quantity struct {
	Name        string
	Description string
	Takes       Arguments
	// Numbers are the names of the arguments of one that takes [SomeNumbers].
	Numbers []string
	// Orders, unless it is 0, is the highest K that may follow the name, as in zeta3.
	// The bare name has the order 1, unless the quantity NeedsOrder.
	Orders     int
	NeedsOrder bool
	// Series marks a polynomial in x. Disconnected marks a quantity that a
	// disconnected graph has too.
	Series, Disconnected bool
	// Deferred marks one that starts with its graph, is never refused, and has only a rule.
	// Naming it costs nothing: it is derived when it is first evaluated.
	Deferred bool
	// Entries, if not nil, derives the transfer that has an [Entry] of the given name,
	// if that can be one of this quantity's. By it a name such as F_mass_a is found
	// before any quantity has been asked for.
	Entries func(r *Reduction, gr *Graph, name string)
	// Derive returns the quantity as a sequence without a name. Most have only a rule.
	Derive func(r *Reduction, q Request) (recurrence.Sequence, error)
}

// Arguments says what a quantity takes besides the graph.
type Arguments uint8

// The kinds of arguments.
const (
	Nothing       Arguments = iota
	TheTraps                // not written: the nodes of the trap statement, or the first terminal
	TwoNodes                // that the rule names, as in mfpt(a, b)
	SomeTerminals           // any number of them, as in charpoly(T, a)
	SomeNumbers             // as in tutte(3, 2)
)

// Request is a quantity of one graph, with its arguments.
type Request struct {
	Quantity *Quantity
	Graph    *Graph
	Order    int
	Nodes    []string // all different, and named by the rule outside its repeated parts
	Numbers  []Number
}

// Number is an argument that involves at most the parameters.
type Number struct {
	Value *recurrence.Expr
	Text  string // as it was written
}

// Order returns the order that a name gives q, or 0 if it is no name of q.
func (q *Quantity) Order(name string) int {
	digits, found := strings.CutPrefix(name, q.Name)
	if !found {
		return 0
	}
	if digits == "" && !q.NeedsOrder {
		return 1
	}
	k, err := strconv.Atoi(digits)
	if err != nil || k < 1 || k > q.Orders || digits != strconv.Itoa(k) {
		return 0
	}
	return k
}

// String returns the request as in "mfpt2(T, a, b)", which is the name of its sequence.
func (q Request) String() string {
	name := q.Quantity.Name
	if q.Order > 1 || q.Quantity.NeedsOrder {
		name += strconv.Itoa(q.Order)
	}
	arguments := append([]string{q.Graph.Name}, q.Nodes...)
	for _, n := range q.Numbers {
		arguments = append(arguments, n.Text)
	}
	return name + "(" + strings.Join(arguments, ", ") + ")"
}

// Ask returns a quantity at generation g. It is a sequence of the library.
func (r *Reduction) Ask(q Request) (*recurrence.Expr, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	name := q.String()
	if _, known := r.requests[name]; known {
		return recurrence.Ref(name), nil
	}
	label := func(int) program.Label { return program.Label{Name: name, Description: q.Quantity.Description} }
	if q.Quantity.Deferred && q.Graph.Begins() != always {
		r.library.Defer(program.Definition{Name: name, First: q.Graph.Begins(), Label: label}, func() *program.Expr {
			r.mu.Lock()
			defer r.mu.Unlock()
			s, _ := q.Quantity.Derive(r, q) // it is never refused
			return (*program.Expr)(s.Rule)
		})
		r.requests[name] = q
		return recurrence.Ref(name), nil
	}
	s, err := q.Quantity.Derive(r, q)
	if err != nil {
		return nil, err
	}
	s.Name = name
	d := definition(s)
	if !q.Quantity.Series {
		d.Label = label
	}
	if err := r.library.Add((*program.System)(r.params), []program.Definition{d}); err != nil {
		return nil, err
	}
	r.requests[name] = q
	return recurrence.Ref(name), nil
}

// Prepare derives the entries of q among which the named sequence of gr may be.
func (r *Reduction) Prepare(q *Quantity, gr *Graph, sequence string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if name, ofGraph := strings.CutPrefix(sequence, gr.Prefix()); ofGraph && q.Entries != nil {
		q.Entries(r, gr, name)
	}
}

// Asked returns the request whose sequence has the given name.
func (r *Reduction) Asked(name string) (Request, bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	q, known := r.requests[name]
	return q, known
}

// Measure returns the sequence of the values of gr, each found from its state on the
// named nodes. Those are numbered 0, 1, ... in the order given, and all others are
// forgotten. The sequence starts once every later statement names them.
func Measure[K comparable](r *Reduction, t Transfer[K], gr *Graph, nodes []string,
	value func(*State[K]) (*recurrence.Expr, error),
) (recurrence.Sequence, error) {
	whole, err := Of(r, t, gr)
	if err != nil {
		return recurrence.Sequence{}, err
	}
	kept := gr.Numbers(gr.Rule, nodes)
	if kept == nil {
		return recurrence.Sequence{}, fmt.Errorf("the rule for %s does not name %s", gr.Name, List(nodes...))
	}
	onlyTerminals := !slices.ContainsFunc(kept, func(v int) bool { return v >= gr.Terminals })
	of := func(body *Body) (expr, error) {
		kept := gr.Numbers(body, nodes)
		var s *State[K]
		var err error
		if onlyTerminals {
			s, err = Keeping(t, whole, kept...)
		} else {
			s, err = walker[K]{t, tablesOf(r, t), gr}.statement(body, kept)
		}
		if err != nil {
			return nil, err
		}
		onto := make([]int, len(body.Nodes))
		for i, v := range kept {
			onto[v] = i
		}
		return value(Moved(t, s, onto))
	}
	var s recurrence.Sequence
	s.Rule, err = of(gr.Rule)
	if err != nil || onlyTerminals || len(gr.Starts) == 0 {
		return s, err
	}
	s.First = gr.First + len(gr.Starts)
	for _, body := range slices.Backward(gr.Starts) {
		if gr.Numbers(body, nodes) == nil {
			break
		}
		start, err := of(body)
		if err != nil {
			return s, err
		}
		s.First, s.Starts = s.First-1, slices.Insert(s.Starts, 0, start)
	}
	if s.Starts == nil {
		s.Starts = []expr{s.Rule} // keeps the rule from being read back to the starts
	}
	return s, nil
}

// Numbers returns the numbers in a body of gr of nodes that the rule names. A terminal
// goes by its place, and any other node by its name. The result is nil if the body
// lacks one of the nodes, or makes it anew in each copy of a repeated part.
func (gr *Graph) Numbers(body *Body, nodes []string) []int {
	var repeated []int
	for _, item := range body.Items {
		if repeat, ok := item.(Repeat); ok {
			repeated = append(repeated, body.Owned(repeat.Items, gr.Terminals)...)
		}
	}
	numbers := []int{}
	for _, name := range nodes {
		v := slices.Index(gr.TerminalNames(), name)
		if v < 0 {
			v = slices.Index(body.Nodes, name)
		}
		if v < 0 || slices.Contains(repeated, v) || slices.Contains(numbers, v) {
			return nil
		}
		numbers = append(numbers, v)
	}
	return numbers
}
