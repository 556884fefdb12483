package coq

// Every function in Coq is total: x / 0 is a number. So a statement lists the conditions
// under which its operations mean what they should.

import (
	"slices"

	"github.com/exact/exact/internal/cert"
	"github.com/exact/exact/internal/program"
)

type conditionKind int

const (
	isNonzero     conditionKind = iota
	hasPower                    // the base is not zero, or the exponent is not negative
	isNonnegative               // under a square root
	isNatural                   // under a factorial
	isZero                      // a coefficient that a division by x takes off
	isDefined                   // a term of a sequence
)

type condition struct {
	kind         conditionKind
	of, exponent *program.Expr
	// sufficient marks one that asks more than exact does: x^2/x has a value, though x has
	// no constant term. Its failure refutes nothing.
	sufficient bool
}

// ownConditions returns those of the operations in e, the innermost first.
func (s *source) ownConditions(e *program.Expr) []condition {
	return s.conditionsIn(e, func(*program.Expr) bool { return false })
}

// conditions returns those of the operations in es, and that their terms are defined.
func (p printer) conditions(es ...*program.Expr) (all []condition) {
	isPartial := func(term *program.Expr) bool {
		_, name, _ := term.Contents()
		return p.sequence(name).defined != ""
	}
	var texts []string
	for _, e := range es {
		for _, c := range p.conditionsIn(e, isPartial) {
			// The list must be the same at every generation, so texts are compared as in a statement.
			text := printer{source: p.source, at: p.general()}.condition(c)
			if !slices.Contains(texts, text) {
				all, texts = append(all, c), append(texts, text)
			}
		}
	}
	return all
}

func (s *source) general() generation { return generation{base: word(s.index), inStatement: true} }

func (s *source) conditionsIn(e *program.Expr, isPartial func(term *program.Expr) bool) []condition {
	if e == nil {
		return nil
	}
	op, a, b := e.Operands()
	list := append(s.conditionsIn(a, isPartial), s.conditionsIn(b, isPartial)...)
	switch op.Requires() {
	case program.TermExists:
		if isPartial(e) {
			return append(list, condition{kind: isDefined, of: e})
		}
	case program.NonzeroDivisor:
		for k := range powerOfX(b) {
			list = append(list, condition{kind: isZero, of: a.Coeff(k)})
		}
		if powerOfX(b) == 0 && !isNonzeroNumber(b) {
			return append(list, condition{kind: isNonzero, of: s.head(b), sufficient: s.isSeries(b)})
		}
	case program.PowerExists:
		if !isRing(e) && s.isSeries(a) {
			return append(list, condition{kind: isNonzero, of: a.Coeff(0), sufficient: true})
		}
		if !isRing(e) && !isNonzeroNumber(a) && !s.isPlainlyNatural(b) {
			return append(list, condition{kind: hasPower, of: a, exponent: b})
		}
	case program.RootExists:
		if s.isSeries(a) {
			list = append(list, condition{kind: isNonzero, of: a.Coeff(0), sufficient: true})
		}
		if _, natural := cert.Natural(a); !natural {
			return append(list, condition{kind: isNonnegative, of: s.head(a)})
		}
	case program.NaturalA:
		if !s.isPlainlyNatural(a) {
			return append(list, condition{kind: isNatural, of: a})
		}
	case program.Nothing, program.NoPole, program.RealOperands, program.IntegerB:
		// The types see to these.
	case program.PositiveA, program.IntegerBounds, program.ZeroB:
		// These operations have no text, so no statement has them.
	}
	return list
}

// head returns the constant term of a series, or a number itself.
func (s *source) head(e *program.Expr) *program.Expr {
	if s.isSeries(e) {
		return e.Coeff(0)
	}
	return e
}

func isNonzeroNumber(e *program.Expr) bool {
	op, a, b := e.Operands()
	value, _, _ := e.Contents()
	return op == program.Const && !value.IsZero() || op == program.Neg && isNonzeroNumber(a) ||
		op == program.Div && isNonzeroNumber(a) && isNonzeroNumber(b)
}

// isPlainlyNatural reports whether e is made of the generation and natural numbers by sums and products.
func (s *source) isPlainlyNatural(e *program.Expr) bool {
	op, a, b := e.Operands()
	_, natural := cert.Natural(e)
	keepsNatural := op == program.Add || op == program.Mul
	return natural || op == program.Index || keepsNatural && s.isPlainlyNatural(a) && s.isPlainlyNatural(b)
}

func (p printer) condition(c condition) string {
	switch c.kind {
	case isNonzero:
		return p.relation(c.of, "<>", word("0"))
	case hasPower:
		return "(" + p.relation(c.of, "<>", word("0")) + " \\/ (0 <= " + p.integer(c.exponent).text + ")%Z)"
	case isNonnegative:
		return "0 <= " + p.real(c.of).text
	case isNatural:
		return "(0 <= " + p.integer(c.of).text + ")%Z"
	case isZero:
		return p.relation(c.of, "=", word("0"))
	case isDefined:
	}
	return p.term(c.of, true).text
}

// relation compares real numbers, even if the left side alone would be read as an integer.
func (p printer) relation(left *program.Expr, sign string, right phrase) string {
	text := p.real(left).text + " " + sign + " " + right.text
	if op, _, _ := left.Operands(); op == program.Index || op == program.Param {
		return text + " :> real"
	}
	return text
}
