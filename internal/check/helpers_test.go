package check_test

import (
	"context"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formula"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/guess"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/models"
	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
	"github.com/exact/exact/recurrence"
)

// subject is a model under test, with a prover for it.
type subject struct {
	*testing.T
	*check.Prover
	model *models.Model
}

// newSubject reads a model whose statements are parted by semicolons.
func newSubject(t *testing.T, source string) subject {
	t.Helper()
	model, err := models.Parse("test.exact", []byte(strings.ReplaceAll(source, "; ", "\n")))
	require.NoError(t, err, source)
	return subject{t, guess.New((*program.System)(model.System()), program.Limits{}), model}
}

// with returns the subject with another oracle.
func (s subject) with(newOracle func(*check.Prover) check.Oracle) subject {
	s.Prover = check.NewProver(s.Program().System, program.Limits{}, newOracle)
	return s
}

func (s subject) expr(text string) *program.Expr {
	e, err := s.model.Quantity(text)
	require.NoError(s, err, text)
	return (*program.Expr)(e)
}

func (s subject) node(text string) *program.Node {
	n, err := s.Number(s.expr(text))
	require.NoError(s, err, text)
	return n
}

func (s subject) form(text string) *form.Form {
	c, err := s.Evaluate(s.Context(), s.node(text))
	require.NoError(s, err, text)
	return c.Form
}

func (s subject) polynomial(text string) poly.Poly {
	return must(s.form(text).Num()[0].Coef.Frac()).Num()
}

func (s subject) claim(text string) check.Claim {
	written, err := s.model.ParseClaim(text)
	require.NoError(s, err, text)
	var ranges []form.Range
	for _, r := range written.Ranges {
		ranges = append(ranges, form.Range{Name: r.Name, Min: r.Min, Max: r.Max})
	}
	for _, r := range written.Intervals {
		low, high := form.End{At: r.Min, Open: r.OpenMin}, form.End{At: r.Max, Open: r.OpenMax}
		ranges = append(ranges, form.RealRange(r.Name, low, high))
	}
	left, right := (*program.Expr)(written.Left), (*program.Expr)(written.Right)
	claim, err := check.NewClaim(s.Program().System, left, right, ranges)
	require.NoError(s, err, text)
	claim.Asymptotic = written.Asymptotic
	return claim
}

func newChecker(advisor check.Advisor) *check.Checker {
	return check.NewChecker(program.Limits{}, advisor, evaluator{})
}

type evaluator struct{}

func engine(s *program.System) *recurrence.Engine {
	return recurrence.NewEngine((*recurrence.System)(s), recurrence.Limits{})
}

func (evaluator) Value(ctx context.Context, s *program.System, e *program.Expr, g *big.Int) (rational.Value, error) {
	return engine(s).Value(ctx, (*recurrence.Expr)(e), g)
}

func (evaluator) Polynomial(ctx context.Context, s *program.System, e *program.Expr, g *big.Int) ([]*big.Rat, error) {
	return engine(s).Polynomial(ctx, (*recurrence.Expr)(e), g)
}

// outcome gives the verdict of a decision, and its proof in a few words.
func outcome(d check.Decision) string {
	switch {
	case d.Proof != nil:
		return "proved: " + sketch(d.Proof)
	case d.Refutation != nil:
		return "refuted: " + sketch(d.Refutation)
	}
	return "undecided"
}

func sketch(p *check.Proof) string {
	switch step := p.Step.(type) {
	case *check.ClosedForms:
		return "closed forms" + from(step.From)
	case *check.Residues:
		return fmt.Sprintf("%d classes%s", step.Modulus, from(step.From))
	case *check.OrderBound:
		return fmt.Sprintf("order %d%s%s", step.Order, from(step.From), strings.Repeat(", divisor", len(step.Divisors)))
	case *check.Invariant:
		return "invariant" + from(step.StepFrom) + strings.Repeat(", lemma", len(step.Lemmas))
	case *check.Termwise:
		return "termwise"
	case *check.LeadingTerms:
		return "limit " + formula.Text(step.Limit, "g")
	case *check.LeadingBehaviour:
		return "limit " + step.Limit
	case *check.Dissimilar:
		return p.WithParams(step.Reason)
	case *check.Counterexample:
		return fmt.Sprintf("%s: %.30s and %.30s", p.WithParams(fmt.Sprint("g = ", step.G)), step.Left, step.Right)
	case *check.Split:
		var parts []string
		if step.Generic != nil {
			parts = append(parts, sketch(step.Generic))
		}
		for _, branch := range step.Branches {
			parts = append(parts, fmt.Sprintf("{%s: %s}", branch.When, sketch(branch.Proof)))
		}
		return strings.Join(parts, " ")
	}
	return "?"
}

func from(g int) string {
	if g == program.Always {
		return ""
	}
	return fmt.Sprint(" from ", g)
}
