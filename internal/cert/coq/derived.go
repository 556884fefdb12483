package coq

// The step from a graph to its recurrences is outside the file. So they may come in their
// simplest shape: a sequence of numbers for each coefficient, whose rule is one fraction
// in lowest terms. For the gasket's conductance, that is 3/5 of the one before.

import (
	"fmt"
	"slices"

	"github.com/exact/exact/internal/cert"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
)

// isDerived reports whether a sequence of the model is one of a graph, or a series made from such series.
func (s *source) isDerived(name string) bool {
	if _, lowered := s.coefficient[name]; lowered || s.Reduction() == nil {
		return false
	}
	ofGraph := func(seq *cert.Sequence) bool {
		_, isEntry := s.Reduction().Member(seq.Name)
		_, isQuantity := s.Reduction().Asked(seq.Name)
		return isEntry || isQuantity
	}
	seq := s.Sequence(name)
	return ofGraph(seq) || seq.Series && slices.ContainsFunc(s.Closure([]string{name}), func(read *cert.Sequence) bool {
		return read.Series && ofGraph(read)
	})
}

func (s *source) hasDerivedSeries(e *program.Expr) bool {
	isDerivedSeries := func(name string) bool { return s.isDerived(name) && s.Sequence(name).Series }
	return slices.ContainsFunc(cert.Reads(e), isDerivedSeries)
}

// derivedName returns the name of the sequence of the coefficients k of a derived one. No
// sequence of a model has such a name.
func (s *source) derivedName(whole string, k int) string {
	name := whole + " "
	if s.Sequence(whole).Series {
		name += fmt.Sprint(k)
	}
	s.coefficient[name] = origin{program.Current(whole), k}
	return name
}

// derivedTerm returns a term of a derived sequence of numbers.
func (s *source) derivedTerm(e *program.Expr) *program.Expr {
	op, index, _ := e.Operands()
	_, name, n := e.Contents()
	if s.Sequence(name).Series {
		fail("there is no Coq proof about the whole of a graph's polynomials")
	}
	if op == program.Term {
		return program.Current(s.derivedName(name, 0)).Compose(s.lower(index))
	}
	return program.Leaf(op, s.derivedName(name, 0), n)
}

// derive fills in a derived sequence.
func (s *source) derive(seq *sequence, of origin) {
	n := must(s.expanded.Coefficient(must(s.expanded.Compile(of.written)), of.k))
	for n.Op == program.Given {
		n = n.A
	}
	seq.origin = of
	if n.Op != program.Ref {
		seq.rule = s.fraction(n)
		return
	}
	seq.first, seq.note, seq.rule = n.Seq.First, n.Seq.Description, s.fraction(n.Seq.Rule)
	for _, start := range n.Seq.Starts {
		seq.starts = append(seq.starts, s.fraction(start))
	}
}

// collapse returns the coefficient of x^k in e, through those of the sequences.
func (s *source) collapse(e *program.Expr, k int) *program.Expr {
	return s.fraction(must(s.expanded.Coefficient(must(s.expanded.Compile(e)), k)))
}

// fraction returns a node as one fraction in its terms, the parameters and any other operations.
func (s *source) fraction(root *program.Node) *program.Expr {
	const mostBits = 1 << 16
	leaves, values := map[string]*program.Expr{}, map[*program.Node]poly.Frac{}
	byText := map[string]string{}
	leaf := func(e *program.Expr) poly.Frac {
		if byText[e.String()] == "" {
			name := fmt.Sprintf("~%04d", len(leaves)) // sorts after the parameters
			leaves[name], byText[e.String()] = e, name
		}
		return poly.Var(byText[e.String()]).Frac()
	}
	write := func(f poly.Frac) *program.Expr {
		return factored(f, func(name string) *program.Expr {
			if leaves[name] == nil {
				return program.Parameter(name)
			}
			return leaves[name]
		})
	}
	var value func(n *program.Node) poly.Frac
	compute := func(n *program.Node) poly.Frac {
		exponent, isSmall := int64(0), false
		if n.Op == program.Pow && n.B.Op == program.Const {
			exponent, isSmall = n.B.Value.Int64()
		}
		switch {
		case n.Op == program.Const:
			return n.Value
		case n.Op == program.Given:
			return value(n.A)
		case n.Op == program.Add:
			return value(n.A).Add(value(n.B))
		case n.Op == program.Sub:
			return value(n.A).Sub(value(n.B))
		case n.Op == program.Neg:
			return value(n.A).Neg()
		case n.Op == program.Mul:
			return value(n.A).Mul(value(n.B))
		case n.Op == program.Div:
			return must(value(n.A).Quo(value(n.B)))
		case isSmall && 0 <= exponent && exponent <= 64:
			return value(n.A).Pow(int(exponent))
		case n.Op == program.Index:
			return leaf(program.Generation())
		case n.Op == program.Ref || n.Op == program.At:
			return leaf(s.termOf(n))
		case n.Op.Arity() == 2 && n.Body == nil && n.Op != program.Computed:
			return leaf(program.Apply(n.Op, write(value(n.A)), write(value(n.B))))
		case n.Op.Arity() == 1 && n.Seq == nil && !n.A.Series:
			return leaf(program.Apply(n.Op, write(value(n.A)), nil))
		}
		fail("there is no Coq proof for %v in the recurrences of a graph", n.Op)
		return poly.Frac{}
	}
	value = func(n *program.Node) poly.Frac {
		if _, known := values[n]; !known {
			values[n] = compute(n)
		}
		if values[n].Bits() > mostBits {
			fail("the recurrences of its graph are too long to write out")
		}
		return values[n]
	}
	return tidy(write(value(root)))
}

// termOf returns the lowered expression for a term of a sequence of numbers.
func (s *source) termOf(n *program.Node) *program.Expr {
	whole, k := s.expanded.Source(n.Seq)
	if whole.Stands != nil {
		return s.lower(s.Restate(s.expanded.Expr(n)))
	}
	switch term := program.Leaf(n.Op, whole.Name, n.N); {
	case s.isDerived(whole.Name):
		return program.Leaf(n.Op, s.derivedName(whole.Name, k), n.N)
	case whole.Series:
		return term.Coeff(k)
	default:
		return term
	}
}

// factored returns f as a quotient of products.
func factored(f poly.Frac, variable func(name string) *program.Expr) *program.Expr {
	if f.IsRat() {
		return program.Number(f)
	}
	product := func(p poly.Poly) (e *program.Expr) {
		content, factors := factorsOf(p)
		if !content.IsOne() || factors == nil {
			e = program.Number(content)
		}
		for _, factor := range factors {
			e = cert.Times(e, cert.Power(cert.Polynomial(factor.Poly.Frac(), variable), factor.Exp))
		}
		return e
	}
	if f.Den().Frac().IsOne() {
		return product(f.Num())
	}
	return product(f.Num()).Div(product(f.Den()))
}
