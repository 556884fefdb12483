// Package render writes results as text, JSON, CSV, LaTeX or Markdown.
//
// Writers take results one at a time, so a long table never sits in memory, and
// hand a number's digits to the output without rebuilding them.
package render

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
)

// Format is a way of writing results.
type Format string

// The formats.
const (
	Text     Format = "text"
	JSON     Format = "json"
	CSV      Format = "csv"
	LaTeX    Format = "latex"
	Markdown Format = "markdown"
)

// A printer buffers output and keeps the first error, after which it is idle.
type printer struct {
	w      *bufio.Writer
	err    error
	stream *Stream // the destination, if it is one
	inList bool    // a JSON list is open
}

func newPrinter(w io.Writer) *printer {
	stream, _ := w.(*Stream)
	return &printer{w: bufio.NewWriterSize(w, 1<<16), stream: stream}
}

func (p *printer) write(b []byte) {
	if p.err == nil {
		_, p.err = p.w.Write(b)
	}
}

func (p *printer) print(s string) {
	if p.err == nil {
		_, p.err = p.w.WriteString(s)
	}
}

func (p *printer) printf(format string, args ...any) { p.print(fmt.Sprintf(format, args...)) }

// json writes v on one line, leaving comparison signs readable.
func (p *printer) json(v any) {
	var b bytes.Buffer
	enc := json.NewEncoder(&b)
	enc.SetEscapeHTML(false)
	if err := enc.Encode(v); err != nil && p.err == nil {
		p.err = err
	}
	p.write(bytes.TrimSuffix(b.Bytes(), []byte("\n")))
}

// flush sends on what was printed. In JSON that must end with a whole item.
func (p *printer) flush() error {
	if p.err == nil {
		p.err = p.w.Flush()
	}
	if p.stream != nil {
		p.stream.rest(p.inList)
	}
	return p.err
}

// A jsonList is the document {"key": [...]}, with one item a line.
type jsonList struct {
	*printer
	started bool
}

func newJSONList(p *printer, key string) *jsonList {
	opening := fmt.Sprintf("{%q:[", key)
	p.print(opening)
	p.inList = true
	if p.stream != nil {
		p.stream.expect(opening)
	}
	return &jsonList{printer: p}
}

// next starts an item.
func (l *jsonList) next() {
	if l.started {
		l.print(",")
	}
	l.started = true
	l.print("\n  ")
}

func (l *jsonList) close() {
	l.print("\n]}\n")
	l.inList = false
}
