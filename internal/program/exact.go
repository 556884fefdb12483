package program

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/rational"
)

// Exact is the algebra of exact values. The free parameters and the series
// variable are indeterminates, so a series is a whole rational function.
type Exact struct {
	p      *Program
	digits int64
	// inExponent says that the value under way is part of the exponent of a number
	// other than 0, 1 and -1.
	inExponent bool
	// Exceptions, if not nil, collects the parameter values at which a step so
	// far was undefined.
	Exceptions *form.Exceptions
}

// NewExact returns the algebra of values of up to the given number of digits.
func NewExact(p *Program, digits int64) *Exact { return &Exact{p: p, digits: digits} }

// Bits measures a value.
func (*Exact) Bits(v form.Scalar) int { return v.Bits() }

func (e *Exact) raise(base form.Scalar) (done func()) {
	before := e.inExponent
	e.inExponent = !isBounded(base)
	return func() { e.inExponent = before }
}

// isBounded reports whether the powers of a stay as short as a.
func isBounded(a form.Scalar) bool { return a.IsZero() || a.IsOne() || a.Neg().IsOne() }

// Apply carries out one operation.
func (e *Exact) Apply(ctx context.Context, n *Node, g int, a, b form.Scalar) (form.Scalar, error) {
	value, err := e.apply(ctx, n, g, a, b)
	charge(ctx, err, a, b, value)
	return value, err
}

func (e *Exact) apply(ctx context.Context, n *Node, g int, a, b form.Scalar) (_ form.Scalar, err error) {
	defer form.Catch(&err)
	if bits := a.Bits() + b.Bits(); bits > 1<<12 && n.Op != Add && n.Op != Sub {
		if err := e.checkSize(math.Log(float64(bits))); err != nil {
			return a, err
		}
	}
	if n.Series && operators[n.Op].series.numbersOnly {
		return a, notOfSeries(n.Op)
	}
	if n.Series && (n.Op == Mul || n.Op == Div) {
		if err := e.p.checkDegree(e.p.degree(a) + e.p.degree(b)); err != nil {
			return a, err
		}
	}
	value, err := operators[n.Op].exact(e, step[form.Scalar]{ctx, n, g, a, b})
	return value, n.failure(err)
}

type exactStep = step[form.Scalar]

func exactConst(_ *Exact, s exactStep) (form.Scalar, error) { return form.Of(s.n.Value), nil }
func exactIndex(_ *Exact, s exactStep) (form.Scalar, error) { return form.Int(int64(s.g)), nil }
func exactX(e *Exact, _ exactStep) (form.Scalar, error)     { return form.Of(e.p.x()), nil }
func exactAdd(_ *Exact, s exactStep) (form.Scalar, error)   { return s.a.Add(s.b), nil }
func exactSub(_ *Exact, s exactStep) (form.Scalar, error)   { return s.a.Sub(s.b), nil }
func exactMul(_ *Exact, s exactStep) (form.Scalar, error)   { return s.a.Mul(s.b), nil }
func exactNeg(_ *Exact, s exactStep) (form.Scalar, error)   { return s.a.Neg(), nil }
func exactDiv(e *Exact, s exactStep) (form.Scalar, error)   { return e.quo(s.ctx, s.a, s.b) }

// exactElsewhere refuses what the compiler or the iterator carries out.
func exactElsewhere(_ *Exact, s exactStep) (form.Scalar, error) {
	return s.a, fmt.Errorf("%w: a %v is not a function of its operands", form.ErrNotClosed, s.n.Op)
}

func exactGiven(_ *Exact, s exactStep) (form.Scalar, error) {
	if !s.b.IsZero() {
		return s.a, ErrPole
	}
	return s.a, nil
}

func exactPow(e *Exact, s exactStep) (form.Scalar, error) {
	if exp, ok := wholeNumber(s.b); ok {
		return e.pow(s.ctx, s.a, exp)
	}
	return exactByForm(e, s)
}

