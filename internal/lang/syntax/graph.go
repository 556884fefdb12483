package syntax

// The grammar of a graph statement:
//
//	graph = "graph" name [ "[" sum "]" ] nodes "=" items
//	items = item { "," item }
//	item  = [ product "*" ] ( path | copy | "(" items ")" )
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

// Item is an [Edge], a [Copy] or a [Repeat].
type Item interface{ item() }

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

func (Edge) item()   {}
func (Copy) item()   {}
func (Repeat) item() {}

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

func (p *parser) nodes() (list []*Name) {
	if !p.accept("(") {
		p.expected("the terminals in brackets, as in (a, b)")
	}
	for more := true; more; more = p.accept(",") {
		list = append(list, p.node())
	}
	p.expect(")")
	return list
}

func (p *parser) items() (list []Item) {
	p.depth++
	defer func() { p.depth-- }()
	if p.depth > maxNesting {
		p.fail(p.peek().Pos, "the statement is nested more than %d deep, a limit that no flag raises; give its parts names", maxNesting)
	}
	for more := true; more; more = p.accept(",") {
		if star := p.lastStar(); star >= 0 {
			list = append(list, Repeat{p.count(star), p.part()})
		} else {
			list = append(list, p.part()...)
		}
	}
	return list
}

// lastStar returns the place of the "*" that ends the next item's count, or -1.
func (p *parser) lastStar() int {
	star, depth := -1, 0
	for i := p.next; i < len(p.tokens); i++ {
		switch t := p.tokens[i]; {
		case closers[t.text] != "":
			depth++
		case depth == 0 && (t.isCloser() || t.text == ","):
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
	if p.next = star + 1; inner.err != nil {
		p.err, p.next = inner.err, len(p.tokens)-1
	}
	return count
}

func (p *parser) part() []Item {
	switch t, after := p.peek(), p.ahead(1).text; {
	case p.accept("("):
		list := p.items()
		p.expect(")")
		return list
	case after == "-":
		return p.path()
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
	for from := p.node(); p.accept("-"); {
		to := p.node()
		edges, from = append(edges, Edge{from, to}), to
	}
	return edges
}

// measure reads a quantity of a graph, such as charpoly(T[g], a), if one is next.
// Its arguments are all of them a [*Name].
func (p *parser) measure() *Call {
	t, name, length := p.peek(), p.peek().text, 1
	if digits := p.ahead(1); t.tex && digits.kind == numberToken && !digits.spaced {
		name, length = name+digits.text, 2 // LaTeX splits zeta2
	}
	if !t.isName() || p.ahead(length).text != "(" || p.scope.IsMeasure == nil || !p.scope.IsMeasure(name) ||
		!slices.Contains([]string{"[", "_", ",", ")"}, p.ahead(length+2).text) {
		return nil
	}
	if of := p.ahead(length + 1); !p.scope.Measures(name, of.text) {
		if !p.ahead(length).spaced && !p.isScalar(name) && p.loneSequence(length+1) {
			p.fail(of.Pos, "%[2]s is not a graph, so it has no %[1]s; for a product write %[1]s * %[2]s", name, of.text)
		}
		return nil
	}
	p.next += length + 1
	of := p.graphName()
	if of.Index == nil && p.accept("_") {
		of.Index = p.argument("_")
	}
	c := &Call{t.Pos, name, []Expr{of}}
	for p.accept(",") {
		c.Args = append(c.Args, p.node())
	}
	p.expect(")")
	return c
}

// loneSequence reports whether the token n ahead is the name of a sequence, with
// at most an index between it and a closing bracket.
func (p *parser) loneSequence(n int) bool {
	if t := p.ahead(n); !t.isName() || p.isScalar(t.text) {
		return false
	}
	if n++; p.ahead(n).text == ")" {
		return true
	}
	if p.ahead(n).text == "_" {
		n++
	}
	for depth := 0; p.ahead(n).kind != endToken; n++ {
		if t := p.ahead(n); closers[t.text] != "" {
			depth++
		} else if t.isCloser() {
			depth--
		}
		if depth <= 0 {
			break
		}
	}
	return p.ahead(n+1).text == ")"
}
