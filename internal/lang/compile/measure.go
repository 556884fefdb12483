package compile

// The quantities of a graph, by bare name or as in emfpt(T[g]).

import (
	"maps"
	"slices"
	"strings"

	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/internal/lang/suggest"
	"github.com/exact/exact/internal/lang/syntax"
	"github.com/exact/exact/recurrence"
)

const charpoly = "charpoly"

func isMeasure(name string) bool {
	return name == charpoly || slices.Contains(rule.Quantities, name) || zetaOrder(name) > 0
}

// measures reports whether name(of) is a quantity of a graph. Nothing else takes
// arguments as charpoly does, so there an unknown graph can be pointed out.
func (gs *graphs) measures(name, of string) bool {
	return gs.named[of].Graph != nil || name == charpoly && gs.model != ""
}

// find returns the graph that n names.
func (gs *graphs) find(n *syntax.Name) (family, error) {
	f, known := gs.named[n.Text], slices.Sorted(maps.Keys(gs.named))
	switch {
	case f.Graph == nil:
		return f, n.Errorf("unknown graph %s (known: %s)%s", n.Text, strings.Join(known, ", "), suggest.Hint(n.Text, known))
	case f.block && n.Index != nil:
		return f, n.Errorf("%s is one fixed graph, so it takes no index", n.Text)
	}
	return f, nil
}

// quantity returns a quantity of f at generation g. The name must be a measure.
func (gs *graphs) quantity(f family, name string, removed ...int) *recurrence.Expr {
	switch {
	case name == charpoly:
		return gs.reduction.Charpoly(f.Graph, removed...)
	case name == "pmfpt" && f.trap != f.Rule.Nodes[0]:
		return recurrence.Ref(f.trappedName())
	}
	return gs.reduction.Quantity(f.Graph, name)
}

// measure compiles a call such as charpoly(T[g], a).
func (s *scope) measure(c *syntax.Call) (*recurrence.Expr, error) {
	of, _ := c.Args[0].(*syntax.Name) // the parser gives only names
	f, err := s.graphs.find(of)
	if err != nil {
		return nil, err
	}
	if f.apart != nil && !slices.Contains([]string{"nodes", "edges", charpoly}, c.Func) {
		return nil, c.Errorf("%s needs a graph that is connected at every generation, and %s is not:\n%w", c.Func, of.Text, f.apart)
	}
	var removed []int
	for _, arg := range c.Args[1:] {
		names := f.Rule.Nodes[:f.Terminals]
		i := slices.Index(names, syntax.Text(arg))
		switch {
		case c.Func != charpoly:
			return nil, arg.Start().Errorf("%s takes only a graph, as in %[1]s(%s)", c.Func, syntax.Text(of))
		case i < 0:
			return nil, arg.Start().Errorf("%s is not a terminal of %s (it has %s)", syntax.Text(arg), of.Text, strings.Join(names, ", "))
		case slices.Contains(removed, i):
			return nil, arg.Start().Errorf("the terminal %s is already removed", names[i])
		}
		removed = append(removed, i)
	}
	return s.indexed(s.graphs.quantity(f, c.Func, removed...), of)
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
	f, sets := gs.named[gs.model], [][]int{nil}
	for v := 0; v < f.Terminals && f.Terminals <= mostTerminals; v++ {
		for _, set := range sets {
			sets = append(sets, append(slices.Clone(set), v))
		}
	}
	minors := make([]*recurrence.Expr, len(sets))
	for i, set := range sets {
		minors[i] = gs.quantity(f, charpoly, set...)
	}
	return minors
}
