package files

// An edge list and CSV differ in their comments. Below a header, CSV has none:
// #maths is a node, and so is Room # 1. But people do annotate such files, so
// "# words" stays a comment, and a line that could well be either is refused.

import (
	"bytes"
	"errors"
	"slices"
)

const commentFlags = "Use --input csv to read it as data, or --input edges to skip it"

// commentOrRow decides about a line that starts with the mark of a comment.
func (t *table) commentOrRow(text []byte) (isRow bool, err error) {
	if t.Format == EdgeList {
		return false, nil
	}
	fields, _, err := t.split(nil, text)
	fits := len(field(fields, t.source)) > 0 && len(field(fields, t.target)) > 0 && len(fields) <= t.width
	if t.separator == '\t' && bytes.IndexByte(text, '\t') < 0 {
		fits = false
	}
	mayBeRow := fits || errors.Is(err, errOpenQuote) && len(fields) > 0
	if t.delimited() && mayBeRow && t.line > t.topLine {
		headed, begun := t.topLine > 0 && t.literal, t.first.line > 0
		switch {
		case t.Format == CSV && (headed || begun || isHashtag(text)), headed && isHashtag(text):
			return true, nil
		case begun && isHashtag(text):
			return false, at(t.line, "%s may be an edge or a comment\n%s", quote(text), commentFlags)
		case headed && !t.doubtedComment:
			t.doubtedComment = true
			t.warn("line %d: %s is skipped as a comment; --input csv reads it as an edge", t.line, quote(text))
		}
	}
	if fits && len(t.hushed) < maxSuspects {
		t.hushed = append(t.hushed, row{t.line, bytes.Clone(text), [][]byte{bytes.Clone(fields[0])}})
	}
	return false, nil
}

var numberedName = pattern(`\pL # \d`)

// doubtRemark looks at a row of CSV that has a # between spaces.
func (t *table) doubtRemark(text []byte) error {
	kept, _, _ := dialect{t.separator, t.terminators, true}.split(nil, text)
	cut, _, _ := dialect{t.separator, t.terminators, false}.split(nil, text)
	for _, j := range []int{t.source, t.target} {
		switch name := field(kept, j); {
		case bytes.Equal(name, field(cut, j)) || len(field(cut, j)) == 0:
		case !t.literal && numberedName().Match(name):
			return at(t.line, "the # in %s may be part of the name or start a comment\n%s", quote(name), commentFlags)
		case t.literal && len(t.remarked) < maxSuspects:
			t.remarked = append(t.remarked, row{t.line, bytes.Clone(name), [][]byte{bytes.Clone(cut[j])}})
		}
	}
	return nil
}

// confirmComments checks what was decided about each # against the names of all the nodes.
func (t *table) confirmComments() error {
	isNode := func(r row) bool {
		_, known := t.lookup(r.fields[0])
		return known
	}
	if i := slices.IndexFunc(t.remarked, isNode); i >= 0 {
		r := t.remarked[i]
		return at(r.line, "the # in %s may be part of the name or start a comment\n%s", quote(r.text), commentFlags)
	}
	i := slices.IndexFunc(t.hushed, isNode)
	if i < 0 {
		return nil
	}
	advice := commentFlags
	if !t.delimited() {
		advice = "Quote the name to read it as an edge, or use --input edges to skip it"
	}
	r := t.hushed[i]
	return at(r.line, "%s looks like a comment, but %s is also a node\n%s", quote(r.text), quote(r.fields[0]), advice)
}
