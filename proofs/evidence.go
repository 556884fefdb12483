package proofs

import (
	"cmp"

	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/models"
)

// evidence is what a result contributes to a certificate. It is empty unless a
// [Checker] made the result, with [Options.Certify] set.
type evidence struct {
	model    *models.Model
	theorems []theorem
	lacking  error // why the theorems do not cover the result
}

// theorem is a claim with its proof or its refutation.
type theorem struct {
	Label, Text string
	Claim       check.Claim // as it was posed; a refutation is about one point of it
	Proof       *check.Proof
}

func (e *evidence) add(written models.Claim, posed check.Claim, proof *check.Proof) {
	e.theorems = append(e.theorems, theorem{cmp.Or(written.Label, written.Text), written.Text, posed, proof})
}

// include makes e cover what other covers as well.
func (e *evidence) include(other evidence) {
	e.theorems, e.lacking = append(e.theorems, other.theorems...), cmp.Or(e.lacking, other.lacking)
}
