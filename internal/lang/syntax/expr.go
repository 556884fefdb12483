package syntax

// The grammar of expressions, loosest first:
//
//	sum     = term { ("+" | "-") term }
//	term    = ("+" | "-") term | product
//	product = power { "*" factor | "/" factor | power }
//	factor  = ("+" | "-") factor | power
//	power   = atom [ "^" factor ]
//	atom    = number | name [ "[" sum "]" ] | function "(" sum { "," sum } ")"
//	        | "(" sum ")" | "[" sum "]"
//
// Readers disagree about 1/2m, so a divisor may not be followed by a bare power.

import (
	"maps"
	"slices"
)

var functions = map[string]struct {
	arity   int
	example string
}{
	"coeff": {2, "coeff(S, 1)"},
	"ln":    {1, "ln(2)"},
	"sqrt":  {1, "sqrt(5)"},
}

// Functions returns the names of the functions, sorted.
func Functions() []string { return slices.Sorted(maps.Keys(functions)) }

// ParseExpr reads an expression in which any name may take an index.
func ParseExpr(text string) (Expr, error) { return Scope{}.ParseExpr(text) }

// ParseExpr reads an expression.
func (s Scope) ParseExpr(text string) (Expr, error) { return parseLine(text, s, (*parser).sum) }

func (p *parser) sum() Expr {
	start := p.peek().Pos
	terms := []Operand{{X: p.signed(p.product)}}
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
		p.fail(start, "the expression is nested more than %d deep, a limit that no flag raises; give its parts names", maxNesting)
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
		case t.beginsAtom():
			factors = append(factors, p.juxtaposed(factors[len(factors)-1]))
		case len(factors) == 1:
			return factors[0].X
		default:
			return &Product{start, factors}
		}
	}
}

func (t token) beginsAtom() bool {
	return t.kind == numberToken || t.isName() && t.text != "for" || closers[t.text] != "" || t.text == "√" || t.isCommand()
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
	case t.tex, t.text == "⟨", t.kind == nameToken && p.ahead(1).text == "_":
		return p.texFactor()
	default:
		base = p.atom()
	}
	start := t.Pos
	if p.peek().tex {
		return p.raised(start, base)
	}
	if p.accept("^") {
		return &Power{start, base, p.signed(p.power)}
	}
	return base
}

func (p *parser) atom() Expr {
	switch t := p.peek(); {
	case !t.beginsAtom() || t.isCommand():
		p.expected("a number, a name or a bracket")
		return &Name{Pos: t.Pos}
	case t.kind == numberToken:
		return p.number()
	case t.kind == symbolToken:
		return p.bracketed()
	case functions[t.text].arity > 0:
		return p.call()
	}
	return p.reference()
}

func (p *parser) bracketed() Expr {
	closer := closers[p.take().text]
	e := p.sum()
	p.expect(closer)
	return e
}

func (p *parser) call() Expr {
	t := p.take()
	c, f := &Call{Pos: t.Pos, Func: t.text}, functions[t.text]
	if p.accept("(") {
		for more := true; more; more = p.accept(",") {
			c.Args = append(c.Args, p.sum())
		}
		p.expect(")")
	}
	if len(c.Args) != f.arity {
		p.fail(t.Pos, "%s is written as in %s", t.text, f.example)
	}
	return c
}

func (p *parser) reference() Expr {
	n := p.name()
	if p.inClaim {
		p.resolved(n)
	}
	if p.isScalar(n.Text) {
		return n
	}
	if p.peek().text == "[" {
		n.Index = p.bracketed()
	} else if index := p.roundIndex(); index != "" {
		p.fail(n.Pos, "ambiguous: write %[1]s[%[2]s] for a term of a sequence, or %[1]s*(%[2]s) for a product", n.Text, index)
	}
	return n
}

// roundIndex returns the index ahead if it is in round brackets, as in a(g-1).
func (p *parser) roundIndex() string {
	if t := p.peek(); t.text != "(" || t.spaced && !t.tex || p.ahead(1).text != p.scope.Index {
		return ""
	}
	switch op := p.ahead(2).text; {
	case op == ")":
		return p.scope.Index
	case (op == "+" || op == "-") && p.ahead(3).kind == numberToken && p.ahead(4).text == ")":
		return p.scope.Index + op + p.ahead(3).text
	}
	return ""
}
