package coq

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/cert"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
)

// placeholder stands for the name of a theorem until it has one. No comment holds it.
const placeholder = "\x00"

// claim is a theorem in the making, with its sides lowered.
type claim struct {
	*module
	left, right *program.Expr
	from, to    int
	needs       []string // the parameters
}

func (m *module) prove(t cert.Theorem) theorem {
	if t.Claim.Asymptotic {
		fail("there is no Coq proof for a claim with ~")
	}
	if m.System.IsSeries(t.Claim.Left) || m.System.IsSeries(t.Claim.Right) {
		fail("there is no Coq proof for an equality of whole series")
	}
	if slices.ContainsFunc(cert.Cases(t.Proof), func(p *check.Proof) bool { return len(p.System.Irrational()) > 0 }) {
		fail("there is no Coq proof for an irrational value of a parameter")
	}
	if t.Claim.From < 0 {
		fail("it is about generations before 0, and a Fixpoint has none")
	}
	c := claim{m, m.lower(m.Restate(t.Claim.Left)), m.lower(m.Restate(t.Claim.Right)), t.Claim.From, t.Claim.To, nil}
	c.needs = m.System.Needs(t.Claim.Left, t.Claim.Right)
	for _, e := range t.Unless() {
		c.needs = append(c.needs, e.Vars()...)
	}
	bound := map[string]*program.Expr{}
	for name, value := range t.Claim.System.Bound() {
		if m.parameters[name] != "" {
			bound[name] = cert.Polynomial(value, program.Parameter)
		}
	}
	s := c.session(t.Claim.System, bound, t.Unless())

	p := s.printerAt(m.general())
	body := conjunction(append(p.conditionTexts(c.left, c.right), p.relation(c.left, "=", p.real(c.right))), "\n  ")
	statement, name := s.quantified(c.generations(), body), t.Label
	if len(identifier(name)) > 24 || t.Label == t.Text {
		name = fmt.Sprint("claim_", len(m.theorems)+1)
	} else if strings.HasPrefix(t.Text, t.Label+" ") || strings.HasPrefix(t.Text, t.Label+"[") {
		name += "_solved"
	}
	var proof script
	if t.Proof.Refutes() {
		statement, name, proof = "~ ("+statement+")", name+"_is_false", c.refutation(s, t.Proof)
	} else {
		proof.add("%s.", s.introductions())
		proof.append(c.cases(t.Proof, bound, t.Unless()))
	}
	heading := t.Text + " for " + t.Claim.String()
	if t.Label != t.Text {
		heading = t.Label + ": " + heading
	}
	text := comment(heading) + "Theorem " + placeholder + " : " + statement
	return theorem{name, text, proof, cert.Reads(c.left, c.right)}
}

func (c claim) session(system *program.System, bound map[string]*program.Expr, excepted form.Exceptions) *session {
	s := &session{module: c.module, bound: bound, formulas: map[part]cert.Formula{}, failed: map[part]error{}}
	needs := slices.Clone(c.needs)
	for _, name := range c.needs {
		needs = append(needs, system.Bound()[name].Vars()...)
	}
	s.free = system.Domain().Only(needs)
	for _, e := range excepted {
		if !slices.ContainsFunc(e.Vars(), func(name string) bool { return !s.free.Has(name) }) {
			s.excepted = append(s.excepted, cert.Polynomial(e.Frac(), program.Parameter))
		}
	}
	return s
}

func (c claim) generations() (hypotheses []string) {
	if c.from > 0 {
		hypotheses = append(hypotheses, fmt.Sprintf("(%d <= %s)%%nat", c.from, c.index))
	}
	if c.to != check.Endless {
		hypotheses = append(hypotheses, fmt.Sprintf("(%s <= %d)%%nat", c.index, c.to))
	}
	return hypotheses
}

// ranges returns the bounds of some parameters.
func (s *source) ranges(domain form.Domain) (hypotheses []string) {
	for _, r := range domain {
		add := func(less string, end form.End, more string) {
			text := less + " <= " + more
			if end.Open {
				text = less + " < " + more
			}
			if !r.IsReal() {
				text = "(" + text + ")%Z"
			}
			hypotheses = append(hypotheses, text)
		}
		hull := r.Hull()
		if hull.Low.At != nil {
			add(ratText(hull.Low.At).text, hull.Low, s.parameters[r.Name])
		}
		if hull.High.At != nil {
			add(s.parameters[r.Name], hull.High, ratText(hull.High.At).text)
		}
	}
	return hypotheses
}

func (s *session) hypotheses() []string {
	hypotheses := s.ranges(s.free)
	for _, e := range s.excepted {
		hypotheses = append(hypotheses, s.printerAt(generation{}).relation(e, "<>", word("0")))
	}
	return hypotheses
}

// quantified states something for all parameters of the session and all generations that meet more hypotheses.
func (s *session) quantified(more []string, body string) string {
	text := "forall " + s.binders(s.free.Names()) + ","
	for _, h := range append(s.hypotheses(), more...) {
		text += " " + h + " ->"
	}
	return text + "\n  " + body
}

