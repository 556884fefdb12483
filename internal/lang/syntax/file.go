package syntax

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/exact/exact/internal/lang/suggest"
	"github.com/exact/exact/internal/lang/textfile"
)

// File is a file whose declarations have been read. They may stand anywhere and
// decide how the other statements parse, so those wait for [File.ParseBody].
type File struct {
	Header
	Round   map[string]bool // the sequences that are defined with round brackets
	rest    []statement
	defined map[string]bool // the sequences that have an equation
}

var keywords = []string{"index", "param", "real", "series", "use", "claim", "graph", "trap"}

// declarations gives the reader of what follows each declaration's keyword.
var declarations = map[string]func(*parser, *Header){
	"param": func(p *parser, h *Header) {
		p.wholeBounds = true
		h.Params = append(h.Params, p.ranges()...)
	},
	"index":  func(p *parser, h *Header) { h.Index = append(h.Index, p.name()) },
	"series": func(p *parser, h *Header) { h.Series = append(h.Series, p.name()) },
	"use":    func(p *parser, h *Header) { h.Uses = append(h.Uses, p.name()) },
	"real": func(p *parser, h *Header) {
		for _, r := range p.ranges() {
			r.Real = true
			h.Params = append(h.Params, r)
		}
	},
}

// ParseFile splits a file, in any encoding that [textfile.Decode] reads, into
// statements and reads its declarations.
func ParseFile(name string, src []byte) (*File, error) {
	decoded, err := textfile.Decode(src)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	text := string(decoded)
	statements, err := lexFile(&source{name: name, text: text, legacy: !utf8.Valid(src) && !slices.Contains(src, 0)})
	if err != nil {
		return nil, err
	}
	f := &File{Header: Header{Summary: leadingComment(text)}, Round: map[string]bool{}, defined: map[string]bool{}}
	var others [][]token
	for _, tokens := range statements {
		p := &parser{tokens: tokens}
		read := declarations[p.keyword()]
		if read == nil {
			others = append(others, tokens)
			continue
		}
		p.take()
		read(p, &f.Header)
		if p.peek().oneOf("(", "[") && at(tokens, p.next-2).text == "," {
			p.fail(tokens[p.next-2].Pos, "end the declaration with a semicolon, since a comma continues its list")
		}
		if err := p.finish(); err != nil {
			return nil, err
		}
	}
	f.addAll(others)
	return f, nil
}

// leadingComment returns the first paragraph of the opening comment, on one line.
func leadingComment(text string) string {
	var words []string
	for line := range strings.Lines(strings.TrimSpace(text)) {
		comment, ok := strings.CutPrefix(strings.TrimSpace(line), "#")
		if !ok || comment == "" {
			break
		}
		words = append(words, strings.Fields(comment)...)
	}
	return strings.Join(words, " ")
}

// ParseSymbols returns the scope with the symbols that the file names.
func (f *File) ParseSymbols(scope Scope) (Scope, error) {
	for _, st := range f.rest {
		if st.kind != naming {
			continue
		}
		p := (&parser{scope: scope}).inner(st.tokens, st.stop)
		symbol := p.naming()
		if err := p.finish(); err != nil {
			return scope, err
		}
		scope.Symbols = append(slices.Clip(scope.Symbols), symbol)
		if symbol.letter != "" && !slices.Contains(scope.Letters, symbol.letter) {
			scope.Letters = append(slices.Clip(scope.Letters), symbol.letter)
		}
	}
	return scope, nil
}

// ParseBody reads the statements that are neither declarations nor symbols.
func (f *File) ParseBody(scope Scope) (*Body, error) {
	body := &Body{}
	for _, st := range f.rest {
		p := (&parser{scope: scope}).inner(st.tokens, st.stop)
		switch {
		case st.kind == naming:
			continue
		case st.kind == explicit, st.kind == implicit:
			p.equation(st, body)
		case st.keyword == "claim":
			body.Claims = append(body.Claims, p.claim())
		case st.keyword == "graph":
			p.take()
			body.Graphs = append(body.Graphs, p.graph())
		case st.keyword == "trap":
			p.take()
			body.Traps = append(body.Traps, p.nodeList())
		default:
			p.unknownStatement()
		}
		if err := p.finish(); err != nil {
			return nil, err
		}
	}
	return body, nil
}

// keyword returns the keyword that opens the statement, or "" if an index follows
// it: a sequence may be called series or index.
func (p *parser) keyword() string {
	if t := p.peek(); t.tex || !t.oneOf(keywords...) || p.ahead(1).oneOf("[", "(") {
		return ""
	}
	return p.peek().text
}

func (p *parser) unknownStatement() {
	switch t := p.peek(); {
	case t.isOperator():
		p.fail(t.Pos, "a statement cannot start with %v; to continue a line, end it with an operator", t)
	case t.isName() && p.ahead(1).text == "=" && strings.TrimRight(t.text, digits) != t.text:
		stem := strings.TrimRight(t.text, digits)
		p.fail(t.Pos, "the left side needs an index, as in %s[%s] = ... or %s[%s] = ...",
			strings.TrimSuffix(stem, "_"), t.text[len(stem):], t.text, p.scope.Index)
	case t.isName() && p.ahead(1).text == "=":
		p.fail(t.Pos, "the left side needs an index, as in %s[%s] = ...", t.text, p.scope.Index)
	default:
		hint := cmp.Or(suggest.Hint(t.text, keywords), "; a title or a comment starts with #")
		p.fail(t.Pos, "expected an equation or one of %s, found %v%s", strings.Join(keywords, ", "), t, hint)
	}
}

// Defines reports whether the file has an equation for the named sequence.
func (f *File) Defines(name string) bool {
	return f.defined[name]
}
