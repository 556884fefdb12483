package compile

// The right side of one graph statement becomes a rule.Body here.

import (
	"fmt"
	"slices"

	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/internal/lang/syntax"
	"github.com/exact/exact/recurrence"
)

const (
	maxGraphs    = 200
	maxTerminals = 32
	maxNodes     = 500 // named in one statement
	maxChain     = 1_000_000
)

// translator compiles the graph statements of one file.
type translator struct {
	*graphs
	unit    *unit
	counts  *scope // has the generation and the parameters, and no sequence
	bodies  map[*rule.Body]syntax.Pos
	amounts map[*recurrence.Expr]syntax.Pos // the counts and the weights
}

func (u *unit) newTranslator() (*translator, error) {
	counts := &scope{index: u.scope.index, params: u.scope.params}
	system, err := counts.bare(nil)
	counts.system = system
	return &translator{&u.scope.graphs, u, counts, map[*rule.Body]syntax.Pos{}, map[*recurrence.Expr]syntax.Pos{}}, err
}

// statement is a graph statement being compiled.
type statement struct {
	*translator
	head      *syntax.Name
	at        linear // the generation that it gives
	nodes     []string
	terminals int
	used      map[int]bool
	// written has one expression for amounts that are written alike, which is how the
	// search for symmetries knows that they are equal.
	written map[string]*recurrence.Expr
}

func (t *translator) body(tree syntax.Graph) (*rule.Body, linear, error) {
	st := &statement{
		translator: t,
		head:       tree.Name,
		terminals:  len(tree.Terminals),
		used:       map[int]bool{},
		written:    map[string]*recurrence.Expr{},
	}
	body, err := st.compile(tree)
	t.bodies[body] = tree.Name.Pos
	return body, st.at, err
}

func (st *statement) compile(tree syntax.Graph) (_ *rule.Body, err error) {
	if st.head.Index != nil {
		st.at, err = st.generation(st.head)
		if err != nil {
			return nil, err
		}
	}
	for i, n := range tree.Terminals {
		if slices.Contains(st.nodes, n.Text) {
			return nil, n.Errorf("%s has the terminal %s twice", st, n.Text)
		}
		st.nodes = append(st.nodes, n.Text)
		if i == maxTerminals {
			return nil, n.Errorf("%s has more than %d terminals", st, maxTerminals)
		}
	}
	items, err := st.items(tree.Items, nil)
	if err != nil {
		return nil, err
	}
	for i, n := range tree.Terminals {
		if !st.used[i] {
			return nil, n.Errorf("%s never uses its terminal %s, which leaves it disconnected", st, n.Text)
		}
	}
	return &rule.Body{Nodes: st.nodes, Items: items}, nil
}

func (st *statement) String() string { return "graph " + syntax.Text(st.head) }

func (st *statement) generation(n *syntax.Name) (linear, error) {
	at, err := st.counts.generation(n)
	if err == nil && max(at.offset, -at.offset) > maxShift {
		err = n.Index.Start().Errorf("a generation in a graph statement can be at most %d away from 0", maxShift)
	}
	return at, err
}

// items compiles items whose weights are all multiplied by weight, which may be nil.
func (st *statement) items(trees []syntax.Item, weight syntax.Expr) ([]rule.Item, error) {
	var items []rule.Item
	for _, tree := range trees {
		more, err := st.item(tree, weight)
		if err != nil {
			return nil, err
		}
		items = append(items, more...)
	}
	return items, nil
}

func (st *statement) item(tree syntax.Item, weight syntax.Expr) ([]rule.Item, error) {
	factor, err := st.amount("weight", weight)
	if err != nil {
		return nil, err
	}
	switch tree := tree.(type) {
	case syntax.Node:
		return nil, st.lone(tree)
	case syntax.Edge:
		e, err := st.edge(tree)
		e.Weight = factor
		return []rule.Item{e}, err
	case syntax.Copy:
		c, err := st.copy(tree)
		c.Weight = factor
		return []rule.Item{c}, err
	case syntax.Repeat:
		return st.repeat(tree, weight)
	case syntax.Weighted:
		if weight != nil {
			factors := []syntax.Operand{{X: tree.Weight}, {X: weight}}
			tree.Weight = &syntax.Product{Pos: tree.Weight.Start(), Factors: factors}
		}
		return st.items(tree.Items, tree.Weight)
	}
	return nil, nil
}

// lone accepts a node on its own, which adds nothing but a use of a terminal.
func (st *statement) lone(n syntax.Node) error {
	v := slices.Index(st.nodes[:st.terminals], n.Text)
	if v < 0 {
		return n.Errorf("only a terminal can stand on its own, and %s has none called %s; "+
			"an edge is written a-b, and a copy %[2]s(a, b)", st, n.Text)
	}
	st.used[v] = true
	return nil
}

// number returns the numbers of nodes, which must all differ.
func (st *statement) number(names []*syntax.Name, twice string) ([]int, error) {
	var numbers []int
	for _, n := range names {
		v := slices.Index(st.nodes, n.Text)
		if v < 0 {
			v, st.nodes = len(st.nodes), append(st.nodes, n.Text)
		}
		switch {
		case v == maxNodes:
			return nil, n.Errorf("%s names more than %d nodes; give its parts names", st, maxNodes)
		case slices.Contains(numbers, v):
			return nil, n.Errorf("%s %s %s", st, twice, n.Text)
		}
		numbers, st.used[v] = append(numbers, v), true
	}
	return numbers, nil
}

func (st *statement) edge(tree syntax.Edge) (rule.Edge, error) {
	ends, err := st.number([]*syntax.Name{tree.A, tree.B}, "has a loop at")
	if err != nil {
		return rule.Edge{}, err
	}
	return rule.Edge{A: ends[0], B: ends[1]}, nil
}

func (st *statement) copy(tree syntax.Copy) (c rule.Copy, err error) {
	of, err := st.find(tree.Of)
	if err != nil {
		return c, err
	}
	if len(tree.Nodes) != of.Terminals {
		return c, tree.Of.Errorf("%s has %s, but this copy in %s gives %d",
			tree.Of.Text, terminals(of.Terminals), st, len(tree.Nodes))
	}
	at := linear{slope: 1}
	if tree.Of.Index != nil {
		at, err = st.generation(tree.Of)
		if err != nil {
			return c, err
		}
	}
	c.Of = of.Graph
	switch {
	case of.block:
		c.Fixed = true
	case !at.relative():
		c.N, c.Fixed = at.offset, true
	case st.head.Index == nil:
		return c, tree.Of.Errorf("%s has no index, so it can copy only a fixed generation, such as %s[1]",
			st, tree.Of.Text)
	case st.at.relative():
		c.N = at.offset - st.at.offset
	default:
		c.N, c.Fixed = at.offset+st.at.offset, true
	}
	c.Nodes, err = st.number(tree.Nodes, "could have a loop: it glues two terminals of one copy onto")
	if err == nil && tree.Chain != nil {
		c.Chain, err = st.chain(tree)
	}
	return c, err
}

func terminals(n int) string {
	if n == 1 {
		return "1 terminal"
	}
	return fmt.Sprint(n, " terminals")
}
