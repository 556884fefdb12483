package syntax

// LaTeX shares sums and products with the plain notation, and has its own factors:
//
//	factor   = atom [ "^" argument ] | reference | logarithm
//	atom     = number | bracket | group | "\frac" argument argument
//	         | "\sqrt" [ "[" sum "]" ] argument
//	argument = "{" sum "}" | one digit | one letter
//
// A formula means what a reader sees when it is typeset. Where its author may
// have meant something else, as in 2^10, or readers disagree, as in \ln 2m, it
// is refused: a guess could prove a formula that nobody claimed.

import (
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/exact/exact/internal/lang/suggest"
)

const knownCommands = `\frac \sqrt \ln \log \times \cdot \sim \left \right \langle \rangle \mathrm \text \quad`

func (p *parser) texFactor() Expr {
	t := p.peek()
	switch {
	case t.isLogarithm():
		return p.logarithm()
	case t.text == "⟨", t.isName() && t.text != "for" && functions[t.text].arity == 0:
		return p.texReference()
	}
	return p.raised(t.Pos, p.texAtom())
}

// raised reads the exponent of base, if it has one.
func (p *parser) raised(start Pos, base Expr) Expr {
	if !p.accept("^") {
		return base
	}
	e := &Power{start, base, p.argument("^")}
	if p.peek().text == "^" {
		p.fail(p.peek().Pos, "a double superscript is ambiguous; write a^{b^c} or (a^b)^c")
	}
	return e
}

func (p *parser) texAtom() Expr {
	switch t := p.peek(); {
	case t.text == "{":
		return p.group()
	case p.accept(`\frac`):
		return quotient(t.Pos, p.argument(`\frac`), p.argument(`\frac`))
	case p.accept(`\sqrt`):
		return p.root(t.Pos)
	case t.text == `\sum` || t.text == `\prod`:
		p.fail(t.Pos, "%s is not read; name that quantity, or of a chain a = b = c keep two members without it", t.text)
	case t.isCommand():
		p.fail(t.Pos, "unknown command %s (known: %s, Greek letters)%s", t.text, knownCommands,
			suggest.Hint(t.text, strings.Fields(knownCommands)))
	}
	return p.atom()
}

func (t token) isCommand() bool {
	return len(t.text) > 1 && t.text[0] == '\\' && t.text != `\{` && t.text != `\}` && t.text != `\over`
}

func (t token) isLogarithm() bool { return t.text == `\ln` || t.text == `\log` || t.text == "ln" }

func quotient(at Pos, above, below Expr) Expr {
	return &Product{at, []Operand{{X: above}, {below, true}}}
}

// braced reads {a} or {a \over b}, and reports whether it was the latter.
func (p *parser) braced() (e Expr, fraction bool) {
	start := p.take().Pos
	e = p.sum()
	if fraction = p.accept(`\over`); fraction {
		e = quotient(start, e, p.sum())
	}
	p.expect("}")
	return e, fraction
}

// group reads braces that are no command's argument. They do not show on the
// page, so they may hold only what stays together without them.
func (p *parser) group() Expr {
	start, from := p.peek().Pos, p.next
	e, fraction := p.braced()
	if !fraction && p.err == nil && !oneFactor(e, p.tokens[from+1:p.next-1]) {
		p.fail(start, `braces do not show when typeset, so this is ambiguous; use ( ) or \{ \}, or remove them`)
	}
	return e
}

// oneFactor reports whether the tokens, which were read as e, show as one factor.
func oneFactor(e Expr, tokens []token) bool {
	if levelOf(e) >= powerLevel {
		return !tokens[0].isLogarithm() && tokens[0].text != "+"
	}
	groups, depth := 0, 0
	for _, t := range tokens {
		switch {
		case closers[t.text] != "":
			depth++
		case t.isCloser():
			if depth--; depth == 0 {
				groups++
			}
		case depth == 0 && t != tokens[0]:
			return false
		}
	}
	return groups == 1 && closers[tokens[0].text] != "" || groups == 2 && tokens[0].text == `\frac` && tokens[1].text == "{"
}

