package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// lexer splits a text into statements, each a list of tokens with balanced
// brackets that ends in an endToken.
type lexer struct {
	at         Pos
	last       Pos // just after the latest token
	oneLine    bool
	open       []token // the brackets not yet closed
	current    []token
	statements [][]token

	afterFormula bool   // the latest token ends LaTeX between its marks
	after        layout // what has come since the latest token
	blocks       []bool // for each open environment, whether it began with a token
	tolerant     bool   // what cannot be read becomes a token, for the parser to refuse
	inRanges     bool   // LaTeX has come to its "for"
}

// lexFile returns the statements of a file.
func lexFile(src *source) ([][]token, error) {
	l := &lexer{at: Pos{src: src}, last: Pos{src: src}}
	err := l.scanAll()
	return l.statements, err
}

// lexLine returns the one statement of a text in which line breaks are blank space.
func lexLine(text string, scope Scope) ([]token, error) {
	start := Pos{src: &source{text: text}}
	l := &lexer{at: start, last: start, oneLine: true}
	if scope.bareFormula(text) {
		if err := l.scanBare(); err != nil {
			return nil, err
		}
	}
	if err := l.scanAll(); err != nil {
		return nil, err
	}
	return l.statements[0], nil
}

// scanBare reads a line of LaTeX without marks, after any `claim "label":`.
func (l *lexer) scanBare() error {
	for head := len(claimHead().FindString(l.rest())); l.at.offset < head; {
		l.skipBlank()
		if err := l.scan(); err != nil {
			return err
		}
	}
	return l.scanFormula("")
}

func (l *lexer) scanAll() error {
	for l.skipBlank(); l.rest() != ""; l.skipBlank() {
		if err := l.scan(); err != nil {
			return err
		}
	}
	if len(l.open) > 0 {
		return l.unclosed()
	}
	if l.oneLine || len(l.current) > 0 {
		l.endStatement()
	}
	return nil
}

func (l *lexer) unclosed() error {
	t := l.open[len(l.open)-1]
	return t.Errorf("this %v is never closed", t)
}

func (l *lexer) rest() string { return l.at.src.text[l.at.offset:] }

// skipBlank passes space and comments, and ends the statement at a line break
// unless it goes on.
func (l *lexer) skipBlank() {
	for {
		r, size := utf8.DecodeRuneInString(l.rest())
		switch {
		case r == '#':
			comment, _, _ := strings.Cut(l.rest(), "\n")
			size = len(comment)
		case r == '\n' && l.complete() && !goesOn(l.rest()):
			l.endStatement()
		case l.isStop(r):
			if len(l.current) > 0 && !l.oneLine {
				l.endStatement()
			}
		case !isBlank(r):
			return
		}
		l.at.offset += size
	}
}

// goesOn reports whether the next line that says anything continues a chain.
func goesOn(text string) bool {
	for line := range strings.Lines(text) {
		first, size := utf8.DecodeRuneInString(strings.TrimLeft(line, " \t\n\f\r"))
		if size > 0 && first != '#' {
			return strings.ContainsRune("=~∼≈", first)
		}
	}
	return false
}

// isStop reports whether r, which is next, is a semicolon or a full stop that ends
// a statement.
func (l *lexer) isStop(r rune) bool {
	if r != ';' && r != '.' || len(l.open) > 0 {
		return false
	}
	after := l.rest()[1:]
	if l.oneLine {
		return strings.TrimSpace(after) == ""
	}
	next, _ := utf8.DecodeRuneInString(after)
	return r == ';' || after == "" || isBlank(next)
}

func (l *lexer) complete() bool {
	if l.oneLine || len(l.open) > 0 || len(l.current) == 0 {
		return false
	}
	t := l.current[len(l.current)-1]
	return t.kind != symbolToken || t.isCloser() || t.oneOf("!", "|", "...") || l.afterFormula
}

func (l *lexer) endStatement() {
	l.push(token{Pos: l.last})
	l.statements = append(l.statements, slices.Clip(l.current))
	l.current, l.afterFormula = l.current[len(l.current):], false // the next one takes the room that is left
}

