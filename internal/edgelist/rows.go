package edgelist

import (
	"bytes"
	"math"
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
	r.Graph.Edges = append(roomy(r.Graph.Edges), edge)
	return nil
}

// batchEdges is how many edges between integer names are numbered together.
const batchEdges = 1 << 10

// postpone reports whether it has put an edge in the batch. Numbering is one
// cache miss for each name, and in a tight loop those overlap.
func (r *reader) postpone(a, b []byte) bool {
	x, xSmall := smallInteger(a)
	y, ySmall := smallInteger(b)
	if !xSmall || !ySmall || x == y || len(r.batch) == batchEdges {
		return false
	}
	r.batch = append(r.batch, [2]int{x, y})
	return true
}

func (r *reader) flush() {
	for _, e := range r.batch {
		r.Graph.Edges = append(roomy(r.Graph.Edges), [2]int32{r.numberInteger(e[0]), r.numberInteger(e[1])})
	}
	r.batch = r.batch[:0]
}

// roomy doubles a full slice, which leaves less garbage than append's own growth.
func roomy[T any](s []T) []T {
	if len(s) < cap(s) {
		return s
	}
	return append(make([]T, 0, 2*len(s)+16), s...)
}
