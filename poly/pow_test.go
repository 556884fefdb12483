package poly_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/poly"
)

func TestNegativePowers(t *testing.T) {
	m := poly.Var("m")
	require.Equal(t, "-1/8", poly.Int(-2).Pow(-3).String())
	require.True(t, m.Frac().Pow(-2).Mul(m.Frac().Pow(2)).IsOne())
	require.True(t, poly.Int(-1).Pow(math.MinInt).IsOne())
	require.Equal(t, "-1", poly.Int(-1).Num().Pow(-3).String())
	require.True(t, poly.Int(0).Pow(-1).IsZero())
	require.True(t, m.Pow(-1).IsZero())
}
