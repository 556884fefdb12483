package recurrence

// Along a chain, a resistance is a quotient of two sequences that obey linear
// recurrences, and obeys none itself. So its solution names those sequences. They
// are taken as unknowns in the algebra of closed forms, which brings the expression
// above them to lowest terms.

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formula"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
)

// Quotient is a formula in sequences that obey linear recurrences, such as "u[g]/v[g]".
type Quotient struct {
	Formula string
	Parts   []Part
}

// Part is one of those sequences. Its recurrence starts at generation From.
type Part struct {
	Name       string
	Definition string // in terms of the system's sequences
	Linear
	From int
}

// splitter writes an expression in its linear parts.
type splitter struct {
	*Engine
	parts    []Part
	forms    map[shifted]*form.Form
	unfolded []shifted    // the definitions that were replaced by their rules
	region   check.Region // where the closed forms and the recurrences hold
	// From generation proved on, those rules apply and no divisor is zero. Earlier ones are computed.
	proved int
}

// shifted is a node at generation g + by.
type shifted struct {
	node *program.Node
	by   int
}

// solveQuotient returns n as a quotient, with its exceptions, or nil.
func (en *Engine) solveQuotient(
	ctx context.Context, n *program.Node, first int,
) (_ *Solution, _ form.Exceptions, err error) {
	defer form.Catch(&err)
	s := &splitter{Engine: en, forms: map[shifted]*form.Form{}, region: check.Region{From: first}, proved: first}
	f, err := s.split(ctx, shifted{n, 0})
	if err != nil {
		return nil, nil, err
	}
	from := max(s.proved, s.region.From)
	for from > s.region.From && s.holdsAt(ctx, n, from-1) {
		from--
	}
	if len(s.parts) == 0 {
		return nil, nil, ErrNoClosedForm
	}
	text := formula.Text(f, en.system.Index())
	used := slices.DeleteFunc(s.parts, func(p Part) bool { return !strings.Contains(text, p.Name+"[") })
	return &Solution{Quotient: &Quotient{text, used}, From: from}, s.region.Exceptions, nil
}

// holdsAt reports whether n is defined at g, with each unfolded definition equal to its rule.
func (s *splitter) holdsAt(ctx context.Context, n *program.Node, g int) bool {
	value := func(n *program.Node, g int) (form.Scalar, bool) {
		v, exceptions, err := s.solver.Iterate(ctx, n, g)
		s.meet(check.Region{From: program.Always, Exceptions: exceptions}, 0)
		return v, err == nil
	}
	_, ok := value(n, g)
	return ok && !slices.ContainsFunc(s.unfolded, func(at shifted) bool {
		term, hasTerm := value(at.node, g+at.by)
		rule, hasRule := value(at.node.Seq.Rule, g+at.by+at.node.N)
		return !hasTerm || !hasRule || !term.Equal(rule)
	})
}

func (s *splitter) meet(r check.Region, by int) {
	s.region.From = max(s.region.From, r.From-by)
	s.region.Exceptions = s.region.Exceptions.With(r.Exceptions...)
}

func (s *splitter) split(ctx context.Context, at shifted) (f *form.Form, err error) {
	if s.forms[at] == nil {
		s.forms[at], err = s.splitAnew(ctx, at)
	}
	return s.forms[at], err
}

func (s *splitter) splitAnew(ctx context.Context, at shifted) (*form.Form, error) {
	n := at.node
	if c, err := s.solver.Evaluate(ctx, n); err == nil {
		s.meet(c.Region, at.by)
		return c.Form.Shift(at.by), nil
	}
	if n.Op == program.Ref && !s.solver.Recursive(n.Seq) {
		s.unfolded = append(s.unfolded, at)
		s.proved = max(s.proved, n.Seq.RuleFrom()-at.by-n.N)
		return s.split(ctx, shifted{n.Seq.Rule, at.by + n.N})
	}
	if n.Op == program.Ref {
		return s.part(ctx, shifted{s.program.Ref(n.Seq, 0), at.by + n.N})
	}
	// A sum of linear sequences is no longer than they are, but a product would be.
	if n.Op == program.Add || n.Op == program.Sub {
		if _, linear := s.solver.Bound(ctx, n); linear {
			return s.part(ctx, at)
		}
	}
	a, err := s.split(ctx, shifted{n.A, at.by})
	if err != nil {
		return nil, err
	}
	if n.Op == program.Neg {
		return a.Neg(), nil
	}
	if n.B == nil {
		return nil, ErrNoClosedForm
	}
	b, err := s.split(ctx, shifted{n.B, at.by})
	if err != nil {
		return nil, err
	}
	// Lowest terms may cancel a divisor, so it is shown to be nonzero while it is still in sight.
	if n.Op == program.Div {
		err = s.requireNonzero(ctx, shifted{n.B, at.by})
	}
	if n.Op == program.Pow {
		if _, natural := n.B.Natural(); !natural {
			err = s.requireNonzero(ctx, shifted{n.A, at.by})
		}
	}
	if err != nil {
		return nil, err
	}
	return combineForms(ctx, n, a, b)
}

