package formtest

import "regexp"

// Expr is a function applied to operands, or a leaf.
type Expr struct {
	op   string
	args []Expr
}

// Names lists the leaves and the functions in e.
func (e Expr) Names() []string {
	names := []string{e.op}
	for _, arg := range e.args {
		names = append(names, arg.Names()...)
	}
	return names
}

var token = regexp.MustCompile(`\w+|\.\.|\S`)

// Parse reads an expression in which every product has its *. It panics on a fault.
func Parse(text string) Expr {
	p := parser(append(token.FindAllString(text, -1), "end"))
	e := p.sum()
	if !p.take("end") {
		panic("cannot read " + text)
	}
	return e
}

type parser []string

func (p *parser) next() string {
	t := (*p)[0]
	*p = (*p)[1:]
	return t
}

func (p *parser) take(t string) bool { return (*p)[0] == t && p.next() == t }

func (p *parser) sum() Expr { return p.chain(p.product, "+", "-") }

func (p *parser) product() Expr { return p.chain(p.signed, "*", "/") }

func (p *parser) chain(operand func() Expr, a, b string) Expr {
	e := operand()
	for (*p)[0] == a || (*p)[0] == b {
		op := p.next()
		e = Expr{op, []Expr{e, operand()}}
	}
	return e
}

func (p *parser) signed() Expr {
	if p.take("-") {
		return Expr{"-", []Expr{{op: "0"}, p.signed()}}
	}
	e := p.primary()
	if p.take("!") {
		e = Expr{"factorial", []Expr{e}}
	}
	if p.take("^") {
		e = Expr{"^", []Expr{e, p.signed()}}
	}
	return e
}

func (p *parser) primary() Expr {
	if p.take("(") {
		defer p.next()
		return p.sum()
	}
	e := Expr{op: p.next()}
	for more := p.take("("); more; more = p.next() != ")" {
		e.args = append(e.args, p.sum())
	}
	return e
}
