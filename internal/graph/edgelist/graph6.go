package edgelist

// In graph6 each character holds six bits, as its code less 63. The number of
// nodes comes first, in one character, or in three after ~, or six after ~~. Then
// comes the upper triangle of the adjacency matrix, by columns.

import (
	"bytes"
	"slices"
	"strconv"
)

const graph6Header = ">>graph6<<"

func sixBits(text []byte) bool {
	return len(text) > 0 && !slices.ContainsFunc(text, func(b byte) bool { return b < '?' || b > '~' })
}

// isGraph6 reports whether the rows are in graph6 or a relative. Without a
// header each must be a single word of its alphabet, which no edge is.
func isGraph6(sample []row) bool {
	return bytes.HasPrefix(sample[0].text, []byte(">>")) && bytes.Contains(sample[0].text, []byte("6<<")) ||
		!slices.ContainsFunc(sample, func(s row) bool { return !sixBits(bytes.TrimLeft(bytes.TrimSpace(s.text), ":&")) })
}

func (r *reader) graph6(sample []row) error {
	if len(sample) > 1 && string(bytes.TrimSpace(sample[0].text)) == graph6Header {
		sample = sample[1:]
	}
	line, text := sample[0].line, bytes.TrimPrefix(bytes.TrimSpace(sample[0].text), []byte(graph6Header))
	switch {
	case bytes.HasPrefix(text, []byte(":")), bytes.HasPrefix(text, []byte(">>sparse6")):
		return at(line, "this is sparse6; convert it to graph6, as nauty's copyg -g does")
	case bytes.HasPrefix(text, []byte("&")), bytes.HasPrefix(text, []byte(">>digraph6")):
		return at(line, "this is digraph6, but these quantities belong to undirected graphs")
	case !sixBits(text):
		return at(line, "graph6 is written with the characters ? to ~ only")
	}
	nodes, text := graph6Size(text)
	if nodes < 1 || nodes > 1<<20 || int64(len(text)) != (nodes*(nodes-1)/2+5)/6 {
		return at(line, "%s is neither an edge nor graph6 of the right length", quote(sample[0].text))
	}
	if spare := 6*int64(len(text)) - nodes*(nodes-1)/2; spare > 0 && (text[len(text)-1]-'?')%(1<<spare) != 0 {
		return at(line, "%s is neither an edge nor graph6, whose spare bits are 0", quote(sample[0].text))
	}
	if len(sample) > 1 {
		return at(sample[1].line, "a second graph starts here; give one at a time, as in: sed -n %dp FILE | exact graph -", line)
	}
	bit := 0
	for b := range int32(nodes) {
		r.number([]byte(strconv.Itoa(int(b))))
		for a := range b {
			if (text[bit/6]-'?')>>(5-bit%6)&1 == 1 {
				r.Graph.Edges = append(r.Graph.Edges, [2]int32{a, b})
			}
			bit++
		}
	}
	r.Graph.Nodes = r.count
	return nil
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
