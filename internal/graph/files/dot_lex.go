package files

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"
)

// A dotToken is a name, a keyword in lower case, or a mark. At the end of the text it is empty.
type dotToken struct {
	line   int
	text   []byte
	isName bool
}

func (t dotToken) isEnd() bool { return !t.isName && len(t.text) == 0 }

// A dotLexer keeps its first error, and from then on is at the end of the text.
type dotLexer struct {
	*document
	token dotToken
	err   error
}

var dotKeywords = []string{"strict", "graph", "digraph", "subgraph", "node", "edge"}

func (l *dotLexer) fail(err error) {
	if l.err == nil {
		l.err = err
	}
	l.token = dotToken{line: l.line}
}

func (l *dotLexer) expected(what string) {
	if l.token.isEnd() {
		l.fail(l.cutShort("the graph"))
		return
	}
	l.fail(at(l.token.line, "expected %s, not %s", what, quote(l.token.text)))
}

func (l *dotLexer) sees(mark string) bool { return !l.token.isName && string(l.token.text) == mark }

func (l *dotLexer) accept(mark string) bool {
	if l.err != nil || !l.sees(mark) {
		return false
	}
	l.advance()
	return true
}

func (l *dotLexer) expect(mark string) {
	if !l.accept(mark) {
		l.expected(mark)
	}
}

func (l *dotLexer) name() []byte {
	if !l.token.isName {
		l.expected("a name")
		return nil
	}
	name := l.token.text
	l.advance()
	return name
}

func (l *dotLexer) skipComments() {
	for l.skip(); l.starts("//") || l.starts("/*"); l.skip() {
		if l.starts("//") {
			l.until("\n")
			continue
		}
		l.take(2)
		end := bytes.Index(l.rest(), []byte("*/"))
		if end < 0 {
			l.fail(l.cutShort("a comment"))
			return
		}
		l.take(end + 2)
	}
}

func isDOTLetter(c byte) bool {
	return c == '_' || c == '.' || c >= utf8.RuneSelf || '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z'
}

func startsNegativeNumber(text []byte) bool {
	return len(text) > 1 && text[0] == '-' && (text[1] == '.' || isDigits(text[1:2]))
}

func (l *dotLexer) advance() {
	l.skipComments()
	token, rest := dotToken{line: l.line}, l.rest()
	switch {
	case len(rest) == 0:
	case l.starts("--"), l.starts("->"):
		token.text = l.take(2)
	case l.starts(`"`):
		token.text, token.isName = l.strings(), true
	case l.starts("<"):
		token.text, token.isName = l.html(), true
	case isDOTLetter(rest[0]) || startsNegativeNumber(rest):
		n := 1
		for n < len(rest) && isDOTLetter(rest[n]) && !bytes.HasPrefix(rest[n:], []byte("\u00a0")) {
			n++
		}
		// Programs print 1e-05 without the quotation marks that it needs.
		if n+1 < len(rest) && isNumber(rest[:n+2]) && (rest[n] == '-' || rest[n] == '+') {
			for n++; n < len(rest) && isDigits(rest[n:n+1]); {
				n++
			}
		}
		token.text, token.isName = l.take(n), true
		if word := strings.ToLower(string(token.text)); slices.Contains(dotKeywords, word) {
			token.text, token.isName = []byte(word), false
		}
	default:
		token.text = l.take(1)
	}
	if l.err == nil {
		l.token = token
	}
}

// strings takes a quotation, and those that + joins to it.
func (l *dotLexer) strings() (text []byte) {
	for {
		part, err := l.quotation()
		if err != nil {
			l.fail(err)
			return nil
		}
		text = append(text, part...)
		l.skipComments()
		if !l.starts("+") {
			return text
		}
		l.take(1)
		l.skipComments()
		if !l.starts(`"`) {
			l.fail(at(l.line, "expected a quotation after +"))
			return nil
		}
	}
}

// html takes a name in angle brackets, which nest.
func (l *dotLexer) html() []byte {
	depth := 0
	for i, c := range l.rest() {
		switch c {
		case '<':
			depth++
		case '>':
			depth--
		}
		if depth == 0 {
			return l.take(i + 1)[1:i]
		}
	}
	l.fail(l.cutShort("a name in angle brackets"))
	return nil
}
