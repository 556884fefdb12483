package gp

// Each kind of argument has a method here, and a function in induction.gp.

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/check/induction"
	"github.com/exact/exact/internal/guess"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/models"
	"github.com/exact/exact/poly"
)

// Claim is a claim on the part of its range that one argument covers.
type Claim struct {
	Model       *models.Model
	Label, Text string
	Left, Right *program.Expr
	Solver      *guess.Solver   // has the ranges of the parameters
	Excepted    form.Exceptions // values that the argument leaves out
	From, To    int             // To is math.MaxInt32 if there is no end
}

// draft is a part being written.
type draft struct {
	Claim
	*printer
	*Part
}

func (c Claim) draft() draft {
	d := draft{c, newPrinter(c.Model), &Part{model: c.Model, needs: reads(c.Left, c.Right)}}
	d.setParameters()
	d.from = d.system.Origin()
	if !d.system.IsSeries(c.Left) && !d.system.IsSeries(c.Right) {
		d.order = d.enoughOrder()
	}
	return d
}

// enoughOrder allows for what derivatives and divisions by x take off a series.
func (d draft) enoughOrder() int {
	const margin = 4
	es := []*program.Expr{d.Left, d.Right}
	for _, name := range d.closure(d.needs) {
		def, _ := d.system.Definition(name)
		es = append(append(es, def.Rule), def.Starts...)
	}
	return highestOrder(es...) + margin
}

func (d draft) setParameters() {
	system := d.Solver.Program().System
	var lines, ranges, excepted []string
	for _, r := range system.Domain() {
		ranges = append(ranges, r.String())
		lines = append(lines, fmt.Sprintf("%s = parameter(%s, %s, %s);\n", identifier(r.Name), quote(stem(r.Name)), end(r.Min, "-oo"), end(r.Max, "oo")))
	}
	bound := system.Bound()
	for _, name := range slices.Sorted(maps.Keys(bound)) {
		ranges = append(ranges, name+" = "+bound[name].String())
		lines = append(lines, fmt.Sprintf("%s = %s;\n", identifier(name), polynomial(bound[name].Num())))
	}
	for _, p := range d.Excepted {
		ranges, excepted = append(ranges, p.String()+" != 0"), append(excepted, polynomial(p))
	}
	if excepted != nil {
		lines = append(lines, "excepted = ["+strings.Join(excepted, ", ")+"]; \\\\ their zeros are treated separately\n")
	}
	d.title, d.setting = strings.Join(append([]string{d.Model.Name()}, ranges...), ", "), strings.Join(lines, "")
}

func end(n *big.Int, none string) string {
	if n == nil {
		return none
	}
	return n.String()
}

func polynomial(p poly.Poly) string {
	var terms []string
	for _, t := range p.Terms() {
		text := t.Coef.String()
		for i, name := range p.Vars() {
			if t.Exps[i] > 0 {
				text += strings.TrimSuffix(fmt.Sprintf("*%s^%d", identifier(name), t.Exps[i]), "^1")
			}
		}
		terms = append(terms, strings.TrimPrefix(text, "1*"))
	}
	if terms == nil {
		return "0"
	}
	return strings.ReplaceAll(strings.Join(terms, " + "), "+ -", "- ")
}

// call finishes the part with a check, whose last arguments are functions of g.
func (d draft) call(check, numbers string, functions ...string) (*Part, error) {
	if functions == nil {
		functions = []string{d.function(d.Left), d.function(d.Right)}
	}
	d.check = fmt.Sprintf("\\\\ %s\n%s(%s, %s,\n  %s);\n", inert(d.Text), check, quote(d.Label), numbers, strings.Join(functions, ",\n  "))
	if d.restate(new(strings.Builder), d.needs); d.written > mostOperations {
		return nil, errors.New("its expressions are too long to write out")
	}
	return d.Part, nil
}

func (c Claim) span() string {
	if c.To == math.MaxInt32 {
		return fmt.Sprintf("%d, oo", c.From)
	}
	return fmt.Sprintf("%d, %d", c.From, c.To)
}

