package files

// METIS starts with "nodes edges [flags [constraints]]". Line i after it lists the
// neighbours of node i, so each edge is there twice, and a blank line is a node
// without edges. The three digits of the flags say whether a line starts with the
// node's size, whether its weights follow, and whether each neighbour has one.

import (
	"bytes"
	"fmt"
	"slices"
)

type metisHeader struct {
	nodes, edges int
	skip         int // the numbers before a line's neighbours
	stride       int // the numbers for each of those
}

func parseMETISHeader(text []byte) (metisHeader, bool) {
	n := naturals(bytes.Fields(text))
	if len(n) < 2 || len(n) > 4 {
		return metisHeader{}, false
	}
	n = append(n, 0, 0)
	flags, constraints := n[2], max(n[3], 1)
	sized, loaded, weighted := flags/100, flags/10%10, flags%10
	return metisHeader{n[0], n[1], sized + loaded*constraints, 1 + weighted}, max(sized, loaded, weighted) <= 1
}

// neighbours returns the part of a line that lists them, if it has a possible length.
func (h metisHeader) neighbours(text []byte) ([][]byte, bool) {
	f := bytes.Fields(text)
	if len(f) < h.skip || (len(f)-h.skip)%h.stride != 0 {
		return nil, false
	}
	return f[h.skip:], true
}

func likeMETIS(s *sample, o Options) likeness {
	h, ok := parseMETISHeader(s.rows[0].text)
	rest := s.rows[1:]
	if !ok || len(rest) == 0 || len(rest) > h.nodes {
		return unlike
	}
	lists, entries := map[string][][]byte{}, 0
	for _, r := range rest {
		f, ok := h.neighbours(r.text)
		if !ok || naturals(bytes.Fields(r.text)) == nil {
			return unlike
		}
		node := string(decimal(r.line - s.rows[0].line)) // as blank lines count
		lists[node] = nil
		for pair := range slices.Chunk(f, h.stride) {
			lists[node] = append(lists[node], pair[0])
			entries++
		}
	}
	sizes := widths(rest)
	ragged := sizes[0] < 2 || len(sizes) > 1 && sizes[len(sizes)-1] > 3
	named := o.extension() == ".graph"
	adds := !s.whole || entries == 2*h.edges
	rowPerNode := len(rest) == h.nodes && len(s.rows[0].fields) == 2
	mutual, lopsided := reciprocity(lists)
	switch {
	case named && ragged:
		return certain
	case mutual == 0 || lopsided > 0:
		return unlike
	case !slices.Equal(sizes, []int{2}) && (adds || ragged || rowPerNode):
		return certain
	case named && adds:
		return certain
	case adds && (h.nodes == h.edges || h.stride > 1):
		return possible // a ring looks like a line of counts and its edges
	}
	return unlike
}

func readMETIS(r *reader) error {
	h, ok := parseMETISHeader(r.next())
	declared := max(r.line, 1)
	if !ok {
		return at(declared, "expected the numbers of nodes and edges, and perhaps flags such as 001")
	}
	nodes := 0
	for text, ok := r.raw(); ok; text, ok = r.raw() {
		if isComment(text) || nodes >= h.nodes && len(bytes.Trim(text, " \t\x1a")) == 0 {
			continue
		}
		nodes++
		if nodes > h.nodes {
			continue
		}
		f, ok := h.neighbours(text)
		if !ok {
			return at(r.line, "the line lacks a weight that the flags on line %d declare", declared)
		}
		node := decimal(nodes)
		for pair := range slices.Chunk(f, h.stride) {
			if err := r.numberedEdge(r.line, h.nodes, node, pair[0], field(pair, 1)); err != nil {
				return err
			}
		}
	}
	r.flush()
	if nodes != h.nodes {
		return miscount(declared, "nodes", h.nodes, nodes)
	}
	if edge, found := r.oneWay(); found {
		return fmt.Errorf("METIS lists each edge in both directions, and that between %s is not", r.ends(edge))
	}
	if len(r.graph.Edges) != 2*h.edges && r.given != 2*h.edges {
		return miscount(declared, "edges", h.edges, len(r.graph.Edges)/2)
	}
	r.Directions = Merge
	return r.fill(declared, h.nodes, "", 1)
}
