package rule

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exact/exact/recurrence"
)

// body returns a statement whose nodes are called a, b, c, ...
func body(nodes int, items ...Item) *Body {
	b := &Body{Items: items}
	for v := range nodes {
		b.Nodes = append(b.Nodes, string(rune('a'+v)))
	}
	return b
}

func edge(a, b int) Edge { return Edge{A: a, B: b} }

func previous(gr *Graph, nodes ...int) Copy { return Copy{Of: gr, N: -1, Nodes: nodes} }

func family(terminals int, start *Body, rule func(*Graph) *Body) *Graph {
	gr := &Graph{Name: "T", Terminals: terminals, Starts: []*Body{start}}
	gr.Rule = rule(gr)
	return gr
}

var triangle = body(3, edge(0, 1), edge(1, 2), edge(2, 0))

func gasket(start *Body) *Graph {
	return family(3, start, func(gr *Graph) *Body {
		return body(6, previous(gr, 0, 3, 5), previous(gr, 3, 1, 4), previous(gr, 5, 4, 2))
	})
}

// order counts the group that the symmetries of gr generate.
func order(gr *Graph) int {
	group, seen := []Permutation{span(0, gr.Terminals)}, map[string]bool{fmt.Sprint(span(0, gr.Terminals)): true}
	generators := findSymmetries(gr).generators
	for i := 0; i < len(group); i++ {
		for _, p := range generators {
			var product Permutation
			for _, v := range group[i] {
				product = append(product, p[v])
			}
			if !seen[fmt.Sprint(product)] {
				seen[fmt.Sprint(product)], group = true, append(group, product)
			}
		}
	}
	return len(group)
}

func TestSymmetries(t *testing.T) {
	two, three, link := recurrence.Int(2), recurrence.Int(3), body(2, edge(0, 1))
	halves := func(left, right func(gr *Graph) Item) *Graph {
		return family(2, link, func(gr *Graph) *Body { return body(3, left(gr), right(gr)) })
	}
	left := func(gr *Graph) Item { return previous(gr, 0, 2) }
	right := func(gr *Graph) Item { return previous(gr, 2, 1) }
	repeated := func(count expr, part func(*Graph) Item) func(*Graph) Item {
		return func(gr *Graph) Item { return Repeat{count, []Item{part(gr)}} }
	}
	changed := func(change func(*Copy)) func(*Graph) Item {
		return func(gr *Graph) Item {
			c := previous(gr, 2, 1)
			change(&c)
			return c
		}
	}
	lopsided := &Graph{Name: "B", Terminals: 2, Rule: body(3, edge(0, 1), edge(0, 2))}
	block := func(nodes ...int) func(*Graph) Item {
		return func(*Graph) Item { return Copy{Of: lopsided, Fixed: true, Nodes: nodes} }
	}
	pentagon := body(5, edge(0, 1), edge(1, 2), edge(2, 3), edge(3, 4), edge(4, 0))
	pentagasket := family(5, pentagon, func(gr *Graph) *Body {
		b := body(20)
		for i := range 5 {
			b.Items = append(b.Items, previous(gr, i, 10+i, 5+i, 5+(i+4)%5, 15+i))
		}
		return b
	})
	for name, c := range map[string]struct {
		graph *Graph
		order int
	}{
		"gasket":                   {gasket(triangle), 6},
		"gasket from a path":       {gasket(body(3, edge(0, 1), edge(1, 2))), 2},
		"gasket with a heavy side": {gasket(body(3, edge(0, 1), edge(1, 2), Edge{2, 0, two})), 2},
		"pentagasket":              {pentagasket, 10},
		"path":                     {halves(left, right), 2},
		"equal counts":             {halves(repeated(two, left), repeated(two, right)), 2},
		"unequal counts":           {halves(repeated(two, left), repeated(three, right)), 1},
		"one half repeated":        {halves(left, repeated(two, right)), 1},
		"one half heavier":         {halves(left, changed(func(c *Copy) { c.Weight = two })), 1},
		"one half chained":         {halves(left, changed(func(c *Copy) { c.Chain = 2 })), 1},
		"one half older":           {halves(left, changed(func(c *Copy) { c.N = -2 })), 1},
		"one half fixed":           {halves(left, changed(func(c *Copy) { c.Fixed = true })), 1},
		"blocks back to back":      {halves(block(0, 2), block(1, 2)), 2},
		"blocks head to tail":      {halves(block(0, 2), block(2, 1)), 1},
	} {
		assert.Equal(t, c.order, order(c.graph), name)
	}
}

func TestOrbitsOfAStabilizer(t *testing.T) {
	gr := gasket(triangle)
	group := newOrbits(span(0, 6), findSymmetries(gr).extended[gr.Rule])
	assert.Equal(t, [][]int{{0, 1, 2}, {3, 4, 5}}, group.All())
	assert.Equal(t, [][]int{{0}, {1, 2}, {3, 5}, {4}}, group.Fixing(0))
}
