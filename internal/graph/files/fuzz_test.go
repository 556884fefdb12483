package files

import (
	"bytes"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
)

// FuzzRead leaves the format to be detected.
func FuzzRead(f *testing.F) {
	for i, text := range []string{
		"1 2\n2\t3", "a b {}\nb c {'weight': 1.0}\n",
		"Id,Target,Type,Source,Weight\n0,\"Li, \"\"A\"\"\",Undirected,b,1.0\n",
		"% bip unweighted\n1 1\n1 2\n", "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n",
		"My roads;;\r;;\rFrom;To;Weight\rNew\u00a0York ;Z\xfcrich;1,0\r\rZ\xfcrich;Rome;1", ",x,y\n0,5,6\n1,6,7\n",
		"a b\nb c 0.5\nc d 1/3\n", "# Directed\n1 2 2\n2 1 2\n", "\xff\xfe1\x00 \x002\x00",
		"“a b”,λ\nλ,c\n", "a–b\nb–c\n",
		"\ufeff0 \ufffd\ufffd\ufffd\ufffd", ">>graph6<<Bw\n",
	} {
		f.Add([]byte(text), uint8(0))
		f.Add([]byte(text), uint8(17*i))
	}
	fuzzFormat(f, "")
}

func FuzzEdgeList(f *testing.F)     { fuzzFormat(f, EdgeList) }
func FuzzCSV(f *testing.F)          { fuzzFormat(f, CSV) }
func FuzzPairs(f *testing.F)        { fuzzFormat(f, Pairs) }
func FuzzAdjacency(f *testing.F)    { fuzzFormat(f, Adjacency) }
func FuzzMatrix(f *testing.F)       { fuzzFormat(f, Matrix) }
func FuzzMatrixMarket(f *testing.F) { fuzzFormat(f, MatrixMarket) }
func FuzzKONECT(f *testing.F)       { fuzzFormat(f, KONECT) }
func FuzzDIMACS(f *testing.F)       { fuzzFormat(f, DIMACS) }
func FuzzMETIS(f *testing.F)        { fuzzFormat(f, METIS) }
func FuzzPajek(f *testing.F)        { fuzzFormat(f, Pajek) }
func FuzzSIF(f *testing.F)          { fuzzFormat(f, SIF) }
func FuzzGML(f *testing.F)          { fuzzFormat(f, GML) }
func FuzzGraphML(f *testing.F)      { fuzzFormat(f, GraphML) }
func FuzzGEXF(f *testing.F)         { fuzzFormat(f, GEXF) }
func FuzzDOT(f *testing.F)          { fuzzFormat(f, DOT) }
func FuzzJSON(f *testing.F)         { fuzzFormat(f, JSON) }
func FuzzSparse6(f *testing.F)      { fuzzFormat(f, Sparse6) }

// fuzzFormat checks that any file gives an error that says where, or else a
// well-formed graph, which reads back the same from CSV.
func fuzzFormat(f *testing.F, format Format) {
	for _, w := range writers {
		if format == "" || format == w.format {
			f.Add([]byte(w.write(w.adapt(randomSpecimen(rand.New(rand.NewPCG(1, 2)), 4)))), uint8(9))
		}
	}
	for _, example := range examples {
		if format == "" || format == example.format {
			f.Add([]byte(example.text), uint8(57))
		}
	}
	placed := regexp.MustCompile(`^line \d+: |not a text file|no edges|directions|is not read|gzip|flate|EOF`)
	f.Fuzz(func(t *testing.T, src []byte, flags uint8) {
		file, err := Read(t.Context(), bytes.NewReader(src), Options{
			Format: format, Header: flags%3 == 1, NoHeader: flags%3 == 2, DropLoops: flags/36%2 == 1,
			Weights:    []Weights{"", Ignore, Count, Conductance}[flags/3%4],
			Directions: []Directions{"", Merge, Keep}[flags/12%3],
		})
		if err != nil {
			require.Regexp(t, placed, err.Error())
			return
		}
		g, names := file.Graph, file.all()
		require.Len(t, names, g.Nodes)
		require.False(t, slices.Contains(names, ""))
		if g.Weights != nil {
			require.Len(t, g.Weights, len(g.Edges))
		}
		rows := []string{"Source,Target"}
		for i, e := range g.Edges {
			require.NotEqual(t, e[0], e[1])
			require.Positive(t, g.Weight(i).Sign())
			rows = append(rows, doubled(names[e[0]])+","+doubled(names[e[1]]))
		}
		unwritable := func(name string) bool { // CSV would trim it, or take it for a blank
			return strings.ContainsAny(name, "\x00\r\ufeff") || name != string(tidy([]byte(name))) ||
				strings.Trim(name, " \t\n,;\"\x1a") == "" || !utf8.ValidString(name)
		}
		if len(g.Edges) == 0 || slices.ContainsFunc(names, unwritable) {
			return
		}
		csv := strings.Join(rows, "\n")
		again, err := Read(t.Context(), strings.NewReader(csv), Options{Format: CSV, Header: true, Directions: Keep})
		require.NoError(t, err, csv)
		file.Graph.Weights = nil
		require.Equal(t, show(file), show(again))
	})
}

// FuzzGraph6 checks that a graph which is read has the bits of its text.
func FuzzGraph6(f *testing.F) {
	seeds := []string{"Bw", "DQc", "@", "AA", "IheA@GUAo", "~??Bw", "~~?????Bw", ":Fa@x^", "&DI?AO?", "Bw\nBg\n"}
	for _, text := range seeds {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "\x00") {
			return // it could be UTF-16
		}
		file, err := Read(t.Context(), strings.NewReader(graph6Header+text), Options{Format: Graph6})
		if err != nil {
			require.Regexp(t, `^line \d+: |not a text file|no edges`, err.Error())
			return
		}
		n := file.Graph.Nodes
		bits := bytes.Repeat([]byte("?"), (n*(n-1)/2+5)/6)
		for _, e := range file.Graph.Edges {
			require.True(t, 0 <= e[0] && e[0] < e[1] && int(e[1]) < n)
			at := int(e[1])*int(e[1]-1)/2 + int(e[0])
			bits[at/6] += 32 >> (at % 6)
		}
		require.Contains(t, strings.NewReplacer("\ufeff", "", "\u200b", "").Replace(text), string(bits))
	})
}
