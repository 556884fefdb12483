package syntax

// A paper has its own symbols, such as Kf(G_n) or \bar{T}^{(t)}. A statement names
// one, and from then on it is found in formulas by its shape: the same characters,
// in the same scripts, with any index in the place of its letter.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Symbol is a paper's own symbol and what it stands for.
type Symbol struct {
	Meaning Expr // at the generation
	shape   []token
	letter  string // what stands for the index in the shape, or ""
}

// ownSymbolText is the text of the token for a symbol. No name is spelt so.
const ownSymbolText = "own symbol"

// SymbolError reports a symbol that the model does not have.
type SymbolError struct {
	Written string
	summed  bool // it involves the variable of a sum, so it is no sequence
}

func (e *SymbolError) Error() string { return "unknown symbol " + e.Written }

func (p *parser) unknownSymbol(typeset []token) {
	summed := slices.ContainsFunc(typeset, func(t token) bool {
		within := func(b binding) bool { return strings.Contains(t.text, b.written) }
		return t.isName() && slices.ContainsFunc(p.bound, within)
	})
	unknown := &SymbolError{quote(typeset), summed}
	switch place := cmp.Or(at(typeset, 0).Pos, p.peek().Pos); {
	case p.inManuscript:
		p.fail(place, "%w", unknown)
	default:
		p.fail(place, "%w; a model can name it, as in $%s$ = ...", unknown, unknown.Written)
	}
}

// naming reads a statement such as $Kf(G_n)$ = kirchhoff.
func (p *parser) naming() *Symbol {
	tokens := p.rest()
	equals := find(tokens, func(t token) bool { return !t.tex })
	symbol := &Symbol{shape: p.scope.canonical(tokens[:equals])}
	letters := p.shapeLetters(symbol.shape, tokens[:equals])
	right := p.scope.withSymbols(tokens[equals+1:])
	p.inClaim = true
	for _, letter := range letters {
		if slices.ContainsFunc(right, is(letter)) {
			letters, p.letter = []string{letter}, letter
			break
		}
	}
	q := p.inner(right, p.peek())
	symbol.Meaning = q.expression()
	p.adopt(q.finish())
	switch {
	case p.err != nil || len(letters) == 0 || !p.scope.varies(symbol.Meaning):
	case len(letters) > 1:
		p.fail(tokens[0].Pos, "ambiguous: the generation could be %s; "+
			"write the right side with its index, as in nodes[%s]",
			strings.Join(letters, " or "), letters[len(letters)-1])
	default:
		symbol.letter = letters[0]
	}
	return symbol
}

// shapeLetters returns the letters of a symbol that may be its index. The usual
// names of a generation go before others, as the t of F_i(t) goes before the i.
func (p *parser) shapeLetters(shape, typeset []token) []string {
	var letters []string
	bound := boundNames(shape)
	for i, t := range shape {
		lone := i > 0 && !shape[i-1].isName() && !at(shape, i+1).isName() && !at(shape, i+1).oneOf("_", "^")
		free := t.text == p.scope.Index || p.resolve(t.text) == "" && !slices.Contains(bound, t.text)
		upright := slices.ContainsFunc(typeset, func(w token) bool { return w.kind == wordToken && w.Pos == t.Pos })
		small := isOneLetter(t.text) && strings.ToLower(t.text) == t.text
		if lone && free && small && !upright && !slices.Contains(letters, t.text) {
			letters = append(letters, t.text)
		}
	}
	for _, usual := range [][]string{{p.scope.Index}, p.scope.Letters, usualLetters} {
		preferred := slices.DeleteFunc(slices.Clone(letters), func(l string) bool { return !slices.Contains(usual, l) })
		if len(preferred) > 0 {
			return preferred
		}
	}
	return letters
}

// ownSymbol reads what withSymbols left of a symbol, with any power of it.
func (p *parser) ownSymbol() Expr {
	from, t := p.next, p.take()
	e := t.symbol.Meaning
	if p.scope.varies(e) && p.accept("_") {
		e = p.scope.Substitute(e, p.argument("_"))
	}
	e = relocated(e, t.Pos)
	if p.bracketAhead() == variableBracket {
		p.next += 3
	}
	held := p.bracketAhead()
	// Any further label or argument makes it another symbol.
	word := p.ahead(2)
	worded := p.peek().text == "^" && word.kind == wordToken && word.symbol == nil && p.resolve(word.text) == ""
	labelled := p.peek().oneOf("'", "_") || p.bracketedScript(0) || worded
	applied := held == numberBracket || held != otherBracket && len(p.insideAhead()) == 1
	if labelled || applied {
		p.next = min(scriptsEnd(p.tokens, p.next), len(p.tokens)-1)
		p.unknownSymbol(p.typeset(&decorated{from: from}))
	}
	if held.couldBeIndex() {
		p.doubt = fmt.Sprintf("the bracket after %s was read as a factor, and may be an argument", t.written)
	}
	return p.raised(t.Pos, e)
}

// relocated returns a copy of e whose names are at a place, for messages about them.
func relocated(e Expr, place Pos) Expr {
	if n, ok := e.(*Name); ok {
		return &Name{place, n.Text, n.Index, n.Usage}
	}
	return Map(e, func(part Expr) Expr { return relocated(part, place) })
}
