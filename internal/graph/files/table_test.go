package files

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// show lists the edges by name, with their weights.
func show(f *File) string {
	var edges []string
	names := f.all()
	for i, e := range f.Graph.Edges {
		edges = append(edges, names[e[0]]+"-"+names[e[1]])
		if f.Graph.Weights != nil {
			edges[i] += "*" + f.Graph.Weights[i].String()
		}
	}
	return strings.Join(edges, "|")
}

func TestLayouts(t *testing.T) {
	for _, c := range []struct {
		text, want string
		Options
	}{
		{text: "1 2\n2\t3", want: "1-2|2-3"},
		{text: "1\t2\n2 3\n3\t4\n", want: "1-2|2-3|3-4"},
		{text: "a b {}\nb c {'color': 'red', 'weight': 1.0}\n", want: "a-b|b-c"},
		{text: "a,b,{}\nb,c,\"{'weight': 1}\"\n", want: "a-b|b-c"},
		{text: "Id,Target,Type,Source,Label,Weight\n0,\"Li, \"\"A\"\"\",Undirected,b,,1.0\n", want: `b-Li, "A"`},
		{text: "# Undirected graph\n# FromNodeId\tToNodeId\n0\t1\n1\t2 # last\n", want: "0-1|1-2"},
		{text: "% sym unweighted\n% 2 3 3\n1 2 1 99\n2 3 1 98\n", want: "1-2|2-3"},
		{text: "% bip unweighted\n1 1\n1 2\n", want: "L1-R1|L1-R2"},
		{text: "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n", want: "2-1|3-2"},
		{
			text: "My roads;;\r;;\rFrom;To;Weight\rNew\u00a0York ;Z\xfcrich;1,0\r\rZ\xfcrich;Rome;1",
			want: "New York-Zürich|Zürich-Rome",
		},
		{text: "Edges of my graph\nu v\n1 2\n2 3\n", want: "1-2|2-3"},
		{text: ",x,y\n0,5,6\n1,6,7\n", want: "5-6|6-7"},
		{text: "who,whom,weight\na,b,1\n", want: "a-b"},
		{text: "007 7\n7 99999999999\n", want: "007-7|7-99999999999"},
		{text: "a b\nb a\na b\n", want: "a-b|b-a|a-b"},
		{text: ">>graph6<<Bw\n", want: "0-1|0-2|1-2"},
		{text: "“New York”,“a, b”\n„a, b“,O’Neil\nO'Neil,λ\n", want: "New York-a, b|a, b-O'Neil|O'Neil-λ"},
		{text: "My graph\n1–2\n2 - 3\n3 -- 4 # last\n", want: "1-2|2-3|3-4"},
		{text: "a-1 b-1\nb-1 -2\n", want: "a-1-b-1|b-1--2"},
		{text: "v_{1},v_{2}\nv_{2},{\n", want: "v_{1}-v_{2}|v_{2}-{"},
		{text: "DQc", want: "0-2|1-3|0-4|3-4"},
		{"who,whom\na,b\n", "a-b", Options{Header: true}},
		{"from to\nto x\n", "from-to|to-x", Options{NoHeader: true}},
		{"a b\nb a\nb c\n", "a-b|b-c", Options{Directions: Merge}},
		{"a b\nb a\n", "a-b|b-a", Options{Directions: Keep}},
		{"a a\na b\n", "a-b", Options{DropLoops: true}},
		{"a b -3 x y\n", "a-b", Options{Weights: Ignore}},
		{"a b 2\nb c\nc a 0\n", "a-b*2/1|b-c*1/1", Options{Weights: Count}},
		{"a b\nb c 0.5\nc d 1/3\n", "a-b*1/1|b-c*1/2|c-d*1/3", Options{Weights: Conductance}},
	} {
		f, err := Read(t.Context(), strings.NewReader(c.text), c.Options)
		if assert.NoError(t, err, "%q", c.text) {
			assert.Equal(t, c.want, show(f), "%q", c.text)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"Target,Type,Weight\na,Undirected,1\n":   "only one end",
		"# nothing\n":                            "no edges",
		"a b\nb c 2\n":                           "line 2: the edge has weight 2",
		"a b {'weight': np.float64(0.5)}\n":      "weight 0.5",
		"from,to,strength\na,b,3\n":              "line 2: the edge has weight 3",
		"a;b;1,000\n":                            "decimals or thousands",
		"1 2 3 4\n":                              "line 1: the row has 4 fields",
		"New York Boston\n":                      "not a weight",
		"a b\nb a\n":                             "both directions",
		"% asym positive\n1 2\n":                 "line 1: the graph is marked as directed",
		"# Directed graph (each pair)\n1 2\n":    "--directions",
		"Source,Target,Type\na,b,Directed\n":     "line 2: the edge is marked as directed",
		"who,whom\na,b\nb,c\n":                   "line 1: \"who,whom\" may be a header",
		"from to\nto x\n":                        "is also a node",
		"4 3\n1 2\n2 3\n3 4\n":                   "numbers of nodes and edges",
		"a b\nb b\n":                             "line 2: \"b\" is joined to itself",
		"a,b\nb,c\nc\n":                          "line 3: an edge needs two nodes",
		"a,b\nb,c\n\"c,d\n":                      "line 3: a quotation mark",
		"Bw\nBg\n":                               "line 2: a second graph",
		"AA":                                     "spare bits",
		"a b {‘weight’: 2}\n":                    "weight 2",
		"a b {“weight”: 2}\n":                    "weight 2",
		"a-b\nb-c\nc-d 2\n":                      "line 3: an edge needs two nodes separated by a dash",
		"param m\na[0] = 1\n":                    "line 2: this looks like an .exact model",
		"DQ":                                     "right length",
		"&DI?AO?":                                "digraph6",
		"<?xml version=\"1.0\"?>\n<svg>\n":       "XML",
		"PK\x03\x04\x14\x00\x00\x00 spreadsheet": "not a text file",
	} {
		_, err := Read(t.Context(), strings.NewReader(text), Options{})
		assert.ErrorContains(t, err, want, "%q", text)
	}
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		"007 1\n1 7\n":              `"7" and "007"`,
		"1.0,2\n2,1\n":              `"1" and "1.0"`,
		"Ann,Bo\nBo,ANN\n":          `"ANN" and "Ann"`,
		"from,to\n# x,y\n1,2\n":     "skipped as a comment",
		"3 4\n1 2\n2 3\n3 1\n1 2\n": "read as the numbers of nodes and edges",
		"1,2\n#REF!,2\n":            "missing value",
		"a b\nb a\nb c\nc d\n":      "both directions",
	} {
		f, err := Read(t.Context(), strings.NewReader(text), Options{})
		require.NoError(t, err)
		require.Len(t, f.Warnings, 1, "%q", text)
		assert.Contains(t, f.Warnings[0], want)
	}
}

