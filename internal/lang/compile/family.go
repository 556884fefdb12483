package compile

// Graph statements become the families of package rule here.

import (
	"errors"
	"maps"
	"slices"

	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/internal/lang/syntax"
)

// family is a graph as a file knows it.
type family struct {
	*rule.Graph
	written string   // its name in the file
	block   bool     // it has no generations
	traps   []string // the names of nodes
	apart   error    // where it is disconnected, if it ever is
}

// graphs holds the graphs of a file and of the model that it uses.
type graphs struct {
	named     map[string]family
	model     string          // the last one defined, or ""
	all       []*rule.Graph   // hidden ones included
	reduction *rule.Reduction // nil without a graph
}

// defineGraphs compiles and checks the graph and trap statements.
func (u *unit) defineGraphs(*syntax.File) error {
	gs := &u.scope.graphs
	if u.used != nil {
		*gs = u.used.scope.graphs
	}
	gs.named = maps.Clone(gs.named)
	if len(u.body.Graphs) > 0 {
		t, err := u.newTranslator()
		if err != nil {
			return err
		}
		if err := t.translate(u.body.Graphs); err != nil {
			return err
		}
		if gs.reduction == nil {
			gs.reduction = rule.NewReduction()
		}
		gs.reduction.Admit(gs.all, t.counts.system)
	}
	if gs.reduction != nil {
		gs.reduction.Reserve(u.own...)
		gs.reduction.Reserve(append(u.scope.paramNames(), u.scope.index, u.scope.variable)...)
	}
	return u.setTraps()
}

func (t *translator) translate(statements []syntax.Graph) error {
	inherited, byName := len(t.all), map[string][]syntax.Graph{}
	var names []string
	for _, st := range statements {
		t.model = st.Name.Text
		if byName[t.model] == nil {
			names = append(names, t.model)
			t.declare(st)
		}
		byName[t.model] = append(byName[t.model], st)
	}
	if len(names) > maxGraphs {
		return byName[names[maxGraphs]][0].Name.Errorf("a file can define at most %d graphs", maxGraphs)
	}
	for _, name := range names {
		if err := t.define(t.named[name], byName[name]); err != nil {
			return err
		}
	}
	t.anchor(names)
	apart, err := rule.Check(t.all, t.counts.system)
	if err != nil {
		return t.locate(err)
	}
	for i, name := range names {
		f := t.named[name]
		f.traps, f.apart = f.Rule.Nodes[:1:1], t.locate(apart[t.all[inherited+i]])
		t.named[name] = f
	}
	return t.named[t.model].apart
}

// declare makes a graph known, so that any statement may copy it.
func (t *translator) declare(st syntax.Graph) {
	gr := &rule.Graph{Name: st.Name.Text, Terminals: len(st.Terminals)}
	if t.named == nil {
		t.named = map[string]family{}
	} else if t.named[gr.Name].Graph != nil {
		gr.Name = "own." + gr.Name // it hides a graph that may still be in use
	}
	t.named[st.Name.Text] = family{Graph: gr, written: st.Name.Text, block: st.Name.Index == nil}
	t.all = append(t.all, gr)
}

// define fills in a graph from all its statements.
func (t *translator) define(f family, statements []syntax.Graph) error {
	head, starts := statements[0].Name, map[int]*rule.Body{}
	for i, st := range statements {
		if i > 0 && (f.block || st.Name.Index == nil) {
			return st.Name.Errorf("graph %s is already defined on line %d; a graph without an index has one statement",
				head.Text, head.Line())
		}
		if len(st.Terminals) != f.Terminals {
			return st.Name.Errorf("graph %s has %s on line %d, but %d here",
				head.Text, terminals(f.Terminals), head.Line(), len(st.Terminals))
		}
		body, at, err := t.body(st)
		switch {
		case err != nil:
			return err
		case (at.relative() || f.block) && f.Rule != nil:
			return st.Name.Errorf("graph %s already has a rule, on line %d", head.Text, t.bodies[f.Rule].Line())
		case at.relative() || f.block:
			f.Rule = body
		case starts[at.offset] != nil:
			return st.Name.Errorf("graph %s[%d] is already given, on line %d",
				head.Text, at.offset, t.bodies[starts[at.offset]].Line())
		default:
			starts[at.offset] = body
		}
	}
	if f.Rule == nil {
		return head.Errorf(
			"graph %[1]s has no rule; add one for %[1]s[%[2]s+1], or drop the index to make it one fixed graph",
			head.Text, t.counts.index)
	}
	for i, g := range slices.Sorted(maps.Keys(starts)) {
		if i == 0 {
			f.First = g
		} else if g != f.First+i {
			return t.bodies[starts[g]].Errorf("starting graphs must be consecutive, but %s[%d] is missing",
				head.Text, f.First+i)
		}
		f.Starts = append(f.Starts, starts[g])
	}
	return nil
}

// anchor gives a first generation to graphs such as S[g](o) = g * o-x, which have
// none of their own: the earliest of any graph, or 0.
func (t *translator) anchor(names []string) {
	var firsts []int
	for _, gr := range t.all {
		if len(gr.Starts) > 0 {
			firsts = append(firsts, gr.First)
		}
	}
	if firsts == nil {
		firsts = []int{0}
	}
	for _, name := range names {
		if f := t.named[name]; !f.block && len(f.Starts) == 0 && !f.Recurs() {
			f.First, f.Starts = slices.Min(firsts), []*rule.Body{f.Rule}
		}
	}
}

// locate points a fault at its count or weight, or at its statement.
func (t *translator) locate(err error) error {
	fault, ok := errors.AsType[*rule.Fault](err)
	switch {
	case !ok:
		return err
	case fault.Amount != nil:
		return t.amounts[fault.Amount].Errorf("%w", err)
	}
	return t.bodies[fault.Body].Errorf("%w", err)
}

func (u *unit) setTraps() error {
	gs, statements := &u.scope.graphs, u.body.Traps
	if len(statements) == 0 {
		return nil
	}
	first := statements[0][0]
	if len(statements) > 1 {
		return statements[1][0].Errorf(
			`line %d already sets the trap; a file has only one such statement, as in "trap a, b"`, first.Line())
	}
	if gs.model == "" {
		return first.Errorf("a trap is a node of the last graph, and the file defines no graph")
	}
	f := gs.named[gs.model]
	traps, err := f.nodes("the rule for the last graph, "+gs.model+",", "the trap", statements[0])
	if err != nil {
		return err
	}
	if _, found := f.FirstAbove(len(traps)); !found {
		return first.Errorf("every node of %s is a trap, so no walk can start", gs.model)
	}
	f.traps = traps
	gs.named[gs.model] = f
	return nil
}
