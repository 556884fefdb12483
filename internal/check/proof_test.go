package check_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formula"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
)

const (
	doubling   = "a[0] = 0; a[g+1] = 2a + 1"
	squaring   = "a[0] = 2; a[g+1] = a^2 + 1"
	tribonacci = "T[0] = 1; T[1] = 1; T[2] = 1; T[g+3] = T[g+2] + T[g+1] + T"
)

func decide(t *testing.T, model, claim string) check.Decision {
	t.Helper()
	d, err := newChecker(hopeful{}).Decide(t.Context(), newSubject(t, model).claim(claim))
	require.NoError(t, err)
	return d
}

// stepOf returns the last step of the proof or the refutation of a claim.
func stepOf[S check.Step](t *testing.T, model, claim string) S {
	t.Helper()
	d := decide(t, model, claim)
	proof := d.Proof
	if proof == nil {
		proof = d.Refutation
	}
	require.NotNil(t, proof, d.Reason)
	require.IsType(t, *new(S), proof.Step)
	return proof.Step.(S)
}

func TestAProofListsItsPremises(t *testing.T) {
	const model = "a[0] = 1; a[g+1] = a/(a+1); b[0] = 0; b[1] = 2; b[g+2] = 2 b[g+1] - b; c[g] = a b"
	step := stepOf[*check.ClosedForms](t, model, "c = 2 - 2a")
	var theorems []string
	for _, th := range step.Theorems {
		theorems = append(theorems, fmt.Sprint(th.Seq.Name, " = ", formula.Text(th.Form, "g"),
			", base ", th.From, "..", th.StepFrom-1))
	}
	assert.ElementsMatch(t, []string{"a = 1/(g + 1), base 0..0", "b = 2*g, base 0..1"}, theorems)
	require.NotEmpty(t, step.Conditions)
	assert.Equal(t, form.Nonzero, step.Conditions[0].Kind)

	classes := stepOf[*check.Residues](t, "a[0] = 0; a[g+1] = a + mod(2^g, 11)", "a[g+10] = a + 55").ByClass
	require.Len(t, classes, 1)
	assert.Equal(t, "a 10 0 1",
		fmt.Sprint(classes[0].Seq.Name, " ", len(classes[0].Forms), " ", classes[0].From, " ", classes[0].StepFrom))

	invariant := stepOf[*check.Invariant](t, squaring+"; d[0] = 1; d[g+1] = 2d", "a/d = a/d")
	assert.Len(t, invariant.Theorems, 1, "the closed form of the divisor")
	assert.Equal(t, math.MaxInt, invariant.Horizon)
	assert.False(t, invariant.Inductive)
	invariant = stepOf[*check.Invariant](t, "p[0] = 3; q[0] = 2; p[g+1] = p^2 + 2q^2; q[g+1] = 2 p q", "p^2 - 2q^2 = 1")
	assert.Equal(t, -1, invariant.Horizon)
	assert.True(t, invariant.Inductive)
}

func TestAProofOfGrowthShowsTheLeadingTerms(t *testing.T) {
	terms := stepOf[*check.LeadingTerms](t, doubling, "a ~ 3 2^g")
	assert.Equal(t, "2^g 3*2^g", formula.Text(terms.Left, "g")+" "+formula.Text(terms.Right, "g"))
	assert.Nil(t, stepOf[*check.LeadingTerms](t, doubling, "(g+1)! ~ g g!").Left, "a factorial has no leading term")
	assert.NotNil(t, stepOf[*check.LeadingBehaviour](t, doubling, "sqrt(g) ~ sqrt(4g)").Exact)
	assert.Nil(t, stepOf[*check.LeadingBehaviour](t, tribonacci, "T ~ T[g+1]").Exact)
	for claim, want := range map[string]string{
		"2^g ~ g":                  "2^g | g | true",
		"T ~ 2^g":                  "about 0.4356163894*1.839286755^g | 2^g | false",
		"2^g ~ T 2^g/T[g+1] + 3^g": "2^g | 3^g | true",
		"g^2 ~ 3 sqrt(g) ln(g)^2":  "g^2 | 3*g^(1/2)*ln(g)^2 | false",
		"T 2^g/T[g+1] ~ 1":         "about 0.5436890127*2^g | 1 | false",
		"(g+1)! ~ g!":              "g times the right side | itself | false",
		"mod(g, 5) ~ 1":            "0 at g = 10 k + 0 | 1 | false",
	} {
		step := stepOf[*check.Dissimilar](t, tribonacci, claim)
		assert.Equal(t, want, fmt.Sprint(step.Left, " | ", step.Right, " | ", step.Regular), claim)
	}
}

