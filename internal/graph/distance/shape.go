package distance

// The statements of a rule are first brought to one plain form: nodes, edges and parts.
// A repeated list of items becomes a graph without a name, and so does half a long chain.

import (
	"slices"

	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/recurrence"
)

type expr = *recurrence.Expr

// family is a graph at each generation.
type family struct {
	number     int
	name       string
	terminals  int
	graph      *rule.Graph // nil for one without a name
	starts     []*shape
	rule       *shape
	symmetries []rule.Permutation
}

// shape is one statement. Its terminals are its first nodes.
type shape struct {
	nodes   int
	edges   [][2]int
	parts   []part
	numbers map[int]int // of the nodes of the statement as it was written
}

// part is some copies of a graph, which all have their terminals on the same nodes.
type part struct {
	piece
	on    []int
	count expr // nil for one copy
}

// piece is a family at generation g + n, or at n itself if it is fixed.
type piece struct {
	*family
	n     int
	fixed bool
}

// dot stands for one node of a statement, as a graph whose only inner node is its terminal.
var dot = piece{family: &family{name: "a node", terminals: 1, number: -1}, fixed: true}

func (p piece) shape() *shape {
	if p.fixed && p.graph != nil {
		if i := p.n - p.graph.First; 0 <= i && i < len(p.starts) {
			return p.starts[i]
		}
	}
	return p.rule
}

// inside returns p where g is the generation of the piece that holds it.
func (p piece) inside(outer piece) piece {
	if p.fixed {
		return p
	}
	return piece{p.family, p.n + outer.n, outer.fixed}
}

// at returns p at generation g.
func (p piece) at(g int) piece { return p.inside(piece{n: g, fixed: true}) }

// atlas holds the families that a graph is made of.
type atlas struct {
	// whole has no terminals, and one copy of the graph. So all nodes are inner ones.
	whole piece
	// moving has the families whose generation moves with that of the whole. From the
	// generation regular on, each exists and is given by its rule.
	moving  []*family
	regular int
	memory  int // the most generations that a rule looks back

	named  map[*rule.Graph]*family
	chains map[chainOf]*family
	size   int
}

type chainOf struct {
	link  piece
	links int
}

func newAtlas(gr *rule.Graph) *atlas {
	a := &atlas{named: map[*rule.Graph]*family{}, chains: map[chainOf]*family{}, regular: gr.Begins()}
	whole := a.newFamily(gr.Name, 0)
	only := part{piece: piece{family: a.family(gr)}, on: span(gr.Terminals)}
	whole.rule = &shape{nodes: gr.Terminals, parts: []part{only}}
	a.whole, a.moving = piece{family: whole}, []*family{whole}
	for i := 0; i < len(a.moving); i++ {
		f := a.moving[i]
		if f.graph != nil {
			a.regular = max(a.regular, f.graph.Begins()+len(f.starts))
		}
		for _, p := range f.rule.parts {
			if p.fixed {
				continue
			}
			a.memory = max(a.memory, -p.n)
			if !slices.Contains(a.moving, p.family) {
				a.moving = append(a.moving, p.family)
			}
		}
	}
	return a
}

func (a *atlas) newFamily(name string, terminals int) *family {
	a.size++
	return &family{number: a.size, name: name, terminals: terminals}
}

func (a *atlas) family(gr *rule.Graph) *family {
	if f := a.named[gr]; f != nil {
		return f
	}
	f := a.newFamily(gr.Name, gr.Terminals)
	a.named[gr], f.graph, f.symmetries = f, gr, someProducts(gr.Symmetries())
	for _, body := range gr.Starts {
		f.starts = append(f.starts, a.shape(gr, body, body.Items, span(gr.Terminals)))
	}
	f.rule = a.shape(gr, gr.Rule, gr.Rule.Items, span(gr.Terminals))
	return f
}

// shape returns some items of a statement of gr, with the given nodes as terminals.
func (a *atlas) shape(gr *rule.Graph, body *rule.Body, items []rule.Item, terminals []int) *shape {
	s := &shape{numbers: map[int]int{}}
	s.number(terminals)
	for _, item := range items {
		switch item := item.(type) {
		case rule.Edge:
			s.edges = append(s.edges, [2]int(s.number([]int{item.A, item.B})))
		case rule.Copy:
			link := piece{a.family(item.Of), item.N, item.Fixed}
			a.addChain(s, link, item.Chain, s.number(item.Nodes))
		case rule.Repeat:
			owned := body.Owned(item.Items, gr.Terminals)
			shared := slices.DeleteFunc(mentioned(item.Items), func(v int) bool { return slices.Contains(owned, v) })
			f := a.newFamily("a repeated part of "+gr.Name, len(shared))
			f.rule = a.shape(gr, body, item.Items, shared)
			s.parts = append(s.parts, part{piece{family: f}, s.number(shared), item.Count})
		}
	}
	return s
}

// number returns the numbers in s of nodes of the statement.
func (s *shape) number(nodes []int) []int {
	numbers := make([]int, len(nodes))
	for i, v := range nodes {
		if _, known := s.numbers[v]; !known {
			s.numbers[v] = s.nodes
			s.nodes++
		}
		numbers[i] = s.numbers[v]
	}
	return numbers
}

// addChain adds copies of a graph end to end, by halves. One copy may have any terminals.
func (a *atlas) addChain(s *shape, link piece, links int, on []int) {
	if links <= 1 {
		s.parts = append(s.parts, part{piece: link, on: on})
		return
	}
	key := chainOf{link, links}
	if a.chains[key] == nil {
		f := a.newFamily("a chain of "+link.name, 2)
		f.rule = &shape{nodes: 3}
		a.addChain(f.rule, link, links/2, []int{0, 2})
		a.addChain(f.rule, link, links-links/2, []int{2, 1})
		if len(link.symmetries) > 0 {
			f.symmetries = link.symmetries // a chain of reversible links is reversible
		}
		a.chains[key] = f
	}
	s.parts = append(s.parts, part{piece: piece{family: a.chains[key]}, on: on})
}

func mentioned(items []rule.Item) []int {
	var nodes []int
	for _, item := range rule.Flat(items) {
		switch item := item.(type) {
		case rule.Edge:
			nodes = append(nodes, item.A, item.B)
		case rule.Copy:
			nodes = append(nodes, item.Nodes...)
		}
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

// someProducts returns the symmetries that the generators give, or as many as are worth trying.
func someProducts(generators []rule.Permutation) []rule.Permutation {
	const most = 120
	list := slices.Clone(generators)
	for i := 0; i < len(list) && len(list) < most; i++ {
		for _, p := range generators {
			product := make(rule.Permutation, len(p))
			for v := range p {
				product[v] = p[list[i][v]]
			}
			known := slices.ContainsFunc(list, func(q rule.Permutation) bool { return slices.Equal(q, product) })
			if !known && !slices.IsSorted(product) {
				list = append(list, product)
			}
		}
	}
	return list
}

func span(n int) []int {
	nodes := make([]int, n)
	for v := range nodes {
		nodes[v] = v
	}
	return nodes
}
