package cert

// A sum that runs up to the generation needs an induction, as a sequence does. So a
// certificate restates it as one: S[g] = S[g-1] + term(g). Likewise the coefficients
// of a generating function are a sequence. All else stays as it was written.

import (
	"fmt"
	"slices"

	"github.com/exact/exact/internal/lang/compile"
	"github.com/exact/exact/internal/program"
)

// Model is a model as a certificate restates it.
type Model struct {
	*compile.Model
	System    *program.System
	sequences map[string]*Sequence
	running   map[string][]running // by the text of the first term and the stride
}

// Sequence is one of the model's own, or stands for a sum, a product or a coefficient.
type Sequence struct {
	program.Definition
	Series  bool
	Written *program.Expr // its term at the generation, in the model's system
	// Stands is the text of Written, unless the sequence is the model's own.
	Stands string
	// Generating, unless nil, has the terms as its coefficients. There is no rule then.
	Generating *program.Expr
}

// Bodies returns the expressions that define s.
func (s *Sequence) Bodies() []*program.Expr {
	if s.Generating != nil {
		return []*program.Expr{s.Generating}
	}
	return append(slices.Clone(s.Starts), s.Rule)
}

// RuleFrom returns the first generation that the rule gives.
func (s *Sequence) RuleFrom() int { return s.First + len(s.Starts) }

// running is the sequence of the sums or products up to stride·g + offset.
type running struct {
	name   string
	offset int
}

// NewModel returns a model of which nothing is restated yet.
func NewModel(m *compile.Model) *Model {
	return &Model{m, (*program.System)(m.System()), map[string]*Sequence{}, map[string][]running{}}
}

// Sequence returns a sequence that a restated expression names.
func (m *Model) Sequence(name string) *Sequence {
	if m.sequences[name] == nil {
		d, _ := m.System.Definition(name)
		s := &Sequence{Definition: d, Written: program.Current(name)}
		m.sequences[name] = s
		s.Series, s.Rule, s.Starts = m.System.IsSeries(s.Written), m.Restate(d.Rule), nil
		for _, start := range d.Starts {
			s.Starts = append(s.Starts, m.Restate(start))
		}
	}
	return m.sequences[name]
}

// Closure returns the named sequences and all that they read, in order of appearance.
func (m *Model) Closure(names []string) []*Sequence {
	var all []*Sequence
	seen := map[string]bool{}
	for todo := slices.Clone(names); len(todo) > 0; todo = todo[1:] {
		if !seen[todo[0]] {
			s := m.Sequence(todo[0])
			seen[s.Name], all = true, append(all, s)
			todo = append(todo, Reads(s.Bodies()...)...)
		}
	}
	return all
}

// Restate returns e with sequences for its running sums and generating functions.
func (m *Model) Restate(e *program.Expr) *program.Expr {
	if !Has([]program.Op{program.Sum, program.Prod, program.CoeffAt}, e) {
		return e
	}
	return Rewrite(e, func(e *program.Expr) *program.Expr {
		op, a, b := e.Operands()
		switch {
		case op == program.Sum || op == program.Prod:
			return m.restateRunning(e)
		case op == program.CoeffAt && !Has([]program.Op{program.Var}, b):
			return m.restateCoefficient(a, b)
		}
		return nil
	})
}

func (m *Model) restateRunning(e *program.Expr) *program.Expr {
	const mostTerms = 64 // that are written out in a rule or a start
	op, lower, upper := e.Operands()
	variable, body := e.Body()
	slope, from, okFrom := Line(lower)
	stride, offset, okTo := Line(upper)
	general := with(body, variable, program.Generation())
	isNear := stride <= mostTerms && max(offset-from, from-offset) <= mostTerms
	if !okFrom || !okTo || slope != 0 || stride < 1 || !isNear ||
		Has([]program.Op{program.Index, program.Ref}, body) || hasLooseVariable(general) {
		return nil
	}
	key := fmt.Sprint(op, from, stride, general)
	for _, known := range m.running[key] {
		if gap := offset - known.offset; gap >= 0 && gap%stride == 0 {
			return program.Current(known.name).Shift(gap / stride)
		}
	}

	s := m.add(op.String(), e)
	m.running[key] = append(m.running[key], running{s.Name, offset})
	// The starts last until the rule adds only terms that belong to the sum.
	s.First = min(m.System.Origin(), max(0, (from-1-offset)/stride))
	for g := s.First; g == s.First || stride*(g-1)+offset < from-1; g++ {
		s.Starts = append(s.Starts, m.Restate(Written(op, variable, body, from, stride*g+offset)))
	}
	s.Rule = program.Current(s.Name).Shift(-1)
	for k := offset - stride + 1; k <= offset; k++ {
		s.Rule = program.Apply(repeats(op), s.Rule, m.Restate(with(body, variable, Along(stride, k))))
	}
	return program.Current(s.Name)
}

func (m *Model) restateCoefficient(series, order *program.Expr) *program.Expr {
	stride, _, isLine := Line(order)
	if !isLine || stride < 1 {
		return nil
	}
	written := series.CoeffAt(program.Generation())
	key := written.String()
	if m.running[key] == nil {
		bodies := []*program.Expr{series}
		for _, s := range m.Closure(Reads(series)) {
			if len(s.Starts) > 0 {
				return nil
			}
			bodies = append(bodies, s.Bodies()...)
		}
		if Has([]program.Op{program.Index}, bodies...) {
			return nil
		}
		s := m.add("coeff", written)
		s.Generating, m.running[key] = series, []running{{name: s.Name}}
	}
	return program.Current(m.running[key][0].name).Compose(order)
}

// add returns a new sequence that stands for e.
func (m *Model) add(word string, e *program.Expr) *Sequence {
	for i := 1; ; i++ {
		name := fmt.Sprint(word, i)
		if _, taken := m.System.Definition(name); !taken && m.sequences[name] == nil {
			s := &Sequence{Series: m.System.IsSeries(e), Written: e, Stands: m.System.Text(e)}
			s.Name, m.sequences[name] = name, s
			return s
		}
	}
}
