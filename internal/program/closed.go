package program

import (
	"errors"
	"fmt"

	"github.com/exact/exact/internal/algebra/form"
)

// Closed carries out one operation on closed forms. What it needs of the
// parameters goes to the scope. A [*form.ZeroError] says that the result holds only
// after that generation.
func Closed(s *form.Scope, n *Node, a, b *form.Form) (f *form.Form, err error) {
	defer form.Catch(&err)
	f, err = operators[n.Op].closed(s, n, a, b)
	if zero, early := errors.AsType[*form.ZeroError](err); early && n.Presumes {
		return nil, &form.ZeroError{G: zero.G, Cause: ErrInapplicable}
	}
	return f, n.failure(err)
}

type closedRule func(s *form.Scope, n *Node, a, b *form.Form) (*form.Form, error)

// unary and binary make rules of the algebra's operations.
func unary(f func(*form.Scope, *form.Form) (*form.Form, error)) closedRule {
	return func(s *form.Scope, _ *Node, a, _ *form.Form) (*form.Form, error) { return f(s, a) }
}

func binary(f func(*form.Scope, *form.Form, *form.Form) (*form.Form, error)) closedRule {
	return func(s *form.Scope, _ *Node, a, b *form.Form) (*form.Form, error) { return f(s, a, b) }
}

// ofHalfTurns makes a rule that applies f to π times its operand.
func ofHalfTurns(f func(*form.Scope, *form.Form) (*form.Form, error)) closedRule {
	return func(s *form.Scope, _ *Node, a, _ *form.Form) (*form.Form, error) {
		return f(s, a.Mul(form.Const(form.Pi())))
	}
}

func closedConst(_ *form.Scope, n *Node, _, _ *form.Form) (*form.Form, error) {
	return form.Const(form.Of(n.Value)), nil
}

func closedPi(*form.Scope, *Node, *form.Form, *form.Form) (*form.Form, error) {
	return form.Const(form.Pi()), nil
}

func closedIndex(*form.Scope, *Node, *form.Form, *form.Form) (*form.Form, error) {
	return form.Index(), nil
}

func closedAdd(_ *form.Scope, _ *Node, a, b *form.Form) (*form.Form, error) { return a.Add(b), nil }
func closedSub(_ *form.Scope, _ *Node, a, b *form.Form) (*form.Form, error) { return a.Sub(b), nil }
func closedNeg(_ *form.Scope, _ *Node, a, _ *form.Form) (*form.Form, error) { return a.Neg(), nil }

func closedDiv(s *form.Scope, _ *Node, a, b *form.Form) (*form.Form, error) {
	inverse, err := s.Inv(b)
	if err != nil {
		return nil, err
	}
	return s.Mul(a, inverse)
}

func closedEqual(s *form.Scope, _ *Node, a, b *form.Form) (*form.Form, error) {
	difference := a.Sub(b)
	if c, isConstant := difference.Constant(); difference.IsZero() || isConstant && c.Vanishes() {
		return form.Const(form.Int(1)), nil
	}
	if indicator, err := s.Vanishing(difference); indicator != nil || err != nil {
		return indicator, err
	}
	// Nothing is divided here, so a zero of the difference must not pass for a fault.
	err := s.Require(form.Nonzero, difference)
	undecided := fmt.Errorf("%w: cannot tell where %s is zero", form.ErrNotClosed, difference.Text(s.Index))
	if zero, early := errors.AsType[*form.ZeroError](err); early {
		return nil, &form.ZeroError{G: zero.G, Cause: undecided}
	}
	if IsUndefined(err) {
		return nil, undecided
	}
	return form.Const(form.Scalar{}), err
}

func closedGiven(_ *form.Scope, _ *Node, a, b *form.Form) (*form.Form, error) {
	if !b.IsZero() {
		return nil, ErrPole
	}
	return a, nil
}

func closedNever(_ *form.Scope, n *Node, _, _ *form.Form) (*form.Form, error) {
	if n.Series || n.A != nil && n.A.Series {
		return nil, fmt.Errorf("%w: a whole series is not a number", form.ErrNotClosed)
	}
	if n.Op == Term {
		return nil, fmt.Errorf("%w: the index of %s is not of the form k g + c", form.ErrNotClosed, n.Seq.Name)
	}
	return nil, fmt.Errorf("%w: the term or the lower bound of a %v varies with the generation",
		form.ErrNotClosed, n.Op)
}
