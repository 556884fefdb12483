package form_test

// Each case here goes wrong if one guard of the sign or definedness code is taken out.

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formtest"
)

// moved makes a form where m >= 1 and r > 1, and returns it with a scope elsewhere.
func moved(t *testing.T, text string, from int, domain ...form.Range) (*form.Form, *form.Scope) {
	t.Helper()
	f, _, err := formtest.Solve(text, m1, n0, formtest.Reals("r", "(1", ""))
	require.NoError(t, err, text)
	return f, form.NewScope(t.Context(), "g", domain, from)
}

func TestSignsAssumeNothing(t *testing.T) {
	m0 := formtest.AtLeast("m", 0)
	for _, c := range []struct {
		text   string
		from   int
		domain form.Domain
		want   string
	}{
		{"1/m^2", 0, over(m0), "-0+"},
		{"sqrt(2) + 1/m", 0, over(m0), "-0+"},
		{"m - 1 - sqrt(2)*m*n", 0, over(m1, formtest.AtLeast("n", 1)), "-0+"},
		{"m - 1 - sqrt(2)*m", 0, over(m1), "-0+"},
		{"g", -1, nil, "-0+"},
		{"g", 0, nil, "0+"},
		{"g", 1, nil, "+"},
		{"g^2*m^(2^g)", 1, over(anyM), "-0+"},
		{"(2^g - 1)*m^(2^g)", 1, over(anyM), "-0+"},
		{"g^2*sqrt(m)", 0, over(anyM), "-0+"},
		{"(m-1)*3^(2^g) + 2^(2^g) - 1", 0, over(m1), "-0+"},
		{"(m-1)*3^(2^g) - 1", 0, over(m1), "-0+"},
		{"m^(2^g) - 1", 0, over(m1), "-0+"},
		{"2*(m-1)^(2^g) - 1", 0, over(formtest.AtLeast("m", 2)), "+"},
		{"r^2 + r", 0, over(formtest.Reals("r", "", "")), "-0+"},
		{"(r^2 + r)*m", 0, over(m1, formtest.Reals("r", "", "")), "-0+"},
		{"(r^2 + r)*m + (r^2 + r)*n", 0, over(m1, n0, formtest.Reals("r", "", "")), "-0+"},
		{"m^100001", 0, over(formtest.AtLeast("m", -1)), "-0+"},
		{"1/(2^g + sqrt(m))^2", 0, over(anyM), "-0+"},
		{"1 + sqrt(2)*(-1)^m", 0, over(m1), "-0+"},
		{"3 + sqrt(2)*(m-1)*(3-m)", 0, over(m1), "-0+"},
		{"r^(2^g) - 1", 0, over(positive), "-0+"},
		{"2^(2^g)*g! - 3^(3^g)", 0, nil, "-0+"},
		{"(r - m)^2", 0, over(m1, positive), "0+"},
	} {
		f, s := moved(t, c.text, c.from, c.domain...)
		assert.Equal(t, c.want, spell(s.Signs(f)), "%s for %v from %d", c.text, c.domain, c.from)
	}
}

func TestAComplexDenominatorGivesNoSign(t *testing.T) {
	const i = "sqrt(-1)"
	den, s := moved(t, "2^g + "+i, 0)
	inverse, err := den.Reciprocal(t.Context())
	require.NoError(t, err)
	conjugate, _ := moved(t, "2^g - "+i, 0)
	assert.Equal(t, "-0+", spell(s.Signs(inverse)))
	assert.Equal(t, "-0+", spell(s.Signs(conjugate.Mul(inverse))))
}

func TestWholeNumbersAssumeNothing(t *testing.T) {
	for _, c := range []struct {
		text  string
		from  int
		m     form.Range
		whole bool
	}{
		{"2^g", -1, m1, false},
		{"g*2^m", -1, m1, true},
		{"(-1)^m", 0, anyM, true},
		{"2^m", 0, anyM, false},
		{"m^(2^g)", 0, m1, true},
		{"m^(2^g)", 0, formtest.Reals("m", "1", ""), false},
		{"exp(2^g)", 0, m1, false},
		{"2^(1 - 2^g)", 0, m1, false},
		{"m!*g!", 0, m1, true},
		{"2^(1/2^g)", 0, m1, false},
		{"(g+m)!/m!", 0, formtest.Reals("m", "1", ""), false},
		{"m/2", 0, m1, false},
	} {
		f, s := moved(t, c.text, c.from, c.m)
		assert.Equal(t, c.whole, s.Require(form.Integer, f) == nil, "%s for %v from %d", c.text, c.m, c.from)
	}
}

