package check_test

// What the checker asks of its oracle and its advisor, and what it makes of the answers.

import (
	"context"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/guess"
	"github.com/exact/exact/internal/program"
)

// spy is the honest oracle. It notes each question, and may end the context at the first of a kind.
type spy struct {
	check.Oracle
	asked  []string
	endsAt string
	end    context.CancelFunc
}

func (s *spy) oracle(pr *check.Prover) check.Oracle {
	s.Oracle = guess.Oracle(pr)
	return s
}

func (s *spy) note(question string) {
	s.asked = append(s.asked, question)
	if question == s.endsAt {
		s.end()
	}
}

func (s *spy) ClosedForms(ctx context.Context, block []*program.Sequence, prove func([]check.Guess) error) error {
	s.note("form of " + block[0].Name)
	return s.Oracle.ClosedForms(ctx, block, prove)
}

func (s *spy) Classes(ctx context.Context, block []*program.Sequence) []check.Classes {
	s.note("classes of " + block[0].Name)
	return s.Oracle.Classes(ctx, block)
}

const coins = "n[0] = 0; n[1] = 1; n[2] = 2; n[3] = 3; n[4] = 4; n[g+5] = min(n[g+4], n) + 1"

func TestTheOracleIsAskedOnceAndOnlyWhereItCanHelp(t *testing.T) {
	const model = squaring + "; " + coins + "; " +
		"b[0] = 0; b[g+1] = b + a[2]; d[g] = n[g+1]; w[0] = 1; w[g+1] = w^2 + a"
	for text, want := range map[string][]string{
		"b":         {"form of b"},
		"d":         {"form of n", "classes of n"},
		"max(w, 1)": {"form of a", "classes of a"},
	} {
		oracle := new(spy)
		s := newSubject(t, model).with(oracle.oracle)
		for range 2 {
			_, _ = s.Closed(t.Context(), s.node(text))
			s.Bound(t.Context(), s.node("abs("+text+")"))
		}
		assert.Equal(t, want, oracle.asked, text)
	}
}

func TestAQuestionThatWasCutShortIsAskedAgain(t *testing.T) {
	for question, model := range map[string]string{"form of n": "n[0] = 1; n[g+1] = n/(n + 1)", "classes of n": coins} {
		ctx, cancel := context.WithCancel(t.Context())
		s := newSubject(t, model).with((&spy{endsAt: question, end: cancel}).oracle)
		isSolved := func(ctx context.Context) bool {
			_, err := s.Closed(ctx, s.node("n"))
			_, isBounded := s.Bound(ctx, s.node("n"))
			return err == nil || isBounded
		}
		require.False(t, isSolved(ctx), question)
		assert.True(t, isSolved(t.Context()), question)
		cancel()
	}
}

func TestTheBaseOfAGuess(t *testing.T) {
	for _, c := range []struct {
		why, model, guess string
		from              int
		accepted          bool
	}{
		{"the guess is too large to compute", "a[40] = 0; a[g+1] = a^2", "2^(2^g)", 40, false},
		{"it ends at the limit", "a[5] = 1; a[g+1] = a", "1", check.MaxBase + 4, true},
		{"it ends past the limit", "a[5] = 1; a[g+1] = a", "1", check.MaxBase + 5, false},
	} {
		says := new(script)
		s := newSubject(t, c.model).with(says.oracle)
		says.guesses = [][]check.Guess{{{Form: s.form(c.guess), From: c.from}}}
		_, err := s.Closed(t.Context(), s.node("a"))
		assert.Equal(t, c.accepted, err == nil, c.why)
	}
}

func TestOnlyARecursiveSequenceTakesAnOffer(t *testing.T) {
	s := newSubject(t, squaring+"; d[g] = 2a")
	assert.ErrorIs(t, s.Offer(t.Context(), s.node("a").Seq, nil), check.ErrWrong, "Closed has not met it")
	_, _ = s.Closed(t.Context(), s.node("d"))
	assert.ErrorIs(t, s.Offer(t.Context(), s.node("d").Seq, []check.Guess{{Form: s.form("4")}}), check.ErrWrong)
}

// offering has an oracle without answers, and offers the right side for the left.
type offering struct{ hopeful }

func (offering) Oracle(*check.Prover) check.Oracle { return new(script) }

