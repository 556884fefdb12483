package edgelist

import (
	"bytes"
	"context"
	"regexp"
	"strings"
	"sync"
)

// modelStatement matches a line of an .exact file that no edge list has.
var modelStatement = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\s*(?:(?:graph\s+)?[\pL\d_']+\[[^\]]+\]\s*(?:\([^)]*\)\s*)?=|graph\s+[\pL\d_']+\([^)]*\)\s*=|claim\b.*:.*[=~])`)
})

// refuseForeign recognises formats that are not read.
func refuseForeign(sample []row) error {
	for _, s := range sample {
		if modelStatement().Match(s.text) {
			return at(s.line, "this looks like an .exact model, not an edge list; use 'exact eval' for its values, or 'exact draw --format edges' for its edges")
		}
	}
	first := sample[0]
	text := strings.ToLower(strings.TrimSpace(string(first.text)))
	for _, format := range [][2]string{
		{"<?xml", "XML"}, {"<graphml", "GraphML"}, {"graph [", "GML"}, {"*vertices", "Pajek"}, {`{"`, "JSON"},
		{"graph {", "DOT"}, {"strict graph", "DOT"}, {"digraph ", "DOT"},
	} {
		if strings.HasPrefix(text, format[0]) {
			return at(first.line, "this looks like %s; export the graph as an edge list or as graph6", format[1])
		}
	}
	return nil
}

// modelSign matches what nearly every .exact file has outside its comments.
var modelSign = regexp.MustCompile(`(?m)^[^#%\n]*=|^\W*(?:use|param|claim|trap)\b`)

// Resembles reports whether a file that is not a model reads as a graph of
// several edges.
func Resembles(src []byte) bool {
	if modelSign.Match(bytes.ReplaceAll(src, []byte{0}, nil)) { // UTF-16 has zeros between them
		return false
	}
	f, err := Read(context.Background(), bytes.NewReader(src), Options{Header: true, Weights: Conductance, Directions: Keep, DropLoops: true})
	return err == nil && len(f.Graph.Edges) > 1
}
