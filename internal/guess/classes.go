package guess

// Rounding, min and max give sequences that are simple only on each residue class of
// the generation. The modulus is found by trial, and each class is fitted alone.

import (
	"context"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
)

// Classes guesses a block of sequences class by class. It returns nil if it cannot.
func (s *guesser) Classes(ctx context.Context, block []*program.Sequence) []check.Classes {
	const terms = 400
	if !isPiecewise(block) {
		return nil
	}
	if s.residues == nil {
		s.usePrime(0)
	}
	var guesses []check.Classes
	for _, seq := range block {
		all, err := s.sample(ctx, s.p.Ref(seq, 0), seq.First, terms)
		if err != nil {
			return nil
		}
		guess, err := s.fitClasses(ctx, all)
		if err != nil {
			return nil
		}
		guesses = append(guesses, guess)
	}
	return guesses
}

// isPiecewise reports whether the block rests on an operation that has cases.
func isPiecewise(block []*program.Sequence) bool {
	var rules []*program.Node
	for _, inner := range program.Blocks(block[0].Rule) {
		for _, seq := range inner.Sequences {
			rules = append(rules, seq.Rule, seq.Stands)
		}
	}
	found := false
	program.Walk(func(n *program.Node) { found = found || !n.Fixed && slices.Contains(piecewise, n.Op) }, rules...)
	return found
}

var piecewise = []program.Op{
	program.Floor, program.Ceil, program.Mod, program.Min, program.Max, program.Abs, program.Equal,
	program.CosPi, program.SinPi,
}

// fitClasses fits the sample on the fewest classes that will do.
func (s *guesser) fitClasses(ctx context.Context, all sample) (_ check.Classes, err error) {
	const largestModulus = 36
	defer form.Catch(&err)
	for modulus := 1; modulus <= largestModulus; modulus++ {
		guess := check.Classes{Region: check.Region{From: all.first}}
		for r := range modulus {
			sum, from, err := s.fit(ctx, all.class(modulus, r))
			if err != nil {
				break
			}
			guess.Forms = append(guess.Forms, form.Whole(sum))
			guess.From = max(guess.From, modulus*(from-1)+r+1)
		}
		if len(guess.Forms) == modulus && !hasRoots(guess.Forms) {
			return guess, nil
		}
	}
	return check.Classes{}, errNoFit
}

// hasRoots reports whether a base is a root of unity, which finer classes avoid.
func hasRoots(forms []*form.Form) bool {
	return slices.ContainsFunc(forms, func(f *form.Form) bool {
		return slices.ContainsFunc(f.Num(), func(t form.Term) bool { return !t.Base.IsOne() && t.Base.Pow(24).IsOne() })
	})
}

// class returns the terms at the generations modulus k + r, as a sequence in k.
func (seq sample) class(modulus, r int) sample {
	skipped := ((r-seq.first)%modulus + modulus) % modulus
	part := sample{
		first: (seq.first + skipped - r) / modulus,
		exact: func(k int) (form.Scalar, error) { return seq.exact(modulus*k + r) },
	}
	for i := skipped; i < len(seq.residues); i += modulus {
		part.residues = append(part.residues, seq.residues[i])
	}
	return part
}
