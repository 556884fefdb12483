package proofs

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/exact/exact/internal/cert"
	"github.com/exact/exact/internal/cert/coq"
	"github.com/exact/exact/internal/cert/gp"
	"github.com/exact/exact/internal/lang/compile"
)

// WriteCertificate writes a PARI/GP script that checks the results afresh. They must
// have been made with [Options.Certify]. It returns a line for each result that the
// script does not cover, such as an undecided one.
func WriteCertificate(w io.Writer, results []*Result) (omitted []string, err error) {
	return certify(new(gp.Script), w, results)
}

// WriteCoq is like [WriteCertificate], but writes a file of theorems and proofs for Coq
// 8.16 and its standard library. A result that has no Coq proof is left out, never assumed.
func WriteCoq(w io.Writer, results []*Result) (omitted []string, err error) {
	return certify(new(coq.File), w, results)
}

func certify(certificate cert.Certificate, w io.Writer, results []*Result) (omitted []string, err error) {
	for _, r := range results {
		reason := string(r.Verdict)
		if r.Verdict == Proved || r.Verdict == Refuted {
			lacking := r.evidence.addTo(certificate)
			if lacking == nil {
				continue
			}
			reason += ", but " + lacking.Error()
		}
		omitted = append(omitted, fmt.Sprintf("%s (%s)", cmp.Or(r.Label, r.Claim), reason))
	}
	return omitted, certificate.Write(w, omitted)
}

// addTo puts all the theorems into a certificate, or none.
func (e evidence) addTo(certificate cert.Certificate) error {
	if e.lacking != nil {
		return e.lacking
	}
	if e.theorems == nil {
		return errors.New("not from a model's recurrences")
	}
	theorems := make([]cert.Theorem, len(e.theorems))
	model := (*compile.Model)(e.model)
	for i, t := range e.theorems {
		theorems[i] = cert.Theorem{Model: model, Label: t.Label, Text: t.Text, Claim: t.Claim, Proof: t.Proof}
	}
	return certificate.Add(theorems...)
}
