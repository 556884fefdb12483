package files

// Node-link JSON, as networkx and D3 have it, is an object with a list of "nodes"
// and one of "links" or "edges". A link names its source and target by their ids
// or, where the nodes have no numbers for ids, by their places in the list.
// Cytoscape wraps the lists in "elements", and each item in "data".

import (
	"bytes"
	"encoding/json"
	"errors"
	"slices"
	"strings"
)

var jsonOpening = pattern(`^(?:\[\s*)?\{\s*"(?:[^"\\]|\\.)*"\s*:`)

// neighbourList matches the start of a dictionary of lists, unless its first key is one of this format's.
var neighbourList = pattern(`(?i)^\{\s*` +
	`(?:"(nodes|vertices|links|edges|elements|graph|data)"|"[^"]*")\s*:\s*\[\s*["\d]`)

func isJSON(s *sample) bool {
	opening := s.opening()
	m := neighbourList().FindSubmatch(opening)
	hasLinks := bytes.Contains(s.head, []byte(`"links"`)) || bytes.Contains(s.head, []byte(`"edges"`))
	return jsonOpening().Match(opening) && (m == nil || m[1] != nil || hasLinks)
}

// A value is one of JSON.
type value struct {
	line    int
	text    []byte // of a string, a number, true or false
	number  bool
	members map[string]*value // of an object, by their keys in lower case
	items   []*value          // of an array, and then not nil
}

// get returns the first of these members that the object has, or its wrapped one does, or nil.
func (v *value) get(keys ...string) *value {
	if v == nil {
		return nil
	}
	for _, holder := range []*value{v, v.members["data"], v.members["attributes"]} {
		for _, key := range keys {
			if holder != nil && holder.members[key] != nil {
				return holder.members[key]
			}
		}
	}
	return nil
}

// name spells a node. networkx writes a tuple as an array, and D3 may put the node for its id.
func (v *value) name() []byte {
	switch {
	case v == nil:
		return nil
	case v.members != nil:
		return v.get("id", "key", "name", "label").name()
	case v.items == nil:
		return v.text
	}
	var parts [][]byte
	for _, part := range v.items {
		parts = append(parts, part.name())
	}
	return slices.Concat([]byte("("), bytes.Join(parts, []byte(", ")), []byte(")"))
}

type jsonParser struct {
	*document
	decoder *json.Decoder
}

func (p jsonParser) token() (json.Token, error) {
	token, err := p.decoder.Token()
	p.take(int(p.decoder.InputOffset()) - p.pos)
	if _, malformed := errors.AsType[*json.SyntaxError](err); malformed {
		return nil, at(p.line, "this is not well-formed JSON: %w", err)
	}
	if err != nil {
		return nil, p.cutShort("an object or a list")
	}
	return token, nil
}

// value reads the next one. It returns nil for null.
func (p jsonParser) value(depth int) (*value, error) {
	if depth > maxDepth {
		return nil, tooDeep(p.line)
	}
	token, err := p.token()
	v := &value{line: p.line}
	switch token := token.(type) {
	case string:
		v.text = []byte(token)
	case json.Number:
		v.text, v.number = []byte(token), true
	case bool:
		v.text = []byte(map[bool]string{false: "false", true: "true"}[token])
	case json.Delim:
		err = p.contents(v, token == '{', depth+1)
	default:
		v = nil
	}
	return v, err
}

func (p jsonParser) contents(v *value, object bool, depth int) error {
	if object {
		v.members = map[string]*value{}
	} else {
		v.items = []*value{}
	}
	for p.decoder.More() {
		var key string
		if object {
			token, err := p.token()
			if err != nil {
				return err
			}
			key, _ = token.(string)
		}
		member, err := p.value(depth)
		if err != nil {
			return err
		}
		lower := strings.ToLower(key)
		switch {
		case !object:
			v.items = append(v.items, member)
		case key == lower || v.members[lower] == nil: // so "id" wins over "ID"
			v.members[lower] = member
		}
	}
	_, err := p.token()
	return err
}

func readJSON(r *reader) error {
	d, err := r.document()
	if err != nil {
		return err
	}
	p := jsonParser{d, json.NewDecoder(bytes.NewReader(d.text))}
	p.decoder.UseNumber()
	top, err := p.value(0)
	if err != nil {
		return err
	}
	links := top
	if top != nil && top.items == nil {
		if inner := top.get("elements", "graph"); top.get("links", "edges") == nil && inner != nil {
			inner.adopt(top, "directed")
			top = inner
		}
		links = top.get("links", "edges")
	}
	d.skip()
	if len(d.rest()) > 0 {
		return secondGraph(d.line)
	}
	if links == nil || links.items == nil {
		return at(1, `this JSON has no list of "links" or "edges"; networkx writes one with node_link_data`)
	}
	if directed := top.get("directed"); string(directed.name()) == "true" {
		r.markDirected(directed.line, "graph")
	}
	return r.nodeLink(top.get("nodes", "vertices"), links)
}

// adopt takes a member from another object, if this one lacks it.
func (v *value) adopt(from *value, key string) {
	if v.members != nil && v.members[key] == nil {
		v.members[key] = from.members[key]
	}
}

// ends returns the source, the target and the weight of a link, any of which may be nil.
func (v *value) ends() (source, target, weight *value) {
	if v != nil && (len(v.items) == 2 || len(v.items) == 3) {
		parts := append(slices.Clone(v.items), nil)
		if parts[2] != nil && parts[2].members != nil {
			return parts[0], parts[1], parts[2].get("weight")
		}
		return parts[0], parts[1], parts[2]
	}
	weight = v.get("weight")
	if other := v.get("value"); weight == nil && other != nil && other.number {
		weight = other
	}
	return v.get("source", "from"), v.get("target", "to"), weight
}

func (r *reader) nodeLink(nodes, links *value) error {
	known := r.newRoster()
	if nodes != nil && nodes.items == nil {
		return at(nodes.line, `the "nodes" must be a list`)
	}
	if slices.Contains(links.items, nil) || nodes != nil && slices.Contains(nodes.items, nil) {
		return at(links.line, "a node or a link is null")
	}
	if nodes != nil {
		byPlace := linksByPlace(nodes, links)
		for i, node := range nodes.items {
			id, label := node.name(), node.get("label", "name").name()
			if byPlace {
				id, label = decimal(i), id
			}
			if err := known.declare(node.line, id, label); err != nil {
				return err
			}
		}
	}
	for _, link := range links.items {
		source, target, weight := link.ends()
		if _, present := link.members["weight"]; present && weight == nil && r.Weights != Ignore {
			return at(link.line, "the weight of this link is null; fill it in, or use --weights ignore")
		}
		if err := known.join(link.line, source.name(), target.name(), weight.name()); err != nil {
			return err
		}
	}
	if nodes == nil {
		known.strangers = nil
	}
	return known.close()
}

// linksByPlace reports whether the links are numbers and the ids are not. A name
// that is a number is no id: D3 counts places whatever the nodes are called.
func linksByPlace(nodes, links *value) bool {
	hasNumericID := func(node *value) bool {
		if node.members != nil {
			node = node.get("id", "key")
		}
		return isNumber(node.name())
	}
	isNamed := func(link *value) bool {
		source, target, _ := link.ends()
		return source == nil || target == nil || !source.number || !target.number
	}
	return !slices.ContainsFunc(nodes.items, hasNumericID) && !slices.ContainsFunc(links.items, isNamed)
}
