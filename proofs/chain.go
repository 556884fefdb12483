package proofs

// A derivation a = b = c is decided link by link, so that its author sees where it
// went wrong.

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/exact/exact/models"
)

// links returns the claims that make up a claim.
func links(claim models.Claim) []models.Claim {
	if len(claim.Links) == 0 {
		return []models.Claim{claim}
	}
	var all []models.Claim
	for _, link := range claim.Links {
		all = append(all, links(link)...)
	}
	return all
}

func (c *Checker) checkChain(ctx context.Context, chain models.Claim) (*Result, error) {
	var steps []*Result
	var previous models.Claim
	for _, link := range links(chain) {
		link.Label = cmp.Or(link.Label, chain.Label)
		step, err := c.checkReadings(ctx, link, link.LeftText != "" && link.LeftText == previous.RightText)
		if err != nil {
			return nil, err
		}
		steps, previous = append(steps, step), link
	}
	r := together(steps)
	r.Label, r.Claim, r.Line, r.Steps = chain.Label, chain.Text, chain.Line, steps
	return r, nil
}

// together returns the result of claims that must all hold. Those that are about
// other generations or parameter values do not count, unless all are.
func together(steps []*Result) *Result {
	relevant := slices.DeleteFunc(slices.Clone(steps), func(r *Result) bool { return r.vacuous })
	if len(relevant) > 0 {
		steps = relevant
	}
	for _, verdict := range []Verdict{Refuted, Undecided} {
		if i := slices.IndexFunc(steps, func(r *Result) bool { return r.Verdict == verdict }); i >= 0 {
			return new(*steps[i])
		}
	}
	all := &Result{Verdict: Proved, evidence: evidence{model: steps[0].evidence.model}}
	var ranges, methods []string
	for i, step := range steps {
		if step.Verdict == Checked {
			all.Verdict = Checked
		}
		if i > 0 && step.Proof != nil {
			all.Proof = append(all.Proof, "And "+step.Claim+":")
		}
		all.Proof = append(all.Proof, step.Proof...)
		all.evidence.include(step.evidence)
		ranges, methods = appendNew(ranges, step.Range), appendNew(methods, step.Method)
	}
	all.Range, all.Method = strings.Join(ranges, "; "), strings.Join(methods, "; ")
	return all
}

func appendNew(list []string, s string) []string {
	if slices.Contains(list, s) {
		return list
	}
	return append(list, s)
}

// checkReadings decides a claim, and thinks twice before refuting one that may have
// been misread.
func (c *Checker) checkReadings(ctx context.Context, claim models.Claim, continues bool) (*Result, error) {
	r, err := c.decide(ctx, claim, continues)
	if err == nil && r.Verdict == Undecided && claim.Approximate {
		return c.checkRounding(ctx, claim, r), nil
	}
	if err != nil || r.Verdict != Refuted {
		return r, err
	}
	if claim.Other != nil {
		other, err := c.decide(ctx, *claim.Other, continues)
		if err == nil && (other.Verdict == Proved || other.Verdict == Checked) {
			r.Other = other
			r.Notes = append(r.Notes, "it holds "+claim.OtherReading+": "+other.Claim)
		}
	}
	if claim.Doubt != "" {
		r.Verdict, r.Method = Undecided, "it fails as it is read, but "+claim.Doubt
	}
	return r, ctx.Err()
}
