package compile

import (
	"maps"

	"github.com/exact/exact/internal/lang/syntax"
	"github.com/exact/exact/recurrence"
)

var ofOne = map[string]func(*recurrence.Expr) *recurrence.Expr{
	"sqrt":      (*recurrence.Expr).Sqrt,
	"ln":        (*recurrence.Expr).Ln,
	"exp":       (*recurrence.Expr).Exp,
	"cos":       (*recurrence.Expr).Cos,
	"sin":       (*recurrence.Expr).Sin,
	"abs":       (*recurrence.Expr).Abs,
	"floor":     (*recurrence.Expr).Floor,
	"ceil":      (*recurrence.Expr).Ceil,
	"factorial": (*recurrence.Expr).Factorial,
}

// ofTwo are applied from the left to any more arguments that the parser allows.
var ofTwo = map[string]func(a, b *recurrence.Expr) *recurrence.Expr{
	"binomial": (*recurrence.Expr).Binomial,
	"mod":      (*recurrence.Expr).Mod,
	"min":      (*recurrence.Expr).Min,
	"max":      (*recurrence.Expr).Max,
}

func (s *scope) call(c *syntax.Call) (*recurrence.Expr, error) {
	switch {
	case c.IsMeasure():
		return s.measure(c)
	case c.Func == "pi":
		return recurrence.Pi(), nil
	}
	args, err := s.compileAll(c.Args...)
	switch {
	case err != nil:
		return nil, err
	case c.Func == "coeff":
		return s.coefficient(c, args[0], args[1])
	case len(args) == 1:
		return ofOne[c.Func](args[0]), nil
	}
	value := args[0]
	for _, next := range args[1:] {
		value = ofTwo[c.Func](value, next)
	}
	return value, nil
}

func (s *scope) coefficient(c *syntax.Call, series, order *recurrence.Expr) (*recurrence.Expr, error) {
	if k, ok := s.order(c.Args[1]); ok {
		return series.Coeff(k), nil
	}
	if len(syntax.Names(c.Args[1])) == 0 {
		return nil, c.Args[1].Start().Errorf("the order of a coefficient must be an integer from 0 to %d", maxInteger)
	}
	return series.CoeffAt(order), nil
}

func (s *scope) iterated(e *syntax.Iterated) (*recurrence.Expr, error) {
	ends, err := s.compileAll(e.From, e.To)
	if err != nil {
		return nil, err
	}
	k, within := recurrence.Var(e.Variable.Text), *s
	within.bound = map[string]*recurrence.Expr{}
	maps.Copy(within.bound, s.bound)
	within.bound[e.Variable.Text] = k
	term, err := within.compile(e.Term)
	switch {
	case err != nil:
		return nil, err
	case e.Func == "prod":
		return term.Prod(k, ends[0], ends[1]), nil
	}
	return term.Sum(k, ends[0], ends[1]), nil
}
