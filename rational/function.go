package rational

import (
	"context"
	"math/big"

	"github.com/exact/exact/internal/arith/interval"
	"github.com/exact/exact/internal/arith/kernel"
)

// A call is a function of a number.
type call struct {
	f function
	x Value
}

type function int

const (
	exponential function = iota
	cosine
	sine
	piTimes
	integerPart
)

func (*call) isNode() {}

func (v Value) transcendental(f function) Value {
	return Value{root: &call{f, v}, size: v.size, doubtful: v.doubtful, inexact: true}
}

// Pi returns π. It has no exact outputs.
func Pi() Value { return ofInt64(1).transcendental(piTimes) }

// Exp returns e^v. It has exact outputs only if v is 0.
func (v Value) Exp() Value { return v.transcendental(exponential) }

// Cos returns the cosine of v. It has exact outputs only if v is 0.
func (v Value) Cos() Value { return v.transcendental(cosine) }

// Sin returns the sine of v. It has exact outputs only if v is 0.
func (v Value) Sin() Value { return v.transcendental(sine) }

// Floor returns the greatest integer that is at most v. Where v is a long integer
// over a short one, as 2^n/3 is, the result is known at any size.
func (v Value) Floor() Value {
	if x := v.constant(); x != nil {
		return ofInt(floor(x))
	}
	if rest := v.shortFraction(); rest != nil {
		return v.Sub(Of(rest))
	}
	z := compound(&call{integerPart, v}, size{num: v.size.num}, v)
	z.doubtful = true
	return z
}

// Fraction returns v less its floor.
func (v Value) Fraction() Value {
	if rest := v.shortFraction(); rest != nil {
		return Of(rest)
	}
	return v.Sub(v.Floor())
}

// shortFraction returns v less its floor if one residue gives that, or else nil.
func (v Value) shortFraction() *big.Rat {
	d := v.denominator()
	if d == nil || log10(d) > smallDigits {
		return nil
	}
	rest, err := v.Mul(ofInt(d)).Mod(context.Background(), d)
	if err != nil {
		return nil
	}
	return new(big.Rat).SetFrac(rest, d)
}

func floor(x *big.Rat) *big.Int {
	rest := kernel.Mod(x.Num(), x.Denom())
	return quoExact(new(big.Int).Sub(x.Num(), rest), x.Denom())
}

// denominator returns a multiple of the denominator of v, if its formula shows one.
func (v Value) denominator() *big.Int {
	budget := 1 << 10 // sharing could make a short formula a vast tree
	return v.denominatorWithin(&budget)
}

func (v Value) denominatorWithin(budget *int) *big.Int {
	*budget--
	if x := v.constant(); x != nil {
		return x.Denom()
	}
	switch n := v.root.(type) {
	case *form:
		if len(n.den) == 1 && n.scale.Base.IsInt() {
			return n.scale.Coef.Denom()
		}
	case *recurrent:
		return one
	case *operation:
		if n.op == over || *budget < 0 {
			return nil
		}
		x, y := n.x.denominatorWithin(budget), n.y.denominatorWithin(budget)
		if x != nil && y != nil {
			return kernel.Mul(x, y)
		}
	}
	return nil
}

// Sign returns -1, 0 or 1. It is an error if v cannot be told from zero.
func (v Value) Sign(ctx context.Context) (int, error) {
	ball, err := newEncloser(ctx).signed(v)
	if err != nil {
		return 0, err
	}
	return ball.Sign(), nil
}

func (e *encloser) call(n *call, p interval.Prec) (interval.Real, error) {
	x, err := e.ball(n.x, p)
	if err != nil {
		return x, err
	}
	switch n.f {
	case exponential:
		return p.Exp(x)
	case piTimes:
		return p.Mul(p.Pi(), x), nil
	case integerPart:
		return p.Floor(x), nil
	case cosine, sine:
	}
	cos, sin, err := p.CosSin(x)
	if n.f == cosine {
		return cos, err
	}
	return sin, err
}

func (e *expander) call(n *call) (*big.Rat, error) {
	if n.f == integerPart && n.x.inexact {
		return e.floorByBounds(n.x)
	}
	x, err := e.part(n.x)
	switch {
	case err != nil:
		return nil, err
	case n.f == integerPart:
		return coprime(floor(x), one), nil
	case x.Sign() != 0:
		return nil, ErrIrrational
	case n.f == exponential || n.f == cosine:
		return big.NewRat(1, 1), nil
	}
	return x, nil
}

// floorByBounds narrows a ball around v until it holds no integer.
func (e *expander) floorByBounds(v Value) (*big.Rat, error) {
	bounds := newEncloser(e.ctx)
	rough, err := bounds.ball(v, 64)
	bits := interval.Prec(0)
	if err == nil {
		bits = interval.Prec(min(max(rough.Log2(), 0), interval.MaxLogBits))
	}
	var whole *big.Int
	err = bounds.refine(v, bits, func(ball interval.Real, _ interval.Prec) error {
		n, settled := ball.Floor()
		if !settled {
			return interval.ErrImprecise
		}
		whole = n
		return nil
	})
	if err != nil {
		return nil, err
	}
	return coprime(whole, one), nil
}

// String returns v in lowest terms, or "about" and its leading digits if it is
// irrational or has more than 1000 digits. A v that has no value gives the reason.
func (v Value) String() string {
	const longest, leading = 1000, 20
	ctx := context.Background()
	if text, err := v.Append(ctx, nil, longest); err == nil {
		return string(text)
	}
	digits, err := v.Digits(ctx, leading)
	if err != nil {
		return "(" + err.Error() + ")"
	}
	return "about " + digits
}
