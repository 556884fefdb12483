package files

// An adjacency matrix is a square of numbers, with or without labels above it and
// to its left. An entry of 0 is no edge. Nodes without labels are 1, 2, 3, ...

import (
	"bytes"
	"maps"
	"slices"
)

// A grid is one way to see the rows of a table as a matrix.
type grid struct {
	labels   [][]byte // of the columns, if there is a header
	labelled bool     // each row starts with its label
	body     []row
	size     int // the columns
}

func (g grid) entries(r row) [][]byte {
	if g.labelled && len(r.fields) > 0 {
		return r.fields[1:]
	}
	return r.fields
}

// grids returns the ways that the labels allow, the plainest first.
func grids(rows []row) []grid {
	for len(rows) > 1 && len(rows[0].fields) <= 1 {
		rows = rows[1:] // a title, or the size
	}
	if len(rows) == 0 {
		return nil
	}
	first := rows[0].fields
	ways := []grid{{body: rows, size: len(first)}}
	if areLabels(column(rows, 0)) {
		ways = append(ways, grid{labelled: true, body: rows, size: len(first) - 1})
	}
	if len(rows) == 1 || len(first) < 2 {
		return ways
	}
	body, width := rows[1:], len(rows[1].fields)
	if width == len(first) && areLabels(first) {
		ways = append(ways, grid{first, false, body, width})
	}
	if width == len(first)+1 {
		return append(ways, grid{first, true, body, len(first)})
	}
	if !isNumber(first[0]) {
		ways = append(ways, grid{first[1:], true, body, len(first) - 1})
	}
	return ways
}

// areLabels reports whether the fields could not be a row of entries, or count up.
func areLabels(fields [][]byte) bool {
	isEmpty := func(f []byte) bool { return len(f) == 0 }
	return len(setOf(fields)) == len(fields) && !slices.ContainsFunc(fields, isEmpty) &&
		(countsUp(fields) || slices.ContainsFunc(fields, func(f []byte) bool { return !isNumber(f) }))
}

// likeness judges the grid by as much of it as the sample has.
func (g grid) likeness(whole bool) likeness {
	square := len(g.body) == g.size || !whole && len(g.body) < g.size
	heads, isLabel := column(g.body, 0), setOf(g.labels)
	if len(heads) > g.size && g.size > 0 && !isNumber(heads[0]) {
		heads = heads[:g.size] // a row of totals may follow
	}
	sameLabels := g.labelled && len(setOf(heads)) == len(heads) &&
		!slices.ContainsFunc(heads, func(head []byte) bool { return !isLabel[string(head)] })
	numeric := slices.ContainsFunc(g.entries(g.body[0]), isNumber)
	if sameLabels && numeric && len(g.body) > 1 {
		everyNameHasARow := len(heads) == g.size && !isNumber(g.labels[0])
		if g.size > 3 || everyNameHasARow {
			return certain
		}
	}
	binary, hollow, symmetric := true, true, true
	for i, r := range g.body {
		entries := g.entries(r)
		if len(entries) != g.size && (i < len(g.body)-1 || i < 2) {
			return unlike // only the last row may be cut short
		}
		for j, x := range entries {
			if !isNumber(x) {
				return unlike
			}
			binary = binary && (isZero(x) || isOne(x))
			hollow = hollow && (i != j || isZero(x))
			symmetric = symmetric && (j >= i || bytes.Equal(x, field(g.entries(g.body[j]), i)))
		}
	}
	likeAdjacency := binary || hollow && symmetric
	switch {
	case g.size < 3 || len(g.body) < 2:
		return unlike
	case likeAdjacency && (g.size > 3 || square):
		return certain
	case g.size > 3 && square && (hollow || symmetric):
		return certain
	case binary && len(g.body) > 3 && !g.labelled && slices.ContainsFunc(column(g.body, 2), isZero):
		return certain
	case square && hollow:
		return possible // or three edges, of which the last has weight 0
	}
	return unlike
}

func isOne(f []byte) bool {
	rest, ok := bytes.CutPrefix(f, []byte("1"))
	return ok && (len(rest) == 0 || (rest[0] == '.' || rest[0] == ',') && len(bytes.Trim(rest[1:], "0eE+-")) == 0)
}

