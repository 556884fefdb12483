package models_test

import (
	"context"
	"fmt"
	"log"
	"math/big"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/dev/reference"
	"github.com/exact/exact/models"
	"github.com/exact/exact/models/network"
)

func ExampleGraph_Network() {
	ctx := context.Background()
	model, err := models.Load("gasket")
	if err != nil {
		log.Fatal(err)
	}
	graph, err := model.Graph(ctx, 2, 1000)
	if err != nil {
		log.Fatal(err)
	}
	measured, err := graph.Network(ctx, 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(measured.Resistance(ctx, graph.Terminals[0], graph.Terminals[1]))
	// Output: 50/27 <nil>
}

// recordedGraph builds the graph of a recorded value, with its parameters written into the text.
func recordedGraph(t *testing.T, m reference.Measure) *models.Graph {
	text := regexp.MustCompile(`(?m)^(real|param) .*$`).ReplaceAllString(string(reference.Example(t, m.Example)), "")
	for name, value := range m.Params {
		text = regexp.MustCompile(`\b`+name+`\b`).ReplaceAllString(text, "("+value.RatString()+")")
	}
	model, err := models.Parse(m.Example, []byte(text))
	require.NoError(t, err)
	graph, err := model.Graph(t.Context(), m.G, 100_000)
	require.NoError(t, err)
	return graph
}

func TestNetworksHaveTheRecordedMeasures(t *testing.T) {
	t.Parallel()
	ctx, compared := t.Context(), 0
	var graph *models.Graph
	var n *network.Network
	built := ""
	quantities := map[string]func() (*big.Rat, error){
		"kirchhoff":        func() (*big.Rat, error) { return n.Kirchhoff(ctx) },
		"kirchhoff_add":    func() (*big.Rat, error) { return n.KirchhoffAdd(ctx) },
		"kirchhoff_mul":    func() (*big.Rat, error) { return n.KirchhoffMul(ctx) },
		"emfpt":            func() (*big.Rat, error) { return n.EMFPT(ctx) },
		"kemeny":           func() (*big.Rat, error) { return n.Kemeny(ctx) },
		"trees":            func() (*big.Rat, error) { return n.Trees(ctx) },
		"wiener":           func() (*big.Rat, error) { return n.Wiener(ctx) },
		"diameter":         func() (*big.Rat, error) { return n.Diameter(ctx) },
		"pmfpt":            func() (*big.Rat, error) { return n.PMFPTMoment(ctx, 1, graph.Traps...) },
		"pmfpt2":           func() (*big.Rat, error) { return n.PMFPTMoment(ctx, 2, graph.Traps...) },
		"mfpt(a, b)":       func() (*big.Rat, error) { return n.Passage(ctx, graph.Terminals[0], graph.Terminals[1]) },
		"mfpt2(a, b)":      func() (*big.Rat, error) { return n.PassageMoment(ctx, 2, graph.Terminals[0], graph.Terminals[1]) },
		"resistance(a, b)": func() (*big.Rat, error) { return n.Resistance(ctx, graph.Terminals[0], graph.Terminals[1]) },
		"distance(a, b)":   func() (*big.Rat, error) { return n.Distance(ctx, graph.Terminals[0], graph.Terminals[1]) },
	}
	for _, m := range reference.Measures(t) {
		measure := quantities[m.Quantity]
		if measure == nil {
			continue
		}
		if which := fmt.Sprint(m.Example, m.Params, m.G); which != built {
			var err error
			graph, built = recordedGraph(t, m), which
			n, err = graph.Network(ctx, 0)
			require.NoError(t, err)
		}
		got, err := measure()
		require.NoError(t, err, "%s of %s", m.Quantity, built)
		assert.Equal(t, m.Value.String(), got.String(), "%s of %s", m.Quantity, built)
		compared++
	}
	require.Greater(t, compared, 300)
}
