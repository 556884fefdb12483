package syntax

import (
	"iter"
	"slices"
	"strings"
)

type kind uint8

const (
	endToken kind = iota // closes every statement
	numberToken
	nameToken
	labelToken // with its quotes, made straight
	symbolToken
	wordToken // a name in LaTeX that is never a product of its letters
)

// A layout is what the typesetting puts before a token. It has no part in the
// meaning of a formula, but it tells where one formula ends and the next begins.
type layout uint8

const (
	newRow      layout = 1 << iota // \\
	newCell                        // &
	wideSpace                      // \quad
	narrowSpace                    // \; which may also stand within a product
	thinSpace                      // \,

	anyGap = newRow | newCell | wideSpace
)

type token struct {
	Pos
	end     int // the offset just after it
	kind    kind
	text    string // in its standard spelling
	written string // what messages call it, if that is not its text
	spaced  bool   // blank space comes before it
	tex     bool   // it is read by the rules of LaTeX
	after   layout
	symbol  *Symbol // the paper's own symbol that it stands for, or nil
}

func (t token) isName() bool   { return t.kind == nameToken || t.kind == wordToken }
func (t token) isOpener() bool { return closerOf(t.text) != "" }

func (t token) isCloser() bool {
	return t.oneOf(")", "]", "}", `\}`, "⟩", "⌋", "⌉", endBlock)
}

// isRelation reports whether t can join the members of a claim.
func (t token) isRelation() bool { return t.oneOf("=", "~", "≈", "∝", "≡") }

func (t token) isComparison() bool {
	return t.oneOf("<", "<=", ">", ">=", "≠", `\in`, `\to`, `\ll`, `\gg`)
}
func (t token) isPunctuation() bool { return t.oneOf(".", ",", ";", "⇒") }

func (t token) relates() bool { return t.isRelation() || t.isComparison() }

// isOperator reports whether t stands between two operands.
func (t token) isOperator() bool {
	return t.oneOf("+", "-", "*", "/", "^", "_", `\pm`, `\mp`) || t.relates()
}

func (t token) oneOf(texts ...string) bool { return slices.Contains(texts, t.text) }

// beside returns a token that the source implies at the place of t.
func (t token) beside(k kind, text string) token {
	return token{Pos: t.Pos, end: t.end, kind: k, text: text, tex: t.tex}
}

func (t token) String() string {
	switch {
	case t.written != "":
		return `"` + t.written + `"`
	case t.kind == endToken:
		return "the end of the line"
	case t.kind == labelToken:
		return t.text
	}
	return `"` + t.text + `"`
}

// symbols lists each way to write a symbol, and its standard spelling. A
// spelling comes before its own prefixes.
var symbols = [][2]string{
	{"**", "^"}, {"...", "..."}, {"..", ".."}, {"<=", "<="}, {">=", ">="}, {"==", "="}, {":=", "="}, {"=:", "="},
	{"+", "+"}, {"-", "-"}, {"*", "*"}, {"/", "/"}, {"^", "^"}, {"!", "!"}, {"|", "|"}, {"@", "@"}, {"→", "→"},
	{"(", "("}, {")", ")"}, {"[", "["}, {"]", "]"},
	{"=", "="}, {"~", "~"}, {"<", "<"}, {">", ">"}, {",", ","}, {":", ":"},
	{"−", "-"}, {"×", "*"}, {"·", "*"}, {"⋅", "*"}, {"≤", "<="}, {"≥", ">="}, {"∼", "~"},
	{"–", "-"}, {"—", "-"}, {"‐", "-"}, {"‑", "-"}, {"‒", "-"},
	{"∗", "*"}, {"∙", "*"}, {"∕", "/"}, {"⁄", "/"}, {"÷", "/"}, {"⩽", "<="}, {"⩾", ">="},
	{"≈", "≈"}, {"≃", "≈"}, {"∝", "∝"}, {"…", "..."}, {"⌊", "⌊"}, {"⌋", "⌋"}, {"⌈", "⌈"}, {"⌉", "⌉"},
	{"√", "√"}, {"⟨", "⟨"}, {"⟩", "⟩"}, {"\u2329", "⟨"}, {"\u232A", "⟩"}, {"\u3008", "⟨"}, {"\u3009", "⟩"},
}

// symbolAt returns the symbol that text starts with, if any.
func symbolAt(text string) (written, standard string) {
	for _, s := range symbols {
		if strings.HasPrefix(text, s[0]) {
			return s[0], s[1]
		}
	}
	return "", ""
}

// An environment inside a formula is a pair of brackets.
const (
	beginCases = `\begin{cases}` // also an array after a left brace
	beginArray = `\begin{array}` // also a matrix
	endBlock   = `\end`
)

// closerOf returns the bracket that closes an opener, or "" for any other text.
func closerOf(opener string) string {
	switch opener {
	case "(":
		return ")"
	case "[":
		return "]"
	case "{":
		return "}"
	case `\{`:
		return `\}`
	case "⟨":
		return "⟩"
	case "⌊":
		return "⌋"
	case "⌈":
		return "⌉"
	case beginCases, beginArray:
		return endBlock
	}
	return ""
}

// closing returns the place of the token that closes the bracket at i, or else
// len(tokens).
func closing(tokens []token, i int) int {
	for depth := 0; i < len(tokens); i++ {
		if tokens[i].isOpener() {
			depth++
		} else if tokens[i].isCloser() {
			depth--
		}
		if depth <= 0 {
			break
		}
	}
	return i
}

// outermost yields the tokens that are in no bracket, with their places. A pair
// of brackets is represented by its opener.
func outermost(tokens []token) iter.Seq2[int, token] {
	return func(yield func(int, token) bool) {
		for i := 0; i < len(tokens) && yield(i, tokens[i]); {
			i = closing(tokens, i) + 1
		}
	}
}

// find returns the place of the first outermost token that passes the test, or -1.
func find(tokens []token, test func(token) bool) int {
	for i, t := range outermost(tokens) {
		if test(t) {
			return i
		}
	}
	return -1
}

func has(tokens []token, test func(token) bool) bool { return find(tokens, test) >= 0 }

func is(texts ...string) func(token) bool {
	return func(t token) bool { return t.oneOf(texts...) }
}

// at returns tokens[i], or a blank token beyond either end.
func at(tokens []token, i int) token {
	if i < 0 || i >= len(tokens) {
		return token{}
	}
	return tokens[i]
}

// spell returns tokens in their standard spelling, on one line and without comments.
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

// quote returns the source that the tokens come from, on one line.
func quote(tokens []token) string {
	if len(tokens) == 0 || tokens[0].src == nil {
		return ""
	}
	text, from, to := tokens[0].src.text, tokens[0].offset, 0
	for _, t := range tokens {
		from, to = min(from, t.offset), max(to, t.end)
	}
	to = min(max(from, to), len(text))
	return strings.Join(strings.Fields(text[from:to]), " ")
}
