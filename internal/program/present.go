package program

// Writing derived rules for a reader. A rule that was built by elimination is a long
// chain of small steps, and is best shown as one fraction in lowest terms. Where that
// would be longer than the steps, they are shown, and a long part that several share is
// written once, under a name.

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formula"
	"github.com/exact/exact/poly"
)

// Abbreviation is a name for a part of some rules.
type Abbreviation struct{ Name, Text string }

// Present returns the text of each root, and the abbreviations in them, each after those it uses.
func (p *Program) Present(ctx context.Context, roots []*Node) ([]string, []Abbreviation) {
	const shortEnough = 200 // characters
	s := simplifier{p, ctx, map[*Node]*form.Scalar{}}
	texts, left := make([]string, len(roots)), make([]*Node, len(roots))
	for i, root := range roots {
		if root == nil {
			continue
		}
		if value := s.fraction(root); value != nil {
			texts[i] = formula.Scalar(*value)
		}
		if texts[i] == "" || len(texts[i]) > max(shortEnough, len(p.Text(root))) {
			left[i] = root
		}
	}
	short, abbreviations := p.abbreviate(left)
	for i, n := range short {
		if n != nil {
			texts[i] = p.Text(n)
		}
	}
	return texts, abbreviations
}

// abbreviate replaces the long parts that occur more than once by new sequences.
func (p *Program) abbreviate(roots []*Node) (short []*Node, abbreviations []Abbreviation) {
	const longPart = 40 // characters
	uses := map[*Node]int{}
	Walk(func(n *Node) { uses[n.A]++; uses[n.B]++ }, roots...)
	replaced := map[*Node]*Node{}
	Walk(func(n *Node) {
		replaced[n] = n
		if n.A == nil || n.Body != nil || n.loose != nil {
			return
		}
		replaced[n] = p.intern(Node{Op: n.Op, A: replaced[n.A], B: replaced[n.B], Seq: n.Seq, N: n.N})
		if uses[n] < 2 {
			return
		}
		if text := p.Text(replaced[n]); len(text) > longPart {
			name := fmt.Sprintf("t%d", len(abbreviations)+1)
			for p.def(name) != nil || p.Domain().Has(name) {
				name = "t" + name
			}
			replaced[n] = p.Ref(&Sequence{Name: name}, 0)
			abbreviations = append(abbreviations, Abbreviation{name, text})
		}
	}, roots...)
	return mapAll(roots, func(root *Node) *Node { return replaced[root] }), abbreviations
}

// A simplifier takes the terms of sequences, and whatever is not arithmetic, as unknowns.
type simplifier struct {
	p    *Program
	ctx  context.Context
	done map[*Node]*form.Scalar
}

// fraction returns n in lowest terms, or nil if that is long.
func (s simplifier) fraction(n *Node) *form.Scalar {
	value, ok := s.done[n]
	if !ok {
		value = s.compute(n)
		s.done[n] = value
	}
	return value
}

func (s simplifier) compute(n *Node) *form.Scalar {
	const mostTerms, longestUnknown, highestPower = 60, 60, 16
	if n.Op == Given {
		return s.fraction(n.A)
	}
	isArithmetic := slices.Contains([]Op{Const, Add, Sub, Mul, Div, Neg}, n.Op)
	if n.Op == Pow {
		e, isInteger := n.B.integer()
		isArithmetic = isInteger && -highestPower <= e && e <= highestPower
	}
	if !isArithmetic {
		text := (&writer{s.p.Index(), s.p.Variable(), longestUnknown}).operand(s.p.Expr(n), atomic)
		if len(text) > longestUnknown || strings.Contains(text, "...") {
			return nil
		}
		return new(form.Of(poly.Var(text).Frac()))
	}
	var operands [2]form.Scalar
	for i, operand := range []*Node{n.A, n.B}[:n.Op.Arity()] {
		value := s.fraction(operand)
		if value == nil {
			return nil
		}
		operands[i] = *value
	}
	value, err := NewExact(s.p, comparedDigits).Apply(s.ctx, n, 0, operands[0], operands[1])
	if f, _ := value.Frac(); err != nil || f.Num().Len()+f.Den().Len() > mostTerms {
		return nil
	}
	return &value
}
