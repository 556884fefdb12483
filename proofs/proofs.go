// Package proofs decides claims about a model: for every generation and every
// allowed value of the parameters, or not at all.
//
// A claim is proved only by an argument that covers its whole range. It is
// refuted only by a counterexample, at which both sides have been computed.
// Agreement on many terms is reported as undecided.
package proofs

import (
	"context"
	"fmt"
	"math/big"
	"sync"

	"github.com/exact/exact/internal/bridge"
	"github.com/exact/exact/internal/guess"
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

	pocket
}

// Counterexample is a point at which the two sides of a claim differ.
type Counterexample struct {
	G           *big.Int // nil for a claim with ~, whose sides are leading terms
	Params      map[string]*big.Int
	Left, Right string
}

// Options configure a [Checker].
type Options struct {
	// Limits bound the work. A field left zero takes its default.
	Limits recurrence.Limits
	// At, if not nil, asks only for an exact comparison at this generation.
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
	solvers map[string]*guess.Solver
	engines map[string]*recurrence.Engine
}

// NewChecker returns a checker for the model.
func NewChecker(model *models.Model, options Options) *Checker {
	options.Limits = recurrence.Limits(program.Limits(options.Limits).OrDefault())
	return &Checker{model: model, options: options, solvers: map[string]*guess.Solver{}, engines: map[string]*recurrence.Engine{}}
}

// Check decides one claim.
func (c *Checker) Check(ctx context.Context, claim models.Claim) (*Result, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	q, err := c.pose(claim)
	if err != nil {
		return nil, err
	}
	r := &Result{Label: claim.Label, Claim: claim.Text, Range: q.String(), pocket: newPocket()}
	if q.void != "" {
		r.Verdict, r.Method = Undecided, q.void
		return r, nil
	}
	if c.options.At != nil && !claim.Asymptotic {
		err := c.compareAt(ctx, q, r)
		if r.Verdict == Refuted && c.options.Certify {
			bridge.Open(r).Add(c.refutation(q, r.Counterexample))
		}
		return r, err
	}
	f, err := c.decide(ctx, q)
	if err != nil {
		return nil, err
	}
	r.Verdict, r.Method, r.Limit, r.Counterexample = f.verdict, f.method, f.limit, f.counterexample
	if f.verdict == Proved && c.options.Explain {
		r.Proof = f.explain()
	}
	if c.options.Certify {
		c.gather(bridge.Open(r), f)
	}
	if f.verdict == Refuted {
		c.diagnose(ctx, q, f, r)
	}
	return r, ctx.Err()
}

func identify(s *program.System) string { return fmt.Sprint(s.Domain(), s.Bound()) }

func (c *Checker) solver(s *program.System) *guess.Solver {
	id := identify(s)
	if c.solvers[id] == nil {
		c.solvers[id] = guess.New(s, program.Limits(c.options.Limits))
	}
	return c.solvers[id]
}

func (c *Checker) engine(s *program.System) *recurrence.Engine {
	id := identify(s)
	if c.engines[id] == nil {
		c.engines[id] = recurrence.NewEngine((*recurrence.System)(s), c.options.Limits)
	}
	return c.engines[id]
}
