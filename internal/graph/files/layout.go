package files

// A row at the top is passed over as a title or a header only on evidence: known
// column names, a single field, or words above a list of numbers. The guess is
// checked at the end, since a row whose words are nodes was probably an edge. An
// unrecognised header shows itself too: it is an edge that touches no other.

import (
	"bytes"
	"errors"
	"math"
	"slices"
)

// titleRows is the most rows above a header.
const titleRows = 10

// A layout says which column holds what. One that is absent is -1.
type layout struct {
	source, target, weight, kind int
	width                        int  // the columns that are accounted for
	weightNamed                  bool // so the column holds nothing else
	mayNumberRows                bool // the first column counts 1, 2, 3, ..., and nothing says why

	above   []row // the titles and the header that are passed over
	topLine int   // where the last of those starts, or the row of counts
}

// top returns the rows among which a header is looked for.
func (s *sample) top() []row { return s.rows[:min(len(s.rows), titleRows+1)] }

// settle finds the layout.
func (t *table) settle() error {
	rows := t.sample.rows
	if t.Format == "" && t.separator == '\t' && tabBeforeWeight(rows) {
		return at(rows[0].line, "%s may be two nodes and a weight, "+
			"or two nodes with a space in the name of the first\n"+
			"Use --input edges for the one, or --input csv for the other", quote(rows[0].text))
	}
	t.layout = layout{source: 0, target: 1, weight: 2, kind: -1, width: 3}
	top := t.topRows()
	t.above, rows = rows[:top], rows[top:]
	if top > 0 {
		header := t.above[top-1]
		t.topLine = header.line
		if err := t.readHeader(header, rows); err != nil {
			return err
		}
	} else if err := t.doubtFirstColumn(rows); err != nil {
		return err
	}
	t.literal = t.delimited() && (t.Format == CSV || t.literal && t.Format == "")
	if t.Columns != nil {
		return t.chooseColumns()
	}
	t.counts = t.findCounts(top)
	if t.counts != nil {
		t.topLine = t.counts.lastLine
	}
	return t.doubtEmptyCells(rows)
}

func (t *table) chooseColumns() error {
	sorted := slices.Compact(slices.Sorted(slices.Values(t.Columns)))
	if len(sorted) != len(t.Columns) || len(sorted) < 2 || len(sorted) > 3 || sorted[0] < 1 {
		return errors.New("--columns takes two or three different numbers from 1 on, as in 2,3 or 1,2,4")
	}
	t.source, t.target, t.weight = t.Columns[0]-1, t.Columns[1]-1, -1
	t.width, t.weightNamed = math.MaxInt, len(t.Columns) == 3
	if t.weightNamed {
		t.weight = t.Columns[2] - 1
	}
	return nil
}

// topRows returns how many rows are titles and a header.
func (t *table) topRows() int {
	rows, top := t.sample.rows, t.sample.top()
	titles := max(0, slices.IndexFunc(top, func(r row) bool { return len(r.fields) > 1 || r.numbers() > 0 }))
	if t.NoHeader || len(rows) == 0 {
		return titles
	}
	if i := slices.IndexFunc(top, row.namesColumns); i >= 0 {
		return i + 1
	}
	if i := slices.IndexFunc(top, func(r row) bool { return r.column(weightNames...) >= 2 }); i >= 0 {
		return i + 1
	}
	if rows[titles].headsRowNumbers(rows[titles+1:]) {
		return titles + 1
	}
	words := slices.IndexFunc(top, func(r row) bool { return r.numbers() == 2 })
	if words > titles && all(rows[words:], func(r row) bool { return r.numbers() > 0 }) &&
		(top[words-1].numbers() == 0 || t.Header) {
		return words
	}
	if t.Header {
		return titles + 1
	}
	return titles
}

// headsRowNumbers reports whether a row is the header of a data frame whose rows are numbered.
func (r row) headsRowNumbers(rows []row) bool {
	if r.hasCorner() {
		return len(rows) > 0 && len(field(rows[0].fields, 0)) > 0
	}
	if isBlank(r.text[0]) && r.numbersColumns() && lacksCorner(r, rows) {
		return true
	}
	counter := len(r.fields) > 2 && (r.column(counterNames...) == 0 || r.column("id") == 0)
	return r.numbers() == 0 && (lacksCorner(r, rows) || counter && countsUp(column(rows, 0)))
}

// numbersColumns reports whether a row is 0, 1, ..., as pandas heads columns that have no names.
func (r row) numbersColumns() bool { return countsUp(r.fields) && isZero(r.fields[0]) }

// hasCorner reports whether a row starts with the empty cell that a data frame
// has above its row numbers.
func (r row) hasCorner() bool { return len(r.fields) > 2 && len(r.fields[0]) == 0 }

// lacksCorner reports whether the rows have a field more than the header, which
// may number them, as in R's write.table.
func lacksCorner(header row, rows []row) bool {
	return len(header.fields) >= 2 && slices.Equal(widths(rows), []int{len(header.fields) + 1}) &&
		(all(rows, row.startsWithQuotedNumber) || len(rows) > 1 && countsUp(column(rows, 0)))
}

func (r row) startsWithQuotedNumber() bool { return r.text[0] == '"' && isDigits(field(r.fields, 0)) }

const rowNumberFlags = "Use --columns 2,3 if it numbers the rows, or --columns 1,2 or 1,2,3 if it holds nodes"

