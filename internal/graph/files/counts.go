package files

// Many edge lists start with the numbers of their nodes and edges, and such a row
// looks like an edge. So it is held back, and judged when the rest is known.

import (
	"slices"
)

// counts are the numbers at the top of a table: "n m", or "n n m" as in Matrix
// Market, or n and m on a line each, or one of them alone.
type counts struct {
	row
	lastLine     int
	nodes, edges int
	mayBeEdge    bool
}

// findCounts returns the counts that the sample leaves possible, or nil. The
// rows before the given one are titles or a header.
func (t *table) findCounts(top int) *counts {
	rows := t.sample.rows
	if t.Header && top > 0 && naturals(rows[top-1].fields) != nil {
		top--
	}
	underHeader := func() bool { return top > 0 && rows[top-1].namesColumns() }
	if t.NoHeader || len(rows) < top+2 || t.source != 0 || underHeader() {
		return nil
	}
	first, rest := rows[top], rows[top+1:]
	n := naturals(first.fields)
	if len(n) == 0 || len(n) > 3 {
		return nil
	}
	c := &counts{row: first, lastLine: first.line, nodes: n[0], edges: n[len(n)-1], mayBeEdge: len(n) > 1 && !t.Header}
	if len(n) == 1 {
		if second := naturals(rest[0].fields); len(second) == 1 {
			c.edges, c.lastLine = second[0], rest[0].line
		}
		return c
	}
	narrow := len(n) == 3 && slices.Equal(widths(rest), []int{2}) // so a weight would be out of place
	if len(n) == 3 && n[0] != n[1] && !narrow {
		return nil
	}
	adds := len(rest) == c.edges || len(rest) == 2*c.edges
	if !t.sample.whole {
		adds = 2*c.edges >= len(rest)
	}
	if narrow && n[0] == n[1] {
		c.mayBeEdge = false
	} else if !adds && (len(n) == 3 || c.edges <= c.nodes+1) {
		return nil
	}
	names := append(column(rest, 0), column(rest, 1)...)
	numbers := naturals(names)
	tooMany := len(setOf(names)) > c.nodes && !narrow
	if c.mayBeEdge && (tooMany || !adds && (numbers == nil || slices.Max(numbers) > c.nodes)) {
		return nil
	}
	return c
}

// confirmCounts decides what the first row was, and checks the rest against it.
func (t *table) confirmCounts() error {
	c := t.counts
	if c == nil {
		return nil
	}
	t.flush()
	if len(c.fields) == 1 && c.lastLine == c.line {
		return t.confirmCount()
	}
	edgesAgree := t.given == c.edges || t.given == 2*c.edges && t.symmetric()
	oblong := len(c.fields) == 3 && !slices.Equal(c.fields[0], c.fields[1])
	if oblong && edgesAgree && t.Weights != Count && t.Weights != Conductance {
		return at(c.line, "%s may be the size of a matrix that is not square, and so no adjacency matrix; "+
			"--no-header reads it as an edge with a weight", quote(c.text))
	}
	if c.mayBeEdge {
		switch t.likeCounts(edgesAgree) {
		case unlike:
			return t.add(c.row, nil)
		case possible:
			return at(c.line, "%s may be the numbers of nodes and edges (the other rows have %d and %d), or an edge\n"+
				"Use --header for the first, or --no-header for the second", quote(c.text), t.count, t.given)
		case certain:
			if !slices.Equal(c.fields[0], c.fields[1]) {
				t.warn("line %d is read as the numbers of nodes and edges; --no-header reads it as an edge", c.line)
			}
		}
	}
	switch {
	case !edgesAgree:
		return miscount(c.lastLine, "edges", c.edges, t.given)
	case t.count > c.nodes:
		return miscount(c.line, "nodes", c.nodes, t.count)
	}
	return t.fillFrom(c.line, c.nodes)
}

// likeCounts judges a first row that could be an edge.
func (t *table) likeCounts(edgesAgree bool) likeness {
	c := t.counts
	_, isNode := t.lookup(decimal(c.edges))
	isLoop := slices.Equal(c.fields[0], c.fields[1])
	switch {
	case len(c.fields) == 3 && !isLoop, t.count > c.nodes:
		return unlike
	case edgesAgree && isLoop:
		return certain
	case edgesAgree && t.count == c.nodes && t.given >= t.count-1:
		// A tree's "n n-1" joins two of its nodes, or hangs a leaf on it.
		if isNode {
			return possible
		}
		return certain
	case 2*t.count <= c.nodes || !t.numberedUpTo(c.nodes):
		return unlike
	case t.count > 3 && (edgesAgree && t.count < c.nodes || c.edges > c.nodes+1):
		return possible // with nodes that have no edges, or with rows missing
	}
	return unlike
}

// numberedUpTo reports whether every node is an integer from 0 to n.
func (t *table) numberedUpTo(n int) bool {
	return t.other.size == 0 && t.greatestInteger() <= n
}

// confirmCount checks a number that stands alone above the edges.
func (t *table) confirmCount() error {
	c := t.counts
	if t.Header || c.nodes == t.count {
		return nil
	}
	if c.edges == t.given {
		t.warn("line %d is read as the number of edges", c.line)
		return nil
	}
	return at(c.line, "%d is neither the number of nodes that have edges, %d, nor that of the edges, %d; "+
		"the file may be cut short. --header skips the line", c.nodes, t.count, t.given)
}

// fillFrom adds the declared nodes that have no edges, counting from 0 if the file does.
func (t *table) fillFrom(line, nodes int) error {
	if _, fromZero := t.lookup(decimal(0)); fromZero {
		return t.fill(line, nodes, "", 0)
	}
	return t.fill(line, nodes, "", 1)
}

var (
	snapCounts   = pattern(`^#\s*Nodes:\s*(\d{1,9})\s+Edges:\s*(\d{1,9})\b`)
	snapDirected = pattern(`(?i)^[#%]\s*directed\b`)
)

// confirmSNAP reads the comments of Stanford's collection. Some of its files list
// an edge twice and count it once, so only a shortfall is an error.
func (t *table) confirmSNAP() error {
	if c, ok := t.sample.comment(snapDirected().FindSubmatch); ok {
		t.markDirected(c.line, "graph")
	}
	c, ok := t.sample.comment(snapCounts().FindSubmatch)
	if !ok {
		return nil
	}
	n := naturals(c.fields[1:])
	if t.given < n[1] {
		return miscount(c.line, "edges", n[1], t.given)
	}
	return t.fillFrom(c.line, n[0])
}
