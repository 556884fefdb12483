package files

// Cytoscape's SIF has a node, a relation and any number of other nodes in each
// row, or a node alone. If the file has tabs, names may have spaces. A relation
// that is stated twice is one edge.

import (
	"bytes"
	"slices"
)

// relations are those that Cytoscape's manual lists or that it writes by default.
var relations = []string{"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts", "interacts with"}

func likeSIF(s *sample, _ Options) likeness {
	rows := slices.DeleteFunc(slices.Clone(s.rows), func(r row) bool { return len(r.fields) == 1 })
	if len(rows) == 0 || widths(rows)[0] < 3 {
		return unlike
	}
	firsts, middles, lasts := column(rows, 0), column(rows, 1), column(rows, 2)
	if overlap(middles, firsts) || overlap(middles, lasts) || slices.ContainsFunc(middles, isNumber) {
		return unlike
	}
	if !slices.ContainsFunc(firsts, isNumber) && all(rows, func(r row) bool { return isNumber(r.fields[2]) }) {
		return unlike // those are weights
	}
	isArrow := func(r row) bool { return len(bytes.Trim(r.fields[1], "<->")) == 0 }
	known := func(r row) bool {
		return slices.Contains(relations, string(r.fields[1])) || isArrow(r) && len(r.fields) == 3
	}
	switch {
	case all(rows, known) && !s.delimited(), all(rows, known) && s.separator == '\t':
		return certain
	case overlap(firsts, lasts) && !countsUp(firsts), all(rows, isArrow):
		return possible
	}
	return unlike
}

func readSIF(r *reader) error {
	d := dialect{separator: blanks}
	if bytes.IndexByte(r.sample.head, '\t') >= 0 {
		d = dialect{separator: '\t', literal: true}
	} else if r.sample.delimited() && r.extension() != ".sif" {
		d = r.sample.dialect
	}
	stated := map[[3]string]bool{}
	for text := r.filled(); text != nil; text = r.filled() {
		if isComment(text) && !isHashtag(text) {
			continue
		}
		if d.separator == '\t' {
			text = append(slices.Clip(text), '\t') // so a node alone may have spaces too
		}
		f, _, err := d.split(nil, text)
		if err != nil {
			return at(r.line, "%w", err)
		}
		if len(f) == 0 || len(f) == 2 || slices.ContainsFunc(f, func(name []byte) bool { return len(name) == 0 }) {
			return at(r.line, "expected a node, a relation and other nodes, but the row is %s", quote(text))
		}
		r.node(f[0])
		if string(field(f, 1)) == "->" {
			r.markDirected(r.line, "edge")
		}
		for _, other := range f[min(len(f), 2):] {
			key := [3]string{string(f[0]), string(f[1]), string(other)}
			if stated[key] {
				continue
			}
			stated[key] = true
			if err := r.edge(r.line, f[0], other, nil); err != nil {
				return err
			}
		}
	}
	return nil
}
