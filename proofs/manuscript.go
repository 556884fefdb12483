package proofs

import (
	"context"
	"regexp"
	"slices"

	"github.com/exact/exact/models"
	"github.com/exact/exact/recurrence"
)

// Skipped is the verdict on an equation of a manuscript that could not be read.
const Skipped Verdict = "skipped"

// CheckEquation decides an equation from [models.Model.ReadManuscript]. An author
// cannot be asked what was meant, so a link that can be read in two ways is refuted
// only if it fails in both.
func (c *Checker) CheckEquation(ctx context.Context, eq models.Equation) (*Result, error) {
	skipped := &Result{
		Label: eq.Label, Claim: eq.Written, Line: eq.Line, Verdict: Skipped, Method: eq.Skipped, Notes: eq.Notes,
	}
	if eq.Claim == nil {
		return skipped, nil
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	var steps []*Result
	var faults []string
	var previous models.Claim
	for _, link := range links(*eq.Claim) {
		link.Label = eq.Label
		step, err := c.checkKindly(ctx, link, link.LeftText == previous.RightText)
		previous = link
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err != nil { // such as a range in which the model has no graph
			faults = append(faults, err.Error())
			step = &Result{Label: eq.Label, Claim: link.Text, Line: link.Line, Verdict: Undecided, Method: err.Error()}
		}
		steps = append(steps, step)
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
func (c *Checker) checkKindly(ctx context.Context, link models.Claim, continues bool) (*Result, error) {
	other := link.Other
	link.Other = nil
	r, err := c.checkReadings(ctx, link, continues)
	if err != nil || other == nil || r.Counterexample == nil {
		return r, err
	}
	alternative := *other
	alternative.Label = link.Label
	second, err := c.checkReadings(ctx, alternative, continues)
	if err != nil || second.vacuous {
		return r, nil
	}
	second.Notes = append(second.Notes, "it is taken "+link.OtherReading+"; it fails otherwise")
	if second.Counterexample != nil {
		second.Notes[len(second.Notes)-1] += " too"
	}
	return second, nil
}

var decimalText = regexp.MustCompile(`^-?\d*\.(\d+)$`)

// checkRounding proves x ≈ 1.585 if x is within one unit of the last digit. Otherwise
// it returns the verdict that the claim has so far.
func (c *Checker) checkRounding(ctx context.Context, claim models.Claim, sofar *Result) *Result {
	decimal := decimalText.FindStringSubmatch(claim.RightText)
	if decimal == nil {
		return sofar
	}
	units := claim.Left.Sub(claim.Right).Abs().Mul(recurrence.Int(10).Pow(recurrence.Int(int64(len(decimal[1])))))
	claim.Left, claim.Right, claim.Asymptotic, claim.Approximate = units.Floor(), recurrence.Int(0), false, false
	r, err := c.decide(ctx, claim, false)
	switch {
	case err != nil || r.Verdict == Undecided:
		return sofar
	case r.Verdict == Refuted:
		sofar.Notes = append(sofar.Notes, "the sides differ by a unit of the last digit, or more")
		return sofar
	}
	r.Method = "the sides differ by less than a unit of the last digit"
	return r
}
