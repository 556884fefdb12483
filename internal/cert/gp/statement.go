package gp

// The induction needs a statement about each recursive sequence: a closed form, a lemma,
// or nothing more than that it has values. A series gets one for each of its first coefficients.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exact/exact/internal/cert"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
)

// statement says what a sequence is from a generation on.
type statement struct {
	from      int
	parts     []string // the value, or the first coefficients of a truncated series
	truncated bool
	// Of the parts that are left open, those that some divisor may need to be positive.
	proposed []string
	open     bool
}

func (s statement) isOpen() bool { return s.open }

func (s statement) extends(t statement) bool {
	beginsAlike := len(s.parts) >= len(t.parts) && slices.Equal(s.parts[:len(t.parts)], t.parts)
	return s.truncated == t.truncated && beginsAlike &&
		(len(s.parts) > len(t.parts) || slices.Equal(s.proposed, t.proposed))
}

func (s statement) value() string {
	if !s.truncated {
		return s.parts[0]
	}
	terms := slices.Clone(s.parts)
	for k := 1; k < len(terms); k++ {
		terms[k] = strings.TrimSuffix(fmt.Sprintf("(%s)*x^%d", terms[k], k), "^1")
	}
	return fmt.Sprintf("%s + O('x^%d)", strings.Join(terms, " + "), len(terms))
}

// stating draws up the statements of a section.
type stating struct {
	*printer
	premises cert.Premises
	section  *section
	lemmas   map[part]cert.Formula
	// divides is whether an operation needs an operand that varies to be nonzero or
	// positive, and dividesSeries whether such an operand is a series.
	divides, dividesSeries bool
}

// part is the coefficient of x^k in a sequence, or all of it if k is negative.
type part struct {
	name string
	k    int
}

// state gives a section the statements that a step needs.
func (m *model) state(s *section, p *check.Proof, given check.Premises, lemmas []check.Lemma) error {
	st := stating{printer: m.printer, premises: m.Premises(p, given), section: s, lemmas: map[part]cert.Formula{}}
	roots := []*program.Node{p.Sides.Difference}
	for _, l := range lemmas {
		if name, k, f, ok := st.premises.Lemma(l); ok {
			st.lemmas[part{name, k}] = f
			s.needs = slices.Concat(s.needs, []string{name}, cert.Reads(f.Value))
			roots = append(roots, l.Value, st.premises.Program.Ref(l.Seq, 0))
		}
	}
	st.findDivisors(m.bodies(s.needs, m.Restate(p.Left), m.Restate(p.Right)))

	// A statement may read sequences that need statements in turn.
	s.statements = map[string]statement{}
	for known := -1; known < len(s.needs); {
		known = len(s.needs)
		orders, err := st.orders(roots)
		if err != nil {
			return err
		}
		for _, sequence := range m.Closure(s.needs) {
			if _, done := s.statements[sequence.Name]; !done && orders[sequence.Name] > 0 {
				s.statements[sequence.Name] = st.statement(sequence, orders[sequence.Name])
			}
		}
	}
	return nil
}

// orders returns how many coefficients to state of each sequence. The entries of a graph
// are left out where nothing depends on them, since they always have values.
func (st stating) orders(roots []*program.Node) (map[string]int, error) {
	orders, zeros := map[string]int{}, map[string]int{}
	for _, s := range st.Closure(st.section.needs) {
		if !st.recursive(s.Name) || st.isEntry(s.Name) && st.section.order != whole {
			continue
		}
		orders[s.Name] = 1
		if st.section.order != whole {
			n, err := st.premises.Coefficient(s.Written, 0)
			if err != nil {
				return nil, err
			}
			roots = append(slices.Clip(roots), n)
			// The checker has no sequence for a coefficient that is zero by the shape of the rule.
			series, _ := st.premises.Program.Compile(s.Written) // which has just succeeded
			zeros[s.Name] = min(st.premises.Program.Valuation(series), st.section.order-2)
		}
	}
	if st.section.order == whole {
		return orders, nil
	}
	needed, err := st.premises.Orders(st.recursive, roots...)
	for name, order := range needed {
		orders[name], st.section.order = order, max(st.section.order, order+2)
	}
	for name, count := range zeros {
		orders[name] = max(orders[name], count)
	}
	return orders, err
}

