package coq

// The arguments for one case of a claim.

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/cert"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
)

var errDiffer = errors.New("no Coq proof was found that the sides are equal")

// mostGenerations bounds those that are proved one by one.
const mostGenerations = 200

// at proves the claim at one generation, numeric or not, with the terms after a horizon unfolded.
func (c claim) at(s *session, g generation, horizon int) script {
	f, p := s.newFacts(never, g.offset+horizon), s.printerAt(g)
	if g.isNumber() && (g.offset < c.from || g.offset > c.to) {
		f.add("vacuous.")
		return f.script
	}
	f.meetAll(p, c.left, c.right)
	if !f.equal(f.value(p, c.left), f.value(p, c.right)) {
		// Starting later helps only if a rule may then be unfolded.
		if g.offset < c.from+2 || horizon < never {
			fail("%w%w", errDiffer, errLater)
		}
		fail("%w", errDiffer)
	}
	f.add("holds.")
	return f.script
}

func (c claim) identically(s *session, horizon int) script {
	c.shortEnough(c.from)
	return s.byGeneration(c.from, false, func(g generation) script { return c.at(s, g, horizon) })
}

func (c claim) termwise(s *session) script {
	c.shortEnough(c.to)
	return s.byGeneration(c.to+1, false, func(g generation) (proof script) {
		if g.isNumber() {
			return c.at(s, g, never)
		}
		proof.add("vacuous.")
		return proof
	})
}

func (c claim) shortEnough(last int) {
	if last > mostGenerations {
		fail("its Coq proof would go through too many generations")
	}
}

// byRecurrence shows that the difference of the sides is a combination of its earlier values.
// That is a bound on its order, which Coq checks, or an induction on the claim itself.
func (c claim) byRecurrence(s *session, horizon int) script {
	const highestOrder = 24
	// The least order is found at a generation late enough for every rule.
	first := c.from
	for _, seq := range s.closure(cert.Reads(c.left, c.right)) {
		first = max(first, s.sequence(seq.name).ruleFrom())
	}
	for order := 1; order <= highestOrder; order++ {
		prove := func(g generation) script {
			if g.isNumber() {
				return c.at(s, g, never)
			}
			return c.combination(s, g, order, horizon)
		}
		err := attempt(func() { prove(generation{base: word(s.index), offset: first + order + 2}) })
		if !errors.Is(err, errDiffer) {
			return s.byGeneration(c.from+order, true, prove)
		}
		if horizon < never {
			break
		}
	}
	fail("%w", errDiffer)
	return script{}
}

func (c claim) combination(s *session, g generation, order, horizon int) script {
	f := s.newFacts(never, g.offset+horizon)
	if horizon == never {
		f.horizon = g.offset - order - 1 // so that all terms come down to the same few
	}
	f.add("intros; indices.")
	f.meetAll(s.printerAt(g), c.left, c.right)
	differences := make([]operand, order+1)
	for i := range differences {
		differences[i] = f.real(s.printerAt(g.plus(-i)), c.left.Sub(c.right))
	}
	factors := f.relation(differences)
	if factors == nil {
		fail("%w%w", errDiffer, errLater)
	}
	terms := []phrase{word("0")}
	for i, factor := range factors {
		terms = append(terms, infix(f.show(factor), "*", differences[i+1].phrase))
	}
	f.add("assert (E : %v == %v) by equal.", differences[0].phrase, joined(terms, "+"))
	conditions := len(s.printerAt(g).conditions(c.left, c.right))
	for i := 1; i <= order; i++ {
		hypothesis := apply("IH", g.plus(-i).phrase())
		f.add("assert (%v == 0) by (apply difference_zero; restate (%v) %d%%nat).",
			differences[i].phrase, hypothesis, conditions)
	}
	left, right := s.printerAt(g).real(c.left), s.printerAt(g).real(c.right)
	f.add("assert (%v == %v) by (apply zero_difference; follow E).", left, right)
	f.add("finish.")
	return f.script
}

// relation returns factors that make the first difference a combination of the others, or nil.
func (f *facts) relation(differences []operand) []poly.Frac {
	now, before := differences[0].value, differences[1].value
	if len(differences) == 2 && !before.IsZero() {
		ratio := f.reduced(must(now.Quo(before)))
		if attempt(func() { f.show(ratio) }) == nil {
			return []poly.Frac{ratio}
		}
	}
	// Otherwise the numerators have to obey a recurrence with constant coefficients.
	columns := make([]map[string]poly.Frac, len(differences))
	scales := make([]poly.Frac, len(differences))
	for i, d := range differences {
		columns[i], scales[i] = f.monomials(d.value.Num()), d.value.Den().Frac()
	}
	factors := solve(columns[1:], columns[0])
	for i := range factors {
		factors[i] = must(factors[i].Mul(scales[i+1]).Quo(scales[0]))
	}
	return factors
}

