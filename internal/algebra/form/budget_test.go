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