func (st *stating) findDivisors(es []*program.Expr) {
	program.Visit(func(e *program.Expr) {
		op, operand, b := e.Operands()
		switch op.Requires() {
		case program.NonzeroDivisor:
			operand = b
		case program.PowerExists:
			if _, natural := cert.Natural(b); natural {
				return
			}
		case program.RootExists, program.PositiveA, program.RealOperands:
		case program.Nothing, program.TermExists, program.NaturalA, program.IntegerB, program.IntegerBounds,
			program.NoPole, program.ZeroB:
			return
		}
		for _, name := range cert.Reads(operand, b) {
			st.divides = true
			st.dividesSeries = st.dividesSeries || st.Sequence(name).Series
		}
	}, es...)
}

func (st stating) statement(sequence *cert.Sequence, order int) statement {
	s := statement{from: max(sequence.First, st.System.Origin())}
	if sequence.Stands != "" {
		s.from = sequence.First
	}
	_, hasLemma := st.lemmas[part{sequence.Name, -1}]
	switch {
	case !sequence.Series || hasLemma:
		s.parts = []string{st.part(&s, sequence, -1)}
	case st.section.order != whole:
		s.truncated = true
		for k := range order {
			s.parts = append(s.parts, st.part(&s, sequence, k))
		}
	case st.dividesSeries && !st.isEntry(sequence.Name):
		// The constant term is what shows a series not to be zero.
		s.parts = []string{fmt.Sprintf("%s + x*opentail(%s, g)", st.part(&s, sequence, 0), quote(sequence.Name))}
	default:
		s.parts = []string{fmt.Sprintf("openseries(%s, g)", quote(sequence.Name))}
	}
	return s
}

// part returns what is known of a coefficient of a sequence, or of all of it if k is negative.
func (st stating) part(s *statement, sequence *cert.Sequence, k int) string {
	f, known := st.lemmas[part{sequence.Name, k}]
	if n, err := st.premises.Coefficient(sequence.Written, max(k, 0)); !known && err == nil {
		f = st.premises.Closed(n)
	}
	// The closed form of a product may be that very product.
	if f.Value != nil && !slices.Contains(cert.Reads(f.Value), sequence.Name) {
		s.from = max(s.from, f.From)
		for _, name := range cert.Reads(f.Value) {
			if !slices.Contains(st.section.needs, name) {
				st.section.needs = append(st.section.needs, name)
			}
		}
		return st.text(f.Value)
	}
	s.open = true
	if st.divides && k <= 0 {
		s.proposed = append(s.proposed, fmt.Sprintf("[%s, %d]", quote(sequence.Name), k))
	}
	if k < 0 {
		return fmt.Sprintf("open(%s, g)", quote(sequence.Name))
	}
	return fmt.Sprintf("open(%s, g, %d)", quote(sequence.Name), k)
}

// writeInductions states the named sequences and proves them, all together if it can. An
// induction says nothing yet about F[2g], so one for a rule that reads it has to come later.
func (m *model) writeInductions(b *strings.Builder, s *section, names []string) {
	if len(names) == 0 {
		return
	}
	waits := func(name string) bool {
		return cert.Has([]program.Op{program.Term}, m.bodies([]string{name})...)
	}
	if early := slices.DeleteFunc(slices.Clone(names), waits); len(early) > 0 && len(early) < len(names) {
		m.writeInductions(b, s, early)
		names = slices.DeleteFunc(names, func(name string) bool { return !waits(name) })
	}
	var proposed []string
	for _, name := range names {
		stated := s.statements[name]
		fmt.Fprintf(b, "statement(%s, %d, g -> %s);\n", quote(name), stated.from, stated.value())
		proposed = append(proposed, stated.proposed...)
	}
	fmt.Fprintf(b, "induction([%s]);\n", strings.Join(proposed, ", "))
}