func (offering) Suggest(ctx context.Context, s check.Sides) {
	if claimed, err := s.Prover.Evaluate(ctx, s.Right); err == nil {
		_ = s.Prover.Offer(ctx, s.Left.Seq, []check.Guess{{Form: claimed.Form}})
	}
}

func TestASuggestionIsPutToTheProof(t *testing.T) {
	for claim, want := range map[string]string{
		"a = 2^(2^g) + 1": "proved: closed forms from 0",
		"a = 3^(2^g) + 1": "refuted: g = 0: 3 and 4",
	} {
		s := newSubject(t, "a[0] = 3; a[g+1] = (a-1)^2 + 1")
		d, err := newChecker(offering{}).Decide(t.Context(), s.claim(claim))
		require.NoError(t, err)
		assert.Equal(t, want, outcome(d))
	}
}

// counting counts the later questions, and holds out no hope of an invariant.
type counting struct {
	hopeful
	candidates, searches int
}

func (c *counting) Candidates(context.Context, *check.Checker, check.Claim, check.Sides) ([]check.Candidate, bool) {
	c.candidates++
	return nil, false
}

func (c *counting) Search(context.Context, *check.Checker, *check.Attempt) (*check.Place, string) {
	c.searches++
	return nil, ""
}

func TestTheAdvisorIsAskedOnlyWhileAClaimIsOpen(t *testing.T) {
	for _, c := range []struct {
		model, claim         string
		candidates, searches int
	}{
		{doubling, "a = 2^g - 1", 0, 0},
		{doubling, "a = 2^g", 0, 1},
		{squaring, "a[g+1] = a^2 + 1", 1, 1},
	} {
		advisor := new(counting)
		_, err := newChecker(advisor).Decide(t.Context(), newSubject(t, c.model).claim(c.claim))
		require.NoError(t, err)
		assert.Equal(t, []int{c.candidates, c.searches}, []int{advisor.candidates, advisor.searches}, c.claim)
	}
}

func TestAWrongGuessLeavesNoConditions(t *testing.T) {
	s := newSubject(t, "a[0] = 1; a[g+1] = a + 1/a")
	conditions := func(guesses ...[]check.Guess) []form.Condition {
		attempt, err := newChecker(only{script: &script{guesses: guesses}}).Prove(t.Context(), s.claim("a/a = 1"))
		require.NoError(t, err)
		require.NotNil(t, attempt.Proof)
		return attempt.Proof.Step.(*check.Invariant).Conditions
	}
	assert.Len(t, conditions([]check.Guess{{Form: s.form("g + 1")}}), len(conditions()))
}

func TestAWrongGuessTakesAwayNoConditions(t *testing.T) {
	s := newSubject(t, "b[g] = (g + 1)/(g + 1); a[0] = 1; a[g+1] = a b")
	says := &script{guesses: [][]check.Guess{{{Form: s.form("g")}}, {{Form: s.form("1")}}}}
	attempt, err := newChecker(only{script: says}).Prove(t.Context(), s.claim("a = 1"))
	require.NoError(t, err)
	require.NotNil(t, attempt.Proof)
	assert.NotEmpty(t, attempt.Proof.Step.(*check.ClosedForms).Conditions, "that g + 1 is not zero")
}

func (s subject) positiveZero(name, polynomial string) form.Zero {
	return must(form.RealRange(name, form.End{At: new(big.Rat)}, form.End{}).Zeros(s.polynomial(polynomial)))[0]
}

func TestAPlaceWithIrrationalValues(t *testing.T) {
	s := newSubject(t, "real r > 0; real s > 0")
	refute := func(forR, forS string) *check.Proof {
		roots := map[string]form.Zero{"r": s.positiveZero("r", forR), "s": s.positiveZero("s", forS)}
		return newChecker(hopeful{}).Refute(t.Context(), s.claim("r s = 1"), check.Place{Roots: roots})
	}
	proof := refute("r^2 - 2", "s^2 - 3")
	require.NotNil(t, proof)
	assert.Equal(t, map[string]string{"r": "sqrt(2)", "s": "sqrt(3)"}, proof.Settings())
	assert.Nil(t, refute("r^3 - 2", "s^2 - 3"), "a cubic root cannot be put in")
}
