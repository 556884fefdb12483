package gp

// Each kind of step has a case here, and a function in tools/claims.gp.

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/cert"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
)

// section is a range of the parameters, with one induction and the checks that use it.
type section struct {
	title      string
	setting    string // GP that sets the parameters
	order      int    // of the series; whole keeps them whole
	needs      []string
	statements map[string]statement // by sequence
	checks     []string
}

const whole = 0

// draft returns a section for one case of claim n.
func (m *model) draft(n int, p *check.Proof) (*section, error) {
	left, right := m.Restate(p.Left), m.Restate(p.Right)
	s := &section{needs: cert.Reads(left, right)}
	s.title, s.setting = m.setting(p.System, p.Except)
	bodies := m.bodies(s.needs, left, right)
	if cert.Has([]program.Op{program.Computed}, bodies...) {
		return nil, errors.New("its values are computed by a method that is no recurrence")
	}
	if len(p.System.Irrational()) > 0 && !p.Refutes() {
		return nil, errors.New("the script cannot tell that cases with irrational values cover a range")
	}
	isSeries := m.System.IsSeries(p.Left) || m.System.IsSeries(p.Right)
	if !isSeries || p.Refutes() && cert.Has([]program.Op{program.Sqrt, program.Ln, program.Exp}, bodies...) {
		s.order = enoughOrder(bodies)
	}

	var call string
	var err error
	switch step := p.Step.(type) {
	case *check.ClosedForms:
		call, err = fmt.Sprintf("identity(%d, %d, oo)", n, max(step.From, p.From)), m.state(s, p, step.Premises, nil)
	case *check.Residues:
		call, err = fmt.Sprintf("identity(%d, %d, oo)", n, max(step.From, p.From)), m.state(s, p, step.Premises, nil)
	case *check.OrderBound:
		call, err = fmt.Sprintf("byorder(%d, %d)", n, step.From), m.state(s, p, step.Premises, nil)
	case *check.Invariant:
		call, err = invariant(n, p.From, step), m.state(s, p, step.Premises, step.Lemmas)
	case *check.Termwise:
		call = fmt.Sprintf("termwise(%d)", n)
	case *check.Counterexample:
		call, err = fmt.Sprintf("counterexample(%d, %v)", n, step.G), withinReach(step.G)
	case *check.LeadingTerms:
		call, err = m.similar(n, step.Limit)
		err = cmp.Or(err, m.state(s, p, step.Premises, nil))
	case *check.LeadingBehaviour:
		call, err = m.similar(n, step.Exact)
		err = cmp.Or(err, m.state(s, p, step.Premises, nil))
	case *check.Dissimilar:
		call, err = fmt.Sprintf("dissimilar(%d)", n), m.state(s, p, step.Premises, nil)
	default:
		err = errors.New("this kind of argument has no certificate")
	}
	if p.Asymptotic && err == nil && slices.ContainsFunc(slices.Collect(maps.Values(s.statements)), statement.isOpen) {
		err = errors.New("a growth rate has a certificate only if the sequences have closed forms")
	}
	if s.statements != nil {
		err = cmp.Or(err, s.followable(p, bodies))
	}
	s.checks = []string{call + ";\n"}
	return s, cmp.Or(err, m.shortEnough(bodies))
}

func (m *model) similar(n int, limit *form.Form) (string, error) {
	if limit == nil {
		return "", errors.New("its limit is known only by an enclosure")
	}
	value, err := m.Formula(limit)
	if err != nil {
		return "", err
	}
	return fmt.Sprintf("similar(%d, %s)", n, m.function(value)), nil
}

func invariant(n, from int, step *check.Invariant) string {
	name, horizon := "identity", "oo"
	if step.Inductive {
		name = "inherited"
	}
	if step.Horizon != math.MaxInt {
		horizon = fmt.Sprint(step.Horizon)
	}
	return fmt.Sprintf("%s(%d, %d, %s)", name, n, from, horizon)
}

func withinReach(g *big.Int) error {
	if g.CmpAbs(big.NewInt(check.MaxBase)) > 0 {
		return errors.New("the counterexample is too far out to iterate to")
	}
	return nil
}

// verdict returns the call that sums up the cases of claim n, which reads the named sequences.
func (m *model) verdict(n int, t cert.Theorem, names []string) string {
	holds, text := 1, t.Label
	if t.Proof.Refutes() {
		holds, text = 0, text+" is false"
	}
	if at, ok := t.Proof.Step.(*check.Counterexample); ok {
		text += fmt.Sprintf(" at %s = %v", m.System.Index(), at.G)
	}
	call := fmt.Sprintf("verdict(%d, %d, %s);\n", n, holds, quote(text))
	if graphs := m.takenAsDerived(names); graphs != nil {
		note := "    (from the recurrences that exact derived for " + strings.Join(graphs, ", ") +
			"; their derivation is not checked)"
		call += "print(" + quote(note) + ");\n"
	}
	return call
}

