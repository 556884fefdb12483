//go:build !js

package main

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/models"
)

// The T-fractal has 3^g + 1 nodes, and emfpt ~ (8/15)·6^g.
func TestPlottedPoints(t *testing.T) {
	model, err := models.Load("tfractal")
	require.NoError(t, err)
	model, err = model.Bind(map[string]*big.Int{"m": big.NewInt(1)})
	require.NoError(t, err)
	var p plotting
	require.NoError(t, p.generations.set("1..2000"))
	series, err := p.trace(t.Context(), variant{model: model}, []string{"emfpt"})
	require.NoError(t, err)
	points := series[0].Points
	require.InDelta(t, math.Log10(4), points[0].X, 1e-12)
	require.InDelta(t, math.Log10(4.5), points[0].Y, 1e-12)
	require.InDelta(t, 2000*math.Log10(3), points[len(points)-1].X, 1e-9)
	require.InDelta(t, 2000*math.Log10(6)+math.Log10(8.0/15), points[len(points)-1].Y, 1e-9)
	require.InDelta(t, math.Log(6)/math.Log(3), series[0].Law.Slope, 1e-9)
}
