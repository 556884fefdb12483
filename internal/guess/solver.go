// Package guess finds closed forms, lemmas and recurrences from the first terms
// of sequences. It is the oracle of package check, which proves or rejects all
// that it finds, so a fault here can only cost time.
package guess

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/rational"
)

// sampleSizes are the numbers of terms tried in turn. The last bounds the number
// of terms of a closed form, to just under half of it.
var sampleSizes = []int{24, 64, 160, 400}

// guesser is the oracle of one prover, whose theorems it builds on.
type guesser struct {
	*check.Prover
	p        *program.Program
	exact    *program.Iterator[form.Scalar]
	residues *residues
	bases    []base
	guessed  []guessed
}

// New returns a prover for a system, with this package as its oracle.
func New(system *program.System, limits program.Limits) *check.Prover {
	return check.NewProver(system, limits, Oracle)
}

// Oracle returns an oracle for a prover.
func Oracle(prover *check.Prover) check.Oracle {
	p := prover.Program()
	return &guesser{Prover: prover, p: p, exact: program.NewIterator(p, program.NewExact(p, check.TermDigits))}
}

// ClosedForms guesses from more and more terms until a guess is proved.
func (s *guesser) ClosedForms(ctx context.Context, block []*program.Sequence, prove func([]check.Guess) error,
) (err error) {
	defer form.Catch(&err)
	const mostPrimes, productRounds = 24, 2
	if s.residues == nil {
		s.usePrime(0)
	}
	isVariable, putOff := false, s.readsQuotients(block)
	for round := 0; round < len(sampleSizes); round++ {
		guesses, err := s.guessBlock(ctx, block, sampleSizes[round])
		if errors.Is(err, errNoFit) && round < productRounds {
			guesses, err = s.guessProducts(ctx, block, sampleSizes[round])
		}
		if errors.Is(err, errNoFit) && round == 0 {
			guesses, err = s.guessQuadratic(ctx, block)
		}
		if err == nil {
			err = prove(guesses)
		}
		// Among quotients, a fit to more terms costs far less than solving the equation.
		moreMayFit := errors.Is(err, errNoFit) || errors.Is(err, check.ErrWrong) || errors.Is(err, errNoRoot)
		isTime := round == 0 && !putOff || putOff && (round == len(sampleSizes)-1 || !moreMayFit)
		if err != nil && isTime && !isVariable {
			isVariable, err = s.offerVariable(ctx, block, prove, err)
		}
		var limit *rational.LimitError
		switch {
		case errors.Is(err, errNoRoot) && s.residues.seed < mostPrimes:
			s.usePrime(s.residues.seed + 1)
			round--
		case errors.Is(err, errNoRoot), errors.As(err, &limit), isVariable && errors.Is(err, errRadicals):
			round = len(sampleSizes)
		case !errors.Is(err, errNoFit) && !errors.Is(err, check.ErrWrong):
			return err
		}
	}
	var names []string
	for _, seq := range block[:min(len(block), 3)] {
		names = append(names, seq.Name)
	}
	if isVariable {
		return fmt.Errorf("%w: no sum of powers, factorials and finite products fits %s, whose rule varies with %s",
			form.ErrNotClosed, strings.Join(names, ", "), s.p.Index())
	}
	return fmt.Errorf("%w: no sum, quotient or product of powers fits %s", form.ErrNotClosed, strings.Join(names, ", "))
}

// readsQuotients reports whether the block reads a sequence whose closed form has a denominator.
func (s *guesser) readsQuotients(block []*program.Sequence) bool {
	for _, seq := range block {
		for _, read := range program.Reads(seq.Rule) {
			if t, solved := s.Theorem(read.Seq); solved && len(t.Form.Den()) > 0 {
				return true
			}
		}
	}
	return false
}

// offerVariable tries the block as a linear rule with variable coefficients, and reports
// whether it is one. Unless that gives a proof, the reason for the failure so far stands.
func (s *guesser) offerVariable(ctx context.Context, block []*program.Sequence, prove func([]check.Guess) error,
	reason error,
) (bool, error) {
	rules, member, isVariable := s.variableRules(ctx, block)
	if !isVariable {
		return false, reason
	}
	guesses, err := s.guessVariable(ctx, block[member], rules, member)
	if err == nil && prove(guesses) == nil {
		return true, nil
	}
	return true, reason
}

func (s *guesser) usePrime(seed int) {
	s.residues, s.bases, s.guessed = newResidues(s.p, s.exact, seed), nil, nil
	s.remember(form.Int(1))
}
