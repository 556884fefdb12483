package coq

// A term of a sequence gets its value from a lemma, from the induction hypothesis or from
// its rule. Failing those it is an atom.

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
)

// cite returns the tactic that gets a part at g from its lemma, or from the induction
// hypothesis. It returns "" if the term has to be unfolded instead.
func (f *facts) cite(q part, g generation) (string, error) {
	if len(f.underWay) > 0 {
		current := f.underWay[len(f.underWay)-1]
		if current.gathers && q.property == hasFormula && f.isNew(q) {
			current.parts = append(current.parts, q)
		}
		if i := slices.Index(current.parts, q); i >= 0 {
			if !f.isPlain(g) {
				fail("the induction for %s reads a later term", q.seq.id)
			}
			if g.isNumber() || g.offset >= f.now {
				return "", nil
			}
			f.reach(q, g)
			return fmt.Sprintf("recall (%v) %d%%nat", apply("IH", g.phrase()), i), nil
		}
	}
	if g.isNumber() && (f.formula == nil || g.offset < max(f.from(q), q.seq.ruleFrom())) {
		return "", nil
	}
	l, err := f.lemmaFor(q)
	if err != nil {
		return "", err
	}
	f.reach(q, g)
	f.uses = append(f.uses, l)
	instance := apply(l.name, append(f.arguments(), g.phrase())...)
	return fmt.Sprintf("recall (%v) %d%%nat", instance, slices.Index(l.parts, q)), nil
}

// isNew reports whether a part can be stated, and no lemma has it or has failed at it.
func (s *session) isNew(q part) bool {
	isUnderWay := slices.ContainsFunc(s.underWay, func(l *lemma) bool { return slices.Contains(l.parts, q) })
	return !isUnderWay && s.failed[q] == nil && attempt(func() { s.key(q) }) == nil && s.lemmas[s.key(q)] == nil
}

// reach fails unless g is at least the first generation of a part.
func (f *facts) reach(q part, g generation) {
	if !f.isNatural(f.generation(g).Sub(poly.Int(int64(f.from(q))))) {
		failForNow("a term of %s is read before its formula starts", q.seq.id)
	}
}

// term returns the coefficient k of a term of a sequence.
func (f *facts) term(p printer, e *program.Expr, k int) poly.Frac {
	seq, g := f.place(p, e)
	q, here := part{seq, k, hasFormula}, f.printerAt(g)
	text := here.real(q.term())
	return f.remember(phrase{text: "term " + text.text}, func() poly.Frac {
		if seq.block.recursive && f.formulaOf(q).Value != nil {
			tactic, err := f.cite(q, g)
			if err == nil && tactic != "" {
				return f.know(text, f.value(here, f.formulaOf(q).Value), "%s", tactic)
			}
			if err == nil {
				return f.unfold(q, g)
			}
			f.lacking = cmp.Or(f.lacking, err)
		}
		if !seq.block.recursive || g.isNumber() || g.offset > f.horizon && g.offset >= seq.ruleFrom() && f.isPlain(g) {
			return f.unfold(q, g)
		}
		return f.open(q, g, text).value
	})
}

// isPlain reports whether g is no index such as 2g + 1.
func (f *facts) isPlain(g generation) bool {
	_, isIndex := f.values["index "+g.base.text]
	return !isIndex
}

// open returns the atom for a term without a formula.
func (f *facts) open(q part, g generation, text phrase) *atom {
	return f.atom(text, func(a *atom) {
		a.varies = true
		a.bounds = func(bool) (lower, upper *bound) {
			var tactic string
			err := attempt(func() { tactic, _ = f.cite(part{q.seq, q.k, isPositive}, g) })
			if _, isMerge := errors.AsType[mergeError](err); isMerge {
				panic(failure{err})
			}
			if tactic == "" {
				return nil, nil
			}
			state := func() { f.state(signText(true, text), "%s", tactic) }
			return &bound{strict: true, distance: text, state: state}, nil
		}
	})
}

// body returns the expression that gives a term, and the printer for it.
func (f *facts) body(seq *sequence, g generation) (printer, *program.Expr) {
	switch {
	case g.isNumber() && g.offset < seq.first && (seq.starts != nil || seq.block.recursive):
		fail("%s has no term %d", seq.id, g.offset)
	case g.isNumber() && g.offset < seq.ruleFrom() && seq.starts != nil:
		return f.printerAt(g), seq.starts[g.offset-seq.first]
	case g.offset < seq.ruleFrom() && (seq.starts != nil || seq.block.recursive):
		failForNow("a term of %s is read before its rule starts", seq.id)
	}
	return f.printerAt(g.plus(-seq.depth)), seq.rule
}

func (f *facts) unfold(q part, g generation) poly.Frac {
	p, body := f.body(q.seq, g)
	if q.seq.series {
		body = body.Coeff(q.k)
	}
	return f.know(f.printerAt(g).real(q.term()), f.value(p, body), "follow (%v)", p.call(q.seq.equation, q.seq, g))
}

// defined states that a term is defined.
func (f *facts) defined(seq *sequence, g generation) {
	statement := f.printerAt(g).call(seq.defined, seq, g).text
	if f.stated[statement] {
		return
	}
	if seq.block.recursive {
		if tactic := must(f.cite(part{seq, 0, hasValues}, g)); tactic != "" {
			f.state(statement, "%s", tactic)
			return
		}
	}
	p, body := f.body(seq, g)
	f.meetAll(p, body)
	f.state(statement, "follow (%v)", p.call(seq.definedEquation, seq, g))
}

const never = math.MaxInt32 // a horizon beyond all terms
