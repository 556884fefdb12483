package check

// There are several ways to show that two sides are equal from some generation on:
// their closed forms are the same; their difference obeys a linear recurrence and
// starts with enough zeros; or the recurrences carry the equality from one
// generation to the next. The generations before are compared one by one.

import (
	"context"
	"errors"
	"fmt"

	"github.com/exact/exact/internal/algebra/form"
)

// argument shows that the sides are equal throughout a region, provided that they
// are equal at the generations of the claim before it.
type argument struct {
	step Step
	Region
}

// EarlyError says that the sides have an argument for all later generations, but
// could not be shown equal at the first ones.
type EarlyError struct{ error }

func (c *Checker) proveEquality(ctx context.Context, claim Claim, s Sides) (*Proof, error) {
	arg, err := c.argue(ctx, claim, s)
	if err != nil && claim.To-claim.From >= MaxBase {
		return nil, err
	}
	if err != nil {
		arg = argument{&Termwise{}, Region{From: claim.To + 1}}
	}
	early, err := s.agree(ctx, claim.From, min(arg.From-1, claim.To))
	if err != nil {
		return nil, EarlyError{err}
	}
	return &Proof{claim, s, arg.step, arg.Exceptions.With(early...)}, nil
}

// argue looks for an argument, from the cheapest to the dearest.
func (c *Checker) argue(ctx context.Context, claim Claim, s Sides) (argument, error) {
	if s.Difference.Series {
		arg, ok := c.byInvariant(ctx, claim, s)
		if !ok {
			return arg, errors.New("the equality of the series does not follow from their recurrences by induction")
		}
		return arg, nil
	}
	difference, unsolved := s.Prover.Closed(ctx, s.Difference)
	if unsolved != nil {
		c.advisor.Suggest(ctx, s)
		difference, unsolved = s.Prover.Closed(ctx, s.Difference)
	}
	if unsolved == nil {
		return s.byClosedForms(ctx, difference)
	}
	if arg, err := s.byOrder(ctx, claim); !errors.Is(err, errNoBound) {
		return arg, err
	}
	if arg, ok := c.byInvariant(ctx, claim, s); ok {
		return arg, nil
	}
	return argument{}, unsolved
}

func (s Sides) byClosedForms(ctx context.Context, difference Closed) (argument, error) {
	if !difference.Form.IsZero() {
		return argument{}, errors.New("the closed forms of the two sides look different")
	}
	common, err := s.Prover.Evaluate(ctx, s.Left)
	return argument{&ClosedForms{s.Prover.premises(s.Difference), common.Form, difference.From}, difference.Region}, err
}

var errNoBound = errors.New("the difference has no bound on its order")

func (s Sides) byOrder(ctx context.Context, claim Claim) (argument, error) {
	b := s.Prover.newBounder(true)
	q, ok := b.quotient(ctx, s.Difference)
	if !ok {
		return argument{}, errNoBound
	}
	order, from := q.numerator.dimension(b.orders), max(q.From, claim.From)
	until := from + order
	if until <= min(claim.To, MaxBase) {
		// A difference that ever dies out has done so by now. This only saves time.
		value, _, err := s.Prover.Iterate(ctx, s.Difference, until)
		if err == nil && !value.IsZero() {
			return argument{}, s.differAt(until)
		}
	}
	step := &OrderBound{s.Prover.premises(s.Difference), order, from, b.nonzeros}
	return argument{step, Region{until, q.Exceptions}}, nil
}

func (c *Checker) byInvariant(ctx context.Context, claim Claim, s Sides) (argument, bool) {
	candidates, hopeful := c.advisor.Candidates(ctx, c, claim, s)
	if !hopeful {
		return argument{}, false
	}
	lemmas := s.Prover.oracle.Lemmas(ctx, s.Difference, candidates)
	step, exceptions, ok := s.Prover.vanishes(ctx, s.Difference, claim.From, lemmas)
	return argument{step, Region{claim.From, exceptions}}, ok
}

// agree compares the sides at each generation, with the parameters symbolic.
func (s Sides) agree(ctx context.Context, from, to int) (form.Exceptions, error) {
	if to-from > MaxBase+maxOrder {
		// The last generation not covered is where a denominator vanishes.
		return nil, fmt.Errorf("a side may be undefined at %s = %d, too far out to compute", s.Prover.p.Index(), to)
	}
	var all form.Exceptions
	for g := from; g <= to; g++ {
		value, exceptions, err := s.Prover.Iterate(ctx, s.Difference, g)
		if err != nil {
			return nil, err
		}
		if !value.IsZero() {
			return nil, s.differAt(g)
		}
		all = all.With(exceptions...)
	}
	return all, nil
}

func (s Sides) differAt(g int) error {
	return fmt.Errorf("the sides look different at %s = %d", s.Prover.p.Index(), g)
}
