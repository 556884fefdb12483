package proofs

import (
	"context"
	"fmt"
	"strings"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
)

// diagnose looks for the usual slips behind a refuted claim, and for the formula
// that was meant.
func (c *Checker) diagnose(ctx context.Context, q question, f *finding, r *Result) {
	if q.claim.Asymptotic {
		return
	}
	r.HoldsFrom = c.holdsFrom(ctx, q, f)
	var failing []string
	for _, s := range f.cases {
		if s.verdict != Proved {
			failing = append(failing, s.when)
		}
	}
	at, where := q, ""
	if f.generic == Proved {
		r.Notes = append(r.Notes, "it is proved except where "+strings.Join(failing, " or "))
		at, where = f.witness.question, " for "+f.witness.withParams(q.generations(q.from, q.to))
	}
	s, err := c.compile(at)
	if err != nil || s.difference.Series {
		return
	}
	subject, formula := q.claim.Left, "right"
	if len(program.Reads(s.left)) == 0 && len(program.Reads(s.right)) > 0 {
		s.left, s.right, subject, formula = s.right, s.left, q.claim.Right, "left"
	}
	if solution, err := c.engine(at.system).Solve(ctx, subject); err == nil && solution.Formula != "" {
		r.Correct = solution.Formula
		if solution.From > q.from {
			r.Notes = append(r.Notes, "the correct formula holds for "+q.generations(solution.From, endless))
		}
		for _, e := range solution.Exceptions {
			r.Notes = append(r.Notes, "the correct formula is different where "+e.When)
		}
		if where != "" {
			r.Notes = append(r.Notes, "the correct formula shown is the one"+where)
		}
	}
	truth, errLeft := s.Closed(ctx, s.left)
	claimed, errRight := s.Closed(ctx, s.right)
	if errLeft == nil && errRight == nil && where == "" {
		r.Notes = append(r.Notes, slips(ctx, truth.Form, claimed.Form, q.system.Index(), formula)...)
	}
}

// holdsFrom returns the generation after the last counterexample, if the claim is
// proved from there on.
func (c *Checker) holdsFrom(ctx context.Context, q question, f *finding) *int {
	const mostFailures = 100
	for range mostFailures {
		if !f.eventually || f.verdict != Refuted {
			break
		}
		var err error
		if q.from = int(f.counterexample.G.Int64()) + 1; q.from > q.to {
			break
		}
		if f, err = c.decide(ctx, q); err != nil {
			break
		}
		if f.verdict == Proved {
			return &q.from
		}
	}
	return nil
}

// slips compares the claimed closed form with the true one.
func slips(ctx context.Context, truth, claimed *form.Form, index, side string) []string {
	gap := truth.Sub(claimed)
	if gap.IsZero() {
		return nil
	}
	var notes []string
	for _, n := range []int{1, -1, 2, -2} {
		if truth.Sub(claimed.Shift(n)).IsZero() {
			notes = append(notes, fmt.Sprintf("it holds after shifting %s: write %s%+d for %s on the %s", index, index, n, index, side))
		}
	}
	if _, ok := gap.Constant(); ok {
		notes = append(notes, fmt.Sprintf("it holds up to a constant term: add %s on the %s", gap.Text(index), side))
	}
	if claimed.IsZero() || truth.IsZero() {
		return notes
	}
	if inverse, err := form.Whole(claimed.Num()[:1]).Reciprocal(ctx); err == nil {
		ratio := form.Whole(truth.Num()[:1]).Mul(inverse)
		if _, ok := ratio.Constant(); ok && truth.Sub(ratio.Mul(claimed)).IsZero() {
			notes = append(notes, fmt.Sprintf("it holds up to a constant factor: multiply the %s by %s", side, ratio.Text(index)))
		}
	}
	return notes
}
