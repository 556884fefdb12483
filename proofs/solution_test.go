package proofs_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/proofs"
	"github.com/exact/exact/recurrence"
)

func TestSolutionsReadWellAndAreProved(t *testing.T) {
	const phi, psi = "((1 + sqrt(5))/2)^g", "((1 - sqrt(5))/2)^g"
	for _, c := range []struct{ model, want, holds string }{
		{hanoi, "2^g - 1", ""},
		{"index n; a[0] = 1; a[n] = 2 a[n-1] + 3 n^2", "19*2^n - 3*n^2 - 12*n - 18", ""},
		{"a[0] = 1; a[g+1] = a/2 + 1", "2 - 1/2^g", ""},
		{"a[0] = 0; a[g+1] = 2a - 1", "1 - 2^g", ""},
		{"a[0] = 1; a[g+1] = 2a + 2^g", "(g + 2)*2^(g - 1)", ""},
		{"a[0] = 0; a[g+1] = a + (g+1)^2", "g*(g + 1)*(2*g + 1)/6", ""},
		{"a[0] = 0; a[g+1] = a + 1/((g+1) (g+2))", "g/(g + 1)", ""},
		{"a[0] = 3; a[g+1] = (3a - 1)/(a + 1)", "(g + 3)/(g + 1)", ""},
		{"a[0] = 1; a[1] = 0; a[g+2] = -a", "cos(pi*g/2)", ""},
		{fibonacci, "(" + phi + " - " + psi + ")/sqrt(5)", ""},
		{"a[0] = 1; a[g+1] = 1 + 1/a",
			"((3 + sqrt(5))*" + phi + " - (3 - sqrt(5))*" + psi + ")/((1 + sqrt(5))*" + phi + " - (1 - sqrt(5))*" + psi + ")", ""},
		{"b[0] = 1; b[1] = 1; b[g+2] = 2 b[g+1] + b; a[g] = b[g+2] b[g+1]/(b[g+1] b)",
			"((3 + 2*sqrt(2))*(1 + sqrt(2))^g + (3 - 2*sqrt(2))*(1 - sqrt(2))^g)/((1 + sqrt(2))^g + (1 - sqrt(2))^g)", ""},
		{resonant, "(m^g - 3^g)/(m - 3)", " for m >= 4"},
		{twoBases, "(p^g - q^g)/(p - q)", " for p >= 5, q <= 4"},
		// The paper's Eq. 60, whose solution is its Eq. 62.
		{"param m >= 1; a[0] = -1; a[g+1] = (m+2) a - (m+1) 2^g (m+2)^g", "-(m + 2)^(g - 1)*((m + 1)*2^g + 1)", ""},
	} {
		t.Run(c.want, func(t *testing.T) {
			s, err := recurrence.NewEngine(parseModel(t, c.model).System(), recurrence.Limits{}).Solve(t.Context(), recurrence.Ref("a"))
			require.NoError(t, err)
			assert.Equal(t, c.want, s.Formula)
			r := check(t, c.model, "a = "+s.Formula+c.holds, proofs.Options{})
			assert.Equal(t, proofs.Proved, r.Verdict, r.Method)
		})
	}
}

func TestAQuotientIsProvedAgainAsItIsWritten(t *testing.T) {
	model := parseModel(t, "t[0] = 1; t[1] = 1; t[2] = 1; t[g+3] = t[g+2] + t[g+1] + t; a[g] = (t[g+1] + 2^g)/t")
	a := recurrence.Ref("a")
	s, err := recurrence.NewEngine(model.System(), recurrence.Limits{}).Solve(t.Context(), a)
	require.NoError(t, err)
	require.NotNil(t, s.Quotient)
	verdict := func() proofs.Verdict {
		r, err := proofs.NewChecker(model, proofs.Options{}).CheckSolution(t.Context(), "a", a, s)
		require.NoError(t, err)
		return r.Verdict
	}
	assert.Equal(t, proofs.Proved, verdict())

	right := s.Quotient.Formula
	s.Quotient.Formula += " + 1"
	assert.NotEqual(t, proofs.Proved, verdict())
	s.Quotient.Formula, s.Quotient.Parts[0].Coefs[0] = right, "7"
	assert.NotEqual(t, proofs.Proved, verdict())
}

func TestQuinticHasARecurrenceAndExactFarTerms(t *testing.T) {
	s := randomSystem{rules: []rule{{"a", "a[g-5] + a[g-4] - 6*a[g-3]", []string{"1", "0", "2", "-1", "3"}}}}
	engine := recurrence.NewEngine(parseModel(t, s.String()).System(), recurrence.Limits{})
	solution, err := engine.Solve(t.Context(), recurrence.Ref("a"))
	require.NoError(t, err)
	assert.Empty(t, solution.Formula)
	assert.Equal(t, "a[g+5] = -6*a[g+2] + a[g+1] + a[g]", solution.Recurrence.Text("a", "g"))

	v, err := engine.Value(t.Context(), recurrence.Ref("a"), big.NewInt(1000))
	require.NoError(t, err)
	text, err := v.Append(t.Context(), nil, 1e6)
	require.NoError(t, err)
	want, err := s.at(nil).Rat("a", 1000)
	require.NoError(t, err)
	assert.Equal(t, want.RatString(), string(text))
}
