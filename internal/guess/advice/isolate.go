package advice

// A claimed closed form is itself a guess. No fitting finds 2^(2^g) + 1, but once
// someone has written a = 2^(2^g) + 1 or a - 1 = 2^(2^g), one step of induction
// proves it.

import (
	"context"

	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
)

// Suggest offers the formulas that this equation, and those of the model, give for
// unsolved sequences.
func (a Advisor) Suggest(ctx context.Context, s check.Sides) {
	prover := s.Prover
	for _, block := range program.Blocks(s.Difference) {
		head := block.Sequences[0]
		if _, solved := prover.Theorem(head); solved || !block.Recursive {
			continue
		}
		if _, err := prover.Closed(ctx, prover.Program().Ref(head, 0)); err == nil {
			continue // it was waiting for an earlier block
		}
		if guesses, complete := a.guesses(ctx, s, prover.Block(head)); complete {
			_ = prover.Offer(ctx, head, guesses) // the checker sees for itself whether that helped
		}
	}
}

// guesses returns a claimed formula for each member of a block.
func (a Advisor) guesses(ctx context.Context, s check.Sides, block []*program.Sequence) ([]check.Guess, bool) {
	var guesses []check.Guess
	for _, member := range block {
		guess, found := isolate(ctx, s.Prover, member, s.Left, s.Right)
		for i := 0; !found && i < len(a.Equations) && len(block) <= len(a.Equations)+1; i++ {
			left, errLeft := s.Prover.Number(a.Equations[i][0])
			right, errRight := s.Prover.Number(a.Equations[i][1])
			if errLeft == nil && errRight == nil {
				guess, found = isolate(ctx, s.Prover, member, left, right)
			}
		}
		if !found {
			return nil, false
		}
		guesses = append(guesses, guess)
	}
	return guesses, true
}

// isolate solves left = right for a sequence that stands in it once, by undoing
// the operations around it.
func isolate(ctx context.Context, prover *check.Prover, s *program.Sequence, left, right *program.Node,
) (check.Guess, bool) {
	p := prover.Program()
	isKnown := func(n *program.Node) bool {
		_, err := prover.Evaluate(ctx, n)
		return err == nil
	}
	if isKnown(left) {
		left, right = right, left
	}
	for isKnown(right) && left.Op != program.Ref {
		switch a, b := left.A, left.B; {
		case left.Op == program.Neg:
			left, right = a, p.Apply(program.Neg, right, nil)
		case left.Op == program.Sub && isKnown(a):
			left, right = b, p.Apply(program.Sub, a, right)
		case left.Op == program.Div && isKnown(a):
			left, right = b, p.Apply(program.Div, a, right)
		case (left.Op == program.Add || left.Op == program.Mul) && isKnown(a):
			left, right = b, p.Apply(inverse[left.Op], right, a)
		default:
			undo, invertible := inverse[left.Op]
			if !invertible {
				return check.Guess{}, false
			}
			left, right = a, p.Apply(undo, right, b)
		}
	}
	c, err := prover.Evaluate(ctx, right)
	if err != nil || left.Seq != s {
		return check.Guess{}, false
	}
	formula := c.Form.Shift(-left.N)
	return check.Guess{Form: formula, From: holdsFrom(ctx, prover, s, check.Guess{Form: formula})}, true
}

var inverse = map[program.Op]program.Op{
	program.Add: program.Sub, program.Sub: program.Add,
	program.Mul: program.Div, program.Div: program.Mul,
}

// holdsFrom returns the first of a few generations at which a guess is right.
func holdsFrom(ctx context.Context, prover *check.Prover, s *program.Sequence, guess check.Guess) int {
	const mostMisses = 4
	from := s.First
	for g := s.First; g < s.First+mostMisses; g++ {
		term, _, err := prover.Iterate(ctx, prover.Program().Ref(s, 0), g)
		if err != nil {
			break
		}
		if value, err := guess.Form.At(g); err != nil || !value.Equal(term) {
			from = g + 1
		}
	}
	return from
}
