package check

// A claim is first proved for generic values of the parameters. The argument names
// the values that it does not cover, where two bases meet or a denominator
// vanishes. Each of those is then proved afresh, with the parameter bound.

import (
	"context"
	"errors"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/effort"
	"github.com/exact/exact/internal/program"
)

// maxSplits bounds how often a range is cut into parts, and those again.
const maxSplits = 8

// Attempt is how far the proof of a claim has come.
type Attempt struct {
	Claim
	// Proof is nil unless the whole claim is proved.
	Proof *Proof
	// Generic is the proof for generic parameters, or else Reason says why there is none.
	Generic *Proof
	Reason  error
	// Gaps are cases that were not proved.
	Gaps []Gap
}

// Gap is a case without a proof.
type Gap struct {
	Case
	Attempt *Attempt // nil if the values of the case cannot be listed
}

// Prove tries to prove a claim on its whole range. It fails only if the claim has
// no meaning, or the context has ended.
func (c *Checker) Prove(ctx context.Context, claim Claim) (*Attempt, error) {
	sides, err := c.Compile(claim)
	if err != nil {
		return nil, err
	}
	attempt := &Attempt{Claim: claim}
	attempt.Generic, attempt.Reason = c.Generic(ctx, claim, sides)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	cases, ok := attempt.remainingCases()
	if !ok {
		return attempt, nil
	}
	split := &Split{Generic: attempt.Generic}
	// After a gap the claim has no proof, and the other cases only show where else it may fail.
	afterGap, cancel := effort.Limit(ctx, gapEffort)
	defer cancel()
	for _, special := range cases {
		within := ctx
		if attempt.Gaps != nil {
			within = afterGap
		}
		sub, err := c.proveCase(within, claim, special)
		if err != nil && within.Err() != nil && ctx.Err() == nil && !errors.Is(err, errVoid) {
			sub, err = &Attempt{Claim: claim.within(special), Reason: errNotTried}, nil
		}
		switch {
		case errors.Is(err, errVoid): // there is nothing to prove
		case err != nil:
			return nil, err
		case sub != nil && sub.Proof != nil:
			split.Branches = append(split.Branches, Branch{special, sub.Proof})
		default:
			attempt.Gaps = append(attempt.Gaps, Gap{special, sub})
		}
		if attempt.Gaps != nil && attempt.Generic == nil {
			break // the other cases would say nothing of interest
		}
	}
	switch {
	case attempt.Gaps != nil: // the claim is not proved
	case attempt.Generic != nil && attempt.Generic.Except == nil:
		attempt.Proof = attempt.Generic
	default:
		attempt.Proof = &Proof{Claim: claim, Sides: sides, Step: split}
	}
	return attempt, nil
}

// Generic proves a claim but for some exceptions, or gives the reason why it cannot.
func (c *Checker) Generic(ctx context.Context, claim Claim, sides Sides) (_ *Proof, err error) {
	defer form.Catch(&err)
	if claim.Asymptotic {
		return proveGrowth(ctx, claim, sides)
	}
	proof, err := c.proveEquality(ctx, claim, sides)
	if !errors.Is(err, program.ErrInapplicable) {
		return proof, err
	}
	// The coefficients have no recurrences of their own, but the whole series may serve.
	whole, failed := sides.Prover.sides(claim, sides.Prover.p.Compile)
	if failed == nil {
		proof, failed = c.proveEquality(ctx, claim, whole)
	}
	if failed != nil {
		return nil, err
	}
	return proof, nil
}

// remainingCases returns cases that, with the generic proof if there is one, cover
// the range of the parameters.
func (a *Attempt) remainingCases() ([]Case, bool) {
	if a.Generic != nil {
		return Cases(a.System, a.Generic.Except), true
	}
	split, needsCases := errors.AsType[*form.SplitError](a.Reason)
	if needsCases && a.splits < maxSplits {
		return Parts(a.System, split), true
	}
	return eachValue(a.System, a.Free())
}

// gapEffort is the allowance of all the cases that follow the first one without a proof.
const gapEffort effort.Count = 4_000_000

var (
	errVoid     = errors.New("the case lies outside the range of the claim")
	errNotTried = errors.New("the earlier cases took all the work that is allowed")
)

// proveCase returns nil for a case whose values cannot be listed.
func (c *Checker) proveCase(ctx context.Context, claim Claim, special Case) (*Attempt, error) {
	if special.System == nil {
		return nil, nil
	}
	claim = claim.within(special)
	if claim.void() {
		return nil, errVoid
	}
	return c.Prove(ctx, claim)
}