func TestAFailedAttemptSaysHowFarItCame(t *testing.T) {
	isEarly := func(d check.Decision) bool {
		_, early := errors.AsType[check.EarlyError](d.Reason)
		return early
	}
	assert.True(t, isEarly(decide(t, tribonacci+"; b[0] = 9; b[g+1] = T[g+1]", "b = T")))
	assert.False(t, isEarly(decide(t, tribonacci, "T = 1")))
	assert.False(t, isEarly(decide(t, doubling, "a = 1")))

	d := decide(t, "param m >= 1", "0/((m-5) (m-2) (m+3)) = 0")
	require.NotNil(t, d.Generic)
	require.Len(t, d.Gaps, 2)
	assert.Equal(t, "m = 2, m = 5", d.Gaps[0].When+", "+d.Gaps[1].When)
	assert.Contains(t, decide(t, squaring, "0/(a - 27) = 0").Searched, "no counterexample at g = 0..")
	assert.Len(t, decide(t, "param m = 1..9", "m = 1").Gaps, 1, "one failing value is enough")
}

func TestCasesCoverTheZerosOfAnException(t *testing.T) {
	s := newSubject(t, "param p = 1..9; param q >= 2; param k; real 0 < r < 3")
	for exception, want := range map[string]string{
		"p - 3":       "p = 3 with q >= 2, every integer k, 0 < r < 3",
		"2p - 3":      "",
		"p - 10":      "",
		"2r - 3":      "r = 3/2 with p = 1..9, q >= 2, every integer k",
		"p - 2q":      "p = 2*q with q = 2..4, every integer k, 0 < r < 3",
		"p + 2q - 20": "p = -2*q + 20 with q = 6..9, every integer k, 0 < r < 3",
		"p + q - 2":   "",
		"2r - q":      "r = q/2 with p = 1..9, q = 2..5, every integer k",
		"p - 2k - q":  "p = 2*k + q with q >= 2, every integer k, 0 < r < 3",
		"p - q^2":     "p = q^2 with q >= 2, every integer k, 0 < r < 3",
		"2p - 3q":     "unlisted",
		"p q - q - p": "unlisted",
		"q r - k":     "unlisted",
		"p^2 - 2":     "",
		"r^3 - 2":     "unlisted",
		"r^2 - 2":     "r = sqrt(2) with p = 1..9, q >= 2, every integer k",
	} {
		zero := s.polynomial(exception)
		got := ""
		for _, c := range check.Cases(s.Program().System, form.Exceptions{zero}) {
			got = "unlisted"
			if c.System != nil {
				got = c.When + " with " + c.System.Domain().String()
			}
		}
		assert.Equal(t, want, got, exception)
	}
}

func TestTheRangeOfAClaim(t *testing.T) {
	s := newSubject(t, "param m >= 1; param n >= 0; a[2] = m; a[g+1] = a")
	assert.Equal(t, "g >= 3, m >= 1", s.claim("a[g-1] = m").String())
	assert.Equal(t, "g = 4..6, n = 2, m >= 3", s.claim("a = m for g = 4..6, m >= 3, n = 2").String())
	assert.Equal(t, "g >= -4", s.claim("g = g for g >= -4").String())
	assert.Equal(t, "g >= 1, m >= 1", s.claim("a[g+1] = m").String())
	assert.Equal(t, "g >= 2, m >= 1", s.claim("a[g+1] = g!").String(), "a count starts no earlier than the model")
	assert.Equal(t, "g >= 3, m >= 1", s.claim("a[g-1] = g!").String())
	assert.Equal(t, "large g, m >= 1", s.claim("a ~ 1").String())

	between := func(name string, low, high int64) []form.Range {
		return []form.Range{{Name: name, Min: big.NewInt(low), Max: big.NewInt(high)}}
	}
	for message, ranges := range map[string][]form.Range{
		"exist only from g = 2": between("g", 1, 5),
		"beyond a billion":      between("g", 2, 1<<30),
		"no allowed value of m": between("m", -3, 0),
		"about g <= 1":          {{Name: "g", Max: big.NewInt(1)}},
	} {
		_, err := check.NewClaim(s.Program().System, s.expr("a"), s.expr("m"), ranges)
		assert.ErrorContains(t, err, message)
	}
	counting, err := check.NewClaim(s.Program().System, s.expr("a[g+1]"), s.expr("g!"), nil)
	require.NoError(t, err)
	assert.Equal(t, 2, counting.From)
	_, inside := s.claim("a = n for n >= 3").At(check.Point{"m": big.NewRat(1, 1), "n": big.NewRat(3, 1)})
	assert.True(t, inside)
	narrowed := counting
	narrowed.System = narrowed.System.Within(narrowed.System.Domain().Meet(between("m", 5, 9)[0]))
	_, inside = narrowed.At(check.Point{"m": big.NewRat(1, 1)})
	assert.False(t, inside, "a case has a range of its own")
	_, err = check.NewClaim(s.Program().System, s.expr("a"), program.Leaf(program.Ref, "b", 0), nil)
	assert.ErrorContains(t, err, "unknown sequence b")
}

