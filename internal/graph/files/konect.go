package files

// A KONECT file starts with "% sym", "% asym" or "% bip" and its kind of weights,
// and perhaps "% edges left right". A row is two nodes, and perhaps a weight and a
// time. The two sides of a bipartite graph are numbered apart.

import "bytes"

var (
	konectMark   = pattern(`^%\s*(sym|asym|bip)\b\s*(\w*)`)
	konectCounts = pattern(`^%\s*(\d{1,9})\s+(\d{1,9})\s+(\d{1,9})$`)
)

func isKONECT(s *sample) bool {
	_, ok := s.comment(konectMark().FindSubmatch)
	return ok
}

func readKONECT(r *reader) error {
	mark, _ := r.sample.comment(konectMark().FindSubmatch)
	kind, dynamic := string(field(mark.fields, 1)), string(field(mark.fields, 2)) == "dynamic"
	if kind == "asym" {
		r.markDirected(mark.line, "graph")
	}
	declared, counted := r.sample.comment(konectCounts().FindSubmatch)
	var size []int
	if counted {
		size = naturals(declared.fields[1:])
	}

	var f [][]byte
	var sides [2][]byte
	for text := r.next(); text != nil; text = r.next() {
		var err error
		f, _, err = r.sample.split(f[:0], text)
		switch {
		case err != nil:
			return at(r.line, "%w", err)
		case len(field(f, 0)) == 0 || len(field(f, 1)) == 0 || len(f) > 4 && r.Weights != Ignore:
			return at(r.line, "expected two nodes, and perhaps a weight and a time, but the row is %s", quote(text))
		case dynamic && bytes.HasPrefix(field(f, 2), []byte("-")):
			return at(r.line, "this row removes an edge: the file is the history of a graph, not one graph")
		}
		for i := range sides {
			if counted {
				f[i], err = numberedNode(r.line, size[1+i], f[i])
				if err != nil {
					return err
				}
			}
			if kind == "bip" {
				sides[i] = append(append(sides[i][:0], "LR"[i]), f[i]...)
				f[i] = sides[i]
			}
		}
		if err := r.edge(r.line, f[0], f[1], field(f, 2)); err != nil {
			return err
		}
	}

	switch {
	case !counted:
		return nil
	case r.given != size[0]:
		return miscount(declared.line, "edges", size[0], r.given)
	case kind != "bip":
		return r.fill(declared.line, max(size[1], size[2]), "", 1)
	}
	r.flush()
	right := 0 // the nodes seen on that side
	for name := range r.other.names() {
		if name[0] == 'R' {
			right++
		}
	}
	if err := r.fill(declared.line, size[1]+right, "L", 1); err != nil {
		return err
	}
	return r.fill(declared.line, size[1]+size[2], "R", 1)
}
