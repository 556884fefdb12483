package syntax

// A quantity of a graph is written with the graph first, as in charpoly(T[g], a) or
// mfpt(T[g], a, b). One that needs arguments may leave out the model's own graph, and
// take the index after its brackets: mfpt(a, b)[g+1].

import "slices"

// Signature is what a quantity needs in brackets, besides a graph.
type Signature struct {
	Count   int
	Numbers bool // they are expressions, and not nodes
	// Yields is set if, before anything but a graph, the name is a factor of a product.
	Yields bool
}

// measure reads a quantity of a graph, if one is next. The first argument of the
// call is the graph, and a node is a [*Name].
func (p *parser) measure() *Call {
	t, name, length := p.peek(), p.peek().text, 1
	if digits := p.ahead(1); t.tex && digits.kind == numberToken && !digits.spaced {
		name, length = name+digits.text, 2 // LaTeX splits zeta2
	}
	if !t.isName() || p.ahead(length).text != "(" || p.scope.IsMeasure == nil || !p.scope.IsMeasure(name) {
		return nil
	}
	var takes Signature
	if p.scope.Takes != nil {
		takes = p.scope.Takes(name)
	}
	ofModel := takes.Count > 0 && (p.commas(length) < takes.Count || !p.scope.Measures(name, p.ahead(length+1).text))
	if !ofModel && !p.graphFollows(name, length, takes) {
		return nil
	}
	p.next += length + 1
	of := &Name{Pos: t.Pos, Text: p.scope.Graph}
	if !ofModel {
		of = p.name()
		of.Index = p.graphIndex()
	}
	c := &Call{t.Pos, name, []Expr{of}}
	for more := ofModel || p.accept(","); more; more = p.accept(",") {
		if takes.Numbers {
			c.Args = append(c.Args, p.sum())
		} else {
			c.Args = append(c.Args, p.node())
		}
	}
	p.expect(")")
	if ofModel && !p.peek().spaced {
		of.Index = p.graphIndex()
	}
	return c
}

func (p *parser) graphIndex() Expr {
	switch {
	case p.peek().text == "[":
		return p.bracketed()
	case p.accept("_"):
		return p.argument("_")
	}
	return nil
}

// graphFollows reports whether the bracket that is n tokens ahead opens with a graph.
func (p *parser) graphFollows(name string, n int, takes Signature) bool {
	of := p.ahead(n + 1)
	if !slices.Contains([]string{"[", "_", ",", ")"}, p.ahead(n+2).text) {
		return false
	}
	if p.scope.Measures(name, of.text) {
		return true
	}
	if !takes.Yields && !p.ahead(n).spaced && !p.isScalar(name) && p.loneSequence(n+1) {
		p.fail(of.Pos, "%[2]s is not a graph, so it has no %[1]s; for a product write %[1]s * %[2]s", name, of.text)
	}
	return false
}

// commas counts those directly inside the bracket that is n tokens ahead.
func (p *parser) commas(n int) int {
	commas, depth := 0, 1
	for n++; depth > 0 && p.ahead(n).kind != endToken; n++ {
		switch t := p.ahead(n); {
		case closerOf(t.text) != "":
			depth++
		case t.isCloser():
			depth--
		case depth == 1 && t.text == ",":
			commas++
		}
	}
	return commas
}

// loneSequence reports whether the token n ahead is the name of a sequence, with
// at most an index between it and a closing bracket.
func (p *parser) loneSequence(n int) bool {
	if t := p.ahead(n); !t.isName() || p.isScalar(t.text) {
		return false
	}
	n++
	if p.ahead(n).text == ")" {
		return true
	}
	if p.ahead(n).text == "_" {
		n++
	}
	for depth := 0; p.ahead(n).kind != endToken; n++ {
		if t := p.ahead(n); closerOf(t.text) != "" {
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
