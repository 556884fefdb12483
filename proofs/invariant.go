package proofs

import (
	"context"
	"fmt"
	"strings"

	"github.com/exact/exact/internal/cert/gp"
	"github.com/exact/exact/internal/guess"
	"github.com/exact/exact/internal/lang/compile"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/recurrence"
)

// invariant looks for an induction on the recurrences themselves, which needs no
// closed form and so serves whole series too.
func (c *Checker) invariant(ctx context.Context, q question, s sides) *argument {
	if c.failsEarly(ctx, q) {
		return nil
	}
	candidates, written := c.candidates(q, s)
	proof, ok := s.Vanishes(ctx, s.difference, q.from, s.Lemmas(ctx, s.difference, candidates), s.Closed)
	if !ok {
		return nil
	}
	return &argument{"by induction, as an identity between the recurrences", q.from, proof.Exceptions, func() []string {
		var lines, helped []string
		for _, l := range proof.Lemmas {
			helped = append(helped, l.Seq.Name)
		}
		if helped != nil {
			lines = append(lines, "Lemma: each of "+strings.Join(helped, ", ")+" is a fixed expression in the other sequences. "+
				"That holds at the start, and the recurrences carry it from each generation to the next, identically.")
		}
		if proof.StepFrom > q.from {
			lines = append(lines, "Base case: from the starting values, the sides are equal at "+q.generations(q.from, proof.StepFrom-1)+".")
		}
		conclusion := "the same rational function"
		if proof.Inductive {
			conclusion = "apart by a multiple of their difference a generation earlier"
		}
		return append(lines, fmt.Sprintf("Step: for %s, apply the recurrences and take the earlier terms as indeterminates. "+
			"The sides are then %s, and no divisor vanishes.", q.generations(proof.StepFrom, endless), conclusion))
	}, func(claim gp.Claim) (*gp.Part, error) {
		return claim.Invariant(s.difference, proof, written)
	}}
}

// failsEarly spares a false claim the symbolic work.
func (c *Checker) failsEarly(ctx context.Context, q question) bool {
	for p := range points(q.free(), 1) {
		t := c.newTrial(q, p)
		for g := q.from; g <= min(q.from+1, q.to); g++ {
			if found, _ := t.compare(ctx, g); found != nil {
				return true
			}
		}
	}
	return false
}

// candidates returns what a sequence might turn out to equal: a side of this
// claim or of another in the model, or a minor of its graph, perhaps over the
// series variable. It also returns each as it is written.
func (c *Checker) candidates(q question, s sides) ([]guess.Candidate, map[*program.Node]*program.Expr) {
	exprs := []*recurrence.Expr{q.claim.Right, q.claim.Left}
	for _, claim := range c.model.Claims() {
		exprs = append(exprs, claim.Right, claim.Left)
	}
	if s.difference.Series {
		exprs = append(exprs, (*compile.Model)(c.model).Minors()...)
	}
	var found []guess.Candidate
	written := map[*program.Node]*program.Expr{}
	for _, e := range exprs {
		compile, variants := s.Number, []*recurrence.Expr{e}
		if s.difference.Series {
			compile, variants = s.Program().Compile, append(variants, e.Div(recurrence.X()))
		}
		for _, variant := range variants {
			if n, err := compile((*program.Expr)(variant)); err == nil && n.Series == s.difference.Series {
				written[n] = (*program.Expr)(variant)
				found = append(found, guess.Candidate{Node: n, First: q.system.First((*program.Expr)(e))})
			}
		}
	}
	return found, written
}