// readHeader takes the columns from their names. Without one called weight, any
// unknown column of numbers might be it.
func (t *table) readHeader(header row, rows []row) error {
	t.literal = len(header.fields) > 1 // a mere title does not make it CSV proper
	if t.Columns != nil {
		t.kind = header.column("type")
		return nil
	}
	if lacksCorner(header, rows) {
		// Unquoted numbers under two names may as well be an edge and its weight.
		weighted := len(header.fields) == 2 && all(rows, func(r row) bool { return isNumber(r.fields[2]) })
		if weighted && !all(rows, row.startsWithQuotedNumber) && !isBlank(header.text[0]) {
			return at(header.line, "the rows have a field more than the header, and the first counts up\n%s",
				rowNumberFlags)
		}
		header.fields = slices.Insert(slices.Clone(header.fields), 0, nil)
	}
	wide := len(header.fields) > 2
	switch source, target := header.column(sourceNames...), header.column(targetNames...); {
	case source >= 0 && target >= 0:
		t.source, t.target = source, target
	case wide && (source >= 0 || target >= 0) && !t.Header:
		return at(header.line, "the header names only one end of an edge; "+
			"call the columns Source and Target, or say which they are, as in --columns 1,2")
	case !wide || len(rows) == 0 || len(header.fields) != len(rows[0].fields):
		return nil
	case header.hasCorner(), header.column(counterNames...) == 0 && header.column(weightNames...) != 2:
		t.source, t.target = 1, 2
	case header.column("id") == 0 && header.column(weightNames...) != 2 && countsUp(column(rows, 0)):
		return at(header.line, "the first column counts up, and the header does not name the ends of an edge\n%s",
			rowNumberFlags)
	}
	t.weight, t.kind, t.width = header.column(weightNames...), header.column("type"), len(header.fields)
	t.weightNamed = t.weight >= 0
	for j, name := range header.fields {
		unknown := j != t.source && j != t.target && !slices.Contains(inertNames, columnName(name))
		if t.weight < 0 && unknown && slices.ContainsFunc(column(rows, j), isNumber) {
			t.weight, t.weightNamed = j, true
		}
	}
	if t.weight < 0 && t.width == 2 {
		t.weight, t.width = 2, 3
	}
	return nil
}

// doubtFirstColumn looks for row numbers in a table that has no header.
func (t *table) doubtFirstColumn(rows []row) error {
	if len(rows) < 2 {
		return nil
	}
	repeats := func(r row) bool { return len(r.fields) > 1 && isZero(r.fields[0]) && isOne(r.fields[1]) }
	if t.delimited() && !t.NoHeader && rows[0].numbersColumns() && slices.ContainsFunc(rows[1:], repeats) {
		return at(rows[0].line, "%s may be how pandas heads its columns, since the edge comes again; %s",
			quote(rows[0].text), headerFlags)
	}
	if t.Columns != nil || widths(rows)[0] < 3 || !countsUp(column(rows, 0)) {
		return nil
	}
	onlyFirstQuoted := func(r row) bool { return r.startsWithQuotedNumber() && bytes.Count(r.text, []byte(`"`)) == 2 }
	namesFollow := func(r row) bool { return !isNumber(r.fields[1]) && !isNumber(r.fields[2]) }
	switch {
	case all(rows, onlyFirstQuoted): // R again
		t.source, t.target, t.weight, t.width = 1, 2, 3, 4
	case all(rows, namesFollow) && overlap(column(rows, 1), column(rows, 2)):
		return at(rows[0].line, "the first column counts up, and names follow it\n%s", rowNumberFlags)
	default:
		t.mayNumberRows = naturals(column(rows, 2)) != nil
	}
	return nil
}

// doubtEmptyCells refuses a gap among the first weights at once, whatever they are to mean.
func (t *table) doubtEmptyCells(rows []row) error {
	if !t.weightNamed || t.Weights == Ignore {
		return nil
	}
	weights := column(rows, t.weight)
	gap := slices.IndexFunc(rows, func(r row) bool {
		return len(field(r.fields, t.weight)) == 0 && len(r.fields) > max(t.source, t.target)
	})
	heavy := slices.ContainsFunc(weights, func(f []byte) bool {
		w, err := parseWeight(f)
		return err == nil && w.Cmp(one) != 0
	})
	if gap >= 0 && heavy {
		return t.emptyCell(rows[gap].line)
	}
	return nil
}

const headerFlags = "--header skips it, and --no-header reads it as an edge"

// confirmTop checks what was decided about the first rows against the whole graph.
func (t *table) confirmTop() error {
	if t.Header || t.NoHeader {
		return nil
	}
	for _, r := range t.above {
		if r.hasCorner() || lacksCorner(r, t.sample.rows[len(t.above):]) && t.source > 0 {
			return nil // it cannot be an edge
		}
		for _, j := range []int{t.source, t.target} {
			if _, known := t.lookup(field(r.fields, j)); known {
				return at(r.line, "%s looks like a header, but %s is also a node; %s",
					quote(r.text), quote(r.fields[j]), headerFlags)
			}
		}
	}
	rest := t.graph.Edges[1:]
	if len(rest) == 0 || t.first.numbers() == 2 || slices.ContainsFunc(t.above, row.namesColumns) {
		return nil
	}
	// The nodes of the first row are 0 and 1.
	if !slices.ContainsFunc(rest, func(e [2]int32) bool { return min(e[0], e[1]) <= 1 }) {
		return at(t.first.line, "%s may be a header, since no other row has these nodes; %s",
			quote(t.first.text), headerFlags)
	}
	return nil
}
