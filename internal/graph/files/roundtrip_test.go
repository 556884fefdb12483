package files

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"html"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// A specimen is a connected simple graph. Each edge has its greater node first.
type specimen struct {
	names   []string
	edges   [][2]int
	weights []string
}

var awkwardNames = []string{
	"#maths", "Room # 1", "a,b", "a;b", `say "hi"`, "O'Neil", "Zürich", "λ", "<b>&amp;", "(0, 1)", "007", "7", "{x}",
	"50%", "%50", "//", "two\nlines", "a -- b", "graph", "node", "[1]", `back\slash`, "-1", "1.0", "*", "tab\tbed", "e",
}

func randomSpecimen(r *rand.Rand, nodes int) specimen {
	var s specimen
	for _, i := range r.Perm(max(nodes, len(awkwardNames)))[:nodes] {
		s.names = append(s.names, awkwardNames[i%len(awkwardNames)]+strings.Repeat("x", i/len(awkwardNames)))
	}
	for v := 1; v < nodes; v++ {
		parent := r.IntN(v)
		for w := range v {
			if w == parent || r.IntN(nodes) == 0 {
				s.edges = append(s.edges, [2]int{v, w})
				weight := r.ExpFloat64() * []float64{1e-30, 1, 1e3}[r.IntN(3)]
				s.weights = append(s.weights, strconv.FormatFloat(weight, 'g', -1, 64))
			}
		}
	}
	return s
}

// numbered returns the specimen with its nodes called first, first + 1, ...
func (s specimen) numbered(first int) specimen {
	s.names = slices.Clone(s.names)
	for v := range s.names {
		s.names[v] = strconv.Itoa(first + v)
	}
	return s
}

// eachEdge and eachNode format a line for each. Its arguments are the ends and the
// weight, or the name and the number from 1.
func (s specimen) eachEdge(format string, spell func(string) string) (text string) {
	for i, e := range s.edges {
		text += fmt.Sprintf(format, spell(s.names[e[0]]), spell(s.names[e[1]]), s.weights[i])
	}
	return text
}

func (s specimen) eachNode(format string, spell func(string) string) (text string) {
	for v, name := range s.names {
		text += fmt.Sprintf(format, spell(name), v+1)
	}
	return text
}

// matrix returns the weights between all nodes.
func (s specimen) matrix() (rows [][]string) {
	for range s.names {
		rows = append(rows, slices.Repeat([]string{"0"}, len(s.names)))
	}
	for i, e := range s.edges {
		rows[e[0]][e[1]], rows[e[1]][e[0]] = s.weights[i], s.weights[i]
	}
	return rows
}

// lists returns a line for each node: its head, and an item for each neighbour and weight.
func (s specimen) lists(head, item string, spell func(string) string) (text string) {
	for v, weights := range s.matrix() {
		text += fmt.Sprintf(head, spell(s.names[v]))
		for w, weight := range weights {
			if weight != "0" {
				text += fmt.Sprintf(item, spell(s.names[w]), weight)
			}
		}
		text += "\n"
	}
	return text
}

func bare(name string) string    { return name }
func doubled(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }
func escaped(name string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(name) + `"`
}
func entities(name string) string {
	return `"` + strings.ReplaceAll(html.EscapeString(name), "\n", "&#10;") + `"`
}

func marshalled(name string) string {
	text, _ := json.Marshal(name)
	return string(text)
}

func writeCSV(rows [][]string) string {
	var b strings.Builder
	w := csv.NewWriter(&b)
	w.UseCRLF = true
	_ = w.WriteAll(rows)
	return b.String()
}

// sixes packs a number of nodes and a string of 0 and 1.
func sixes(nodes int, digits, padding string) string {
	size := fmt.Sprintf("%06b", nodes)
	if nodes > 62 {
		size = fmt.Sprintf("111111%018b", nodes)
	}
	var text []byte
	for six := range slices.Chunk([]byte(size+digits+strings.Repeat(padding, (6-len(digits)%6)%6)), 6) {
		value, _ := strconv.ParseUint(string(six), 2, 8)
		text = append(text, '?'+byte(value))
	}
	return string(text) + "\n"
}

