package rule

import (
	"fmt"
	"slices"

	"github.com/exact/exact/recurrence"
)

// Reduction describes each graph by its cell on the terminals. The entries of the
// cell are sequences, and one generation of the rule is their recurrence.
type Reduction struct {
	// present has the names of the entries that are not absent at every generation.
	present   map[string]bool
	sequences []recurrence.Sequence
}

// Reduce derives the recurrences of graphs, which must be valid.
func Reduce(graphs []*Graph) *Reduction {
	r := &Reduction{present: map[string]bool{}}
	for known := -1; known < len(r.present); {
		known, r.sequences = len(r.present), nil
		for _, gr := range graphs {
			r.define(gr)
		}
	}
	return r
}

// Sequences returns the recurrences of the entries of all the cells.
func (r *Reduction) Sequences() []recurrence.Sequence { return slices.Clone(r.sequences) }

// entry is a place in a cell, under the name of its sequence.
type entry struct {
	name   string
	value  *expr
	absent int64
}

func (gr *Graph) entries(c *cell) []entry {
	list := []entry{{"inner", &c.inner, 0}, {"edges", &c.edges, 0}, {"det", &c.det, 1}, {"passage", &c.passage, 0}}
	terminals := gr.Rule.Nodes[:gr.Terminals]
	for k, prefix := range []string{unit: "", degree: "walk."} {
		n := &c.networks[k]
		list = append(list, entry{prefix + "logderiv", &n.logDeriv, 0})
		for i, a := range terminals {
			list = append(list, entry{fmt.Sprintf("%smass(%s)", prefix, a), &n.mass[i], 0})
			for j, b := range terminals[:i] {
				list = append(list, entry{fmt.Sprintf("%sconductance(%s, %s)", prefix, b, a), n.between(i, j), 0})
			}
		}
	}
	for i := range list {
		list[i].name = gr.Name + "." + list[i].name
	}
	return list
}

func (r *Reduction) define(gr *Graph) {
	var columns [][]entry // the rule, then the starts
	for _, body := range append([]*Body{gr.Rule}, gr.Starts...) {
		c := r.assemble(gr, body, body.Items)
		c.eliminate(span(gr.Terminals, len(body.Nodes)))
		columns = append(columns, gr.entries(c))
	}
	hints := r.hints(gr)
	for i, e := range columns[0] {
		if !slices.ContainsFunc(columns, func(column []entry) bool { return *column[i].value != nil }) {
			continue
		}
		s := recurrence.Sequence{Name: e.name, First: gr.First, Rule: or(*e.value, e.absent), Hints: hints}
		for _, start := range columns[1:] {
			s.Starts = append(s.Starts, or(*start[i].value, e.absent))
		}
		r.present[e.name], r.sequences = true, append(r.sequences, s)
	}
}

// hints returns likely denominators of the entries. Where copies form a tree,
// resistances are simple, and conductances are cofactors over their determinant.
// Where there is one copy, as in a ladder, minors are simple.
func (r *Reduction) hints(gr *Graph) []expr {
	c := r.cell(gr, func(e expr) expr { return e })
	inside := or(c.det, 1)
	c.det = nil
	c.eliminate(span(1, gr.Terminals))
	return []expr{one.Div(or(c.det, 1)), inside}
}

func span(from, to int) []int {
	var nodes []int
	for v := from; v < to; v++ {
		nodes = append(nodes, v)
	}
	return nodes
}

// cell returns the cell of gr, with its entries taken at some generation.
func (r *Reduction) cell(gr *Graph, at func(expr) expr) *cell {
	c := newCell(gr.Terminals)
	for _, e := range gr.entries(c) {
		if r.present[e.name] {
			*e.value = at(recurrence.Ref(e.name))
		}
	}
	return c
}

// assemble glues the items together, and eliminates the nodes of repeated parts.
func (r *Reduction) assemble(gr *Graph, body *Body, items []Item) *cell {
	c := newCell(len(body.Nodes))
	for _, item := range items {
		switch item := item.(type) {
		case Edge:
			c.addEdge(item.A, item.B)
		case Copy:
			copied := r.cell(item.Of, func(e expr) expr {
				if item.Fixed {
					return e.At(item.N)
				}
				return e.Shift(item.N)
			})
			c.glue(copied.chain(item.Chain), item.Nodes, nil)
		case Repeat:
			part, owned := r.assemble(gr, body, item.Items), body.Owned(item.Items, gr.Terminals)
			part.eliminate(owned)
			c.glue(part, span(0, len(body.Nodes)), item.Count)
			for _, v := range owned {
				c.gone[v] = true
			}
		}
	}
	return c
}
