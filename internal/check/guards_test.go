package check_test

import (
	"context"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/rational"
)

// failing is an evaluator that has no value for one expression, or a faulty one.
type failing struct {
	evaluator
	on    *program.Expr
	value rational.Value
	err   error
}

func (f failing) Value(ctx context.Context, s *program.System, e *program.Expr, g *big.Int) (rational.Value, error) {
	if e == f.on {
		return f.value, f.err
	}
	return f.evaluator.Value(ctx, s, e, g)
}

// compareFar compares the sides of a claim far out, where the left one gives an error.
func compareFar(t *testing.T, model, text string, failure error) (*check.Proof, error) {
	claim := newSubject(t, model).claim(text)
	trial, ok := check.NewChecker(program.Limits{}, hopeful{}, failing{on: claim.Left, err: failure}).Trial(claim, nil)
	require.True(t, ok)
	return trial.CompareFar(t.Context(), big.NewInt(30000))
}

func TestASideThatIsNotComputedRefutesNothing(t *testing.T) {
	proof, err := compareFar(t, doubling, "a = 2^g - 1", form.ErrTooLarge)
	assert.Nil(t, proof)
	assert.ErrorIs(t, err, form.ErrTooLarge)
}

// The evaluator expands a series into coefficients, whose recurrences may divide by zero
// where the series has a value.
func TestADivisionByZeroFarOutRefutesOnlyWithoutSeries(t *testing.T) {
	const model = "series x; P[0] = x; P[g+1] = 2P; c[g] = coeff(P[g+1]/P, 0); s[0] = coeff(x/x, 0); s[g+1] = s"
	for claim, refuted := range map[string]bool{
		"0/(g - 30000) = 0":     true,
		"coeff(x^g/x^g, 0) = 1": false,
		"c = 2":                 false,
		"s = 1":                 false,
	} {
		proof, err := compareFar(t, model, claim, rational.ErrDivisionByZero)
		assert.Equal(t, refuted, proof != nil, claim)
		if !refuted {
			assert.ErrorIs(t, err, check.ErrUnsettled, claim)
		}
	}
}

func TestAGuessByClassHoldsOnlyWhereItIsDefined(t *testing.T) {
	const rule = "; a[g+1] = a/(a + 1)"
	for _, c := range []struct{ why, starts, guess, claim, want string }{
		{"a pole at the start", "a[0] = 7; a[1] = 1", "1/g", "a = 1/g for g >= 1", "proved: 1 classes from 1"},
		{"the start is not covered", "a[0] = 7; a[1] = 1", "1/g", "g a = 1", "refuted: g = 0: 0 and 1"},
		{
			"a later pole", "a[0] = -1/5", "1/(g - 5)", "(g - 5) a = 1",
			"refuted: g = 5: undefined (division by zero) and 1",
		},
	} {
		t.Run(c.why, func(t *testing.T) {
			s := newSubject(t, c.starts+rule)
			guess := check.Classes{Region: check.Region{From: -9}}
			guess.Forms = append(guess.Forms, s.form(c.guess))
			says := &script{classes: []check.Classes{guess}}
			d, err := newChecker(only{script: says}).Decide(t.Context(), s.claim(c.claim))
			require.NoError(t, err)
			assert.Equal(t, c.want, outcome(d))
		})
	}
}

// only is an advisor that guesses nothing beyond its script.
type only struct {
	hopeful
	script *script
}

func (o only) Oracle(*check.Prover) check.Oracle { return o.script }

func (only) Suggest(context.Context, check.Sides) {}

// On each class the numerator of mod(g, 5)/(g + 1) is constant, yet no linear recurrence
// with constant coefficients holds.
func TestClassesBoundTheOrderOnlyOfSumsOfPowers(t *testing.T) {
	for rule, bounded := range map[string]bool{
		"mod(g, 5) (g + 1)": true, "mod(g, 5)/(g + 1)": false, "mod(g, 5) 2^(2^g)": false,
	} {
		s := newSubject(t, "y[g] = "+rule)
		_, _ = s.Closed(t.Context(), s.node("y"))
		_, ok := s.Bound(t.Context(), s.node("y"))
		assert.Equal(t, bounded, ok, rule)
	}
}

