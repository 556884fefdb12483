package coq

// The sequences as Coq gets them. The user's stay as they are, series included. Those
// of a graph come as numbers, one sequence for each coefficient (derived.go).
//
// Coq accepts a recursion only if each call is at an earlier generation. So within a
// block of sequences that read each other, any other call is replaced by its rule.

import (
	"slices"

	"github.com/exact/exact/internal/cert"
	"github.com/exact/exact/internal/program"
)

type source struct {
	*cert.Model
	names       names
	index, x    string            // the identifiers of the generation and the series variable
	parameters  map[string]string // likewise, by name
	laterNames  []string          // of g + 1, g + 2, ... in patterns
	sequences   map[string]*sequence
	expanded    *program.Program
	coefficient map[string]origin // of each derived sequence, by name
}

// sequence is a Definition or a member of a Fixpoint.
type sequence struct {
	name, id string
	note     string
	origin
	series bool
	first  int
	starts []*program.Expr
	// rule gives generation g + depth. It reads no term before g.
	rule  *program.Expr
	depth int
	block *block

	defined, equation, definedEquation string // identifiers; defined is empty if it always is
}

// origin is the coefficient of x^k in an expression of the model.
type origin struct {
	written *program.Expr
	k       int
}

// block is a set of sequences that all depend on each other.
type block struct {
	members    []*sequence
	recursive  bool
	parameters []string
}

func newSource(m *cert.Model) *source {
	s := &source{
		Model: m, parameters: map[string]string{}, sequences: map[string]*sequence{},
		expanded: program.New(m.System, program.Limits{}), coefficient: map[string]origin{},
	}
	s.index = s.names.fresh(m.System.Index())
	for _, name := range m.System.Domain().Names() {
		s.parameters[name] = s.names.fresh(name)
	}
	return s
}

func (s *sequence) ruleFrom() int { return s.first + len(s.starts) }

func (s *sequence) bodies() []*program.Expr { return append(slices.Clone(s.starts), s.rule) }

// sequence returns the sequence that a lowered expression names, ready to be printed.
func (s *source) sequence(name string) *sequence {
	seq := s.draft(name)
	if seq.block == nil {
		s.settle(seq)
	}
	return seq
}

// draft returns a sequence with the rule for generation g, perhaps still without its block.
func (s *source) draft(name string) *sequence {
	if seq, known := s.sequences[name]; known {
		return seq
	}
	seq := &sequence{name: name}
	if of, isDerived := s.coefficient[name]; isDerived {
		s.derive(seq, of)
	} else {
		own := s.Sequence(name)
		if own.Generating != nil {
			fail("there is no Coq proof for the coefficients of a generating function")
		}
		seq.written, seq.series, seq.first, seq.note = own.Written, own.Series, own.First, own.Stands
		seq.rule = s.lower(own.Rule)
		for _, start := range own.Starts {
			seq.starts = append(seq.starts, s.lower(start))
		}
	}
	if seq.first < 0 && seq.starts != nil {
		fail("%s starts before %s = 0, and a Fixpoint cannot", name, s.System.Index())
	}
	seq.first, s.sequences[name] = max(seq.first, 0), seq
	return seq
}

// closure returns the named sequences and all that they read.
func (s *source) closure(names []string) (all []*sequence) {
	seen := map[string]bool{}
	for todo := slices.Clone(names); len(todo) > 0; todo = todo[1:] {
		if !seen[todo[0]] {
			seq := s.draft(todo[0])
			seen[seq.name], all = true, append(all, seq)
			todo = append(todo, cert.Reads(seq.bodies()...)...)
		}
	}
	return all
}

// settle finds the block of seq, and puts its members into the shape of a Fixpoint.
func (s *source) settle(seq *sequence) {
	const mostMembers = 64
	below := s.closure(cert.Reads(seq.bodies()...))
	b := &block{members: []*sequence{seq}, recursive: slices.Contains(below, seq)}
	bodies := seq.bodies()
	for _, other := range below {
		bodies = append(bodies, other.bodies()...)
		if other != seq && other.block == nil && slices.Contains(s.closure([]string{other.name}), seq) {
			b.members = append(b.members, other)
		}
	}
	if len(b.members) > mostMembers {
		fail("its recurrences are too long to write out")
	}
	b.parameters = parametersIn(bodies...)
	partial := slices.ContainsFunc(bodies, func(e *program.Expr) bool { return len(s.ownConditions(e)) > 0 })

	shaped := make([]sequence, len(b.members))
	for i, member := range b.members {
		shaped[i] = s.shaped(member, b)
	}
	for i, member := range b.members {
		*member = shaped[i]
		member.block, member.id = b, s.names.fresh(member.name)
		member.equation = s.names.fresh(member.id + "_rule")
		if partial {
			member.defined = s.names.fresh(member.id + "_defined")
			member.definedEquation = s.names.fresh(member.defined + "_rule")
		}
	}
}

