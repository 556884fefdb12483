package compile

// The equations of a file are sorted by the sequence that they define, and brought
// to one form: consecutive starting values, and one rule for all that follows.

import (
	"maps"
	"slices"

	"github.com/exact/exact/internal/lang/syntax"
	"github.com/exact/exact/recurrence"
)

// draft holds the equations of one sequence.
type draft struct {
	name   string
	starts map[int]syntax.Equation // by generation
	rule   *givenRule              // may be nil
	finite *syntax.Name            // the range of a rule that ends, or nil
	parts  []*givenRule            // rules for every k-th generation, until they are made one
}

// A givenRule gives the term at the index at, which involves the generation.
type givenRule struct {
	syntax.Equation
	at     linear
	from   *int // the first generation that it is said to give, or nil
	parity syntax.Parity
}

// gather sorts the file's equations into drafts.
func (u *unit) gather() error {
	u.draftOf = map[string]*draft{}
	for _, eq := range u.body.Equations {
		name := eq.Left.Text
		if _, role := u.scope.scalar(name); role != "" {
			return eq.Left.Errorf("%s is %s, so it cannot be a sequence", name, role)
		}
		if u.scope.sequences[name] == "" {
			u.own = append(u.own, name)
			u.addDraft(name)
		}
	}
	for _, eq := range u.body.Equations {
		if err := u.scope.place(eq, u.draftOf[eq.Left.Text]); err != nil {
			return err
		}
	}
	for _, step := range []func(*draft) error{u.noteHalving, u.scope.mergeParts, u.shoot} {
		for _, d := range u.drafts {
			if err := step(d); err != nil {
				return err
			}
		}
	}
	u.startSymbolically()
	return nil
}

func (u *unit) addDraft(name string) *draft {
	d := &draft{name: name, starts: map[int]syntax.Equation{}}
	u.scope.sequences[name], u.draftOf[name] = name, d
	u.drafts = append(u.drafts, d)
	return d
}

// place adds an equation to its draft.
func (s *scope) place(eq syntax.Equation, d *draft) error {
	at, ok := s.linear(eq.Left.Index)
	if slices.ContainsFunc(s.paramNames(), func(name string) bool { return syntax.Mentions(eq.Left.Index, name) }) {
		return boundaryRefusal(eq.Left, d)
	}
	if !ok || at.slope < 2 || at.slope > maxPeriod {
		var err error
		at, err = s.generation(eq.Left)
		if err != nil {
			return err
		}
	}
	r := &givenRule{Equation: eq, at: at}
	first, last, err := s.reach(r)
	switch {
	case err != nil:
		return err
	case !at.relative():
		return d.start(at.offset, eq)
	case last != nil: // it gives a few starting values
		d.finite = r.Ranges[0].Name
		for n := *first; n <= *last; n++ {
			if r.parity != syntax.Either && modulo(n, 2) != int(r.parity-syntax.Even) {
				continue
			}
			value := s.substitute(eq.Right, number(eq.Left.Pos, n))
			if err := d.start(at.slope*n+at.offset, syntax.Equation{Left: eq.Left, Right: value}); err != nil {
				return err
			}
		}
		return nil
	case first != nil:
		r.from = new(at.slope**first + at.offset)
	}
	switch {
	case at.slope > 1 || r.parity != syntax.Either:
		d.parts = append(d.parts, r)
	case d.rule != nil:
		return eq.Left.Errorf("%s already has a rule, on line %d", d.name, d.rule.Left.Line())
	default:
		d.rule = r
	}
	return nil
}

// reach returns the ends of the range that follows a rule, and notes its parity.
func (s *scope) reach(r *givenRule) (first, last *int, err error) {
	ranges, err := mergeRanges(r.Ranges, s.isReal)
	if err != nil || len(ranges) == 0 {
		return nil, nil, err
	}
	for _, other := range ranges {
		if other.Name.Text != s.index {
			return nil, nil, other.Name.Errorf(`the range of a rule can only be on %s; `+
				`a parameter is declared as in "param %[2]s >= 1" or "real %[2]s > 0"`, s.index, other.Name.Text)
		}
	}
	on := ranges[0]
	r.parity = on.Parity
	low, high := on.Integers()
	switch {
	case low == nil && high == nil:
		return nil, nil, nil
	case low == nil:
		return nil, nil, on.Name.Errorf("say where this range starts, as in 0 <= %s <= %v", s.index, high)
	case low.BitLen() > 20 || high != nil && (high.BitLen() > 20 || high.Int64()-low.Int64() > maxShift):
		return nil, nil, on.Name.Errorf("the range of a rule must start within %d of 0, "+
			"and be endless or at most %d long", maxInteger, maxShift)
	case high != nil:
		last = new(int(high.Int64()))
	}
	return new(int(low.Int64())), last, nil
}

// substitute returns e with the generation replaced by an index.
func (s *scope) substitute(e, index syntax.Expr) syntax.Expr {
	return syntax.Scope{Index: s.index, Scalars: append(s.paramNames(), s.variable)}.Substitute(e, index)
}

func (d *draft) start(g int, eq syntax.Equation) error {
	if earlier, ok := d.starts[g]; ok {
		return eq.Left.Errorf("%s[%d] is already given, on line %d", d.name, g, earlier.Left.Line())
	}
	d.starts[g] = eq
	return nil
}

func (d *draft) generations() []int { return slices.Sorted(maps.Keys(d.starts)) }

// define compiles a sequence, with its rule shifted to give the term at g.
func (s *scope) define(d *draft) (recurrence.Sequence, error) {
	q := recurrence.Sequence{Name: s.sequences[d.name]}
	for i, g := range d.generations() {
		eq := d.starts[g]
		if i == 0 {
			q.First = g
		} else if g != q.First+i {
			return q, eq.Left.Errorf("starting values must be consecutive, but %s[%d] is missing", d.name, q.First+i)
		}
		start, err := s.compile(eq.Right)
		if err != nil {
			return q, err
		}
		q.Starts = append(q.Starts, start)
	}
	if d.rule == nil && d.finite != nil {
		return q, d.finite.Errorf("%s needs a rule that goes on for ever; give this range no upper end", d.name)
	}
	if d.rule == nil {
		return q, nil
	}
	rule, err := s.compile(d.rule.Right)
	if err != nil {
		return q, err
	}
	q.Rule = rule.Shift(-d.rule.at.offset)
	switch from, next := d.rule.from, q.First+len(q.Starts); {
	case from != nil && len(q.Starts) == 0:
		q.First, q.Starts = *from, []*recurrence.Expr{q.Rule.At(*from)}
	case from != nil && *from > next:
		return q, d.rule.Left.Errorf("this rule starts at %s[%d], so %[1]s[%[3]d] needs a starting value",
			d.name, *from, next)
	}
	return q, nil
}

// findSpectrum records S if p0 is defined as coeff(S, 0).
func (s *scope) findSpectrum(p0 *draft) error {
	if p0.rule == nil {
		return nil
	}
	call, ok := p0.rule.Right.(*syntax.Call)
	if !ok || call.Func != "coeff" {
		return nil
	}
	if k, ok := s.order(call.Args[1]); !ok || k != 0 {
		return nil
	}
	series, err := s.compile(call.Args[0])
	if err != nil {
		return err
	}
	s.spectrum = series.Shift(-p0.rule.at.offset)
	return nil
}
