package check_test

import (
	"context"
	"flag"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
)

var lieSeed = flag.Uint64("lies", 0, "the seed of the lies")

// Whatever the guesser and the search say, a true claim is never refuted and a false
// one never proved.
func TestLiesChangeNoVerdict(t *testing.T) {
	if testing.Short() {
		t.Skip("it decides every claim a second time")
	}
	lies, verdicts := 0, 0
	for i, e := range examples(t) {
		truth, _, _ := strings.Cut(e.outcome, ":")
		if truth == "undecided" {
			continue
		}
		l := &liar{Rand: rand.New(rand.NewPCG(uint64(i), *lieSeed))}
		d, err := newChecker(l).Decide(t.Context(), newSubject(t, e.model).claim(e.claim))
		require.NoError(t, err, e.name)
		verdict, _, _ := strings.Cut(outcome(d), ":")
		assert.Contains(t, []string{truth, "undecided"}, verdict, "%s: %s", e.name, e.claim)
		lies += l.lies
		if verdict == truth && l.lies > 0 {
			verdicts++
		}
	}
	assert.Greater(t, lies, 200)
	assert.Greater(t, verdicts, 20, "some claims are decided in spite of the lies")
}

// liar spoils much of what an honest advisor would say.
type liar struct {
	hopeful
	*rand.Rand
	lies int
}

func (l *liar) willLie() bool {
	if l.IntN(3) == 0 {
		return false
	}
	l.lies++
	return true
}

// spoil returns a formula that is wrong, if only just: it may still fit the rule, or
// the first terms, or the small values of the parameters.
func (l *liar) spoil(f *form.Form, p *program.Program) *form.Form {
	late := form.Const(form.Int(1))
	for g := range l.IntN(6) {
		late = late.Mul(form.Index().Sub(form.Const(form.Int(int64(p.Origin() + g)))))
	}
	for _, name := range p.Domain().Names() {
		late = late.Mul(form.Const(form.Of(poly.Var(name).Frac().Sub(poly.Int(1)))))
	}
	lies := []*form.Form{f.Add(late), f.Add(f), f.Shift(1), form.Whole(nil), form.Whole(f.Num()[:min(len(f.Num()), 1)])}
	return lies[l.IntN(len(lies))]
}

func (l *liar) Oracle(prover *check.Prover) check.Oracle {
	return lyingOracle{l, l.Advisor.Oracle(prover), prover}
}

// Suggest offers the right side as the formula of any sequence on the left.
func (l *liar) Suggest(ctx context.Context, s check.Sides) {
	claimed, err := s.Prover.Evaluate(ctx, s.Right)
	for _, block := range program.Blocks(s.Left) {
		if err == nil && l.willLie() {
			guesses := slices.Repeat([]check.Guess{{Form: claimed.Form}}, len(block.Sequences))
			_ = s.Prover.Offer(ctx, block.Sequences[0], guesses)
		}
	}
	l.Advisor.Suggest(ctx, s)
}

// Search names a place at random, in the range of the claim or near it.
func (l *liar) Search(_ context.Context, _ *check.Checker, failed *check.Attempt) (*check.Place, string) {
	place := &check.Place{Point: check.Point{}, G: failed.From + l.IntN(8) - 3}
	for _, name := range failed.System.Domain().Names() {
		place.Point[name] = big.NewRat(l.Int64N(12)-2, 1+l.Int64N(2))
	}
	return place, ""
}

type lyingOracle struct {
	*liar
	honest check.Oracle
	prover *check.Prover
}

func (o lyingOracle) ClosedForms(
	ctx context.Context, block []*program.Sequence, prove func([]check.Guess) error,
) error {
	spoilt := func(guesses []check.Guess) []check.Guess {
		guesses = slices.Clone(guesses)
		one := &guesses[o.IntN(len(guesses))]
		if o.IntN(3) == 0 {
			one.From = program.Always
		} else {
			one.Form = o.spoil(one.Form, o.prover.Program())
		}
		return guesses
	}
	_ = prove(spoilt(slices.Repeat([]check.Guess{{Form: form.Const(form.Int(1))}}, len(block))))
	_ = o.honest.ClosedForms(ctx, block, func(guesses []check.Guess) error {
		if o.willLie() && (prove(spoilt(guesses)) == nil || o.IntN(2) == 0) {
			return nil
		}
		defer func() { _ = prove(spoilt(guesses)) }()
		return prove(guesses)
	})
	return nil // whether or not anything was proved
}

func (o lyingOracle) Classes(ctx context.Context, block []*program.Sequence) []check.Classes {
	guesses := o.honest.Classes(ctx, block)
	if guesses != nil && o.willLie() {
		one := &guesses[o.IntN(len(guesses))]
		r := o.IntN(len(one.Forms))
		one.Forms[r], one.From = o.spoil(one.Forms[r], o.prover.Program()), one.From-o.IntN(3)
	}
	return guesses
}

// Lemmas says that sequences equal each other, or a candidate, or a constant.
func (o lyingOracle) Lemmas(ctx context.Context, n *program.Node, candidates []check.Candidate) []check.Lemma {
	p := o.prover.Program()
	var lemmas []check.Lemma
	values := []*program.Node{p.Int(0), p.Int(1)}
	for _, c := range candidates {
		values = append(values, c.Node)
	}
	for _, block := range program.Blocks(n) {
		for _, s := range block.Sequences {
			if block.Recursive && o.willLie() {
				value := values[len(values)-1-o.IntN(min(len(values), 3))]
				lemmas = append(lemmas, check.Lemma{Seq: s, Value: value, From: s.First + o.IntN(3) - 1})
			}
			values = append(values, p.Ref(s, 0))
		}
	}
	return append(lemmas, o.honest.Lemmas(ctx, n, candidates)...)
}

// Recurrence fits too few of the terms, or gets one coefficient wrong.
func (o lyingOracle) Recurrence(ctx context.Context, terms []form.Scalar) ([]form.Scalar, error) {
	if o.willLie() {
		terms = terms[:o.IntN(len(terms)+1)]
	}
	coefs, err := o.honest.Recurrence(ctx, terms)
	if len(coefs) > 0 && o.IntN(4) == 0 {
		coefs[o.IntN(len(coefs))] = form.Int(2)
	}
	return coefs, err
}
