package syntax

// Symbols are found among the tokens of a formula before it is parsed.

import (
	"slices"
	"strings"
)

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
			script = append(script, next.beside(symbolToken, "{"))
			script = append(append(script, s.letters(next)...), next.beside(symbolToken, "}"))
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
		case symbol != nil && (!joins || last.kind != wordToken):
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
		inWord := sameWord(at(symbol.shape, k-1), want) || sameWord(want, at(symbol.shape, k+1))
		if want.text != symbol.letter || k == 0 || inWord {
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
		agrees := index == nil || slices.EqualFunc(index, held, func(a, b token) bool { return a.text == b.text })
		if !isLinear(held) || !agrees {
			return 0, nil
		}
		index, i = held, i+size
	}
	if last := text[i-1]; sameWord(last, at(text, i)) && last.kind == wordToken {
		return 0, nil // an upright word goes on
	}
	return i, index
}
