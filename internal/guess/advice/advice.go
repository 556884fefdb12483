// Package advice helps package check to decide a claim: it reads closed forms and
// lemmas off the claims themselves, and searches for counterexamples. All that it
// finds is checked, so a fault here can only cost time.
package advice

import (
	"context"

	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/guess"
	"github.com/exact/exact/internal/program"
)

// Advisor is a [check.Advisor] that knows a model.
type Advisor struct {
	// Equations are the sides of the model's claims.
	Equations [][2]*program.Expr
	// Minors returns the minors of the model's graph. It may be nil.
	Minors func() []*program.Expr
}

// Oracle returns the guesser.
func (Advisor) Oracle(prover *check.Prover) check.Oracle { return guess.Oracle(prover) }

// Candidates returns what a sequence might turn out to equal: a side of this claim
// or of another in the model, or a minor of its graph, perhaps over the series
// variable.
func (a Advisor) Candidates(ctx context.Context, c *check.Checker, claim check.Claim, s check.Sides,
) ([]check.Candidate, bool) {
	if failsEarly(ctx, c, claim) {
		return nil, false
	}
	exprs := []*program.Expr{claim.Right, claim.Left}
	for _, sides := range a.Equations {
		exprs = append(exprs, sides[1], sides[0])
	}
	isSeries := s.Difference.Series
	if isSeries && a.Minors != nil {
		exprs = append(exprs, a.Minors()...)
	}
	var found []check.Candidate
	for _, e := range exprs {
		compile, variants := s.Prover.Number, []*program.Expr{e}
		if isSeries {
			compile = s.Prover.Program().Compile
			variants = append(variants, program.Apply(program.Div, e, program.Leaf(program.X, "", 0)))
		}
		for _, variant := range variants {
			if n, err := compile(variant); err == nil && n.Series == isSeries {
				found = append(found, check.Candidate{Node: n, Written: variant, First: claim.System.First(e)})
			}
		}
	}
	return found, true
}

// failsEarly spares a false claim the symbolic work.
func failsEarly(ctx context.Context, c *check.Checker, claim check.Claim) bool {
	for p := range points(claim.Free(), 1) {
		trial, ok := c.Trial(claim, p)
		for g := claim.From; ok && g <= claim.From+1; g++ {
			if _, finding := trial.Compare(ctx, g); finding == check.Differ {
				return true
			}
		}
	}
	return false
}
