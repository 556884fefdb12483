package files

// GML is a list of keys, each with a number, a string, or a further list in
// brackets. The list under "graph" has one "node [ id ... ]" for each node and one
// "edge [ source ... target ... ]" for each edge. A weight is called weight, or
// in older files value.

import (
	"bytes"
	"strings"
)

var gmlOpening = pattern(`(?i)^(?:\w+\s+(?:"[^"]*"|[^\s"\[]+)\s+)*graph\s*\[(?:\s|$|node|directed)`)

func isGML(s *sample) bool { return gmlOpening().Match(s.opening()) }

type gml struct {
	*document
	*roster
	graphs int
}

// gmlValues are the numbers and strings of a list, by their keys in lower case.
type gmlValues map[string][]byte

func readGML(r *reader) error {
	d, err := r.document()
	if err != nil {
		return err
	}
	g := &gml{document: d, roster: r.newRoster()}
	if _, err := g.list("", 0); err != nil {
		return err
	}
	if g.graphs == 0 {
		return at(1, "there is no graph [ ... ], with which GML starts")
	}
	return g.close()
}

// list reads up to a closing bracket, or at depth 0 to the end. The path is the keys that lead to it.
func (g *gml) list(path string, depth int) (gmlValues, error) {
	if depth > maxDepth {
		return nil, tooDeep(g.line)
	}
	values := gmlValues{}
	for {
		g.skip()
		switch {
		case len(g.rest()) == 0 && depth == 0:
			return values, nil
		case len(g.rest()) == 0:
			return nil, g.cutShort("a list")
		case g.starts("]") && depth > 0:
			g.take(1)
			return values, nil
		}
		line, key := g.line, strings.ToLower(string(g.word()))
		if key == "" {
			return nil, at(line, "expected a key, not %s", quote(g.until("\n")))
		}
		g.skip()
		if g.starts("[") {
			if err := g.sublist(line, path+"/"+key, depth+1); err != nil {
				return nil, err
			}
			continue
		}
		value, err := g.value(key)
		if err != nil {
			return nil, err
		}
		namesNode := depth == 2 && (key == "id" || key == "source" || key == "target")
		if _, twice := values[key]; twice && namesNode {
			return nil, at(line, "there are two values for %s", key)
		}
		values[key] = value
		if path == "/graph" && key == "directed" && string(value) != "0" {
			g.markDirected(line, "graph")
		}
	}
}

func (g *gml) word() []byte { return g.until(" \t\n\u00a0[]\"") }

func (g *gml) value(key string) ([]byte, error) {
	if !g.starts(`"`) {
		value := g.word()
		switch {
		case len(value) > 0:
			return value, nil
		case len(g.rest()) == 0:
			return nil, g.cutShort("a list")
		}
		return nil, at(g.line, "the key %.60q has no value", key)
	}
	g.take(1)
	value := g.until(`"`)
	if len(g.rest()) == 0 {
		return nil, g.cutShort("a quotation")
	}
	g.take(1)
	return unescape(value), nil
}

func (g *gml) sublist(line int, path string, depth int) error {
	g.take(1)
	if path == "/graph" {
		g.graphs++
	}
	if g.graphs > 1 {
		return secondGraph(line)
	}
	if depth > 2 {
		path = "" // nothing so deep matters
	}
	v, err := g.list(path, depth)
	switch {
	case err != nil || depth != 2:
		return err
	case path == "/graph/node":
		return g.declare(line, v["id"], firstOf(v["label"], v["name"]))
	case path == "/graph/edge":
		weight := v["weight"]
		if weight == nil && isNumber(bytes.TrimSpace(v["value"])) {
			weight = v["value"]
		}
		return g.join(line, v["source"], v["target"], weight)
	}
	return nil
}

// firstOf returns the first text that is not empty, or nil.
func firstOf(texts ...[]byte) []byte {
	for _, text := range texts {
		if len(text) > 0 {
			return text
		}
	}
	return nil
}
