package form_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formtest"
	"github.com/exact/exact/internal/arith/effort"
)

// Wherever the allowance runs out, the answer is vaguer but still true.
func TestASignThatCostsTooMuchIsLeftOpen(t *testing.T) {
	for text, want := range map[string]string{
		"(m+2)^g - 2^g":         "0+",
		"m^2 - 7*m + 12":        "0+",
		"3^g - g*2^(g-1) + m^n": "+",
		"m - sqrt(m) + 1":       "+",
	} {
		f, _, err := formtest.Solve(text, m1, n0)
		require.NoError(t, err, text)
		signs := func(most effort.Count) form.Signs {
			return form.NewScope(effort.Allow(t.Context(), most), "g", over(m1, n0), 0).Signs(f)
		}
		full := signs(1 << 20)
		assert.Equal(t, want, spell(full), text)
		assert.Equal(t, "-0+", spell(signs(0)), text)
		for most := range effort.Count(400) {
			assert.True(t, full.Within(signs(most)), "%s within %d", text, most)
		}
	}
}

func TestManySmallProductsSpendTheAllowance(t *testing.T) {
	within := func(most effort.Count) error {
		s := form.NewScope(effort.Allow(t.Context(), most), "g", nil, 0)
		_, err := s.Binomial(form.Index(), form.Const(form.Int(100)))
		return err
	}
	assert.NoError(t, within(1_000_000))
	assert.ErrorIs(t, within(1000), form.ErrTooLarge)
}
