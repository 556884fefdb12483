package syntax

import (
	"cmp"
	"math/big"
	"slices"
	"strings"
)

// Bounds on one expression, so that whatever walks its tree may recurse.
const (
	maxNesting   = 200
	maxFactors   = 1000
	maxDigits    = 100_000 // of a number as written
	maxDisplayed = 10_000  // tokens in one display of a manuscript
	maxScale     = 4       // digits in the exponent of a number such as 1e6
)

const tooDeep = "the expression is nested more than %d deep, a limit that no flag raises; give its parts names"

// parser reads one statement. It keeps its first error, and from then on sees
// only the end of the statement, so that every loop stops and no rule of the
// grammar needs to check for failure.
type parser struct {
	tokens []token
	next   int
	scope  Scope
	depth  int
	err    error

	reading
	bound    []binding // the variables of the sums being read, outermost first
	bars     int       // how many | are open within the innermost bracket
	baseless []*Call   // the logarithms that were written log, without a base
	stars    []int     // the places of the factors that a verdict shows with a * before them

	beforeRelation bool   // the member being read is neither the first nor the last of its chain
	wholeBounds    bool   // the ranges being read are those of integer parameters
	otherReading   string // how the text could be read differently, if it could
	doubt          string // why a manuscript may mean something else, if it may
}

// reading says how a statement is to be read.
type reading struct {
	inClaim      bool   // customary names apply
	inManuscript bool   // the text was written for people, and cannot be asked to change
	otherWay     bool   // take the second of two possible readings
	letter       string // another name for the generation, or ""
}

// inner returns a parser for some tokens, which reads them as p would. Messages
// name stop as what follows them.
func (p *parser) inner(tokens []token, stop token) *parser {
	end := token{Pos: stop.Pos}
	if stop.kind != endToken {
		end.written = stop.text
	}
	return &parser{tokens: slices.Concat(tokens, []token{end}), scope: p.scope, depth: p.depth, reading: p.reading}
}

// adopt makes an error p's own, unless it is nil.
func (p *parser) adopt(err error) {
	if err != nil {
		p.err, p.next = cmp.Or(p.err, err), len(p.tokens)-1
	}
}

// rest takes all that is left of the statement.
func (p *parser) rest() []token {
	tokens := p.tokens[p.next : len(p.tokens)-1]
	p.next = len(p.tokens) - 1
	return tokens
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
	if !t.isName() || t.symbol != nil {
		p.expected("a name")
	} else if t.text == "for" || functions[t.text].reserved {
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
	p.negativeScale(n)
	return n
}

// negativeScale reads the e-3 of 1e-3, unless the model has an e to multiply by.
func (p *parser) negativeScale(n *Number) {
	e, sign, scale := p.peek(), p.ahead(1), p.ahead(2)
	joined := !e.spaced && !sign.spaced && !scale.spaced
	if e.text != "e" || e.tex || sign.text != "-" || !joined || p.resolve("e") != "" || len(scale.text) > maxScale {
		return
	}
	if factor, ok := new(big.Rat).SetString("1e-" + scale.text); ok {
		n.Value.Mul(n.Value, factor)
		p.next += 3
	}
}
