package check

// There are several ways to show that two sides are equal from some generation on:
// their closed forms are the same, perhaps on each residue class; their difference
// obeys a linear recurrence and starts with enough zeros; or the recurrences carry
// the equality from one generation to the next. The generations before are compared
// one by one.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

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

func (e EarlyError) Unwrap() error { return e.error }

func (c *Checker) proveEquality(ctx context.Context, claim Claim, s Sides) (*Proof, error) {
	arg, err := c.argue(ctx, claim, s)
	if err != nil {
		if claim.To-claim.From >= MaxBase {
			return nil, err
		}
		// A short range needs no argument: all its generations come before this region.
		arg = argument{&Termwise{}, Region{From: claim.To + 1}}
	}
	early, err := s.agree(ctx, claim.From, min(arg.From-1, claim.To))
	switch {
	case err == nil:
		return &Proof{claim, s, arg.step, arg.Exceptions.With(early...)}, nil
	case s.neverDiesOut(ctx, arg):
		return nil, err
	}
	return nil, EarlyError{err}
}

// neverDiesOut reports whether a difference of bounded order is still not zero when
// it would have had to be.
func (s Sides) neverDiesOut(ctx context.Context, arg argument) bool {
	bound, isBounded := arg.step.(*OrderBound)
	if !isBounded {
		return false
	}
	terms, _, err := s.Prover.terms(ctx, s.Difference, bound.From, bound.Order+1)
	return err != nil || !terms[bound.Order].Vanishes()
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
	invariant, found := c.byInvariant(ctx, claim, s)
	isBetter := found && (reason != nil || isListable(claim.System, invariant.Exceptions))
	if isBetter {
		return invariant, nil
	}
	return arg, reason
}

var (
	errSeries         = errors.New("the equality of the series does not follow from their recurrences by induction")
	errDifferent      = errors.New("look different")
	errDifferentForms = fmt.Errorf("the closed forms of the two sides %w", errDifferent)
)

func (c *Checker) byFormulas(ctx context.Context, claim Claim, s Sides) (argument, error) {
	pr := s.Prover
	difference, unsolved := pr.Closed(ctx, s.Difference)
	if unsolved != nil {
		c.advisor.Suggest(ctx, s)
		difference, unsolved = pr.Closed(ctx, s.Difference)
	}
	if unsolved == nil && (vanishes(difference.Form) || !hasSymbolicRoots(difference.Form)) {
		return s.byClosedForms(ctx, difference)
	}
	if unsolved != nil {
		if classes, err := pr.byClass(ctx, s.Difference, 1); err == nil {
			return s.byResidues(ctx, classes)
		}
	}
	if arg, ok := s.byOrder(ctx, claim); ok {
		return arg, nil
	}
	return argument{}, cmp.Or(unsolved, errDifferentForms)
}

// hasSymbolicRoots reports whether f may be zero though it has terms: sqrt(a^2 - 4) and
// sqrt(a - 2) sqrt(a + 2) are written differently, as they may differ in sign.
func hasSymbolicRoots(f *form.Form) bool {
	return slices.ContainsFunc(f.Scalars(), func(c form.Scalar) bool {
		_, plain := c.Frac()
		return !plain && len(c.Vars()) > 0
	})
}

func (s Sides) byClosedForms(ctx context.Context, difference Closed) (argument, error) {
	if !vanishes(difference.Form) {
		return argument{}, errDifferentForms
	}
	common, err := s.Prover.Evaluate(ctx, s.Left)
	step := &ClosedForms{s.Prover.premises(s.Difference), common.Form, difference.From}
	return argument{step, difference.Region}, err
}

func (s Sides) byResidues(ctx context.Context, difference Classes) (argument, error) {
	if !difference.vanish() {
		return argument{}, errDifferentForms
	}
	common, err := s.Prover.classesOf(ctx, s.Left, len(difference.Forms))
	step := &Residues{s.Prover.premises(s.Difference), len(common.Forms), common.Forms, difference.From}
	return argument{step, difference.Region}, err
}

// byOrder leaves the zeros that it needs to be compared with the first generations.
func (s Sides) byOrder(ctx context.Context, claim Claim) (argument, bool) {
	b := s.Prover.newBounder(true)
	bound, err := b.bound(ctx, s.Difference)
	if err != nil {
		return argument{}, false
	}
	from := max(bound.From, claim.From)
	step := &OrderBound{s.Prover.premises(s.Difference), bound.Order, from, b.nonzeros}
	return argument{step, Region{from + bound.Order, bound.Exceptions}}, true
}

func (c *Checker) byInvariant(ctx context.Context, claim Claim, s Sides) (argument, bool) {
	candidates, hopeful := c.advisor.Candidates(ctx, c, claim, s)
	if !hopeful {
		return argument{}, false
	}
	lemmas := s.Prover.oracle.Lemmas(ctx, s.Difference, candidates)
	return s.Prover.invariant(ctx, s.Difference, claim.From, lemmas)
}

// agree compares the sides at each generation, with the parameters symbolic.
func (s Sides) agree(ctx context.Context, from, to int) (form.Exceptions, error) {
	if to-from > MaxBase+maxOrder {
		// The last generation not covered is where a denominator vanishes.
		return nil, fmt.Errorf("a side may be undefined at %s = %d, too far out to compute", s.Prover.p.Index(), to)
	}
	terms := run{Prover: s.Prover, Region: Region{From: from}, node: s.Difference}
	for i := range to + 1 - from {
		if err := terms.reach(ctx, i+1); err != nil {
			return nil, err
		}
		if !terms.values[i].Vanishes() {
			return nil, fmt.Errorf("the sides %w at %s = %d", errDifferent, s.Prover.p.Index(), from+i)
		}
	}
	return terms.Exceptions, nil
}
