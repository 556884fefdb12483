package cert

// The checker works on sequences of numbers, one for each coefficient of a series.
// Here its closed forms are looked up for what a certificate states.

import (
	"context"
	"fmt"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formula"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
)

// Premises are what one case of a proof knows about the sequences.
type Premises struct {
	*Model
	Proof   *check.Proof
	Program *program.Program
	given   check.Premises
}

// Formula says that something equals Value at every generation from From on.
type Formula struct {
	Value *program.Expr
	From  int
}

// Premises returns those of a step that has any.
func (m *Model) Premises(p *check.Proof, given check.Premises) Premises {
	return Premises{m, p, p.Sides.Prover.Program(), given}
}

// Coefficient returns the node of the coefficient of x^k in an expression of the model.
func (p Premises) Coefficient(e *program.Expr, k int) (*program.Node, error) {
	n, err := p.Program.Compile(e)
	if err != nil {
		return nil, err
	}
	return p.Program.Coefficient(n, k)
}

// Closed returns the closed form of a node that is free of series. Its Value is nil if
// the proof has none.
func (p Premises) Closed(n *program.Node) Formula {
	for _, t := range p.given.ByClass {
		if n == p.Program.Ref(t.Seq, 0) {
			return p.byClass(t.Classes)
		}
	}
	closed, known := p.closed(n)
	if !known {
		return Formula{}
	}
	value, err := p.Formula(closed.Form)
	if err != nil {
		return Formula{}
	}
	return Formula{value, max(closed.From, p.System.Origin())}
}

// byClass joins the formulas for g = M k + r into one, with a factor for each that is 1
// on its own class and 0 on the others.
func (p Premises) byClass(classes check.Classes) Formula {
	g, modulus := program.Generation(), program.Integer(int64(len(classes.Forms)))
	total := program.Integer(0)
	for r, f := range classes.Forms {
		value, err := p.Formula(f)
		if err != nil {
			return Formula{}
		}
		chosen := g.Mod(modulus).Equals(program.Integer(int64(r)))
		total = total.Add(chosen.Mul(value.Compose(g.Div(modulus).Floor())))
	}
	return Formula{total, max(classes.From, p.System.Origin())}
}

func (p Premises) closed(n *program.Node) (check.Closed, bool) {
	for _, t := range p.given.Theorems {
		if n == p.Program.Ref(t.Seq, 0) {
			return t.Closed, true
		}
	}
	// A proof about F[2g+1] has closed forms for the even and the odd terms, not for F.
	prover, find := p.Proof.Sides.Prover, p.Proof.Sides.Prover.Evaluate
	if slices.ContainsFunc(p.given.Theorems, func(t check.Theorem) bool { return t.Seq.Stands != nil }) {
		find = prover.Closed
	}
	closed, err := find(context.Background(), n)
	isForeign := func(e poly.Poly) bool { return !slices.ContainsFunc(p.Proof.Except, e.Equal) }
	return closed, err == nil && !slices.ContainsFunc(closed.Exceptions, isForeign)
}

// Formula returns a closed form as solve prints it.
func (m *Model) Formula(f *form.Form) (*program.Expr, error) {
	e, err := m.Quantity(formula.Text(f, m.System.Index()))
	if err != nil {
		return nil, fmt.Errorf("a closed form cannot be restated: %w", err)
	}
	return m.Restate((*program.Expr)(e)), nil
}

// Orders returns how many coefficients the roots need of each of the model's sequences
// that are stated. A series is cut off only at its end, so the lower ones count too.
func (p Premises) Orders(stated func(name string) bool, roots ...*program.Node) (map[string]int, error) {
	orders := map[string]int{}
	for len(roots) > 0 {
		blocks := program.Blocks(roots...)
		roots = nil
		for _, block := range blocks {
			for _, s := range block.Sequences {
				whole, k := p.source(s)
				name, isNamed := whole.Name, whole.Stands == nil
				if !isNamed && whole.Series {
					name, _, isNamed = p.restated(whole)
				}
				for ; isNamed && orders[name] <= k && stated(name); orders[name]++ {
					n, err := p.Program.Coefficient(p.Program.Ref(whole, 0), orders[name])
					if err != nil {
						return nil, err
					}
					roots = append(roots, n)
				}
			}
		}
	}
	return orders, nil
}

// source returns the sequence of which s is the coefficient of x^k, or some of its terms.
func (p Premises) source(s *program.Sequence) (whole *program.Sequence, k int) {
	whole, k = p.Program.Source(s)
	if whole.Stands != nil && whole.Stands.Op == program.Term {
		whole, j := p.source(whole.Stands.Seq)
		return whole, k + j
	}
	return whole, k
}

// Lemma returns a lemma as a formula for the coefficient k of a named sequence, or for
// the whole of it if k is negative. It fails for a sequence that the checker made up.
func (p Premises) Lemma(l check.Lemma) (name string, k int, f Formula, ok bool) {
	whole, k := p.Program.Source(l.Seq)
	if whole == l.Seq || !whole.Series {
		k = -1
	}
	written := l.Written
	if written == nil {
		written = p.Program.Expr(l.Value)
	}
	f = Formula{p.Restate(written), l.From}
	if whole.Stands != nil {
		name, shift, ok := p.restated(whole)
		return name, k, Formula{f.Value.Shift(-shift), f.From + shift}, ok
	}
	return whole.Name, k, f, true
}

// restated returns the term, name[g + shift], that a certificate writes for a sequence
// which stands for an operation. It fails if the certificate keeps the operation.
func (p Premises) restated(s *program.Sequence) (name string, shift int, ok bool) {
	e := p.Restate(p.Program.Expr(s.Stands))
	op, _, _ := e.Operands()
	_, name, shift = e.Contents()
	return name, shift, op == program.Ref
}
