package proofs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact/exact/rational"
	"github.com/exact/exact/recurrence"
)

// compareValues compares the sides at a generation that may be huge. Every
// parameter must be bound.
func (c *Checker) compareValues(ctx context.Context, q question, g *big.Int) (*Counterexample, error) {
	_, params, _ := q.at(nil)
	found := &Counterexample{G: g, Params: params}
	if q.system.IsSeries(q.left) || q.system.IsSeries(q.right) {
		return c.comparePolynomials(ctx, q, found)
	}
	var values [2]rational.Value
	var errs [2]error
	for i, e := range []*recurrence.Expr{q.claim.Left, q.claim.Right} {
		values[i], errs[i] = c.engine(q.system).Value(ctx, e, g)
	}
	err := cmp.Or(errs[:]...)
	if err == nil {
		var equal bool
		if equal, err = rational.Equal(ctx, values[0], values[1], c.options.Limits.Digits); equal {
			return nil, err
		}
	}
	if errors.Is(err, rational.ErrIrrational) {
		if gap, failed := values[0].Sub(values[1]).Digits(ctx, 3); failed == nil && gap != "0" {
			err = nil
		}
	}
	if err != nil && !errors.Is(err, rational.ErrDivisionByZero) {
		return nil, err
	}
	found.Left, found.Right = describe(ctx, values[0], errs[0]), describe(ctx, values[1], errs[1])
	return found, nil
}

// comparePolynomials reports the first coefficient in which two series differ.
func (c *Checker) comparePolynomials(ctx context.Context, q question, found *Counterexample) (*Counterexample, error) {
	engine := c.engine(q.system)
	gap, err := engine.Polynomial(ctx, q.claim.Left.Sub(q.claim.Right), found.G)
	k := slices.IndexFunc(gap, func(c *big.Rat) bool { return c.Sign() != 0 })
	if err != nil || k < 0 {
		return nil, err
	}
	text := func(side *recurrence.Expr) string {
		v, err := engine.Value(ctx, side.Coeff(k), found.G)
		return fmt.Sprintf("%s as the coefficient of %s^%d", describe(ctx, v, err), q.system.Variable(), k)
	}
	found.Left, found.Right = text(q.claim.Left), text(q.claim.Right)
	return found, nil
}

// describe writes a value out, or its leading digits if it is long.
func describe(ctx context.Context, v rational.Value, err error) string {
	const longest = 2000
	if err != nil {
		return undefined
	}
	if text, err := v.Append(ctx, nil, longest); err == nil {
		return string(text)
	}
	digits, err := v.Digits(ctx, 20)
	if errors.Is(err, rational.ErrDivisionByZero) {
		return undefined
	} else if err != nil {
		return "too large to show"
	}
	return "about " + digits
}
