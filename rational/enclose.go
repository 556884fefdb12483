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

	"github.com/exact/exact/internal/arith/approx"
)

const (
	maxExtraBits = 1 << 16 // the most precision that is spent on cancellation
	maxLogDigits = approx.MaxLogBits * 3 / 10
)

// An encloser evaluates Values as balls.
type encloser struct {
	ctx        context.Context
	exact      *expander
	exactBelow float64 // parts with fewer digits are written out first
	seen       memo[request, approx.Ball]
}

type request struct {
	node node
	prec approx.Prec
}

func newEncloser(ctx context.Context) *encloser {
	return &encloser{ctx: ctx, exact: newExpander(ctx), seen: memo[request, approx.Ball]{}}
}

// refine offers ever narrower balls around v to accept, for as long as it
// answers approx.ErrImprecise.
func (e *encloser) refine(v Value, bits approx.Prec, accept func(approx.Ball, approx.Prec) error) error {
	for extra := approx.Prec(64); extra <= maxExtraBits; extra *= 4 {
		ball, err := e.ball(v, bits+extra)
		if err == nil {
			err = accept(ball, bits+extra)
		}
		if errors.Is(err, approx.ErrRange) {
			return errLongExponent()
		}
		if !errors.Is(err, approx.ErrImprecise) {
			return err
		}
		e.exactBelow = fallbackDigits * float64(4*extra) / maxExtraBits
		clear(e.seen)
	}
	return fmt.Errorf("cannot tell the value from zero or from a rounding tie: %w",
		&LimitError{What: "it needs more guard bits", Limit: maxExtraBits})
}

func errLongExponent() error {
	return &LimitError{What: "the exponent of the result, or a logarithm in it, needs too many digits", Limit: maxLogDigits}
}

// signed returns a ball around v that is free of zero or is zero alone.
func (e *encloser) signed(v Value) (z approx.Ball, err error) {
	err = e.refine(v, 0, func(ball approx.Ball, _ approx.Prec) error {
		if z = ball; z.Sign() == 0 && !z.IsZero() {
			return approx.ErrImprecise
		}
		return nil
	})
	return z, err
}

func (e *encloser) ball(v Value, p approx.Prec) (approx.Ball, error) {
	return e.seen.get(e.ctx, request{v.root, p}, func() (approx.Ball, error) {
		if v.Size() <= e.exactBelow {
			if x, err := e.exact.rat(v); err == nil {
				return p.Rat(x), nil
			}
		}
		switch n := v.root.(type) {
		case *form:
			return formBall(n, p)
		case *recurrent: // each halving costs a few bits
			return termByHalving(balls(p+approx.Prec(12*n.n.BitLen())), n), nil
		case *product:
			return e.product(n, p)
		case *operation:
			return e.operation(n, p)
		case *realPower:
			return e.power(n.base, n.exp, p)
		case *logarithm:
			return e.logarithm(n, p)
		case *failure:
			return approx.Ball{}, n.err
		}
		return p.Rat(v.constant()), nil
	})
}

func formBall(f *form, p approx.Prec) (approx.Ball, error) {
	var parts [2]approx.Ball
	num, den := f.integral()
	for i, s := range []sum{num, den} {
		parts[i] = p.Int(new(big.Int))
		for _, t := range s {
			x, err := p.Pow((p + approx.Prec(f.n.BitLen())).Int(t.Base.Num()), f.n)
			if err != nil {
				return approx.Ball{}, err
			}
			parts[i] = p.Add(parts[i], p.Mul(p.Int(t.Coef.Num()), x))
		}
	}
	return p.Quo(parts[0], parts[1])
}

func (e *encloser) operands(v, w Value, p approx.Prec) (x, y approx.Ball, err error) {
	return both(func(v Value) (approx.Ball, error) { return e.ball(v, p) }, v, w)
}

func (e *encloser) operation(n *operation, p approx.Prec) (approx.Ball, error) {
	x, y, err := e.operands(n.x, n.y, p)
	switch {
	case err != nil:
		return approx.Ball{}, err
	case n.op == plus:
		return p.Add(x, y), nil
	case n.op == times:
		return p.Mul(x, y), nil
	case y.IsZero():
		return approx.Ball{}, ErrDivisionByZero
	}
	return p.Quo(x, y)
}

func (e *encloser) product(n *product, p approx.Prec) (approx.Ball, error) {
	z, err := e.ball(n.rest, p)
	if err != nil {
		return approx.Ball{}, err
	}
	for _, f := range n.powers {
		x, err := e.power(ofInt(f.base), f.exp, p)
		if err != nil {
			return approx.Ball{}, err
		}
		z = p.Mul(z, x)
	}
	return z, nil
}

// power uses roots and squarings if the exponent is whole or half an integer.
func (e *encloser) power(base, exponent Value, p approx.Prec) (approx.Ball, error) {
	if exponent.Size() > maxLogDigits {
		return e.powerByLog(base, exponent, p)
	}
	k, err := e.exact.rat(exponent)
	if err != nil || k.Denom().Cmp(big.NewInt(2)) > 0 {
		return e.powerByLog(base, exponent, p)
	}
	w := p + approx.Prec(k.Num().BitLen())
	x, err := e.ball(base, w)
	switch {
	case err != nil:
		return approx.Ball{}, err
	case x.IsZero() && k.Sign() < 0:
		return approx.Ball{}, ErrDivisionByZero
	case x.Sign() < 0 && !k.IsInt():
		return approx.Ball{}, errNegativeBase
	case !x.IsZero() && !k.IsInt():
		if x, err = w.Sqrt(x); err != nil {
			return approx.Ball{}, err
		}
	}
	return p.Pow(x, k.Num())
}

func (e *encloser) powerByLog(base, exponent Value, p approx.Prec) (approx.Ball, error) {
	x, y, err := e.operands(base, exponent, p)
	switch {
	case err != nil:
		return approx.Ball{}, err
	case x.IsZero() && y.Sign() > 0:
		return x, nil
	case x.IsZero() && y.Sign() < 0:
		return approx.Ball{}, ErrDivisionByZero
	case x.Sign() < 0 && exponent.plainlyInteger():
		return approx.Ball{}, approx.ErrRange
	case x.Sign() < 0:
		return approx.Ball{}, errNegativeBase
	}
	ln, err := p.Ln(x)
	if err != nil {
		return approx.Ball{}, err
	}
	return p.Exp(p.Mul(y, ln))
}

func (e *encloser) logarithm(n *logarithm, p approx.Prec) (approx.Ball, error) {
	x, err := e.ball(n.x, p)
	switch {
	case err != nil:
		return approx.Ball{}, err
	case x.IsZero(), x.Sign() < 0 && !n.abs:
		return approx.Ball{}, errLogDomain
	}
	return p.Ln(x.Abs())
}
