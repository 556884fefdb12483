package proofs

// The verdict on a claim is read off what package check returns: a proof, a
// refutation, or neither.

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/models"
	"github.com/exact/exact/rational"
	"github.com/exact/exact/recurrence"
)

// question is a claim as it was written and as it is posed, with its result so far.
type question struct {
	*Checker
	written models.Claim
	posed   check.Claim
	result  *Result
	// continues is set for a link of a chain whose left side is the link before it.
	continues bool
}

func (c *Checker) decide(ctx context.Context, claim models.Claim, continues bool) (*Result, error) {
	posed, err := c.pose(claim)
	if err != nil {
		return nil, err
	}
	r := &Result{Label: claim.Label, Claim: claim.Text, Line: claim.Line, Range: posed.String(), Verdict: Undecided}
	q := question{c, claim, posed, r, continues}
	switch reason := c.excluded(claim); {
	case reason != "":
		r.Method, r.vacuous = reason, true
	case claim.Approximate:
		err = q.decideApproximate(ctx)
	case c.options.At != nil && !claim.Asymptotic:
		err = q.compareAt(ctx, c.options.At)
	default:
		err = q.decideAll(ctx)
	}
	if err != nil {
		return nil, err
	}
	return r, ctx.Err()
}

func (c *Checker) pose(claim models.Claim) (check.Claim, error) {
	system := (*program.System)(c.model.System())
	posed, err := check.NewClaim(system, tree(claim.Left), tree(claim.Right), ranges(claim))
	posed.Asymptotic = claim.Asymptotic
	return posed, err
}

func ranges(claim models.Claim) []form.Range {
	var all []form.Range
	for _, r := range claim.Ranges {
		all = append(all, form.Range{Name: r.Name, Min: r.Min, Max: r.Max})
	}
	for _, r := range claim.Intervals {
		low, high := form.End{At: r.Min, Open: r.OpenMin}, form.End{At: r.Max, Open: r.OpenMax}
		all = append(all, form.RealRange(r.Name, low, high))
	}
	return all
}

// excluded says which parameter has been set to a value that the claim is not about.
func (c *Checker) excluded(claim models.Claim) string {
	bound := (*program.System)(c.model.System()).Bound()
	for _, r := range ranges(claim) {
		value, isBound := bound[r.Name]
		if number, ok := value.Rat(); isBound && ok && !r.Hull().Contains(number) {
			return fmt.Sprintf("the claim is about %v, and %s is set to %v", r, r.Name, value)
		}
	}
	return ""
}

// decideAll decides the claim on its whole range.
func (q question) decideAll(ctx context.Context) error {
	d, err := q.checker.Decide(ctx, q.posed)
	switch {
	case err != nil:
		return err
	case d.Proof != nil:
		q.proved(d.Proof)
	case d.Refutation != nil:
		q.refuted(d.Refutation)
		if !q.posed.Asymptotic {
			q.diagnose(ctx, d)
		}
	default:
		q.result.Method = strings.TrimSuffix(obstacle(d.Attempt)+"; "+d.Searched, "; ")
	}
	return nil
}

func (q question) proved(proof *check.Proof) {
	r := q.result
	r.Verdict, r.Range, r.Method, r.Limit = Proved, proof.String(), method(proof), limit(proof)
	if q.options.Explain {
		r.Proof = explain(proof)
	}
	q.keep(proof.Claim, proof)
}

func (q question) refuted(proof *check.Proof) {
	found := &Counterexample{Params: map[string]*big.Int{}, Values: proof.Settings()}
	for name, value := range proof.Values() {
		if value.IsInt() {
			found.Params[name] = value.Num()
		}
	}
	switch step := proof.Step.(type) {
	case *check.Counterexample:
		found.G, found.Left, found.Right = step.G, step.Left, step.Right
	case *check.Dissimilar:
		found.Left, found.Right = step.Left, step.Right
	}
	q.result.Verdict, q.result.Method, q.result.Counterexample = Refuted, method(proof), found
	q.keep(q.posed, proof)
}

