package recurrence

import (
	"context"
	"errors"
	"math/big"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/kernel"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
)

// Polynomial returns all coefficients of the series e at generation g, lowest
// order first. It fails if they never end.
func (en *Engine) Polynomial(ctx context.Context, e *Expr, g *big.Int) (_ []*big.Rat, err error) {
	en.lock()
	defer en.mu.Unlock()
	defer form.Catch(&err)
	n, err := en.compile(e, g)
	if err != nil {
		return nil, err
	}
	value, err := en.iterate(ctx, n, g)
	if err != nil {
		return nil, err
	}
	f, plain := value.Frac()
	if len(f.Den().Vars()) > 0 {
		return nil, errors.New("the series is no polynomial, so only its first coefficients can be given")
	}
	kernel.FreeScratch() // the long products are over, and the copies below need their room
	coefs, numeric := f.Rats(en.system.Variable())
	if !plain || !numeric {
		return nil, rational.ErrIrrational
	}
	return coefs, nil
}

// Coefficients returns the coefficients of x^0 to x^(order-1) in e at generation g.
func (en *Engine) Coefficients(ctx context.Context, e *Expr, g *big.Int, order int) (_ []rational.Value, err error) {
	const solvableOrder, iterableSteps = 12, 200
	en.lock()
	defer en.mu.Unlock()
	defer form.Catch(&err)
	n, err := en.compile(e, g)
	if err != nil || order <= 0 {
		return nil, err
	}
	if order > program.MaxExpansion {
		return en.unexpanded(ctx, n, g, order)
	}
	if order > solvableOrder || en.within(g, iterableSteps) {
		values, err := en.truncated(ctx, n, g, order)
		_, limited := errors.AsType[*rational.LimitError](err)
		if !outgrowsTruncation(err) && (order > solvableOrder || !limited) {
			return values, err
		}
	}
	values, err := en.expanded(ctx, n, g, order)
	if needsWholeSeries(err) {
		return en.unexpanded(ctx, n, g, order)
	}
	return values, err
}

// expanded finds each coefficient from a recurrence of its own.
func (en *Engine) expanded(ctx context.Context, n *program.Node, g *big.Int, order int) ([]rational.Value, error) {
	values := make([]rational.Value, order)
	for k := range values {
		c, err := en.program.Coefficient(n, k)
		if err == nil {
			values[k], err = en.value(ctx, c, g)
		}
		if err != nil {
			return nil, err
		}
	}
	return values, nil
}

// outgrowsTruncation reports whether err says only that a series on the way was no
// power series with rational coefficients. A pole may yet cancel, as in x (1 + 1/x).
func outgrowsTruncation(err error) bool {
	return errors.Is(err, program.ErrIrrational) || errors.Is(err, program.ErrPole)
}

// unexpanded iterates the series itself: truncated if it can, and otherwise whole.
func (en *Engine) unexpanded(ctx context.Context, n *program.Node, g *big.Int, order int) ([]rational.Value, error) {
	values, err := en.truncated(ctx, n, g, order)
	if !outgrowsTruncation(err) && !errors.Is(err, poly.ErrPrecision) {
		return values, err
	}
	series, err := en.iterate(ctx, n, g)
	if errors.Is(err, form.ErrNotClosed) && !errors.Is(err, form.ErrTooLarge) {
		return nil, errors.New("the coefficients cannot be found: a root, power or logarithm is taken of a series " +
			"that starts with zero, or its coefficients are irrational and of too high an order")
	}
	if err != nil {
		return nil, err
	}
	coefs, err := program.NewExact(en.program, en.limits.Digits).Coefficients(ctx, series, order)
	values = make([]rational.Value, len(coefs))
	for k, c := range coefs {
		values[k] = program.ScalarValue(c)
	}
	return values, err
}

func (en *Engine) truncated(ctx context.Context, n *program.Node, g *big.Int, order int) ([]rational.Value, error) {
	at, err := en.reachable(g)
	if err != nil {
		return nil, err
	}
	coefs, err := en.program.Truncated(ctx, n, at, order)
	values := make([]rational.Value, len(coefs))
	for k, c := range coefs {
		values[k] = rational.Of(c)
	}
	return values, err
}