// bestGrid returns the likeliest way to see the rows, and a square one among equals.
func bestGrid(rows []row, whole bool) (best grid, fit likeness) {
	rank := -1
	for _, g := range grids(rows) {
		l, score := g.likeness(whole), 0
		if len(g.body) == g.size {
			score++
		}
		if len(g.entries(g.body[0])) > 0 && isNumber(g.entries(g.body[0])[0]) {
			score += 2
		}
		score += 4 * int(l)
		if score > rank {
			best, fit, rank = g, l, score
		}
	}
	return best, fit
}

func likeMatrix(s *sample, _ Options) likeness {
	_, fit := bestGrid(s.rows, s.whole)
	return fit
}

func readMatrix(r *reader) error {
	if isPairs(r.sample) {
		return readPairs(r)
	}
	g, _ := bestGrid(r.sample.rows, r.sample.whole)
	if g.size < 1 {
		return errNoEdges
	}
	m := r.newMatrix(g)
	var f [][]byte
	for text := r.filled(); text != nil; text = r.filled() {
		line := r.line
		if r.sample.skips(text, line >= r.sample.rows[0].line) {
			continue
		}
		var err error
		f, _, err = r.sample.record(f[:0], text, r.lines)
		if line < g.body[0].line {
			continue
		}
		if err != nil {
			return at(line, "%w", err)
		}
		if err := m.add(row{line: line, fields: f}); err != nil {
			return err
		}
	}
	return m.finish()
}

// A matrix is one that is being read, row by row.
type matrix struct {
	*builder
	grid
	names   [][]byte // of the rows so far
	isLabel map[string]bool
}

func (b *builder) newMatrix(g grid) *matrix {
	b.mirrored, b.directed = true, at(g.body[0].line, "the matrix is not symmetric")
	for j, label := range g.labels {
		g.labels[j] = tidy(label)
	}
	return &matrix{builder: b, grid: g, isLabel: setOf(g.labels)}
}

// add takes in a row. Where only the rows have labels, nodes go by their positions.
func (m *matrix) add(r row) error {
	entries := m.entries(r)
	if len(entries) != m.size {
		return at(r.line, "this row of the matrix has %d entries, where %d are needed", len(entries), m.size)
	}
	m.names = append(m.names, bytes.Clone(tidy(r.fields[0])))
	if len(m.names) > m.size {
		return nil // finish reports the shape
	}
	from := m.name(len(m.names) - 1)
	if own := tidy(r.fields[0]); m.labelled && m.isLabel[string(own)] {
		from = own // the rows may be in another order than the columns
	}
	for j, x := range entries {
		if string(x) == "0" {
			continue
		}
		if err := m.entry(r.line, from, m.name(j), x); err != nil {
			return err
		}
	}
	return nil
}

func (m *matrix) name(j int) []byte {
	if m.labels != nil {
		return m.labels[j]
	}
	return decimal(j + 1)
}

func (m *matrix) finish() error {
	line, labels := m.body[0].line, m.labels
	if len(m.names) != m.size {
		return notSquare(line, len(m.names), m.size)
	}
	for j, own := range m.names {
		if len(m.name(j)) == 0 {
			return at(line, "column %d of the matrix has no label", j+1)
		}
		v := m.node(m.name(j))
		if m.labelled && !m.isLabel[string(own)] {
			m.label(v, own)
		}
	}
	if m.count < m.size {
		return at(line, "the first row is neither numbers nor labels that all differ")
	}
	if !m.labelled || labels == nil || countsUp(m.names) && !overlap(m.names, labels) {
		return nil
	}
	if maps.Equal(setOf(m.names), m.isLabel) {
		return nil
	}
	for j, own := range m.names {
		if !bytes.Equal(own, labels[j]) && (m.isLabel[string(own)] || !sameToR(own, labels[j])) {
			return at(line, "row %d is labelled %s, and column %d %s; in an adjacency matrix they are the same node",
				j+1, quote(own), j+1, quote(labels[j]))
		}
	}
	return nil
}

// sameToR reports whether R would make the column's label out of the row's.
func sameToR(own, label []byte) bool {
	return bytes.Equal(bytes.ReplaceAll(own, []byte(" "), []byte(".")), bytes.TrimPrefix(label, []byte("X")))
}

// entry adds the edge that an entry of a matrix stands for. Even where weights are ignored, 0 is none.
func (b *builder) entry(line int, from, to, value []byte) error {
	if !isNumber(value) {
		return at(line, "the entry %s of the matrix is not a number", quote(value))
	}
	if isZero(value) {
		return nil
	}
	return b.edge(line, from, to, value)
}
