package proofs

import (
	"context"
	"errors"
	"math/big"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/interval"
	"github.com/exact/exact/internal/check/induction"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
)

// trial compares the sides at one point, generation by generation.
type trial struct {
	c *Checker
	question
	params  point // nil if the point is not allowed
	sides   sides
	exact   *program.Iterator[form.Scalar]
	bounded *program.Iterator[interval.Real]
	ties    int // generations at which enclosures could not tell the sides apart
}

func (c *Checker) newTrial(q question, p point) *trial {
	t := &trial{c: c}
	t.question, t.params, _ = q.at(p)
	var err error
	if t.sides, err = c.compile(t.question); err != nil {
		t.params = nil
		return t
	}
	prog := t.sides.Program()
	t.exact = program.NewIterator(prog, program.NewExact(prog, trialDigits))
	t.bounded = program.NewIterator(prog, enclosures{t.exact})
	return t
}

// compare returns a counterexample at generation g, or whether none was evident.
func (t *trial) compare(ctx context.Context, g int) (*Counterexample, bool) {
	if t.params == nil {
		return nil, true
	}
	at := big.NewInt(int64(g))
	if g > t.system.Origin()+induction.MaxBase {
		found, _ := t.c.compareValues(ctx, t.question, at)
		return found, false
	}
	var values [2]form.Scalar
	var errs [2]error
	nodes := [2]*program.Node{t.sides.left, t.sides.right}
	for i, n := range nodes {
		if values[i], errs[i] = t.exact.Run(ctx, n, g); errors.Is(errs[i], rational.ErrDivisionByZero) && !n.Series {
			if value, ok := t.fromSeries(ctx, []*program.Expr{t.left, t.right}[i], g); ok {
				values[i], errs[i] = value, nil
			}
		}
	}
	failed := errors.Join(errs[:]...)
	if failed == nil && values[0].Equal(values[1]) {
		return nil, true
	}
	differ := errors.Is(failed, rational.ErrDivisionByZero) || failed == nil && values[0].Sub(values[1]).IsNonzero() ||
		failed == nil && t.sides.difference.Series
	if !differ && failed != nil && !errors.Is(failed, form.ErrNotClosed) {
		found, err := t.c.compareSolved(ctx, t, at)
		return found, err == nil
	}
	if !differ {
		gap, err := t.bounded.Run(ctx, t.sides.difference, g)
		if err != nil || gap.Sign() == 0 {
			t.ties++
			return nil, err == nil
		}
	}
	var texts [2]string
	for i, n := range nodes {
		if errs[i] == nil {
			texts[i] = values[i].String()
		} else if x, err := t.bounded.Run(ctx, n, g); err == nil {
			texts[i] = "about " + x.Text(20)
		} else {
			texts[i] = undefined
		}
	}
	return &Counterexample{at, t.params, texts[0], texts[1]}, true
}

// fromSeries computes a side from truncated series. The recurrences of single
// coefficients divide by a constant term, which may be zero where the series,
// such as x^g, is well defined.
func (t *trial) fromSeries(ctx context.Context, side *program.Expr, g int) (form.Scalar, bool) {
	prog := t.sides.Program()
	whole, err := prog.Compile(side)
	if err != nil {
		return form.Scalar{}, false
	}
	coefs, err := prog.Truncated(ctx, whole, g, 1)
	if err != nil {
		return form.Scalar{}, false
	}
	return form.Of(poly.FromRat(coefs[0])), true
}

// compareSolved compares values too large for a trial, if closed forms give them.
func (c *Checker) compareSolved(ctx context.Context, t *trial, g *big.Int) (*Counterexample, error) {
	if t.sides.difference.Series {
		return nil, form.ErrNotClosed
	}
	if _, err := t.sides.Closed(ctx, t.sides.difference); err != nil {
		return nil, err
	}
	return c.compareValues(ctx, t.question, g)
}