// argument reads what TeX gives to a command or a script: a group or one character.
func (p *parser) argument(owner string) Expr {
	t := p.peek()
	switch {
	case t.text == "{":
		e, _ := p.braced()
		return e
	case t.kind == numberToken && len(t.text) > 1 && (owner != `\frac` || len(t.text) > 2),
		t.kind == nameToken && utf8.RuneCountInString(t.text) > 1 && p.resolve(t.text) != "":
		p.fail(t.Pos, "ambiguous: in LaTeX %s takes one character; write %[1]s{%s}", owner, t.text)
	case t.kind == numberToken && t.text[0] != '.':
		p.splitToken()
		return &Number{t.Pos, big.NewRat(int64(t.text[0]-'0'), 1)}
	case t.isName():
		return p.resolved(&Name{Pos: t.Pos, Text: p.splitToken()})
	case t.text == "-" || t.text == "+":
		p.fail(t.Pos, "ambiguous: in LaTeX %s takes one character; write %[1]s{%s%s}", owner, t.text, p.ahead(1).text)
	default:
		p.fail(t.Pos, "in LaTeX %s takes one character or a group; write %[1]s{...}", owner)
	}
	return &Name{Pos: t.Pos}
}

// splitToken takes the first character of the next token, or a whole word.
func (p *parser) splitToken() string {
	t := p.peek()
	_, size := utf8.DecodeRuneInString(t.text)
	if size == len(t.text) || t.kind == wordToken {
		return p.take().text
	}
	rest := &p.tokens[p.next]
	rest.text, rest.spaced = t.text[size:], false
	if strings.HasPrefix(t.src.text[t.offset:], t.text[:size]) {
		rest.offset += size
	}
	return t.text[:size]
}

func (p *parser) root(start Pos) Expr {
	if p.peek().text != "[" {
		return &Call{start, "sqrt", []Expr{p.argument(`\sqrt`)}}
	}
	degree := p.bracketed()
	return &Power{start, p.argument(`\sqrt`), quotient(start, &Number{start, big.NewRat(1, 1)}, degree)}
}

// logarithm reads \ln a, or \log_b a, which is ln(a)/ln(b).
func (p *parser) logarithm() Expr {
	t := p.take()
	ln := func(x Expr) Expr { return &Call{t.Pos, "ln", []Expr{x}} }
	if t.text != `\log` {
		return ln(p.operand(t))
	}
	if !p.accept("_") {
		p.fail(t.Pos, `\log needs a base, as in \log_{2}; the natural logarithm is \ln`)
	}
	base := p.argument("_")
	return quotient(t.Pos, ln(p.operand(t)), ln(base))
}

// operand reads what a logarithm or a √ applies to: a bracket, or one factor
// with nothing after it that might belong to it too.
func (p *parser) operand(function token) Expr {
	first := p.peek()
	var e Expr
	if first.text == "(" || first.text == "[" || first.text == `\{` {
		if e = p.bracketed(); p.peek().text != "^" {
			return e
		}
	} else if slices.Contains([]string{"-", "+", "^"}, first.text) {
		p.expected("a bracket after " + function.text)
	} else {
		e = p.signed(p.power)
	}
	next := p.peek()
	if next.text == "/" && function.isLogarithm() {
		next = p.ahead(1)
	}
	if next.text == "^" || next.beginsAtom() && !next.isLogarithm() && next.text != "√" {
		p.fail(function.Pos, "ambiguous: how far does %s reach? Write (%[1]s(a)) b or %[1]s(a b)", function.text)
	}
	return e
}

// runsOn reports whether the factor ahead would show as part of the number
// before it: as more digits, or as a mixed fraction.
func (p *parser) runsOn() bool {
	i := 0
	for p.ahead(i).text == "{" {
		i++
	}
	if p.ahead(i).text != `\frac` {
		return p.ahead(i).kind == numberToken
	}
	return p.ahead(i+1).kind == numberToken || p.ahead(i+2).kind == numberToken && p.ahead(i+3).text == "}" &&
		p.ahead(i+5).kind == numberToken && p.ahead(i+6).text == "}"
}
