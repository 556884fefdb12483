package layout

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/lang/compile"
	"github.com/exact/exact/models"
)

// build makes a generation of a model, given by its name or its text.
func build(t testing.TB, source string, g int) *compile.Graph {
	t.Helper()
	model, err := models.Load(source)
	if err != nil {
		model, err = models.Parse("own", []byte(source))
	}
	require.NoError(t, err)
	for name, value := range map[string]int64{"m": 1, "f": 4, "d": 3, "u": 2, "v": 3, "r": 1} {
		if bound, err := model.Bind(map[string]*big.Int{name: big.NewInt(value)}); err == nil {
			model = bound
		}
	}
	gr, err := (*compile.Model)(model).Graph(t.Context(), g, 10_000)
	require.NoError(t, err)
	return gr
}

func place(t testing.TB, gr *compile.Graph) []complex128 {
	t.Helper()
	at, err := Place(t.Context(), gr)
	require.NoError(t, err)
	return at
}

func TestPlanarGraphsAreDrawnWithoutCrossings(t *testing.T) {
	generations := map[string]int{
		"graph L[0](a,b) = a-b\ngraph L[g+1](a,b) = a-b, a-c, b-d, L[g](c,d)":  30,
		"graph F[0](h,a) = h-a\ngraph F[g+1](h,a) = h-a, a-b, F[g](h,b)":       10,
		"graph F[0](a,b) = a-b\ngraph F[g+1](a,b) = a-b, F[g](a,x), F[g](x,b)": 5,
	}
	for _, name := range models.Names() {
		generations[name] = 3
	}
	for source, g := range generations {
		gr := build(t, source, g)
		at := place(t, gr)
		assert.Zero(t, newGraph(gr.Nodes, gr.Edges).crossings(at), source)
		assert.Zero(t, hidden(at), source)
		assert.Equal(t, at, place(t, gr), "%s is drawn the same way twice", source)
	}
}

func TestLatticeFractalsHaveEqualEdges(t *testing.T) {
	for name, across := range map[string]float64{"gasket": 16, "hanoi": 15, "vicsek": 80} {
		gr := build(t, name, 4)
		at := place(t, gr)
		for _, e := range gr.Edges {
			require.InDelta(t, 1/across, length(at[e[0]]-at[e[1]]), 1e-6, name)
		}
	}
}

func TestTFractalHasRightAngles(t *testing.T) {
	for g := 1; g <= 7; g++ {
		gr := build(t, "tfractal", g)
		at := place(t, gr)
		assert.InDelta(t, 1, length(at[0]-at[1]), 1e-9)
		for _, e := range gr.Edges {
			step := at[e[0]] - at[e[1]]
			require.InDelta(t, 0, min(math.Abs(real(step)), math.Abs(imag(step))), 1e-9, "generation %d", g)
		}
	}
}

func TestStressUnfoldsAGrid(t *testing.T) {
	for _, side := range []int{5, 30} { // with all pairs, and with pivots
		var edges [][2]int
		for i := range side {
			for j := range side - 1 {
				edges = append(edges, [2]int{i*side + j, i*side + j + 1}, [2]int{j*side + i, (j+1)*side + i})
			}
		}
		g := newGraph(side*side, edges)
		at := g.relax(t.Context())
		assert.Zero(t, g.crossings(at))
		assert.Less(t, g.unevenness(at), 0.15)
	}
}

func TestClutterSeesFaults(t *testing.T) {
	square := newGraph(4, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 0}})
	bowTie := []complex128{0, 1, 1i, 1 + 1i}
	assert.InDelta(t, 0.5, square.crossings(bowTie), 0)
	for _, bad := range [][]complex128{bowTie, {0, 1, 1 + 1i, 1}, {0, 0.3, 1, 0.6}} {
		assert.Greater(t, square.clutter(bad), square.clutter([]complex128{0, 1, 1 + 1i, 1i})+0.5)
	}
}

func TestPlaceStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Place(ctx, build(t, "gasket", 2))
	require.ErrorIs(t, err, context.Canceled)
}

func BenchmarkPlace(b *testing.B) {
	for name, g := range map[string]int{"gasket": 7, "tfractal": 7, "flower22": 6} {
		gr := build(b, name, g)
		b.Run(fmt.Sprint(name, "/", gr.Nodes), func(b *testing.B) {
			for b.Loop() {
				place(b, gr)
			}
		})
	}
}
