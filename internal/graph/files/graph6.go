package files

// In graph6 each character holds six bits, as its code less 63. The number of
// nodes comes first, in one character, or in three after ~, or six after ~~. Then
// comes the upper triangle of the adjacency matrix, by columns.
//
// sparse6 starts with a colon and the same number. Then come pairs of a bit and a
// node x of k bits, where k bits hold any node. A current node v starts at 0, and
// the bit adds to it. Then if x is beyond v, v moves there; otherwise x-v is an edge.

import (
	"bytes"
	"math/bits"
	"slices"
)

const (
	graph6Header  = ">>graph6<<"
	sparse6Header = ">>sparse6<<"
)

func sixBits(text []byte) bool {
	return len(text) > 0 && !slices.ContainsFunc(text, func(b byte) bool { return b < '?' || b > '~' })
}

// isGraph6 reports whether the rows are in graph6 or a relative. Without a
// header each must be a single word of its alphabet, which no edge is.
func isGraph6(s *sample) bool {
	opening := s.opening()
	isWord := func(r row) bool { return sixBits(bytes.TrimLeft(bytes.TrimSpace(r.text), ":&")) }
	return bytes.HasPrefix(opening, []byte(">>")) && bytes.Contains(s.rows[0].text, []byte("6<<")) ||
		len(s.rows) > 0 && all(s.rows, isWord)
}

func isSparse6(s *sample) bool {
	opening := s.opening()
	return isGraph6(s) && (bytes.HasPrefix(opening, []byte(":")) || bytes.HasPrefix(opening, []byte(sparse6Header)))
}

// onlyGraph returns the one line of the file, without the header.
func (r *reader) onlyGraph(header string) (row, error) {
	text := bytes.TrimPrefix(bytes.TrimSpace(r.next()), []byte(header))
	if len(text) == 0 {
		text = bytes.TrimSpace(r.next())
	}
	graph := row{line: max(r.line, 1), text: bytes.Clone(text)}
	if bytes.HasPrefix(text, []byte("&")) || bytes.HasPrefix(text, []byte(">>digraph6")) {
		return graph, at(graph.line, "this is digraph6, but these quantities belong to undirected graphs")
	}
	if r.next() != nil {
		return graph, at(r.line, "a second graph starts here; give one at a time, "+
			"as in: sed -n %dp FILE | exact graph -", graph.line)
	}
	return graph, nil
}

// bitAt returns one of the bits that a text holds.
func bitAt(text []byte, i int) int { return int(text[i/6]-'?') >> (5 - i%6) & 1 }

func readGraph6(r *reader) error {
	graph, err := r.onlyGraph(graph6Header)
	if err != nil {
		return err
	}
	if !sixBits(graph.text) {
		return at(graph.line, "graph6 is written with the characters ? to ~ only")
	}
	nodes, text := graph6Size(graph.text)
	pairs := nodes * (nodes - 1) / 2
	if nodes < 1 || nodes > maxIsolated || int64(len(text)) != (pairs+5)/6 {
		return at(graph.line, "%s is neither an edge nor graph6 of the right length", quote(graph.text))
	}
	if spare := 6*int64(len(text)) - pairs; spare > 0 && (text[len(text)-1]-'?')%(1<<spare) != 0 {
		return at(graph.line, "%s is neither an edge nor graph6, whose spare bits are 0", quote(graph.text))
	}
	bit := 0
	for b := range int32(nodes) {
		for a := range b {
			if bitAt(text, bit) == 1 {
				r.graph.Edges = append(r.graph.Edges, [2]int32{a, b})
			}
			bit++
		}
	}
	return r.fill(graph.line, int(nodes), "", 0)
}

func readSparse6(r *reader) error {
	graph, err := r.onlyGraph(sparse6Header)
	if err != nil {
		return err
	}
	text, ok := bytes.CutPrefix(graph.text, []byte(":"))
	if !ok || !sixBits(text) {
		return at(graph.line, "sparse6 is a colon, and then the characters ? to ~ only")
	}
	size, text := graph6Size(text)
	if size < 1 || size >= tableLimit {
		return at(graph.line, "%s does not start with a number of nodes from 1 to %d", quote(graph.text), tableLimit-1)
	}
	nodes := int(size)
	width := bits.Len(uint(nodes - 1))
	if nodes == 1 {
		width = 1
	}
	v, bit := 0, 0
	for ; bit+1+width <= 6*len(text); bit += 1 + width {
		v += bitAt(text, bit)
		x := 0
		for i := range width {
			x = x<<1 | bitAt(text, bit+1+i)
		}
		if x >= nodes || v >= nodes {
			break // the ones that pad the last character
		}
		if x > v {
			v = x
		} else if err := r.edge(graph.line, decimal(x), decimal(v), nil); err != nil {
			return err
		}
	}
	if 6*len(text)-bit >= 6 {
		return at(graph.line, "this sparse6 has a node beyond its %d, or is cut short", nodes)
	}
	return r.fill(graph.line, nodes, "", 0)
}

// graph6Size returns the number of nodes, or 0 if it is cut short, and the rest.
func graph6Size(text []byte) (nodes int64, rest []byte) {
	width := 1
	if bytes.HasPrefix(text, []byte("~~")) {
		text, width = text[2:], 6
	} else if text[0] == '~' {
		text, width = text[1:], 3
	}
	if len(text) < width {
		return 0, nil
	}
	for _, b := range text[:width] {
		nodes = nodes<<6 | int64(b-'?')
	}
	return nodes, text[width:]
}