// leading writes a side of ~, with the leading term for the operand of each power and
// logarithm at its top. Those need have no closed form themselves.
func (m *model) leading(e *program.Expr) string {
	op, a, b := e.Operands()
	switch {
	case op == program.Neg:
		return "-(" + m.leading(a) + ")"
	case op == program.Mul:
		return "(" + m.leading(a) + ")*(" + m.leading(b) + ")"
	case op == program.Div:
		return "(" + m.leading(a) + ")/nz(" + m.leading(b) + ")"
	case op == program.Sqrt:
		return "pw(lead(" + m.leading(a) + "), 1/2)"
	case op == program.Ln && varies(a):
		return "leadln(lead(" + m.leading(a) + "))"
	case op == program.Pow && varies(a) && !varies(b):
		return "pw(lead(" + m.leading(a) + "), " + m.text(b) + ")"
	}
	return m.text(e)
}

func varies(e *program.Expr) bool { return cert.Has([]program.Op{program.Index, program.Ref}, e) }

// enoughOrder allows for what derivatives and divisions by x take off a series.
func enoughOrder(es []*program.Expr) int {
	const margin, varying = 4, 16 // an order that varies is given that much
	highest := 0
	program.Visit(func(e *program.Expr) {
		op, _, b := e.Operands()
		_, _, k := e.Contents()
		if op == program.CoeffAt {
			var isFixed bool
			if k, isFixed = cert.Natural(b); !isFixed {
				k = varying
			}
		}
		if op == program.Coeff || op == program.CoeffAt {
			highest = max(highest, k)
		}
	}, es...)
	return highest + margin
}

// setting returns the range of a system in words, and the GP that sets it.
func (m *model) setting(system *program.System, excepted form.Exceptions) (title, setting string) {
	words := []string{m.Name()}
	for _, r := range system.Domain() {
		words = append(words, r.String())
		setting += fmt.Sprintf("%s = parameter(%s, %s);\n", identifier(r.Name), quote(r.Name), rangeText(r))
	}
	bound := system.Bound()
	for _, name := range slices.Sorted(maps.Keys(bound)) {
		words = append(words, name+" = "+bound[name].String())
		setting += fmt.Sprintf("%s = %s;\n", identifier(name), m.polynomial(bound[name]))
	}
	irrational := system.Irrational()
	for _, name := range slices.Sorted(maps.Keys(irrational)) {
		words = append(words, name+" irrational")
		setting += fmt.Sprintf("%s = %s;\n", identifier(name), m.text(irrational[name]))
	}
	var texts []string
	for _, p := range excepted {
		words, texts = append(words, p.String()+" != 0"), append(texts, m.polynomial(p.Frac()))
	}
	if texts != nil {
		setting += "excepted = [" + strings.Join(texts, ", ") + "]; \\\\ their zeros are treated separately\n"
	}
	return strings.Join(words, ", "), setting
}

func (m *model) polynomial(f poly.Frac) string { return m.text(cert.Polynomial(f, program.Parameter)) }

func rangeText(r form.Range) string {
	hull := r.Hull()
	low, high, brackets := "-oo", "oo", []byte("()")
	if hull.Low.At != nil {
		low = hull.Low.At.RatString()
	}
	if hull.High.At != nil {
		high = hull.High.At.RatString()
	}
	if !r.IsReal() {
		return fmt.Sprintf("integers(%s, %s)", low, high)
	}
	if hull.Low.At != nil && !hull.Low.Open {
		brackets[0] = '['
	}
	if hull.High.At != nil && !hull.High.Open {
		brackets[1] = ']'
	}
	return fmt.Sprintf("reals(%s, %s, %q)", low, high, brackets)
}

// fits reports whether two sections can be one: they state nothing differently.
func (s *section) fits(t *section) bool {
	sameKind := (s.order == whole) == (t.order == whole) && (s.statements == nil) == (t.statements == nil)
	if s.setting != t.setting || !sameKind {
		return false
	}
	for name, mine := range s.statements {
		if theirs, shared := t.statements[name]; shared && !mine.extends(theirs) && !theirs.extends(mine) {
			return false
		}
	}
	return true
}

func (s *section) absorb(t *section) {
	s.order, s.checks = max(s.order, t.order), append(s.checks, t.checks...)
	for name, theirs := range t.statements {
		if len(theirs.parts) > len(s.statements[name].parts) {
			s.statements[name] = theirs
		}
	}
}

func orderText(order int) string {
	if order == whole {
		return "oo"
	}
	return fmt.Sprint(order)
}

func lastText(to int) string {
	if to == check.Endless {
		return "oo"
	}
	return fmt.Sprint(to)
}
