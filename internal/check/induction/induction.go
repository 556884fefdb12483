// Package induction decides whether a guessed closed form is right. Together
// with the algebra in package form it is all that a result has to trust: a guess
// may come from anywhere, and counts only once it has passed here.
//
// Sequences that depend on each other are proved together. For each of them:
//
//   - the step: with the guesses put in for the sequences, the rule reduces to
//     the guess, as an identity in the generation and the parameters;
//   - the base: at the generations that the step does not cover, the guess
//     equals the value from plain iteration.
//
// Every division on the way is shown not to be by zero, except at the parameter
// values that are listed as exceptions.
package induction

import (
	"context"
	"errors"
	"fmt"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/rational"
)

// ErrWrong is the answer to a guess that is not the solution.
var ErrWrong = errors.New("the guess does not satisfy the recurrence")

// MaxBase is the most generations that are checked one by one.
const MaxBase = 2000

// Closed says that something is defined and equal to Form at every generation
// from From on, for all parameter values but the exceptions.
type Closed struct {
	Form       *form.Form
	From       int
	Exceptions form.Exceptions
}

// Theorem is a proved closed form of a sequence.
type Theorem struct {
	Closed
	// StepFrom is the first generation that the induction step covers.
	StepFrom int
}

// Prover holds the closed forms proved so far for one program.
type Prover struct {
	p        *program.Program
	theorems map[*program.Sequence]Theorem
	nodes    map[*program.Node]Closed
	recent   []*program.Node // evaluated since the current proof began
	results  map[operation]Closed
	scope    *form.Scope
	iterator *program.Iterator[guarded]
}

// operation identifies work that symmetric parts of a system have in common.
type operation struct {
	op      program.Op
	a, b    *form.Form
	n, from int
}

// NewProver returns a prover that knows nothing yet. Plain iteration is limited
// to values of the given number of digits.
func NewProver(p *program.Program, digits int64) *Prover {
	return &Prover{
		p:        p,
		theorems: map[*program.Sequence]Theorem{},
		nodes:    map[*program.Node]Closed{},
		results:  map[operation]Closed{},
		scope:    form.NewScope(context.Background(), p.Index(), p.Domain(), 0),
		iterator: program.NewIterator(p, guardedAlgebra{program.NewExact(p, digits)}),
	}
}

// Theorem returns what has been proved about s.
func (pr *Prover) Theorem(s *program.Sequence) (Theorem, bool) {
	t, ok := pr.theorems[s]
	return t, ok
}

// Iterate returns n at generation g by plain iteration, and the parameter
// values at which that may be undefined.
func (pr *Prover) Iterate(ctx context.Context, n *program.Node, g int) (form.Scalar, form.Exceptions, error) {
	v, err := pr.iterator.Run(ctx, n, g)
	return v.value, v.exceptions, err
}

// Prove accepts the guesses for a block of sequences, all or none. Closed forms
// of all other sequences that the block reads must have been proved.
func (pr *Prover) Prove(ctx context.Context, block []*program.Sequence, guesses []Closed) error {
	pr.recent = nil
	exceptions, err := pr.prove(ctx, block, guesses)
	for _, s := range block {
		t := pr.theorems[s]
		t.Exceptions = exceptions
		if pr.theorems[s] = t; err != nil {
			delete(pr.theorems, s)
		}
	}
	for _, n := range pr.recent {
		c := pr.nodes[n]
		c.Exceptions = c.Exceptions.With(exceptions...)
		if pr.nodes[n] = c; err != nil {
			delete(pr.nodes, n)
		}
	}
	return err
}

func (pr *Prover) prove(ctx context.Context, block []*program.Sequence, guesses []Closed) (form.Exceptions, error) {
	for i, s := range block {
		guess, err := pr.beyondZeros(ctx, max(guesses[i].From, s.First), func() (*form.Form, error) {
			return guesses[i].Form, pr.scope.Defined(guesses[i].Form)
		})
		if err != nil {
			return nil, err
		}
		pr.theorems[s] = Theorem{Closed: guess}
	}
	var exceptions form.Exceptions
	for _, s := range block {
		t := pr.theorems[s]
		step, err := pr.Evaluate(ctx, s.Rule)
		if err != nil {
			return nil, err
		}
		if !step.Form.Sub(t.Form).IsZero() {
			return nil, ErrWrong
		}
		t.StepFrom = max(step.From, s.RuleFrom(), t.From)
		pr.theorems[s] = t
		base, err := pr.base(ctx, s, t)
		if err != nil {
			return nil, err
		}
		exceptions = exceptions.With(t.Exceptions...).With(step.Exceptions...).With(base...)
	}
	return exceptions, nil
}

