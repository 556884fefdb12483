package compile

// A divide-and-conquer recurrence reads its own sequence at a fraction of the index.
// It can be iterated, but the solver knows only fixed steps. At the powers of the
// divisor it has those, so that rule is shown to whoever asks for a formula.

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/exact/exact/internal/lang/syntax"
)

// Unsolvable says why a rule of the model has no closed form and how to rewrite it,
// if that is plain from its shape. Otherwise it returns nil.
func (m *Model) Unsolvable() error { return m.unsolvable }

// divisor returns b if an index is n/b, or that rounded up or down.
func (s *scope) divisor(index syntax.Expr) (int, bool) {
	if c, ok := index.(*syntax.Call); ok && (c.Func == "floor" || c.Func == "ceil") {
		index = c.Args[0]
	}
	quotient, ok := index.(*syntax.Product)
	if !ok || len(quotient.Factors) != 2 || !quotient.Factors[1].Inverse {
		return 0, false
	}
	above, _ := s.linear(quotient.Factors[0].X)
	below, ok := s.linear(quotient.Factors[1].X)
	return below.offset, ok && above == linear{slope: 1} && !below.relative() && below.offset > 1
}

// noteHalving looks for a divide-and-conquer rule. It refuses one such as T(n/2),
// which gives no value at an odd n.
func (u *unit) noteHalving(d *draft) error {
	s := u.scope
	rules := slices.DeleteFunc(append(slices.Clone(d.parts), d.rule), func(r *givenRule) bool { return r == nil })
	slices.SortStableFunc(rules, func(a, b *givenRule) int { // that for a[2n] before that for a[2n+1]
		return modulo(a.at.offset, a.at.slope) - modulo(b.at.offset, b.at.slope)
	})
	for _, r := range rules {
		for _, name := range syntax.Names(r.Right) {
			if name.Text != d.name || name.Index == nil {
				continue
			}
			base, halves := s.divisor(name.Index)
			if at, ok := s.linear(name.Index); ok && at.slope == 1 && r.at.slope > 1 {
				base, halves = r.at.slope, true
			}
			if !halves {
				continue
			}
			refusal := r.Left.Errorf("this is a divide-and-conquer recurrence, "+
				"and only a rule that steps back by fixed amounts is solved%s", s.atPowers(d, r, base))
			_, unrounded := name.Index.(*syntax.Product)
			incomplete := r.at.slope > len(d.parts) && r.at.slope > 1
			if unrounded || incomplete || len(d.starts) == 0 {
				return refusal
			}
			u.unsolvable = cmp.Or(u.unsolvable, refusal)
		}
	}
	return nil
}

// atPowers returns advice on the rule for t[n] = T[b^n], if there is one.
func (s *scope) atPowers(d *draft, r *givenRule, base int) string {
	n := term(r.Left.Pos, s.index, nil)
	power := &syntax.Power{Pos: n.Pos, Base: number(n.Pos, base), Exponent: n}
	closed := r.at.offset == 0
	var rewrite func(e syntax.Expr) syntax.Expr
	rewrite = func(e syntax.Expr) syntax.Expr {
		name, ok := e.(*syntax.Name)
		switch {
		case !ok:
			return syntax.Map(e, rewrite)
		case name.Text == s.index:
			return power
		case name.Text != d.name:
			closed = closed && findRange(s.params, name.Text) >= 0
			return name
		}
		if b, halves := s.divisor(name.Index); halves && b == base {
			return term(n.Pos, d.name, offset(n, -1))
		}
		at, isLinear := s.linear(name.Index)
		closed = closed && isLinear && at == linear{slope: 1} && r.at.slope == base
		return term(n.Pos, d.name, n)
	}
	left := term(n.Pos, d.name, offset(n, min(r.at.slope-1, 1)))
	text := syntax.Text(left) + " = " + syntax.Text(rewrite(r.Right))
	if !closed {
		return ""
	}
	for k, g := 0, 1; d.starts[g].Left != nil; k, g = k+1, g*base {
		text += fmt.Sprintf("; %s[%d] = %s", d.name, k, syntax.Text(d.starts[g].Right))
	}
	return fmt.Sprintf("; with %s[%s] for the value at %s, write %q", d.name, s.index, syntax.Text(power), text)
}
