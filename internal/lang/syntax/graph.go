package syntax

// The grammar of a graph statement:
//
//	graph = "graph" name [ "[" sum "]" ] nodes "=" items
//	items = item { "," item }
//	item  = [ product "*" ] ( node | ( path | copy | "(" items ")" ) [ "@" sum ] )
//	path  = node "-" node { "-" node }
//	copy  = name [ "[" sum "]" ] nodes [ "^" atom ]
//	nodes = "(" node { "," node } ")"

import "slices"

// Graph gives a graph at one generation, at every later one, or, if its name has
// no index, once and for all.
type Graph struct {
	Name      *Name
	Terminals []*Name
	Items     []Item
}

// Item is a [Node], an [Edge], a [Copy], a [Repeat] or a [Weighted].
type Item interface{ item() }

// Node is a node on its own.
type Node struct{ *Name }

// Edge joins two nodes.
type Edge struct{ A, B *Name }

// Copy is a graph with its terminals glued onto Nodes.
type Copy struct {
	Of    *Name
	Nodes []*Name
	Chain Expr // the number of copies to join end to end, or nil
}

// Repeat is Count copies of its items.
type Repeat struct {
	Count Expr
	Items []Item
}

// Weighted is its items with all their weights multiplied by Weight.
type Weighted struct {
	Items  []Item
	Weight Expr
}

func (Node) item()     {}
func (Weighted) item() {}
func (Edge) item()     {}
func (Copy) item()     {}
func (Repeat) item()   {}

func (p *parser) graph() Graph {
	g := Graph{Name: p.graphName()}
	g.Terminals = p.nodes()
	p.expect("=")
	g.Items = p.items()
	return g
}

func (p *parser) graphName() *Name {
	n := p.name()
	if p.peek().text == "[" {
		n.Index = p.bracketed()
	}
	return n
}

func (p *parser) node() *Name {
	t := p.peek()
	if !t.isName() && t.kind != numberToken {
		p.expected("the name of a node")
	}
	p.take()
	return &Name{Pos: t.Pos, Text: t.text}
}

func (p *parser) nodes() []*Name {
	if !p.accept("(") {
		p.expected("the terminals in brackets, as in (a, b)")
	}
	list := p.nodeList()
	p.expect(")")
	return list
}

func (p *parser) nodeList() (list []*Name) {
	for more := true; more; more = p.accept(",") {
		list = append(list, p.node())
	}
	return list
}

func (p *parser) items() (list []Item) {
	p.depth++
	defer func() { p.depth-- }()
	if p.depth > maxNesting {
		p.fail(p.peek().Pos, "the statement is nested more than %d deep, a limit that no flag raises; "+
			"give its parts names", maxNesting)
	}
	for more := true; more; more = p.accept(",") {
		if star := p.lastStar(); star >= 0 {
			list = append(list, Repeat{p.count(star), p.weighted()})
		} else {
			list = append(list, p.weighted()...)
		}
	}
	return list
}

// lastStar returns the place of the "*" that ends the next item's count, or -1.
func (p *parser) lastStar() int {
	star, depth := -1, 0
	for i := p.next; i < len(p.tokens); i++ {
		switch t := p.tokens[i]; {
		case closerOf(t.text) != "":
			depth++
		case depth == 0 && (t.isCloser() || t.text == "," || t.text == "@"):
			return star
		case t.isCloser():
			depth--
		case depth == 0 && t.text == "*":
			star = i
		}
	}
	return star
}

// count reads the tokens up to the star as an expression of their own.
func (p *parser) count(star int) Expr {
	tokens := append(slices.Clone(p.tokens[p.next:star]), token{Pos: p.tokens[star].Pos})
	inner := &parser{tokens: tokens, scope: p.scope, depth: p.depth}
	count := inner.signed(inner.product)
	if inner.peek().kind != endToken {
		inner.fail(count.Start(), "put the count in brackets, as in (m+1) * a-b, or a comma between two items")
	}
	p.next = star + 1
	if inner.err != nil {
		p.err, p.next = inner.err, len(p.tokens)-1
	}
	return count
}

func (p *parser) weighted() []Item {
	items := p.part()
	if !p.accept("@") {
		return items
	}
	return []Item{Weighted{items, p.sum()}}
}

func (p *parser) part() []Item {
	switch t, after := p.peek(), p.ahead(1).text; {
	case p.accept("("):
		list := p.items()
		p.expect(")")
		return list
	case after == "-" || isArrow(after):
		return p.path()
	case (t.isName() || t.kind == numberToken) && (after == "," || p.ahead(1).kind == endToken):
		return []Item{Node{p.node()}}
	case t.isName() && (after == "[" || after == "("):
		c := Copy{Of: p.graphName(), Nodes: p.nodes()}
		if p.accept("^") {
			c.Chain = p.atom()
		}
		return []Item{c}
	}
	p.expected("an edge a-b, a copy T[" + p.scope.Index + "](a, b) or a repeated part k * a-b")
	return nil
}

func (p *parser) path() (edges []Item) {
	from := p.node()
	for {
		joined := p.accept("-")
		if t := p.peek(); isArrow(t.text) {
			p.fail(t.Pos, "edges have no direction here; write a-b, which a walk can take both ways")
		}
		if !joined {
			return edges
		}
		to := p.node()
		edges, from = append(edges, Edge{from, to}), to
	}
}

func isArrow(text string) bool { return text == ">" || text == "<" || text == "→" }
