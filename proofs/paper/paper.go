// Package paper audits Lin, Wu and Zhang, "Determining mean first-passage time
// on a class of treelike regular fractals", equation by equation.
//
// The equations are claims in embedded .exact files, and rows.tsv gives their
// order and the verdict expected of each. A claim in algebra/ is decided for
// every generation by a [proofs.Checker], and then compared with built graphs. A
// claim in structure/ is about the graphs themselves, and is only compared.
package paper

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"

	"github.com/exact/exact/models"
	"github.com/exact/exact/proofs"
)

// Row is the verdict on one equation.
type Row struct {
	proofs.Result
	Expected proofs.Verdict
}

// Options configure an [Audit].
type Options struct {
	// Explain asks for the proof of each proved row.
	Explain bool
	// Certify prepares each row for [proofs.WriteCertificate].
	Certify bool
}

// Audit returns a row for every equation that asserts something computable, in
// the paper's order.
func Audit(ctx context.Context, options Options) ([]Row, error) {
	entries, err := load(files)
	if err != nil {
		return nil, err
	}
	return audit(ctx, entries, proofs.Options{Explain: options.Explain, Certify: options.Certify})
}

// audit decides the files side by side, and meanwhile measures the graphs.
func audit(ctx context.Context, entries []entry, options proofs.Options) ([]Row, error) {
	var (
		wg       sync.WaitGroup
		shelf    shelf
		n        = len(entries)
		decided  = make([]*proofs.Result, n)
		compared = make([]*proofs.Result, n)
		errs     = make([]error, 2*n)
		byFile   = map[*file][]int{}
	)
	for i, e := range entries {
		if e.file.model != nil {
			byFile[e.file] = append(byFile[e.file], i)
		}
	}
	for f, indices := range byFile {
		wg.Go(func() {
			checker := proofs.NewChecker(f.model, options)
			for _, i := range indices {
				if ctx.Err() != nil {
					return
				}
				decided[i], errs[i] = entries[i].decide(ctx, checker)
			}
		})
	}
	for i, e := range entries {
		if e.survey != nil {
			wg.Go(func() { compared[i], errs[n+i] = e.compare(ctx, &shelf) })
		}
	}
	wg.Wait()
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err := errors.Join(errs...); err != nil {
		return nil, err
	}
	rows := make([]Row, n)
	for i, e := range entries {
		rows[i] = e.row(reconcile(decided[i], compared[i]))
	}
	return rows, nil
}

// decide returns the first of the entry's results that is not a proof, or else
// the proofs together.
func (e entry) decide(ctx context.Context, checker *proofs.Checker) (*proofs.Result, error) {
	all := models.Claim{Label: e.label}
	for _, claim := range e.file.model.Claims() {
		if claim.Label == e.label {
			all.Links = append(all.Links, claim)
		}
	}
	if all.Links == nil {
		return nil, nil
	}
	r, err := checker.Check(ctx, all)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", e.label, err)
	}
	if first := r.Steps[0]; r.Verdict == proofs.Proved {
		r.Range, r.Method, r.Limit = first.Range, first.Method, first.Limit
	}
	r.Steps, r.Line = nil, 0
	return r, nil
}

// reconcile joins a decision to a comparison with built graphs. Either may be
// missing. A proof stands only if the graphs bear it out.
func reconcile(decided, compared *proofs.Result) *proofs.Result {
	switch {
	case compared == nil:
	case decided == nil:
		return compared
	case decided.Verdict == proofs.Proved && compared.Verdict != proofs.Checked:
		const note = "it follows from its file's definitions, but the graphs do not bear them out"
		compared.Notes = append(compared.Notes, note)
		return compared
	case compared.Verdict == proofs.Checked:
		decided.Method += "; agrees with built graphs at " + compared.Range
	case compared.Verdict == proofs.Refuted:
		decided.Method += "; fails on built graphs too"
	}
	return decided
}

func (e entry) row(r *proofs.Result) Row {
	texts := make([]string, len(e.claims))
	for i, c := range e.claims {
		texts[i] = c.Text()
	}
	r.Label, r.Claim = e.label, strings.Join(texts, "; ")
	if e.note != "" {
		r.Notes = append(r.Notes, e.note)
	}
	return Row{*r, e.expected}
}
