package compile

import (
	"github.com/exact/exact/internal/lang/syntax"
	"github.com/exact/exact/recurrence"
)

// compile gives a syntax tree its meaning in the scope.
func (s *scope) compile(e syntax.Expr) (*recurrence.Expr, error) {
	switch e := e.(type) {
	case *syntax.Number:
		return recurrence.Const(e.Value), nil
	case *syntax.Name:
		return s.name(e)
	case *syntax.Call:
		return s.call(e)
	case *syntax.Neg:
		x, err := s.compile(e.X)
		if err != nil {
			return nil, err
		}
		return x.Neg(), nil
	case *syntax.Sum:
		return s.sum(e.Terms)
	case *syntax.Product:
		return s.product(e.Factors)
	case *syntax.Power:
		xs, err := s.compileAll(e.Base, e.Exponent)
		if err != nil {
			return nil, err
		}
		return xs[0].Pow(xs[1]), nil
	case *syntax.Iterated:
		return s.iterated(e)
	}
	return nil, e.Start().Errorf("this expression has no value")
}

func (s *scope) compileAll(es ...syntax.Expr) ([]*recurrence.Expr, error) {
	xs := make([]*recurrence.Expr, len(es))
	for i, e := range es {
		x, err := s.compile(e)
		if err != nil {
			return nil, err
		}
		xs[i] = x
	}
	return xs, nil
}

func (s *scope) name(n *syntax.Name) (*recurrence.Expr, error) {
	if x, _ := s.scalar(n.Text); x != nil {
		return x, nil // the parser gives a scalar no index
	}
	x, err := s.sequence(n.Text)
	if err != nil {
		return nil, n.Errorf("%w", err)
	}
	if x == nil {
		return nil, s.unknown(n)
	}
	if err := s.checkUsage(n, x); err != nil {
		return nil, err
	}
	return s.indexed(x, n)
}

// indexed returns x at the generation that the index of n gives.
func (s *scope) indexed(x *recurrence.Expr, n *syntax.Name) (*recurrence.Expr, error) {
	if n.Index == nil {
		return x, nil
	}
	if at, ok := s.linear(n.Index); !ok || at.slope != 0 && at.slope != 1 {
		return s.composed(x, n)
	}
	at, err := s.generation(n)
	if err != nil {
		return nil, err
	}
	if at.relative() {
		return x.Shift(at.offset), nil
	}
	return x.At(at.offset), nil
}

// composed returns x at an index such as 2g + 1, or the k of a sum.
func (s *scope) composed(x *recurrence.Expr, n *syntax.Name) (*recurrence.Expr, error) {
	index, err := s.compile(n.Index)
	if err != nil {
		return nil, err
	}
	if _, isNumber := constant(n.Index); isNumber {
		return nil, n.Index.Start().Errorf("a fixed index of %s must be an integer up to %d", n.Text, maxInteger)
	}
	if s.variable != "" && syntax.Mentions(n.Index, s.variable) {
		return nil, n.Index.Start().Errorf("the index of %s cannot involve the series variable", n.Text)
	}
	return x.Compose(index), nil
}

// checkUsage refuses a bracket after a name in LaTeX that could be misread.
func (s *scope) checkUsage(n *syntax.Name, x *recurrence.Expr) error {
	if s.system == nil || n.Usage == syntax.Free {
		return nil
	}
	switch series := s.system.IsSeries(x); {
	case n.Usage == syntax.Applied && !series:
		return n.Errorf(`%s is not a series, so it takes no argument; for a product write \cdot before the bracket`,
			n.Text)
	case n.Usage == syntax.BeforeBracket && series:
		return n.Errorf("ambiguous: the argument of the series %s can only be %s; "+
			`for a product write \cdot before the bracket`, n.Text, s.variable)
	}
	return nil
}

// sum returns the total of the terms, with every sign turned if the first is
// subtracted. It works by halves, so that a long sum makes a shallow tree.
func (s *scope) sum(terms []syntax.Operand) (*recurrence.Expr, error) {
	if len(terms) == 1 {
		return s.compile(terms[0].X)
	}
	half := (len(terms) + 1) / 2
	left, err := s.sum(terms[:half])
	if err != nil {
		return nil, err
	}
	right, err := s.sum(terms[half:])
	if err != nil {
		return nil, err
	}
	if terms[half].Inverse != terms[0].Inverse {
		return left.Sub(right), nil
	}
	return left.Add(right), nil
}

// product works from left to right: regrouping could divide by a zero factor.
func (s *scope) product(factors []syntax.Operand) (*recurrence.Expr, error) {
	var total *recurrence.Expr
	for _, f := range factors {
		switch x, err := s.compile(f.X); {
		case err != nil:
			return nil, err
		case total == nil:
			total = x
		case f.Inverse:
			total = total.Div(x)
		default:
			total = total.Mul(x)
		}
	}
	return total, nil
}
