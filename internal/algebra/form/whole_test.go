package form_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formtest"
)

func TestWhatIsNotWhole(t *testing.T) {
	for _, text := range []string{"g/2", "2^r", "r^m", "(1+sqrt(2))^m", "m/(2^64+1)", "1/m", "n"} {
		f, s := moved(t, text, 0, m1, positive) // where nothing is known of n
		assert.ErrorIs(t, s.Require(form.Integer, f), form.ErrNotClosed, text)
	}
}

func TestFloorsAndFactorials(t *testing.T) {
	assertIdentities(t, over(m1, n0), []identity{
		{"mod((2*m+2)^g, 4)", "0", 2},
		{"floor(2^g + 1/(g+2))", "2^g", 0},
		{"floor((2*g+3)/(g+1))", "2", 1},
		{"floor(3/(g+2))", "0", 2},
		{"mod((m+2*n)*(g+1), 2)", "mod(m*(g+1), 2)", 0},
		{"(m+2)!", "(m+2)*(m+1)*m!", 0},
		{"binomial(g, 0)", "1", 0},
		{"binomial(g, -1)", "0", 0},
	})
	assertValues(t, over(formtest.AtLeast("m", -1)), "(m+2)!")
	assertValues(t, over(formtest.Between("m", 1, 2)), "floor(3/(m+1))")
	assertValues(t, nil, "(g+1)! + g!")
}

func TestAFloorIsGuessedInsideItsScope(t *testing.T) {
	f, s := moved(t, "g + 100/(g+1)", 100)
	floor, err := s.Floor(f)
	require.NoError(t, err)
	assert.Equal(t, "g", floor.Text("g"))
	assert.Equal(t,
		[]string{"100/(g + 1) >= 0 from 100", "(g - 99)/(g + 1) > 0 from 100", "g whole from 100"}, conditions(s))
}

func TestPeriods(t *testing.T) {
	assert.Equal(t, &form.PeriodError{Period: 5}, whyNot("cos(2*pi*g/5)"))
	err := whyNot("floor(g/5000)")
	_, isAdvice := errors.AsType[*form.PeriodError](err)
	assert.ErrorIs(t, err, form.ErrNotClosed)
	assert.False(t, isAdvice, "the period is too long to find")
}

func TestAFactorialIsNotWrittenWithADistantOne(t *testing.T) {
	for _, argument := range []string{"m + 65", "m - 65"} {
		f, _ := solve(t, "("+argument+")!", formtest.AtLeast("m", 100))
		assert.Equal(t, "factorial("+argument+")", f.Text("g"))
	}
	assertIdentities(t, over(m1), []identity{{"(m+64)!", "(m+64)*(m+63)!", 0}})
}

func TestFactorialsWithoutANormalForm(t *testing.T) {
	for _, text := range []string{"(1/(g+1))!", "(-g)!", "(13*g)!", "(g+2^m)!"} {
		assert.ErrorContains(t, whyNot(text, m1), "has no normal form", text)
	}
	assert.NoError(t, whyNot("(12*g)!"))
}
