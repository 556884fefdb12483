package files

// A Pajek file has sections. "*Vertices n" declares the nodes 1 to n, and may label
// them. *Edges and *Arcs have "from to weight" on each line, *Edgeslist and *Arcslist
// a node and its neighbours, and *Matrix a row of entries. A two-mode network says
// "*Vertices n k", and its matrix has k rows and n - k columns. A project file goes
// on with partitions and vectors, which say nothing about the edges.

import (
	"bytes"
	"strings"
)

var pajekOpening = pattern(`(?i)^\*\s*(network|vertices)\b`)

func isPajek(s *sample) bool { return pajekOpening().Match(s.opening()) }

type pajek struct {
	*reader
	section         string
	sectionLine     int
	declared        int // the line that declares the nodes
	nodes, firstSet int
	matrixRows      int // read so far
}

func readPajek(r *reader) error {
	p := &pajek{reader: r}
	for text := r.next(); text != nil; text = r.next() {
		var err error
		if title, ok := bytes.CutPrefix(bytes.TrimSpace(text), []byte("*")); ok {
			err = p.open(bytes.Fields(title))
		} else {
			err = p.take(text)
		}
		if err != nil {
			return err
		}
	}
	if err := p.closeSection(); err != nil {
		return err
	}
	return r.fill(p.declared, p.nodes, "", 1)
}

// open starts the section with that title.
func (p *pajek) open(title [][]byte) error {
	if err := p.closeSection(); err != nil {
		return err
	}
	name := strings.ToLower(string(field(title, 0)))
	switch name {
	case "network":
		if p.declared > 0 {
			return secondGraph(p.line)
		}
	case "vertices":
		if p.section == "other" {
			return nil // the length of a partition
		}
		if p.declared > 0 {
			return secondGraph(p.line)
		}
		size := naturals(title[1:min(len(title), 3)])
		if size == nil || size[len(size)-1] > size[0] {
			return at(p.line, "*Vertices needs their number")
		}
		p.declared, p.nodes, p.firstSet = p.line, size[0], append(size, 0)[1]
	case "edges", "arcs", "edgeslist", "arcslist", "matrix":
		if p.declared == 0 {
			return at(p.line, "*Vertices must come first")
		}
	case "partition", "vector", "permutation", "cluster", "hierarchy":
		name = "other"
	default:
		return at(p.line, "%s is not a section that is read", quote(field(title, 0)))
	}
	p.section, p.sectionLine, p.matrixRows = name, p.line, 0
	return nil
}

func secondGraph(line int) error { return at(line, "a second graph starts here; give one at a time") }

// height returns the rows of a matrix.
func (p *pajek) height() int {
	if p.firstSet > 0 {
		return p.firstSet
	}
	return p.nodes
}

func (p *pajek) closeSection() error {
	if p.section == "matrix" && p.matrixRows != p.height() {
		return miscount(p.sectionLine, "rows", p.height(), p.matrixRows)
	}
	return nil
}

// take reads a line of the current section.
func (p *pajek) take(text []byte) error {
	f := bytes.Fields(text)
	if len(f) == 0 {
		return nil
	}
	if strings.HasPrefix(p.section, "arcs") {
		p.markDirected(p.line, "edge")
	}
	switch p.section {
	case "other":
		return nil
	case "vertices":
		return p.vertex(f, text)
	case "matrix":
		return p.matrixRow(f)
	case "edges", "arcs":
		if bytes.HasSuffix(f[0], []byte(":")) {
			f = f[1:] // the number of a relation
		}
		weight := field(f, 2)
		if !isNumber(weight) {
			weight = nil // how the edge is drawn
		}
		return p.numberedEdge(p.line, p.nodes, field(f, 0), field(f, 1), weight)
	case "edgeslist", "arcslist":
		for _, neighbour := range f[1:] {
			if err := p.numberedEdge(p.line, p.nodes, f[0], neighbour, nil); err != nil {
				return err
			}
		}
		return nil
	}
	return at(p.line, "*Vertices must come first")
}

func (p *pajek) vertex(f [][]byte, text []byte) error {
	id, err := numberedNode(p.line, p.nodes, f[0])
	if err != nil {
		return err
	}
	label := field(f, 1)
	if bytes.HasPrefix(label, []byte(`"`)) {
		_, label, _ = bytes.Cut(text, []byte(`"`))
		label, _, _ = bytes.Cut(label, []byte(`"`))
	}
	if _, known := p.lookup(id); known {
		return at(p.line, "the node %s is declared twice", id)
	}
	p.label(p.node(id), unescape(label))
	return nil
}

func (p *pajek) matrixRow(entries [][]byte) error {
	p.matrixRows++
	if len(entries) != p.nodes-p.firstSet {
		return at(p.line, "this row of the matrix has %d entries, where %d are needed",
			len(entries), p.nodes-p.firstSet)
	}
	if p.matrixRows > p.height() {
		return nil // closeSection reports it
	}
	if p.firstSet == 0 && p.directed == nil {
		p.mirrored, p.directed = true, at(p.sectionLine, "the matrix is not symmetric")
	}
	for j, x := range entries {
		if err := p.entry(p.line, decimal(p.matrixRows), decimal(p.firstSet+j+1), x); err != nil {
			return err
		}
	}
	return nil
}