// keep holds on to a proof for the certificate.
func (q question) keep(posed check.Claim, proof *check.Proof) {
	if q.options.Certify {
		q.result.evidence.model = q.model
		q.result.evidence.add(q.written, posed, proof)
	}
}

// obstacle says what stopped a proof.
func obstacle(a *check.Attempt) string {
	switch {
	case a.Generic == nil:
		return a.Reason.Error()
	case a.Gaps[0].Attempt == nil:
		return "proved except where " + a.Gaps[0].When + ": its solutions cannot be listed"
	}
	return "proved except where " + a.Gaps[0].When + ": " + obstacle(a.Gaps[0].Attempt)
}

// decideApproximate proves Left ≈ Right if the sides are equal, or their ratio tends
// to 1. An author may mean less than that, so the claim is never refuted.
func (q question) decideApproximate(ctx context.Context) error {
	equality := q.posed
	equality.Asymptotic = false
	attempt, err := q.checker.Prove(ctx, equality)
	if err == nil && attempt.Proof != nil {
		q.proved(attempt.Proof)
		return nil
	}
	d, err := q.checker.Decide(ctx, q.posed)
	switch {
	case err != nil:
		return err
	case d.Proof != nil && tendsToOne(d.Proof):
		q.proved(d.Proof)
	case d.Proof != nil:
		q.result.Method = "the ratio tends to " + limit(d.Proof) + ", which is not shown to be 1"
	case d.Refutation != nil:
		q.result.Method = "the sides do not grow alike: " + method(d.Refutation)
	default:
		q.result.Method = obstacle(d.Attempt)
	}
	return nil
}

// compareAt compares the sides exactly at one generation.
func (q question) compareAt(ctx context.Context, g *big.Int) error {
	r, claim := q.result, q.posed
	r.Range = claim.WithParams(claim.System.Index() + " = " + g.String())
	if !claim.Covers(g) {
		r.Method, r.vacuous = "the claim is about "+claim.Generations(claim.From, claim.To)+" only", true
		return nil
	}
	if _, err := q.checker.Compile(claim); err != nil {
		return err
	}
	trial, allBound := q.checker.Trial(claim, nil)
	if !allBound {
		return &recurrence.UnboundError{Params: claim.Free().Names()}
	}
	refutation, err := trial.CompareFar(ctx, g)
	_, tooLarge := errors.AsType[*rational.LimitError](err)
	switch {
	case refutation != nil:
		q.refuted(refutation)
		r.Method = "by exact comparison"
	case err == nil:
		r.Verdict, r.Method = Checked, "by exact comparison"
	case tooLarge || errors.Is(err, check.ErrUnsettled) || errors.Is(err, form.ErrNotClosed):
		return q.settleByProof(ctx, g, err)
	default:
		return err
	}
	return nil
}

// settleByProof turns to the proof for all generations, or for g alone, when the
// values at g could not be compared.
func (q question) settleByProof(ctx context.Context, g *big.Int, reason error) error {
	attempt, err := q.checker.Prove(ctx, q.posed)
	if err != nil {
		return err
	}
	if attempt.Proof != nil {
		q.proved(attempt.Proof)
		note := fmt.Sprintf("at %s = %v the proof stands in for a comparison: %v", q.posed.System.Index(), g, reason)
		q.result.Notes = append(q.result.Notes, note)
		return nil
	}
	q.result.Method = reason.Error()
	if !errors.Is(reason, check.ErrUnsettled) || g.CmpAbs(big.NewInt(check.MaxBase)) > 0 {
		return nil
	}
	alone := q.posed
	alone.From, alone.To = int(g.Int64()), int(g.Int64())
	attempt, err = q.checker.Prove(ctx, alone)
	if err == nil && attempt.Proof != nil {
		q.result.Verdict, q.result.Method = Checked, "by exact comparison"
	}
	return err
}
