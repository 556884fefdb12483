// Package mathml turns the LaTeX that exact writes into MathML, which browsers
// typeset by themselves.
//
// The result is a tree, not markup, so a user's names can never be taken for tags.
// A command that is not known here is shown as it stands.
package mathml

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// An Element is a MathML element. It has text or children.
type Element struct {
	Tag        string            `json:"tag"`
	Attributes map[string]string `json:"attributes,omitempty"`
	Text       string            `json:"text,omitempty"`
	Children   []Element         `json:"children,omitempty"`
}

func leaf(tag, text string) Element                  { return Element{Tag: tag, Text: text} }
func branch(tag string, children ...Element) Element { return Element{Tag: tag, Children: children} }

func (e Element) with(attribute, value string) Element {
	e.Attributes = map[string]string{attribute: value}
	return e
}

// A Block is a displayed formula, or a line of words.
type Block struct {
	LaTeX string   `json:"latex,omitempty"`
	Math  *Element `json:"math,omitempty"`
	Words string   `json:"words,omitempty"`
}

// environment matches the name, in its braces, of a display with several rows.
const environment = `\{(?:align|eqnarray|gather)\*?\}`

var (
	display = regexp.MustCompile(`(?s)\\\[(.*?)\\\]|\\begin` + environment + `.*?\\end` + environment + `|[^\n]+`)
	token   = regexp.MustCompile(`(?s)\\(?:begin|end)\{[a-z*]+\}|\\[A-Za-z]+|\\.|\d+(?:\.\d+)?|.`)
)

// Typeset splits a document into its formulas and its lines of words.
func Typeset(document string) []Block {
	blocks := []Block{}
	for _, match := range display.FindAllStringSubmatch(document, -1) {
		source := match[0]
		switch {
		case strings.HasPrefix(source, "%"):
		case match[1] != "":
			blocks = append(blocks, formula(strings.TrimSpace(match[1])))
		case strings.HasPrefix(source, `\begin`):
			blocks = append(blocks, formula(source))
		default:
			blocks = append(blocks, Block{Words: words(token.FindAllString(source, -1))})
		}
	}
	return blocks
}

func formula(source string) Block {
	r := &reader{token.FindAllString(source, -1)}
	math := branch("math", r.row().Children...).with("displaystyle", "true")
	return Block{LaTeX: source, Math: &math}
}

// words returns what some tokens print as text.
func words(tokens []string) string {
	var b strings.Builder
	for _, t := range tokens {
		if !slices.Contains([]string{"{", "}", "$", `\mathrm`, `\mbox`, `\texttt`, `\\`}, t) {
			b.WriteString(glyph(t))
		}
	}
	return b.String()
}

type reader struct{ tokens []string }

// peek returns the next token that is not a space, or "" at the end.
func (r *reader) peek() string {
	for len(r.tokens) > 0 && strings.TrimSpace(r.tokens[0]) == "" {
		r.tokens = r.tokens[1:]
	}
	if len(r.tokens) == 0 {
		return ""
	}
	return r.tokens[0]
}

func (r *reader) next() string {
	t := r.peek()
	if t != "" {
		r.tokens = r.tokens[1:]
	}
	return t
}

// row reads up to a token that starts with one of the ends, and leaves that unread.
func (r *reader) row(ends ...string) Element {
	row := branch("mrow")
	isEnd := func(end string) bool { return strings.HasPrefix(r.peek(), end) }
	for r.peek() != "" && !slices.ContainsFunc(ends, isEnd) {
		row.Children = append(row.Children, r.scripted())
	}
	return row
}

func (r *reader) enclosed(end string) Element {
	defer r.next()
	return r.row(end)
}

// scripted reads an atom with its subscript and superscript.
func (r *reader) scripted() Element {
	base := r.atom()
	scripts := map[string]Element{}
	for r.peek() == "_" || r.peek() == "^" {
		mark := r.next()
		scripts[mark] = r.atom()
	}
	below, above := scripts["_"], scripts["^"]
	switch {
	case len(scripts) == 2 && base.Tag == "mo" && strings.ContainsAny(base.Text, "∑∏"):
		return branch("munderover", base, below, above)
	case len(scripts) == 2:
		return branch("msubsup", base, below, above)
	case below.Tag != "":
		return branch("msub", base, below)
	case above.Tag != "":
		return branch("msup", base, above)
	}
	return base
}

func (r *reader) atom() Element {
	t := r.next()
	switch t {
	case "{":
		return r.group()
	case `\frac`:
		return branch("mfrac", r.atom(), r.atom())
	case `\binom`:
		return binomial(r.atom(), r.atom())
	case `\sqrt`:
		return branch("msqrt", r.atom())
	case `\left`:
		return branch("mrow", r.fence(), r.enclosed(`\right`), r.fence())
	case `\mathrm`, `\operatorname`:
		return leaf("mi", r.text())
	case `\mbox`, `\text`:
		return leaf("mtext", r.text())
	}
	if strings.HasPrefix(t, `\begin`) {
		return r.table(t)
	}
	return symbol(t)
}

func (r *reader) group() Element {
	defer r.next()
	inner := r.row("}", `\choose`)
	if r.peek() != `\choose` {
		return inner
	}
	r.next()
	return binomial(inner, r.row("}"))
}

func binomial(n, k Element) Element {
	return branch("mrow", leaf("mo", "("), branch("mfrac", n, k).with("linethickness", "0"), leaf("mo", ")"))
}

// fence reads a bracket that grows with what it encloses.
func (r *reader) fence() Element { return leaf("mo", strings.Trim(glyph(r.next()), ".")) }

// text reads a group as words.
func (r *reader) text() string {
	r.peek()
	end := 0
	for depth := 0; end < len(r.tokens) && (end == 0 || depth > 0); end++ {
		switch r.tokens[end] {
		case "{":
			depth++
		case "}":
			depth--
		}
	}
	group := r.tokens[:end]
	r.tokens = r.tokens[end:]
	return words(group)
}

func (r *reader) table(opening string) Element {
	if opening == `\begin{array}` {
		r.text() // the alignment of its columns
	}
	table, line := branch("mtable"), branch("mtr")
	for {
		line.Children = append(line.Children, branch("mtd", r.row("&", `\\`, `\end`)))
		end := r.next()
		if end == "&" {
			continue
		}
		table.Children, line = append(table.Children, line), branch("mtr")
		if end != `\\` {
			return table
		}
	}
}

func symbol(t string) Element {
	text := glyph(t)
	first, _ := utf8.DecodeRuneInString(text)
	switch {
	case spaces[t] != "":
		return branch("mspace").with("width", spaces[t])
	case unicode.IsDigit(first):
		return leaf("mn", text)
	case slices.Contains(functions, t):
		return leaf("mi", t[1:])
	case unicode.IsLetter(first):
		return leaf("mi", text)
	case t == "-":
		return leaf("mo", "−")
	case t == "'":
		return leaf("mo", "′")
	}
	return leaf("mo", text).with("stretchy", "false")
}