func (pr *Prover) base(ctx context.Context, s *program.Sequence, t Theorem) (form.Exceptions, error) {
	if t.StepFrom-s.First > MaxBase {
		return nil, fmt.Errorf("%w: the rule for %s cannot be followed until %s = %d", form.ErrNotClosed, s.Name, pr.p.Index(), t.StepFrom)
	}
	var exceptions form.Exceptions
	for g := t.From; g < t.StepFrom; g++ {
		value, undefined, err := pr.Iterate(ctx, pr.p.Ref(s, 0), g)
		if err != nil {
			return nil, err
		}
		if guessed, err := t.Form.At(g); err != nil || !guessed.Equal(value) {
			return nil, ErrWrong
		}
		exceptions = exceptions.With(undefined...)
	}
	return exceptions, nil
}

// Define derives the closed form of a sequence that is not recursive.
func (pr *Prover) Define(ctx context.Context, s *program.Sequence) error {
	c, err := pr.Evaluate(ctx, s.Rule)
	if err == nil {
		c.From = max(c.From, s.RuleFrom())
		pr.theorems[s] = Theorem{c, c.From}
	}
	return err
}

// Extend moves the start of c, the closed form of n, back toward first, as far
// as it agrees with plain iteration.
func (pr *Prover) Extend(ctx context.Context, n *program.Node, c Closed, first int) Closed {
	for c.From = max(c.From, first); c.From > first && c.From-first <= MaxBase; c.From-- {
		value, exceptions, err := pr.Iterate(ctx, n, c.From-1)
		pr.scope.Restart(ctx, c.From-1)
		if err != nil || pr.scope.Defined(c.Form) != nil {
			break
		}
		if formula, err := c.Form.At(c.From - 1); err != nil || !formula.Equal(value) {
			break
		}
		c.Exceptions = c.Exceptions.With(exceptions...).With(pr.scope.Exceptions...)
	}
	return c
}

// Evaluate returns the closed form of n, from those of the sequences in it.
func (pr *Prover) Evaluate(ctx context.Context, n *program.Node) (Closed, error) {
	if n == nil {
		return Closed{From: program.Always}, nil
	}
	c, ok := pr.nodes[n]
	if ok {
		return c, nil
	}
	c, err := pr.evaluate(ctx, n)
	if err == nil {
		pr.nodes[n], pr.recent = c, append(pr.recent, n)
	}
	return c, err
}

func (pr *Prover) evaluate(ctx context.Context, n *program.Node) (Closed, error) {
	switch n.Op {
	case program.Const:
		return Closed{Form: form.Const(form.Of(n.Value)), From: program.Always}, nil
	case program.Index:
		return Closed{Form: form.Index(), From: pr.p.Origin()}, nil
	case program.At:
		value, exceptions, err := pr.Iterate(ctx, n, 0)
		return Closed{form.Const(value), program.Always, exceptions}, err
	case program.Ref:
		t, ok := pr.theorems[n.Seq]
		if !ok {
			return Closed{}, fmt.Errorf("%w for %s", form.ErrNotClosed, n.Seq.Name)
		}
		key := operation{op: n.Op, a: t.Form, n: n.N}
		if _, ok := pr.results[key]; !ok {
			pr.results[key] = Closed{Form: t.Form.Shift(n.N)}
		}
		return Closed{pr.results[key].Form, max(t.From, pr.p.Origin()) - n.N, t.Exceptions}, nil
	}
	a, err := pr.Evaluate(ctx, n.A)
	if err != nil {
		return a, err
	}
	b, err := pr.Evaluate(ctx, n.B)
	if err != nil {
		return b, err
	}
	key := operation{op: n.Op, a: a.Form, b: b.Form, from: max(a.From, b.From)}
	c, ok := pr.results[key]
	if !ok {
		c, err = pr.beyondZeros(ctx, key.from, func() (*form.Form, error) { return program.Closed(pr.scope, n, a.Form, b.Form) })
		if err != nil {
			return c, err
		}
		pr.results[key] = c
	}
	c.Exceptions = a.Exceptions.With(b.Exceptions...).With(c.Exceptions...)
	return c, nil
}

// beyondZeros runs compute from the given generation on or, if it divides by
// zero at a few generations, from after the last of them.
func (pr *Prover) beyondZeros(ctx context.Context, from int, compute func() (*form.Form, error)) (Closed, error) {
	const mostZeros = 100
	for range mostZeros {
		pr.scope.Restart(ctx, from)
		f, err := compute()
		var zero *form.ZeroError
		if !errors.As(err, &zero) {
			return Closed{f, from, pr.scope.Exceptions}, err
		}
		from = zero.G + 1
	}
	return Closed{}, rational.ErrDivisionByZero
}
