package coq

// What a proof needs to know of a recursive sequence is a lemma, by strong induction:
// that a coefficient has its closed form, that it is positive, or that the sequence is
// defined. A lemma is started when a term first calls for it. If that leads back to one
// under way, the two become one lemma with two parts, which starts again.
//
// Closed forms are first tried all in one lemma, since they share most of their facts.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/cert"
	"github.com/exact/exact/internal/program"
)

// session is one case of a theorem: a range of the parameters, and what the checker found there.
type session struct {
	*module
	free     form.Domain
	bound    map[string]*program.Expr
	excepted []*program.Expr // polynomials that are not zero
	// formula returns what is to be proved of a coefficient. It is nil if no closed forms are used.
	formula  func(seq *sequence, k int) cert.Formula
	formulas map[part]cert.Formula
	failed   map[part]error
	underWay []*lemma
	lacking  error // why the first formula that could not be proved was not
}

type property int

const (
	hasFormula property = iota
	isPositive
	hasValues
)

// part is one property of the coefficient k of a sequence.
type part struct {
	seq *sequence
	k   int
	property
}

type lemma struct {
	name, statement string
	parts           []part
	proof           script
	reads           []string
	gathers         bool // it takes in the formulas that it needs
}

// mergeError restarts the lemma under way at some depth, with more parts.
type mergeError struct {
	depth int
	parts []part
}

func (mergeError) Error() string { return "two lemmas depend on each other" }

func (s *session) printerAt(g generation) printer {
	return printer{source: s.source, at: g, values: s.bound}
}

// formulaOf returns the closed form of a part, with a nil Value if it has none.
func (s *session) formulaOf(q part) cert.Formula {
	if _, known := s.formulas[q]; !known && s.formula != nil {
		s.formulas[q] = s.formula(q.seq, q.k)
	}
	return s.formulas[q]
}

// from returns the first generation at which a part holds.
func (s *session) from(q part) int {
	const delay = 2 // a sequence may well start with zeros
	switch q.property {
	case hasFormula:
		return max(q.seq.first, s.formulaOf(q).From)
	case isPositive:
		return q.seq.ruleFrom() + delay
	case hasValues:
	}
	return q.seq.first
}

func (q part) term() *program.Expr {
	if q.seq.series {
		return program.Current(q.seq.name).Coeff(q.k)
	}
	return program.Current(q.seq.name)
}

func (s *session) statementOf(q part) string {
	p := s.printerAt(s.general())
	text := p.term(program.Current(q.seq.name), true).text
	switch q.property {
	case hasFormula:
		text = p.relation(q.term(), "=", p.real(s.formulaOf(q).Value))
	case isPositive:
		text = signText(true, p.real(q.term()))
	case hasValues:
	}
	return fmt.Sprintf("((%d <= %s)%%nat -> %s)", s.from(q), s.index, text)
}

// key tells a part of one session from that of any other.
func (s *session) key(q part) string { return s.quantified(nil, s.statementOf(q)) }

// lemmaFor returns the lemma that has a part, which it proves if that is still to do.
func (s *session) lemmaFor(q part) (*lemma, error) {
	if err := attempt(func() { s.key(q) }); err != nil {
		return nil, err
	}
	if l := s.lemmas[s.key(q)]; l != nil || s.failed[q] != nil {
		return l, s.failed[q]
	}
	for i, l := range s.underWay {
		if slices.Contains(l.parts, q) {
			merge := mergeError{depth: i}
			for _, inner := range s.underWay[i:] {
				merge.parts = append(merge.parts, inner.parts...)
			}
			panic(failure{merge})
		}
	}
	l := &lemma{parts: []part{q}, gathers: q.property == hasFormula}
	err := s.proveMerging(l)
	if err != nil && l.gathers {
		l = &lemma{parts: []part{q}}
		err = s.proveMerging(l)
	}
	if err != nil {
		// Whatever needs the lemma cannot mend it by starting later.
		s.failed[q] = errors.New(err.Error())
		return nil, s.failed[q]
	}
	l.name = s.names.fresh(q.seq.id + [...]string{"_formula", "_positive", "_has_values"}[q.property] + suffix(q))
	for _, proved := range l.parts {
		s.lemmas[s.key(proved)] = l
	}
	return l, nil
}

