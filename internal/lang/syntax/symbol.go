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
		return t.isName() && slices.ContainsFunc(p.bound, func(b binding) bool { return strings.Contains(t.text, b.written) })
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
		p.fail(tokens[0].Pos, "ambiguous: the generation could be %s; write the right side with its index, as in nodes[%s]",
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
		if lone && free && !upright && isOneLetter(t.text) && strings.ToLower(t.text) == t.text && !slices.Contains(letters, t.text) {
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

// canonical spells LaTeX in one way for each look on the page: a token for each
// letter of an unknown word, braces round each script and nowhere round one name,
// and primes before the subscript before the superscript.
func (s Scope) canonical(tokens []token) []token {
	var out []token
	for len(tokens) > 0 {
		t, before := tokens[0], at(out, len(out)-1)
		isArgument := before.isCommand() || before.oneOf("}", "]")
		switch {
		case !t.tex:
			out, tokens = append(out, t), tokens[1:]
		case t.oneOf("'", "_", "^"):
			var scripts []token
			scripts, tokens = s.canonicalScripts(tokens)
			out = append(out, scripts...)
		case t.text == "{" && at(tokens, 1).isName() && at(tokens, 2).text == "}" && !isArgument &&
			(tokens[1].kind == wordToken || isOneLetter(tokens[1].text)):
			out, tokens = append(out, s.letters(tokens[1])...), tokens[3:]
		default:
			out, tokens = append(out, s.letters(t)...), tokens[1:]
		}
	}
	return out
}

func (s Scope) canonicalScripts(tokens []token) (scripts, rest []token) {
	bySign := map[string][]token{}
	for len(tokens) > 0 && tokens[0].tex && tokens[0].oneOf("'", "_", "^") {
		sign, next := tokens[0], at(tokens, 1)
		script, end := []token{sign}, closing(tokens, 1)
		switch {
		case sign.text == "'":
			tokens = tokens[1:]
		case next.text == "{" && end < len(tokens):
			script = slices.Concat(tokens[:2], s.canonical(tokens[2:end]), tokens[end:end+1])
			tokens = tokens[end+1:]
		case next.kind == wordToken, next.kind == numberToken && len(next.text) == 1,
			next.kind == nameToken && (isOneLetter(next.text) || !s.isWord(next.text)):
			next, tokens = firstLetter(tokens[1:])
			script = slices.Concat(script, []token{next.beside(symbolToken, "{")}, s.letters(next), []token{next.beside(symbolToken, "}")})
		default: // not a script that the parser will accept
			return slices.Concat(bySign["'"], bySign["_"], bySign["^"], script), tokens[1:]
		}
		bySign[sign.text] = append(bySign[sign.text], script...)
	}
	return slices.Concat(bySign["'"], bySign["_"], bySign["^"]), tokens
}

func (s Scope) isWord(text string) bool {
	return text == "for" || Example(text) != "" || s.Defined != nil && s.Defined(text)
}

// letters cuts an unknown word into its letters, which all keep its place.
func (s Scope) letters(word token) []token {
	if !word.isName() || word.symbol != nil || s.isWord(word.text) {
		return []token{word}
	}
	var list []token
	for _, letter := range strings.Split(word.text, "") {
		word.text = letter
		list = append(list, word)
	}
	return list
}

// sameWord reports whether two tokens are letters cut from one word.
func sameWord(a, b token) bool { return a.isName() && b.isName() && a.Pos == b.Pos && a.end == b.end }

// withSymbols replaces each occurrence of a symbol by one token and a subscript.
func (s Scope) withSymbols(tokens []token) []token {
	if len(s.Symbols) == 0 {
		return tokens
	}
	text, found := s.canonical(tokens), false
	var out []token
	for len(text) > 0 {
		last := at(out, len(out)-1)
		symbol, length, index := s.longestMatch(text)
		joins := last.symbol == nil && sameWord(last, text[0])
		switch {
		case symbol != nil && !(joins && last.kind == wordToken):
			t := text[0]
			t.kind, t.text, t.symbol, t.end = wordToken, ownSymbolText, symbol, text[length-1].end
			t.written = quote(text[:length])
			out, text, found = append(out, t), text[length:], true
			if index != nil {
				out = append(out, t.beside(symbolToken, "_"), t.beside(symbolToken, "{"))
				out = append(append(out, index...), t.beside(symbolToken, "}"))
			}
		case joins:
			out[len(out)-1].text += text[0].text
			text = text[1:]
		default:
			out, text = append(out, text[0]), text[1:]
		}
	}
	if !found {
		return tokens
	}
	return out
}

// longestMatch returns the symbol that text begins with, if any. Of two that are
// as long, the later statement wins.
func (s Scope) longestMatch(text []token) (best *Symbol, length int, index []token) {
	for _, symbol := range s.Symbols {
		n, at := symbol.match(text)
		if n > 0 && n >= length {
			best, length, index = symbol, n, at
		}
	}
	return best, length, index
}

// match returns how many tokens of text make the symbol, or 0, and their index.
func (symbol *Symbol) match(text []token) (length int, index []token) {
	i := 0
	for k, want := range symbol.shape {
		isHole := want.text == symbol.letter && k > 0 && !sameWord(symbol.shape[k-1], want) && !sameWord(want, at(symbol.shape, k+1))
		if !isHole {
			if !at(text, i).tex || text[i].text != want.text {
				return 0, nil
			}
			i++
			continue
		}
		size := 1
		if next := at(symbol.shape, k+1); next.text != "" && i < len(text) {
			size = 1 + slices.IndexFunc(text[i+1:], is(next.text))
		}
		held := text[i:min(i+size, len(text))]
		if !isLinear(held) || index != nil && !slices.EqualFunc(index, held, func(a, b token) bool { return a.text == b.text }) {
			return 0, nil
		}
		index, i = held, i+size
	}
	if last := text[i-1]; sameWord(last, at(text, i)) && last.kind == wordToken {
		return 0, nil // an upright word goes on
	}
	return i, index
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
	worded := p.peek().text == "^" && p.ahead(2).kind == wordToken && p.ahead(2).symbol == nil && p.resolve(p.ahead(2).text) == ""
	if p.peek().oneOf("'", "_") || p.bracketedScript(0) || worded || held == numberBracket || held != otherBracket && len(p.insideAhead()) == 1 {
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
