package check

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
)

// MaxBase is the most generations that are checked one by one.
const MaxBase = 2000

// TermDigits bounds the terms that are computed in a proof.
const TermDigits = 2_000_000

// Prover holds what has been proved about one system. It is not safe for
// concurrent use.
type Prover struct {
	p        *program.Program
	oracle   Oracle
	scope    *form.Scope
	iterator *program.Iterator[guarded]

	blocks   map[*program.Sequence]program.Block
	theorems map[*program.Sequence]Theorem
	failures map[*program.Sequence]error // why there is no theorem, by the head of the block

	classTheorems map[*program.Sequence]ClassTheorem
	triedByClass  map[*program.Sequence]*struct{} // by the head of the block; nil if in vain

	closed     map[*program.Node]Closed
	conditions map[*program.Node][]form.Condition // of the operation at each closed node
	recent     []*program.Node                    // closed since the current induction began
	results    map[operation]result
}

// NewProver returns a prover that knows nothing yet. The oracle is made for it,
// so that it can build on what has been proved.
func NewProver(system *program.System, limits program.Limits, newOracle func(*Prover) Oracle) *Prover {
	p := program.New(system, limits)
	pr := &Prover{
		p:             p,
		scope:         form.NewScope(context.Background(), p.Index(), p.Domain(), 0),
		iterator:      program.NewIterator(p, guardedAlgebra{program.NewExact(p, TermDigits)}),
		blocks:        map[*program.Sequence]program.Block{},
		theorems:      map[*program.Sequence]Theorem{},
		failures:      map[*program.Sequence]error{},
		closed:        map[*program.Node]Closed{},
		results:       map[operation]result{},
		conditions:    map[*program.Node][]form.Condition{},
		classTheorems: map[*program.Sequence]ClassTheorem{},
		triedByClass:  map[*program.Sequence]*struct{}{},
	}
	pr.oracle = newOracle(pr)
	return pr
}

// Program returns the program whose nodes the prover takes.
func (pr *Prover) Program() *program.Program { return pr.p }

// Number compiles e, which must not be a series, to a node free of series.
func (pr *Prover) Number(e *program.Expr) (*program.Node, error) {
	n, err := pr.p.Compile(e)
	if err != nil {
		return nil, err
	}
	if n.Series {
		return nil, fmt.Errorf("a series in %s is not a number; take coeff(..., k) of it", pr.p.Variable())
	}
	return pr.p.Coefficient(n, 0)
}

// Closed returns the proved closed form of n, which is free of series. It solves
// the sequences under n block by block, in order of dependence.
func (pr *Prover) Closed(ctx context.Context, n *program.Node) (Closed, error) {
	if c, known := pr.closed[n]; known {
		return c, nil
	}
	var failure error
	for _, block := range program.Blocks(n) {
		failure = cmp.Or(failure, pr.solve(ctx, block))
	}
	if err := cmp.Or(ctx.Err(), failure); err != nil {
		return Closed{}, err
	}
	return pr.Evaluate(ctx, n)
}

// solve proves closed forms for a block, if it can.
func (pr *Prover) solve(ctx context.Context, block program.Block) error {
	head := block.Sequences[0]
	_, solved := pr.theorems[head]
	if solved || pr.failures[head] != nil {
		return pr.failures[head]
	}
	for _, s := range block.Sequences {
		pr.blocks[s] = block
	}
	err := cmp.Or(ctx.Err(), pr.unsolvedInput(block))
	if err != nil {
		return err
	}
	if block.Recursive {
		err = pr.consult(ctx, block.Sequences)
	} else {
		err = pr.define(ctx, head)
	}
	if ctx.Err() == nil { // an attempt that was cut short may be made again
		pr.failures[head] = err
	}
	return err
}

// unsolvedInput names a sequence without a closed form that the block reads.
func (pr *Prover) unsolvedInput(block program.Block) error {
	for _, read := range program.Reads(rules(block.Sequences)...) {
		_, solved := pr.theorems[read.Seq]
		if read.Op == program.Ref && !solved && !pr.readsBlockOf(read, block.Sequences[0]) {
			return fmt.Errorf("%w for %s", form.ErrNotClosed, read.Seq.Name)
		}
	}
	return nil
}

// consult puts the oracle's guesses to the proof until one passes.
func (pr *Prover) consult(ctx context.Context, block []*program.Sequence) error {
	proved := false
	reason := pr.oracle.ClosedForms(ctx, block, func(guesses []Guess) error {
		if proved {
			return nil // a further guess would overwrite the theorems
		}
		err := pr.induct(ctx, block, guesses)
		proved = err == nil
		return err
	})
	if proved {
		return nil
	}
	return cmp.Or(reason, form.ErrNotClosed)
}

// Offer puts guesses to the proof, one for each sequence in the block of s, which
// Closed must have met.
func (pr *Prover) Offer(ctx context.Context, s *program.Sequence, guesses []Guess) error {
	block := pr.blocks[s]
	_, solved := pr.theorems[s]
	if solved || !block.Recursive {
		return ErrWrong
	}
	err := pr.induct(ctx, block.Sequences, guesses)
	if err == nil {
		delete(pr.failures, block.Sequences[0])
	}
	return err
}

// Block returns the sequences that are solved together with s, which Closed must
// have met.
func (pr *Prover) Block(s *program.Sequence) []*program.Sequence {
	return slices.Clone(pr.blocks[s].Sequences)
}

// Theorem returns the closed form that has been proved for s.
func (pr *Prover) Theorem(s *program.Sequence) (Theorem, bool) {
	t, ok := pr.theorems[s]
	return t, ok
}

// Recursive reports whether a sequence that Closed has met depends on itself.
func (pr *Prover) Recursive(s *program.Sequence) bool { return pr.blocks[s].Recursive }

// isDefinition reports whether s is known not to depend on itself, so that its rule
// can be put in for it.
func (pr *Prover) isDefinition(s *program.Sequence) bool {
	block, met := pr.blocks[s]
	return met && !block.Recursive
}

// readsBlockOf reports whether n is a Ref to a member of the block of s. Closed must
// have met both.
func (pr *Prover) readsBlockOf(n *program.Node, s *program.Sequence) bool {
	return n.Op == program.Ref && pr.blocks[n.Seq].Sequences[0] == pr.blocks[s].Sequences[0]
}

func (pr *Prover) newScope(ctx context.Context, from int) *form.Scope {
	return form.NewScope(ctx, pr.p.Index(), pr.p.Domain(), from)
}

func rules(block []*program.Sequence) []*program.Node {
	nodes := make([]*program.Node, len(block))
	for i, s := range block {
		nodes[i] = s.Rule
	}
	return nodes
}