func TestAPlaceWhereTheSidesGrowAlikeRefutesNothing(t *testing.T) {
	s := newSubject(t, doubling)
	assert.Nil(t, newChecker(hopeful{}).Refute(t.Context(), s.claim("a ~ 2^g"), check.Place{}))
	assert.NotNil(t, newChecker(hopeful{}).Refute(t.Context(), s.claim("a ~ 3^g"), check.Place{}))
}

func TestARightOfferMakesUpForTheOracle(t *testing.T) {
	s := newSubject(t, doubling).with(new(script).oracle)
	_, err := s.Closed(t.Context(), s.node("a"))
	require.Error(t, err)
	require.NoError(t, s.Offer(t.Context(), s.node("a").Seq, []check.Guess{{Form: s.form("2^g - 1")}}))
	_, err = s.Closed(t.Context(), s.node("a + 1"))
	assert.NoError(t, err)
}

func TestAProofListsTheConditionsOfTheClaimItself(t *testing.T) {
	conditions := stepOf[*check.ClosedForms](t, doubling, "(g + 1)/(g + 1) = 1").Conditions
	require.NotEmpty(t, conditions)
	assert.Equal(t, form.Nonzero, conditions[0].Kind)
}

func TestAWrongGuessByClassIsNoPremise(t *testing.T) {
	s := newSubject(t, tribonacci)
	says := &script{classes: []check.Classes{{Forms: []*form.Form{s.form("1")}}}}
	d, err := newChecker(only{script: says}).Decide(t.Context(), s.claim("T[g+4] = 2 T[g+3] - T"))
	require.NoError(t, err)
	require.NotNil(t, d.Proof)
	assert.Empty(t, d.Proof.Step.(*check.OrderBound).ByClass)
}

// From g = 3 on the terms are 1, 2, 4, 7, and the bound on their order is 3.
func TestARecurrenceMustHoldAtTheLastTermThatTheBoundAsksFor(t *testing.T) {
	says := &script{recurrence: []form.Scalar{form.Int(2)}}
	s := newSubject(t, "a[0] = 0; a[1] = 0; a[2] = 1; a[g+3] = a[g+2] + a[g+1] + a").with(says.oracle)
	_, _ = s.Closed(t.Context(), s.node("a"))
	_, err := s.Linear(t.Context(), s.node("a"), 3)
	assert.ErrorIs(t, err, check.ErrWrong)
}

// The sequence is constant. It obeys the proposed recurrence, but owes nothing to its root 2.
func TestARootThatIsAbsentGivesNoGrowth(t *testing.T) {
	says := &script{recurrence: []form.Scalar{form.Int(-2), form.Int(3)}}
	s := newSubject(t, "a[0] = 1; a[1] = 1; a[g+2] = 3 a[g+1] - 2a").with(says.oracle)
	_, err := s.Growth(t.Context(), s.node("a"))
	assert.ErrorContains(t, err, "no one positive root")
}

// The sides are equal, and some have a factor without a logarithm.
func TestEnclosuresThatOverlapFarOutRefuteNothing(t *testing.T) {
	const cube, negatives = "((g + 2)^(1/3))^3", "(1 - g) (g + 2)/(1 - g)"
	for _, claim := range []string{cube + " = g + 2", cube + " = " + negatives, negatives + " = " + cube} {
		checker := check.NewChecker(program.Limits{Digits: 200}, hopeful{}, evaluator{})
		trial, ok := checker.Trial(newSubject(t, doubling).claim(claim), nil)
		require.True(t, ok)
		proof, err := trial.CompareFar(t.Context(), big.NewInt(30000))
		assert.Nil(t, proof, claim)
		assert.ErrorIs(t, err, check.ErrUnsettled, claim)
	}
}

func TestARecurrenceNeedsABoundOnTheOrder(t *testing.T) {
	s := newSubject(t, squaring).with(new(script).oracle)
	_, _ = s.Closed(t.Context(), s.node("a"))
	_, err := s.Linear(t.Context(), s.node("a"), 0)
	assert.ErrorContains(t, err, "nor a linear recurrence")
}
