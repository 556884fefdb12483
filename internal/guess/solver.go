// Package guess finds closed forms: it guesses from terms, block by block in
// order of dependence, and hands every guess to package induction for proof.
package guess

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/check/induction"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/rational"
)

// searchDigits bounds the terms that are computed in the search and in proofs.
const searchDigits = 2_000_000

// sampleSizes are the numbers of terms tried in turn. The last bounds the number
// of terms of a closed form, to just under half of it.
var sampleSizes = []int{24, 64, 160, 400}

// Solver derives closed forms for one program. It is not safe for concurrent use.
type Solver struct {
	*induction.Prover
	p        *program.Program
	exact    *program.Iterator[form.Scalar]
	residues *residues
	bases    []base
	guessed  []guessed
	closed   map[*program.Node]induction.Closed
	failed   map[*program.Sequence]error
	blocks   map[*program.Sequence]program.Block
	bounds   map[*program.Sequence]Bound
}

// New returns a solver for a system.
func New(system *program.System, limits program.Limits) *Solver {
	p := program.New(system, limits)
	return &Solver{
		Prover: induction.NewProver(p, searchDigits),
		p:      p,
		exact:  program.NewIterator(p, program.NewExact(p, searchDigits)),
		closed: map[*program.Node]induction.Closed{},
		failed: map[*program.Sequence]error{},
		blocks: map[*program.Sequence]program.Block{},
		bounds: map[*program.Sequence]Bound{},
	}
}

// Program returns the program whose nodes the solver takes.
func (s *Solver) Program() *program.Program { return s.p }

// Number compiles e, which must not be a series, to a node free of series.
func (s *Solver) Number(e *program.Expr) (*program.Node, error) {
	n, err := s.p.Compile(e)
	if err != nil {
		return nil, err
	}
	if n.Series {
		return nil, fmt.Errorf("a series in %s is not a number; take coeff(..., k) of it", s.p.Variable())
	}
	return s.p.Coefficient(n, 0)
}

// Closed returns the proved closed form of n, which is free of series.
func (s *Solver) Closed(ctx context.Context, n *program.Node) (induction.Closed, error) {
	if c, ok := s.closed[n]; ok {
		return c, nil
	}
	var first error
	for _, block := range program.Blocks(n) {
		if err := s.solve(ctx, block); ctx.Err() != nil {
			return induction.Closed{}, ctx.Err()
		} else if first == nil {
			first = err
		}
	}
	if first != nil {
		return induction.Closed{}, first
	}
	c, err := s.Evaluate(ctx, n)
	if err == nil {
		s.closed[n] = c
	}
	return c, err
}

// Recursive reports whether a sequence that Closed has met depends on itself.
func (s *Solver) Recursive(seq *program.Sequence) bool { return s.blocks[seq].Recursive }

func (s *Solver) solve(ctx context.Context, block program.Block) error {
	head := block.Sequences[0]
	if _, seen := s.blocks[head]; seen {
		return s.failed[head]
	}
	var err error
	for _, seq := range block.Sequences {
		for _, read := range program.Reads(seq.Rule) {
			if err == nil && read.Op == program.Ref {
				err = s.failed[read.Seq]
			}
		}
	}
	if err == nil && block.Recursive {
		err = s.search(ctx, block.Sequences)
	} else if err == nil {
		err = s.Define(ctx, head)
	}
	for _, seq := range block.Sequences {
		if ctx.Err() == nil {
			s.blocks[seq], s.failed[seq] = block, err
		}
	}
	return err
}

// search guesses from more and more terms until a guess is proved.
func (s *Solver) search(ctx context.Context, block []*program.Sequence) error {
	const mostPrimes, productRounds = 24, 2
	if s.residues == nil {
		s.usePrime(0)
	}
	for round := 0; round < len(sampleSizes); round++ {
		guesses, err := s.guessBlock(ctx, block, sampleSizes[round])
		if errors.Is(err, errNoFit) && round < productRounds {
			guesses, err = s.guessProducts(ctx, block, sampleSizes[round])
		}
		if err == nil {
			err = s.Prove(ctx, block, guesses)
		}
		var limit *rational.LimitError
		switch {
		case errors.Is(err, errNoRoot) && s.residues.seed < mostPrimes:
			s.usePrime(s.residues.seed + 1)
			round--
		case errors.Is(err, errNoRoot), errors.As(err, &limit):
			round = len(sampleSizes)
		case !errors.Is(err, errNoFit) && !errors.Is(err, induction.ErrWrong):
			return err
		}
	}
	var names []string
	for _, seq := range block[:min(len(block), 3)] {
		names = append(names, seq.Name)
	}
	return fmt.Errorf("%w: no sum, quotient or product of powers fits %s", form.ErrNotClosed, strings.Join(names, ", "))
}

func (s *Solver) usePrime(seed int) {
	s.residues, s.bases, s.guessed = newResidues(s.p, s.exact, seed), nil, nil
	s.remember(form.Int(1))
}
