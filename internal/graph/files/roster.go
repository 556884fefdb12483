package files

import (
	"bytes"
	"html"
)

// A roster serves the formats that declare each node by an id, in any order with
// the edges. It checks that an edge joins nodes that are declared, and each once.
type roster struct {
	*builder
	declared  map[string]bool
	strangers []row // the ends of edges that came before their declarations
	weighted  bool  // some edge has a weight
}

func (b *builder) newRoster() *roster { return &roster{builder: b, declared: map[string]bool{}} }

func (r *roster) declare(line int, id, label []byte) error {
	id = tidy(id)
	switch {
	case len(id) == 0:
		return at(line, "a node has no id")
	case r.declared[string(id)]:
		return at(line, "the node %s is declared twice", quote(id))
	}
	r.declared[string(id)] = true
	r.label(r.node(id), label)
	return nil
}

func (r *roster) join(line int, source, target, weight []byte) error {
	source, target, weight = tidy(source), tidy(target), bytes.TrimSpace(weight)
	for _, end := range [][]byte{source, target} {
		if len(end) == 0 {
			return at(line, "an edge needs a source and a target")
		}
		if !r.declared[string(end)] {
			r.strangers = append(r.strangers, row{line: line, text: end})
		}
	}
	r.weighted = r.weighted || len(weight) > 0
	return r.edge(line, source, target, weight)
}

func (r *roster) close() error {
	for _, end := range r.strangers {
		if !r.declared[string(end.text)] {
			return at(end.line, "the edge ends at %s, which is not among the nodes that the file declares",
				quote(end.text))
		}
	}
	if !r.weighted && (r.Weights == Count || r.Weights == Conductance) {
		r.warn("no edge has an attribute called weight, so all have weight 1")
	}
	return nil
}

// unescape replaces entities such as &amp; and &#233;, with which GML and Pajek keep to ASCII.
func unescape(text []byte) []byte {
	if bytes.IndexByte(text, '&') < 0 {
		return text
	}
	return entity().ReplaceAllFunc(text, func(e []byte) []byte { return []byte(html.UnescapeString(string(e))) })
}

var entity = pattern(`&#?\w+;`)
