package guess

import (
	"context"
	"slices"

	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
)

// Lemmas guesses which of the recursive sequences under n are zero, equal to
// each other, or equal to a candidate. It compares a few terms modulo a prime.
func (s *guesser) Lemmas(ctx context.Context, n *program.Node, candidates []check.Candidate) []check.Lemma {
	if s.residues == nil {
		s.usePrime(0)
	}
	var lemmas []check.Lemma
	seen := map[*program.Sequence]bool{}
	equals := []check.Candidate{{Node: s.p.Int(0), First: program.Always}}
	for roots := []*program.Node{n}; len(roots) > 0; roots = roots[1:] {
		for _, block := range program.Blocks(roots[0]) {
			for _, seq := range block.Sequences {
				if seen[seq] || !block.Recursive {
					continue
				}
				seen[seq] = true
				known := slices.Concat(equals, candidates)
				i := slices.IndexFunc(known, func(c check.Candidate) bool {
					return s.looksEqual(ctx, seq, c) && !involves(c.Node, seq, lemmas)
				})
				if i < 0 {
					equals = append(equals, check.Candidate{Node: s.p.Ref(seq, 0), First: seq.First})
					continue
				}
				c := known[i]
				from := max(seq.First, c.First)
				lemmas = append(lemmas, check.Lemma{Seq: seq, Value: c.Node, Written: c.Written, From: from})
				roots = append(roots, c.Node)
			}
		}
	}
	return lemmas
}

func (s *guesser) looksEqual(ctx context.Context, seq *program.Sequence, c check.Candidate) bool {
	const terms = 6
	for g := range terms {
		g += max(seq.First, c.First)
		a, errA := s.residues.iterator.At(ctx, s.p.Ref(seq, 0), g)
		b, errB := s.residues.iterator.At(ctx, c.Node, g)
		if errA != nil || errB != nil || a != b {
			return false
		}
	}
	return true
}

// involves reports whether n still reads seq once definitions and lemmas are put in.
func involves(n *program.Node, seq *program.Sequence, lemmas []check.Lemma) bool {
	recursive := map[*program.Sequence]bool{}
	for _, block := range program.Blocks(n) {
		for _, member := range block.Sequences {
			recursive[member] = block.Recursive
		}
	}
	return slices.ContainsFunc(program.Reads(n), func(read *program.Node) bool {
		i := slices.IndexFunc(lemmas, func(l check.Lemma) bool { return l.Seq == read.Seq })
		switch {
		case read.Op == program.At:
			return false
		case i >= 0:
			return involves(lemmas[i].Value, seq, lemmas)
		}
		return read.Seq == seq || !recursive[read.Seq] && involves(read.Seq.Rule, seq, lemmas)
	})
}
