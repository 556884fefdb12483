package check

// Far out, values are too long to iterate to, and come from the evaluator. It works
// from the closed forms and recurrences that a prover has established.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/rational"
)

// ErrUnsettled says that the sides were shown neither equal nor different.
var ErrUnsettled = errors.New("the sides could not be compared")

// CompareFar compares the sides at a generation that may be huge. It returns a
// refutation if they differ, nothing if they are equal, and otherwise an error.
func (t *Trial) CompareFar(ctx context.Context, g *big.Int) (*Proof, error) {
	if !t.claim.Covers(g) {
		return nil, ErrUnsettled
	}
	compare := t.compareValues
	if t.Difference.Series {
		compare = t.comparePolynomials
	}
	proof, err := compare(ctx, g)
	if !needsWhole(err) && !errors.Is(err, rational.ErrIrrational) {
		return proof, err
	}
	// Plain iteration knows roots and logarithms, and whether a series is defined.
	const farthest = 10 * MaxBase
	if g.Cmp(big.NewInt(int64(t.claim.System.Origin()+farthest))) <= 0 {
		proof, _, _ := t.compareNear(ctx, int(g.Int64()))
		if proof != nil {
			return proof, nil
		}
	}
	return nil, fmt.Errorf("%w: %w", ErrUnsettled, err)
}

// needsWhole reports whether err may be no more than a failure of the expansion of a
// series into coefficients.
func needsWhole(err error) bool {
	return program.IsUndefined(err) || errors.Is(err, program.ErrInapplicable)
}

func (t *Trial) compareValues(ctx context.Context, g *big.Int) (*Proof, error) {
	left, errLeft := t.value(ctx, t.claim.Left, g)
	right, errRight := t.value(ctx, t.claim.Right, g)
	equal, err := false, cmp.Or(errLeft, errRight)
	areComputed := err == nil
	if areComputed {
		equal, err = rational.Equal(ctx, left, right, t.checker.limits.Digits)
	}
	var differ bool
	switch {
	case err == nil:
		differ = !equal
	case program.IsUndefined(err):
		differ = t.isUndefined(ctx, g, err)
	case errors.Is(err, rational.ErrIrrational):
		// A side that was not computed has no enclosure either.
		differ = areComputed && areApart(ctx, left, right) || t.logarithmsAreApart(ctx, g)
	}
	if !differ {
		return nil, err
	}
	return t.counterexample(g, describe(ctx, left, errLeft), describe(ctx, right, errRight)), nil
}

// isUndefined reports whether a failure of the evaluator shows that a side, as it is
// written, has no value at generation g.
func (t *Trial) isUndefined(ctx context.Context, g *big.Int, failure error) bool {
	written, err := t.Prover.sides(t.claim, t.Prover.p.Compile)
	if err != nil || involvesSeries(written.Difference) {
		return false // only the expansion into coefficients may have failed
	}
	if failedTerm(failure) == nil {
		return true
	}
	// Iteration may have stopped at a term that the sides do not read.
	if g.BitLen() > 30 {
		return false
	}
	_, err = t.asWritten(ctx, written.Difference, int(g.Int64()))
	return program.IsUndefined(err)
}

func (t *Trial) value(ctx context.Context, e *program.Expr, g *big.Int) (rational.Value, error) {
	return t.checker.evaluator.Value(ctx, t.claim.System, e, g)
}

// areApart reports whether an enclosure of a - b excludes zero.
func areApart(ctx context.Context, a, b rational.Value) bool {
	gap, err := a.Sub(b).Digits(ctx, 3)
	return err == nil && gap != "0"
}

// logarithmsAreApart tells apart positive sides that are too vast to enclose, such as
// 2^(g^g/7).
func (t *Trial) logarithmsAreApart(ctx context.Context, g *big.Int) bool {
	left, errLeft := t.value(ctx, logarithm(t.claim.Left), g)
	right, errRight := t.value(ctx, logarithm(t.claim.Right), g)
	return cmp.Or(errLeft, errRight) == nil && areApart(ctx, left, right)
}

// logarithm returns an expression that, where it has a real value, is ln e.
func logarithm(e *program.Expr) *program.Expr {
	op, a, b := e.Operands()
	//exhaustive:ignore // ln e is right for every operator; these four only keep it small
	switch op {
	case program.Mul:
		return program.Apply(program.Add, logarithm(a), logarithm(b))
	case program.Div:
		return program.Apply(program.Sub, logarithm(a), logarithm(b))
	case program.Pow:
		return program.Apply(program.Mul, b, logarithm(a))
	case program.Exp:
		return a
	}
	return program.Apply(program.Ln, e, nil)
}

// comparePolynomials reports the first coefficient in which two series differ.
func (t *Trial) comparePolynomials(ctx context.Context, g *big.Int) (*Proof, error) {
	difference := program.Apply(program.Sub, t.claim.Left, t.claim.Right)
	gap, err := t.checker.evaluator.Polynomial(ctx, t.claim.System, difference, g)
	k := slices.IndexFunc(gap, func(c *big.Rat) bool { return c.Sign() != 0 })
	if err != nil || k < 0 {
		return nil, err
	}
	show := func(side *program.Expr) string {
		v, err := t.value(ctx, program.Coefficient(side, k), g)
		if err != nil {
			return fmt.Sprintf("another coefficient of %s^%d", t.claim.System.Variable(), k)
		}
		return fmt.Sprintf("%s as the coefficient of %s^%d", describe(ctx, v, nil), t.claim.System.Variable(), k)
	}
	return t.counterexample(g, show(t.claim.Left), show(t.claim.Right)), nil
}

// describe writes a value out, or its leading digits if it is long.
func describe(ctx context.Context, v rational.Value, err error) string {
	const longest = 2000
	if program.IsUndefined(err) {
		return showUndefined(err)
	}
	if err != nil {
		return notComputed
	}
	if text, err := v.Append(ctx, nil, longest); err == nil {
		return string(text)
	}
	digits, err := v.Digits(ctx, 20)
	switch {
	case program.IsUndefined(err):
		return showUndefined(err)
	case err != nil:
		return "too large to show"
	}
	return "about " + digits
}
