package syntax

// Sums and products over a bound variable.

import (
	"math/big"
	"slices"
)

// A binding is the variable of a sum. Its name differs from what is written only
// if that is the model's name for the generation.
type binding struct{ written, name string }

func (p *parser) isBound(name string) bool {
	return slices.ContainsFunc(p.bound, func(b binding) bool { return name == b.name || name == b.written })
}

// binding reads a term in which the variable of e is bound.
func (p *parser) binding(e *Iterated, term func() Expr) Expr {
	b := binding{e.Variable.Text, e.Variable.Text}
	for b.name == p.scope.Index {
		b.name += "'"
	}
	e.Variable.Text, p.bound = b.name, append(p.bound, b)
	e.Term = term()
	p.bound = p.bound[:len(p.bound)-1]
	return e
}

// iterated reads the rest of sum(k = 1..n, term).
func (p *parser) iterated(t token) Expr {
	if !p.ahead(1).isName() || p.ahead(2).text != "=" {
		p.fail(t.Pos, "%s is written as in %s", t.text, functions[t.text].example)
	}
	p.take()
	e := &Iterated{Pos: t.Pos, Func: t.text, Variable: p.name()}
	p.expect("=")
	e.From = p.enclosed()
	p.expect("..")
	e.To = p.enclosed()
	p.expect(",")
	defer p.expect(")")
	return p.binding(e, p.enclosed)
}

// texIterated reads \sum_{k=1}^{n} or \sum_{1 \le k \le n}, and the term after it,
// which reaches to the next + or -.
func (p *parser) texIterated() Expr {
	t := p.take()
	e := &Iterated{Pos: t.Pos, Func: t.text[1:]}
	if p.accept("^") {
		e.To = p.argument("^")
	}
	if p.accept("_") && p.accept("{") {
		p.limits(e)
	}
	if e.To == nil && p.accept("^") {
		e.To = p.argument("^")
	}
	if e.From == nil || e.To == nil {
		p.fail(t.Pos, `%s is read only between two limits, as in %[1]s_{k=1}^{n}`, t.text)
		return &Name{Pos: t.Pos}
	}
	return p.binding(e, func() Expr {
		term := p.signed(p.product)
		if product, ok := term.(*Product); ok && e.Func == "prod" && p.trailsOff(product, e.Variable.Text) {
			p.fail(t.Pos, `ambiguous: how far does \prod reach? Put its term in brackets, and other factors before it`)
		}
		return term
	})
}

// limits reads the rest of a subscript k=1} or 1 \le k < n}. It leaves any other unread.
func (p *parser) limits(e *Iterated) {
	script := p.tokens[p.next:min(closing(p.tokens, p.next-1), len(p.tokens))]
	switch {
	case has(script, is(",", `\in`, "≠")):
		return
	case p.peek().isName() && p.ahead(1).text == "=":
		e.Variable = p.name()
		p.take()
		e.From = p.enclosed()
	case has(script, is("<", "<=")) && e.To == nil:
		from := p.enclosed()
		e.From = plus(from, p.strictness())
		e.Variable = p.name()
		if !p.peek().oneOf("<", "<=") {
			return
		}
		short := p.strictness()
		e.To = plus(p.enclosed(), -short)
	default:
		return
	}
	p.expect("}")
}

// strictness takes < or <=, and returns the least difference that it allows.
func (p *parser) strictness() int {
	if p.accept("<") {
		return 1
	}
	p.expect("<=")
	return 0
}

// trailsOff reports whether the factors just read end in one that might be meant
// to stand outside the product, as the 2^n of \prod_k k \cdot 2^n does.
func (p *parser) trailsOff(term *Product, variable string) bool {
	last := term.Factors[len(term.Factors)-1]
	closed := at(p.tokens, p.next-1).isCloser() && len(term.Factors) == 2 && last.Inverse && p.startsFraction(term)
	_, nested := last.X.(*Iterated)
	return !closed && !p.isBracketed(term) && (nested || !Mentions(last.X, variable))
}

// startsFraction reports whether e was written with \frac.
func (p *parser) startsFraction(e Expr) bool {
	return slices.ContainsFunc(p.tokens, func(t token) bool { return t.Pos == e.Start() && t.text == `\frac` })
}

// isBracketed reports whether e, which was just read, fills one pair of brackets.
func (p *parser) isBracketed(e Expr) bool {
	i := slices.IndexFunc(p.tokens, func(t token) bool { return t.Pos == e.Start() })
	return i > 0 && p.tokens[i-1].isOpener() && closing(p.tokens, i-1) == p.next-1
}

// plus returns e + n.
func plus(e Expr, n int) Expr {
	if n == 0 {
		return e
	}
	size := &Number{e.Start(), big.NewRat(int64(max(n, -n)), 1)}
	return &Sum{e.Start(), []Operand{{X: e}, {size, n < 0}}}
}
