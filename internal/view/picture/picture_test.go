package picture

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/graph/explicit"
	"github.com/exact/exact/internal/lang/compile"
	"github.com/exact/exact/models/network"
)

const awkward = `</text><script>&amp; "]; 7 -- 8 \N %d\`

// awkwardPicture is a path with a triple edge, and names full of markup.
func awkwardPicture() *Picture {
	return &Picture{Title: awkward + "\n5 6\x00\xff", Graph: &compile.Graph{
		Nodes: 3, Edges: [][2]int{{0, 2}, {2, 0}, {0, 2}, {2, 1}},
		Terminals: []int{0, 1}, Traps: []int{2},
		Outline: compile.Outline{TerminalNames: []string{awkward, "β'"}, TrapNames: []string{"<x>"}},
	}}
}

// texts returns all the text of an XML document, which must be well formed.
func texts(t *testing.T, document []byte) (all []string) {
	t.Helper()
	decoder := xml.NewDecoder(bytes.NewReader(document))
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return all
		}
		require.NoError(t, err)
		if text, ok := token.(xml.CharData); ok {
			all = append(all, string(text))
		}
	}
}

func TestSVGKeepsNamesAndParallelEdges(t *testing.T) {
	var out bytes.Buffer
	require.NoError(t, awkwardPicture().WriteSVG(t.Context(), &out))
	assert.Subset(t, texts(t, out.Bytes()), []string{awkward, "β'", "<x>"})
	assert.NotContains(t, out.String(), "<script")
	edges := regexp.MustCompile(`<path d="[^"]*"/>`).FindAllString(out.String(), -1)
	slices.Sort(edges)
	assert.Len(t, slices.Compact(edges), 4)
}

func TestGraphvizKeepsNames(t *testing.T) {
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("Graphviz is not installed")
	}
	var source bytes.Buffer
	require.NoError(t, awkwardPicture().WriteDOT(t.Context(), &source))
	dot := exec.CommandContext(t.Context(), "dot", "-Tsvg")
	dot.Stdin = &source
	out, err := dot.Output()
	require.NoError(t, err)
	assert.Subset(t, texts(t, out), []string{awkward, "β'", "<x>"})
	assert.Equal(t, 4, bytes.Count(out, []byte(`class="edge"`)))
}

func TestEdgeListKeepsNamesInComments(t *testing.T) {
	var out strings.Builder
	require.NoError(t, awkwardPicture().WriteEdges(&out))
	assert.Equal(t, "0 2\n0 2\n0 2\n1 2\n", regexp.MustCompile(`(?m)^#.*\n`).ReplaceAllString(out.String(), ""))
}

func TestPassageTimesMatchExactOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for nodes := 2; nodes < 60; nodes += 3 {
		g, exact := &compile.Graph{Nodes: nodes, Traps: []int{random.IntN(nodes)}}, network.Graph{Nodes: nodes}
		for v := 1; v < nodes; v++ {
			for range 1 + random.IntN(2) {
				w := random.IntN(v)
				g.Edges, exact.Edges = append(g.Edges, [2]int{v, w}), append(exact.Edges, [2]int32{int32(v), int32(w)})
			}
		}
		times, err := PassageTimes(t.Context(), g)
		require.NoError(t, err)
		n, err := network.New(t.Context(), exact, 0)
		require.NoError(t, err)
		for v, got := range times {
			time, err := n.Passage(t.Context(), v, g.Traps[0])
			require.NoError(t, err)
			want, _ := time.Float64()
			require.InDelta(t, want, got, 1e-10*want)
		}
	}
}

func TestPassageTimesWithWeightsFarApartAndTwoTraps(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	g := &compile.Graph{Nodes: 30, Traps: []int{3, 17}}
	for v := 1; v < g.Nodes; v++ {
		for range 2 {
			g.Edges = append(g.Edges, [2]int{v, random.IntN(v)})
			g.Weights = append(g.Weights, big.NewRat(1, 1<<random.IntN(24)))
		}
	}
	times, err := PassageTimes(t.Context(), g)
	require.NoError(t, err)
	for v, time := range (explicit.Graph{Nodes: g.Nodes, Edges: g.Edges, Weights: g.Weights}).PassageTimes(g.Traps...) {
		want, _ := time.Float64()
		require.InDelta(t, want, times[v], 1e-6*want)
	}
}

func TestShadingSpansTheScale(t *testing.T) {
	s := newShading([]float64{0, 10, 30})
	assert.Equal(t, []string{trapColor, "#440154", "#addc30"}, []string{s.color(0), s.color(1), s.color(2)})
	assert.Equal(t, "#addc30", newShading([]float64{0, 1, 1}).color(1))
}
