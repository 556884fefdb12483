package syntax

// The grammar of expressions, loosest first:
//
//	sum     = term { ("+" | "-") term }
//	term    = ("+" | "-") term | product
//	product = power { "*" factor | "/" factor | power }
//	factor  = ("+" | "-") factor | power
//	power   = atom [ "!" ] [ "^" factor ]
//	atom    = number | name [ "[" sum "]" ] | function "(" sum { "," sum } ")"
//	        | "(" sum ")" | "[" sum "]" | "|" sum "|"
//	        | ("sum" | "prod") "(" name "=" sum ".." sum "," sum ")"
//
// Readers disagree about 1/2m, so a divisor may not be followed by a bare power.

// ParseExpr reads an expression in which any name may take an index.
func ParseExpr(text string) (Expr, error) { return Scope{}.ParseExpr(text) }

// ParseExpr reads an expression.
func (s Scope) ParseExpr(text string) (Expr, error) {
	return parseLine(text, s, func(p *parser) Expr {
		p.tokens = s.withSymbols(p.tokens)
		p.letter = p.foreignLetter(p.tokens)
		return p.expression()
	})
}

// expression reads a whole side of an equation.
func (p *parser) expression() Expr {
	e := p.sum()
	p.checkBases(e, false)
	return e
}

func (p *parser) sum() Expr {
	start := p.peek().Pos
	terms := []Operand{{X: p.signed(p.product)}}
	if p.peek().text == `\bmod` {
		return p.remainder(terms[0].X)
	}
	for op := p.peek().text; p.accept("+") || p.accept("-"); op = p.peek().text {
		terms = append(terms, Operand{p.signed(p.product), op == "-"})
	}
	if len(terms) == 1 {
		return terms[0].X
	}
	return &Sum{start, terms}
}

// signed reads any signs, then an operand. Every cycle in the grammar passes
// through here, so this is where depth is counted.
func (p *parser) signed(operand func() Expr) Expr {
	start := p.peek().Pos
	p.depth++
	defer func() { p.depth-- }()
	if p.depth > maxNesting {
		p.fail(start, tooDeep, maxNesting)
	}
	switch {
	case p.accept("-"):
		return &Neg{start, p.signed(operand)}
	case p.accept("+"):
		return p.signed(operand)
	}
	return operand()
}

func (p *parser) product() Expr {
	start := p.peek().Pos
	factors := []Operand{{X: p.power()}}
	for {
		switch t := p.peek(); {
		case len(factors) > maxFactors:
			p.fail(start, "this product has more than %d factors; give its parts names", maxFactors)
			return factors[0].X
		case p.accept("*") || p.accept("/"):
			factors = append(factors, Operand{p.signed(p.power), t.text == "/"})
		case p.atFactor():
			factors = append(factors, p.juxtaposed(factors[len(factors)-1]))
		case len(factors) == 1:
			return factors[0].X
		default:
			return &Product{start, factors}
		}
	}
}

func (t token) beginsAtom() bool {
	return t.kind == numberToken || t.isName() && t.text != "for" || t.isOpener() || t.oneOf("√", "|") || t.isCommand()
}

// atFactor reports whether the next token begins a factor. A bar does not if it
// can close an absolute value.
func (p *parser) atFactor() bool {
	return p.peek().beginsAtom() && (p.peek().text != "|" || p.bars == 0)
}

// juxtaposed reads a factor that follows another with no sign between them.
func (p *parser) juxtaposed(previous Operand) Operand {
	t := p.peek()
	afterNumber := isNumeral(previous.X)
	switch {
	case previous.Inverse:
		p.fail(t.Pos, "ambiguous: a/b c could mean a/(b c) or (a/b) c; add brackets")
	case t.tex && afterNumber && p.runsOn():
		p.fail(t.Pos, `two numbers in a row; put \times or + between them, or join them`)
	case afterNumber && t.kind == numberToken && p.ahead(1).text != "^":
		p.fail(t.Pos, "two numbers in a row; put an operator between them, or join them")
	}
	// After \; and before a relation, the factor may be the start of another statement.
	mayBegin := t.after&(anyGap|narrowSpace) == narrowSpace && p.beforeRelation
	afterGap, opensRow := t.after&(newRow|wideSpace) == wideSpace, t.after&(newRow|newCell) == newRow
	if p.inManuscript && (mayBegin || afterGap || opensRow) {
		p.doubt = "what follows a gap or a line break was read as a factor"
	}
	if n, ok := previous.X.(*Name); ok && t.text == "(" && !p.isScalar(n.Text) {
		p.stars = append(p.stars, p.next)
	}
	return Operand{X: p.power()}
}

// isNumeral reports whether e is a number, with any signs before it.
func isNumeral(e Expr) bool {
	if negated, ok := e.(*Neg); ok {
		return isNumeral(negated.X)
	}
	_, ok := e.(*Number)
	return ok
}

func (p *parser) power() Expr {
	t := p.peek()
	var base Expr
	switch measure := p.measure(); {
	case measure != nil:
		base = measure
	case p.accept("√"):
		return &Call{t.Pos, "sqrt", []Expr{p.operand(t)}}
	case t.tex, t.text == "⟨", t.kind == nameToken && p.ahead(1).text == "_", t.isName() && p.bracketedScript(1):
		return p.texFactor()
	default:
		base = p.atom()
	}
	start := t.Pos
	if p.peek().tex {
		return p.raised(start, base)
	}
	base = p.factorial(base)
	if p.accept("^") {
		return p.exponential(start, base, p.signed(p.power))
	}
	return base
}

func (p *parser) atom() Expr {
	switch t := p.peek(); {
	case t.text == beginArray:
		p.fail(t.Pos, "a matrix is not read")
		return &Name{Pos: t.Pos}
	case t.text == beginCases:
		p.fail(t.Pos, "cases are read only as a whole right side")
		return &Name{Pos: t.Pos}
	case !t.beginsAtom() || t.isCommand():
		p.expected("a number, a name or a bracket")
		return &Name{Pos: t.Pos}
	case t.kind == numberToken:
		return p.number()
	case t.text == "|":
		return p.absolute()
	case t.oneOf("⌊", "⌈"):
		return &Call{t.Pos, map[string]string{"⌊": "floor", "⌈": "ceil"}[t.text], []Expr{p.bracketed()}}
	case t.kind == symbolToken:
		return p.bracketed()
	case p.atFunction():
		return p.call()
	}
	return p.reference()
}

func (p *parser) bracketed() Expr {
	closer := closerOf(p.take().text)
	e := p.enclosed()
	p.expect(closer)
	return e
}

// enclosed reads a sum within brackets, where no bar from outside can close.
func (p *parser) enclosed() Expr {
	bars := p.bars
	p.bars = 0
	e := p.sum()
	p.bars = bars
	return e
}

// reference reads a name of the plain notation, with its index.
func (p *parser) reference() Expr {
	n := p.name()
	if p.inClaim || n.Text == p.letter || p.isBound(n.Text) {
		p.resolved(n)
	}
	if p.isScalar(n.Text) {
		return n
	}
	if p.peek().text == "[" {
		n.Index = p.bracketed()
	}
	p.plainArgument(n)
	return n
}
