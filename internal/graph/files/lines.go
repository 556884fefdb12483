package files

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
)

const (
	// maxPiece bounds what is held whole: a line, or a file in a format that is not read by lines.
	maxPiece = 1 << 28
	// maxDepth bounds the nesting of brackets and of elements.
	maxDepth = 200
)

// A row is a line that is kept.
type row struct {
	line   int
	text   []byte
	fields [][]byte
}

// lines reads a text line by line. What it returns lasts until the next call.
type lines struct {
	scanner *bufio.Scanner
	line    int // the number of the last one read
}

func newLines(text io.Reader, buffer int) *lines {
	l := &lines{scanner: bufio.NewScanner(text)}
	l.scanner.Buffer(make([]byte, buffer), maxPiece)
	return l
}

// raw returns the next line, whatever it holds.
func (l *lines) raw() (text []byte, ok bool) {
	if !l.scanner.Scan() {
		return nil, false
	}
	l.line++
	return plainText(l.scanner.Bytes()), true
}

// filled returns the next line that is not blank, or nil. A spreadsheet's blank
// row has separators in it, and DOS ends a file with Ctrl-Z.
func (l *lines) filled() []byte {
	for {
		text, ok := l.raw()
		if !ok {
			return nil
		}
		if startsPlainly(text) || len(bytes.TrimLeft(text, " \t,;\"\x1a")) > 0 {
			return text
		}
	}
}

// next returns the next line that is neither blank nor a comment, or nil.
func (l *lines) next() []byte {
	for {
		text := l.filled()
		if text == nil || !isComment(text) {
			return text
		}
	}
}

// failure returns what ended the text early, if anything did.
func (l *lines) failure() error {
	err := l.scanner.Err()
	if errors.Is(err, bufio.ErrTooLong) {
		return at(l.line+1, "it is longer than %d MiB", maxPiece>>20)
	}
	return err
}

// startsPlainly is a quick test that passes most rows, and no blank one or comment.
func startsPlainly(text []byte) bool { return len(text) > 0 && text[0] >= '0' && text[0] != ';' }

func isComment(text []byte) bool {
	if startsPlainly(text) {
		return false
	}
	text = bytes.TrimLeft(text, " \t")
	starts := func(mark string) bool { return bytes.HasPrefix(text, []byte(mark)) }
	return starts("#") && !missingValue().Match(text) || starts("%") || starts("//") || starts(`"# `)
}

// words appends the pieces of a line between its spaces, tabs and commas, up to a comment.
func words(fields [][]byte, text []byte) [][]byte {
	start := 0
	for i := 0; i <= len(text); i++ {
		if i < len(text) && !isBlank(text[i]) && (text[i] != ',' || len(fields) >= 2) {
			continue // a comma after the two nodes is a decimal one
		}
		if i > start && text[start] == '#' {
			break
		}
		if i > start {
			fields = append(fields, text[start:i])
		}
		start = i + 1
	}
	return fields
}

// natural reads a count, or the number of a node.
func natural(f []byte) (int, bool) {
	if n, ok := smallInteger(f); ok {
		return n, true
	}
	n, err := strconv.ParseUint(string(f), 10, 31)
	return int(n), err == nil
}

// naturals reads fields that are all such numbers, or returns nil.
func naturals(fields [][]byte) []int {
	var numbers []int
	for _, f := range fields {
		n, ok := natural(f)
		if !ok {
			return nil
		}
		numbers = append(numbers, n)
	}
	return numbers
}

// A document is a text that is held whole, and a place in it.
type document struct {
	text []byte
	pos  int
	line int // of that place
}

func (r *reader) document() (*document, error) {
	text, err := io.ReadAll(io.LimitReader(r.text, maxPiece+1))
	if len(text) > maxPiece {
		err = fmt.Errorf("a file in this format may have %d MiB at most; an edge list has no such limit", maxPiece>>20)
	}
	return &document{text: bytes.TrimRight(text, "\x1a"), line: 1}, err
}

func (d *document) rest() []byte { return d.text[d.pos:] }

func (d *document) starts(mark string) bool { return bytes.HasPrefix(d.rest(), []byte(mark)) }

// take moves past n bytes, and returns them.
func (d *document) take(n int) []byte {
	piece := d.rest()[:n]
	d.pos += n
	d.line += bytes.Count(piece, []byte("\n"))
	return piece
}

// until takes the text before the first of the given characters, or all that is left.
func (d *document) until(stops string) []byte {
	n := bytes.IndexAny(d.rest(), stops)
	if n < 0 {
		n = len(d.rest())
	}
	return d.take(n)
}

// skip moves past white space, and past comments that run from # to the end of a line.
func (d *document) skip() {
	for {
		d.take(len(d.rest()) - len(bytes.TrimLeft(d.rest(), " \t\n\u00a0")))
		if !d.starts("#") {
			return
		}
		d.until("\n")
	}
}

// accept moves past a mark, if that comes next.
func (d *document) accept(mark string) bool {
	d.skip()
	found := d.starts(mark)
	if found {
		d.take(len(mark))
	}
	return found
}

func (d *document) cutShort(what string) error {
	return at(d.line, "the file ends inside %s; it may be cut short", what)
}

func tooDeep(line int) error { return at(line, "this is nested more than %d deep", maxDepth) }
