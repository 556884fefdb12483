package recurrence

import (
	"cmp"
	"context"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formula"
	"github.com/exact/exact/internal/program"
)

// Reduced is a quantity in terms of the sequences of numbers on which it depends. For
// a quantity of a graph, these are the recurrences that were derived from its rule.
type Reduced struct {
	Formula   string
	From      int
	Sequences []Equation
	// Derived says that the sequences are not all the system's own, as it was written.
	Derived bool
}

// Equation is one sequence of a reduced system.
type Equation struct {
	Name        string
	Description string   // in words; may be empty
	Rule        string   // a recurrence, a definition, or a closed form that has been proved
	Starts      []string // the values that the rule does not give, as equations
}

// Reduce returns the system behind e, which is what can be said where [Engine.Solve]
// finds no closed form. A sequence in it that has one is given by that.
func (en *Engine) Reduce(ctx context.Context, e *Expr) (_ *Reduced, err error) {
	en.lock()
	defer en.mu.Unlock()
	defer form.Catch(&err)
	root, err := en.solver.Number(e.tree())
	if err != nil {
		return nil, err
	}
	_, _ = en.solver.Closed(ctx, root) // for the sequences that do have one
	r := &Reduced{From: en.system.First(e)}
	recursive := map[*program.Sequence]bool{}
	for _, block := range program.Blocks(root) {
		for _, s := range block.Sequences {
			recursive[s] = block.Recursive
		}
	}
	for root.Op == program.Ref && root.N == 0 && len(root.Seq.Starts) == 0 && !recursive[root.Seq] {
		root = root.Seq.Rule
	}

	// Each sequence is followed by those that it reads, unless its closed form stands for them.
	root, r.From = en.untied(ctx, root, r.From)
	var sequences []*program.Sequence
	var froms []int
	rules := []*program.Node{root}
	for i := 0; i < len(rules); i++ {
		for _, read := range program.Reads(rules[i]) {
			if s := read.Seq; s.Stands == nil && !slices.Contains(sequences, s) {
				rule, from := en.shownRule(ctx, s)
				sequences = append(sequences, s)
				rules = append(rules, rule)
				froms = append(froms, from)
			}
		}
	}
	texts, abbreviations := en.program.Present(ctx, rules)
	r.Formula = texts[0]
	for i, s := range sequences {
		whole, _ := en.program.Source(s)
		r.Derived = r.Derived || s.Description != "" || whole.Series
		r.Sequences = append(r.Sequences, en.equation(ctx, s, texts[i+1], froms[i]))
	}
	if slices.ContainsFunc(program.Under(root), func(n *program.Node) bool { return n.Op == program.Computed }) {
		r.Derived = false // there is no recurrence to show
	}
	for _, a := range abbreviations {
		rule := a.Name + "[" + en.system.Index() + "] = " + a.Text
		r.Sequences = append(r.Sequences, Equation{Name: a.Name, Rule: rule})
	}
	return r, ctx.Err()
}

// solved returns the closed form of s, if it holds for all values of the parameters.
func (en *Engine) solved(s *program.Sequence) (f *form.Form, from int, ok bool) {
	const mostStarts = 8
	t, proved := en.solver.Theorem(s)
	from = max(t.From, s.First)
	startsSoon := s.First == program.Always || from-s.First <= mostStarts
	return t.Form, from, proved && t.Exceptions == nil && startsSoon
}

// lag returns the n for which the rule of s reads no generation before g, as one for s[g+n].
func lag(s *program.Sequence) (n int) {
	for _, read := range program.Reads(s.Rule) {
		if read.Op == program.Ref && len(s.Starts) > 0 {
			n = max(n, -read.N)
		}
	}
	return n
}

// shownRule returns the rule of s as it is shown, or nil if its closed form is, and the
// generation from which it holds.
func (en *Engine) shownRule(ctx context.Context, s *program.Sequence) (*program.Node, int) {
	if _, from, ok := en.solved(s); ok {
		return nil, from
	}
	rule, from := s.Rule, s.RuleFrom()
	if s.First != program.Always {
		rule, from = en.untied(ctx, rule, from)
	}
	return en.program.Section(rule, 1, lag(s)), from
}

func (en *Engine) equation(ctx context.Context, s *program.Sequence, rule string, from int) Equation {
	p := en.program
	eq := Equation{Name: s.Name, Description: s.Description}
	shift := lag(s)
	if f, _, ok := en.solved(s); ok {
		rule, shift = formula.Text(f, p.Index()), 0
	}
	eq.Rule = p.Text(p.Ref(s, shift)) + " = " + rule
	for g := s.First; g < from && s.First != program.Always; g++ {
		term := p.System.Text(p.Expr(p.Ref(s, 0)).Fix(g))
		eq.Starts = append(eq.Starts, term+" = "+en.startText(ctx, s, g))
	}
	return eq
}

func (en *Engine) startText(ctx context.Context, s *program.Sequence, g int) string {
	value, _, err := en.solver.Iterate(ctx, en.program.Ref(s, 0), g)
	if err == nil {
		return formula.Scalar(value)
	}
	var written *program.Node
	if g < s.RuleFrom() {
		written = s.Starts[g-s.First]
	}
	return en.program.System.Text(en.program.Expr(cmp.Or(written, s.Rule)).Fix(g))
}
