package syntax

// A superscript on a sequence is a power, its index, or a label that is part of its name.

import (
	"fmt"
	"slices"
)

// bracketedScript reports whether a superscript that is wholly in round brackets
// starts n tokens ahead.
func (p *parser) bracketedScript(n int) bool {
	opens := p.ahead(n).text == "^" && p.ahead(n).tex && p.ahead(n+1).text == "{" && p.ahead(n+2).text == "("
	return opens && at(p.tokens, closing(p.tokens, p.next+n+2)+1).text == "}"
}

func (p *parser) readAloft(d *decorated) {
	p.next += 2
	inside := p.insideAhead()
	if len(inside) == 1 && !p.counts(inside[0]) {
		d.label = inside[0].text
	}
	if d.label != "" && inside[0].kind != numberToken {
		d.aloft = p.resolved(&Name{Pos: inside[0].Pos, Text: d.label})
		p.next += 3
	} else {
		d.aloft = p.bracketed()
	}
	p.expect("}")
}

// placeAloft makes a bracketed superscript the index, as in N^{(g)}, or a part of
// the name, as in P_g^{(1)}. It is never a power.
func (p *parser) placeAloft(d *decorated) {
	if d.aloft == nil {
		return
	}
	labelled := d.label != "" && (p.seriesSpelling(d, d.tag+d.label) != "" || p.scope.Defined == nil && d.index != nil)
	number, numbered := d.index.(*Number)
	isAloft := func(name string) bool { return Mentions(d.aloft, name) }
	switch {
	case labelled && d.index == nil && p.spelling(d, d.tag) != "":
		p.fail(d.Pos, `ambiguous: write %s_{%s} for the term, or \mathrm{%s} for the name`,
			p.spelling(d, d.tag), d.label, p.seriesSpelling(d, d.tag+d.label))
	case labelled:
		d.tag += d.label
	case !p.inManuscript && slices.ContainsFunc(p.scope.Scalars, isAloft):
		p.fail(d.Pos, "ambiguous: for a power leave out the round brackets, and for a term write a subscript")
	case d.index == nil:
		d.index = d.aloft
	case numbered && (p.spelling(d, d.tag+number.decimal()) != "" || p.scope.Defined == nil):
		d.tag, d.index = d.tag+number.decimal(), d.aloft
	default:
		p.unknownSymbol(p.typeset(d))
	}
}

// raisedIndex reads the g of \tau^{g} as a power, and as the index in the other reading.
func (p *parser) raisedIndex(n *Name, d *decorated) {
	if n.Index != nil || d.exponent == nil || !Mentions(d.exponent, p.scope.Index) {
		return
	}
	p.otherReading = fmt.Sprintf("with %[1]s^{%[2]s} read as %[1]s[%[2]s]", n.Text, Text(d.exponent))
	if p.otherWay {
		n.Index, d.exponent = d.exponent, nil
	}
}

// scriptIsIndex reports whether the script ahead is made of what an index can be.
func (p *parser) scriptIsIndex() bool {
	script := p.tokens[p.next:min(closing(p.tokens, p.next)+1, len(p.tokens))]
	for i, t := range script {
		if len(script) == 1 && t.kind == nameToken {
			t, _ = firstLetter(script)
		}
		afterTag := t.text == "," && i == 2 && script[1].kind == numberToken
		if !p.counts(t) && t.kind != numberToken && !t.oneOf("{", "}", "(", ")", "+", "-", "*") && !afterTag {
			return false
		}
	}
	return true
}

// skipScripts passes the argument of a script, and any further scripts.
func (p *parser) skipScripts() {
	p.next = min(scriptsEnd(p.tokens, closing(p.tokens, p.next)+1), len(p.tokens)-1)
}
