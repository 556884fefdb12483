package syntax

// In print a name is a letter with decorations, and only the model can tell
// what they mean: the 2 of V_g^2 is part of the name if there is a sequence V2,
// and the 0 of p_0 is if there is a p0. A bracket after the name holds the series
// variable, as in Q_g(\lambda), or the order of a coefficient, as in q_g(1), or
// else the next factor.

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// resolve returns the model's own name for a written one, or "".
func (p *parser) resolve(name string) string {
	if p.scope.Defined == nil {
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
	return name == p.scope.Index || slices.Contains(p.scope.Scalars, name)
}

// decorated is a name as it is typeset.
type decorated struct {
	Pos
	stem, primes    string
	tag             string // a script that is part of the name
	index, exponent Expr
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
	d := &decorated{Pos: p.peek().Pos}
	d.stem = p.stem()
	for p.decoration(d) {
	}
	e := p.applied(d)
	if d.exponent == nil {
		return p.raised(d.Pos, e)
	}
	return &Power{d.Pos, e, d.exponent}
}

// stem reads a name, a mean such as ⟨H⟩, or the first factor of a run of letters.
func (p *parser) stem() string {
	t := p.peek()
	if p.accept("⟨") {
		name := p.name().Text
		p.expect("⟩")
		return "⟨" + name + "⟩"
	}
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
	case t.text == "^" && t.tex && d.exponent == nil:
		p.take()
		if !p.wordTag(d) {
			d.exponent = p.argument("^")
		}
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
	case p.peek().text == "{" && p.ahead(1).kind == numberToken && p.ahead(2).text == ",":
		d.tag += p.ahead(1).text
		p.next += 3
		d.index = p.sum()
		p.expect("}")
	default:
		d.index = p.argument("_")
	}
}

// numberTags makes a numeric script part of the name where the model has that name.
func (p *parser) numberTags(d *decorated, spelling func(*decorated, string) string) {
	if n, ok := d.exponent.(*Number); ok && d.index != nil && d.tag == "" {
		if name := spelling(d, n.decimal()); name != "" && !p.isScalar(name) {
			d.tag, d.exponent = n.decimal(), nil
		}
	}
	n, ok := d.index.(*Number)
	if !ok || spelling(d, d.tag+n.decimal()) == "" {
		return
	}
	if short := p.spelling(d, d.tag); short != "" && !p.isScalar(short) {
		p.fail(d.Pos, `ambiguous: write %s[%s] for the term, or \mathrm{%s} for the name`, short, n.decimal(), spelling(d, d.tag+n.decimal()))
	}
	d.tag, d.index = d.tag+n.decimal(), nil
}

// applied gives d its meaning, together with any argument that follows it.
func (p *parser) applied(d *decorated) Expr {
	inside, single := p.ahead(1), p.peek().text == "(" && p.ahead(2).text == ")"
	order := single && inside.kind == numberToken && d.index != nil
	spelling, worded := p.spelling, d.tag != ""
	if order {
		spelling = p.seriesSpelling
	}
	p.numberTags(d, spelling)
	n := &Name{Pos: d.Pos, Text: spelling(d, d.tag), Index: d.index}
	if n.Text == "" {
		n.Text = d.stem + d.tag + d.primes
	}
	switch {
	case p.isScalar(n.Text):
		if n.Index != nil {
			p.fail(d.Pos, "%s is not a sequence, so it takes no subscript", n.Text)
		}
	case order:
		p.take()
		k := p.number()
		p.take()
		n.Usage = Applied
		return &Call{d.Pos, "coeff", []Expr{n, k}}
	case single && p.scope.Variable != "" && p.resolve(inside.text) == p.scope.Variable:
		p.next += 3
		n.Usage = Applied
	case p.roundIndex() != "" && (worded || single || n.Index == nil):
		p.generationArgument(n, worded)
	case p.peek().text == "(":
		n.Usage = BeforeBracket
	case p.peek().text == "[" && n.Index == nil && d.exponent == nil:
		n.Index = p.bracketed()
	}
	return n
}

// generationArgument reads the (g) of F_g^{\rm tot}(g), which only repeats the
// index. Any other generation in round brackets is refused.
func (p *parser) generationArgument(n *Name, worded bool) {
	index := p.roundIndex()
	if !worded || index != p.scope.Index || n.Index != nil && Text(n.Index) != index {
		p.fail(n.Pos, `ambiguous: write %[1]s_{%[2]s} for a term of a sequence, or \cdot (%[2]s) for a product`, n.Text, index)
		return
	}
	p.next += 3
}
