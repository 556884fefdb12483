package files

// Most formats have a mark of their own. The rest are tables of names and numbers,
// and any of them could be taken for an edge list with further columns. So a table
// is first tried for what would be a great coincidence in an edge list: that it
// is square and symmetric, or that its rows name each other.

import (
	"bytes"
	"context"
	"fmt"
	"slices"
)

// A likeness says how well a table fits a format other than the edge list.
type likeness int

const (
	unlike   likeness = iota
	possible          // it makes sense both ways
	certain           // it makes no sense as an edge list
)

func detect(s *sample, o Options) (Format, error) {
	if err := refuseForeign(s, o.extension()); err != nil {
		return "", err
	}
	for _, f := range formats() {
		if f.signed != nil && f.signed(s) {
			return f.name, nil
		}
	}
	if err := refuseUnsigned(s); err != nil {
		return "", err
	}
	for _, f := range formats() {
		if slices.Contains(f.extensions, o.extension()) {
			return f.name, nil
		}
	}
	return detectTable(s, o)
}

func detectTable(s *sample, o Options) (Format, error) {
	edges := EdgeList
	if s.delimited() {
		edges = CSV
	}
	if len(s.rows) == 0 || o.Columns != nil || slices.ContainsFunc(s.top(), row.namesColumns) {
		return edges, nil
	}
	for _, rival := range []struct {
		format  Format
		reading string
		fit     func(*sample, Options) likeness
	}{
		{Matrix, "an adjacency matrix", likeMatrix},
		{METIS, "METIS, whose row i lists the neighbours of node i", likeMETIS},
		{Adjacency, "an adjacency list, with a node and its neighbours in each row", likeAdjacency},
		{SIF, "SIF, with a node, a relation and other nodes in each row", likeSIF},
	} {
		switch rival.fit(s, o) {
		case certain:
			return rival.format, nil
		case possible:
			return "", at(s.rows[0].line, "this may be %s, or a list with an edge in each row\n"+
				"Use --input %s for the first, or --input %s for the second", rival.reading, rival.format, edges)
		case unlike:
		}
	}
	return edges, nil
}

// foreign lists formats that are not read, by their extensions and their first words.
var foreign = []struct {
	name, extension string
	opening         func([]byte) bool
}{
	{"GDF", ".gdf", opensWith(`(?i)^nodedef>`)},
	{"UCINET's DL", ".dl", opensWith(`(?i)^dl[\s,]+(n|nr|nm|format)\s*=`)},
	{"LEDA's format", ".gw", opensWith(`^LEDA\.GRAPH`)},
	{"Tulip's format", ".tlp", opensWith(`^\(tlp\s`)},
	{"Netdraw's VNA", ".vna", opensWith(`(?i)^\*(node|tie) data`)},
	{"TSPLIB", ".tsp", opensWith(`(?m)^DIMENSION\s*:\s*\d`)},
	{"the Harwell-Boeing format", ".rb", opensWith(`(?im)^[rpci][suhzr][ae](\s+\d+){3,4}\s*\n\s*\(\d+I\d+\)`)},
	{
		"networkx's multiline adjacency list", ".multiline_adjlist",
		opensWith(`\A(.+ 0\n)*.+ \d+\n(\S+|\(.*\)) \{('.*)?\}`),
	},
	{"the Trivial Graph Format", ".tgf", nil},
	{"LGL", ".lgl", nil},
}

func opensWith(expr string) func([]byte) bool {
	compiled := pattern(expr)
	return func(opening []byte) bool { return compiled().Match(opening) }
}

const exportAdvice = "export the graph as an edge list, CSV, GraphML or GML"

func refuseForeign(s *sample, extension string) error {
	opening := s.opening()
	opening = opening[:min(len(opening), 1<<10)]
	for _, f := range foreign {
		if f.extension == extension || f.opening != nil && f.opening(opening) {
			return fmt.Errorf("this looks like %s, which is not read; %s", f.name, exportAdvice)
		}
	}
	return nil
}

var (
	// modelStatement matches a line of an .exact file that no edge list has.
	modelStatement = pattern(`^\s*(?:(?:graph\s+)?[\pL\d_']+\[[^\]]+\]\s*(?:\([^)]*\)\s*)?=|` +
		`graph\s+[\pL\d_']+\([^)]*\)\s*=|claim\b.*:.*[=~])`)
	markup = pattern(`(?i)^<(\?xml|!doctype|!--|html|graph)`)
)

// refuseUnsigned names what has no format's mark, and is no table either.
func refuseUnsigned(s *sample) error {
	for _, r := range s.rows {
		if bytes.ContainsAny(r.text, "=~") && modelStatement().Match(r.text) {
			return at(r.line, "this looks like an .exact model, not an edge list; "+
				"use 'exact eval' for its values, or 'exact draw --format edges' for its edges")
		}
	}
	if markup().Match(s.opening()) {
		return at(s.rows[0].line, "this is XML or HTML, but neither GraphML nor GEXF; %s", exportAdvice)
	}
	return nil
}

// modelSign matches what nearly every .exact file has outside its comments.
var modelSign = pattern(`(?m)^[^#%\n]*=|^\W*(?:use|param|claim|trap)\b`)

// Resembles reports whether a file that is not a model reads as a graph of
// several edges.
func Resembles(src []byte) bool {
	lenient := Options{Header: true, Weights: Conductance, Directions: Keep, DropLoops: true}
	f, err := Read(context.Background(), bytes.NewReader(src), lenient)
	if err != nil || len(f.Graph.Edges) < 2 {
		return false
	}
	signed := slices.ContainsFunc(formats(), func(known format) bool {
		return known.name == f.Format && known.name != Pairs && known.name != Adjacency && known.signed != nil
	})
	return signed || !modelSign().Match(bytes.ReplaceAll(src, []byte{0}, nil)) // UTF-16 has zeros between them
}