// A writer puts a specimen in one format.
type writer struct {
	format     Format
	first      int // the number of the first node, or -1 if nodes have names
	oneLine    bool
	unweighted bool
	write      func(specimen) string
}

var writers = []writer{
	{EdgeList, -1, true, false, func(s specimen) string { return s.eachEdge("%s %s {'weight': %s}\n", doubled) }},
	{CSV, -1, false, false, func(s specimen) string {
		rows := [][]string{{"Source", "Target", "Weight"}}
		for i, e := range s.edges {
			rows = append(rows, []string{s.names[e[0]], s.names[e[1]], s.weights[i]})
		}
		return writeCSV(rows)
	}},
	{Pairs, -1, false, false, func(s specimen) string { return "[" + s.eachEdge("(%s, %s, %s), ", escaped) + "]" }},
	{Adjacency, -1, true, true, func(s specimen) string { return s.lists("%s", " %[1]s", doubled) }},
	{SIF, -1, true, true, func(s specimen) string { return s.eachEdge("%[1]s\tpp\t%[2]s\n", doubled) }},
	{Matrix, 1, false, false, func(s specimen) string { return writeCSV(s.matrix()) }},
	{Matrix, -1, false, false, func(s specimen) string {
		rows := [][]string{append([]string{""}, s.names...)}
		for v, entries := range s.matrix() {
			rows = append(rows, append([]string{s.names[v]}, entries...))
		}
		return writeCSV(rows)
	}},
	{MatrixMarket, 1, false, false, func(s specimen) string {
		return "%%MatrixMarket matrix coordinate real symmetric\n" +
			fmt.Sprintf("%d %[1]d %d\n", len(s.names), len(s.edges)) + s.eachEdge("%s %s %s\n", bare)
	}},
	{MatrixMarket, 1, false, false, func(s specimen) string {
		return fmt.Sprintf("%%%%MatrixMarket matrix array real general\n%d %[1]d\n", len(s.names)) +
			strings.Join(slices.Concat(s.matrix()...), "\n")
	}},
	{KONECT, 1, false, false, func(s specimen) string {
		return fmt.Sprintf("%% sym posweighted\n%% %d %d %[2]d\n", len(s.edges), len(s.names)) +
			s.eachEdge("%s %s\t%s 99\n", bare)
	}},
	{DIMACS, 1, false, false, func(s specimen) string {
		return fmt.Sprintf("c a comment\np edge %d %d\n", len(s.names), len(s.edges)) + s.eachEdge("e %s %s %s\n", bare)
	}},
	{METIS, 1, false, true, func(s specimen) string {
		return fmt.Sprintf("%d %d 011\n", len(s.names), len(s.edges)) + s.lists("%s", " %[1]s 1", bare)
	}},
	{Pajek, -1, false, false, func(s specimen) string {
		return fmt.Sprintf("*Vertices %d\n", len(s.names)) + s.eachNode("%[2]d %[1]s 0.1 0.2\n", entities) +
			"*Arcs\n*Edges\n" + s.numbered(1).eachEdge("%s %s %s c Blue\n", bare)
	}},
	{GML, -1, false, false, func(s specimen) string {
		return "Creator \"x\"\ngraph [\n" + s.eachNode("node [ id %[2]d label %[1]s graphics [ x 1 ] ]\n", entities) +
			s.numbered(1).eachEdge("edge [ source %s target %s weight %s ]\n", bare) + "]"
	}},
	{GraphML, -1, false, false, func(s specimen) string {
		return `<?xml version="1.0"?><graphml><key id="d0" for="edge" attr.name="weight"/>` +
			`<graph edgedefault="undirected">` +
			s.eachEdge("<edge source=%s target=%s><data key='d0'>%s</data></edge>\n", entities) +
			s.eachNode("<node id=%[1]s/>\n", entities) + "</graph></graphml>"
	}},
	{GEXF, -1, false, false, func(s specimen) string {
		return "<gexf xmlns='x'><graph><nodes>" +
			s.eachNode("<node id='n%[2]d' label=%[1]s/>\n", entities) + "</nodes><edges>" +
			s.numbered(1).eachEdge("<edge source='n%s' target='n%s' weight='%s'/>\n", bare) + "</edges></graph></gexf>"
	}},
	{DOT, -1, false, false, func(s specimen) string {
		return "graph {\n" + s.eachEdge("%s -- %s [weight=%s]\n", escaped) + "}"
	}},
	{JSON, -1, false, false, func(s specimen) string {
		return `{"nodes": [` + s.eachNode(`,{"id": %[1]s}`, marshalled)[1:] + `], "links": [` +
			s.eachEdge(`,{"source": %s, "target": %s, "weight": %s}`, marshalled)[1:] + "]}"
	}},
	{Graph6, 0, false, true, func(s specimen) string {
		digits := ""
		for v, entries := range s.matrix() {
			for _, x := range entries[:v] {
				digits += map[bool]string{true: "0", false: "1"}[x == "0"]
			}
		}
		return sixes(len(s.names), digits, "0")
	}},
	{Sparse6, 0, false, true, func(s specimen) string {
		digits, v := "", 0
		for _, e := range s.edges { // each node has an edge to an earlier one
			digits += fmt.Sprintf("%d%0*b", e[0]-v, bits.Len(uint(len(s.names)-1)), e[1])
			v = e[0]
		}
		return ":" + sixes(len(s.names), digits, "1")
	}},
}

