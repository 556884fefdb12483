package files

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// examples are read with conductances, and their formats are detected.
var examples = []struct {
	format     Format
	text, want string
}{
	{EdgeList, "3 3\n1 2\n2 3\n3 1\n", "1-2|2-3|3-1"},
	{EdgeList, "3 3 2\n2 1\n3 2\n", "2-1|3-2"},
	{EdgeList, "3\n2\n0 1\n1 2\n", "0-1|1-2"},
	{EdgeList, "3 2\na b\nb c\n", "a-b|b-c"},
	{EdgeList, "1 2 1\n2 3 1\n1 3 1\n", "1-2|2-3|1-3"},
	{EdgeList, "1 2\t5\n2 3\t1e-300\n", "1-2*5/1|2-3*1/1" + strings.Repeat("0", 300)},
	{EdgeList, "\"V1\" \"V2\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", "a-b|b-c"},
	{EdgeList, "\"1\" 5 6\n\"2\" 6 7\n", "5-6|6-7"},
	{EdgeList, " source target\n0 5 6\n1 6 7\n", "5-6|6-7"},
	{EdgeList, "a b {'weight': Fraction(1, 3)}\n", "a-b*1/3"},
	{CSV, "(0, 0),(0, 1)\n(0, 1),(1, 1)\n", "(0, 0)-(0, 1)|(0, 1)-(1, 1)"},
	{CSV, "from,to\na,b\n# a remark\nb,c\n", "a-b|b-c"},
	{CSV, "from,to\n#a,#b\n#b,#c\n", "#a-#b|#b-#c"},
	{CSV, "\"\",\"V1\",\"V2\"\n\"1\",1,2\n\"2\",2,3\n", "1-2|2-3"},
	{CSV, "index,u,v\n0,a,b\n1,b,c\n", "a-b|b-c"},
	{CSV, "1,2;\n2,3;\n", "1-2|2-3"},
	{Pairs, "edges = [('a', 'b'),\n ('b', 'c', {'weight': 2})]", "a-b*1/1|b-c*2/1"},
	{Pairs, "EdgeView([((0,0), (0, 1)), ((0, 1), (np.int64(1), 1))])", "(0, 0)-(0, 1)|(0, 1)-(1, 1)"},
	{Pairs, "[[0 1]\n [1 2]]", "0-1|1-2"},
	{Pairs, "{{1, 2}, {2, 3}}", "1-2|2-3"},
	{Pairs, "(0, 1), (1, 2), (2, 3)", "0-1|1-2|2-3"},
	{Pairs, "[[0, 1, 0], [1, 0, 1], [0, 1, 0]]", "1-2|2-3"},
	{Adjacency, "# from networkx\n0 1 2\n1 2\n2\n", "0-1|0-2|1-2"},
	{Adjacency, "a: b, c\nb: a\nc: a\n", "a-b|a-c"},
	{Adjacency, "g = {0: [1, 2],\n 1: [0], 2: {0}}", "0-1|0-2"},
	{Adjacency, `{"a": ["b"], "b": ["a"]}`, "a-b"},
	{Adjacency, "#x.py\n# GMT Mon Dec  7 04:01:53 2026\n# \n0 1\n1 2\n2\n", "0-1|1-2"},
	{Adjacency, "(0, 0) (1, 0) (0, 1)\n(1, 0)\n(0, 1)\n", "(0, 0)-(1, 0)|(0, 0)-(0, 1)"},
	{EdgeList, "   0  1\n0  0  1\n1  1  2\n2  2  3\n", "0-1|1-2|2-3"},
	{CSV, "Title\n,0,1\n0,0,1\n1,0,2\n2,1,2\n", "0-1|0-2|1-2"},
	{Matrix, ",c,a,é\na,0,0,1\né,1,1,0\nc,0,0,1\n", "a-é|é-c"},
	{EdgeList, "Roads, old\n1 2 0,5\n1 3 1,5\n", "1-2*1/2|1-3*3/2"},
	{Matrix, "0.0e+00 2.0e+00 0.0e+00\n2.0e+00 0.0e+00 1.0e+00\n0.0e+00 1.0e+00 0.0e+00\n", "1-2*2/1|2-3*1/1"},
	{Matrix, "\"a\" \"b\"\n\"a\" 0 1\n\"b\" 1 0\n", "a-b"},
	{Matrix, "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,0\n\"2\",1,0,1\n\"3\",0,1,0\n", "V1-V2|V2-V3"},
	{Matrix, "0,1,2\n0,1,0\n1,0,1\n0,1,0\n", "0-1|1-2"},
	{Matrix, "a;0;1;0\nb;1;0;1\nc;0;1;0\n", "1-2|2-3"},
	{MatrixMarket, "%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2\n2 1\n", "1-2"},
	{MatrixMarket, "%%MatrixMarket matrix array integer symmetric\n3 3\n0\n1\n0\n0\n1\n0\n", "2-1|3-2"},
	{KONECT, "% bip unweighted\n% 2 1 2\n1 1\n1 2\n", "L1-R1|L1-R2"},
	{DIMACS, "c PACE\np tw 3 2\n1 2\n2 3\n", "1-2|2-3"},
	{METIS, "% a path\n3 2 1\n2 5\n1 5 3 7\n2 7\n", "1-2*5/1|2-3*7/1"},
	{METIS, "4 2\n2\n1 4\n\n2\n", "1-2|2-4"},
	{Pajek, "*Network n\n*Vertices 3\n*Edgeslist\n1 2 3\n*Partition p\n*Vertices 3\n1\n1\n2\n", "1-2|1-3"},
	{Pajek, "*Vertices 3 1\n*Matrix\n1 2\n", "1-2*1/1|1-3*2/1"},
	{Pajek, "*Vertices 2\n1 \"a b\"\n*Matrix\n0 1\n1 0\n", "1-2"},
	{SIF, "a pp b c\nd\na pp b\na pd b\n", "a-b|a-c|a-b"},
	{GML, "graph[node[id 1]node[id 2 label\"]\"]edge[source 1 target 2 value 3]]", "1-2*3/1"},
	{GraphML, `<!-- c --><graphml><key id="w" attr.name="weight"><default>2</default></key>` +
		`<graph edgedefault="directed">` +
		`<node id="a"/><node id="b"/><edge source="a" target="b" directed="false"/></graph></graphml>`, "a-b*2/1"},
	{GEXF, `<gexf><graph><attributes class="edge"><attribute id="0" title="Weight"/></attributes>` +
		`<nodes><node id="a"/><node id="b"/></nodes><edges><edge source="a" target="b">` +
		`<attvalues><attvalue for="0" value="2"/></attvalues></edge></edges></graph></gexf>`, "a-b*2/1"},
	{DOT, "/* c */ strict Graph \"g\" { rankdir=LR; a:p:n -- {b; c} -- <d>; b -- a // again\n}", "a-b|a-c|b-d|c-d"},
	{DOT, "graph{subgraph s{edge[weight=2] 1--2} -3--\"x\"+\"y\"}", "1-2*2/1|-3-xy*1/1"},
	{JSON, `{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0, "value": 2}]}`, "1-0*2/1"},
	{JSON, `{"nodes": [{"id": [0, 1]}, {"id": 5}], "edges": [{"source": [0, 1], "target": 5}]}`, "(0, 1)-5"},
	{JSON, `{"elements": {"edges": [{"data": {"source": "a", "target": "b"}}]}}`, "a-b"},
	{JSON, `[{"from": "a", "to": "b"}]`, "a-b"},
	{Sparse6, ":Fa@x^", "0-1|0-2|1-2|5-6"},
}

