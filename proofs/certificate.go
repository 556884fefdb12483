package proofs

// A finding carries a function that writes its argument as a part of a script. A
// result has a certificate only if every case of it has such a part.

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/exact/exact/internal/bridge"
	"github.com/exact/exact/internal/cert/gp"
)

// certifier writes one argument about the claim.
type certifier func(gp.Claim) (*gp.Part, error)

// A pocket holds a result's evidence, which is nil unless a [Checker] made the result.
type pocket = bridge.Pocket[*gp.Evidence]

func newPocket() pocket { return bridge.Hide(new(gp.Evidence)) }

// WriteCertificate writes a PARI/GP script that checks the results afresh. They must
// have been made with [Options.Certify]. It returns a line for each result that the
// script does not cover, such as an undecided one.
func WriteCertificate(w io.Writer, results []*Result) (omitted []string, err error) {
	var parts []*gp.Part
	for _, r := range results {
		reason, evidence := string(r.Verdict), cmp.Or(bridge.Open(r), new(gp.Evidence))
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

func (c *Checker) subject(q question) gp.Claim {
	return gp.Claim{
		Model: c.model, Label: cmp.Or(q.claim.Label, q.claim.Text), Text: q.claim.Text + " for " + q.String(),
		Left: q.left, Right: q.right, Solver: c.solver(q.system), From: q.from, To: q.to,
	}
}

// gather adds the arguments of f and of its cases to e.
func (c *Checker) gather(e *gp.Evidence, f *finding) {
	switch {
	case f.verdict == Refuted && f.counterexample.G != nil:
		e.Add(c.refutation(f.witness.question, f.counterexample))
	case f.verdict == Refuted:
		e.Add(c.part(f.witness))
	case f.verdict == Proved:
		if f.argument != nil { // or else the cases are all the values of a parameter
			e.Add(c.part(f))
		}
		for _, s := range f.cases {
			c.gather(e, s.finding)
		}
	}
}

func (c *Checker) part(f *finding) (*gp.Part, error) {
	if f.certify == nil {
		return nil, errors.New("this kind of argument has no certificate")
	}
	claim := c.subject(f.question)
	if claim.Excepted = f.exceptions; f.verdict == Refuted {
		claim.Label += " is false"
	}
	return f.certify(claim)
}

func (c *Checker) refutation(q question, at *Counterexample) (*gp.Part, error) {
	free := point{}
	for _, r := range q.free() {
		free[r.Name] = at.Params[r.Name]
	}
	q, _, _ = q.at(free)
	return c.subject(q).Counterexample(at.G)
}