// adapt returns the nearest specimen that the format can hold.
func (w writer) adapt(s specimen) specimen {
	if w.first >= 0 {
		s = s.numbered(w.first)
	}
	if w.oneLine {
		s.names = slices.Clone(s.names)
		for v, name := range s.names {
			s.names[v] = strings.NewReplacer("\n", "_", "\t", "_").Replace(name)
		}
	}
	if w.unweighted {
		s.weights = slices.Repeat([]string{"1"}, len(s.edges))
	}
	return s
}

// requireSame checks that a file has just the nodes and the weighted edges of the specimen.
func (s specimen) requireSame(t *testing.T, f *File, text string) {
	require.Equal(t, len(s.names), f.Graph.Nodes, text)
	number := func(v int) int32 {
		name := s.names[v]
		if len(f.labels[name]) > 0 {
			name = "label:" + name
		}
		n, err := f.Node(name)
		require.NoError(t, err, text)
		return int32(n)
	}
	describe := func(a, b int32, w *big.Rat) string { return fmt.Sprint(min(a, b), max(a, b), w) }
	var want, got []string
	for i, e := range s.edges {
		w, _ := new(big.Rat).SetString(s.weights[i])
		want = append(want, describe(number(e[0]), number(e[1]), w))
	}
	for i, e := range f.Graph.Edges {
		got = append(got, describe(e[0], e[1], f.Graph.Weight(i)))
	}
	require.Equal(t, slices.Sorted(slices.Values(want)), slices.Sorted(slices.Values(got)), text)
}

func TestRoundTrip(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	var covered []Format
	for _, w := range writers {
		covered = append(covered, w.format)
		t.Run(string(w.format), func(t *testing.T) {
			for trial := range 12 {
				nodes := 6 + r.IntN(25)
				if trial == 0 {
					nodes = sampleRows + 10
				}
				s := w.adapt(randomSpecimen(r, nodes))
				text := w.write(s)
				o := Options{Format: []Format{"", "", w.format}[trial%3], Weights: Conductance}
				f, err := Read(t.Context(), strings.NewReader(text), o)
				require.NoError(t, err, text)
				require.Equal(t, w.format, f.Format)
				s.requireSame(t, f, text)
			}
		})
	}
	slices.Sort(covered)
	require.Equal(t, Formats(), slices.Compact(covered))
}

// A format that declares its size or closes its brackets shows that it was cut between two lines.
func TestCutShort(t *testing.T) {
	silent := []Format{EdgeList, CSV, SIF, Pajek, Adjacency, Graph6, Sparse6}
	for _, w := range writers {
		if slices.Contains(silent, w.format) {
			continue
		}
		text := []byte(strings.TrimSpace(w.write(w.adapt(randomSpecimen(rand.New(rand.NewPCG(7, 8)), 8)))))
		for end := len(text) / 2; end < len(text); end++ {
			if text[end] == '\n' || !bytes.Contains(text, []byte("\n")) {
				_, err := Read(t.Context(), bytes.NewReader(text[:end]), Options{Weights: Ignore, DropLoops: true})
				require.Error(t, err, "%s", text[:end])
			}
		}
	}
}
