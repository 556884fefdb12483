package files

// DOT is Graphviz's language. A statement is a chain such as a -- b -- {c d}, in
// which a subgraph stands for all its nodes, and then attributes in brackets.
// "edge [weight=2]" holds for the rest of its braces. In a strict graph, an edge
// that is stated again is the same edge.

import (
	"bytes"
	"slices"
)

var dotOpening = pattern(`(?is)^(?:\s|/\*.*?\*/)*(?:strict\s+)?(?:di)?graph\b\s*` +
	`(?:"(?:[^"\\]|\\.)*"|[^\s{\[(=]+)?\s*(?://[^\n]*\s*)?\{`)

func isDOT(s *sample) bool { return dotOpening().Match(s.opening()) }

// maxDOTEdges bounds what a short text can make by joining subgraphs.
const maxDOTEdges = 1 << 24

type dot struct {
	dotLexer
	*builder
	strict    bool
	operator  string              // -- or ->
	edges     []row               // the fields are the two ends and the weight
	stated    map[[2]string]int   // in a strict graph, where each edge is
	subgraphs map[string][][]byte // the nodes of those with names
	work      int                 // the edges stated and the nodes gathered
}

func readDOT(r *reader) error {
	text, err := r.document()
	if err != nil {
		return err
	}
	d := &dot{dotLexer: dotLexer{document: text}, builder: &r.builder}
	d.stated, d.subgraphs = map[[2]string]int{}, map[string][][]byte{}
	d.advance()
	d.strict = d.accept("strict")
	switch line := d.token.line; {
	case d.accept("graph"):
		d.operator = "--"
	case d.accept("digraph"):
		d.operator = "->"
		d.markDirected(line, "graph")
	default:
		d.expected("graph or digraph")
	}
	if d.token.isName {
		d.advance()
	}
	d.block(nil, 0)
	if d.sees("graph") || d.sees("digraph") || d.sees("strict") {
		d.fail(secondGraph(d.token.line))
	}
	d.accept(";")
	if !d.token.isEnd() {
		d.expected("the end of the file")
	}
	if d.err != nil {
		return d.err
	}
	for _, e := range d.edges {
		if err := d.edge(e.line, e.fields[0], e.fields[1], e.fields[2]); err != nil {
			return err
		}
	}
	return nil
}

// block reads statements in braces, and returns the nodes that they mention.
// The weight is that of an edge which has none of its own.
func (d *dot) block(weight []byte, depth int) (nodes [][]byte) {
	if depth > maxDepth {
		d.fail(tooDeep(d.token.line))
	}
	d.expect("{")
	for d.err == nil && !d.accept("}") {
		switch {
		case d.accept(";"):
		case d.accept("edge"):
			weight = firstOf(d.attributes()["weight"], weight)
		case d.accept("node"), d.accept("graph"):
			d.attributes()
		default:
			mentioned := d.statement(weight, depth)
			if depth > 0 {
				nodes = append(nodes, mentioned...)
			}
		}
	}
	return nodes
}

// statement reads a node, a chain of edges or a setting, and returns the nodes in it.
func (d *dot) statement(usualWeight []byte, depth int) [][]byte {
	line := d.token.line
	chain := [][][]byte{d.operand(usualWeight, depth)}
	for d.accept(d.operator) {
		chain = append(chain, d.operand(usualWeight, depth))
	}
	if d.sees("--") || d.sees("->") {
		d.fail(at(d.token.line, "a graph joins nodes with --, and a digraph with ->"))
	}
	attributes := d.attributes()
	isOneNode := len(chain) == 1 && len(chain[0]) == 1
	if isOneNode && attributes["label"] != nil && string(attributes["label"]) != `\N` {
		d.label(d.node(chain[0][0]), attributes["label"])
	}
	for i, heads := range chain[1:] {
		if !d.afford(len(chain[i]) * len(heads)) {
			return nil
		}
		for _, tail := range chain[i] {
			for _, head := range heads {
				d.state(row{line: line, fields: [][]byte{tail, head, attributes["weight"]}}, usualWeight)
			}
		}
	}
	return slices.Concat(chain...)
}

func (d *dot) afford(work int) bool {
	d.work += work
	if d.work > maxDOTEdges {
		d.fail(at(d.token.line, "a DOT file may make %d edges at most; an edge list has no such limit", maxDOTEdges))
	}
	return d.err == nil
}

func (d *dot) state(edge row, usualWeight []byte) {
	if d.strict {
		key := [2]string{string(edge.fields[0]), string(edge.fields[1])}
		if d.operator == "--" && key[0] > key[1] {
			key[0], key[1] = key[1], key[0]
		}
		if i, again := d.stated[key]; again {
			d.edges[i].fields[2] = firstOf(edge.fields[2], d.edges[i].fields[2])
			return
		}
		d.stated[key] = len(d.edges)
	}
	edge.fields[2] = firstOf(edge.fields[2], usualWeight)
	d.edges = append(d.edges, edge)
}

// operand reads a subgraph, or nodes with commas between, and returns each node
// once. A setting such as rankdir=LR has none.
func (d *dot) operand(weight []byte, depth int) (nodes [][]byte) {
	if d.accept("subgraph") || d.sees("{") {
		return d.subgraph(weight, depth)
	}
	for more := true; more && d.err == nil; more = d.accept(",") {
		line, name := d.token.line, tidy(d.name())
		if d.accept("=") {
			d.name()
			return nil
		}
		for d.accept(":") {
			d.name() // a port, or a point of the compass
		}
		if len(name) == 0 {
			d.fail(at(line, "a node has no name"))
			return nil
		}
		d.node(name)
		nodes = append(nodes, name)
	}
	return nodes
}

func (d *dot) subgraph(weight []byte, depth int) [][]byte {
	var title string
	if d.token.isName {
		title = string(d.name())
	}
	nodes := d.subgraphs[title]
	if d.sees("{") || title == "" {
		nodes = slices.Concat(nodes, d.block(weight, depth+1))
	}
	if !d.afford(len(nodes)) {
		return nil
	}
	slices.SortFunc(nodes, bytes.Compare)
	nodes = slices.CompactFunc(nodes, bytes.Equal)
	if title != "" {
		d.subgraphs[title] = nodes
	}
	return nodes
}

// attributes reads any lists such as [weight=2, color=red].
func (d *dot) attributes() (values map[string][]byte) {
	for d.accept("[") {
		if values == nil {
			values = map[string][]byte{}
		}
		for d.err == nil && !d.accept("]") {
			key := string(d.name())
			if d.accept("=") {
				values[key] = d.name()
			}
			_ = d.accept(",") || d.accept(";")
		}
	}
	return values
}
