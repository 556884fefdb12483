package gp

// The solver works coefficient by coefficient. Here its results are put together
// again, as statements about the model's own series.

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/exact/exact/internal/algebra/formula"
	"github.com/exact/exact/internal/check/induction"
	"github.com/exact/exact/internal/program"
)

// formula returns, in GP, a formula as the solver prints it.
func (d draft) formula(text string) (string, error) {
	e, err := d.Model.Quantity(text)
	if err != nil {
		return "", fmt.Errorf("a closed form cannot be restated: %w", err)
	}
	return d.text((*program.Expr)(e)), nil
}

func (d draft) state(name string, order, from int, value string) {
	d.statements[name] = statement{order, fmt.Sprintf("statement(%s, %d, g -> %s);\n", d.key(name), from, value)}
}

// orders returns how many coefficients of each recursive sequence the roots need,
// given that a series is cut off only at its end.
func (d draft) orders(roots ...*program.Node) (map[*program.Sequence]int, error) {
	prog, orders := d.Solver.Program(), map[*program.Sequence]int{}
	for ; len(roots) > 0; roots = roots[1:] {
		for _, block := range program.Blocks(roots[0]) {
			for _, s := range block.Sequences {
				series, k := prog.Source(s)
				for ; orders[series] <= k && d.recursive(series.Name); orders[series]++ {
					n, err := prog.Coefficient(prog.Ref(series, 0), orders[series])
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

// stateClosedForms states the closed form of every recursive sequence under n.
func (d draft) stateClosedForms(ctx context.Context, n *program.Node) error {
	d.stateAbsent()
	orders, err := d.orders(n)
	for series, order := range orders {
		d.order = max(d.order, order+2)
		if err := d.stateClosedForm(ctx, series, order); err != nil {
			return err
		}
	}
	return err
}

func (d draft) stateClosedForm(ctx context.Context, series *program.Sequence, order int) error {
	prog, from := d.Solver.Program(), max(series.First, d.system.Origin())
	var terms []string
	for k := range order {
		n, err := prog.Coefficient(prog.Ref(series, 0), k)
		if err != nil {
			return err
		}
		closed, err := d.Solver.Closed(ctx, n)
		if err != nil {
			return err
		}
		text, err := d.formula(formula.Powers(closed.Form, d.system.Index()))
		if err != nil {
			return err
		}
		if k > 0 {
			text = strings.TrimSuffix(fmt.Sprintf("(%s)*x^%d", text, k), "^1")
		}
		from, terms = max(from, closed.From), append(terms, text)
	}
	if series.Series {
		terms = append(terms, fmt.Sprintf("O('x^%d)", order))
	}
	d.from = max(d.from, from)
	d.state(series.Name, order, from, strings.Join(terms, " + "))
	return nil
}

// stateAbsent states the entries of cells that have no recurrence, being 0, or an
// empty product, at every generation.
func (d draft) stateAbsent() {
	d.statements = map[string]statement{}
}

// stateLemmas states the lemmas, and makes the other recursive sequences indeterminates.
func (d draft) stateLemmas(n *program.Node, lemmas []induction.Lemma, candidates map[*program.Node]*program.Expr) error {
	prog, roots := d.Solver.Program(), []*program.Node{n}
	values := make([]*program.Expr, len(lemmas))
	for i, l := range lemmas {
		if values[i] = d.lemmaValue(l.Value, candidates); values[i] == nil || d.isCoefficient(l.Seq) {
			return errors.New("a lemma is about a single coefficient of a series")
		}
		series, _ := prog.Source(l.Seq)
		d.needs = slices.Concat(d.needs, []string{series.Name}, reads(values[i]))
		roots = append(roots, l.Value, prog.Ref(l.Seq, 0))
	}
	d.stateAbsent()
	orders := map[*program.Sequence]int{}
	for _, block := range program.Blocks(roots...) {
		for _, s := range block.Sequences {
			if series, k := prog.Source(s); d.isCoefficient(s) {
				orders[series] = max(orders[series], k+1)
			} else {
				orders[series] = whole
			}
		}
	}
	for series, order := range orders {
		if d.recursive(series.Name) {
			d.statements[series.Name] = statement{order, fmt.Sprintf("arbitrary(%s, %s);\n", d.key(series.Name), orderText(order))}
		}
	}
	d.lemmas = "no closed forms"
	for i, l := range lemmas {
		d.state(l.Seq.Name, 0, l.From, d.text(values[i]))
		d.lemmas += d.statements[l.Seq.Name].text
	}
	return nil
}

func (d draft) isCoefficient(s *program.Sequence) bool {
	series, _ := d.Solver.Program().Source(s)
	return series.Series && series != s
}

// lemmaValue returns a candidate, a constant or a sequence as an expression, or nil.
func (d draft) lemmaValue(n *program.Node, candidates map[*program.Node]*program.Expr) *program.Expr {
	switch {
	case n.Op == program.Const && n.Value.IsRat():
		return program.Number(n.Value)
	case n.Op == program.Ref && !d.isCoefficient(n.Seq):
		return program.Leaf(program.Ref, n.Seq.Name, n.N)
	}
	return candidates[n]
}
