package files

// An adjacency list has a node and its neighbours in each row, perhaps with a colon
// between. networkx lists each edge once; most others list it from both its ends.
// It may also be a Python dictionary of lists.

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
			d.separator = blanks
			if bytes.IndexByte(text, ',') >= 0 && text[0] != '(' {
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
	weightedEdges := widest == 3 && sizes[0] > 1 && saidWeighted
	if len(lists) < len(s.rows) || widest < 3 || weightedEdges || slices.ContainsFunc(s.top(), row.hasCorner) {
		return unlike
	}
	// In a closed table, every name after the first of its row has a row too.
	closed := all(s.rows, func(r row) bool {
		return !slices.ContainsFunc(r.fields, func(f []byte) bool { return lists[string(f)] == nil })
	})
	mutual, lopsided := reciprocity(lists)
	symmetric := mutual > 0 && lopsided == 0 && (closed || !s.whole)
	// A row of one name is no edge. It is no title either, if another row has that name.
	var loners, mentioned [][]byte
	for name, neighbours := range lists {
		mentioned = append(mentioned, neighbours...)
		if len(neighbours) == 0 {
			loners = append(loners, []byte(name))
		}
	}
	hasLeaf := overlap(loners, mentioned)
	switch {
	case symmetric && widest > 3, closed && hasLeaf:
		return certain
	case symmetric, len(sizes) > 2 && (s.rows[0].numbers() == 2 || closed || hasLeaf):
		return possible
	}
	return unlike
}

var (
	networkxStamp     = pattern(`^# GMT \w{3} \w{3} +\d+ [\d:]+ \d{4}$`)
	dictionaryOfLists = pattern(`^(?:\w+\s*=\s*)?\{\s*(?:-?\d+|'[^']*'|"[^"]*"|\([^)]*\))\s*:\s*[\[({]`)
)

func (s *sample) fromNetworkx() bool {
	_, stamped := s.comment(networkxStamp().FindSubmatch)
	return stamped
}

func isAdjacency(s *sample) bool { return s.fromNetworkx() || dictionaryOfLists().Match(s.opening()) }

func readAdjacency(r *reader) error {
	read := r.adjacencyRows
	if dictionaryOfLists().Match(r.sample.opening()) {
		read = r.adjacencyDictionary
	}
	lists, err := read()
	if err != nil {
		return err
	}
	r.flush()
	if r.sample.fromNetworkx() && lists != r.count {
		return at(1, "networkx writes a row for each node, but there are %d rows and %d nodes; "+
			"the file may be cut short, or its names may have spaces", lists, r.count)
	}
	r.mirrored = true
	if _, some := r.twoWay(); some {
		if edge, found := r.oneWay(); found {
			r.directed = fmt.Errorf("some edges are listed from both ends and that between %s is not, "+
				"as in a directed graph or a file cut short", r.ends(edge))
		}
	}
	return nil
}

// addList adds a node, which is the first field, and its neighbours.
func (r *reader) addList(list row) error {
	f := list.fields
	if len(f) == 0 || slices.ContainsFunc(f, func(name []byte) bool { return len(name) == 0 }) {
		return at(list.line, "a name is missing in %s", quote(list.text))
	}
	r.node(f[0])
	for _, neighbour := range f[1:] {
		if err := r.edge(list.line, f[0], neighbour, nil); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) adjacencyRows() (lists int, err error) {
	for text := r.next(); text != nil; text = r.next() {
		f, err := r.sample.neighbourhood(text)
		if err != nil {
			return 0, at(r.line, "%w", err)
		}
		if err := r.addList(row{r.line, text, f}); err != nil {
			return 0, err
		}
		lists++
	}
	return lists, nil
}

// adjacencyDictionary reads {0: [1, 2], 1: [0]}, as Python prints it.
func (r *reader) adjacencyDictionary() (lists int, err error) {
	d, err := r.document()
	if err != nil {
		return 0, err
	}
	d.skip()
	d.until("{")
	d.accept("{")
	for ; !d.accept("}"); lists++ {
		node, err := d.item(1)
		if err != nil {
			return 0, err
		}
		if !d.accept(":") {
			return 0, at(d.line, "expected a colon after %s", quote(node.text))
		}
		neighbours, err := d.item(1)
		if err != nil {
			return 0, err
		}
		if !neighbours.isList() && string(neighbours.text) != "{}" {
			return 0, at(neighbours.line, "expected a list of neighbours, not %s", quote(neighbours.text))
		}
		list := row{node.line, neighbours.text, [][]byte{node.name()}}
		for _, neighbour := range neighbours.items {
			if len(neighbour.items) > 0 && !node.isList() {
				return 0, at(node.line, "%s may be a node, or a neighbour and a weight; "+
					"write the graph as an edge list", quote(neighbour.text))
			}
			list.fields = append(list.fields, neighbour.name())
		}
		if err := r.addList(list); err != nil {
			return 0, err
		}
		d.accept(",")
	}
	d.skip()
	if len(d.rest()) > 0 {
		return 0, secondGraph(d.line)
	}
	return lists, nil
}
