package files

import (
	"bytes"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/exact/exact/internal/arith/pages"
	"github.com/exact/exact/internal/graph/explicit"
)

// A builder gathers the edges that a format's reader finds, and applies the
// options on weights, loops and directions, which are the same for all formats.
type builder struct {
	Options
	Names
	graph    explicit.Compact
	warnings []string
	given    int // the edges that the file has listed, kept or not

	directed error // the mark that makes the file directed, if it has one
	mirrored bool  // the format lists an undirected edge from both its ends

	weights map[string]*big.Rat // by their spelling, so that equal ones share a value

	batch   [][2]int // edges whose integer names are not numbered yet
	spelled [][]byte // or else the two names of each such edge that has other names
	letters []byte   // of those names
}

// edge adds an edge between two names, with the weight as the file spells it, if it has one.
func (b *builder) edge(line int, from, to, spelling []byte) error {
	b.given++
	weight, err := b.weigh(spelling)
	if err != nil {
		return at(line, "%w", err)
	}
	if weight == one && b.graph.Weights == nil && b.postpone(from, to) {
		return nil
	}
	b.flush()
	g := &b.graph
	ends := [2]int32{b.number(from), b.number(to)}
	switch {
	case weight.Sign() == 0:
		return nil
	case ends[0] == ends[1] && b.DropLoops:
		return nil
	case ends[0] == ends[1]:
		return at(line, "%s is joined to itself; --drop-loops leaves such edges out", quote(from))
	case max(len(g.Edges), b.count) >= math.MaxInt32-tableLimit:
		return at(line, "the graph has too many nodes or edges")
	}
	if weight != one && g.Weights == nil {
		g.Weights = slices.Repeat([]*big.Rat{one}, len(g.Edges))
	}
	if g.Weights != nil {
		g.Weights = append(g.Weights, weight)
	}
	g.Edges = append(roomy(g.Edges, 1), ends)
	return nil
}

// integerEdge is a short cut for edge, between two small integers and with weight 1.
// It reports whether it applies.
func (b *builder) integerEdge(from, to int) bool {
	if from == to || b.graph.Weights != nil || len(b.spelled) > 0 || len(b.batch) == batchEdges {
		return false
	}
	b.given++
	b.batch = append(b.batch, [2]int{from, to})
	return true
}

// numberedEdge adds an edge of a format whose nodes are 1 to n.
func (b *builder) numberedEdge(line, n int, from, to, weight []byte) error {
	from, err := numberedNode(line, n, from)
	if err != nil {
		return err
	}
	to, err = numberedNode(line, n, to)
	if err != nil {
		return err
	}
	return b.edge(line, from, to, weight)
}

// numberedNode returns the plain spelling of a number from 1 to n.
func numberedNode(line, n int, f []byte) ([]byte, error) {
	if len(f) == 0 {
		return nil, at(line, "an edge needs two nodes")
	}
	if v, ok := natural(f); !ok || v < 1 || v > n {
		return nil, at(line, "%s is not one of the nodes 1 to %d that the file declares", quote(f), n)
	}
	return bytes.TrimLeft(f, "0"), nil
}

// node adds a node, if it is new, and returns its number.
func (b *builder) node(name []byte) int32 {
	b.flush()
	return b.number(name)
}

// maxIsolated bounds the nodes that a mere count may add, as each takes memory.
const maxIsolated = 1 << 20

// fill adds nodes without edges until there are so many. They take the first
// names that are free, of the prefix and a number from first on.
func (b *builder) fill(line, nodes int, prefix string, first int) error {
	b.flush()
	if nodes-b.count > maxIsolated {
		return at(line, "%d of the nodes that are declared have no edges; at most %d may", nodes-b.count, maxIsolated)
	}
	name := []byte(prefix)
	for v := first; b.count < nodes; v++ {
		name = strconv.AppendInt(name[:len(prefix)], int64(v), 10)
		b.number(name)
	}
	return nil
}

func decimal(n int) []byte { return strconv.AppendInt(nil, int64(n), 10) }

// markDirected keeps the first reason to take the graph for a directed one.
func (b *builder) markDirected(line int, what string) {
	if b.directed == nil {
		b.directed = at(line, "the %s is marked as directed", what)
	}
}

func (b *builder) warn(format string, args ...any) {
	b.warnings = append(b.warnings, fmt.Sprintf(format, args...))
}

// finish makes the checks that need the whole graph.
func (b *builder) finish() error {
	b.flush()
	if b.count == 0 {
		return errNoEdges
	}
	b.graph.Nodes = b.count
	b.doubtNames()
	if err := b.undirect(); err != nil {
		return err
	}
	b.doubtDirections()
	return nil
}

// batchEdges is how many edges are numbered together.
const batchEdges = 1 << 7

// postpone reports whether it has put an edge in a batch. Numbering is one
// cache miss for each name, and in a tight loop those overlap. Only one of the
// two batches is in use at a time, which keeps the edges in order.
func (b *builder) postpone(from, to []byte) bool {
	if len(b.batch)+len(b.spelled)/2 == batchEdges {
		return false
	}
	x, xSmall := smallInteger(from)
	y, ySmall := smallInteger(to)
	switch {
	case xSmall && ySmall && x != y && len(b.spelled) == 0:
		b.batch = append(b.batch, [2]int{x, y})
	case len(b.batch) == 0 && !bytes.Equal(from, to) && isASCII(from) && isASCII(to): // so it is no loop
		start := len(b.letters)
		b.letters = append(append(b.letters, from...), to...)
		b.spelled = append(b.spelled, b.letters[start:start+len(from)], b.letters[start+len(from):])
	default:
		return false
	}
	return true
}

func isASCII(text []byte) bool {
	for _, c := range text {
		if c >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

func (b *builder) flush() {
	edges := roomy(b.graph.Edges, len(b.batch)+len(b.spelled)/2)
	for _, e := range b.batch {
		edges = append(edges, [2]int32{b.numberInteger(e[0]), b.numberInteger(e[1])})
	}
	b.other.anticipate(b.spelled)
	for i := 0; i < len(b.spelled); i += 2 {
		edges = append(edges, [2]int32{b.number(b.spelled[i]), b.number(b.spelled[i+1])})
	}
	b.graph.Edges, b.batch, b.spelled, b.letters = edges, b.batch[:0], b.spelled[:0], b.letters[:0]
}

// roomy doubles a slice that has no room for n more, which leaves less garbage
// than append's own growth.
func roomy[T any](s []T, n int) []T {
	if len(s)+n <= cap(s) {
		return s
	}
	return append(pages.Make[T](2*len(s) + n + 16)[:0], s...)
}
