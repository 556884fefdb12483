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
	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
)

// ErrPole marks a quotient of series that is no power series.
var ErrPole = errors.New("division of a series by a higher power of its variable than it contains")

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
	if bits := a.Bits() + b.Bits(); bits > 1<<12 && n.Op != Add && n.Op != Sub {
		if err := e.checkSize(math.Log(float64(bits))); err != nil {
			return a, err
		}
	}
	if n.Series && (n.Op == Mul || n.Op == Div) {
		if err := e.p.checkDegree(e.p.degree(a) + e.p.degree(b)); err != nil {
			return a, err
		}
	}
	switch n.Op {
	case Const:
		return form.Of(n.Value), nil
	case Index:
		return form.Int(int64(g)), nil
	case X:
		return form.Of(e.p.x()), nil
	case Add:
		return a.Add(b), nil
	case Sub:
		return a.Sub(b), nil
	case Mul:
		return a.Mul(b), nil
	case Neg:
		return a.Neg(), nil
	case Div:
		return e.quo(ctx, a, b)
	case Given:
		if !b.IsZero() {
			return a, ErrPole
		}
		return a, nil
	case Coeff, Deriv:
		return e.calculus(n, a)
	case Pow:
		if f, plain := b.Frac(); plain && f.IsRat() && f.Den().Frac().IsOne() {
			exp, _ := f.Rat()
			return e.pow(ctx, a, exp.Num())
		}
	}
	if slices.Contains(append(a.Vars(), b.Vars()...), e.p.Variable()) {
		return a, fmt.Errorf("%w: a root, logarithm or symbolic power of a series is no polynomial", form.ErrNotClosed)
	}
	return e.scoped(ctx, func(s *form.Scope) (form.Scalar, error) {
		f, err := Closed(s, n, form.Const(a), form.Const(b))
		if err != nil {
			return a, err
		}
		return f.At(0)
	})
}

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
			coefs := f.Num().Coeffs(e.p.Variable())
			witness = form.Of(coefs[len(coefs)-1].Frac())
		} else if slices.Contains(b.Vars(), e.p.Variable()) {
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
		var err error
		if a, err = e.quo(ctx, form.Int(1), a); err != nil {
			return a, err
		}
		n = new(big.Int).Neg(n)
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
	if err := cmp.Or(e.checkSize(logBits), e.p.checkDegree(e.p.degree(a)*size)); err != nil {
		return a, err
	}
	if n.BitLen() > 30 && (!a.IsRat() || n.BitLen() >= 62) {
		return a, form.ErrTooLarge
	}
	return a.Pow(int(n.Int64())), nil
}

// calculus returns a coefficient or the derivative of a rational function of x.
func (e *Exact) calculus(n *Node, a form.Scalar) (form.Scalar, error) {
	f, plain := a.Frac()
	if !plain {
		return a, fmt.Errorf("%w: a whole series has irrational coefficients", form.ErrNotClosed)
	}
	x := e.p.Variable()
	num, den := f.Num().Coeffs(x), f.Den().Coeffs(x)
	if n.Op == Deriv {
		d, err := e.derivative(num).Sub(f.Mul(e.derivative(den))).Quo(f.Den().Frac())
		return form.Of(d), err
	}
	if den[0].IsZero() {
		return a, ErrPole
	}
	if n.N >= e.p.Limits.Order {
		return a, e.p.orderLimit(n.N + 1)
	}
	series := make([]poly.Frac, n.N+1)
	for k := range series {
		if k < len(num) {
			series[k] = num[k].Frac()
		}
		for j := 1; j <= k && j < len(den); j++ {
			series[k] = series[k].Sub(den[j].Frac().Mul(series[k-j]))
		}
		series[k], _ = series[k].Quo(den[0].Frac()) // not zero
	}
	return form.Of(series[n.N]), nil
}

func (e *Exact) derivative(coefs []poly.Poly) poly.Frac {
	var d poly.Frac
	for k := len(coefs) - 1; k > 0; k-- {
		d = d.Mul(e.p.x()).Add(coefs[k].Frac().Mul(poly.Int(int64(k))))
	}
	return d
}

// Closed carries out one operation on closed forms.
func Closed(s *form.Scope, n *Node, a, b *form.Form) (*form.Form, error) {
	switch n.Op {
	case Const:
		return form.Const(form.Of(n.Value)), nil
	case Index:
		return form.Index(), nil
	case Add:
		return a.Add(b), nil
	case Sub:
		return a.Sub(b), nil
	case Neg:
		return a.Neg(), nil
	case Mul:
		return s.Mul(a, b)
	case Div:
		inverse, err := s.Inv(b)
		if err != nil {
			return nil, err
		}
		return s.Mul(a, inverse)
	case Pow:
		return s.Pow(a, b)
	case Sqrt:
		return s.Sqrt(a)
	case Ln:
		return s.Ln(a)
	case Given:
		if b.IsZero() {
			return a, nil
		}
		return nil, ErrPole
	}
	return nil, fmt.Errorf("%w: a whole series is not a number", form.ErrNotClosed)
}
