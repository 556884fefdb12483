package check

// There are several ways to show that two sides are equal from some generation on:
// their closed forms are the same, perhaps on each residue class; their difference
// obeys a linear recurrence and starts with enough zeros; or the recurrences carry
// the equality from one generation to the next. The generations before are compared
// one by one.

import (
	"context"
	"errors"
	"fmt"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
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

func (e EarlyError) Unwrap() error { return e.error }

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
	arg, reason := argument{}, errSeries
	if !s.Difference.Series {
		arg, reason = c.byFormulas(ctx, claim, s)
	}
	// An invariant needs no closed form, so it may do without its exceptions.
	isComplete := reason == nil && isListable(claim.System, arg.Exceptions)
	if isComplete || errors.Is(reason, errDifferent) {
		return arg, reason
	}
	if invariant, ok := c.byInvariant(ctx, claim, s); ok && (reason != nil || isListable(claim.System, invariant.Exceptions)) {
		return invariant, nil
	}
	return arg, reason
}

var (
	errSeries    = errors.New("the equality of the series does not follow from their recurrences by induction")
	errDifferent = errors.New("look different")
)

func (c *Checker) byFormulas(ctx context.Context, claim Claim, s Sides) (argument, error) {
	pr := s.Prover
	difference, unsolved := pr.Closed(ctx, s.Difference)
	if unsolved != nil {
		c.advisor.Suggest(ctx, s)
		difference, unsolved = pr.Closed(ctx, s.Difference)
	}
	if unsolved == nil {
		return s.byClosedForms(ctx, difference)
	}
	if classes, err := pr.byClass(ctx, s.Difference, 1); err == nil {
		return s.byResidues(ctx, classes)
	}
	b := pr.newBounder(true)
	if bound, err := b.bound(ctx, s.Difference); err == nil {
		return s.byOrder(ctx, claim, bound, b.nonzeros)
	}
	return argument{}, unsolved
}

func (s Sides) byClosedForms(ctx context.Context, difference Closed) (argument, error) {
	if !vanishes(difference.Form) {
		return argument{}, fmt.Errorf("the closed forms of the two sides %w", errDifferent)
	}
	common, err := s.Prover.Evaluate(ctx, s.Left)
	step := &ClosedForms{s.Prover.premises(s.Difference), common.Form, difference.From}
	return argument{step, difference.Region}, err
}

func (s Sides) byResidues(ctx context.Context, difference Classes) (argument, error) {
	if !difference.vanish() {
		return argument{}, fmt.Errorf("the closed forms of the two sides %w", errDifferent)
	}
	common, err := s.Prover.classesOf(ctx, s.Left, len(difference.Forms))
	step := &Residues{s.Prover.premises(s.Difference), len(common.Forms), common.Forms, difference.From}
	return argument{step, difference.Region}, err
}

func (s Sides) byOrder(ctx context.Context, claim Claim, bound Bound, divisors []*program.Node) (argument, error) {
	from := max(bound.From, claim.From)
	until := from + bound.Order
	if until <= min(claim.To, MaxBase) {
		// A difference that ever dies out has done so by now. This only saves time.
		value, _, err := s.Prover.Iterate(ctx, s.Difference, until)
		if err == nil && !value.Vanishes() {
			return argument{}, s.differAt(until)
		}
	}
	step := &OrderBound{s.Prover.premises(s.Difference), bound.Order, from, divisors}
	return argument{step, Region{until, bound.Exceptions}}, nil
}

func (c *Checker) byInvariant(ctx context.Context, claim Claim, s Sides) (argument, bool) {
	candidates, hopeful := c.advisor.Candidates(ctx, c, claim, s)
	if !hopeful {
		return argument{}, false
	}
	lemmas := s.Prover.oracle.Lemmas(ctx, s.Difference, candidates)
	step, exceptions, ok := s.Prover.invariant(ctx, s.Difference, claim.From, lemmas)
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
		if !value.Vanishes() {
			return nil, s.differAt(g)
		}
		all = all.With(exceptions...)
	}
	return all, nil
}

func (s Sides) differAt(g int) error {
	return fmt.Errorf("the sides %w at %s = %d", errDifferent, s.Prover.p.Index(), g)
}
