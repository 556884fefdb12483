package compile

// The right side of one graph statement becomes a rule.Body here.

import (
	"context"
	"fmt"
	"math/big"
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
	st := &statement{translator: t, head: tree.Name, terminals: len(tree.Terminals), used: map[int]bool{}, written: map[string]*recurrence.Expr{}}
	body, err := st.compile(tree)
	t.bodies[body] = tree.Name.Pos
	return body, st.at, err
}

func (st *statement) compile(tree syntax.Graph) (_ *rule.Body, err error) {
	if st.head.Index != nil {
		if st.at, err = st.generation(st.head); err != nil {
			return nil, err
		}
	}
	for i, n := range tree.Terminals {
		if slices.Contains(st.nodes, n.Text) {
			return nil, n.Errorf("%s has the terminal %s twice", st, n.Text)
		}
		if st.nodes = append(st.nodes, n.Text); i == maxTerminals {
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
			tree.Weight = &syntax.Product{Pos: tree.Weight.Start(), Factors: []syntax.Operand{{X: tree.Weight}, {X: weight}}}
		}
		return st.items(tree.Items, tree.Weight)
	}
	return nil, nil
}

// lone accepts a node on its own, which adds nothing but a use of a terminal.
func (st *statement) lone(n syntax.Node) error {
	v := slices.Index(st.nodes[:st.terminals], n.Text)
	if v < 0 {
		return n.Errorf("only a terminal can stand on its own, and %s has none called %s; an edge is written a-b, and a copy %[2]s(a, b)",
			st, n.Text)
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
		return c, tree.Of.Errorf("%s has %s, but this copy in %s gives %d", tree.Of.Text, terminals(of.Terminals), st, len(tree.Nodes))
	}
	at := linear{slope: 1}
	if tree.Of.Index != nil {
		if at, err = st.generation(tree.Of); err != nil {
			return c, err
		}
	}
	switch c.Of = of.Graph; {
	case of.block:
		c.Fixed = true
	case !at.relative():
		c.N, c.Fixed = at.offset, true
	case st.head.Index == nil:
		return c, tree.Of.Errorf("%s has no index, so it can copy only a fixed generation, such as %s[1]", st, tree.Of.Text)
	case st.at.relative():
		c.N = at.offset - st.at.offset
	default:
		c.N, c.Fixed = at.offset+st.at.offset, true
	}
	if c.Nodes, err = st.number(tree.Nodes, "could have a loop: it glues two terminals of one copy onto"); err == nil && tree.Chain != nil {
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

// chain returns the length of a chain. If that waits for parameters, it records
// them and returns 1, which lets the rest of the file be checked.
func (st *statement) chain(tree syntax.Copy) (int, error) {
	place := tree.Chain.Start()
	if len(tree.Nodes) != 2 {
		return 0, place.Errorf("only copies of a graph with 2 terminals can be joined end to end")
	}
	length, err := st.plain("count", tree.Chain)
	if err != nil {
		return 0, err
	}
	if st.moves(tree.Chain) {
		return 0, place.Errorf("the length of a chain cannot depend on the generation")
	}
	system, err := st.counts.bare(st.unit.values)
	if err != nil {
		return 0, err
	}
	if needs := system.Needs(length); len(needs) > 0 {
		st.unit.waiting = append(st.unit.waiting, needs...)
		return 1, nil
	}
	n, err := recurrence.NewEngine(system, recurrence.Limits{Digits: maxInteger}).Iterate(context.Background(), length, 0)
	if err != nil || !n.IsInt() || n.Sign() <= 0 || n.Cmp(big.NewRat(maxChain, 1)) > 0 {
		return 0, place.Errorf("the length of a chain must be a whole number from 1 to %d", maxChain)
	}
	return int(n.Num().Int64()), nil
}

// plain compiles a count or a weight as it is written.
func (st *statement) plain(kind string, tree syntax.Expr) (*recurrence.Expr, error) {
	x, err := st.counts.compile(tree)
	if err != nil {
		declared := map[string]string{"count": "param m >= 1", "weight": "real r > 0"}[kind]
		return nil, fmt.Errorf("%w\na %s can use only numbers, the generation, and parameters declared as in %q", err, kind, declared)
	}
	return x, nil
}

// amount compiles a count or a weight, in terms of the generation that the statement
// gives. It returns nil for none.
func (st *statement) amount(kind string, tree syntax.Expr) (*recurrence.Expr, error) {
	if tree == nil {
		return nil, nil
	}
	text := kind + " " + syntax.Text(tree)
	if x := st.written[text]; x != nil {
		return x, nil
	}
	x, err := st.plain(kind, tree)
	switch {
	case err != nil:
		return nil, err
	case st.at.relative():
		x = x.Shift(-st.at.offset)
	case st.head.Index != nil:
		x = x.At(st.at.offset)
	case st.moves(tree):
		return nil, tree.Start().Errorf("%s has no index, so its %ss cannot depend on the generation", st, kind)
	}
	st.written[text], st.amounts[x] = x, tree.Start()
	return x, nil
}

// moves reports whether a count involves the generation: without that, it has no meaning.
func (st *statement) moves(count syntax.Expr) bool {
	_, err := (&scope{params: st.counts.params}).compile(count)
	return err != nil
}

func (st *statement) repeat(tree syntax.Repeat, weight syntax.Expr) ([]rule.Item, error) {
	count, err := st.amount("count", tree.Count)
	if err != nil {
		return nil, err
	}
	items, err := st.items(tree.Items, weight)
	if err == nil && len(items) == 0 {
		err = tree.Count.Start().Errorf("a repeated part needs an edge or a copy, as in m * a-b")
	}
	return []rule.Item{rule.Repeat{Count: count, Items: items}}, err
}
