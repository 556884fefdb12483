package check_test

import (
	"context"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/rational"
)

// failing is an evaluator that has no value for anything.
type failing struct {
	evaluator
	err error
}

func (f failing) Value(context.Context, *program.System, *program.Expr, *big.Int) (rational.Value, error) {
	return rational.Value{}, f.err
}

// The evaluator expands a series into coefficients, whose recurrences may divide by zero
// where the series has a value.
func TestADivisionByZeroFarOutRefutesOnlyWithoutSeries(t *testing.T) {
	const model = "series x; P[0] = x; P[g+1] = 2P; c[g] = coeff(P[g+1]/P, 0); s[0] = coeff(x/x, 0); s[g+1] = s"
	for claim, refuted := range map[string]bool{
		"0/(g - 30000) = 0":     true,
		"coeff(x^g/x^g, 0) = 1": false,
		"2 = c":                 false,
		"s = 1":                 false,
	} {
		checker := check.NewChecker(program.Limits{}, hopeful{}, failing{err: rational.ErrDivisionByZero})
		trial, ok := checker.Trial(newSubject(t, model).claim(claim), nil)
		require.True(t, ok)
		proof, err := trial.CompareFar(t.Context(), big.NewInt(30000))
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
		{"a later pole", "a[0] = -1/5", "1/(g - 5)", "(g - 5) a = 1", "refuted: g = 5: undefined (division by zero) and 1"},
	} {
		t.Run(c.why, func(t *testing.T) {
			s := newSubject(t, c.starts+rule)
			guess := check.Classes{Region: check.Region{From: -9}}
			guess.Forms = append(guess.Forms, s.form(c.guess))
			d, err := newChecker(only{script: &script{classes: []check.Classes{guess}}}).Decide(t.Context(), s.claim(c.claim))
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
	for rule, bounded := range map[string]bool{"mod(g, 5) (g + 1)": true, "mod(g, 5)/(g + 1)": false, "mod(g, 5) 2^(2^g)": false} {
		s := newSubject(t, "y[g] = "+rule)
		_, _ = s.Closed(t.Context(), s.node("y"))
		_, ok := s.Bound(t.Context(), s.node("y"))
		assert.Equal(t, bounded, ok, rule)
	}
}
