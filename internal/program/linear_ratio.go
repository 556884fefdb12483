package program

import "github.com/exact/exact/poly"

// hypergeometric returns n as a new member of the state, if it is a hypergeometric term
// that is not linear in the others: c^g, or a product, quotient or power of sequences.
func (l *linearSystem) hypergeometric(n shifted) *combination {
	varies := func(operand *Node) bool {
		if operand.Fixed {
			return false
		}
		c := l.parse(shifted{operand, n.by})
		return c == nil || !c.isRational
	}
	isLinear := n.Op == Mul && (!varies(n.A) || !varies(n.B)) ||
		n.Op == Div && !varies(n.B) ||
		n.Op == Pow && n.B.Fixed && !varies(n.A)
	if isLinear {
		return nil
	}
	budget := 1 << 10
	ratio, ok := l.ratio(n, &budget)
	if !ok {
		return nil
	}
	before := l.state(n, 1)
	l.rules[n] = linearRule{weights: map[earlier]poly.Frac{*before.term: ratio}}
	return scaled(ratio, before)
}

// ratio returns n over its value a generation earlier. A factor of it that vanishes
// would break the chain of ratios, so each is recorded as a divisor.
func (l *linearSystem) ratio(n shifted, budget *int) (ratio poly.Frac, ok bool) {
	*budget--
	switch {
	case *budget < 0:
		return ratio, false
	case n.Fixed:
		return poly.Int(1), true
	case n.Op == Ref:
		return l.ratioOfTerm(n.Seq, n.by+n.N, budget)
	case n.Op == Pow && n.A.Op == Const && n.A.Value.IsRat() && !n.A.is(0):
		exponent, isLine := l.p.line(n.B)
		base := n.A.Value
		if !isLine {
			exponent, isLine = l.p.line(l.p.Apply(Neg, n.B, nil))
			base = l.inverse(base)
		}
		return base.Pow(exponent.slope), isLine
	case n.Op == Index || n.Op == Add || n.Op == Sub:
		c := l.parse(n)
		if c == nil || !c.isRational || c.rational.IsZero() {
			return ratio, false
		}
		before, _ := c.rational.Subst(generationName, generationPlus(-1))
		l.inverse(c.rational)
		return c.rational.Mul(l.inverse(before)), true
	case n.Op != Neg && n.Op != Mul && n.Op != Div && n.Op != Pow:
		return ratio, false
	}
	a, ok := l.ratio(shifted{n.A, n.by}, budget)
	if !ok || n.Op == Neg {
		return a, ok
	}
	if n.Op == Pow {
		return l.power(a, n.B)
	}
	b, ok := l.ratio(shifted{n.B, n.by}, budget)
	if ok && n.Op == Div {
		b = l.inverse(b)
	}
	return a.Mul(b), ok
}

func (l *linearSystem) ratioOfTerm(s *Sequence, shift int, budget *int) (poly.Frac, bool) {
	if !l.recursive[s] {
		l.needs(s.RuleFrom(), shift-1)
		return l.ratio(shifted{s.Rule, shift}, budget)
	}
	// The rule must be a multiple of the term before, and read nothing else.
	for _, read := range Reads(s.Rule) {
		if read.Op != Ref || read.Seq != s || read.N != -1 {
			return poly.Frac{}, false
		}
	}
	alone := l.p.linearSystem(l.ctx, s, true)
	if alone == nil {
		return poly.Frac{}, false
	}
	l.needs(s.RuleFrom(), shift)
	own := alone.members[0]
	rule := alone.rules[own]
	factor := rule.weights[earlier{own, 1}]
	if len(alone.members) > 1 || !rule.forcing.IsZero() || factor.IsZero() {
		return factor, false
	}
	for _, divisor := range append(alone.divisors, factor) {
		moved, _ := divisor.Subst(generationName, generationPlus(shift))
		l.inverse(moved)
	}
	factor, _ = factor.Subst(generationName, generationPlus(shift))
	return factor, true
}
