package edgelist

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// FuzzRead checks that any file gives an error with its line or a well-formed graph,
// which reads back the same from CSV.
func FuzzRead(f *testing.F) {
	for i, text := range []string{
		"1 2\n2\t3", "a b {}\nb c {'weight': 1.0}\n", "Id,Target,Type,Source,Weight\n0,\"Li, \"\"A\"\"\",Undirected,b,1.0\n",
		"% bip unweighted\n1 1\n1 2\n", "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n",
		"My roads;;\r;;\rFrom;To;Weight\rNew\u00a0York ;Z\xfcrich;1,0\r\rZ\xfcrich;Rome;1", ",x,y\n0,5,6\n1,6,7\n",
		"a b\nb c 0.5\nc d 1/3\n", "# Directed\n1 2 2\n2 1 2\n", "\xff\xfe1\x00 \x002\x00", "“a b”,λ\nλ,c\n", "a–b\nb–c\n",
		"\ufeff0 \ufffd\ufffd\ufffd\ufffd", ">>graph6<<Bw\n",
	} {
		f.Add([]byte(text), uint8(0))
		f.Add([]byte(text), uint8(17*i))
	}
	f.Fuzz(func(t *testing.T, src []byte, flags uint8) {
		file, err := Read(t.Context(), bytes.NewReader(src), Options{
			Header: flags%3 == 1, NoHeader: flags%3 == 2, DropLoops: flags/36%2 == 1,
			Weights:    []Weights{"", Ignore, Count, Conductance}[flags/3%4],
			Directions: []Directions{"", Merge, Keep}[flags/12%3],
		})
		if err != nil {
			require.Regexp(t, `^line \d+: |not a text file|no edges|directions|gzip|flate|EOF`, err.Error())
			return
		}
		g, names := file.Graph, file.all()
		require.Len(t, names, g.Nodes)
		require.NotContains(t, names, "")
		if g.Weights != nil {
			require.Len(t, g.Weights, len(g.Edges))
		}
		csv := "Source,Target\n"
		for i, e := range g.Edges {
			require.NotEqual(t, e[0], e[1])
			require.True(t, g.Weights == nil || g.Weights[i] > 0)
			csv += fmt.Sprintf("\"%s\",\"%s\"\n", strings.ReplaceAll(names[e[0]], `"`, `""`), strings.ReplaceAll(names[e[1]], `"`, `""`))
		}
		if len(g.Edges) == 0 || strings.Contains(csv, "#") || show(file) != strings.Join(strings.Fields(show(file)), " ") {
			return // a name could start a comment, or be trimmed
		}
		again, err := Read(t.Context(), strings.NewReader(csv), Options{Header: true, Directions: Keep})
		require.NoError(t, err, csv)
		file.Graph.Weights = nil
		require.Equal(t, show(file), show(again))
	})
}

// FuzzGraph6 checks that a graph which is read has the bits of its text.
func FuzzGraph6(f *testing.F) {
	for _, text := range []string{"Bw", "DQc", "@", "AA", "IheA@GUAo", "~??Bw", "~~?????Bw", ":Fa@x^", "&DI?AO?", "Bw\nBg\n"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "\x00") {
			return // it could be UTF-16
		}
		file, err := Read(t.Context(), strings.NewReader(graph6Header+text), Options{})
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
