package form_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formtest"
)

func conditions(s *form.Scope) (list []string) {
	for _, c := range s.Conditions {
		kind := []string{"!= 0", "> 0", ">= 0", "whole"}[c.Kind]
		list = append(list, fmt.Sprintf("%s %s from %d", c.Of.Text("g"), kind, c.From))
	}
	return list
}

func TestEachStepRecordsItsConditionOnce(t *testing.T) {
	for text, want := range map[string][]string{
		"ln(m+1) + ln(m+1) + ln(m+2) + ln(2)": {"m + 1 > 0 from 0", "m + 2 > 0 from 0"},
		"1/(2^g+1) + 1/(3^g+1) + 1/3":         {"1 + (1/2)^g != 0 from 0", "1 + (1/3)^g != 0 from 0"},
		"abs(g) + abs(g^2) + floor(g)":        {"g >= 0 from 0", "g^2 >= 0 from 0", "g whole from 0"},
		"abs(1/(g+1)) + abs(1/(g+2)) + abs(1/(g+2)^2)": {
			"g + 1 != 0 from 0", "1/(g + 1) >= 0 from 0",
			"g + 2 != 0 from 0", "1/(g + 2) >= 0 from 0", "1/(g + 2)^2 >= 0 from 0",
		},
		"m^g":              {"m != 0 from 0"},
		"1/m":              {"m != 0 from 0"},
		"sqrt(m-1)":        {"m - 1 >= 0 from 0"},
		"(-3)^(g*(g+1)/2)": nil,
	} {
		_, s, err := formtest.Solve(text, m1)
		require.NoError(t, err)
		if want == nil {
			assert.Contains(t, conditions(s), "g^2/2 + g/2 whole from 0")
		} else {
			assert.Equal(t, want, conditions(s), text)
		}
		s.Restart(t.Context(), 0)
		assert.Empty(t, s.Conditions)
	}
}

func TestAConditionIsRecordedAgainFromAnEarlierGeneration(t *testing.T) {
	f, s, err := formtest.Solve("g + 1")
	require.NoError(t, err)
	for _, s.From = range []int{3, 0} {
		require.NoError(t, s.Require(form.Positive, f))
	}
	assert.Equal(t, []string{"g + 1 > 0 from 3", "g + 1 > 0 from 0"}, conditions(s))
}

// What a scope has learnt about a denominator holds only from where it learnt it.
func TestARestartedScopeLooksAgain(t *testing.T) {
	f, s, err := formtest.Solve("1/(2^g - 4)/(m^g + m - 2)", m1)
	require.NoError(t, err)
	require.Equal(t, 3, s.From)
	s.Restart(t.Context(), 5)
	require.NoError(t, s.Defined(f))
	assert.Equal(t, "[m - 1]", fmt.Sprint(s.Exceptions))
	s.Restart(t.Context(), 2)
	assert.Equal(t, &form.ZeroError{G: 2}, s.Defined(f))
}

func TestRequire(t *testing.T) {
	for _, c := range []struct {
		kind      form.Property
		good, bad string
	}{
		{form.Nonzero, "(-2)^g + 3", "(-1)^g + 1"},
		{form.Nonzero, "m + 1", "0"},
		{form.Positive, "(g+1)/(2*g+m)", "g/(g+1)"},
		{form.Positive, "1/(g+1)^2", "-1/(g+1)^2"},
		{form.Positive, "1/(2+sin(pi*g/2))", "sqrt(-1)/(2+sin(pi*g/2))"},
		{form.NonNegative, "2^g - 1", "2^g - 2"},
		{form.Integer, "(m^g*m + m)*(m+1)/2", "(3^g + g)/2"},
	} {
		for text, holds := range map[string]bool{c.good: true, c.bad: false} {
			f, s, err := formtest.Solve(text, m1)
			require.NoError(t, err, text)
			assert.Equal(t, holds, s.Require(c.kind, f) == nil, text)
		}
	}
}

// A guess is built without a scope, so Defined has to find all that it needs.
func TestDefinedTrustsNothing(t *testing.T) {
	for _, c := range []struct {
		text     string
		made, in form.Range
	}{
		{"ln(m)", m1, anyM},
		{"m^(2^g)", m1, anyM},
		{"2^(sqrt(m)*g^2)", m1, anyM},
		{"2^(g^2/m)", m1, anyM},
		{"m!", m1, anyM},
		{"(g+m)!/m!", m1, anyM},
		{"m^m", m1, anyM},
		{"m^g", m1, anyM},
		{"(-1)^m", m1, formtest.Reals("m", "1", "")},
		{"(g+1)!", m1, anyM},
	} {
		f, _, err := formtest.Solve(c.text, c.made)
		require.NoError(t, err, c.text)
		s := form.NewScope(t.Context(), "g", over(c.in), -3)
		assert.True(t, s.Defined(f) != nil || s.Exceptions != nil, c.text)
	}
}
