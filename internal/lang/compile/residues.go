package compile

// A sequence may have a rule for each residue of its index, as a[2n] and a[2n+1] do.

import (
	"slices"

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
		byResidue[residue].X = s.only(indicator(g, k, residue), s.atEachGeneration(part))
		if from := part.from; from != nil && (merged.from == nil || *from-k+1 > *merged.from) {
			merged.from = new(*from - k + 1) // no earlier generation is left to this part
			if part.parity != syntax.Either {
				*merged.from += modulo(residue-*from, k)
			}
		}
	}
	if missing := slices.IndexFunc(byResidue, func(t syntax.Operand) bool { return t.X == nil }); missing >= 0 {
		index := offset(times(number(g.Pos, k), g), missing)
		return first.Left.Errorf("%s needs a rule for %[1]s[%[2]s] as well", d.name, syntax.Text(index))
	}
	if len(d.starts) == 0 && merged.from != nil {
		return first.Left.Errorf("rules for even and odd generations that have a range need a starting value")
	}
	merged.Right = total(byResidue)
	d.rule, d.parts = merged, nil
	return nil
}

// only returns e where an indicator is 1, and 0 where it is 0. The product of the two
// is what the solver understands, but it computes e everywhere. A sum of no terms or
// one does not.
func (s *scope) only(indicator, e syntax.Expr) syntax.Expr {
	if !syntax.Any(e, s.mayBeUndefined) {
		return times(indicator, e)
	}
	place := e.Start()
	unused := term(place, "_", nil)
	return &syntax.Iterated{Pos: place, Func: "sum", Variable: unused, From: number(place, 1), To: indicator, Term: e}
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
// rule is not for.
func (s *scope) mayBeUndefined(e syntax.Expr) bool {
	isNoParam := func(n *syntax.Name) bool { return findRange(s.params, n.Text) < 0 }
	varies := func(e syntax.Expr) bool { return slices.ContainsFunc(syntax.Names(e), isNoParam) }
	switch e := e.(type) {
	case *syntax.Name:
		_, isLinear := s.linear(e.Index)
		return e.Index != nil && !isLinear
	case *syntax.Product:
		return slices.ContainsFunc(e.Factors, func(f syntax.Operand) bool { return f.Inverse && varies(f.X) })
	case *syntax.Power:
		exponent, isConstant := constant(e.Exponent)
		isNatural := isConstant && exponent.IsInt() && exponent.Sign() >= 0
		return varies(e.Base) && !isNatural
	case *syntax.Call:
		return slices.Contains([]string{"ln", "sqrt", "factorial", "mod"}, e.Func) && varies(e)
	}
	return false
}
