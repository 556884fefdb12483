package proofs

// The search for the smallest counterexample goes through the generations, and
// at each through the parameter values. The difference of the sides, as a
// function of the parameters, tells where to look; what is reported comes from
// running the recurrences again with every parameter bound.

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/form"
	"github.com/exact/exact/internal/induction"
	"github.com/exact/exact/internal/interval"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
	"github.com/exact/exact/recurrence"
)

const (
	blindGenerations = 200    // searched when no closed form says how far to go
	blindPoints      = 12     // tried at each of them
	guidedPoints     = 20_000 // scanned for a nonzero value of a known difference
	trialDigits      = 20_000 // the size of values at which the search gives up
	undefined        = "undefined (division by zero)"
)

// search returns the smallest counterexample it can find, or says what it tested.
func (c *Checker) search(ctx context.Context, q question, s sides, difference induction.Closed) (*Counterexample, string) {
	last, tested := q.from+blindGenerations, q.from-1
	if difference.Form != nil {
		order, _ := difference.Form.Num().Order()
		last = max(last, min(difference.From, q.from+induction.MaxBase)+order)
	} else if b, ok := s.Bound(ctx, s.difference); ok {
		last = max(last, b.From+b.Order)
	}
	trials := map[string]*trial{}
	symbolic := program.NewIterator(s.Program(), program.NewExact(s.Program(), trialDigits))
	for g := q.from; g <= min(last, q.to) && ctx.Err() == nil; g++ {
		known, err := form.Scalar{}, form.ErrNotClosed
		switch {
		case g > q.from+induction.MaxBase || g > induction.MaxBase+q.system.Origin():
		case difference.Form != nil && g >= difference.From:
			known, err = difference.Form.At(g)
		case symbolic != nil && len(q.free()) > 0:
			if known, err = symbolic.Run(ctx, s.difference, g); err != nil && !errors.Is(err, rational.ErrDivisionByZero) {
				symbolic = nil
			}
		}
		complete := true
		for _, p := range suspects(q.free(), known, err == nil) {
			t := trials[fmt.Sprint(p)]
			if t == nil {
				t = c.newTrial(q, p)
				trials[fmt.Sprint(p)] = t
			}
			found, ok := t.compare(ctx, g)
			if found != nil {
				return found, ""
			}
			complete = complete && ok
		}
		if !complete {
			break
		}
		tested = g
	}
	if pole := difference.From - 1; difference.Form != nil && tested < pole && pole <= q.to {
		for p := range points(q.free(), 1) {
			if found, _ := c.newTrial(q, p).compare(ctx, pole); found != nil {
				return found, ""
			}
		}
	}
	if tested < q.from {
		return nil, "no generation could be compared"
	}
	where := q.generations(q.from, tested)
	if free := q.free(); len(free) > 0 {
		where += fmt.Sprintf(" and the first %d values of %v", len(slices.Collect(points(free, blindPoints))), free)
	}
	return nil, "no counterexample at " + where
}

// suspects returns the first points at which the difference may not be zero.
func suspects(domain form.Domain, difference form.Scalar, known bool) []point {
	if known && difference.IsZero() {
		return nil
	}
	var found []point
	for p := range points(domain, guidedPoints) {
		if !known || !vanishes(difference, p) {
			if found = append(found, p); len(found) == blindPoints {
				break
			}
		}
	}
	return found
}

func vanishes(s form.Scalar, p point) bool {
	return !slices.ContainsFunc(s.Parts(), func(part form.Part) bool {
		var err error
		for name, value := range p {
			if err == nil {
				part.Coef, err = part.Coef.Subst(name, poly.FromInt(value))
			}
		}
		return err != nil || !part.Coef.IsZero()
	})
}

// trial compares the sides at one point, generation by generation.
type trial struct {
	c *Checker
	question
	params  point // nil if the point is not allowed
	sides   sides
	exact   *program.Iterator[form.Scalar]
	bounded *program.Iterator[interval.Real]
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
		values[i], errs[i] = t.exact.Run(ctx, n, g)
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
	err := firstError(errs[:]...)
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
