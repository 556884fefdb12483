package form_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
)

func TestPowersRootsAndLogarithms(t *testing.T) {
	assertIdentities(t, over(m1, n0), []identity{
		{"g^0", "1", 0},
		{"g^(-2)", "1/g/g", 1},
		{"(2^g)^g", "2^(g^2)", 0},
		{"(-2)^(2^g/4)", "2^(2^g/4)", 3},
		{"(-1)^(-2^63*g)", "1", 0}, // whose slope has no opposite in a word
		{"(-1)^(2*m!)", "1", 0},
		{"(-1)^(2*m!*g)", "1", 0},
		{"(m+2)^(g*ln(2)/ln(m+2))", "2^g", 0},
		{"(m+2)^(n*pi*ln(2)/ln(m+2))", "2^(n*pi)", 0},
		{"sqrt(0)", "0", 0},
		{"sqrt(9*4^g)", "3*2^g", 0},
		{"ln(sqrt(2))", "ln(2)/2", 0},
		{"exp(ln(2)^2)*exp(ln(3))", "3*exp(ln(2)^2)", 0},
	})
	assertValues(t, nil, "exp(ln(1+sqrt(2)))")
}

// A power is not rewritten where another way to write it would be no simpler.
func TestNormalFormsOfPowers(t *testing.T) {
	for text, want := range map[string]string{
		"exp(ln(2)^2)":          "exp(1)^(ln(2)^2)",
		"exp(ln(2)*ln(3))":      "exp(1)^(ln(2)*ln(3))",
		"exp(2^m)":              "exp(1)^(2^m)",
		"2^(ln(3)*ln(5))":       "2^(ln(3)*ln(5))",
		"ln(sqrt(m+1)-sqrt(m))": "ln(-sqrt(m) + sqrt(m + 1))",
	} {
		f, _ := solve(t, text, m1)
		assert.Equal(t, want, f.Text("g"), text)
	}
}

func TestWhyAPowerHasNoClosedForm(t *testing.T) {
	for text, want := range map[string]string{
		"2^(1/(g+1))":           "is a quotient",
		"(g+1)^g":               "is not a product of powers",
		"(1+sqrt(2))^(1/3)":     "is not a product of powers",
		"ln(2^g + 1)":           "is not a product of powers",
		"ln(g!)":                "is not a product of powers",
		"(-2)^r":                "a negative number is raised to the power r",
		"(m-100)^(2^n)":         "cannot show that m - 100 is positive",
		"(m-100)^(2^n*g)":       "cannot show that m - 100 is positive",
		"(m-100+sqrt(2))^n":     "cannot show that",
		"ln(2^g/(2^g+1))":       "is not a product of powers",
		"sqrt(2*sqrt(2) - 3)":   "is not a product of powers",
		"sqrt((3+sqrt(8))*4^g)": "is not a product of powers",
	} {
		err := whyNot(text, m1, n0, positive)
		assert.ErrorIs(t, err, form.ErrNotClosed, text)
		assert.ErrorContains(t, err, want, text)
	}
	assert.ErrorIs(t, whyNot("ln(0)"), rational.ErrUndefined)
}

func TestLogarithmsLieAtMostThreeDeep(t *testing.T) {
	const deep = "ln(ln(ln(101)))"
	assert.NoError(t, whyNot(deep, m1))
	for _, argument := range []string{deep, deep + "*ln(m+1)"} {
		assert.ErrorContains(t, whyNot("ln("+argument+")", m1), "more than 3 deep", argument)
	}
}

func TestIntegerPower(t *testing.T) {
	m := poly.Var("m").Frac()
	_, err := form.IntegerPower(t.Context(), poly.Int(0), m)
	assert.ErrorIs(t, err, form.ErrNotClosed)
	halfOfM, _ := scalar(t, "m/2").Frac()
	_, err = form.IntegerPower(t.Context(), poly.Int(2), halfOfM)
	assert.ErrorIs(t, err, form.ErrNotClosed)
	_, err = form.IntegerPower(t.Context(), poly.Int(2), m.Mul(poly.Int(math.MaxInt32)))
	assert.ErrorIs(t, err, form.ErrTooLarge)
}

func TestARootHasTheRightSquare(t *testing.T) {
	for _, text := range []string{"0", "1", "-1", "12", "-8/3", "m^3/(m+1)", "1-m"} {
		square, _ := scalar(t, text).Frac()
		root, err := form.Root(t.Context(), square)
		require.NoError(t, err, text)
		assert.True(t, root.Mul(root).Equal(form.Of(square)), "%s has the root %v", text, root)
	}
}
