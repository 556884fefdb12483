package form_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formtest"
	"github.com/exact/exact/rational"
)

func TestTheFirstZeroOfADivisorIsNamed(t *testing.T) {
	for _, c := range []struct {
		text       string
		from, zero int
	}{
		{"g", 0, 0},
		{"g + 2", -3, -2},
		{"g - 5000", 0, 5000},
		{"0", 4, 4},
		{"1 + (-1)^g", 0, 1}, // whose sign never settles
	} {
		f, s := moved(t, c.text, c.from)
		_, err := s.Inv(f)
		assert.Equal(t, &form.ZeroError{G: c.zero}, err, c.text)
	}
}

func TestAZeroTooLateToStartAfterIsNoAdvice(t *testing.T) {
	f, s := moved(t, "g - 2^31", 0)
	_, err := s.Inv(f)
	assert.ErrorIs(t, err, form.ErrNotClosed)
}

func TestDivisorsWithoutExceptions(t *testing.T) {
	for text, domain := range map[string]form.Domain{
		"g + 1":            nil,
		"2*g - 100001":     nil,
		"g - 3 - sqrt(2)":  nil,
		"m^3 + n^3":        {m1, n0}, // though m^2 - m n + n^2 shows no sign
		"(4*m - 10)^g + 1": {anyM},   // by one argument for m <= 2, and another for m >= 3
	} {
		_, s := solve(t, "1/("+text+")", domain...)
		assert.Zero(t, s.From, text)
		assert.Empty(t, s.Exceptions, text)
	}
}

func TestAConstantDivisor(t *testing.T) {
	f, s := moved(t, "sqrt(m) + 1", 0, m1)
	require.NoError(t, s.Require(form.Nonzero, f))
	assert.Equal(t, []string{"1 + sqrt(m) != 0 from 0"}, conditions(s))
	// It is no ZeroError, since a later start would not help.
	assert.Equal(t, rational.ErrDivisionByZero, s.Require(form.Nonzero, form.Whole(nil)))
}

func TestEveryValueOfAShortRangeMayBeAnException(t *testing.T) {
	f, s := moved(t, "m - 5", 0, formtest.Between("m", 1, 2))
	require.NoError(t, s.Require(form.Positive, f))
	assert.Equal(t, "[m - 1 m - 2]", fmt.Sprint(s.Exceptions))
}

// There are too many residues to try them all, and too many to count in a word.
func TestADivisorInManyParametersIsAnException(t *testing.T) {
	var domain form.Domain
	text := "0"
	for i := range 12 {
		name := fmt.Sprint("m", i)
		domain, text = append(domain, form.Range{Name: name}), text+"+"+name
	}
	_, s := solve(t, "1/("+text+")", domain...)
	assert.Len(t, s.Exceptions, 1)
}

// Signs takes every opaque constant to be real, but this is -3 at m = -1, n = 2.
func TestAPowerOfRootsIsDefinedOnlyWhereItIsReal(t *testing.T) {
	const text = "((1+sqrt(m))^n)^2 + 1"
	f, s := moved(t, text, 0, anyM, n0)
	assert.ErrorIs(t, s.Defined(f), form.ErrNotClosed)
	f, s = moved(t, text, 0, formtest.AtLeast("m", 2), n0)
	assert.NoError(t, s.Defined(f))
	assert.Empty(t, s.Exceptions)
}

func TestAFamiliarDivisorIsKnownInItsSquare(t *testing.T) {
	f, _ := solve(t, "1/(2^g+sqrt(2)) + 1/(2^g+sqrt(2))^2")
	require.Len(t, f.Den(), 1)
	assert.Equal(t, 2, f.Den()[0].Exp)
}

func TestACancelledScopeProvesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	f, s := moved(t, "g + 1", 0)
	s.Restart(ctx, 0)
	assert.Error(t, s.Require(form.NonNegative, f))
}

func TestVanishing(t *testing.T) {
	for _, c := range []struct{ text, indicator, condition string }{
		{"1 + (-1)^g", "mod(g, 2)", "3/2 + (-1)^g/2 != 0 from 0"},
		{"(g+1)*mod(g, 2)", "1 - mod(g, 2)", "g/2 - g*(-1)^g/2 + 1 != 0 from 0"},
	} {
		f, s := moved(t, c.text, 0)
		want, _ := solve(t, c.indicator)
		indicator, err := s.Vanishing(f)
		require.NoError(t, err, c.text)
		assert.True(t, indicator.Sub(want).IsZero(), "%s vanishes as %s", c.text, indicator.Text("g"))
		assert.Equal(t, []string{c.condition}, conditions(s))
	}
	for _, text := range []string{"g", "g + 1", "mod(g, 2)/(g+1)", "(g-4)*mod(g, 2)"} {
		f, s := moved(t, text, 0)
		indicator, err := s.Vanishing(f)
		assert.NoError(t, err, text)
		assert.Nil(t, indicator, text)
	}

	f, s := moved(t, "(g-1)*mod(g, 2)", 0) // which is zero at g = 1 too
	_, err := s.Vanishing(f)
	var early *form.ZeroError
	require.ErrorAs(t, err, &early)
	assert.Equal(t, 1, early.G)

	f, s = moved(t, "m - 1", 0, formtest.Between("m", 1, 1))
	_, err = s.Vanishing(f)
	assert.ErrorContains(t, err, "cannot tell where m - 1 is zero")
}

func TestFewRoots(t *testing.T) {
	const four, seven = "sqrt(2)+sqrt(3)+sqrt(5)+sqrt(7)", "sqrt(2)+sqrt(3)+sqrt(5)+sqrt(7)+sqrt(11)+sqrt(13)+sqrt(17)"
	for text, few := range map[string]bool{
		seven:                       true,
		seven + "+sqrt(19)":         false,
		seven + "+sqrt(6)":          true, // seven radicands
		four + "+sqrt(11*13*17*19)": true, // five products
		four + "+m*sqrt(6)":         true,
		four + "+sqrt(m)":           false,
	} {
		// A parameter in a scalar without roots does not count.
		assert.Equal(t, few, form.FewRoots(scalar(t, text), scalar(t, "m")) == nil, text)
	}
}
