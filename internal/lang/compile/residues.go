package compile

// Rules whose indexes advance by more than one: a[2n] and a[2n+1] with a rule each,
// and divide and conquer.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exact/exact/internal/lang/syntax"
)

// maxPeriod bounds the k of rules for a[kn], a[kn+1], ...
const maxPeriod = 12

func modulo(n, k int) int { return (n%k + k) % k }

// period returns k and r if the rule gives the generations that are r modulo k.
func (r *givenRule) period() (k, residue int) {
	if r.parity == syntax.Either {
		return r.at.slope, modulo(r.at.offset, r.at.slope)
	}
	k = 2 * r.at.slope
	return k, modulo(r.at.slope*int(r.parity-syntax.Even)+r.at.offset, k)
}

// mergeParts makes one rule of those for each residue, as the sum of each times the
// indicator of its residue.
func (s *scope) mergeParts(d *draft) error {
	if len(d.parts) == 0 {
		return nil
	}
	first := d.parts[0]
	if d.rule != nil {
		return first.Left.Errorf("%s already has a rule, on line %d", d.name, d.rule.Left.Line())
	}
	k, _ := first.period()
	byResidue := make([]syntax.Operand, k)
	g := term(first.Left.Pos, s.index, nil)
	merged := &givenRule{Equation: syntax.Equation{Left: term(g.Pos, d.name, g)}, at: linear{slope: 1}}
	for _, part := range d.parts {
		period, residue := part.period()
		if period != k || byResidue[residue].X != nil {
			return part.Left.Errorf("this rule overlaps another for %s; give one for each residue modulo %d", d.name, k)
		}
		if syntax.Any(part.Right, s.mayBeUndefined) {
			return s.interleavedRefusal(d)
		}
		byResidue[residue].X = times(indicator(g, k, residue), s.atEachGeneration(part))
		if from := part.from; from != nil && (merged.from == nil || *from-k+1 > *merged.from) {
			merged.from = new(*from - k + 1) // no earlier generation is left to this part
			if part.parity != syntax.Either {
				*merged.from += modulo(residue-*from, k)
			}
		}
	}
	if missing := slices.IndexFunc(byResidue, func(t syntax.Operand) bool { return t.X == nil }); missing >= 0 {
		return first.Left.Errorf("%s needs a rule for %[1]s[%[2]s] as well", d.name, syntax.Text(offset(times(number(g.Pos, k), g), missing)))
	}
	if len(d.starts) == 0 && merged.from != nil {
		return first.Left.Errorf("rules for even and odd generations that have a range need a starting value")
	}
	merged.Right = total(byResidue)
	d.rule, d.parts = merged, nil
	return nil
}

// indicator returns 1 if g is the residue modulo k, and otherwise 0.
func indicator(g syntax.Expr, k, residue int) syntax.Expr {
	place := g.Start()
	if k == 2 {
		sign := &syntax.Power{Pos: place, Base: number(place, -1), Exponent: g}
		return over(combine(number(place, 1), sign, residue == 1), number(place, 2))
	}
	quotient := func(n int) syntax.Expr { return floorOf(over(offset(g, -n), number(place, k))) }
	return combine(quotient(residue), quotient(residue+1), true)
}

// atEachGeneration rewrites the rule for a[kn + c] in terms of g = kn + c.
func (s *scope) atEachGeneration(r *givenRule) syntax.Expr {
	g := term(r.Left.Pos, s.index, nil)
	n := offset(g, -r.at.offset)
	if r.at.slope > 1 {
		n = floorOf(over(n, number(g.Pos, r.at.slope))) // whole at the other generations too
	}
	return s.reindex(r.Right, n, func(name *syntax.Name, at linear) syntax.Expr {
		if at.slope != r.at.slope {
			return nil
		}
		return term(name.Pos, name.Text, offset(g, at.offset-r.at.offset))
	})
}

