// Package files reads a graph from a file, in the formats that programs,
// collections and spreadsheets write.
//
// The start of the file settles its format (detect.go). Each format has a small
// reader, which checks what the file declares and hands its edges to one builder
// (edges.go). Where a file could mean two graphs, the error names both, and the
// flag that chooses each.
package files

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"sync"

	"github.com/exact/exact/internal/graph/explicit"
	"github.com/exact/exact/internal/lang/textfile"
)

// Weights says what a weight other than 1 means.
type Weights string

// The meanings of a weight. With none chosen, it is an error.
const (
	Ignore      Weights = "ignore"
	Count       Weights = "count" // of parallel edges
	Conductance Weights = "conductance"
)

// Directions says how to read a directed graph.
type Directions string

// The readings of a directed graph. With none chosen, it is an error.
const (
	Merge Directions = "merge" // a-b and b-a are one edge
	Keep  Directions = "keep"  // every row is an edge
)

// Options settle what a file leaves open.
type Options struct {
	Name             string // of the file, whose extension is evidence of its format
	Format           Format // or "" to detect it
	Header, NoHeader bool   // the first row is a header; it is an edge
	Columns          []int  // counted from 1: the two ends of an edge, and perhaps its weight
	Weights          Weights
	Directions       Directions
	DropLoops        bool
}

// File is a graph, perhaps in several pieces, and the names of its nodes.
type File struct {
	Format Format
	Graph  explicit.Compact
	Names
	Warnings []string // about what may be slips in the file
}

// A reader is the state of one file's reading.
type reader struct {
	builder
	sample *sample
	text   io.Reader // from its start, the sample included
	*lines           // of that text
}

// Read returns the graph in a file.
func Read(ctx context.Context, in io.Reader, o Options) (*File, error) {
	text, err := textfile.NewReader(interruptible{ctx, in})
	if err != nil {
		return nil, err
	}
	head, err := io.ReadAll(io.LimitReader(text, headSize))
	if err != nil {
		return nil, err
	}
	r := &reader{builder: builder{Options: o}, sample: newSample(head, o.Format)}
	r.text = interruptible{ctx, io.MultiReader(bytes.NewReader(head), text)}
	r.lines = newLines(r.text, min(len(head)+1, 1<<16))

	format, err := r.chooseFormat()
	if err != nil {
		return nil, err
	}
	err = format.read(r)
	if cause := r.failure(); cause != nil {
		return nil, cause // it has cut a line short, which explains any other error
	}
	if err == nil {
		err = r.finish()
	}
	if err != nil {
		return nil, err
	}
	return &File{format.name, r.graph, r.Names, r.warnings}, nil
}

// An interruptible is a stream that fails once its context is done.
type interruptible struct {
	ctx context.Context
	in  io.Reader
}

func (i interruptible) Read(p []byte) (int, error) {
	if err := i.ctx.Err(); err != nil {
		return 0, err
	}
	return i.in.Read(p)
}

var errNoEdges = errors.New("the file has no edges")

func at(line int, format string, args ...any) error {
	return fmt.Errorf("line %d: %w", line, fmt.Errorf(format, args...))
}

// miscount reports that a file has more or fewer of something than it declares.
func miscount(line int, what string, declared, given int) error {
	if given < declared {
		return at(line, "%d %s are declared, and only %d given; the file may be cut short", declared, what, given)
	}
	return at(line, "%d %s are declared, but %d given", declared, what, given)
}

// quote shows a piece of the file, cut short if it is long.
func quote(text []byte) string { return fmt.Sprintf("%.60q", text) }

// pattern compiles an expression when it is first used, so that no other command waits for it.
func pattern(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}
