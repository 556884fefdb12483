package program

import (
	"math/big"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/interval"
	"github.com/exact/exact/rational"
)

// NewEnclosures returns an iterator of rigorous bounds on the roots, with that many
// bits. Every parameter must be bound. More bits may cure [interval.ErrImprecise].
func NewEnclosures(p *Program, bits int, roots ...*Node) *MixedIterator[interval.Real] {
	return newMixed(p, enclosures{interval.Prec(bits)}, roots)
}

type (
	enclosures  struct{ prec interval.Prec }
	encloseStep = step[interval.Real]
	encloseRule func(interval.Prec, encloseStep) (interval.Real, error)
)

func (e enclosures) of(a form.Scalar) (interval.Real, error) {
	if x, ok := a.Rat(); ok && x.IsInt() {
		return e.prec.Int(x.Num()), nil
	}
	return a.Enclose(uint(e.prec))
}

func (e enclosures) apply(s encloseStep, integer *big.Int) (interval.Real, error) {
	switch {
	case integer == nil:
		return operators[s.n.Op].enclose(e.prec, s)
	case s.a.IsZero() && integer.Sign() < 0:
		return s.a, rational.ErrDivisionByZero
	}
	return e.prec.Pow(s.a, integer)
}

func (enclosures) isBlurred(x interval.Real) bool { return x.Accuracy() < 40 }

func encloseAdd(p interval.Prec, s encloseStep) (interval.Real, error) { return p.Add(s.a, s.b), nil }
func encloseSub(p interval.Prec, s encloseStep) (interval.Real, error) { return p.Sub(s.a, s.b), nil }
func encloseMul(p interval.Prec, s encloseStep) (interval.Real, error) { return p.Mul(s.a, s.b), nil }
func encloseNeg(_ interval.Prec, s encloseStep) (interval.Real, error) { return s.a.Neg(), nil }
func encloseExp(p interval.Prec, s encloseStep) (interval.Real, error) { return p.Exp(s.a) }
func enclosePi(p interval.Prec, _ encloseStep) (interval.Real, error)  { return p.Pi(), nil }

// encloseNever is for an operation that only exact operands determine.
func encloseNever(_ interval.Prec, s encloseStep) (interval.Real, error) {
	return s.a, interval.ErrDomain
}

func encloseDiv(p interval.Prec, s encloseStep) (interval.Real, error) {
	if s.b.IsZero() {
		return s.a, rational.ErrDivisionByZero
	}
	return p.Quo(s.a, s.b)
}

// enclosePow is for an exponent that is not known to be an integer.
func enclosePow(p interval.Prec, s encloseStep) (interval.Real, error) {
	switch {
	case s.a.IsZero() && s.b.Sign() > 0:
		return s.a, nil
	case s.a.IsZero() || s.a.Sign() < 0:
		return s.a, interval.ErrDomain
	}
	return p.RealPow(s.a, s.b)
}

func encloseSqrt(p interval.Prec, s encloseStep) (interval.Real, error) {
	switch {
	case s.a.IsZero():
		return s.a, nil
	case s.a.Sign() < 0:
		return s.a, interval.ErrDomain
	}
	return p.Sqrt(s.a)
}

func encloseLn(p interval.Prec, s encloseStep) (interval.Real, error) {
	switch {
	case s.a.IsZero():
		return s.a, undefined("the logarithm of zero")
	case s.a.Sign() < 0:
		return s.a, interval.ErrDomain
	}
	return p.Ln(s.a)
}

func encloseCircular(p interval.Prec, s encloseStep) (interval.Real, error) {
	if s.n.Op == CosPi || s.n.Op == SinPi {
		s.a = p.Mul(s.a, p.Pi())
	}
	cos, sin, err := p.CosSin(s.a)
	if s.n.Op == Cos || s.n.Op == CosPi {
		return cos, err
	}
	return sin, err
}

func encloseRounding(p interval.Prec, s encloseStep) (interval.Real, error) {
	if s.n.Op == Floor {
		return p.Floor(s.a), nil
	}
	if s.n.Op == Ceil {
		return p.Floor(s.a.Neg()).Neg(), nil
	}
	ratio, err := encloseDiv(p, s)
	if err != nil {
		return ratio, err
	}
	return p.Sub(s.a, p.Mul(s.b, p.Floor(ratio))), nil
}

func encloseAbs(_ interval.Prec, s encloseStep) (interval.Real, error) { return s.a.Abs(), nil }
func encloseMax(p interval.Prec, s encloseStep) (interval.Real, error) { return p.Max(s.a, s.b), nil }

func encloseMin(p interval.Prec, s encloseStep) (interval.Real, error) {
	return p.Max(s.a.Neg(), s.b.Neg()).Neg(), nil
}

func encloseEqual(p interval.Prec, s encloseStep) (interval.Real, error) {
	switch gap := p.Sub(s.a, s.b); {
	case gap.IsZero():
		return p.Int(big.NewInt(1)), nil
	case gap.Sign() != 0:
		return p.Int(new(big.Int)), nil
	}
	return s.a, interval.ErrImprecise
}

func encloseGiven(_ interval.Prec, s encloseStep) (interval.Real, error) {
	switch {
	case s.b.IsZero():
		return s.a, nil
	case s.b.Sign() != 0:
		return s.a, ErrPole
	}
	return s.a, interval.ErrImprecise
}