func (s *splitter) requireNonzero(ctx context.Context, divisor shifted) error {
	inverse, err := s.solver.Evaluate(ctx, s.program.Inv(divisor.node))
	where, ok := inverse.Region, err == nil
	if !ok {
		where, ok = s.solver.Nonzero(ctx, divisor.node)
	}
	if !ok {
		return ErrNoClosedForm
	}
	s.meet(check.Region{From: program.Always, Exceptions: where.Exceptions}, 0)
	s.proved = max(s.proved, where.From-divisor.by)
	return nil
}

func combineForms(ctx context.Context, n *program.Node, a, b *form.Form) (*form.Form, error) {
	const highestPower = 100
	exp, whole := n.B.Value.Int64()
	switch {
	case n.Op == program.Given && b.IsZero():
		return a, nil
	case n.Op == program.Add:
		return a.Add(b), nil
	case n.Op == program.Sub:
		return a.Sub(b), nil
	case n.Op == program.Mul:
		return a.Mul(b), nil
	case n.Op == program.Div:
		return timesPower(ctx, a, b, -1)
	case n.Op == program.Pow && n.B.Op == program.Const && whole && max(exp, -exp) <= highestPower:
		return timesPower(ctx, form.Const(form.Int(1)), a, exp)
	}
	return nil, ErrNoClosedForm
}

// timesPower returns a b^exp. That no divisor is zero has been proved already.
func timesPower(ctx context.Context, a, b *form.Form, exp int64) (_ *form.Form, err error) {
	if exp < 0 {
		exp = -exp
		b, err = b.Reciprocal(ctx)
		if err != nil {
			return nil, err
		}
	}
	for range exp {
		a = a.Mul(b)
	}
	return a, nil
}

// part returns an unknown that stands for a linear sequence.
func (s *splitter) part(ctx context.Context, at shifted) (*form.Form, error) {
	l, err := s.solver.Linear(ctx, at.node, s.firstOf(at.node))
	if err != nil {
		return nil, err
	}
	s.meet(l.Region, at.by)
	p := Part{Linear: linearText(l), From: l.From}
	// Sequences with the same recurrence and the same first terms are equal, and share an unknown.
	i := slices.IndexFunc(s.parts, func(q Part) bool {
		return q.From == p.From && slices.Equal(q.Coefs, p.Coefs) && slices.Equal(q.Starts, p.Starts)
	})
	if i < 0 {
		p.Name, p.Definition = s.freeName(), s.program.Text(at.node)
		i, s.parts = len(s.parts), append(s.parts, p)
	}
	term := fmt.Sprintf("%s[%s%+d]", s.parts[i].Name, s.system.Index(), at.by)
	return form.Const(form.Of(poly.Var(strings.Replace(term, "+0]", "]", 1)).Frac())), nil
}

// freeName returns the first of u, v, w, y, z, u2, v2, ... that is not in use.
func (s *splitter) freeName() string {
	const letters = "uvwyz"
	for i := 0; ; i++ {
		name := string(letters[i%len(letters)])
		if i >= len(letters) {
			name += fmt.Sprint(1 + i/len(letters))
		}
		taken := name == s.system.Index() || s.program.Domain().Has(name)
		if !taken && !slices.ContainsFunc(s.parts, func(p Part) bool { return p.Name == name }) {
			return name
		}
	}
}

func linearText(l check.Linear) Linear {
	texts := func(list []form.Scalar) (out []string) {
		for _, c := range list {
			out = append(out, formula.Scalar(c))
		}
		return out
	}
	return Linear{texts(l.Coefs), texts(l.Starts)}
}
