package files

// DIMACS has comments after c, one line "p problem nodes edges", and then edges
// "e u v" or arcs "a u v", each perhaps with a weight. Lines that start with n say
// something about a node. The PACE challenges leave the e out.

import (
	"bytes"
	"slices"
)

var (
	dimacsProblem = pattern(`^\s*p\s+[a-z]{2,}\s+(\d{1,9})\s+(\d{1,9})\s*$`)
	dimacsItem    = pattern(`^\s*(?:[a-z]\s+)?\d`)
)

func isDIMACSComment(text []byte) bool { return bytes.HasPrefix(bytes.TrimSpace(text), []byte("c")) }

func isDIMACS(s *sample) bool {
	rows := slices.DeleteFunc(slices.Clone(s.rows), func(r row) bool { return isDIMACSComment(r.text) })
	return len(rows) > 0 && dimacsProblem().Match(rows[0].text) && (len(rows) == 1 || dimacsItem().Match(rows[1].text))
}

func readDIMACS(r *reader) error {
	text := r.next()
	for isDIMACSComment(text) {
		text = r.next()
	}
	declared, problem := max(r.line, 1), dimacsProblem().FindSubmatch(text)
	if problem == nil {
		return at(declared, `expected the numbers of nodes and edges, as in "p edge 11 20"`)
	}
	size := naturals(problem[1:])
	nodes, edges := size[0], size[1]

	for text := r.next(); text != nil; text = r.next() {
		f := bytes.Fields(text)
		switch kind := string(field(f, 0)); {
		case isDIMACSComment(text), kind == "n":
			continue
		case kind == "a":
			r.markDirected(r.line, "edge")
			f = f[1:]
		case kind == "e":
			f = f[1:]
		}
		if len(f) < 2 || !isDigits(f[0]) || len(f) > 3 && r.Weights != Ignore {
			return at(r.line, `expected an edge, as in "e 1 2", and at most one weight, but the line is %s`,
				quote(text))
		}
		if err := r.numberedEdge(r.line, nodes, f[0], f[1], field(f, 2)); err != nil {
			return err
		}
	}
	r.flush()
	r.mirrored = r.given == 2*edges && r.symmetric() // the count says that they are one edge
	if r.given != edges && !r.mirrored {
		return miscount(declared, "edges", edges, r.given)
	}
	return r.fill(declared, nodes, "", 1)
}
