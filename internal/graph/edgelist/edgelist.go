// Package edgelist reads a graph from a list of edges, as programs and
// spreadsheets write them, or from graph6.
//
// The first rows settle the layout of a list, and the rest are streamed. Where a
// file could mean two graphs, the error names the flag that chooses between them.
package edgelist

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/exact/exact/internal/lang/textfile"
	"github.com/exact/exact/models/network"
)

// Weights says what a weight other than 1 means.
type Weights string

// The meanings of a weight. With none chosen, it is an error.
const (
	Ignore      Weights = "ignore"
	Count       Weights = "count" // of parallel edges
	Conductance Weights = "conductance"
)

// Directions says how to read a directed list.
type Directions string

// The readings of a directed list. With none chosen, it is an error.
const (
	Merge Directions = "merge" // a-b and b-a are one edge
	Keep  Directions = "keep"  // every row is an edge
)

// Options settle what a file leaves open.
type Options struct {
	Header, NoHeader bool // the first row is a header; it is an edge
	Weights          Weights
	Directions       Directions
	DropLoops        bool
}

// File is a graph and the names of its nodes.
type File struct {
	Graph network.Graph
	Names
	Warnings []string // about what may be slips in the file
}

// maxLine bounds a line, which in graph6 is a whole graph.
const maxLine = 1 << 27

// A reader is the state of one file's reading.
type reader struct {
	Options
	File
	layout
	lines *bufio.Scanner
	line  int // the number of the last one scanned

	fields    [][]byte
	batch     [][2]int // edges whose integer names are not numbered yet
	spelled   [][]byte // or else the two names of each such edge that has other names
	letters   []byte   // of those names
	directed  error    // the mark that makes the file directed, if it has one
	bipartite bool     // its two columns are numbered apart
	matrix    bool     // it is in Matrix Market format
	above     []row    // the titles and the header that were passed over
	first     row      // the first edge
	total     int64    // of the weights
}

// Read returns the graph in a file.
func Read(ctx context.Context, in io.Reader, o Options) (*File, error) {
	text, err := textfile.NewReader(in)
	if err != nil {
		return nil, err
	}
	r := &reader{Options: o, lines: bufio.NewScanner(text)}
	r.lines.Buffer(make([]byte, 1<<16), maxLine)
	if err := r.read(ctx); err != nil {
		if cause := r.lines.Err(); cause != nil { // it cuts a line short
			err = r.scanError(cause)
		}
		return nil, err
	}
	return &File{r.Graph, r.Names, r.Warnings}, nil
}

func (r *reader) scanError(err error) error {
	if errors.Is(err, bufio.ErrTooLong) {
		return at(r.line+1, "it is longer than %d MiB", maxLine>>20)
	}
	return err
}

func (r *reader) read(ctx context.Context) error {
	var sample []row
	for len(sample) < sampleRows {
		text := r.next()
		if text == nil {
			break
		}
		sample = append(sample, row{line: r.line, text: bytes.Clone(text)})
	}
	if len(sample) == 0 {
		return errNoEdges
	}
	if err := refuseForeign(sample); err != nil {
		return err
	}
	if isGraph6(sample) {
		return errors.Join(r.graph6(sample), r.lines.Err())
	}
	sample, err := r.settle(sample)
	if err != nil {
		return err
	}
	for _, s := range sample {
		if err := r.add(s.line, s.text); err != nil {
			return err
		}
	}
	for text := r.next(); text != nil; text = r.next() {
		if err := r.add(r.line, text); err != nil {
			return err
		}
		if r.line%(1<<16) == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
	}
	if err := r.lines.Err(); err != nil {
		return err
	}
	return r.finish()
}

var errNoEdges = errors.New("the file has no edges")

// next returns the next line that is neither blank nor a comment, or nil.
func (r *reader) next() []byte {
	for r.lines.Scan() {
		r.line++
		text := plainText(r.lines.Bytes())
		if len(text) > 0 && text[0] >= '0' && text[0] != ';' {
			return text
		}
		switch rest := bytes.TrimLeft(text, " \t,;\"\x1a"); {
		case len(rest) == 0:
		case isComment(bytes.TrimLeft(text, " \t")):
			r.noteComment(string(rest))
		default:
			return text
		}
	}
	return nil
}

// finish makes the checks that need the whole graph.
func (r *reader) finish() error {
	r.flush()
	if r.Graph.Nodes = r.count; len(r.Graph.Edges) == 0 {
		return errNoEdges
	}
	if err := r.confirmTop(); err != nil {
		return err
	}
	r.doubtNames()
	r.doubtDirections()
	return r.undirect()
}

func at(line int, format string, args ...any) error {
	return fmt.Errorf("line %d: %w", line, fmt.Errorf(format, args...))
}

// quote shows a piece of the file, cut short if it is long.
func quote(text []byte) string { return fmt.Sprintf("%.60q", text) }
