package form_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formtest"
)

func TestBudget(t *testing.T) {
	const long = "(2^g+3^g+5^g+7^g+11^g+13^g+17^g+19^g+23^g+29^g+31^g+37^g+41^g)"
	for _, text := range []string{
		"(1/" + long + ")^12 + 1",
		"(m^100000 - 2^100000)/(m - 2)",
		"1/(r^100000 - 2)",
		"m^1000000000",
		"(m+1)^100000",
		"g^100000",
		"(g+100000)!/g!",
		"1000000000!",
	} {
		_, _, err := formtest.Solve(text, m1, positive)
		assert.ErrorIs(t, err, form.ErrTooLarge, text)
	}
	_, s, err := formtest.Solve("1/(m^100000-2)", m1)
	require.NoError(t, err)
	assert.Empty(t, s.Exceptions)
}

func TestOperationsWithoutAnErrorAreRefusedToo(t *testing.T) {
	refusal := func(operation func()) (err error) {
		defer form.Catch(&err)
		operation()
		return nil
	}
	f, _, err := formtest.Solve("sqrt(2)+sqrt(3)+sqrt(5)+sqrt(7)+sqrt(11)+sqrt(13)+sqrt(17)+sqrt(19)+sqrt(23)")
	require.NoError(t, err)
	roots, _ := f.Constant()
	assert.ErrorIs(t, refusal(func() { form.Int(1).Over(roots) }), form.ErrNotClosed)
	assert.Error(t, refusal(func() { form.Int(1).Over(form.Int(0)) }))
	assert.ErrorIs(t, refusal(func() { form.Int(3).Pow(1 << 30) }), form.ErrTooLarge)
	assert.PanicsWithValue(t, "another", func() { _ = refusal(func() { panic("another") }) })
}

func TestHugeExponentsAndFactorialsAreRefused(t *testing.T) {
	for _, text := range []string{
		"2^(2*10^7*g)", "2^(-2*10^7*g)", "2^(g + 2*10^7)", "2^(g - 2*10^7)",
		"(2^64)!", "(g + 2^64)!", "(g + 257)! + g!", "((((g+1)!)^(2^30))^(2^30))^16 + g!",
	} {
		assert.ErrorIs(t, whyNot(text), form.ErrTooLarge, text)
	}
	assert.NoError(t, whyNot("exp(16383)"))
	assert.ErrorContains(t, whyNot("exp(16384)"), "too large an argument")
}

func TestSearchesGiveUp(t *testing.T) {
	for _, text := range []string{"floor(g^64/2)", "floor(10^700*sqrt(2))"} {
		assert.ErrorContains(t, whyNot(text), "cannot find the fractional part", text)
	}
	f, _ := solve(t, "g!")
	_, err := f.At(1 << 15)
	assert.ErrorIs(t, err, form.ErrNotClosed)
}

func TestAProductIsForecastWithItsDenominator(t *testing.T) {
	f, s := solve(t, "g + 1")
	long, longest, tooLong := f.Num().Power(-500), f.Num().Power(-form.MaxTerms/2+1), f.Num().Power(-form.MaxTerms/2)
	for _, pair := range [][2]*form.Form{{long, long}, {tooLong, f}, {f, tooLong}} {
		_, err := s.Mul(pair[0], pair[1])
		assert.ErrorIs(t, err, form.ErrTooLarge)
	}
	_, err := s.Mul(longest, f)
	assert.NoError(t, err)
}

func TestABinomialOfALongSumIsRefused(t *testing.T) {
	var long form.Sum
	for deg := form.MaxTerms; deg >= 0; deg-- {
		long = append(long, form.Monomial(form.Int(1), deg, form.Int(1))...)
	}
	two, s := solve(t, "2")
	_, err := s.Binomial(form.Whole(long), two)
	assert.ErrorIs(t, err, form.ErrTooLarge)
}
