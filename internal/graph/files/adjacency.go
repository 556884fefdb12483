package files

// An adjacency list has a node and its neighbours in each row, perhaps with a colon
// between. networkx lists each edge once; most others list it from both its ends.

import (
	"bytes"
	"fmt"
	"slices"
)

var colonHead = pattern(`^\s*("[^"]*"|\([^)]*\)|[^\s:,;"]+)\s*:(?:\s+|$)`)

// neighbourhood splits a row into a node and its neighbours.
func (d dialect) neighbourhood(text []byte) (fields [][]byte, err error) {
	if bytes.IndexByte(text, ':') >= 0 {
		if m := colonHead().FindSubmatch(text); m != nil {
			fields = append(fields, bytes.Trim(m[1], `"`))
			text = bytes.TrimSpace(text[len(m[0]):])
			if bytes.HasPrefix(text, []byte("[")) {
				text = bytes.Trim(text, "[],")
			}
			if d.separator = blanks; bytes.IndexByte(text, ',') >= 0 && text[0] != '(' {
				d.separator = ','
			}
		}
	}
	if d.separator == dashes {
		d.separator = blanks
	}
	fields, attributes, err := d.split(fields, text)
	if attributes != nil {
		err = fmt.Errorf("%s is no node", quote(attributes))
	}
	return fields, err
}

// reciprocity counts the mentions of a node that has a list, by whether that list returns them.
func reciprocity(lists map[string][][]byte) (mutual, lopsided int) {
	mentions := map[[2]string]bool{}
	for node, neighbours := range lists {
		for _, other := range neighbours {
			mentions[[2]string{node, string(other)}] = true
		}
	}
	for pair := range mentions {
		_, listed := lists[pair[1]]
		switch {
		case pair[0] != pair[1] && mentions[[2]string{pair[1], pair[0]}]:
			mutual++
		case listed:
			lopsided++
		}
	}
	return mutual, lopsided
}

func likeAdjacency(s *sample, o Options) likeness {
	if all(s.rows, func(r row) bool { return bytes.IndexByte(r.text, ':') > 0 && colonHead().Match(r.text) }) {
		return certain
	}
	lists := map[string][][]byte{}
	for _, r := range s.rows {
		if len(r.fields) > 0 {
			lists[string(r.fields[0])] = r.fields[1:]
		}
	}
	sizes := widths(s.rows)
	widest := sizes[len(sizes)-1]
	saidWeighted := o.Weights == Count || o.Weights == Conductance
	if len(lists) < len(s.rows) || widest < 3 || widest == 3 && sizes[0] > 1 && saidWeighted {
		return unlike
	}
	// In a closed table, every name after the first of its row has a row too.
	closed := all(s.rows, func(r row) bool {
		return !slices.ContainsFunc(r.fields, func(f []byte) bool { return lists[string(f)] == nil })
	})
	mutual, lopsided := reciprocity(lists)
	symmetric := mutual > 0 && lopsided == 0 && (closed || !s.whole)
	switch {
	case symmetric && widest > 3, closed && sizes[0] == 1:
		return certain
	case symmetric, len(sizes) > 2 && (s.rows[0].numbers() == 2 || closed || sizes[0] == 1 && len(s.rows[0].fields) > 1):
		return possible
	}
	return unlike
}

func readAdjacency(r *reader) error {
	for text := r.next(); text != nil; text = r.next() {
		f, err := r.sample.neighbourhood(text)
		if err != nil {
			return at(r.line, "%w", err)
		}
		if len(f) == 0 || slices.ContainsFunc(f, func(name []byte) bool { return len(name) == 0 }) {
			return at(r.line, "a name is missing in %s", quote(text))
		}
		r.node(f[0])
		for _, neighbour := range f[1:] {
			if err := r.edge(r.line, f[0], neighbour, nil); err != nil {
				return err
			}
		}
	}
	r.flush()
	r.mirrored = true
	if _, some := r.twoWay(); some {
		if edge, found := r.oneWay(); found {
			r.directed = fmt.Errorf("some edges are listed from both ends and that between %s is not, "+
				"as in a directed graph or a file cut short", r.ends(edge))
		}
	}
	return nil
}
