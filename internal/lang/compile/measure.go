package compile

// The quantities of a graph, by bare name or as in emfpt(T[g]). What they are is in
// the table of package quantity. Each is derived when it is first compiled, and never
// for a mere look at its name.

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/exact/exact/internal/graph/quantity"
	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/internal/lang/suggest"
	"github.com/exact/exact/internal/lang/syntax"
	"github.com/exact/exact/recurrence"
)

const charpoly = "charpoly"

// alwaysMeasures take a graph in brackets even in a file that has a sequence of the
// same name. Any other quantity leaves its name to the file.
var alwaysMeasures = []string{"nodes", "edges", "p0", "p1", "emfpt", "pmfpt", "kirchhoff", "kemeny", "trees", charpoly}

func isMeasure(name string) bool {
	q, _ := quantity.Find(name)
	return q != nil
}

// offer tells the parser of the quantities of a model's graph, if it has one. The
// file has a use of its own for the taken names.
func offer(names *syntax.Scope, model string, taken func(name string) bool) {
	names.Graph = model
	names.Takes = func(name string) syntax.Signature {
		takes := signature(name)
		takes.Yields = name == "diameter" && taken(name)
		return takes
	}
	names.IsMeasure = func(name string) bool {
		// A file puts the diameter in its usual table by writing diameter[g] = diameter(T[g]).
		isFree := !taken(name) || name == "diameter"
		return slices.Contains(alwaysMeasures, name) || zetaOrder(name) > 0 || model != "" && isMeasure(name) && isFree
	}
}

// signature returns what a quantity cannot do without.
func signature(name string) syntax.Signature {
	switch q, _ := quantity.Find(name); {
	case q == nil:
	case q.Takes == rule.TwoNodes:
		return syntax.Signature{Count: 2}
	case q.Takes == rule.SomeNumbers:
		return syntax.Signature{Count: len(q.Numbers), Numbers: true}
	}
	return syntax.Signature{}
}

// measures reports whether name(of) is a quantity of a graph. Nothing else takes
// arguments as charpoly does, so there an unknown graph can be pointed out.
func (gs *graphs) measures(name, of string) bool {
	return gs.named[of].Graph != nil || name == charpoly && gs.model != ""
}

// offers reports whether a name on its own is a quantity of the model's graph.
func (gs *graphs) offers(name string) bool {
	return gs.model != "" && isMeasure(name) && signature(name).Count == 0
}

// usually is like offers, but leaves out the means over nodes that a single node lacks.
func (gs *graphs) usually(name string) bool {
	if !gs.offers(name) || name != "emfpt" && name != "pmfpt" {
		return gs.offers(name)
	}
	_, several := gs.named[gs.model].FirstAbove(1)
	return several
}

// offered lists those names. The orders 2 and 3 stand for all.
func (gs *graphs) offered() []string {
	var names []string
	for _, q := range quantity.All() {
		names = append(names, q.Name, q.Name+"2", q.Name+"3")
	}
	return slices.DeleteFunc(names, func(name string) bool { return !gs.offers(name) })
}

// find returns the graph that n names.
func (gs *graphs) find(n *syntax.Name) (family, error) {
	f, known := gs.named[n.Text], slices.Sorted(maps.Keys(gs.named))
	switch {
	case f.Graph == nil:
		return f, n.Errorf("unknown graph %s (known: %s)%s",
			n.Text, strings.Join(known, ", "), suggest.Hint(n.Text, known))
	case f.block && n.Index != nil:
		return f, n.Errorf("%s is one fixed graph, so it takes no index", n.Text)
	}
	return f, nil
}

// request returns the request for a measure of f, with no argument written.
func (f family) request(name string) rule.Request {
	q := rule.Request{Graph: f.Graph}
	q.Quantity, q.Order = quantity.Find(name)
	if q.Quantity.Takes == rule.TheTraps {
		q.Nodes = f.traps
	}
	return q
}

// quantity returns a measure of f at generation g. It must need no argument.
func (gs *graphs) quantity(f family, name string) (*recurrence.Expr, error) {
	return gs.reduction.Ask(f.request(name))
}

// entry returns the derived sequence of the given name, such as T_mass_a_0, or nil.
func (gs *graphs) entry(name string) *recurrence.Expr {
	if gs.model == "" || !strings.Contains(name, "_") {
		return nil
	}
	for _, gr := range gs.all {
		for _, q := range quantity.All() {
			gs.reduction.Prepare(q, gr, name)
		}
	}
	return gs.reduction.Find(name)
}

// usage returns how a quantity of f is written with its arguments.
func (f family) usage(name string) string {
	q, _ := quantity.Find(name)
	arguments := q.Numbers
	if q.Takes == rule.TwoNodes {
		arguments = append(slices.Clone(f.Rule.Nodes), "b")[:2]
	}
	return fmt.Sprintf("%s(%s)", name, strings.Join(arguments, ", "))
}

