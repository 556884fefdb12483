package syntax

// Round brackets after a sequence hold its index, the argument of a series, or the
// next factor. This file tells which. Where it cannot, it refuses, or the claim
// carries both readings.

import (
	"fmt"
	"strings"
)

// A bracket is what a pair of round brackets holds.
type bracket uint8

const (
	otherBracket    bracket = iota // anything else, or there are no brackets
	numberBracket                  // (3), (-1)
	variableBracket                // (x), the series variable
	nameBracket                    // (m)
	stepBracket                    // (g), (g - 1)
	linearBracket                  // (2g + 1), (g - k)
)

func (b bracket) couldBeIndex() bool {
	return b == numberBracket || b == stepBracket || b == linearBracket
}

// insideAhead returns the tokens within the round brackets that are next.
func (p *parser) insideAhead() []token {
	if p.peek().text != "(" {
		return nil
	}
	return p.tokens[p.next+1 : min(closing(p.tokens, p.next), len(p.tokens)-1)]
}

func (p *parser) bracketAhead() bracket {
	inside := p.insideAhead()
	var shape strings.Builder // g for a name that counts, 0 for a number
	for _, t := range inside {
		switch {
		case p.counts(t):
			shape.WriteByte('g')
		case t.kind == numberToken:
			shape.WriteByte('0')
		case t.oneOf("+", "-", "*"):
			shape.WriteString(t.text)
		case len(inside) > 1 || !t.isName():
			return otherBracket
		case p.scope.Variable != "" && (t.text == p.scope.Variable || p.resolve(t.text) == p.scope.Variable):
			return variableBracket
		default:
			return nameBracket
		}
	}
	switch s := shape.String(); {
	case s == "0" || s == "-0":
		return numberBracket
	case s == "g" || s == "g+0" || s == "g-0":
		return stepBracket
	case strings.Contains(s, "g"):
		return linearBracket
	}
	return otherBracket
}

// counts reports whether t is the generation or the variable of a sum.
func (p *parser) counts(t token) bool {
	return t.isName() && (t.text == p.scope.Index || t.text == p.letter || p.isBound(t.text))
}

func (p *parser) spellAhead() string { return strings.ReplaceAll(spell(p.insideAhead()), " ", "") }

// plainArgument reads round brackets after a sequence of the plain notation, if
// they hold its index.
func (p *parser) plainArgument(n *Name) {
	if p.peek().text != "(" || !p.scope.isSequence(n) {
		return
	}
	held, spaced, round := p.bracketAhead(), p.peek().spaced, p.scope.Round[n.Text]
	couldBeTerm := round && n.Index == nil && held.couldBeIndex()
	switch {
	case spaced && !couldBeTerm:
	case held == variableBracket:
		p.fail(n.Pos, "ambiguous: write %[1]s for the series, or %[1]s*%[2]s for a product", Text(n), p.spellAhead())
	case n.Index != nil && held == numberBracket:
		p.fail(n.Pos, "ambiguous: write coeff(%[1]s, %[2]s) for a coefficient, or %[1]s*(%[2]s) for a product",
			Text(n), p.spellAhead())
	case n.Index != nil:
	case round && !spaced:
		n.Index = p.bracketed()
	case round || held == numberBracket || held == stepBracket:
		p.fail(n.Pos, "ambiguous: write %[1]s[%[2]s] for a term of a sequence, or %[1]s*(%[2]s) for a product",
			n.Text, p.spellAhead())
	case held == linearBracket:
		p.indexOrFactor(n)
	}
}

// indexOrFactor reads the bracket of F(2g+1) as a factor, and as an index in the
// other reading.
func (p *parser) indexOrFactor(n *Name) {
	p.otherReading = fmt.Sprintf("with %[1]s(%[2]s) read as %[1]s[%[2]s]", n.Text, p.spellAhead())
	if p.otherWay {
		n.Index = p.bracketed()
	}
}

// texArgument reads round brackets after a sequence in LaTeX, unless they hold a
// factor. The (g) of F_g^{\rm tot}(g), whose name is worded, only repeats the index.
func (p *parser) texArgument(n *Name, worded bool, typeset []token) {
	if p.peek().text != "(" || p.inManuscript && p.peek().after&wideSpace != 0 {
		return
	}
	held := p.bracketAhead()
	lone := len(p.insideAhead()) == 1
	switch {
	case held == variableBracket:
		p.next += 3
		n.Usage = Applied
	case n.Index == nil && (p.scope.Round[n.Text] || p.inManuscript && held.couldBeIndex()):
		n.Index = p.bracketed()
		if !p.scope.Round[n.Text] && held == numberBracket {
			n.Usage = BeforeBracket // P(0) is more likely a value of the series
		}
	case worded && held == stepBracket && lone && (n.Index == nil || Text(n.Index) == p.resolve(p.ahead(1).text)):
		n.Index = p.bracketed()
	case p.scope.Defined != nil && !p.scope.Defined(n.Text) && held == stepBracket:
		p.unknownSymbol(typeset)
	case p.inManuscript && (held == nameBracket || held == stepBracket && (worded || lone)):
		p.unknownSymbol(typeset)
	case held == stepBracket && (worded || lone || n.Index == nil), held == numberBracket && n.Index == nil:
		p.fail(n.Pos, `ambiguous: write %[1]s_{%[2]s} for a term of a sequence, or \cdot (%[2]s) for a product`,
			n.Text, p.spellAhead())
	default:
		n.Usage = BeforeBracket
		if held == linearBracket && n.Index == nil {
			p.indexOrFactor(n)
		} else if held.couldBeIndex() {
			p.doubt = fmt.Sprintf("the bracket after %s was read as a factor, and may be an argument", Text(n))
		}
	}
}
