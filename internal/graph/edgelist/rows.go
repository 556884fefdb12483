package edgelist

import (
	"bytes"
	"math"
	"unicode/utf8"

	"github.com/exact/exact/internal/arith/pages"
)

// add takes in one row of the list.
func (r *reader) add(line int, text []byte) error {
	fields, attributes, err := split(r.fields[:0], text, r.separator)
	if r.fields = fields; err != nil {
		return at(line, "%w", err)
	}
	a, b := field(fields, r.source), field(fields, r.target)
	if len(a) == 0 || len(b) == 0 {
		return at(line, "an edge needs two nodes%s, but the row is %s", r.separation(), quote(text))
	}
	weight, err := r.weigh(fields, attributes)
	if err != nil {
		return at(line, "%w", err)
	}
	if r.directed == nil && r.kind >= 0 && bytes.EqualFold(field(fields, r.kind), []byte("directed")) {
		r.directed = at(line, "the edge is marked as directed")
	}
	if r.bipartite {
		a, b = append([]byte("L"), a...), append([]byte("R"), b...)
	}
	if weight == one && r.Graph.Weights == nil && r.postpone(a, b) {
		return nil
	}
	r.flush()
	edge := [2]int32{r.number(a), r.number(b)}
	switch {
	case edge[0] == edge[1] && !r.DropLoops:
		return at(line, "%s is joined to itself; --drop-loops leaves such edges out", quote(a))
	case edge[0] == edge[1] || weight.num == 0:
		return nil
	case max(len(r.Graph.Edges), r.count) >= math.MaxInt32-tableLimit:
		return at(line, "the graph has too many nodes or edges")
	}
	if err := r.addWeight(weight); err != nil {
		return at(line, "%w", err)
	}
	r.Graph.Edges = append(roomy(r.Graph.Edges, 1), edge)
	return nil
}

// batchEdges is how many edges are numbered together.
const batchEdges = 1 << 7

// postpone reports whether it has put an edge in a batch. Numbering is one
// cache miss for each name, and in a tight loop those overlap. Only one of the
// two batches is in use at a time, which keeps the edges in order.
func (r *reader) postpone(a, b []byte) bool {
	if len(r.batch)+len(r.spelled)/2 == batchEdges {
		return false
	}
	x, xSmall := smallInteger(a)
	y, ySmall := smallInteger(b)
	switch {
	case xSmall && ySmall && x != y && len(r.spelled) == 0:
		r.batch = append(r.batch, [2]int{x, y})
	case len(r.batch) == 0 && !bytes.Equal(a, b) && isASCII(a) && isASCII(b): // so it is no loop
		start := len(r.letters)
		r.letters = append(append(r.letters, a...), b...)
		r.spelled = append(r.spelled, r.letters[start:start+len(a)], r.letters[start+len(a):])
	default:
		return false
	}
	return true
}

func isASCII(text []byte) bool {
	for _, b := range text {
		if b >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

func (r *reader) flush() {
	edges := roomy(r.Graph.Edges, len(r.batch)+len(r.spelled)/2)
	for _, e := range r.batch {
		edges = append(edges, [2]int32{r.numberInteger(e[0]), r.numberInteger(e[1])})
	}
	r.other.anticipate(r.spelled)
	for i := 0; i < len(r.spelled); i += 2 {
		edges = append(edges, [2]int32{r.number(r.spelled[i]), r.number(r.spelled[i+1])})
	}
	r.Graph.Edges, r.batch, r.spelled, r.letters = edges, r.batch[:0], r.spelled[:0], r.letters[:0]
}

// roomy doubles a slice that has no room for n more, which leaves less garbage
// than append's own growth.
func roomy[T any](s []T, n int) []T {
	if len(s)+n <= cap(s) {
		return s
	}
	return append(pages.Make[T](2*len(s) + n + 16)[:0], s...)
}