// measure compiles a call such as charpoly(T[g], a).
func (s *scope) measure(c *syntax.Call) (*recurrence.Expr, error) {
	of, _ := c.Args[0].(*syntax.Name) // the parser gives a name
	f, err := s.graphs.find(of)
	if err != nil {
		return nil, err
	}
	q, arguments := f.request(c.Func), c.Args[1:]
	if f.apart != nil && !q.Quantity.Disconnected {
		return nil, c.Errorf("%s needs a graph that is connected at every generation, and %s is not:\n%w",
			c.Func, of.Text, f.apart)
	}
	if count := signature(c.Func).Count; count > 0 && len(arguments) != count {
		return nil, c.Errorf("%s is written as in %s", c.Func, f.usage(c.Func))
	}
	if len(arguments) > 0 {
		switch q.Quantity.Takes {
		case rule.Nothing:
			err = arguments[0].Start().Errorf("%s takes only a graph, as in %[1]s(%s)", c.Func, syntax.Text(of))
		case rule.SomeTerminals:
			q.Nodes, err = f.terminals(of.Text, arguments)
		case rule.TheTraps, rule.TwoNodes:
			q.Nodes, err = f.nodes("the rule for "+of.Text, "named in "+c.Func, asNames(arguments))
		case rule.SomeNumbers:
			q.Numbers, err = s.numbers(c.Func, arguments)
		}
	}
	if err != nil {
		return nil, err
	}
	x, err := s.graphs.reduction.Ask(q)
	if err != nil {
		return nil, c.Errorf("%w", err)
	}
	return s.indexed(x, of)
}

func asNames(nodes []syntax.Expr) []*syntax.Name {
	names := make([]*syntax.Name, len(nodes))
	for i, node := range nodes {
		names[i], _ = node.(*syntax.Name) // the parser gives a node as a name
	}
	return names
}

// terminals returns the names of different terminals of f, in the order of its head.
func (f family) terminals(graph string, arguments []syntax.Expr) ([]string, error) {
	var named []string
	all := f.TerminalNames()
	for _, n := range asNames(arguments) {
		switch {
		case !slices.Contains(all, n.Text):
			return nil, n.Errorf("%s is not a terminal of %s (it has %s)", n.Text, graph, strings.Join(all, ", "))
		case slices.Contains(named, n.Text):
			return nil, n.Errorf("the terminal %s is already removed", n.Text)
		}
		named = append(named, n.Text)
	}
	return slices.DeleteFunc(slices.Clone(all), func(name string) bool { return !slices.Contains(named, name) }), nil
}

// nodes returns the names of different nodes, each of which the rule of f names once
// and for all. The rule and the role of the nodes are for messages.
func (f family) nodes(theRule, role string, nodes []*syntax.Name) ([]string, error) {
	var names []string
	for _, n := range nodes {
		switch {
		case !slices.Contains(f.Rule.Nodes, n.Text):
			return nil, n.Errorf("%s names no node %s%s", theRule, n.Text, suggest.Hint(n.Text, f.Rule.Nodes))
		case f.Numbers(f.Rule, []string{n.Text}) == nil:
			return nil, n.Errorf("%s is new in each copy of a repeated part of %s, so it cannot be %s; "+
				"write one copy on its own", n.Text, f.written, role)
		case slices.Contains(names, n.Text):
			return nil, n.Errorf("%s is already %s; the nodes must all differ", n.Text, role)
		}
		names = append(names, n.Text)
	}
	return names, nil
}

// numbers compiles arguments that are the same at every generation.
func (s *scope) numbers(measure string, arguments []syntax.Expr) ([]rule.Number, error) {
	var numbers []rule.Number
	for _, argument := range arguments {
		value, err := (&scope{params: s.params}).compile(argument)
		if err != nil {
			return nil, argument.Start().Errorf("an argument of %s can use only numbers and parameters", measure)
		}
		numbers = append(numbers, rule.Number{Value: value, Text: syntax.Text(argument)})
	}
	return numbers, nil
}

// Graphs returns all the model's graphs, hidden ones included. None may be changed.
func (m *Model) Graphs() []*rule.Graph { return m.scope.graphs.all }

// Reduction returns the recurrences of the model's graphs, or nil if it has none.
func (m *Model) Reduction() *rule.Reduction { return m.scope.graphs.reduction }

// Minors returns det(L - xI) of the model's graph and, if that has at most four
// terminals, the same with each set of terminals removed. It returns nil for a
// model that has no graph or is not ready.
func (m *Model) Minors() []*recurrence.Expr {
	const mostTerminals = 4
	gs := &m.scope.graphs
	if gs.model == "" || m.Ready() != nil {
		return nil
	}
	f, sets := gs.named[gs.model], [][]string{nil}
	for v := 0; v < f.Terminals && f.Terminals <= mostTerminals; v++ {
		for _, set := range sets {
			sets = append(sets, append(slices.Clone(set), f.Rule.Nodes[v]))
		}
	}
	var minors []*recurrence.Expr
	for _, set := range sets {
		q := f.request(charpoly)
		q.Nodes = set
		if minor, err := gs.reduction.Ask(q); err == nil {
			minors = append(minors, minor)
		}
	}
	return minors
}
