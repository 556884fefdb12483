package proofs

import (
	"context"
	"slices"

	"github.com/exact/exact/models"
)

// Skipped is the verdict on an equation of a manuscript that could not be read.
const Skipped Verdict = "skipped"

// CheckEquation decides an equation from [models.Model.ReadManuscript]. An author
// cannot be asked what was meant, so a link that can be read in two ways is refuted
// only if it fails in both.
func (c *Checker) CheckEquation(ctx context.Context, eq models.Equation) (*Result, error) {
	skipped := &Result{Label: eq.Label, Claim: eq.Written, Line: eq.Line, Verdict: Skipped, Method: eq.Skipped, Notes: eq.Notes}
	if eq.Claim == nil {
		return skipped, nil
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	var steps []*Result
	var faults []string
	for _, link := range links(*eq.Claim) {
		step, err := c.checkKindly(ctx, link)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err != nil { // such as a range in which the model has no graph
			faults = append(faults, err.Error())
			step = &Result{Claim: link.Text, Line: link.Line, Verdict: Undecided, Method: err.Error()}
		}
		step.Label, steps = eq.Label, append(steps, step)
	}
	if len(faults) == len(steps) {
		skipped.Method = faults[0]
		return skipped, nil
	}
	r := steps[0]
	if len(eq.Claim.Links) > 0 {
		r = together(steps)
		r.Claim, r.Steps = eq.Claim.Text, steps
	}
	r.Label, r.Line, r.Notes = eq.Label, eq.Line, slices.Concat(r.Notes, eq.Notes)
	return r, nil
}

// checkKindly gives a link its other reading if the first one fails.
func (c *Checker) checkKindly(ctx context.Context, link models.Claim) (*Result, error) {
	other := link.Other
	link.Other = nil
	r, err := c.checkReadings(ctx, link, false)
	if err != nil || other == nil || r.Counterexample == nil {
		return r, err
	}
	second, err := c.checkReadings(ctx, *other, false)
	if err != nil || second.vacuous {
		return r, nil
	}
	second.Notes = append(second.Notes, "it is taken "+link.OtherReading+"; it fails otherwise")
	if second.Counterexample != nil {
		second.Notes[len(second.Notes)-1] += " too"
	}
	return second, nil
}
