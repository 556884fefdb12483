package compile

import (
	"maps"
	"slices"

	"github.com/exact/exact/internal/lang/syntax"
	"github.com/exact/exact/recurrence"
)

// draft holds the equations of one sequence.
type draft struct {
	starts map[int]syntax.Equation // by generation
	rule   *syntax.Equation        // gives the term at g + shift; may be nil
	shift  int
}

// gather sorts equations by the sequence that they define.
func (s *scope) gather(equations []syntax.Equation) (map[string]*draft, error) {
	drafts := map[string]*draft{}
	for _, eq := range equations {
		at, err := s.generation(eq.Left)
		if err != nil {
			return nil, err
		}
		if drafts[eq.Left.Text] == nil {
			drafts[eq.Left.Text] = &draft{starts: map[int]syntax.Equation{}}
		}
		if err := drafts[eq.Left.Text].add(eq, at); err != nil {
			return nil, err
		}
	}
	return drafts, nil
}

func (d *draft) add(eq syntax.Equation, at linear) error {
	if at.relative() {
		if d.rule != nil {
			return eq.Left.Errorf("%s already has a rule, on line %d", eq.Left.Text, d.rule.Left.Line())
		}
		d.rule, d.shift = &eq, at.offset
		return nil
	}
	if earlier, ok := d.starts[at.offset]; ok {
		return eq.Left.Errorf("%s[%d] is already given, on line %d", eq.Left.Text, at.offset, earlier.Left.Line())
	}
	d.starts[at.offset] = eq
	return nil
}

// define compiles a sequence, with its rule shifted to give the term at g.
func (s *scope) define(name string, d *draft) (recurrence.Sequence, error) {
	q := recurrence.Sequence{Name: name}
	for i, g := range slices.Sorted(maps.Keys(d.starts)) {
		eq := d.starts[g]
		if i == 0 {
			q.First = g
		} else if g != q.First+i {
			return q, eq.Left.Errorf("starting values must be consecutive, but %s[%d] is missing", eq.Left.Text, q.First+i)
		}
		start, err := s.compile(eq.Right)
		if err != nil {
			return q, err
		}
		q.Starts = append(q.Starts, start)
	}
	if d.rule != nil {
		rule, err := s.compile(d.rule.Right)
		if err != nil {
			return q, err
		}
		q.Rule = rule.Shift(-d.shift)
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
	s.spectrum = series.Shift(-p0.shift)
	return nil
}
