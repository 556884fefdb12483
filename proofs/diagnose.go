package proofs

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formula"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/recurrence"
)

// diagnose looks for the usual slips behind a refuted equality, and for the formula
// that was meant.
func (q question) diagnose(ctx context.Context, d check.Decision) {
	defer form.Catch(new(error)) // the verdict stands without a formula that is too large
	r := q.result
	r.HoldsFrom = q.holdsFrom(ctx, d)
	claim, where := d.Claim, ""
	if d.Generic != nil {
		var failing []string
		for _, gap := range d.Gaps {
			failing = append(failing, gap.When)
		}
		r.Notes = append(r.Notes, "it is proved except where "+strings.Join(failing, " or "))
		claim = failingCase(d)
		where = " for " + claim.String()
	}
	s, err := q.checker.Compile(claim)
	if err != nil || s.Difference.Series {
		return
	}
	subject, side := claim.Left, "right"
	// The slip is in the side that is a mere formula or, in a chain, in the later member.
	if !q.continues && len(program.Reads(s.Left)) == 0 && len(program.Reads(s.Right)) > 0 {
		s.Left, s.Right = s.Right, s.Left
		subject, side = claim.Right, "left"
	}
	solution, err := q.engines.of(claim.System).Solve(ctx, (*recurrence.Expr)(subject))
	if err == nil && solution.Formula != "" {
		r.Correct = solution.Formula
		if solution.From > claim.From {
			r.Notes = append(r.Notes, "the correct formula holds for "+claim.Generations(solution.From, check.Endless))
		}
		for _, e := range solution.Exceptions {
			r.Notes = append(r.Notes, "the correct formula is different where "+e.When)
		}
		if where != "" {
			r.Notes = append(r.Notes, "the correct formula shown is the one"+where)
		}
	}
	truth, errLeft := s.Prover.Closed(ctx, s.Left)
	claimed, errRight := s.Prover.Closed(ctx, s.Right)
	if errLeft == nil && errRight == nil && where == "" {
		r.Notes = append(r.Notes, slips(ctx, truth.Form, claimed.Form, claim.System.Index(), side)...)
	}
}

// failingCase returns the case of the claim that holds the counterexample.
func failingCase(d check.Decision) check.Claim {
	point := d.Refutation.Values()
	for _, gap := range d.Gaps {
		if gap.Attempt == nil {
			continue
		}
		at, inside := gap.Attempt.At(point)
		if inside && check.Identify(at.System) == check.Identify(d.Refutation.System) {
			return gap.Attempt.Claim
		}
	}
	return d.Refutation.Claim
}

// holdsFrom returns the generation after the last counterexample, if the claim is
// proved from there on.
func (c *Checker) holdsFrom(ctx context.Context, d check.Decision) *int {
	const mostFailures = 100
	for range mostFailures {
		if d.Refutation == nil || !failsOnlyEarly(d.Attempt) {
			break
		}
		claim := d.Claim
		claim.From = int(d.Refutation.Step.(*check.Counterexample).G.Int64()) + 1
		if claim.From > claim.To {
			break
		}
		var err error
		d, err = c.checker.Decide(ctx, claim)
		if err != nil {
			break
		}
		if d.Proof != nil {
			return &claim.From
		}
	}
	return nil
}

// failsOnlyEarly reports whether the sides agree from some generation on, for all
// that the attempt has found.
func failsOnlyEarly(a *check.Attempt) bool {
	if a.Generic == nil {
		_, isEarly := errors.AsType[check.EarlyError](a.Reason)
		return isEarly
	}
	mayFailLater := func(gap check.Gap) bool { return gap.Attempt == nil || !failsOnlyEarly(gap.Attempt) }
	return !slices.ContainsFunc(a.Gaps, mayFailLater)
}

// slips compares the claimed closed form with the true one.
func slips(ctx context.Context, truth, claimed *form.Form, index, side string) []string {
	gap := truth.Sub(claimed)
	if gap.IsZero() {
		return nil
	}
	var notes []string
	note := func(format string, args ...any) { notes = append(notes, fmt.Sprintf(format, args...)) }
	for _, n := range []int{1, -1, 2, -2} {
		if truth.Sub(claimed.Shift(n)).IsZero() {
			note("it holds after shifting %s: write %s%+d for %s on the %s", index, index, n, index, side)
		}
	}
	if _, ok := gap.Constant(); ok {
		note("it holds up to a constant term: add %s on the %s", formula.Text(gap, index), side)
	}
	if claimed.IsZero() || truth.IsZero() {
		return notes
	}
	if inverse, err := form.Whole(claimed.Num()[:1]).Reciprocal(ctx); err == nil {
		ratio := form.Whole(truth.Num()[:1]).Mul(inverse)
		if _, ok := ratio.Constant(); ok && truth.Sub(ratio.Mul(claimed)).IsZero() {
			note("it holds up to a constant factor: multiply the %s by %s", side, formula.Text(ratio, index))
		}
	}
	return notes
}
