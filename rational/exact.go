package rational

import (
	"context"
	"math/big"

	"github.com/exact/exact/internal/arith/kernel"
	"github.com/exact/exact/internal/arith/progress"
)

// Rat returns v in lowest terms. A result of more than maxDigits digits is a
// [*LimitError], found before any long work; maxDigits <= 0 sets no limit. A
// long result is checked against the formula modulo a random prime.
func (v Value) Rat(ctx context.Context, maxDigits int64) (*big.Rat, error) {
	x, err := v.uncheckedRat(ctx, maxDigits)
	if err == nil && v.Size() > smallDigits {
		err = v.check(ctx, func(p uint64) (num, den uint64) {
			return kernel.ModWord(x.Num(), p), kernel.ModWord(x.Denom(), p)
		})
	}
	if err != nil {
		return nil, err
	}
	return x, nil
}

func (v Value) uncheckedRat(ctx context.Context, maxDigits int64) (*big.Rat, error) {
	if err := v.admit(maxDigits); err != nil {
		return nil, err
	}
	v.report(ctx, "computing the exact value")
	x, err := newExpander(ctx).rat(v)
	if err != nil {
		return nil, err
	}
	if v.constant() != nil {
		x = new(big.Rat).Set(x)
	}
	return x, withinLimit(x, maxDigits)
}

// report names a stage of the work on v, if v is long enough for anyone to wait.
func (v Value) report(ctx context.Context, stage string) {
	if v.Size() > trialDigits {
		progress.Report(ctx, stage)
	}
}

// An expander writes Values out in lowest terms.
type expander struct {
	ctx  context.Context
	seen memo[node, *big.Rat]
}

func newExpander(ctx context.Context) *expander {
	return &expander{ctx, memo[node, *big.Rat]{}}
}

// rat returns v, whose size the caller has admitted. The result is shared.
func (e *expander) rat(v Value) (*big.Rat, error) {
	return e.seen.get(e.ctx, v.root, func() (*big.Rat, error) {
		switch n := v.root.(type) {
		case *form:
			return e.form(n)
		case *recurrent:
			return coprime(nthTerm(integers(e.ctx), n), one), nil
		case *product:
			return e.product(n)
		case *operation:
			return e.operation(n)
		case *realPower:
			return e.realPower(n)
		case *logarithm:
			return e.logarithm(n)
		case *call:
			return e.call(n)
		case *failure:
			return nil, n.err
		}
		return v.constant(), nil
	})
}

// part returns an operand whose size no caller has vouched for.
func (e *expander) part(v Value) (*big.Rat, error) {
	if v.Size() > fallbackDigits {
		err := tooManyDigits(v.Size(), fallbackDigits, "")
		err.What = "an intermediate value would have"
		return nil, v.refusal(err)
	}
	return e.rat(v)
}

func (e *expander) form(f *form) (*big.Rat, error) {
	g, err := f.commonFactor(e.ctx)
	if err != nil {
		return nil, err
	}
	num, den := f.integral()
	h := newHorner(integers(e.ctx), f.n)
	return coprime(quoExact(h.eval(num), g), quoExact(h.eval(den), g)), nil
}

func (e *expander) product(p *product) (*big.Rat, error) {
	rest, err := e.rat(p.rest)
	if err != nil {
		return nil, err
	}
	num, den := one, one
	for _, f := range p.powers {
		exp, err := e.part(f.exp)
		if err != nil {
			return nil, err
		}
		x, err := exactPow(coprime(f.base, one), exp)
		if err != nil {
			return nil, err
		}
		num, den = kernel.Mul(num, x.Num()), kernel.Mul(den, x.Denom())
	}
	return Mul(coprime(num, den), rest), nil
}

func (e *expander) operation(n *operation) (*big.Rat, error) {
	x, y, err := both(e.rat, n.x, n.y)
	switch {
	case err != nil:
		return nil, err
	case n.op == plus:
		return Add(x, y), nil
	case n.op == times:
		return Mul(x, y), nil
	}
	return Quo(x, y)
}

func (e *expander) realPower(n *realPower) (*big.Rat, error) {
	x, err := e.rat(n.base)
	if err != nil {
		return nil, err
	}
	exp, err := e.part(n.exp)
	if err != nil {
		return nil, err
	}
	return exactPow(x, exp)
}

func (e *expander) logarithm(n *logarithm) (*big.Rat, error) {
	x, err := e.rat(n.x)
	switch {
	case err != nil:
		return nil, err
	case x.Sign() == 0, x.Sign() < 0 && !n.abs:
		return nil, errLogDomain
	case x.IsInt() && isUnit(x.Num()):
		return new(big.Rat), nil
	}
	return nil, ErrIrrational
}