// shaped returns seq with no call in its block but at earlier generations.
func (s *source) shaped(seq *sequence, b *block) sequence {
	budget, from := 1<<12, seq.ruleFrom()
	var inline func(e *program.Expr) *program.Expr
	inline = func(e *program.Expr) *program.Expr {
		return cert.Rewrite(e, func(e *program.Expr) *program.Expr {
			op, _, _ := e.Operands()
			_, name, n := e.Contents()
			called := s.sequences[name]
			if op == program.Param || !slices.Contains(b.members, called) || op == program.Ref && n < 0 {
				return nil
			}
			budget--
			switch {
			case op == program.Term || budget < 0:
				fail("the recursion of %s is not one that Coq accepts", name)
			case op == program.Ref:
				from = max(from, called.ruleFrom()-n)
				return inline(called.rule.Shift(n))
			case n < called.ruleFrom():
				return inline(called.starts[n-called.first])
			}
			return inline(called.rule.Fix(n))
		})
	}
	shaped := *seq
	shaped.starts, shaped.rule = nil, inline(seq.rule)
	for g := seq.first; g < from; g++ {
		shaped.starts = append(shaped.starts, inline(program.Leaf(program.At, seq.name, g)))
	}
	if b.recursive {
		program.Visit(func(e *program.Expr) {
			op, _, _ := e.Operands()
			if _, _, n := e.Contents(); op == program.Ref {
				shaped.depth = max(shaped.depth, -n)
			}
		}, shaped.rule)
	}
	if shaped.depth > from {
		fail("%s reads a term before %s = 0", seq.name, s.System.Index())
	}
	shaped.rule = tidy(shaped.rule.Shift(shaped.depth))
	return shaped
}

// blocksUnder returns the blocks of the named sequences and of all that they read, each after those that it reads.
func (s *source) blocksUnder(names []string) (blocks []*block) {
	seen := map[*block]bool{}
	var visit func(names []string)
	visit = func(names []string) {
		for _, name := range names {
			if b := s.sequence(name).block; !seen[b] {
				seen[b] = true
				for _, member := range b.members {
					visit(cert.Reads(member.bodies()...))
				}
				blocks = append(blocks, b)
			}
		}
	}
	visit(names)
	return blocks
}

// lower returns a restated expression in the operations that have a Coq text.
func (s *source) lower(e *program.Expr) *program.Expr {
	bound := s.System.Bound()
	return tidy(cert.Rewrite(e, func(e *program.Expr) *program.Expr {
		op, a, b := e.Operands()
		value, name, n := e.Contents()
		switch {
		case op == program.Computed:
			fail("its values are computed by a method that is no recurrence")
		case op == program.Const && !value.IsRat():
			return s.lower(cert.Polynomial(value, program.Parameter))
		case op == program.Param && s.parameters[name] == "":
			return cert.Polynomial(bound[name], program.Parameter)
		case op == program.Coeff && s.hasDerivedSeries(a):
			return s.collapse(a, n)
		case op.Requires() == program.TermExists && s.isDerived(name):
			return s.derivedTerm(e)
		case op == program.Div && s.isSeries(a) && !s.isSeries(b):
			return program.Integer(1).Div(s.lower(b)).Mul(s.lower(a))
		case op == program.Pow && b.String() == "1/2":
			return s.lower(a).Sqrt()
		case op == program.CoeffAt:
			if k, ok := cert.Natural(b); ok {
				return s.lower(a.Coeff(k))
			}
		case op == program.Sum || op == program.Prod:
			return s.lower(unrolled(e))
		}
		return nil
	}))
}

// unrolled writes out a short sum or product between numbers.
func unrolled(e *program.Expr) *program.Expr {
	const mostTerms = 100
	op, lower, upper := e.Operands()
	variable, body := e.Body()
	slopeFrom, from, okFrom := cert.Line(lower)
	slopeTo, to, okTo := cert.Line(upper)
	if !okFrom || !okTo || slopeFrom != 0 || slopeTo != 0 || to-from > mostTerms {
		fail("there is no Coq proof for a %v of this shape", op)
	}
	return cert.Written(op, variable, body, from, to)
}

// tidy writes each g + 2 - 1 as g + 1.
func tidy(e *program.Expr) *program.Expr {
	return cert.Rewrite(e, func(e *program.Expr) *program.Expr {
		if slope, offset, ok := cert.Line(e); ok && slope > 0 {
			return cert.Along(slope, offset)
		}
		return nil
	})
}

// isSeries reports whether an expression, lowered or not, involves the series variable.
func (s *source) isSeries(e *program.Expr) bool {
	if e == nil {
		return false
	}
	op, a, b := e.Operands()
	_, name, _ := e.Contents()
	if _, isDerived := s.coefficient[name]; op.Requires() == program.TermExists {
		return !isDerived && s.Sequence(name).Series
	}
	return op == program.X || op != program.Coeff && op != program.CoeffAt && (s.isSeries(a) || s.isSeries(b))
}

func parametersIn(es ...*program.Expr) (names []string) {
	program.Visit(func(e *program.Expr) {
		op, _, _ := e.Operands()
		if _, name, _ := e.Contents(); op == program.Param {
			names = append(names, name)
		}
	}, es...)
	slices.Sort(names)
	return slices.Compact(names)
}
