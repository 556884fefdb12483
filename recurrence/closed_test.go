package recurrence_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/rational"
	"github.com/exact/exact/recurrence"
)

func TestTowers(t *testing.T) {
	for src, want := range map[string]string{
		"a[0] = -2; a[g+1] = a^2":                                "2^(2^g)",
		"a[0] = 2; a[g+1] = 5 a^2 (3^(g+1) + 1)/(3^g + 1)^2":     "5^(2^g - 1)*(3^g + 1)",
		"a[0] = 1; a[g+1] = 2^g a":                               "2^(g*(g - 1)/2)",
		"a[0] = 2; b[0] = 1; a[g+1] = a^2 b; b[g+1] = a b^2":     "2^((3^g + 1)/2)",
		"a[0] = 2; a[1] = 2; a[g+2] = a[g+1] a; b[g] = a[g+1]/a": "",
	} {
		engine, a := load(t, src)
		solution, err := engine.Solve(t.Context(), a)
		require.NoError(t, err, src)
		if want != "" {
			assert.Equal(t, want, solution.Formula)
		}
		// Far beyond iteration in exact numbers, but not modulo a prime.
		const g, prime = 300, 1000003
		v, err := engine.Value(t.Context(), a, big.NewInt(g))
		require.NoError(t, err, src)
		got, err := v.Mod(t.Context(), big.NewInt(prime))
		require.NoError(t, err, src)
		iterated, b := load(t, src+"; w[0] = 1; w[g+1] = w^2 + 1") // w has no closed form
		residue, err := iterated.Residue(t.Context(), b.Add(recurrence.Ref("w")).Sub(recurrence.Ref("w")), big.NewInt(g), big.NewInt(prime))
		require.NoError(t, err, src)
		assert.Equal(t, residue, got, src)
	}
}

// The ladder with n rungs has Kirchhoff index n^3/3 + n^2 coth(n ln(2 + √3))/√3.
func TestLadderHasAQuadraticQuotient(t *testing.T) {
	const ladder = "graph L[1](p, q) = p-q; graph L[g+1](p, q) = L[g](r, s), p-r, q-s, p-q; "
	engine, a := load(t, ladder+"a[g] = kirchhoff - g^3/3 - g^2 (1 + (7 - 4 sqrt(3))^g)/(sqrt(3) (1 - (7 - 4 sqrt(3))^g))")
	solution, err := engine.Solve(t.Context(), a)
	require.NoError(t, err)
	assert.Equal(t, "0", solution.Formula)
}

func TestRuleWithoutClosedForm(t *testing.T) {
	engine, a := load(t, "graph F[0](p, q) = p-q; graph F[g+1](p, q) = F[g](p, r), F[g](r, q), p-q; a[g] = kirchhoff")
	_, err := engine.Solve(t.Context(), a)
	require.ErrorIs(t, err, recurrence.ErrNoClosedForm)
	triangle, err := engine.Iterate(t.Context(), a, 1)
	require.NoError(t, err)
	assert.Equal(t, "2", triangle.RatString())
	_, err = engine.Value(t.Context(), a, big.NewInt(100))
	require.NoError(t, err)
	var limit *rational.LimitError
	_, err = engine.Value(t.Context(), a, big.NewInt(1e6))
	assert.ErrorAs(t, err, &limit, "its length grows as the square of g")
}
