package check

// A guessed closed form is proved by induction. Sequences that depend on each
// other are proved together, and for each of them there is
//
//   - the step: with the guesses put in for the sequences, the rule reduces to
//     the guess, as an identity in the generation and the parameters;
//   - the base: at the generations that the step does not cover, the guess
//     equals the value from plain iteration.
//
// The rules are well founded, so every term is reached from the base by steps.

import (
	"context"
	"errors"
	"fmt"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
)

// ErrWrong is the answer to a guess that is not the solution.
var ErrWrong = errors.New("the guess does not satisfy the recurrence")

// Theorem is a proved closed form of a sequence.
type Theorem struct {
	Seq *program.Sequence
	Closed
	// StepFrom is the first generation that the induction step covers. Those from
	// From up to it are the base.
	StepFrom int
}

// induct accepts the guesses for a block, all or none. All other sequences that
// the block reads must have closed forms.
func (pr *Prover) induct(ctx context.Context, block []*program.Sequence, guesses []Guess) error {
	if len(guesses) != len(block) {
		return ErrWrong
	}
	pr.recent = nil
	exceptions, err := pr.baseAndStep(ctx, block, guesses)
	// What was derived from the hypothesis is either wrong, or lacks its exceptions.
	for _, n := range pr.recent {
		delete(pr.closed, n)
		if err != nil {
			delete(pr.conditions, n)
		}
	}
	// Where the proof fails for one member of the block, it fails for them all.
	for _, s := range block {
		t := pr.theorems[s]
		t.Exceptions = exceptions
		pr.theorems[s] = t
		if err != nil {
			delete(pr.theorems, s)
		}
	}
	return err
}

func (pr *Prover) baseAndStep(
	ctx context.Context, block []*program.Sequence, guesses []Guess,
) (_ form.Exceptions, err error) {
	defer form.Catch(&err)
	for i, s := range block {
		hypothesis, err := pr.whereDefined(ctx, guesses[i].Form, max(guesses[i].From, s.First))
		if err != nil {
			return nil, err
		}
		pr.theorems[s] = Theorem{Seq: s, Closed: hypothesis}
	}
	var exceptions form.Exceptions
	for _, s := range block {
		t := pr.theorems[s]
		rule, err := pr.Evaluate(ctx, s.Rule)
		if err != nil {
			return nil, err
		}
		if !vanishes(rule.Form.Sub(t.Form)) {
			return nil, ErrWrong
		}
		step, err := pr.base(ctx, s, t.Region, rule.Region, t.takes)
		if err != nil {
			return nil, err
		}
		t.StepFrom = step.From
		pr.theorems[s] = t
		exceptions = exceptions.With(step.Exceptions...)
	}
	return exceptions, nil
}

// base completes an induction. A guess for s is claimed in one region, and fits the
// rule in another; it is compared with the terms that lie between. The result has the
// generation at which the step takes over, and the exceptions of the whole proof.
func (pr *Prover) base(
	ctx context.Context, s *program.Sequence, claimed, fits Region, takes func(int, form.Scalar) bool,
) (Region, error) {
	// A starting value overrides the rule, so no step leads to it.
	step := claimed.meet(fits).meet(Region{From: s.RuleFrom()})
	if step.From-s.First > MaxBase {
		return Region{}, fmt.Errorf("%w: the rule for %s cannot be followed until %s = %d",
			form.ErrNotClosed, s.Name, pr.p.Index(), step.From)
	}
	values, computed, err := pr.terms(ctx, pr.p.Ref(s, 0), claimed.From, step.From-claimed.From)
	for i, value := range values {
		if !takes(claimed.From+i, value) {
			return Region{}, ErrWrong
		}
	}
	return step.except(computed.Exceptions), err
}

func (c Closed) takes(g int, value form.Scalar) bool { return takes(c.Form, g, value) }

// takes reports whether a formula has the given value at generation g.
func takes(f *form.Form, g int, value form.Scalar) bool {
	at, err := f.At(g)
	return err == nil && at.Sub(value).Vanishes()
}

// define derives the closed form of a sequence that is not recursive.
func (pr *Prover) define(ctx context.Context, s *program.Sequence) error {
	c, err := pr.Evaluate(ctx, s.Rule)
	if err != nil {
		return err
	}
	c.From = max(c.From, s.RuleFrom())
	pr.theorems[s] = Theorem{s, c, c.From}
	return nil
}

// Extend moves the start of c, the closed form of n, back toward first, as far
// as it agrees with plain iteration.
func (pr *Prover) Extend(ctx context.Context, n *program.Node, c Closed, first int) Closed {
	c.From = max(c.From, first)
	if c.From-first > MaxBase {
		return c
	}
	for c.From > first {
		g := c.From - 1
		value, exceptions, err := pr.Iterate(ctx, n, g)
		if err != nil {
			break
		}
		// The formula may have exceptions at g that it has not later.
		formula, err := pr.whereDefined(ctx, c.Form, g)
		if err != nil || formula.From > g || !c.takes(g, value) {
			break
		}
		c.Region = formula.except(c.Exceptions.With(exceptions...))
	}
	return c
}

// premises collects what has been proved about the sequences under the roots.
func (pr *Prover) premises(roots ...*program.Node) Premises {
	var p Premises
	var definitions []*program.Node
	for _, block := range program.Blocks(roots...) {
		definitions = append(definitions, rules(block.Sequences)...)
		for _, s := range block.Sequences {
			theorem, solved := pr.theorems[s]
			byClass, solvedByClass := pr.classTheorems[s]
			switch {
			case solved && block.Recursive:
				p.Theorems = append(p.Theorems, theorem)
			case solvedByClass:
				p.ByClass = append(p.ByClass, byClass)
			}
		}
	}
	program.Walk(func(n *program.Node) {
		p.Conditions = append(p.Conditions, pr.conditions[n]...)
	}, append(definitions, roots...)...)
	return p
}
