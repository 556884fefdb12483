package syntax

// In print a name is a letter with decorations, and only the model can tell
// what they mean: the 2 of V_g^2 is part of the name if there is a sequence V2,
// and the 0 of p_0 is if there is a p0. A bracket after the name holds the series
// variable, as in Q_g(\lambda), or the order of a coefficient, as in q_g(1), or
// else the next factor.

import (
	"math/big"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// resolve returns the model's own name for a written one, or "".
func (p *parser) resolve(name string) string {
	for _, b := range slices.Backward(p.bound) {
		if name == b.written {
			return b.name
		}
	}
	switch {
	case name != "" && name == p.letter:
		return p.scope.Index
	case p.scope.Defined == nil:
		return ""
	}
	inner := strings.Trim(name, "⟨⟩")
	for _, candidate := range []string{inner, greekTwin(inner)} {
		if candidate != "" && p.scope.Defined(candidate) {
			return candidate
		}
	}
	if usual := p.scope.Customary[name]; p.inClaim && usual != "" && p.scope.Defined(usual) {
		return usual
	}
	return ""
}

// resolved gives n the model's own name, if there is one.
func (p *parser) resolved(n *Name) *Name {
	if own := p.resolve(n.Text); own != "" {
		n.Text = own
	}
	return n
}

func (p *parser) isScalar(name string) bool {
	return name != "" && (name == p.scope.Index || slices.Contains(p.scope.Scalars, name) || p.isBound(name))
}

// decorated is a name as it is typeset.
type decorated struct {
	Pos
	stem, primes    string
	tag             string // a script that is part of the name
	index, exponent Expr
	aloft           Expr   // a superscript in round brackets
	label           string // the same, if it is one number or word
	from            int    // the place of its first token
}

// known returns n. In a manuscript it first refuses a name that the model lacks,
// and quotes it as it is typeset.
func (p *parser) known(n *Name, typeset []token) *Name {
	if p.inManuscript && !p.isScalar(n.Text) && p.resolve(n.Text) == "" {
		p.unknownSymbol(typeset)
	}
	return n
}

// spelling returns the model's name for d with a tag, or "".
func (p *parser) spelling(d *decorated, tag string) string {
	if tag == "" {
		return p.resolve(d.stem + d.primes)
	}
	for _, stem := range []string{d.stem, greekTwin(d.stem)} {
		for _, joint := range []string{"", "_"} {
			if name := p.resolve(stem + joint + tag + d.primes); stem != "" && name != "" {
				return name
			}
		}
	}
	return ""
}

// seriesSpelling also tries the capital: q_g(1) is a coefficient of Q.
func (p *parser) seriesSpelling(d *decorated, tag string) string {
	if name := p.spelling(d, tag); name != "" {
		return name
	}
	r, size := utf8.DecodeRuneInString(d.stem)
	return p.spelling(&decorated{stem: string(unicode.ToUpper(r)) + d.stem[size:], primes: d.primes}, tag)
}

func (p *parser) texReference() Expr {
	d := &decorated{Pos: p.peek().Pos, from: p.next}
	if p.peek().text == "⟨" {
		p.mean(d)
	} else {
		d.stem = p.stem()
	}
	if d.stem == "e" && p.resolve("e") == "" && p.peek().text == "^" {
		return p.raised(d.Pos, &Name{Pos: d.Pos, Text: "e"})
	}
	for p.decoration(d) {
	}
	p.placeAloft(d)
	e := p.applied(d)
	if d.exponent == nil {
		return p.raised(d.Pos, e)
	}
	return &Power{d.Pos, e, d.exponent}
}

// mean reads ⟨H⟩, or ⟨H_g⟩.
func (p *parser) mean(d *decorated) {
	p.take()
	d.stem = "⟨" + p.name().Text + "⟩"
	if p.accept("_") {
		d.index = p.argument("_")
	}
	p.expect("⟩")
}

// stem reads a name, or the first factor of a run of letters.
func (p *parser) stem() string {
	t := p.peek()
	if after := p.ahead(1); after.kind == numberToken && !after.spaced && p.resolve(t.text+after.text) != "" {
		return p.take().text + p.take().text
	}
	letters := strings.Split(t.text, "")
	unknown := func(letter string) bool { return p.resolve(letter) == "" }
	if !t.tex || !unknown(t.text) || !unknown(t.text+"'") || slices.ContainsFunc(letters[:len(letters)-1], unknown) {
		return p.take().text
	}
	return p.splitToken()
}

// decoration reads one prime or script, and reports whether there was one.
func (p *parser) decoration(d *decorated) bool {
	switch t := p.peek(); {
	case p.accept("'"):
		d.primes += "'"
	case t.text == "^" && p.ahead(1).text == "'":
		p.take()
	case t.text == "^" && p.ahead(1).text == "{" && p.ahead(2).text == "'" && p.ahead(3).text == "}":
		p.next += 4
		d.primes += "'"
	case t.text == "_" && d.index == nil:
		p.take()
		p.subscript(d)
	case p.bracketedScript(0) && d.aloft == nil && d.exponent == nil && !p.isScalar(p.resolve(d.stem+d.tag+d.primes)):
		p.readAloft(d)
	case t.text == "^" && t.tex && d.exponent == nil && d.aloft == nil:
		p.take()
		if p.wordTag(d) {
			break
		}
		if p.inManuscript && p.seriesSpelling(d, d.tag) == "" && !p.scriptIsIndex() {
			p.skipScripts()
			p.unknownSymbol(p.typeset(d))
		}
		d.exponent = p.argument("^")
	case t.text == "^" && t.tex:
		p.fail(t.Pos, "a double superscript is ambiguous; write a^{b^c} or (a^b)^c")
	default:
		return false
	}
	return true
}

// wordTag reads a script such as {\rm tot}, if it is part of the name.
func (p *parser) wordTag(d *decorated) bool {
	word, length := p.peek(), 1
	if word.text == "{" && p.ahead(2).text == "}" {
		word, length = p.ahead(1), 3
	}
	if !word.isName() || p.resolve(word.text) != "" || length == 1 && word.kind != wordToken ||
		word.kind != wordToken && p.spelling(d, d.tag+word.text) == "" {
		return false
	}
	p.next += length
	d.tag += word.text
	return true
}

func (p *parser) subscript(d *decorated) {
	switch {
	case p.wordTag(d):
	case p.inManuscript && !p.scriptIsIndex():
		p.skipScripts()
		p.unknownSymbol(p.typeset(d))
	case p.peek().text == "{" && p.ahead(1).kind == numberToken && p.ahead(2).text == ",":
		d.tag += p.ahead(1).text
		p.next += 3
		d.index = p.sum()
		p.expect("}")
	default:
		d.index = p.argument("_")
	}
}

// isNumbered reports whether a name with a number, as V2, is what V^2 means. The
// second moment pmfpt2 is not the square of pmfpt.
func (p *parser) isNumbered(name, plain string) bool {
	isMeasure := p.scope.IsMeasure != nil && p.scope.IsMeasure(plain)
	return name != "" && !p.isScalar(name) && !isMeasure
}

// numberTags makes a numeric script part of the name where the model has that name.
func (p *parser) numberTags(d *decorated, spelling func(*decorated, string) string) {
	if n, ok := d.exponent.(*Number); ok && d.index != nil && d.tag == "" {
		if name := spelling(d, n.decimal()); p.isNumbered(name, spelling(d, "")) {
			d.tag, d.exponent = n.decimal(), nil
		} else if p.inManuscript && n.Value.Cmp(big.NewRat(1, 1)) <= 0 {
			p.unknownSymbol(p.typeset(d)) // nobody prints the power 1, so it is a label
		}
	}
	n, ok := d.index.(*Number)
	if !ok || spelling(d, d.tag+n.decimal()) == "" {
		return
	}
	if short := p.spelling(d, d.tag); short != "" && !p.isScalar(short) {
		p.fail(d.Pos, `ambiguous: write %s[%s] for the term, or \mathrm{%s} for the name`,
			short, n.decimal(), spelling(d, d.tag+n.decimal()))
	}
	d.tag, d.index = d.tag+n.decimal(), nil
}

// typeset returns the tokens of d, with an argument that seems to belong to it.
func (p *parser) typeset(d *decorated) []token {
	end := p.next
	if closer := closing(p.tokens, end); p.peek().text == "(" && closer < len(p.tokens) {
		inside := p.tokens[end+1 : closer]
		if p.bracketAhead() != otherBracket || !has(inside, is("+", "-", "*", "/", "^")) {
			end = closer + 1
		}
	}
	return p.tokens[min(d.from, end):end]
}

// applied gives d its meaning, together with any argument that follows it.
func (p *parser) applied(d *decorated) Expr {
	order := p.bracketAhead() == numberBracket && p.ahead(1).kind == numberToken && d.index != nil
	spelling, worded := p.spelling, d.tag != ""
	if order {
		spelling = p.seriesSpelling
	}
	p.numberTags(d, spelling)
	n := &Name{Pos: d.Pos, Text: spelling(d, d.tag), Index: d.index}
	if n.Text == "" {
		n.Text = d.stem + d.tag + d.primes
	}
	p.known(n, p.typeset(d))
	switch {
	case p.isScalar(n.Text) && n.Index != nil && p.inManuscript:
		p.unknownSymbol(p.typeset(d))
	case p.isScalar(n.Text) && n.Index != nil:
		p.fail(d.Pos, "%s is not a sequence, so it takes no subscript", n.Text)
	case p.isScalar(n.Text):
	case order:
		return p.coefficient(n, d)
	case p.peek().text == "[" && n.Index == nil && d.exponent == nil:
		n.Index = p.bracketed()
	default:
		p.raisedIndex(n, d)
		p.texArgument(n, worded, p.typeset(d))
	}
	return n
}

// coefficient reads the (1) of q_g(1).
func (p *parser) coefficient(series *Name, d *decorated) Expr {
	p.take()
	k := p.number()
	p.take()
	if k.Value.Sign() != 0 && p.spelling(d, d.tag) == series.Text {
		p.doubt = "the bracket was read as the order of a coefficient, and may be a value of " + p.scope.Variable
	}
	series.Usage = Applied
	return &Call{d.Pos, "coeff", []Expr{series, k}}
}
