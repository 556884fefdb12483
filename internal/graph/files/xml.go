package files

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strings"
)

// An element is one of XML that is open, or has just been closed.
type element struct {
	xml.StartElement
	line   int
	parent *element
	text   []byte

	label, weight []byte // of a node or an edge, where its children give them
}

// is reports whether the element and those around it have these names, innermost first.
func (e *element) is(names ...string) bool {
	for _, name := range names {
		if e == nil || e.Name.Local != name {
			return false
		}
		e = e.parent
	}
	return true
}

// get returns an attribute, or "".
func (e *element) get(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name && a.Name.Space == "" {
			return a.Value
		}
	}
	return ""
}

var xmlRoot = pattern(`(?s)^(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\])?\s*>)*<(?:\w+:)?(\w+)[\s>]`)

// hasRoot returns a test for XML whose outermost element has that name.
func hasRoot(name string) func(*sample) bool {
	return func(s *sample) bool {
		m := xmlRoot().FindSubmatch(s.opening())
		return m != nil && string(m[1]) == name
	}
}

// walkXML shows each element to visit when it has been closed, so after its children.
func (r *reader) walkXML(root string, visit func(*element) error) error {
	d, err := r.document()
	if err != nil {
		return err
	}
	decoder := xml.NewDecoder(bytes.NewReader(d.text))
	// Whatever encoding the file declares, it has been turned into UTF-8.
	decoder.CharsetReader = func(_ string, text io.Reader) (io.Reader, error) { return text, nil }
	var open *element
	for depth, roots, graphs := 0, 0, 0; ; {
		line, _ := decoder.InputPos()
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return xmlError(line, err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			open = &element{StartElement: token, line: line, parent: open}
			depth++
			switch {
			case depth > maxDepth:
				return tooDeep(line)
			case depth == 1 && !open.is(root):
				return at(line, "expected <%s>, not <%.60s>", root, open.Name.Local)
			case depth == 1 && roots > 0:
				return secondGraph(line)
			}
			roots = 1
		case xml.CharData:
			if open != nil && len(bytes.TrimSpace(token)) > 0 {
				open.text = append(open.text, token...)
			}
		case xml.EndElement:
			if open.is("graph", root) {
				graphs++
			}
			if graphs > 1 {
				return secondGraph(open.line)
			}
			if err := visit(open); err != nil {
				return err
			}
			open, depth = open.parent, depth-1
		}
	}
}

func xmlError(line int, err error) error {
	syntax, ok := errors.AsType[*xml.SyntaxError](err)
	switch {
	case !ok:
		return at(line, "%w", err)
	case strings.Contains(syntax.Msg, "unexpected EOF"):
		return at(syntax.Line, "the file ends inside an element; it may be cut short")
	}
	return at(syntax.Line, "this is not well-formed XML: %.200s", syntax.Msg)
}

// GraphML declares each attribute as a <key>, and gives its values as <data>. A
// node may hold a graph of its own, whose nodes and edges belong to the whole.
func readGraphML(r *reader) error {
	nodes := r.newRoster()
	titles := map[string]string{} // of the keys, by their ids
	var usualWeight []byte
	title := func(key *element) string { return strings.ToLower(key.get("attr.name")) }
	err := r.walkXML("graphml", func(e *element) error {
		switch {
		case e.is("key"):
			titles[e.get("id")] = title(e)
		case e.is("default", "key") && title(e.parent) == "weight" && e.parent.get("for") != "node":
			usualWeight = e.text
		case e.is("data", "node"), e.is("data", "edge"):
			name := titles[e.get("key")]
			if name == "" {
				name = strings.ToLower(e.get("key"))
			}
			e.parent.note(name, e.text)
		case e.is("node", "graph"):
			return nodes.declare(e.line, []byte(e.get("id")), e.label)
		case e.is("edge", "graph"):
			directed := e.get("directed")
			byDefault := directed == "" && e.parent.get("edgedefault") == "directed"
			if directed == "true" || directed == "1" || byDefault {
				r.markDirected(e.line, "edge")
			}
			weight := firstOf(e.weight, []byte(e.get("weight")), usualWeight)
			return nodes.join(e.line, []byte(e.get("source")), []byte(e.get("target")), weight)
		case e.is("hyperedge"):
			return at(e.line, "a hyperedge is not an edge of a graph")
		}
		return nil
	})
	if err != nil {
		return err
	}
	return nodes.close()
}

// note keeps the value of an attribute, if it is a label or a weight.
func (e *element) note(name string, value []byte) {
	switch {
	case name == "label", name == "name" && e.label == nil:
		e.label = value
	case name == "weight", name == "value" && e.weight == nil && isNumber(bytes.TrimSpace(value)):
		e.weight = value
	}
}

// GEXF is Gephi's format. Its edges are undirected unless it says otherwise, and
// in a dynamic graph they come and go.
func readGEXF(r *reader) error {
	nodes := r.newRoster()
	titles := map[string]string{} // of the attributes of edges, by their ids
	timed := false
	err := r.walkXML("gexf", func(e *element) error {
		switch {
		case e.is("attribute", "attributes") && e.parent.get("class") == "edge":
			titles[e.get("id")] = strings.ToLower(e.get("title"))
		case e.is("attvalue", "attvalues", "edge"):
			key, edge := e.get("for")+e.get("id"), e.parent.parent
			if titles[key] != "weight" && key != "weight" {
				break
			}
			if edge.weight != nil && r.Weights != Ignore {
				return at(e.line, "the weight of this edge changes in time; --weights ignore skips it")
			}
			edge.weight = []byte(e.get("value"))
		case e.is("node", "nodes"):
			return nodes.declare(e.line, []byte(e.get("id")), []byte(e.get("label")))
		case e.is("edge", "edges", "graph"):
			kind := e.get("type")
			if kind == "directed" || kind == "" && e.parent.parent.get("defaultedgetype") == "directed" {
				r.markDirected(e.line, "edge")
			}
			timed = timed || e.get("end") != ""
			weight := firstOf(e.weight, []byte(e.get("weight")))
			return nodes.join(e.line, []byte(e.get("source")), []byte(e.get("target")), weight)
		case e.is("edge", "edges"):
			return at(e.line, "edges inside a node are not read")
		case e.is("spell", "spells", "edge"):
			timed = true
		}
		return nil
	})
	if err != nil {
		return err
	}
	if timed {
		r.warn("the graph changes in time, and is read with every edge that it ever has")
	}
	return nodes.close()
}
