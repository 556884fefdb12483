package syntax

import (
	"cmp"
	"fmt"
	"maps"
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
	rest    [][]token
	defined map[string]bool // the sequences that have an equation
}

// declarations gives the reader of what follows each declaration's keyword.
var declarations = map[string]func(*parser, *Header){
	"param":  func(p *parser, h *Header) { h.Params = append(h.Params, p.ranges()...) },
	"index":  func(p *parser, h *Header) { h.Index = append(h.Index, p.name()) },
	"series": func(p *parser, h *Header) { h.Series = append(h.Series, p.name()) },
	"use":    func(p *parser, h *Header) { h.Uses = append(h.Uses, p.name()) },
}

// ParseFile splits a file, in any encoding that [textfile.Decode] reads, into
// statements and reads its declarations.
func ParseFile(name string, src []byte) (*File, error) {
	decoded, err := textfile.Decode(src)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	text := string(decoded)
	statements, err := lexFile(&source{name, text, !utf8.Valid(src) && !slices.Contains(src, 0)})
	if err != nil {
		return nil, err
	}
	f := &File{Header: Header{Summary: leadingComment(text)}, defined: map[string]bool{}}
	for _, tokens := range statements {
		p := &parser{tokens: tokens}
		read := declarations[p.keyword()]
		if read == nil {
			f.rest = append(f.rest, tokens)
			if p.keyword() == "" {
				f.defined[p.peek().text] = true
			} else if p.accept("graph") {
				f.Graphs = append(f.Graphs, p.peek().text)
			}
			continue
		}
		p.take()
		read(p, &f.Header)
		if err := p.finish(); err != nil {
			return nil, err
		}
	}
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

// ParseBody reads the statements that are not declarations.
func (f *File) ParseBody(scope Scope) (*Body, error) {
	body := &Body{}
	for _, tokens := range f.rest {
		p := &parser{tokens: slices.Clone(tokens), scope: scope}
		switch keyword := p.keyword(); keyword {
		case "":
			body.Equations = append(body.Equations, p.equation())
		case "claim":
			body.Claims = append(body.Claims, p.claim())
		case "graph":
			p.take()
			body.Graphs = append(body.Graphs, p.graph())
		case "trap":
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

// keyword returns the token that opens the statement, or "" if an index follows
// it: a sequence may be called series or index.
func (p *parser) keyword() string {
	if p.peek().kind == nameToken && p.ahead(1).text == "[" {
		return ""
	}
	return p.peek().text
}

func (p *parser) unknownStatement() {
	keywords := append(slices.Sorted(maps.Keys(declarations)), "claim", "graph", "trap")
	switch t, after := p.peek(), p.ahead(1).text; {
	case t.kind != nameToken:
		p.fail(t.Pos, "a statement cannot start with %v; to continue a line, end it with an operator", t)
	case after == "=" || after == "(":
		p.fail(t.Pos, "the left side needs an index in square brackets, as in %s[%s] = ...", t.text, p.scope.Index)
	default:
		hint := cmp.Or(suggest.Hint(t.text, keywords), "; a title or a comment starts with #")
		p.fail(t.Pos, "expected an equation or one of %s, found %v%s", strings.Join(keywords, ", "), t, hint)
	}
}

func (p *parser) equation() Equation {
	left := p.name()
	left.Index = p.bracketed()
	p.expect("=")
	return Equation{left, p.sum()}
}

// Defines reports whether the file has an equation for the named sequence.
func (f *File) Defines(name string) bool {
	return f.defined[name]
}