// monomials returns the coefficients of p as a polynomial in all atoms but the parameters.
func (f *facts) monomials(p poly.Poly) map[string]poly.Frac {
	coefficients := map[string]poly.Frac{}
	for _, t := range p.Terms() {
		key, coefficient := "", poly.FromInt(t.Coef)
		for i, name := range p.Vars() {
			if a := f.atoms[name]; !a.varies && a.square == nil {
				coefficient = coefficient.Mul(a.value.Pow(t.Exps[i]))
			} else if t.Exps[i] > 0 {
				key += fmt.Sprint(name, "^", t.Exps[i], " ")
			}
		}
		coefficients[key] = coefficients[key].Add(coefficient)
	}
	return coefficients
}

// solve returns a combination of the columns that is the target, or nil, by Gauss and Jordan's elimination.
func solve(columns []map[string]poly.Frac, target map[string]poly.Frac) []poly.Frac {
	n := len(columns)
	byKey := map[string][]poly.Frac{}
	for j, column := range append(slices.Clone(columns), target) {
		for key, v := range column {
			if byKey[key] == nil {
				byKey[key] = make([]poly.Frac, n+1)
			}
			byKey[key][j] = v
		}
	}
	pivots := make([][]poly.Frac, n)
	for _, key := range slices.Sorted(maps.Keys(byKey)) {
		row := byKey[key]
		for j, pivot := range pivots {
			subtract(row, pivot, j)
		}
		j := slices.IndexFunc(row, func(v poly.Frac) bool { return !v.IsZero() })
		if j == n {
			return nil
		}
		if j >= 0 {
			for _, pivot := range pivots {
				subtract(pivot, row, j)
			}
			pivots[j] = row
		}
	}
	factors := make([]poly.Frac, n)
	for j, pivot := range pivots {
		if pivot != nil {
			factors[j] = must(pivot[n].Quo(pivot[j]))
		}
	}
	return factors
}

// subtract takes a multiple of the pivot row from a row, so that its entry j becomes zero.
func subtract(row, pivot []poly.Frac, j int) {
	if row == nil || pivot == nil || row[j].IsZero() {
		return
	}
	times := must(row[j].Quo(pivot[j]))
	for i := range row {
		row[i] = row[i].Sub(times.Mul(pivot[i]))
	}
}

// refutation proves the negation of the claim, whose range is that of s, from a counterexample.
func (c claim) refutation(s *session, p *check.Proof) (proof script) {
	point, isPoint := p.Step.(*check.Counterexample)
	if !isPoint || point.G.CmpAbs(big.NewInt(mostGenerations)) > 0 {
		fail("the counterexample is too far out for Coq")
	}
	bound := maps.Clone(s.bound)
	g := generation{offset: int(point.G.Int64())}
	for _, r := range s.free {
		value, isBound := p.System.Bound()[r.Name]
		if !isBound || !value.IsRat() {
			fail("the counterexample leaves %s open", r.Name)
		}
		bound[r.Name] = program.Number(value)
	}
	f := c.session(p.System, bound, nil).newFacts(never, never)
	at := f.printerAt(g)
	var arguments []phrase
	for _, r := range s.free {
		arguments = append(arguments, at.parameter(r.Name))
	}
	f.add("intro E; at_point (%v); clear E.", apply("E", append(arguments, g.phrase())...))
	if conditions := at.conditions(c.left, c.right); !f.refuteOne(at, conditions) {
		difference := f.real(at, c.left.Sub(c.right))
		if attempt(func() { f.divide(one, difference) }) != nil {
			fail("no Coq proof was found that the sides differ")
		}
		f.add("pick %d%%nat; apply nonzero_difference; finish.", len(conditions))
	}
	return f.script
}

// refuteOne proves that some conditions do not all hold, and reports whether that is so.
func (f *facts) refuteOne(p printer, conditions []condition) bool {
	for i, c := range conditions {
		err := attempt(func() { f.meet(p, c) })
		if err == nil {
			continue
		}
		if !errors.Is(err, errUndefined) {
			panic(failure{err})
		}
		if c.sufficient {
			fail("there is no Coq proof with a series that divides but has no constant term")
		}
		f.add("pick %d%%nat.", i)
		switch c.kind {
		case isDefined:
			seq, g := f.place(p, c.of)
			inner, body := f.body(seq, g)
			f.add("rewrite (%v); indices.", p.call(seq.definedEquation, seq, g))
			return f.refuteOne(inner, inner.conditions(body))
		case isNonzero:
			f.add("intro E; apply E; finish.")
		case hasPower:
			f.add("intros [E | E]; [ apply E; finish | integers ].")
		case isNatural:
			f.add("integers.")
		case isNonnegative, isZero:
			panic(failure{err})
		}
		return true
	}
	return false
}
