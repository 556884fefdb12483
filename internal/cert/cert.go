// Package cert holds what the two kinds of certificate share. Packages gp and coq
// print a [check.Proof] for a program that then checks it afresh.
//
// A certificate restates the model and the claims as the user wrote them. What the
// checker found, closed forms and lemmas, goes in only as statements to be proved.
// So a fault here or in the checker can make a certificate fail, but not pass.
package cert

import (
	"io"
	"maps"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/lang/compile"
	"github.com/exact/exact/internal/program"
)

// Theorem is a claim with its proof or its refutation.
type Theorem struct {
	Model       *compile.Model
	Label, Text string
	Claim       check.Claim // as it was posed; a refutation is about one point of it
	Proof       *check.Proof
}

// Unless returns the polynomials at whose zeros the theorem says nothing. Only a
// formula from solve has any, and other theorems give the formulas there.
func (t Theorem) Unless() form.Exceptions {
	if t.Proof.Refutes() {
		return nil
	}
	return t.Proof.Except
}

// Certificate is a file in the making.
type Certificate interface {
	// Add includes all of the theorems, or says why it can include none.
	Add(theorems ...Theorem) error
	// Write writes the file, with the omitted claims named in comments.
	Write(w io.Writer, omitted []string) error
}

// Cases returns the proofs at the leaves of a tree of cases.
func Cases(p *check.Proof) []*check.Proof {
	split, ok := p.Step.(*check.Split)
	if !ok {
		return []*check.Proof{p}
	}
	var cases []*check.Proof
	if split.Generic != nil {
		cases = Cases(split.Generic)
	}
	for _, branch := range split.Branches {
		cases = append(cases, Cases(branch.Proof)...)
	}
	return cases
}

// Parameters returns the names of all parameters of a system, free or bound, in order.
func Parameters(system *program.System) []string {
	names := slices.AppendSeq(system.Domain().Names(), maps.Keys(system.Bound()))
	slices.Sort(names)
	return names
}
