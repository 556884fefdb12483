package program

// Operations on values that are held as formulas, and may be far too long to write.

import (
	"context"
	"fmt"
	"math/big"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
)

// comparedDigits is the length up to which a value is written out to compare it with zero.
const comparedDigits = 20_000

// Lazy carries out the operation n on values.
func (p *Program) Lazy(ctx context.Context, n *Node, a, b rational.Value) (rational.Value, error) {
	value, err := operators[n.Op].lazy(p, lazyStep{ctx: ctx, n: n, a: a, b: b})
	return value, n.failure(err)
}

type (
	lazyStep = step[rational.Value]
	lazyRule func(*Program, lazyStep) (rational.Value, error)
)

// lazyUnary and lazyBinary make rules of the operations of package rational.
func lazyUnary(f func(rational.Value) rational.Value) lazyRule {
	return func(_ *Program, s lazyStep) (rational.Value, error) { return f(s.a), nil }
}

func lazyBinary(f func(a, b rational.Value) rational.Value) lazyRule {
	return func(_ *Program, s lazyStep) (rational.Value, error) { return f(s.a, s.b), nil }
}

func lazyPi(*Program, lazyStep) (rational.Value, error) { return rational.Pi(), nil }

func lazyNever(_ *Program, s lazyStep) (rational.Value, error) {
	return s.a, fmt.Errorf("%w for a %v", form.ErrNotClosed, s.n.Op)
}

func (p *Program) isZero(ctx context.Context, v rational.Value) (bool, error) {
	return rational.Equal(ctx, v, rational.Value{}, min(comparedDigits, p.Limits.Digits))
}

// nonzero finds a zero divisor at once if it can. One that is too long to compare is
// left to the evaluation, unless it is a presumption, which must not pass for a fault.
func (p *Program) nonzero(s lazyStep, divisor rational.Value) error {
	isZero, err := p.isZero(s.ctx, divisor)
	switch {
	case isZero:
		return rational.ErrDivisionByZero
	case s.n.Presumes:
		return err
	}
	return nil
}

func lazyDiv(p *Program, s lazyStep) (rational.Value, error) {
	return s.a.Quo(s.b), p.nonzero(s, s.b)
}

func lazyPow(p *Program, s lazyStep) (rational.Value, error) {
	if !s.n.Presumes {
		return s.a.Pow(s.b), nil
	}
	sign, err := s.b.Sign(s.ctx)
	if err == nil && sign < 0 {
		err = p.nonzero(s, s.a)
	}
	return s.a.Pow(s.b), err
}

func lazyGiven(p *Program, s lazyStep) (rational.Value, error) {
	if s.n.OnlyDefines() {
		return s.a.Add(s.b), nil
	}
	isZero, err := p.isZero(s.ctx, s.b)
	if err == nil && !isZero {
		err = ErrPole
	}
	return s.a, err
}

func lazyRounding(p *Program, s lazyStep) (rational.Value, error) {
	if s.n.Op == Floor {
		return s.a.Floor(), nil
	}
	if s.n.Op == Ceil {
		return s.a.Neg().Floor().Neg(), nil
	}
	ratio := s.a.Quo(s.b)
	return s.b.Mul(ratio.Fraction()), p.nonzero(s, s.b)
}

func lazyByOrder(_ *Program, s lazyStep) (rational.Value, error) {
	sign, err := s.a.Sub(s.b).Sign(s.ctx)
	return byOrder(s.n.Op, sign, s.a, s.b, s.a.Neg(), rational.Value{}, rational.Of(big.NewRat(1, 1))), err
}

// lazyHalfTurns takes whole turns out exactly, and then looks for an exact value.
func lazyHalfTurns(p *Program, s lazyStep) (rational.Value, error) {
	two := rational.Of(big.NewRat(2, 1))
	s.a = two.Mul(s.a.Quo(two).Fraction())
	if value, err := lazyByExact(p, s); err == nil {
		return value, nil
	}
	if s.n.Op == CosPi {
		return rational.Pi().Mul(s.a).Cos(), nil
	}
	return rational.Pi().Mul(s.a).Sin(), nil
}

// lazyByExact writes the operands out, which is right for those that must be short.
func lazyByExact(p *Program, s lazyStep) (rational.Value, error) {
	var operands [2]form.Scalar
	for i, v := range []rational.Value{s.a, s.b} {
		x, err := v.Rat(s.ctx, exponentDigits)
		if err != nil {
			return v, err
		}
		operands[i] = form.Of(poly.FromRat(x))
	}
	value, err := NewExact(p, p.Limits.Digits).Apply(s.ctx, s.n, 0, operands[0], operands[1])
	return ScalarValue(value), err
}

// ScalarValue returns s, which may hold roots and constants such as ln 2, but no parameter.
func ScalarValue(s form.Scalar) rational.Value {
	if r, ok := s.Rat(); ok {
		return rational.Of(r)
	}
	var sum rational.Value
	for _, part := range s.Parts() {
		v := fracValue(part.Coef)
		for _, r := range part.Radicands {
			v = v.Mul(fracValue(r).Sqrt())
		}
		sum = sum.Add(v)
	}
	return sum
}

func fracValue(f poly.Frac) rational.Value { return polyValue(f.Num()).Quo(polyValue(f.Den())) }

// polyValue evaluates a polynomial in opaque constants.
func polyValue(p poly.Poly) rational.Value {
	if n, ok := p.Int(); ok {
		return rational.Of(new(big.Rat).SetInt(n))
	}
	name := p.Vars()[0]
	x := opaqueValue(name)
	var v rational.Value
	for k, c := range p.Powers(name) {
		term := polyValue(c)
		if k > 0 {
			term = term.Mul(x.Pow(rational.Of(big.NewRat(int64(k), 1))))
		}
		v = v.Add(term)
	}
	return v
}

func opaqueValue(name string) rational.Value {
	if o, ok := form.OpaqueNamed(name); ok {
		switch o.Kind {
		case form.OpaqueLog:
			return ScalarValue(o.Argument()).Ln()
		case form.OpaquePi:
			return rational.Pi()
		case form.OpaqueE:
			return rational.Of(big.NewRat(1, 1)).Exp()
		case form.OpaquePower:
			return ScalarValue(o.Argument()).Pow(fracValue(o.Exp))
		case form.OpaqueFactorial: // only ever of a parameter
		}
	}
	return rational.Of(nil) // which has no value
}
