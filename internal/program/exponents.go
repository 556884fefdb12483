package program

// Multiplicative recurrences. If each rule is a product of powers of earlier terms and
// of numbers, as in f[g] = 11^g f[g-1] f[g-2], then each term is a product of powers of
// those numbers and of the starting values. The exponent of each obeys the logarithm of
// the rule, which is linear.

import (
	"fmt"
	"math/big"
	"slices"
)

// Factor is a number that is not zero, to a power that is an integer.
type Factor struct {
	Base     *big.Rat
	Exponent *Node
}

// Factors returns s as a product of powers, or nil if it is none by the shape of its rules.
func (p *Program) Factors(s *Sequence) []Factor {
	const mostBases = 32
	root := p.Ref(s, 0)
	var bases []*Node
	seen := map[*Node]bool{}
	var isMonomial func(n *Node) bool
	isMonomial = func(n *Node) bool {
		if seen[n] {
			return true
		}
		seen[n] = true
		//exhaustive:ignore // the rest is dealt with below
		switch n.Op {
		case Const:
			bases = append(bases, n)
			return n.Value.IsRat() && !n.is(0)
		case Ref:
			return n.Seq.Stands == nil && isMonomial(n.Seq.Rule) &&
				!slices.ContainsFunc(n.Seq.Starts, func(start *Node) bool { return !isMonomial(start) })
		case Pow:
			return p.isWhole(n.B) && isMonomial(n.A)
		}
		return (n.Op == Mul || n.Op == Div) && isMonomial(n.A) && isMonomial(n.B)
	}
	if !isMonomial(root) || len(bases) > mostBases {
		return nil
	}
	var factors []Factor
	for _, base := range bases {
		value, _ := base.Value.Rat()
		count := exponents{p, base, map[*Node]*Node{}, map[*Sequence]*Sequence{}}
		factors = append(factors, Factor{value, count.of(root)})
		p.finish()
	}
	return factors
}

// exponents counts how often one base occurs in monomials.
type exponents struct {
	*Program
	base      *Node
	done      map[*Node]*Node
	sequences map[*Sequence]*Sequence
}

func (e exponents) of(n *Node) *Node {
	if e.done[n] == nil {
		e.done[n] = e.count(n)
	}
	return e.done[n]
}

func (e exponents) count(n *Node) *Node {
	switch {
	case n == e.base:
		return e.Int(1)
	case n.Op == Const:
		return e.Int(0)
	case n.Op == Ref:
		return e.Ref(e.sequence(n.Seq), n.N)
	case n.Op == Pow:
		return e.Apply(Mul, e.of(n.A), n.B)
	case n.Op == Div:
		return e.Apply(Sub, e.of(n.A), e.of(n.B))
	}
	return e.Apply(Add, e.of(n.A), e.of(n.B))
}

func (e exponents) sequence(s *Sequence) *Sequence {
	if e.sequences[s] == nil {
		t := &Sequence{Name: fmt.Sprintf("the exponent of %v in %s", e.base.Value, s.Name), First: s.First}
		e.sequences[s] = t
		e.pending = append(e.pending, func() { t.Rule, t.Starts = e.of(s.Rule), mapAll(s.Starts, e.of) })
	}
	return e.sequences[s]
}