func (s *session) arguments() (parameters []phrase) {
	for _, r := range s.free {
		parameters = append(parameters, word(s.parameters[r.Name]))
	}
	return parameters
}

// introductions returns the tactic that leaves a goal about the generation alone.
func (s *session) introductions() string {
	return apply("intros", append(s.arguments(), word(s.index))...).text + strings.Repeat(" ?", len(s.hypotheses()))
}

// cases proves the claim by the tree of cases p, given that some polynomials are not zero.
func (c claim) cases(p *check.Proof, bound map[string]*program.Expr, excepted form.Exceptions) (proof script) {
	split, isSplit := p.Step.(*check.Split)
	if !isSplit {
		return c.leaf(p, c.session(p.System, bound, excepted))
	}
	var derived script
	for _, branch := range split.Branches {
		if branch.Name == "" {
			inside := conjunction(c.ranges(c.session(branch.Proof.System, bound, nil).free), " ")
			proof.add("assert (E : (%s) \\/ ~ (%[1]s)) by arithmetic; destruct E as [? | ?].", inside)
			proof.nest(c.cases(branch.Proof, bound, nil))
			continue
		}
		value, within := cert.Polynomial(branch.Value, program.Parameter), maps.Clone(bound)
		within[branch.Name] = value
		at := printer{source: c.source, values: within}
		decide := "Z.eq_dec"
		if c.System.Domain().IsReal(branch.Name) {
			decide = "Req_dec"
		}
		isThatCase := apply(decide, word(c.parameters[branch.Name]), at.parameter(branch.Name))
		proof.add("destruct (%v) as [-> | ?].", isThatCase)
		proof.nest(c.cases(branch.Proof, within, nil))
		if split.Generic != nil && !branch.Zero.IsZero() {
			excepted = excepted.With(branch.Zero)
			derived.add("%s", c.notZero(bound, branch.Zero))
		}
	}
	if split.Generic == nil {
		proof.add("vacuous.")
		return proof
	}
	proof.append(derived)
	proof.append(c.cases(split.Generic, bound, excepted))
	return proof
}

// notZero returns the line that states that a polynomial is not zero, once its zero has had its case.
func (c claim) notZero(bound map[string]*program.Expr, zero poly.Poly) string {
	p, e := printer{source: c.source, values: bound}, cert.Polynomial(zero.Frac(), program.Parameter)
	tactic := "arithmetic"
	if c.isInteger(e) {
		tactic = "use (" + apply("integer_nonzero", p.real(e), p.integer(e)).text + ")"
	}
	return fmt.Sprintf("assert (%s) by (%s).", p.relation(e, "<>", word("0")), tactic)
}

// leaf proves the claim in one case.
func (c claim) leaf(p *check.Proof, s *session) (proof script) {
	for _, h := range s.ranges(s.free) {
		proof.add("try (assert_fails (assert (%s) by assumed); assert (%[1]s) by arithmetic).", h)
	}
	horizon := never
	switch step := p.Step.(type) {
	case *check.ClosedForms:
		s.believe(p, step.Premises, nil)
	case *check.Residues:
		s.believe(p, step.Premises, nil)
	case *check.OrderBound:
		s.believe(p, step.Premises, nil)
	case *check.Invariant:
		s.believe(p, step.Premises, step.Lemmas)
		horizon = min(step.Horizon, never)
	case *check.Termwise:
		proof.append(c.termwise(s))
		return proof
	default:
		fail("there is no Coq proof for this kind of argument")
	}
	err := attempt(func() { proof.append(c.identically(s, horizon)) })
	if errors.Is(err, errDiffer) {
		err = attempt(func() { proof.append(c.byRecurrence(s, horizon)) })
	}
	if errors.Is(err, errDiffer) && s.lacking != nil {
		err = s.lacking
	}
	if err != nil {
		panic(failure{err})
	}
	return proof
}

// believe makes the closed forms and lemmas of a step the formulas that a session tries to prove.
func (s *session) believe(p *check.Proof, given check.Premises, lemmas []check.Lemma) {
	premises := s.Premises(p, given)
	s.formula = func(seq *sequence, k int) (f cert.Formula) {
		k += seq.k
		if n, err := premises.Coefficient(seq.written, k); err == nil {
			f = premises.Closed(n)
		}
		for _, l := range lemmas {
			name, j, formula, ok := premises.Lemma(l)
			if ok && max(j, 0) == k && (name == seq.name || program.Current(name).String() == seq.written.String()) {
				f = formula
			}
		}
		// The closed form of a product may be that very product.
		if f.Value == nil || slices.Contains(cert.Reads(f.Value), seq.name) {
			return cert.Formula{}
		}
		if err := attempt(func() { f.Value = s.lower(f.Value) }); err != nil {
			s.lacking = cmp.Or(s.lacking, err)
			return cert.Formula{}
		}
		return f
	}
}
