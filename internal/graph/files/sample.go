package files

import (
	"bytes"
	"slices"
)

const (
	headSize   = 1 << 20 // the bytes that settle the format
	sampleRows = 200     // the most rows that do
)

// A sample is the start of a file.
type sample struct {
	head     []byte
	comments []row // those above the first row
	rows     []row // neither blank nor comments
	whole    bool  // the file has no more rows
	dialect        // by which the rows are split
}

func newSample(head []byte, format Format) *sample {
	s := &sample{head: head}
	s.collect(format, dialect{separator: blanks})
	s.dialect = chooseDialect(s.rows, format)
	// Now that the separator is known, a row may have several lines. A header makes the table CSV proper.
	s.literal = s.delimited() && format != EdgeList
	s.collect(format, s.dialect)
	headed := slices.ContainsFunc(s.top(), row.namesColumns) || len(s.rows) > 0 && s.rows[0].hasCorner()
	if s.literal && !headed && format != CSV {
		s.literal = false
		s.collect(format, s.dialect)
	}
	return s
}

func (s *sample) collect(format Format, d dialect) {
	text := s.head
	s.comments, s.rows, s.whole = nil, nil, len(text) < headSize
	if end := bytes.LastIndexByte(text, '\n'); !s.whole && end > 0 {
		text = text[:end] // the last line is not all there
	}
	l := newLines(bytes.NewReader(text), 1<<10)
	for text := l.filled(); text != nil; text = l.filled() {
		r := row{line: l.line, text: bytes.Clone(text)}
		switch {
		case s.skips(text, len(s.rows) > 0 || format == CSV):
			if len(s.rows) == 0 {
				s.comments = append(s.comments, r)
			}
		case len(s.rows) == sampleRows:
			s.whole = false
			return
		default:
			r.fields, _, _ = d.record(nil, r.text, l) // the reader reports the error
			s.rows = append(s.rows, r)
		}
	}
}

// skips reports whether a line is a comment. Once the table has begun, in CSV proper it may be a row.
func (s *sample) skips(text []byte, begun bool) bool {
	isRow := s.literal && begun && isHashtag(text)
	return isComment(text) && !isRow
}

// isHashtag reports whether a line that starts as a comment could well be a row
// of CSV: it has a separator, and its mark is part of a word.
func isHashtag(text []byte) bool {
	word := bytes.TrimLeft(bytes.TrimSpace(text), `#%/`)
	return len(word) > 0 && word[0] != ' ' && !bytes.HasPrefix(word, []byte(`"# `)) && bytes.ContainsAny(word, ",;\t")
}

func (s *sample) hasHashtags() bool {
	return slices.ContainsFunc(s.comments, func(r row) bool { return isHashtag(r.text) })
}

// opening returns the first rows as one text, without the space before it.
func (s *sample) opening() []byte {
	var text []byte
	for _, r := range s.rows {
		if len(text) > 1<<13 {
			break
		}
		text = append(append(text, r.text[:min(len(r.text), 1<<13)]...), '\n')
	}
	return bytes.TrimSpace(text)
}

// comment returns the first comment at the top that matches, and its submatches as fields.
func (s *sample) comment(matches func([]byte) [][]byte) (row, bool) {
	for _, c := range s.comments {
		c.fields = matches(bytes.TrimSpace(c.text))
		if c.fields != nil {
			return c, true
		}
	}
	return row{}, false
}

func all(rows []row, holds func(row) bool) bool {
	return !slices.ContainsFunc(rows, func(r row) bool { return !holds(r) })
}

func most(rows []row, holds func(row) bool) bool {
	count := 0
	for _, r := range rows {
		if holds(r) {
			count++
		}
	}
	return 2*count > len(rows)
}

// widths returns the numbers of fields that the rows have, in increasing order.
func widths(rows []row) []int {
	var counts []int
	for _, r := range rows {
		counts = append(counts, len(r.fields))
	}
	slices.Sort(counts)
	return slices.Compact(counts)
}

// column returns the field that each row has there.
func column(rows []row, j int) [][]byte {
	fields := make([][]byte, len(rows))
	for i, r := range rows {
		fields[i] = field(r.fields, j)
	}
	return fields
}

// countsUp reports whether the fields are 0, 1, 2, ... or 1, 2, 3, ...
func countsUp(fields [][]byte) bool {
	numbers := naturals(fields)
	for i, n := range numbers {
		if n != numbers[0]+i {
			return false
		}
	}
	return len(numbers) > 0 && numbers[0] <= 1
}

func setOf(fields [][]byte) map[string]bool {
	set := map[string]bool{}
	for _, f := range fields {
		set[string(f)] = true
	}
	return set
}

// overlap reports whether two lists have a field in common that is not empty.
func overlap(some, others [][]byte) bool {
	set := setOf(others)
	return slices.ContainsFunc(some, func(f []byte) bool { return len(f) > 0 && set[string(f)] })
}