// reindex replaces terms by what replace gives, unless that is nil, and the
// generation everywhere else by index.
func (s *scope) reindex(e, index syntax.Expr, replace func(*syntax.Name, linear) syntax.Expr) syntax.Expr {
	switch e := e.(type) {
	case *syntax.Name:
		if at, ok := s.linear(e.Index); ok && e.Index != nil {
			if replaced := replace(e, at); replaced != nil {
				return replaced
			}
		}
		return s.substitute(e, index)
	case *syntax.Iterated:
		return s.substitute(e, index)
	case *syntax.Call:
		if e.IsMeasure() {
			return s.substitute(e, index)
		}
	}
	return syntax.Map(e, func(part syntax.Expr) syntax.Expr { return s.reindex(part, index, replace) })
}

// mayBeUndefined reports whether an operation could fail at a generation that its
// rule is not for, where the merged rule still computes it.
func (s *scope) mayBeUndefined(e syntax.Expr) bool {
	varies := func(e syntax.Expr) bool {
		return slices.ContainsFunc(syntax.Names(e), func(n *syntax.Name) bool { return findRange(s.params, n.Text) < 0 })
	}
	switch e := e.(type) {
	case *syntax.Product:
		return slices.ContainsFunc(e.Factors, func(f syntax.Operand) bool { return f.Inverse && varies(f.X) })
	case *syntax.Power:
		exponent, isConstant := constant(e.Exponent)
		return varies(e.Base) && !(isConstant && exponent.IsInt() && exponent.Sign() >= 0)
	case *syntax.Call:
		return slices.Contains([]string{"ln", "sqrt", "factorial", "mod"}, e.Func) && varies(e)
	}
	return false
}

// interleavedRefusal shows the rules for a[2n] and a[2n+1] as those of two sequences.
func (s *scope) interleavedRefusal(d *draft) error {
	first := d.parts[0]
	k, _ := first.period()
	n := term(first.Left.Pos, s.index, nil)
	strand := func(at linear) syntax.Expr { // a[kn + c] is a_r[n + q], where c = kq + r
		r := modulo(at.offset, k)
		index := number(n.Pos, (at.offset-r)/k)
		if at.relative() {
			index = offset(n, (at.offset-r)/k)
		}
		return term(n.Pos, fmt.Sprint(d.name, "_", r), index)
	}
	var lines []string
	write := func(eq syntax.Equation, at linear, index syntax.Expr) {
		right := s.reindex(s.substitute(eq.Right, index), n, func(name *syntax.Name, at linear) syntax.Expr {
			if name.Text != d.name || at.slope%k != 0 {
				return nil
			}
			return strand(at)
		})
		lines = append(lines, syntax.Text(strand(at))+" = "+syntax.Text(right))
	}
	for _, g := range d.generations() {
		write(d.starts[g], linear{offset: g}, number(n.Pos, g))
	}
	for _, part := range d.parts {
		if part.parity == syntax.Either {
			write(part.Equation, part.at, n)
		} else {
			residue := int(part.parity - syntax.Even)
			write(part.Equation, linear{k, part.at.slope*residue + part.at.offset}, offset(times(number(n.Pos, 2), n), residue))
		}
	}
	return first.Left.Errorf("separate rules for even and odd generations are read only if they divide by nothing that varies; "+
		"make a sequence of each residue: %q", strings.Join(lines, "; "))
}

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

// refuseHalving refuses a rule that reads its own sequence at a fraction of the
// index, and shows the rule that holds at the powers of the divisor.
func (u *unit) refuseHalving(d *draft) error {
	s := u.scope
	rules := slices.DeleteFunc(append(slices.Clone(d.parts), d.rule), func(r *givenRule) bool { return r == nil })
	slices.SortStableFunc(rules, func(a, b *givenRule) int { return modulo(a.at.offset, a.at.slope) - modulo(b.at.offset, b.at.slope) })
	for _, r := range rules {
		for _, name := range syntax.Names(r.Right) {
			if name.Text != d.name || name.Index == nil {
				continue
			}
			base, halves := s.divisor(name.Index)
			if at, ok := s.linear(name.Index); ok && at.slope == 1 && r.at.slope > 1 {
				base, halves = r.at.slope, true
			}
			if halves {
				return r.Left.Errorf("this is a divide-and-conquer recurrence, and a rule can only step back by fixed amounts%s",
					s.atPowers(d, r, base))
			}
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
		at, _ := s.linear(name.Index)
		closed = closed && at == linear{slope: 1}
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