// wholeNumber returns a if it is an integer.
func wholeNumber(a form.Scalar) (*big.Int, bool) {
	r, ok := a.Rat()
	if !ok || !r.IsInt() {
		return nil, false
	}
	return r.Num(), true
}

// exactByForm takes the operands as closed forms that happen to be constant.
func exactByForm(e *Exact, s exactStep) (form.Scalar, error) {
	if e.hasX(s.a) || e.hasX(s.b) {
		return s.a, fmt.Errorf("%w: a root, logarithm or symbolic power of a series is no polynomial",
			form.ErrNotClosed)
	}
	return e.scoped(s.ctx, func(scope *form.Scope) (form.Scalar, error) {
		f, err := Closed(scope, s.n, form.Const(s.a), form.Const(s.b))
		if err != nil {
			return s.a, err
		}
		return f.At(0)
	})
}

func (e *Exact) hasX(a form.Scalar) bool { return slices.Contains(a.Vars(), e.p.Variable()) }

// checkSize points to the flag only if the limit is the one that it sets.
func (e *Exact) checkSize(logBits float64) error {
	err := checkSize(logBits, e.digits)
	if limit, ok := errors.AsType[*rational.LimitError](err); ok && e.digits != e.p.Limits.Digits {
		limit.What, limit.Flag = "a term in the derivation would have", ""
	}
	return err
}

func (e *Exact) scoped(ctx context.Context, f func(*form.Scope) (form.Scalar, error)) (form.Scalar, error) {
	scope := form.NewScope(ctx, e.p.Index(), e.p.Domain(), 0)
	value, err := f(scope)
	if e.Exceptions != nil {
		*e.Exceptions = e.Exceptions.With(scope.Exceptions...)
	}
	if errors.Is(err, rational.ErrDivisionByZero) {
		err = rational.ErrDivisionByZero // the scope's generation means nothing here
	}
	return value, err
}

func (e *Exact) quo(ctx context.Context, a, b form.Scalar) (form.Scalar, error) {
	if e.Exceptions == nil || b.IsRat() {
		return a.Quo(b)
	}
	return e.scoped(ctx, func(s *form.Scope) (form.Scalar, error) {
		witness := b // a series is not zero if its last coefficient is not
		if f, plain := b.Frac(); plain && !f.IsZero() {
			x := e.p.Variable()
			witness = form.Of(f.Num().Coeff(x, f.Num().Degree(x)).Frac())
		} else if e.hasX(b) {
			return a, fmt.Errorf("%w: a whole series has irrational coefficients", form.ErrNotClosed)
		}
		if err := s.NonzeroScalar(witness); err != nil {
			return a, err
		}
		return a.Quo(b)
	})
}

func (e *Exact) pow(ctx context.Context, a form.Scalar, n *big.Int) (form.Scalar, error) {
	if n.Sign() < 0 {
		inverse, err := e.quo(ctx, form.Int(1), a)
		if err != nil {
			return a, err
		}
		a, n = inverse, new(big.Int).Neg(n)
	}
	if n.BitLen() > 1 && isBounded(a) {
		return a.Pow(2 + int(n.Bit(0))), nil
	}
	if n.BitLen() > 2 { // a high power has every product of the roots
		if err := form.FewRoots(a); err != nil {
			return a, err
		}
	}
	size, _ := n.Float64()
	logBits := math.Log(a.PowerBits(size) + 1)
	if e.inExponent && checkSize(logBits, exponentDigits) != nil {
		logBits = math.Inf(1) // of the power that has this exponent
	}
	tooLong, tooHigh := e.checkSize(logBits), e.p.checkDegree(e.p.degree(a)*size)
	if f, _ := a.Frac(); f.Num().Len() == 1 { // a power of one term is long only for its degree
		tooLong = cmp.Or(tooHigh, tooLong)
	}
	if err := cmp.Or(tooLong, tooHigh); err != nil {
		return a, err
	}
	if n.BitLen() > 30 && (!a.IsRat() || n.BitLen() >= 62) {
		return a, form.ErrTooLarge
	}
	return a.LargePow(int(n.Int64())), nil
}
