package rule

import "slices"

// shape is what prunes the search for symmetries of a statement. Two nodes are
// neighbours here if an edge or a copy has them both.
type shape struct {
	body   *Body
	copies []Copy
	// relation[u][v] is the same for any two pairs that a symmetry exchanges.
	relation [][]relation
	order    []int // the terminals, then the other nodes from the nearest on
}

type relation struct {
	distance      int // 0 if no path joins them
	edges, copies int // that have both
}

func (s *symmetrySearch) shapeOf(gr *Graph, body *Body) *shape {
	if s.shapes[body] == nil {
		s.shapes[body] = newShape(body, gr.Terminals)
	}
	return s.shapes[body]
}

func newShape(body *Body, terminals int) *shape {
	sh := &shape{body: body, copies: Copies(body.Items), relation: make([][]relation, len(body.Nodes))}
	for v := range sh.relation {
		sh.relation[v] = make([]relation, len(body.Nodes))
	}
	sh.count(body.Items)
	neighbours := make([][]int, len(body.Nodes))
	for u, row := range sh.relation {
		for v, r := range row {
			if r.edges+r.copies > 0 {
				neighbours[u] = append(neighbours[u], v)
			}
		}
	}
	for u, row := range sh.relation {
		row[u].distance = 1
		for reached := []int{u}; len(reached) > 0; reached = reached[1:] {
			for _, v := range neighbours[reached[0]] {
				if row[v].distance == 0 {
					row[v].distance, reached = row[reached[0]].distance+1, append(reached, v)
				}
			}
		}
	}
	// Every node is joined to a terminal, so this reaches them all.
	sh.order = span(0, terminals)
	for i := 0; i < len(sh.order); i++ {
		sh.order = append(sh.order, without(neighbours[sh.order[i]], sh.order)...)
	}
	return sh
}

func (sh *shape) count(items []Item) {
	for _, item := range items {
		switch item := item.(type) {
		case Edge:
			for _, u := range []int{item.A, item.B} {
				sh.relation[u][item.A].edges++
				sh.relation[u][item.B].edges++
			}
		case Copy:
			for _, u := range item.Nodes {
				for _, v := range item.Nodes {
					sh.relation[u][v].copies++
				}
			}
		case Repeat:
			sh.count(item.Items)
		}
	}
}

// fits reports whether p keeps the relation of v to itself and to the placed nodes.
func (sh *shape) fits(p Permutation, placed []int, v int) bool {
	changed := func(u int) bool { return sh.relation[v][u] != sh.relation[p[v]][p[u]] }
	return !changed(v) && !slices.ContainsFunc(placed, changed)
}