func TestExamples(t *testing.T) {
	for _, e := range examples {
		f, err := Read(t.Context(), strings.NewReader(e.text), Options{Weights: Conductance})
		if assert.NoError(t, err, e.text) {
			assert.Equal(t, e.format, f.Format, e.text)
			assert.Equal(t, e.want, show(f), e.text)
		}
	}
}

// No flag about weights or loops turns one of these into a graph.
func TestFaults(t *testing.T) {
	deep := strings.Repeat("[", 300)
	for text, want := range map[string]string{
		"9 20\n1 2\n2 3\n3 4\n4 5\n5 9\n":                   "may be the numbers of nodes and edges",
		"4 4 5\n2 1\n3 1\n":                                 "5 edges are declared, and only 2 given",
		"2 3 3\n1 1\n1 3\n2 2\n":                            "not square",
		"7\n1 2\n2 3\n":                                     "7 is neither the number of nodes",
		"# Nodes: 3 Edges: 3\n0\t1\n1\t2\n":                 "3 edges are declared, and only 2 given",
		"#a,b\nb,c\nc,#a\n":                                 `"#a" is also a node`,
		"#a b\nb c\nc #a\n":                                 "Quote the name",
		"a,b\n#b,c\nb,d\n":                                  "line 2: \"#b,c\" may be an edge or a comment",
		"from,to\na,b # first\nb,c\n":                       "may be part of the name or start a comment",
		"Hall,Room # 1\nHall,Room # 2\n":                    "may be part of the name or start a comment",
		"a b\t1\nb c\t1\n":                                  "may be two nodes and a weight",
		"from to\n1 5 6\n2 6 7\n":                           "--columns 2,3",
		"id,u,v\n1,5,6\n2,6,7\n":                            "--columns 2,3",
		"0,1\n0,1\n0,2\n":                                   "how pandas heads its columns",
		",a,b\na,0,1\nb,1,0\nTotal,1,1\n":                   "not square",
		"0,a,b\n1,b,c\n":                                    "--columns 2,3",
		"1 2 4\n2 1 3\n3 2 4\n4 1 3\n":                      "may be an adjacency list",
		"1 2 3 4\n2 3\n3 4 5\n":                             "may be an adjacency list",
		"4 4\n2 4\n1 3\n2 4\n1 3\n":                         "may be METIS",
		"a likes b\nb likes c\n":                            "may be SIF",
		"0 1 2\n2 0 1\n1 2 0\n":                             "may be an adjacency matrix",
		"0 1 0 1\n1 0 1 0\n0 1 0 1\n":                       "not square",
		"0 1 0\n0 0 1\n1 0 0\n":                             "the matrix is not symmetric",
		",x,y,z\na,0,1,0\nb,1,0,1\nc,0,1,0\n":               `row 1 is labelled "a", and column 1 "x"`,
		"4 7\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n":                 "7 edges are declared",
		"p edge 2 1\ne 1 3\n":                               `line 2: "3" is not one of the nodes 1 to 2`,
		"p sp 2 1\na 1 2 5\n":                               "marked as directed",
		"p edge 999999999 1\ne 1 2\n":                       "have no edges",
		"% sym unweighted\n% 3 3 3\n1 2\n":                  "3 edges are declared",
		"*Vertices 2\n*Edges\n1 2\n*Network b\n":            "line 4: a second graph",
		"*Vertices 2\n*Arcs\n1 2\n":                         "marked as directed",
		"graph [ node [ id 1 ] node [ id 1 ] ]":             "declared twice",
		"graph [ node [ id 1 ]\nedge [ source 1 target 2]]": `line 2: the edge ends at "2", which is not among`,
		"graph [ directed 1 node [ id 1 ] ]":                "marked as directed",
		"graph [ " + strings.Repeat("a [ ", 300):            "nested more than 200 deep",
		"<graphml>" + strings.Repeat("<a>", 300):            "nested more than 200 deep",
		"graph " + strings.Repeat("{", 300) + " ":           "nested more than 200 deep",
		`{"a":` + deep:                                      "nested more than 200 deep",
		deep + "1":                                          "nested more than 200 deep",
		"<graphml><graph><hyperedge/></graph></graphml>":    "hyperedge",
		"graph { a -> b }":                                  "a digraph with ->",
		"graph { a -- b } graph { c -- d }":                 "a second graph",
		"{\"nodes\": [],\n \"links\": [}":                   "line 2: this is not well-formed JSON",
		"{0: [(1, 5)], 1: [(0, 5)]}":                        "a neighbour and a weight",
		"# GMT Mon Dec  7 04:01:53 2026\n0 1 2\n1 2\n":      "2 rows and 3 nodes",
		`{"nodes": [], "adjacency": []}`:                    `no list of "links" or "edges"`,
		"[[0 1]\n ...\n [1 2]]":                             "abridged",
		"nodedef>name VARCHAR,label VARCHAR\na,b\n":         "GDF",
		"0 2\n1 {}\n2 {}\n1 0\n":                            "multiline adjacency list",
	} {
		_, err := Read(t.Context(), strings.NewReader(text), Options{Weights: Ignore, DropLoops: true})
		assert.ErrorContains(t, err, want, "%.80q", text)
	}
}

