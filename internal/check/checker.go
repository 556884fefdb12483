package check

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/rational"
)

// Checker decides claims about one model. It is not safe for concurrent use.
type Checker struct {
	limits    program.Limits
	advisor   Advisor
	evaluator Evaluator
	provers   map[string]*Prover // by the values and ranges of the parameters
}

// Evaluator computes values at generations too far out to iterate to. Unlike an
// [Advisor] it is believed.
type Evaluator interface {
	Value(ctx context.Context, system *program.System, e *program.Expr, g *big.Int) (rational.Value, error)
	// Polynomial returns all coefficients of a series, lowest order first.
	Polynomial(ctx context.Context, system *program.System, e *program.Expr, g *big.Int) ([]*big.Rat, error)
}

// NewChecker returns a checker. The systems of its claims must differ in nothing
// but their parameters.
func NewChecker(limits program.Limits, advisor Advisor, evaluator Evaluator) *Checker {
	return &Checker{limits.OrDefault(), advisor, evaluator, map[string]*Prover{}}
}

// Decision is all that was found out about a claim.
type Decision struct {
	*Attempt
	// Refutation is nil unless the claim is false.
	Refutation *Proof
	// Searched says where no counterexample was found, if the claim is undecided.
	Searched string
}

// Decide proves the claim or refutes it, if it can. It fails only if the claim has
// no meaning, or the context has ended.
func (c *Checker) Decide(ctx context.Context, claim Claim) (Decision, error) {
	attempt, err := c.Prove(ctx, claim)
	d := Decision{Attempt: attempt}
	if err != nil || attempt.Proof != nil {
		return d, err
	}
	place, searched := c.advisor.Search(ctx, c, attempt)
	if place != nil {
		d.Refutation = c.Refute(ctx, claim, *place)
	}
	d.Searched = searched
	return d, ctx.Err()
}

// Place is where a claim may fail. G means nothing for a claim with ~.
type Place struct {
	Point Point
	Roots map[string]form.Zero // the parameters with irrational values
	G     int
}

// Refute returns a proof that the claim fails at the place, or nil.
func (c *Checker) Refute(ctx context.Context, claim Claim, place Place) *Proof {
	for _, root := range place.Roots {
		there, inside := claim.atRoot(root)
		if !inside {
			return nil
		}
		claim = there
	}
	trial, inside := c.Trial(claim, place.Point)
	if !inside {
		return nil
	}
	if claim.Asymptotic {
		return trial.compareGrowth(ctx)
	}
	proof, _ := trial.Compare(ctx, place.G)
	return proof
}

// Compile returns the sides of a claim as nodes. Numbers are expanded to be free of
// series, unless that takes too many coefficients.
func (c *Checker) Compile(claim Claim) (Sides, error) {
	pr := c.prover(claim.System)
	isSeries := claim.System.IsSeries(claim.Left) || claim.System.IsSeries(claim.Right)
	if isSeries && claim.Asymptotic {
		return Sides{}, errors.New("a claim with ~ compares numbers, not series")
	}
	if !isSeries {
		sides, err := pr.sides(claim, pr.Number)
		if !errors.Is(err, program.ErrExpansion) {
			return sides, err
		}
	}
	return pr.sides(claim, pr.p.Compile)
}

func (pr *Prover) sides(claim Claim, compile func(*program.Expr) (*program.Node, error)) (Sides, error) {
	left, errLeft := compile(claim.Left)
	right, errRight := compile(claim.Right)
	if err := cmp.Or(errLeft, errRight); err != nil {
		return Sides{}, err
	}
	return Sides{pr, left, right, pr.p.Apply(program.Sub, left, right)}, nil
}

func (c *Checker) prover(system *program.System) *Prover {
	id := Identify(system)
	if c.provers[id] == nil {
		c.provers[id] = NewProver(system, c.limits, c.advisor.Oracle)
	}
	return c.provers[id]
}

// Identify tells apart systems that differ only in their parameters.
func Identify(system *program.System) string {
	id := fmt.Sprint(system.Bound(), system.Substituted())
	for _, r := range system.Domain() {
		id += fmt.Sprintf("; %v %v", r, r.IsReal())
	}
	return id
}