func TestZerosInEveryPartOfARangeAreFound(t *testing.T) {
	// The sign settles later for r < 1, and before that there is a zero at g = 2, r = 1/2.
	f, s := moved(t, "(r^g - 1 + 3*(1-r)/2)", 0, formtest.Reals("r", "2/5", "2"))
	require.NoError(t, s.Require(form.Nonzero, f))
	assert.Contains(t, fmt.Sprint(s.Exceptions), "2*r - 1")

	// This has a root modulo every number, though none with m = n.
	f, s = moved(t, "m - n + 1", 0, anyM, n0)
	require.NoError(t, s.Require(form.Nonzero, f))
	assert.Equal(t, "[m - n + 1]", fmt.Sprint(s.Exceptions))

	f, s = moved(t, "g + 10^20", 0)
	assert.NoError(t, s.Require(form.Nonzero, f))
	f, s = moved(t, "g - 10^20", 1)
	assert.ErrorIs(t, s.Require(form.Nonzero, f), form.ErrNotClosed)
}

func TestAFailedStepLeavesNothingBehind(t *testing.T) {
	// The first attempt makes m = 1 an exception for the sake of m - 1, and fails at m^2 - 10001.
	_, s, err := formtest.Solve("((m-1)^2*(m^2-10001))^n", m1, n0)
	require.NoError(t, err)
	assert.Equal(t, "[m - 1]", fmt.Sprint(s.Exceptions))
	assert.NotContains(t, conditions(s), "m - 1 > 0 from 0")

	f, s := moved(t, "g - 2", 0)
	err = s.Require(form.NonNegative, f)
	assert.ErrorContains(t, err, "only from g = 2 on")
	assert.ErrorIs(t, err, form.ErrNotClosed)
	assert.Empty(t, s.Conditions)
	s.Restart(t.Context(), 2)
	require.NoError(t, s.Require(form.NonNegative, f))
	assert.Equal(t, []string{"g - 2 >= 0 from 2"}, conditions(s))
}

func TestTheEarliestGenerationIsNamed(t *testing.T) {
	for first := 1; first <= 9; first++ {
		f, s := moved(t, fmt.Sprintf("g - %d", first), 0)
		var early *form.ZeroError
		require.ErrorAs(t, s.Require(form.NonNegative, f), &early)
		assert.Equal(t, first-1, early.G)
	}
}

func TestASumOfRootsIsNamedAsItIs(t *testing.T) {
	f, _ := moved(t, "(2+sqrt(3))^(2^g)", 0)
	assert.Equal(t, "(2 + sqrt(3))^(2^g)", f.Text("g"))
}

func TestSignsOfTowersAndPowers(t *testing.T) {
	anyN := form.Range{Name: "n"}
	for _, c := range []struct {
		text   string
		from   int
		domain form.Domain
		want   string
	}{
		{"g*3^(2^g) + 2^(2^g)", 0, nil, "+"},
		{"g*3^(2^g) - g*2^(2^g)", 1, nil, "+"},
		{"3^(2^g) - g^5*2^(2^g)", 1, nil, "-0+"},
		{"3^(2^g)/(2*m-3)^2 - 2^(2^g)", 0, over(formtest.Between("m", 0, 2)), "-0+"},
		{"3^(2^g)/(2*m-201)^2 - 2^(2^g)", 0, over(anyM), "-0+"},
		{"2*r^g - (r/2)^g + 1", 0, over(fraction), "+"},
		{"(m^n)^2 - 1", 0, over(formtest.Between("m", -9, -2), n0), "0+"},
		{"(m^n)^2 - 1", 0, over(formtest.Between("m", -9, -2), anyN), "-0+"},
		{"(-1)^m", 0, over(m1), "-+"},
	} {
		f, s := moved(t, c.text, c.from, c.domain...)
		assert.Equal(t, c.want, spell(s.Signs(f)), "%s for %v from %d", c.text, c.domain, c.from)
	}
}

func TestSignsOfScalars(t *testing.T) {
	for _, c := range []struct {
		text   string
		domain form.Domain
		want   string
	}{
		{"r^2 + r", nil, "-0+"}, // an undeclared variable need not be an integer
		{"1 + sqrt(m)/m", over(formtest.Between("m", 0, 0)), "-0+"},
		{"r + m - 1", over(m1, formtest.Reals("r", "0", "")), "0+"},
		{"(r-m)^2*m", over(m1, positive), "0+"},
		{"(r-m)^2*(r+m)", over(m1, positive), "0+"},
	} {
		f, s := moved(t, c.text, 0, c.domain...)
		assert.Equal(t, c.want, spell(s.Signs(f)), "%s for %v", c.text, c.domain)
	}
}

func TestTheSquareOfADenominatorIsPositiveOnlyIfItIsReal(t *testing.T) {
	for r, want := range map[form.Range]string{m1: "+", formtest.AtLeast("m", -1): "-0+", anyM: "-0+"} {
		f, s := moved(t, "(1/(g + 1 + sqrt(m)))^2", 0, r)
		assert.Equal(t, want, spell(s.Signs(f)), "%v", r)
	}
}
