package manuscript

// TeX reads a file as commands and single characters.

import (
	"slices"
	"strings"
	"unicode/utf8"
)

type token struct {
	text   string // a run of blank space is " "
	line   int
	depth  int  // how many macros it has come out of
	frozen bool // it has LaTeX's meaning, whatever the author has defined since
}

func (t token) isCommand() bool { return strings.HasPrefix(t.text, `\`) }

// isWord reports whether t is a command that a letter after it would lengthen.
func (t token) isWord() bool { return t.isCommand() && len(t.text) > 1 && isLetter(rune(t.text[1])) }

func isLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || r == '@' }

func spell(tokens []token) string {
	var b strings.Builder
	for _, t := range tokens {
		b.WriteString(t.text)
	}
	return strings.TrimSpace(b.String())
}

// A file is a text being read.
type file struct {
	name, rest string
	line       int
	after      []token // what was pending when it was opened
}

func (f *file) advance(n int) {
	f.line += strings.Count(f.rest[:n], "\n")
	f.rest = f.rest[n:]
}

// skipPast moves beyond the next occurrence of a text, or else to the end.
func (f *file) skipPast(text string) {
	before, _, found := strings.Cut(f.rest, text)
	f.advance(len(before))
	if found {
		f.advance(len(text))
	}
}

// next returns the next token, passing over comments and \verb.
func (f *file) next() (token, bool) {
	for f.rest != "" {
		t := token{line: f.line}
		_, size := utf8.DecodeRuneInString(f.rest)
		switch blank := len(f.rest) - len(strings.TrimLeft(f.rest, " \t\r\n")); {
		case f.rest[0] == '%':
			f.skipPast("\n")
			continue
		case blank > 0:
			f.advance(blank)
			t.text = " "
			return t, true
		case f.rest[0] == '\\':
			letters := len(f.rest[1:]) - len(strings.TrimLeftFunc(f.rest[1:], isLetter))
			_, other := utf8.DecodeRuneInString(f.rest[1:])
			size += max(letters, other)
		}
		t.text = strings.Replace(f.rest[:size], "\n", " ", 1)
		f.advance(size)
		if t.text != `\verb` {
			return t, true
		}
		f.rest = strings.TrimPrefix(f.rest, "*")
		_, size = utf8.DecodeRuneInString(f.rest)
		mark := f.rest[:size]
		f.advance(size)
		f.skipPast(mark)
	}
	return token{}, false
}

// next returns the next token as it stands.
func (r *reader) next() (token, bool) {
	for r.err == nil {
		if n := len(r.pending); n > 0 {
			t := r.pending[n-1]
			r.pending = r.pending[:n-1]
			return t, true
		}
		current := r.files[len(r.files)-1]
		if t, ok := current.next(); ok || len(r.files) == 1 {
			return t, ok
		}
		r.files, r.pending = r.files[:len(r.files)-1], current.after
	}
	return token{}, false
}

// push puts tokens back, to be read next.
func (r *reader) push(tokens ...token) {
	for _, t := range slices.Backward(tokens) {
		r.pending = append(r.pending, t)
	}
}

// peek passes blank space, and returns the token after it without taking it.
func (r *reader) peek() token {
	t, ok := r.next()
	for ok && t.text == " " {
		t, ok = r.next()
	}
	if ok {
		r.push(t)
	}
	return t
}

// accept takes the next token that is not blank, if it is the given one.
func (r *reader) accept(text string) bool {
	if r.peek().text != text {
		return false
	}
	r.next()
	return true
}

// argument reads a group, without its braces, or else one token.
func (r *reader) argument() []token {
	if r.accept("{") {
		return r.until("}")
	}
	if r.peek().text == "}" {
		return nil
	}
	if t, ok := r.next(); ok {
		return []token{t}
	}
	return nil
}

// optional reads an argument in square brackets, if there is one.
func (r *reader) optional() ([]token, bool) {
	if !r.accept("[") {
		return nil, false
	}
	return r.until("]"), true
}

// until returns the tokens before the next closer that is in no group, and takes that too.
func (r *reader) until(closer string) (tokens []token) {
	depth := 0
	for t, ok := r.next(); ok && (depth > 0 || t.text != closer); t, ok = r.next() {
		switch t.text {
		case "{":
			depth++
		case "}":
			depth--
		}
		tokens = append(tokens, t)
	}
	r.spend(len(tokens))
	return tokens
}

// tokenize returns the tokens of a text, as if they stood at a line.
func tokenize(text string, line int) (tokens []token) {
	f := &file{rest: text, line: line}
	for t, ok := f.next(); ok; t, ok = f.next() {
		tokens = append(tokens, t)
	}
	return tokens
}

func braced(tokens []token, line int) []token {
	return slices.Concat([]token{{text: "{", line: line}}, tokens, []token{{text: "}", line: line}})
}
