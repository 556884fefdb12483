package rational

// Intervals around a Value.
//
// The formula is evaluated in ball arithmetic, and again at a higher precision
// until the ball answers the question at hand. No precision can show that a
// difference is exactly zero, so each new round also writes out longer parts of
// the formula exactly.

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/exact/exact/internal/arith/interval"
)

const (
	maxExtraBits = 1 << 16 // the most precision that is spent on cancellation
	maxLogDigits = interval.MaxLogBits * 3 / 10
)

// An encloser evaluates Values as balls.
type encloser struct {
	ctx        context.Context
	exact      *expander
	exactBelow float64 // parts with fewer digits are written out first
	seen       memo[request, interval.Real]
}

type request struct {
	node node
	prec interval.Prec
}

func newEncloser(ctx context.Context) *encloser {
	return &encloser{ctx: ctx, exact: newExpander(ctx), seen: memo[request, interval.Real]{}}
}

// refine offers ever narrower balls around v to accept, for as long as it
// answers interval.ErrImprecise.
func (e *encloser) refine(v Value, bits interval.Prec, accept func(interval.Real, interval.Prec) error) error {
	for extra := interval.Prec(64); extra <= maxExtraBits; extra *= 4 {
		ball, err := e.ball(v, bits+extra)
		if err == nil {
			err = accept(ball, bits+extra)
		}
		if errors.Is(err, interval.ErrRange) {
			return errLongExponent()
		}
		if !errors.Is(err, interval.ErrImprecise) {
			return err
		}
		e.exactBelow = fallbackDigits * float64(4*extra) / maxExtraBits
		clear(e.seen)
	}
	return fmt.Errorf("cannot tell the value from zero or from a rounding tie: %w",
		&LimitError{What: "it needs more guard bits", Limit: maxExtraBits})
}

func errLongExponent() error {
	return &LimitError{
		What:  "the exponent of the result, or a logarithm in it, needs too many digits",
		Limit: maxLogDigits,
	}
}

// signed returns a ball around v that is free of zero or is zero alone.
func (e *encloser) signed(v Value) (z interval.Real, err error) {
	err = e.refine(v, 0, func(ball interval.Real, _ interval.Prec) error {
		z = ball
		if straddlesZero := z.Sign() == 0 && !z.IsZero(); straddlesZero {
			return interval.ErrImprecise
		}
		return nil
	})
	return z, err
}

func (e *encloser) ball(v Value, p interval.Prec) (interval.Real, error) {
	return e.seen.get(e.ctx, request{v.root, p}, func() (interval.Real, error) {
		long, isRecurrent := v.root.(*recurrent)
		isLongRecurrence := isRecurrent && len(long.coefs) > longOrder
		if v.Size() <= e.exactBelow || isLongRecurrence && v.Size() <= trialDigits {
			if x, err := e.exact.rat(v); err == nil {
				return p.Rat(x), nil
			}
		}
		switch n := v.root.(type) {
		case *form:
			return formBall(n, p)
		case *recurrent: // each halving costs a few bits
			return termByHalving(balls(p+interval.Prec(12*n.n.BitLen())), n), nil
		case *product:
			return e.product(n, p)
		case *operation:
			return e.operation(n, p)
		case *realPower:
			return e.power(n.base, n.exp, p)
		case *logarithm:
			return e.logarithm(n, p)
		case *call:
			return e.call(n, p)
		case *failure:
			return interval.Real{}, n.err
		}
		return p.Rat(v.constant()), nil
	})
}

func formBall(f *form, p interval.Prec) (interval.Real, error) {
	var parts [2]interval.Real
	num, den := f.integral()
	// An n-th power multiplies the relative error by n, so the base needs log₂ n more bits.
	baseBits := p + interval.Prec(f.n.BitLen())
	for i, s := range []sum{num, den} {
		parts[i] = p.Int(new(big.Int))
		for _, t := range s {
			x, err := p.Pow(baseBits.Int(t.Base.Num()), f.n)
			if err != nil {
				return interval.Real{}, err
			}
			parts[i] = p.Add(parts[i], p.Mul(p.Int(t.Coef.Num()), x))
		}
	}
	return p.Quo(parts[0], parts[1])
}

func (e *encloser) operands(v, w Value, p interval.Prec) (x, y interval.Real, err error) {
	return both(func(v Value) (interval.Real, error) { return e.ball(v, p) }, v, w)
}

func (e *encloser) operation(n *operation, p interval.Prec) (interval.Real, error) {
	x, y, err := e.operands(n.x, n.y, p)
	switch {
	case err != nil:
		return interval.Real{}, err
	case n.op == plus:
		return p.Add(x, y), nil
	case n.op == times:
		return p.Mul(x, y), nil
	case y.IsZero():
		return interval.Real{}, ErrDivisionByZero
	}
	return p.Quo(x, y)
}

func (e *encloser) product(n *product, p interval.Prec) (interval.Real, error) {
	z, err := e.ball(n.rest, p)
	if err != nil {
		return interval.Real{}, err
	}
	for _, f := range n.powers {
		x, err := e.power(ofInt(f.base), f.exp, p)
		if err != nil {
			return interval.Real{}, err
		}
		z = p.Mul(z, x)
	}
	return z, nil
}

// power uses roots and squarings if the exponent is whole or half an integer.
func (e *encloser) power(base, exponent Value, p interval.Prec) (interval.Real, error) {
	if exponent.Size() > maxLogDigits {
		return e.powerByLog(base, exponent, p)
	}
	k, err := e.exact.rat(exponent)
	if err != nil || k.Denom().Cmp(big.NewInt(2)) > 0 {
		return e.powerByLog(base, exponent, p)
	}
	w := p + interval.Prec(k.Num().BitLen())
	x, err := e.ball(base, w)
	switch {
	case err != nil:
		return interval.Real{}, err
	case x.IsZero() && k.Sign() < 0:
		return interval.Real{}, ErrDivisionByZero
	case x.Sign() < 0 && !k.IsInt():
		return interval.Real{}, errNegativeBase
	case !x.IsZero() && !k.IsInt():
		x, err = w.Sqrt(x)
		if err != nil {
			return interval.Real{}, err
		}
	}
	return p.Pow(x, k.Num())
}

func (e *encloser) powerByLog(base, exponent Value, p interval.Prec) (interval.Real, error) {
	x, y, err := e.operands(base, exponent, p)
	switch {
	case err != nil:
		return interval.Real{}, err
	case x.IsZero() && y.Sign() > 0:
		return x, nil
	case x.IsZero() && y.Sign() < 0:
		return interval.Real{}, ErrDivisionByZero
	case x.Sign() < 0 && exponent.plainlyInteger():
		return interval.Real{}, interval.ErrRange
	case x.Sign() < 0:
		return interval.Real{}, errNegativeBase
	}
	ln, err := p.Ln(x)
	if err != nil {
		return interval.Real{}, err
	}
	return p.Exp(p.Mul(y, ln))
}

func (e *encloser) logarithm(n *logarithm, p interval.Prec) (interval.Real, error) {
	x, err := e.ball(n.x, p)
	switch {
	case err != nil:
		return interval.Real{}, err
	case x.IsZero(), x.Sign() < 0 && !n.abs:
		return interval.Real{}, errLogDomain
	}
	return p.Ln(x.Abs())
}
