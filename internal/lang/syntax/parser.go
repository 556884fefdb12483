package syntax

import (
	"math/big"
	"strings"
)

// Bounds on one expression, so that whatever walks its tree may recurse.
const (
	maxNesting = 200
	maxFactors = 1000
	maxDigits  = 100_000 // of a number as written
	maxScale   = 4       // digits in the exponent of a number such as 1e6
)

// parser reads one statement. It keeps its first error, and from then on sees
// only the end of the statement, so that every loop stops and no rule of the
// grammar needs to check for failure.
type parser struct {
	tokens []token
	next   int
	scope  Scope
	depth  int
	err    error

	inClaim bool // customary names apply
}

// parseLine reads the whole of a text that is not from a file.
func parseLine[T any](text string, scope Scope, rule func(*parser) T) (result T, err error) {
	tokens, err := lexLine(text, scope)
	if err != nil {
		return result, err
	}
	p := &parser{tokens: tokens, scope: scope}
	parsed := rule(p)
	if err := p.finish(); err != nil {
		return result, err
	}
	return parsed, nil
}

func (p *parser) ahead(n int) token { return p.tokens[min(p.next+n, len(p.tokens)-1)] }
func (p *parser) peek() token       { return p.ahead(0) }

func (p *parser) take() token {
	t := p.peek()
	if t.kind != endToken {
		p.next++
	}
	return t
}

// accept takes the next token if it is the given symbol or word.
func (p *parser) accept(text string) bool {
	if p.peek().text != text {
		return false
	}
	p.take()
	return true
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.expected(`"` + text + `"`)
	}
}

func (p *parser) expected(what string) {
	p.fail(p.peek().Pos, "expected %s, found %v", what, p.peek())
}

func (p *parser) fail(at Pos, format string, args ...any) {
	if p.err == nil {
		p.err = at.Errorf(format, args...)
	}
	p.next = len(p.tokens) - 1
}

func (p *parser) finish() error {
	if p.peek().kind != endToken {
		p.expected("the end of the statement")
	}
	return p.err
}

// name reads a name that the user is free to choose.
func (p *parser) name() *Name {
	t := p.peek()
	if !t.isName() {
		p.expected("a name")
	} else if t.text == "for" || functions[t.text].arity > 0 {
		p.fail(t.Pos, "%v is a word of the language and cannot be used as a name", t)
	}
	p.take()
	return &Name{Pos: t.Pos, Text: t.text}
}

func (p *parser) number() *Number {
	t, n := p.take(), &Number{Value: new(big.Rat)}
	n.Pos = t.Pos
	if _, scale, _ := strings.Cut(t.text, "e"); len(t.text) > maxDigits || len(scale) > maxScale {
		p.fail(t.Pos, "this number is too long; write it with a power, as in 10^200000")
	} else if _, ok := n.Value.SetString(strings.ReplaceAll(t.text, "_", "")); !ok {
		p.fail(t.Pos, "malformed number")
	}
	if after := p.peek(); after.kind == numberToken && !after.spaced {
		p.fail(t.Pos, "malformed number")
	}
	return n
}