func TestGzip(t *testing.T) {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, err := w.Write([]byte("a b\nb c\n"))
	require.NoError(t, err)
	require.NoError(t, w.Close())
	f, err := Read(t.Context(), bytes.NewReader(b.Bytes()), Options{})
	require.NoError(t, err)
	require.Equal(t, "a-b|b-c", show(f))
	_, err = Read(t.Context(), bytes.NewReader(b.Bytes()[:b.Len()-4]), Options{})
	require.ErrorContains(t, err, "unexpected EOF")
}

// Whatever is read from scraps of syntax is a well-formed graph.
func TestScraps(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	scraps := strings.Split("1|2|a|0.5| | |\t|,|;|\n|\n|\"|{|#|% bip|~|from|to|weight|>>graph6<<", "|")
	for i := range 2000 {
		var text strings.Builder
		for range r.IntN(14) {
			text.WriteString(scraps[r.IntN(len(scraps))])
		}
		options := Options{Header: i%3 == 0, Weights: Conductance, DropLoops: true}
		f, err := Read(t.Context(), strings.NewReader(text.String()), options)
		if err == nil {
			require.Len(t, f.all(), f.Graph.Nodes, "%q", text.String())
			require.NotContains(t, f.all(), "", "%q", text.String())
		}
	}
}

func BenchmarkRead(b *testing.B) {
	var text []byte
	r := rand.New(rand.NewPCG(1, 2))
	for v := 1; v < 1e6; v++ {
		text = fmt.Appendf(text, "%d %d\n", v, r.IntN(v))
	}
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		_, err := Read(b.Context(), bytes.NewReader(text), Options{})
		require.NoError(b, err)
	}
}