// ClosedForms certifies that the difference of the sides has the closed form 0
// from generation from on.
func (c Claim) ClosedForms(ctx context.Context, difference *program.Node, from int) (*Part, error) {
	d := c.draft()
	if err := d.stateClosedForms(ctx, difference); err != nil {
		return nil, err
	}
	return d.call("identity", fmt.Sprintf("%s, %d, oo", c.span(), max(from, c.From)))
}

// Termwise certifies a claim about finitely many generations.
func (c Claim) Termwise() (*Part, error) { return c.draft().call("termwise", c.span()) }

// ByOrder certifies the terms that a bound on the order of the difference calls for.
func (c Claim) ByOrder(from, order int) (*Part, error) {
	if from+order > c.To {
		return c.Termwise()
	}
	return c.draft().call("byorder", fmt.Sprintf("%d, %d, %d", c.From, from, order))
}

// Invariant certifies an induction on the recurrences themselves. The lemmas take
// their values from among the candidates.
func (c Claim) Invariant(difference *program.Node, proof *induction.Invariance, candidates map[*program.Node]*program.Expr) (*Part, error) {
	d := c.draft()
	if err := d.stateLemmas(difference, proof.Lemmas, candidates); err != nil {
		return nil, err
	}
	check, horizon := "identity", "oo"
	if proof.Inductive {
		check = "inherited"
	}
	if proof.Horizon != math.MaxInt {
		horizon = fmt.Sprint(proof.Horizon)
	}
	return d.call(check, fmt.Sprintf("%s, %d, %s", c.span(), c.From, horizon))
}

// Growth certifies that the ratio of the sides has the given limit or, if that is
// empty, that their leading terms are not proportional.
func (c Claim) Growth(ctx context.Context, difference *program.Node, limit string) (*Part, error) {
	d := c.draft()
	left, errLeft := d.leading(ctx, c.Left)
	right, errRight := d.leading(ctx, c.Right)
	if err := errors.Join(errLeft, errRight, d.stateClosedForms(ctx, difference)); err != nil {
		return nil, err
	}
	from := fmt.Sprint(max(c.From, d.from, 1))
	if limit == "" {
		return d.call("dissimilar", from, "g -> "+left, "g -> "+right)
	}
	value, err := d.formula(limit)
	if err != nil {
		return nil, err
	}
	return d.call("similar", from, "g -> "+left, "g -> "+right, "g -> "+value)
}

// leading writes e, with the base of a power replaced by its leading term where the
// power has no closed form.
func (d draft) leading(ctx context.Context, e *program.Expr) (string, error) {
	n, err := d.Solver.Number(e)
	if err != nil {
		return "", err
	}
	if _, err := d.Solver.Closed(ctx, n); err == nil {
		return d.text(e), nil
	}
	op, a, b := e.Operands()
	format := map[program.Op]string{
		program.Neg: "-(%s)", program.Sqrt: "pw(lead(%s), 1/2)", program.Ln: "ln(lead(%s))",
		program.Mul: "(%s)*(%s)", program.Div: "(%s)/nz(%s)", program.Pow: "pw(lead(%s), %s)",
	}[op]
	if format == "" || op == program.Pow && !d.node(b).Fixed {
		return "", errors.New("a side is no product of powers of closed forms")
	}
	first, err := d.leading(ctx, a)
	if err != nil || b == nil {
		return fmt.Sprintf(format, first), err
	}
	if op == program.Pow {
		return fmt.Sprintf(format, first, d.text(b)), nil
	}
	second, err := d.leading(ctx, b)
	return fmt.Sprintf(format, first, second), err
}

// Counterexample certifies that the sides differ at generation g. Every parameter
// that they involve must have a value.
func (c Claim) Counterexample(g *big.Int) (*Part, error) {
	if g.CmpAbs(big.NewInt(induction.MaxBase)) > 0 {
		return nil, errors.New("the counterexample is too far out to iterate to")
	}
	c.Label += fmt.Sprintf(" is false at g = %v", g)
	return c.draft().call("counterexample", g.String())
}
