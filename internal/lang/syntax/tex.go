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

const knownCommands = `\frac \sqrt \ln \log \exp \cos \sin \min \max \sum \prod \binom \lfloor \lceil \bmod ` +
	`\times \cdot \sim \approx \left \right \langle \rangle \bar \mathcal \mathrm \text \quad`

func (p *parser) texFactor() Expr {
	p.dropBraces()
	t := p.peek()
	switch {
	case t.symbol != nil:
		return p.ownSymbol()
	case t.isLogarithm():
		return p.logarithm()
	case t.oneOf(`\exp`, `\cos`, `\sin`):
		p.take()
		return p.powerOf(t, func() Expr { return &Call{t.Pos, t.text[1:], []Expr{p.operand(t)}} })
	case t.oneOf(`\sum`, `\prod`):
		return p.texIterated()
	case t.text == "⟨", t.isName() && t.text != "for" && !p.atFunction():
		return p.texReference()
	}
	return p.raised(t.Pos, p.texAtom())
}

// dropBraces removes those of {N}_g, which macros often leave round a name.
func (p *parser) dropBraces() {
	if p.peek().text != "{" || !p.ahead(1).isName() && !p.ahead(1).oneOf("⟨", "{") {
		return
	}
	end := closing(p.tokens, p.next)
	inside := p.tokens[p.next+1 : min(end, len(p.tokens)-1)]
	oneName := len(inside) == 1 && (inside[0].kind == wordToken || isOneLetter(inside[0].text))
	oneBracket := len(inside) > 1 && closing(inside, 0) == len(inside)-1
	scripted := len(inside) > 1 && inside[1].oneOf("_", "^", "'") && at(p.tokens, end+1).oneOf("_", "(") &&
		!has(inside[2:], func(t token) bool { return t.oneOf("+", "-", "*", "/", `\over`) })
	if end < len(p.tokens) && (oneName || oneBracket && inside[0].text == "⟨" || scripted) {
		p.tokens = slices.Concat(p.tokens[:p.next], inside, p.tokens[end+1:])
	}
}

// raised reads the exponent of base, if it has one.
func (p *parser) raised(start Pos, base Expr) Expr {
	base = p.factorial(base)
	if !p.accept("^") {
		return base
	}
	e := p.exponential(start, base, p.argument("^"))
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
	case p.accept(`\binom`):
		return &Call{t.Pos, "binomial", []Expr{p.argument(t.text), p.argument(t.text)}}
	case t.oneOf(`\min`, `\max`):
		return p.call()
	case t.isCommand() && p.inManuscript:
		p.fail(t.Pos, "%s is not read", t.text)
	case t.isCommand():
		p.fail(t.Pos, "unknown command %s (known: %s, Greek letters)%s", t.text, knownCommands,
			suggest.Hint(t.text, strings.Fields(knownCommands)))
	}
	return p.atom()
}

func (t token) isCommand() bool {
	between := t.isOperator() || t.oneOf(`\over`, `\choose`, `\bmod`)
	return len(t.text) > 1 && t.text[0] == '\\' && !t.isOpener() && !t.isCloser() && !between
}

func (t token) isLogarithm() bool { return t.text == `\ln` || t.text == `\log` || t.text == "ln" }

func quotient(at Pos, above, below Expr) Expr {
	return &Product{at, []Operand{{X: above}, {below, true}}}
}

// braced reads {a}, {a \over b} or {a \choose b}, and reports whether it had two storeys.
func (p *parser) braced() (e Expr, fraction bool) {
	start := p.take().Pos
	e = p.enclosed()
	switch {
	case p.accept(`\over`):
		e, fraction = quotient(start, e, p.enclosed()), true
	case p.accept(`\choose`):
		e, fraction = &Call{start, "binomial", []Expr{e, p.enclosed()}}, true
	}
	p.expect("}")
	return e, fraction
}