// Each flag that a message offers gives the reading that it names.
func TestAdvice(t *testing.T) {
	for _, c := range []struct {
		text, want string
		Options
	}{
		{"a,b\n#b,c\nb,d\n", "a-b|#b-c|b-d", Options{Format: CSV}},
		{"a,b\n#b,c\nb,d\n", "a-b|b-d", Options{Format: EdgeList}},
		{"#a,b\nb,c\nc,#a\n", "#a-b|b-c|c-#a", Options{Format: CSV}},
		{"from,to\na,b # first\nb,c\n", "a-b|b-c", Options{Format: EdgeList}},
		{"Hall,Room # 1\n", "Hall-Room # 1", Options{Format: CSV}},
		{"a b\t1\nb c\t1\n", "a-b|b-c", Options{Format: EdgeList}},
		{"a b\t1\nb c\t1\n", "a b-1|b c-1", Options{Format: CSV}},
		{"from to\n1 5 6\n2 6 7\n", "5-6|6-7", Options{Columns: []int{2, 3}}},
		{"1 2 x 7\n2 3 y 1\n", "1-2*7/1|2-3*1/1", Options{Columns: []int{1, 2, 4}, Weights: Count}},
		{"4 4\n2 4\n1 3\n2 4\n1 3\n", "1-2|1-4|2-3|4-3", Options{Name: "ring.graph.gz"}},
		{"1 2 4\n2 1 3\n3 2 4\n4 1 3\n", "1-2|1-4|2-3|4-3", Options{Format: Adjacency}},
		{"a likes b\nb likes c\n", "a-b|b-c", Options{Name: "A.SIF"}},
		{"4 3\n1 2\n2 3\n3 4\n", "1-2|2-3|3-4", Options{Header: true}},
		{"4 3\n1 2\n2 3\n3 4\n", "4-3|1-2|2-3|3-4", Options{NoHeader: true}},
	} {
		f, err := Read(t.Context(), strings.NewReader(c.text), c.Options)
		if assert.NoError(t, err, "%q", c.text) {
			assert.Equal(t, c.want, show(f), "%q", c.text)
		}
	}
}

func TestLabels(t *testing.T) {
	text := "*Vertices 4\n1 2\n2 b\n3 c\n4 c\n*Edges\n1 2\n"
	f, err := Read(t.Context(), strings.NewReader(text), Options{})
	require.NoError(t, err)
	for name, want := range map[string]int{"b": 1, "3": 2, "id:2": 1, "label:2": 0} {
		got, err := f.Node(name)
		require.NoError(t, err)
		assert.Equal(t, want, got, name)
	}
	for name, want := range map[string]string{"2": "write id:2 or label:2", "c": "id:3 or id:4", "id:9": "no node"} {
		_, err := f.Node(name)
		assert.ErrorContains(t, err, want)
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Read(ctx, strings.NewReader("a b\n"), Options{})
	require.ErrorIs(t, err, context.Canceled)
}
