package recurrence_test

import (
	"context"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/models"
	"github.com/exact/exact/rational"
	"github.com/exact/exact/recurrence"
)

// load returns an engine for a file whose lines are separated by semicolons, and its sequence a.
func load(t *testing.T, src string) (*recurrence.Engine, *recurrence.Expr) {
	t.Helper()
	m, err := models.Parse("test.exact", []byte(strings.ReplaceAll(src, ";", "\n")))
	require.NoError(t, err)
	a, err := m.Quantity("a")
	require.NoError(t, err)
	return recurrence.NewEngine(m.System(), recurrence.Limits{}), a
}

func TestValueEqualsIteration(t *testing.T) {
	for name, src := range map[string]string{
		"resonant":      "a[0] = 1; a[g+1] = 2a + g 2^g",
		"alternating":   "a[0] = 1; a[1] = 4; a[g+2] = -a[g+1]/2 + a/2 + (-1)^g",
		"Fibonacci":     "a[0] = 0; a[1] = 1; a[g+2] = a[g+1] + a",
		"complex":       "a[0] = 3; a[1] = 1; a[g+2] = a[g+1] - 2a",
		"cubic":         "a[0] = 0; a[1] = 0; a[2] = 1; a[g+3] = a[g+2] + a[g+1] + a + g",
		"cubic ratio":   "b[0] = 1; b[1] = 1; b[2] = 1; b[g+3] = b[g+1] + b; a[g] = b[g+1]/b",
		"Moebius":       "a[0] = 1; a[g+1] = 1 + 1/a",
		"telescoping":   "a[0] = 0; a[g+1] = a + 1/((g+1)(g+2))",
		"special start": "a[0] = 7; a[1] = -2; a[2] = 5; a[g+1] = 3a",
		"late surprise": "a[0] = 1; a[g+1] = a + g (g-1) (g-2) (g-3) (g-4) (g-5) (g-6) (g-7) (g-8) (g-9) (g-10) (g-11) (g-12)",
		"factorial":     "a[0] = 1; a[g+1] = (g+1) a",
		"fixed term":    "b[0] = 1; b[g+1] = 2b + 1; a[0] = b[150]; a[g+1] = a + b[3]",
		"series":        "series x; S[0] = 1 + x; S[g+1] = S^2/(1 - x S); a[g] = coeff(S, 3)",
		"over x":        "series x; S[0] = x; S[g+1] = 2S + S^2; a[g] = coeff(S/x, 1)",
		"high order":    "series x; S[0] = 1; S[g+1] = (1 + x) S; a[g] = coeff(S, 2)",
	} {
		t.Run(name, func(t *testing.T) {
			engine, a := load(t, src)
			for _, g := range []int{0, 1, 2, 41, 90} {
				want, err := engine.Iterate(t.Context(), a, g)
				require.NoError(t, err)
				v, err := engine.Value(t.Context(), a, big.NewInt(int64(g)))
				require.NoError(t, err)
				got, err := v.Rat(t.Context(), 0)
				require.NoError(t, err)
				assert.Equal(t, want.RatString(), got.RatString(), "g = %d", g)
			}
		})
	}
}

func TestCoefficientsAreBinomials(t *testing.T) {
	engine, a := load(t, "series x; a[0] = 1; a[g+1] = (1 + x) a")
	for _, c := range []struct{ g, order int64 }{{5, 8}, {70, 60}, {1e12, 4}} {
		values, err := engine.Coefficients(t.Context(), a, big.NewInt(c.g), int(c.order))
		require.NoError(t, err)
		require.Len(t, values, int(c.order))
		for k, v := range values {
			got, err := v.Rat(t.Context(), 0)
			require.NoError(t, err)
			assert.Equal(t, new(big.Int).Binomial(c.g, int64(k)).String(), got.RatString())
		}
	}
}

func TestResidueWithoutClosedForm(t *testing.T) {
	engine, a := load(t, "a[0] = 0; a[g+1] = a^2 + 1")
	want := int64(0)
	for range 500 {
		want = (want*want + 1) % 1000003
	}
	got, err := engine.Residue(t.Context(), a, big.NewInt(500), big.NewInt(1000003))
	require.NoError(t, err)
	assert.Equal(t, want, got.Int64())
}

func TestStartWithManyRootsIsIterated(t *testing.T) {
	engine, a := load(t, "a[0] = sqrt(2)+sqrt(3)+sqrt(5)+sqrt(7)+sqrt(11)+sqrt(13)+sqrt(17)+sqrt(19)+sqrt(23)+sqrt(29)+sqrt(31)+sqrt(37); a[g+1] = 2a + 1")
	v, err := engine.Value(t.Context(), a, big.NewInt(1000))
	require.NoError(t, err)
	digits, err := v.Digits(t.Context(), 10)
	require.NoError(t, err)
	assert.Equal(t, "4.957204653e+302", digits) // as PARI/GP has it
	_, err = engine.Solve(t.Context(), a)
	assert.ErrorIs(t, err, recurrence.ErrNoClosedForm)
}

func TestRefusals(t *testing.T) {
	value := func(ctx context.Context, src string, g int64) error {
		engine, a := load(t, src)
		v, err := engine.Value(ctx, a, big.NewInt(g))
		if err == nil {
			_, err = v.Rat(ctx, recurrence.DefaultDigits)
		}
		return err
	}
	var limit *rational.LimitError
	require.ErrorAs(t, value(t.Context(), "a[0] = 0; a[g+1] = a^2 + 1", 200), &limit)
	assert.Equal(t, "--max-digits", limit.Flag)
	require.ErrorAs(t, value(t.Context(), "b[0] = 0; b[g+1] = b^2 + 1; a[0] = b[90]; a[g+1] = a^2 + 1", 1), &limit)
	assert.Equal(t, "--max-digits", limit.Flag)
	require.ErrorAs(t, value(t.Context(), "a[0] = 1; a[g+1] = (g+1) a", 1e12), &limit)
	assert.Equal(t, "--max-steps", limit.Flag)
	for _, g := range []int64{10, 500, 1e15} {
		assert.ErrorContains(t, value(t.Context(), "a[0] = 1; a[g+1] = a (g-6)/(g-6)", g), "division by zero in a at g = 7")
	}
	assert.ErrorContains(t, value(t.Context(), "a[2] = 1; a[g+1] = a", 1), "the first generation is 2")
	var unbound *recurrence.UnboundError
	assert.ErrorAs(t, value(t.Context(), "param m >= 1; a[g] = m", 1), &unbound)

	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	assert.ErrorIs(t, value(cancelled, "a[0] = 1; a[g+1] = a + 1/(g+1)", 100000), context.Canceled)
}