// group reads braces that are no command's argument. They do not show on the
// page, so they may hold only what stays together without them, or whole terms.
func (p *parser) group() Expr {
	start, from := p.peek().Pos, p.next
	e, fraction := p.braced()
	before, after := at(p.tokens, from-1), p.peek()
	subtracted := before.text == "-" && levelOf(e) >= productLevel
	opens := from == 0 || before.isOpener() || before.oneOf("+", "=") || subtracted
	apart := opens && (after.kind == endToken || after.isCloser() || after.oneOf("+", "-", "="))
	if !fraction && !apart && p.err == nil && !oneFactor(e, p.tokens[from+1:p.next-1]) {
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
		case t.isOpener():
			depth++
		case t.isCloser():
			depth--
			if depth == 0 {
				groups++
			}
		case depth == 0 && t != tokens[0]:
			return false
		}
	}
	return groups == 1 && tokens[0].isOpener() || groups == 2 && tokens[0].text == `\frac` && tokens[1].text == "{"
}

// argument reads what TeX gives to a command or a script: a group or one character.
func (p *parser) argument(owner string) Expr {
	t := p.peek()
	switch {
	case t.text == "{":
		e, _ := p.braced()
		return e
	case t.text == "(" && owner == "_": // a_(n-1), as it is typed without LaTeX
		return p.bracketed()
	case t.kind == numberToken && len(t.text) > 1 && (owner != `\frac` && owner != `\binom` || len(t.text) > 2),
		t.kind == nameToken && utf8.RuneCountInString(t.text) > 1 && p.resolve(t.text) != "":
		p.fail(t.Pos, "ambiguous: in LaTeX %s takes one character; write %[1]s{%s}", owner, t.text)
	case t.kind == numberToken && t.text[0] != '.':
		p.splitToken()
		return &Number{t.Pos, big.NewRat(int64(t.text[0]-'0'), 1)}
	case t.isName() && t.symbol == nil && p.isConstant(t.text):
		return &Call{Pos: p.take().Pos, Func: "pi"}
	case t.isName() && t.symbol == nil:
		return p.known(p.resolved(&Name{Pos: t.Pos, Text: p.splitToken()}), []token{t})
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

// operand reads what a function such as \ln or √ applies to: a bracket, or one factor
// with nothing after it that might belong to it too.
func (p *parser) operand(function token) Expr {
	first := p.peek()
	end := closing(p.tokens, p.next)
	bracesRoundBracket := first.text == "{" && end < len(p.tokens) && closing(p.tokens, p.next+1) == end-1
	if bracesRoundBracket {
		p.tokens = slices.Concat(p.tokens[:p.next], p.tokens[p.next+1:end], p.tokens[end+1:]) // \ln{(a + b)}
		first = p.peek()
	}
	var e Expr
	if first.text == "(" || first.text == "[" || first.text == `\{` {
		e = p.bracketed()
		if p.peek().text != "^" {
			return e
		}
	} else if slices.Contains([]string{"-", "+", "^"}, first.text) {
		p.expected("a bracket after " + function.text)
	} else {
		e = p.signed(p.power)
	}
	next := p.peek()
	if next.text == "/" && function.text != "√" {
		next = p.ahead(1)
	}
	closesBar := next.text == "|" && p.bars > 0
	if next.text == "^" || next.beginsAtom() && !next.isLogarithm() && !next.oneOf("√", `\cos`, `\sin`) && !closesBar {
		p.fail(function.Pos, "ambiguous: how far does %s reach? Write (%[1]s(a)) b or %[1]s(a b)", function.text)
	}
	return e
}

// runsOn reports whether the factor ahead would show as part of the number
// before it: as more digits, or as a mixed fraction.
func (p *parser) runsOn() bool {
	t := p.peek()
	spacedPower := t.after&(thinSpace|narrowSpace) != 0 && t.kind == numberToken && p.ahead(1).text == "^"
	if spacedPower && len(t.text) != len("000") { // 2\,3^g, but not 1\,000^g
		return false
	}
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