// push adds a token to the current statement.
func (l *lexer) push(t token) {
	if len(l.current) == cap(l.current) {
		// Room for several statements at once, as they are mostly short.
		l.current = slices.Grow(l.current, len(l.current)+min(1+len(l.rest())/2, 256))
	}
	l.current = append(l.current, t)
}

// scan reads one token of the plain notation, or a whole formula in LaTeX.
func (l *lexer) scan() error {
	rest := l.rest()
	r, _ := utf8.DecodeRuneInString(rest)
	if r == '$' || r == '\\' {
		if opener := texOpener().FindString(rest); opener != "" {
			return l.scanDelimited(opener)
		}
	}
	if l.afterFormula && !strings.ContainsRune("=~∼≈,", r) && !linkWord().MatchString(rest) {
		return l.at.Errorf(wholeSide)
	}
	l.afterFormula = false
	if line := l.bareEquation(); line != "" {
		return l.scanWithin(l.at.offset+len(line), func() error { return l.scanFormula("") })
	}
	if strings.HasPrefix(rest, "!=") {
		return l.at.Errorf(`ambiguous: a claim cannot say "is not"; for a factorial, put a space between ! and =`)
	}
	if sign := scriptSign(r); sign != "" {
		return l.scanScript(sign)
	}
	if word, kind := wordAt(rest); word != "" {
		return l.emitWord(word, kind)
	}
	if written, standard := symbolAt(rest); written != "" {
		return l.emit(token{kind: symbolToken, text: standard}, len(written))
	}
	return l.stray()
}

func (l *lexer) emitWord(word string, kind kind) error {
	t := token{kind: kind, text: word}
	if t.kind == labelToken {
		quoted := []rune(t.text)
		t.text = `"` + string(quoted[1:len(quoted)-1]) + `"`
	}
	if t.kind != nameToken {
		return l.emit(t, len(word))
	}
	written := prefix(t.text, func(r rune) bool { return scriptSign(r) == "" })
	t.text = standardName(written)
	return l.emit(t, len(written))
}

// emit adds a token that takes up the next size bytes.
func (l *lexer) emit(t token, size int) error {
	t.Pos, t.spaced = l.at, l.at != l.last
	l.at.offset += size
	t.end, t.after = l.at.offset, l.after
	l.last, l.after = l.at, 0
	l.push(t)
	return l.balance(t)
}

// stray explains a character that begins no token.
func (l *lexer) stray() error {
	switch r, _ := utf8.DecodeRuneInString(l.rest()); r {
	case utf8.RuneError:
		return l.at.Errorf("the text is not valid UTF-8")
	case '"', '“', '”', '„':
		return l.at.Errorf("this label has no closing quote")
	case '$', '\\':
		return l.at.Errorf("unexpected %q; LaTeX goes between a pair of $ signs", string(r))
	case '{', '}':
		return l.at.Errorf("unexpected %q; group with ( ) or [ ], or put LaTeX between $ signs", r)
	case '\'', '’', '‘', '′':
		return l.at.Errorf("a prime can only end a name, as in P'[g]")
	default:
		if l.at.src.legacy && r >= utf8.RuneSelf {
			return l.at.Errorf("unexpected character %q; the file was read as Windows-1252, so save it as UTF-8", r)
		}
		return l.at.Errorf("unexpected character %q", r)
	}
}

func (l *lexer) balance(t token) error {
	switch n := len(l.open); {
	case l.tolerant && len(l.current) > maxDisplayed:
		return t.Errorf("it has more than %d symbols, a limit that no flag raises", maxDisplayed)
	case t.isOpener() && n == maxNesting:
		return t.Errorf(tooDeep, maxNesting)
	case l.tolerant && t.isCloser(): // as in the interval [0, 1)
		l.open = l.open[:max(n-1, 0)]
	case t.isOpener():
		l.open = append(l.open, t)
	case t.isCloser():
		if n == 0 {
			return t.Errorf("this %v closes nothing", t)
		}
		if opener := l.open[n-1]; closerOf(opener.text) != t.text {
			return t.Errorf("expected %q to close the %v on line %d, found %v",
				closerOf(opener.text), opener, opener.Line(), t)
		}
		l.open = l.open[:n-1]
	}
	return nil
}
