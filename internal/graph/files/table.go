package files

// An edge list has an edge in each row. It is called CSV if its separator is a
// comma, a semicolon or a tab. The sample settles its layout (layout.go), and the
// rows are then streamed.

import (
	"bytes"
	"errors"
	"fmt"
)

// A table is an edge list that is being read.
type table struct {
	*reader
	dialect
	layout
	counts *counts // a first row that may be those of the nodes and edges

	plain     bool // a row of two fields is an edge of weight 1, from the first to the second
	fields    [][]byte
	first     row   // the first edge
	hushed    []row // comments whose first word may turn out to be a node
	remarked  []row // rows of CSV with what may turn out to be a comment
	unweighed error // about the first empty cell in a column of weights

	doubtedWords, doubtedComment bool // each is warned of once
}

// maxSuspects bounds the comments and rows that are kept to be checked at the end.
const maxSuspects = 1 << 10

func readTable(r *reader) error {
	t := &table{reader: r, dialect: r.sample.dialect}
	if err := t.settle(); err != nil {
		return err
	}
	t.plain = t.source == 0 && t.target == 1 && !t.weightNamed
	for text := t.filled(); text != nil; text = t.filled() {
		if t.takePlain(text) {
			continue
		}
		if err := t.take(text); err != nil {
			return err
		}
	}
	if err := t.confirmCounts(); err != nil {
		return err
	}
	t.flush()
	if err := t.confirmComments(); err != nil {
		return err
	}
	if len(t.graph.Edges) == 0 {
		return errNoEdges
	}
	if t.unweighed != nil && t.graph.Weights != nil {
		return t.unweighed
	}
	if err := t.confirmTop(); err != nil {
		return err
	}
	return t.confirmSNAP()
}

// takePlain reports whether it has added a row of two plain integers and one
// separator, which is what the largest files consist of. take would do the same.
func (t *table) takePlain(text []byte) bool {
	if !t.plain || t.first.line == 0 {
		return false
	}
	from, i := leadingInteger(text)
	if i == 0 || i == len(text) || text[i] != t.separator {
		return false
	}
	to, n := leadingInteger(text[i+1:])
	return n > 0 && i+1+n == len(text) && t.integerEdge(from, to)
}

// take reads the row that starts on this line, unless it is a comment or part of the top.
func (t *table) take(text []byte) error {
	line := t.line
	if isComment(text) {
		if isRow, err := t.commentOrRow(text); !isRow {
			return err
		}
	}
	if t.delimited() && t.Format == "" && bytes.Contains(text, []byte(remarkMark)) {
		if err := t.doubtRemark(text); err != nil {
			return err
		}
	}
	if line <= t.topLine {
		_, _, _ = t.record(nil, text, t.lines) // a header may have several lines, and a title any quotes
		return nil
	}
	fields, attributes, err := t.record(t.fields[:0], text, t.lines)
	if err != nil {
		return at(line, "%w", err)
	}
	t.fields = fields
	if t.line > line {
		text = field(fields, 0) // the first line has been overwritten
	}
	return t.add(row{line, text, fields}, attributes)
}

// add takes in one row.
func (t *table) add(r row, attributes []byte) error {
	from, to := field(r.fields, t.source), field(r.fields, t.target)
	if len(from) == 0 || len(to) == 0 {
		return at(r.line, "an edge needs two nodes%s, but the row is %s", t.separation(), quote(r.text))
	}
	if t.first.line == 0 {
		t.first = row{r.line, bytes.Clone(r.text), [][]byte{bytes.Clone(from), bytes.Clone(to)}}
	}
	if t.kind >= 0 && bytes.EqualFold(field(r.fields, t.kind), []byte("directed")) {
		t.markDirected(r.line, "edge")
	}
	var weight []byte
	if t.Weights != Ignore && (len(r.fields) > 2 || attributes != nil || t.weightNamed) {
		var err error
		weight, err = t.weightOf(r, attributes)
		if err != nil {
			return err
		}
	}
	if t.Weights == Ignore && len(r.fields) > 2 && !t.doubtedWords {
		t.doubtWords(r)
	}
	err := t.edge(r.line, from, to, weight)
	if err != nil && t.mayNumberRows && errors.Is(err, errNoMeaning) {
		return fmt.Errorf("%w\nBut if the first column only numbers the rows, use --columns 2,3", err)
	}
	return err
}

// doubtWords warns once of a word that is skipped as if it were a weight, where it may be part of a name.
func (t *table) doubtWords(r row) {
	t.doubtedWords = t.separator != blanks || t.topLine > 0 || t.Columns != nil || t.source > 0
	if !t.doubtedWords && !isNumber(r.fields[2]) {
		t.doubtedWords = true
		t.warn("line %d: %s is skipped; if it is part of a name, quote the name", r.line, quote(r.fields[2]))
	}
}

// surplusAdvice names each thing that further fields may mean, as the table has not said.
const surplusAdvice = "If a name has the separator in it, quote it. " +
	"If a row is a node and its neighbours, use --input adjlist.\n" +
	"If it is one edge, say which fields are its nodes and any weight, as in --columns 1,2 or --columns 1,2,3"

// weightOf returns the spelling of a row's weight, or nil.
func (t *table) weightOf(r row, attributes []byte) ([]byte, error) {
	if len(r.fields) > t.width {
		return nil, at(r.line, "the row has %d fields, too many for an edge%s\n%s",
			len(r.fields), t.separation(), surplusAdvice)
	}
	weight := field(r.fields, t.weight)
	if t.literal {
		weight, _, _ = bytes.Cut(weight, []byte(remarkMark))
	}
	if bytes.HasPrefix(weight, []byte("{")) { // it was quoted
		weight, attributes = nil, weight
	}
	switch {
	case attributes != nil && weight == nil:
		return attributeWeight(attributes), nil
	case len(weight) == 0 && t.weightNamed && t.unweighed == nil:
		t.unweighed = t.emptyCell(r.line)
	case len(weight) > 0 && !t.weightNamed && !isNumber(weight):
		return nil, at(r.line, "%s follows the two nodes, and is not a weight\n%s", quote(weight), surplusAdvice)
	}
	return weight, nil
}

func (t *table) emptyCell(line int) error {
	return at(line, "the cell for the weight, in column %d, is empty, and others are not; "+
		"fill it in, or use --weights ignore", t.weight+1)
}
