package proofs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/exact/exact/internal/algebra/formula"
	"github.com/exact/exact/internal/cert/gp"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/models"
)

// WriteCertificate writes a PARI/GP script that checks the results afresh. They must
// have been made with [Options.Certify]. It returns a line for each result that the
// script does not cover, such as an undecided one.
func WriteCertificate(w io.Writer, results []*Result) (omitted []string, err error) {
	var parts []*gp.Part
	for _, r := range results {
		reason, evidence := string(r.Verdict), gp.Evidence{Lacking: r.evidence.lacking}
		for _, t := range r.evidence.theorems {
			gather(&evidence, r.evidence.model, t, t.Proof)
		}
		switch decided := r.Verdict == Proved || r.Verdict == Refuted; {
		case evidence.Lacking != nil:
			reason += ", but " + evidence.Lacking.Error()
		case decided && evidence.Parts != nil:
			parts = append(parts, evidence.Parts...)
			continue
		case decided:
			reason += ", but not from a model's recurrences"
		}
		omitted = append(omitted, fmt.Sprintf("%s (%s)", cmp.Or(r.Label, r.Claim), reason))
	}
	return omitted, gp.Write(w, parts, omitted)
}

// gather adds the arguments of a proof and of its cases to e.
func gather(e *gp.Evidence, model *models.Model, t theorem, p *check.Proof) {
	ctx, difference := context.Background(), p.Sides.Difference
	claim := gp.Claim{
		Model: model, Label: t.Label, Text: t.Text + " for " + p.String(),
		Left: p.Left, Right: p.Right, Solver: p.Sides.Prover, Excepted: p.Except, From: p.From, To: p.To,
	}
	none := errors.New("this kind of argument has no certificate")
	switch step := p.Step.(type) {
	case *check.Split:
		if step.Generic != nil {
			gather(e, model, t, step.Generic)
		}
		for _, branch := range step.Branches {
			gather(e, model, t, branch.Proof)
		}
	case *check.ClosedForms:
		e.Add(claim.ClosedForms(ctx, difference, step.From))
	case *check.OrderBound:
		e.Add(claim.ByOrder(step.From, step.Order))
	case *check.Termwise:
		e.Add(claim.Termwise())
	case *check.Invariant:
		written := map[*program.Node]*program.Expr{}
		for _, l := range step.Lemmas {
			written[l.Value] = l.Written
		}
		e.Add(claim.Invariant(difference, step, written))
	case *check.Counterexample:
		e.Add(claim.Counterexample(step.G))
	case *check.LeadingTerms:
		if step.Left == nil {
			e.Add(nil, none)
			return
		}
		e.Add(claim.Growth(ctx, difference, formula.Text(step.Limit, p.System.Index())))
	case *check.Dissimilar:
		if !step.Regular {
			e.Add(nil, none)
			return
		}
		claim.Label += " is false"
		e.Add(claim.Growth(ctx, difference, ""))
	default:
		e.Add(nil, none)
	}
}
