// Package proofs decides claims about a model: for every generation and every
// allowed value of the parameters, or not at all.
//
// A claim is proved only by an argument that covers its whole range. It is
// refuted only by a counterexample, at which both sides have been computed.
// Agreement on many terms is reported as undecided.
package proofs

import (
	"context"
	"math/big"
	"sync"

	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/guess/advice"
	"github.com/exact/exact/internal/lang/compile"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/models"
	"github.com/exact/exact/recurrence"
)

// Verdict is the answer to a claim.
type Verdict string

// The verdicts.
const (
	Proved    Verdict = "proved"    // true on the whole range
	Refuted   Verdict = "refuted"   // false somewhere in it
	Undecided Verdict = "undecided" // neither shown
	Checked   Verdict = "checked"   // true on a stated, finite part of it
)

// Result is a verdict with its grounds.
type Result struct {
	Label, Claim string
	Verdict      Verdict
	Range        string // what the verdict covers, as in "g >= 0, m >= 1"
	Method       string // how it was reached, or why it was not

	Limit string   // of the ratio, for a proved claim with ~
	Proof []string // the argument, if Options.Explain is set

	// For a refuted claim:
	Counterexample *Counterexample // the smallest
	HoldsFrom      *int            // the generation from which it is proved, if any
	Correct        string          // the right formula for the left side, if known
	Notes          []string        // the usual slips that would explain it
	// Other is the proof of a second way to read the claim, if it has one that holds.
	Other *Result

	// Line is where the claim stands in its file, or 0.
	Line int
	// Steps are the results of the links of a chain such as a = b = c. The chain
	// has the verdict of its first refuted link, or else of its first undecided one.
	Steps []*Result

	evidence evidence
	vacuous  bool // the claim says nothing of the generation or the parameter values asked for
}

// Counterexample is a point at which the two sides of a claim differ.
type Counterexample struct {
	G           *big.Int            // nil for a claim with ~, whose sides are leading terms
	Params      map[string]*big.Int // the parameters whose values are integers
	Left, Right string
	// Values has all the parameters, as exact text such as "3", "1/2" or "sqrt(2)".
	Values map[string]string
}

// Options configure a [Checker].
type Options struct {
	// Limits bound the work. A field left zero takes its default.
	Limits recurrence.Limits
	// At, if not nil, asks only for an exact comparison at this generation. A claim
	// that cannot be compared there is settled by its proof, if it has one.
	At *big.Int
	// Explain asks for Result.Proof.
	Explain bool
	// Certify prepares each result for [WriteCertificate].
	Certify bool
}

// Checker decides claims about one model, and keeps the closed forms it has
// proved. It is safe for concurrent use; calls take turns.
type Checker struct {
	mu      sync.Mutex
	model   *models.Model
	options Options
	checker *check.Checker
	engines *engines
}

// NewChecker returns a checker for the model.
func NewChecker(model *models.Model, options Options) *Checker {
	c := &Checker{model: model, options: options, engines: newEngines(options.Limits)}
	c.checker = check.NewChecker(program.Limits(options.Limits), advisorFor(model), c.engines)
	return c
}

func advisorFor(model *models.Model) advice.Advisor {
	var advisor advice.Advisor
	if model == nil {
		return advisor
	}
	for _, claim := range model.Claims() {
		for _, link := range links(claim) {
			advisor.Equations = append(advisor.Equations, [2]*program.Expr{tree(link.Left), tree(link.Right)})
		}
	}
	advisor.Minors = func() (minors []*program.Expr) {
		for _, e := range (*compile.Model)(model).Minors() {
			minors = append(minors, tree(e))
		}
		return minors
	}
	return advisor
}

func tree(e *recurrence.Expr) *program.Expr { return (*program.Expr)(e) }

// Check decides one claim.
func (c *Checker) Check(ctx context.Context, claim models.Claim) (*Result, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(claim.Links) > 0 {
		return c.checkChain(ctx, claim)
	}
	return c.checkReadings(ctx, claim, false)
}
