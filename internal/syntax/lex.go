package syntax

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

type kind uint8

const (
	endToken kind = iota // closes every statement
	numberToken
	nameToken
	labelToken // with its quotes
	symbolToken
)

type token struct {
	Pos
	kind   kind
	text   string // in its standard spelling
	spaced bool   // blank space comes before it
}

func (t token) String() string {
	switch t.kind {
	case endToken:
		return "the end of the line"
	case labelToken:
		return t.text
	}
	return `"` + t.text + `"`
}

// symbols lists each way to write a symbol, and its standard spelling. A
// spelling comes before its own prefixes.
var symbols = [][2]string{
	{"**", "^"}, {"..", ".."}, {"<=", "<="}, {">=", ">="}, {"==", "="},
	{"+", "+"}, {"-", "-"}, {"*", "*"}, {"/", "/"}, {"^", "^"},
	{"(", "("}, {")", ")"}, {"[", "["}, {"]", "]"},
	{"=", "="}, {"~", "~"}, {"<", "<"}, {">", ">"}, {",", ","}, {":", ":"},
	{"−", "-"}, {"×", "*"}, {"·", "*"}, {"⋅", "*"}, {"≤", "<="}, {"≥", ">="}, {"∼", "~"},
}

var closers = map[string]string{"(": ")", "[": "]"}

var primes = strings.NewReplacer("′", "'", "’", "'")

// words matches a number, a name or a label, in the group numbered by its kind.
var words = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:((?:\d+(?:_\d+)*(?:\.\d+)?|\.\d+)(?:e\d+)?)|([\pL_][\pL\pM\d_]*['′’]*)|("[^"\n]*"))`)
})

// lexer splits a text into statements, each a list of tokens with balanced
// brackets that ends in an endToken.
type lexer struct {
	at         Pos
	last       Pos // just after the latest token
	oneLine    bool
	open       []token // the brackets not yet closed
	current    []token
	statements [][]token
}

// lex returns the statements of src. With oneLine there is exactly one, and
// line breaks are blank space.
func lex(src *source, oneLine bool) ([][]token, error) {
	l := &lexer{at: Pos{src: src}, last: Pos{src: src}, oneLine: oneLine}
	for l.skipBlank(); l.rest() != ""; l.skipBlank() {
		t, err := l.scan()
		if err != nil {
			return nil, err
		}
		if err := l.balance(t); err != nil {
			return nil, err
		}
		l.current, l.last = append(l.current, t), l.at
	}
	if n := len(l.open); n > 0 {
		return nil, l.open[n-1].Errorf("this %v is never closed", l.open[n-1])
	}
	if oneLine || len(l.current) > 0 {
		l.endStatement()
	}
	return l.statements, nil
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
		case r == '\n' && l.complete():
			l.endStatement()
		case !unicode.IsSpace(r):
			return
		}
		l.at.offset += size
	}
}

func (l *lexer) complete() bool {
	if l.oneLine || len(l.open) > 0 || len(l.current) == 0 {
		return false
	}
	t := l.current[len(l.current)-1]
	return t.kind != symbolToken || t.text == ")" || t.text == "]"
}

func (l *lexer) endStatement() {
	l.statements = append(l.statements, append(l.current, token{Pos: l.last}))
	l.current = nil
}

func (l *lexer) scan() (token, error) {
	t, rest := token{Pos: l.at, spaced: l.at != l.last}, l.rest()
	for _, s := range symbols {
		if strings.HasPrefix(rest, s[0]) {
			t.kind, t.text = symbolToken, s[1]
			l.at.offset += len(s[0])
			return t, nil
		}
	}
	match := words().FindStringSubmatch(rest)
	if match == nil {
		return t, l.stray()
	}
	for match[t.kind] == "" || t.kind == endToken {
		t.kind++
	}
	t.text = match[0]
	if t.kind == nameToken {
		t.text = primes.Replace(t.text)
	}
	l.at.offset += len(match[0])
	return t, nil
}

// stray explains a character that begins no token.
func (l *lexer) stray() error {
	switch r, _ := utf8.DecodeRuneInString(l.rest()); r {
	case utf8.RuneError:
		return l.at.Errorf("the text is not valid UTF-8")
	case '"':
		return l.at.Errorf("this label has no closing quote")
	case '$', '\\':
		return l.at.Errorf("LaTeX is not read here; write the formula with + - * / ^")
	case '{', '}':
		return l.at.Errorf("unexpected %q; group with ( ) or [ ]", r)
	case '\'':
		return l.at.Errorf("a prime can only end a name, as in P'[g]")
	default:
		return l.at.Errorf("unexpected character %q", r)
	}
}

func (l *lexer) balance(t token) error {
	switch n := len(l.open); t.text {
	case "(", "[":
		l.open = append(l.open, t)
	case ")", "]":
		if n == 0 {
			return t.Errorf("this %v closes nothing", t)
		}
		if opener := l.open[n-1]; closers[opener.text] != t.text {
			return t.Errorf("expected %q to close the %v on line %d, found %v", closers[opener.text], opener, opener.Line(), t)
		}
		l.open = l.open[:n-1]
	}
	return nil
}

// spell returns tokens as they were written, on one line and without comments.
func spell(tokens []token) string {
	var b strings.Builder
	for i, t := range tokens {
		if t.spaced && i > 0 {
			b.WriteByte(' ')
		}
		b.WriteString(t.text)
	}
	return b.String()
}