// proveMerging proves a lemma, and starts again whenever it has gained parts.
func (s *session) proveMerging(l *lemma) error {
	depth := len(s.underWay)
	for {
		count := len(l.parts)
		s.underWay = append(s.underWay, l)
		err := attempt(func() { s.proveLemma(l) })
		s.underWay = s.underWay[:depth]
		merge, isMerge := errors.AsType[mergeError](err)
		switch {
		case isMerge && merge.depth < depth:
			panic(failure{err})
		case isMerge:
			l.parts = merge.parts
		case len(l.parts) == count:
			return err
		}
	}
}

func suffix(q part) string {
	if q.seq.series && q.property != hasValues {
		return fmt.Sprint("_", q.k)
	}
	return ""
}

func (s *session) proveLemma(l *lemma) {
	var statements []string
	least := 0
	l.reads = nil
	for _, q := range l.parts {
		statements, least = append(statements, s.statementOf(q)), max(least, s.from(q), q.seq.ruleFrom())
		l.reads = append(l.reads, q.seq.name)
		if q.property == hasFormula {
			l.reads = append(l.reads, cert.Reads(s.formulaOf(q).Value)...)
		}
	}
	l.statement = s.quantified(nil, conjunction(statements, "\n  "))
	l.proof = script{}
	l.proof.add("%s.", s.introductions())
	l.proof.append(s.byGeneration(least, true, func(g generation) script {
		f := s.newFacts(g.offset, g.offset-1)
		var closing []string
		for i := 0; i < len(l.parts); i++ { // the list may grow
			q := l.parts[i]
			if g.isNumber() && g.offset < s.from(q) {
				closing = append(closing, "vacuous")
				continue
			}
			f.establish(q, g)
			closing = append(closing, "holds")
		}
		for _, tactic := range closing[:len(closing)-1] {
			f.add("split; [ %s | ].", tactic)
		}
		f.add("%s.", closing[len(closing)-1])
		return f.script
	}))
}

// establish states the facts from which a part follows at one generation.
func (f *facts) establish(q part, g generation) {
	p := f.printerAt(g)
	switch q.property {
	case hasFormula:
		if !f.equal(f.value(p, q.term()), f.value(p, f.formulaOf(q).Value)) {
			failForNow("the formula for %s does not follow from its rule", q.seq.id)
		}
	case isPositive:
		f.mustHaveSign(p.real(q.term()), f.value(p, q.term()), true)
	case hasValues:
		f.defined(q.seq, g)
	}
}

// byGeneration proves the first generations one by one, and all from some c >= least on as
// g + c. It takes the least c that works, and residue classes of g if those are asked for.
func (s *session) byGeneration(least int, inductive bool, prove func(g generation) script) (proof script) {
	const mostDelay, longestPeriod = 12, 12
	var step script
	var first error
	c, period := least, 1
	for {
		err := attempt(func() { step = s.byResidue(c, period, prove) })
		periodic, isPeriodic := errors.AsType[periodError](err)
		if err == nil {
			break
		}
		switch {
		case isPeriodic && periodic.period > 1 && period*periodic.period <= longestPeriod:
			period *= periodic.period
		case !errors.Is(err, errLater):
			panic(failure{err})
		case c == least+mostDelay:
			panic(failure{first})
		default:
			c, first = c+1, cmp.Or(first, err)
		}
	}
	if inductive {
		proof.add("induction %s as [%[1]s IH] using lt_wf_ind.", s.index)
	}
	for g := range c {
		proof.add("destruct %s as [| %[1]s].", s.index)
		proof.nest(prove(generation{offset: g}))
	}
	proof.append(step)
	return proof
}

func (s *session) byResidue(c, period int, prove func(g generation) script) (proof script) {
	if period == 1 {
		return prove(generation{base: word(s.index), offset: c})
	}
	proof.add("by_residue %s %d%%nat remainder.", s.index, period)
	for r := range period {
		var class script
		class.add("cbn [Nat.add].")
		multiple := scoped(infix(integer(period), "*", word(s.index)), "nat")
		class.append(prove(generation{base: multiple, period: period, offset: c + r}))
		proof.add("destruct remainder as [| remainder].")
		proof.nest(class)
	}
	proof.add("vacuous.")
	return proof
}
