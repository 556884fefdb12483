package proofs

// A proof in English: its method in a few words, and its argument in full.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formula"
	"github.com/exact/exact/internal/check"
)

// method names the argument of a proof.
func method(p *check.Proof) string {
	switch step := p.Step.(type) {
	case *check.ClosedForms:
		return "by induction, through closed forms"
	case *check.Residues:
		return fmt.Sprintf("by induction, through closed forms for each value of %s modulo %d",
			p.System.Index(), step.Modulus)
	case *check.OrderBound:
		return "by a bound on the order of its recurrence"
	case *check.Invariant:
		return "by induction, as an identity between the recurrences"
	case *check.Termwise:
		return "by exact comparison at each generation"
	case *check.LeadingTerms:
		return "by the leading terms of closed forms"
	case *check.LeadingBehaviour:
		return "by the leading terms"
	case *check.Dissimilar:
		return step.Reason
	case *check.Counterexample:
		return "by computing both sides"
	case *check.Split:
		return splitMethod(step)
	}
	panic(fmt.Sprintf("no words for the step %T", p.Step))
}

func splitMethod(split *check.Split) string {
	var whens []string
	for _, branch := range split.Branches {
		whens = append(whens, branch.When)
	}
	switch {
	case split.Generic != nil && whens == nil:
		return method(split.Generic)
	case split.Generic != nil:
		return method(split.Generic) + "; separately for " + strings.Join(whens, ", ")
	case whens == nil:
		return "no value of the parameters is left"
	}
	if slices.ContainsFunc(split.Branches, func(b check.Branch) bool { return b.Zero.IsZero() }) {
		return "separately for " + strings.Join(whens, "; ")
	}
	return "for each value of " + split.Branches[0].Name + " in turn"
}

// limit gives the limit of the ratio in the proof of a claim with ~, case by case.
func limit(p *check.Proof) string {
	switch step := p.Step.(type) {
	case *check.LeadingTerms:
		return formula.Text(step.Limit, p.System.Index())
	case *check.LeadingBehaviour:
		return step.Limit
	case *check.Split:
		var limits []string
		if step.Generic != nil {
			limits = append(limits, limit(step.Generic))
		}
		for _, branch := range step.Branches {
			if text := limit(branch.Proof); text != "" {
				limits = append(limits, text+" if "+branch.When)
			}
		}
		return strings.Join(limits, "; ")
	}
	return ""
}

// tendsToOne reports whether the limit is 1 in every case.
func tendsToOne(p *check.Proof) bool {
	switch step := p.Step.(type) {
	case *check.LeadingTerms:
		return isOne(step.Limit)
	case *check.LeadingBehaviour:
		return step.Exact != nil && isOne(step.Exact)
	case *check.Split:
		differs := slices.ContainsFunc(step.Branches, func(b check.Branch) bool { return !tendsToOne(b.Proof) })
		return !differs && (step.Generic == nil || tendsToOne(step.Generic))
	}
	return false
}

func isOne(f *form.Form) bool {
	c, isConstant := f.Constant()
	return isConstant && c.IsOne()
}

// explanation is the argument of one proof, a sentence or two a line.
type explanation struct {
	*check.Proof
	lines []string
}

func explain(p *check.Proof) []string {
	e := &explanation{Proof: p}
	switch step := p.Step.(type) {
	case *check.ClosedForms:
		e.premises(step.Premises)
		e.say("For %s, both sides reduce to %s.", e.since(step.From), e.text(step.Common))
		e.compared(step.From)
	case *check.Residues:
		e.residues(step)
	case *check.OrderBound:
		e.orderBound(step)
	case *check.Invariant:
		e.invariant(step)
	case *check.Termwise:
		e.compared(check.Endless)
	case *check.LeadingTerms:
		e.leadingTerms(step)
	case *check.LeadingBehaviour:
		e.premises(step.Premises)
		e.say("The leading terms are %s and %s, whose ratio is %s.", step.Left, step.Right, step.Limit)
	case *check.Split:
		e.split(step)
	}
	return e.lines
}

func (e *explanation) say(format string, args ...any) {
	e.lines = append(e.lines, fmt.Sprintf(format, args...))
}

func (e *explanation) text(f *form.Form) string { return formula.Text(f, e.System.Index()) }

// since writes the generations of the claim from g on.
func (e *explanation) since(g int) string { return e.Generations(max(g, e.From), max(g, e.To)) }

// compared covers the generations of the claim before end.
func (e *explanation) compared(end int) {
	if last := min(end-1, e.To); last >= e.From {
		e.say("Plain iteration gives equal sides at %s.", e.Generations(e.From, last))
	}
}

