package files

// Python prints edges as [(0, 1), (1, 2)], or one pair to a line. numpy leaves the
// commas out, and Mathematica has braces. A third item is a weight or a dictionary
// of attributes, and a node may itself be a tuple. A list of lists may also be a matrix.

import (
	"bytes"
	"slices"
)

// listOpening matches what may stand before a list: edges = , or EdgeView(.
var listOpening = pattern(`^(?:\w+\s*=\s*)?(?:[\w.]+\(\[)?`)

// listStart returns where the first bracket of the list is.
func listStart(text []byte) int {
	opening := listOpening().Find(text[:min(len(text), 100)])
	return len(bytes.TrimSuffix(opening, []byte("[")))
}

func isOpening(c byte) bool { return c == '(' || c == '[' || c == '{' }

// isPairs tells a list from an edge list whose names are tuples. That has two of
// them at the start of its first row, with no comma after the second.
func isPairs(s *sample) bool {
	text, _, _ := bytes.Cut(s.opening(), []byte("\n"))
	start := listStart(text)
	text = bytes.TrimSpace(text[start:])
	if len(text) == 0 || !isOpening(text[0]) {
		return false
	}
	n := groupLength(text)
	if n == 0 || start > 0 {
		inner := bytes.TrimSpace(text[1:])
		return len(inner) == 0 || isOpening(inner[0])
	}
	rest := bytes.TrimLeft(text[n:], " \t,;")
	if len(rest) == 0 || rest[0] == '#' {
		return bytes.ContainsAny(text[1:n], ",[(")
	}
	if !isOpening(rest[0]) || groupLength(rest) == 0 {
		return false
	}
	after := bytes.TrimSpace(rest[groupLength(rest):])
	third, goesOn := bytes.CutPrefix(after, []byte(","))
	third = bytes.TrimSpace(third)
	return goesOn && (len(third) == 0 || third[0] == text[0])
}

// An item is a name, a number or a dictionary, or a list of items.
type item struct {
	line  int
	text  []byte // as written, without a string's quotation marks
	items []item // not nil for a list
}

func (i item) isList() bool { return i.items != nil }

// items reads up to the closing bracket, or to the end of the text if that is 0.
func (d *document) items(closing byte, depth int) ([]item, error) {
	if depth > maxDepth {
		return nil, tooDeep(d.line)
	}
	items := []item{}
	for {
		d.skip()
		switch rest := d.rest(); {
		case len(rest) == 0 && closing == 0:
			return items, nil
		case len(rest) == 0:
			return nil, d.cutShort("a list")
		case rest[0] == closing:
			d.take(1)
			return items, nil
		case rest[0] == ',' || rest[0] == ';':
			d.take(1)
		default:
			next, err := d.item(depth)
			if err != nil {
				return nil, err
			}
			items = append(items, next)
		}
	}
}

var dictionaryStart = pattern(`^\{\s*(?:\}|(?:'[^']*'|"[^"]*")\s*:)`)

func (d *document) item(depth int) (item, error) {
	d.skip()
	if len(d.rest()) == 0 {
		return item{}, d.cutShort("a list")
	}
	line, start, c := d.line, d.pos, d.rest()[0]
	switch {
	case c == '{' && dictionaryStart().Match(d.rest()[:min(len(d.rest()), 200)]):
		n := groupLength(d.rest())
		if n == 0 {
			return item{}, d.cutShort("a dictionary")
		}
		return item{line: line, text: d.take(n)}, nil
	case isOpening(c):
		d.take(1)
		items, err := d.items(map[byte]byte{'(': ')', '[': ']', '{': '}'}[c], depth+1)
		return item{line, d.text[start:d.pos], items}, err
	case c == '\'' || c == '"':
		text, err := d.quotation()
		return item{line: line, text: text}, err
	}
	word := d.until(" \t\n,;:()[]{}")
	switch {
	case len(word) == 0:
		return item{}, at(line, "%q is out of place in a list", c)
	case string(word) == "...":
		return item{}, at(line, "the list was abridged when it was printed")
	case bytes.HasPrefix(word, []byte("np.")) && d.starts("("): // as in np.int64(3)
		inner, err := d.item(depth + 1)
		if err != nil || len(inner.items) != 1 {
			return inner, err
		}
		return inner.items[0], nil
	}
	return item{line: line, text: word}, nil
}

// quotation takes a string, in which a backslash protects the quotation mark and itself.
func (d *document) quotation() ([]byte, error) {
	mark := string(d.take(1))
	text := []byte{}
	for {
		text = append(text, d.until(mark+`\`)...)
		switch {
		case d.starts(mark):
			d.take(1)
			return text, nil
		case len(d.rest()) < 2:
			return nil, d.cutShort("a quotation")
		case d.starts(`\` + mark), d.starts(`\\`):
			text = append(text, d.take(2)[1])
		case d.starts("\\\n"):
			d.take(2)
		default:
			text = append(text, d.take(1)...)
		}
	}
}

// name spells a node the same wherever it stands, however its tuple is spaced.
func (i item) name() []byte {
	if !i.isList() {
		return tidy(i.text)
	}
	var parts [][]byte
	for _, part := range i.items {
		parts = append(parts, part.name())
	}
	return slices.Concat([]byte("("), bytes.Join(parts, []byte(", ")), []byte(")"))
}

func readPairs(r *reader) error {
	d, err := r.document()
	if err != nil {
		return err
	}
	d.skip()
	if bytes.HasSuffix(d.take(listStart(d.rest())), []byte("(")) {
		d.text = d.text[:d.pos+len(bytes.TrimSuffix(bytes.TrimSpace(d.rest()), []byte(")")))]
	}
	list, err := d.items(0, 0)
	if err != nil {
		return err
	}
	if len(list) == 1 && len(list[0].items) > 0 && list[0].items[0].isList() {
		list = list[0].items
	}
	rows := make([]row, len(list))
	for i, edge := range list {
		rows[i] = row{line: edge.line, text: edge.text}
		for _, part := range edge.items {
			rows[i].fields = append(rows[i].fields, part.name())
		}
		if len(rows[i].fields) < 2 || len(rows[i].fields[0]) == 0 || len(rows[i].fields[1]) == 0 {
			return at(edge.line, "expected a pair of nodes in brackets, not %s", quote(edge.text))
		}
	}
	if len(rows) == 0 {
		return errNoEdges
	}
	g := grid{body: rows, size: len(rows[0].fields)}
	switch fit := g.likeness(true); {
	case r.Format == Matrix, r.Format == "" && fit == certain:
		return r.nestedMatrix(g)
	case r.Format == "" && fit == possible:
		return at(rows[0].line, "this may be an adjacency matrix, or a list of edges with weights\n"+
			"Use --input matrix for the first, or --input pairs for the second")
	}
	return r.pairRows(rows)
}

func (r *reader) pairRows(rows []row) error {
	for _, pair := range rows {
		if len(pair.fields) > 3 {
			return at(pair.line, "%s has more than two nodes and a weight", quote(pair.text))
		}
		weight := field(pair.fields, 2)
		if bytes.HasPrefix(weight, []byte("{")) {
			weight = attributeWeight(weight)
		}
		if err := r.edge(pair.line, pair.fields[0], pair.fields[1], weight); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) nestedMatrix(g grid) error {
	m := r.newMatrix(g)
	for _, entries := range g.body {
		if err := m.add(entries); err != nil {
			return err
		}
	}
	return m.finish()
}