func TestFindings(t *testing.T) {
	for _, c := range []struct {
		model, claim string
		g            int
		want         check.Finding
	}{
		{doubling, "a = g", 1, check.Equal},
		{doubling, "a = g", 2, check.Differ},
		{doubling, "((a + 2)^(1/3))^3 = a + 2", 2, check.Tied},
		{doubling, "a 10^(10^5 g) = (2^g - 1) 10^(10^5 g)", 2, check.Equal},
		{doubling, "a = 2^g - 1", 2001, check.Unknown},
		{squaring, "a = 1", 100, check.Unknown},
	} {
		trial, ok := newChecker(hopeful{}).Trial(newSubject(t, c.model).claim(c.claim), nil)
		require.True(t, ok)
		proof, finding := trial.Compare(t.Context(), c.g)
		assert.Equal(t, c.want, finding, "%s at %d", c.claim, c.g)
		assert.Equal(t, c.want == check.Differ, proof != nil)
	}
}

func TestComparisonsFarOut(t *testing.T) {
	const series = "series x; R[0] = 1; R[g+1] = R + x"
	for _, c := range []struct{ model, claim, want string }{
		{doubling, "a = 2^g - 1", "equal"},
		{doubling, "a = 2^g for g = 0..5", "unsettled"},
		{doubling, "0/(g - 30000) = 0", "undefined (division by zero) | 0"},
		{doubling, "3 2^(g^g/7)/5 = 1", "too large to show | 1"},
		{series, "R = 1 + g x", "equal"},
		{series, "R = 2 + g x", "1 as the coefficient of x^0 | 2 as the coefficient of x^0"},
		{series, "R = 1 + x", "30000 as the coefficient of x^1 | 1 as the coefficient of x^1"},
		{series, "coeff(x^g/x^g, 0) = 1", "not different"},
	} {
		trial, _ := newChecker(hopeful{}).Trial(newSubject(t, c.model).claim(c.claim), nil)
		proof, err := trial.CompareFar(t.Context(), big.NewInt(30000))
		got := "equal"
		switch {
		case proof != nil:
			got = proof.Step.(*check.Counterexample).Left + " | " + proof.Step.(*check.Counterexample).Right
		case c.want == "not different":
			got = c.want
		case err != nil:
			got = "unsettled"
		}
		assert.Equal(t, c.want, got, c.claim)
	}
}

func TestAnEndedContextProvesNothingAndSpoilsNothing(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for model, text := range map[string]string{
		doubling: "a = 2^g - 1", "a[0] = 0; a[g+1] = a + mod(2^g, 11)": "a[g+10] = a + 55",
	} {
		checker, claim := newChecker(hopeful{}), newSubject(t, model).claim(text)
		_, err := checker.Decide(ended, claim)
		require.ErrorIs(t, err, context.Canceled)
		d, err := checker.Decide(t.Context(), claim)
		require.NoError(t, err)
		assert.NotNil(t, d.Proof, text)
	}
}

func TestSeriesAreNoNumbers(t *testing.T) {
	s := newSubject(t, "series x")
	_, err := newChecker(hopeful{}).Decide(t.Context(), s.claim("1 ~ x"))
	assert.ErrorContains(t, err, "compares numbers")
	_, err = s.Number(s.expr("x"))
	assert.ErrorContains(t, err, "not a number")
}