func (e *explanation) premises(p check.Premises) {
	for _, t := range p.Theorems {
		e.say("Closed form: %s = %s for %s.", t.Seq.Name, e.text(t.Form), e.Generations(t.From, check.Endless))
		for g := t.From; g < t.StepFrom; g++ {
			value, _ := t.Form.At(g) // the proof has computed it
			e.say("  Base case: at %s = %d, the formula and the sequence are both %s.",
				e.System.Index(), g, formula.Scalar(value))
		}
		e.say("  Step: for %s, the recurrence turns the closed forms at earlier generations "+
			"into this formula, identically.", e.Generations(t.StepFrom, check.Endless))
	}
	for _, t := range p.ByClass {
		if t.Seq.Stands != nil {
			continue // a remainder or a cosine, whose values need no showing
		}
		e.say("Closed forms of %s, for %s:", t.Seq.Name, e.Generations(t.From, check.Endless))
		for r, f := range t.Forms {
			e.say("  %s[%s] = %s", t.Seq.Name, class(len(t.Forms), r), formula.Text(f, "k"))
		}
		e.say("  They agree with the terms before %s = %d, "+
			"and from there on the recurrence carries them along, class by class.", e.System.Index(), t.StepFrom)
	}
	e.conditions(p.Conditions)
}

// conditions lists what the algebra has proved about the generation on the way.
func (e *explanation) conditions(conditions []form.Condition) {
	const most = 8
	properties := map[form.Property]string{
		form.Nonzero:     "is not zero",
		form.Positive:    "is positive",
		form.NonNegative: "is not negative",
		form.Integer:     "is an integer",
	}
	var said []string
	for _, c := range conditions {
		if _, isConstant := c.Of.Constant(); !isConstant && len(said) <= most {
			where := e.Generations(c.From, check.Endless)
			said = appendNew(said, fmt.Sprintf("%s %s for %s", e.text(c.Of), properties[c.Kind], where))
		}
	}
	for _, condition := range said[:min(len(said), most)] {
		e.say("Side condition: %s.", condition)
	}
	if len(said) > most {
		e.say("Further side conditions are shown in the same way.")
	}
}

// class writes the members of a residue class.
func class(modulus, r int) string {
	return strings.TrimSuffix(fmt.Sprintf("%dk + %d", modulus, r), " + 0")
}

func (e *explanation) residues(step *check.Residues) {
	e.premises(step.Premises)
	for r, common := range step.Common {
		e.say("For %s = %s and %s, both sides reduce to %s.",
			e.System.Index(), class(step.Modulus, r), e.since(step.From), formula.Text(common, "k"))
	}
	e.compared(step.From)
}

func (e *explanation) orderBound(step *check.OrderBound) {
	subject := "the difference of the sides"
	if len(step.Divisors) > 0 {
		e.say("For %s, no divisor is zero: each keeps its sign, or outgrows its smaller roots.", e.since(step.From))
		subject = "the numerator of " + subject
	}
	if step.Order == 0 {
		e.say("From %s = %d on, %s is a multiple of 0.", e.System.Index(), step.From, subject)
	} else {
		e.say("From %s = %d on, %s obeys a linear recurrence of order at most %d, "+
			"so it is zero for ever if it is zero that many times in a row.",
			e.System.Index(), step.From, subject, step.Order)
	}
	e.compared(step.From + step.Order)
}

func (e *explanation) invariant(step *check.Invariant) {
	var helped []string
	for _, l := range step.Lemmas {
		helped = append(helped, l.Seq.Name)
	}
	if helped != nil {
		e.say("Lemma: each of %s is a fixed expression in the other sequences. "+
			"That holds at the start, and the recurrences carry it from each generation to the next, identically.",
			strings.Join(helped, ", "))
	}
	if step.StepFrom > e.From {
		e.say("Base case: from the starting values, the sides are equal at %s.", e.Generations(e.From, step.StepFrom-1))
	}
	conclusion := "the same rational function"
	if step.Inductive {
		conclusion = "apart by a multiple of their difference a generation earlier"
	}
	e.say("Step: for %s, apply the recurrences and take the earlier terms as indeterminates. "+
		"The sides are then %s, and no divisor vanishes.", e.Generations(step.StepFrom, check.Endless), conclusion)
}

func (e *explanation) leadingTerms(step *check.LeadingTerms) {
	e.premises(step.Premises)
	if step.Left == nil {
		e.say("In every residue class of the generation, the ratio of the sides tends to %s.", e.text(step.Limit))
		return
	}
	e.say("The leading terms are %s and %s, whose ratio is %s.",
		e.text(step.Left), e.text(step.Right), e.text(step.Limit))
}

func (e *explanation) split(step *check.Split) {
	if step.Generic != nil {
		e.lines = explain(step.Generic)
	}
	for _, branch := range step.Branches {
		e.say("The case %s:", branch.When)
		for _, line := range explain(branch.Proof) {
			e.say("  %s", line)
		}
	}
}
