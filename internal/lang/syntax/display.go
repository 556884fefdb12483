package syntax

// A manuscript was written for people, so nothing in it is an error. A member that
// cannot be read is passed over, and its neighbours are linked across it.

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Display is a displayed formula of a manuscript, without its marks.
type Display struct {
	File   string
	Line   int // on which Text begins
	Text   string
	Rows   []Row
	Nearby []string // the formulas in the prose of the same sentence
}

// Row is a part of a display that has a number of its own, or could have.
type Row struct {
	Offset int    // in the text
	Number string // may be empty
}

// Passage is the statements of a display that go by one number, or that run over
// several.
type Passage struct {
	Numbers        []string
	Line, LastLine int
	Written        string
	Links          []Claim
	// Unread says why each part that is in no link was passed over.
	Unread []string
	// Remedy lists lines for the model that would give a passage without links one.
	Remedy []string
}

// ReadDisplay reads all that it can of a display. A member is readable if it parses
// and usable accepts it.
func (s Scope) ReadDisplay(d Display, usable func(Expr) error) []Passage {
	tokens, err := lexDisplay(&source{name: d.File, text: d.Text, skipped: d.Line - 1})
	if err != nil {
		written := strings.Join(strings.Fields(d.Text), " ")
		return []Passage{{Numbers: numbers(d.Rows), Line: d.Line, Written: written, Unread: []string{cause(err)}}}
	}
	if len(tokens) == 0 {
		return nil
	}
	p := &parser{scope: s, reading: reading{inClaim: true, inManuscript: true}}
	cut := p.cutter()
	cut.mayBeScalar = func(name string) bool { // the generation, or a parameter that the model lacks
		return p.resolve(name) == "" && isOneLetter(name) && strings.ToLower(name) == name
	}
	all := cut.sentences(s.withSymbols(tokens), token{Pos: tokens[len(tokens)-1].Pos})
	byOffset := func(r Row, offset int) int { return r.Offset - offset }
	row := func(t token) int {
		later, _ := slices.BinarySearchFunc(d.Rows, t.offset+1, byOffset)
		return max(later-1, 0)
	}
	for i := range all {
		all[i].implied = has(tokens, is("⇒"))
	}
	var passages []Passage
	for first, firstRow := 0, 0; first < len(all); {
		end := first + 1
		for end < len(all) && row(all[end].tokens[0]) <= row(all[end-1].last()) {
			end++
		}
		endRow := len(d.Rows)
		if end < len(all) {
			endRow = row(all[end].tokens[0])
		}
		passage := p.passage(all[first:end], d.Nearby, usable)
		passage.Numbers = numbers(d.Rows[firstRow:endRow])
		passages, first, firstRow = append(passages, passage), end, endRow
	}
	return passages
}

func numbers(rows []Row) (list []string) {
	for _, r := range rows {
		if r.Number != "" {
			list = append(list, r.Number)
		}
	}
	return list
}

func (s sentence) last() token { return s.tokens[len(s.tokens)-1] }

func lexDisplay(src *source) ([]token, error) {
	l := &lexer{at: Pos{src: src}, last: Pos{src: src}, oneLine: true, tolerant: true}
	if err := l.scanFormula(""); err != nil {
		return nil, err // not the part before it, whose condition may come later
	}
	return l.current, nil
}

// cause returns what an error says, without its place.
func cause(err error) string {
	if fault, placed := errors.AsType[*Error](err); placed {
		err = fault.Err
	}
	first, _, _ := strings.Cut(err.Error(), "\n")
	return first
}

func (p *parser) passage(all []sentence, nearby []string, usable func(Expr) error) Passage {
	var tokens []token
	for _, s := range all {
		tokens = slices.Concat(tokens, s.tokens, s.conditions)
	}
	passage := Passage{Line: tokens[0].Line(), LastLine: all[len(all)-1].last().Line(), Written: quote(tokens)}
	for _, s := range all {
		p.letter = "" // or that of the last statement would count as known
		p.letter = p.foreignLetter(slices.Concat(s.tokens, s.conditions))
		chain := members(s, token.relates)
		for _, m := range chain {
			p.readUsable(m, usable)
		}
		passage.Links = append(passage.Links, p.linksAcross(s, chain, nearby)...)
		passage.Unread = append(passage.Unread, unread(chain)...)
		if passage.Remedy == nil && len(passage.Links) == 0 {
			passage.Remedy = p.remedy(chain, usable)
		}
	}
	return passage
}

// readUsable reads a member, and lets usable refuse it.
func (p *parser) readUsable(m *member, usable func(Expr) error) {
	m.tokens, m.limit = p.withoutLimit(m.tokens)
	p.read(m)
	if m.err == nil {
		m.err = usable(m.expr)
	}
	if m.other != nil && usable(m.other.expr) != nil {
		m.other = nil
	}
}

// withoutLimit removes the \lim_{g \to \infty} that opens a member, if one does.
func (p *parser) withoutLimit(tokens []token) (rest []token, isLimit bool) {
	const size = 7
	if len(tokens) <= size || tokens[0].text != `\lim` || !p.counts(tokens[3]) {
		return tokens, false
	}
	if tokens[4].text != `\to` || tokens[5].text != `\infty` || tokens[6].text != "}" {
		return tokens, false
	}
	return tokens[size:], true
}

// unread says why members of a chain are in no link.
func unread(chain []*member) (reasons []string) {
	for _, m := range chain {
		reason := ""
		switch {
		case len(chain) == 1:
			reason = "it states no equation"
		case m.before.isComparison():
			reason = fmt.Sprintf("the relation %s is not decided", quote([]token{m.before}))
		case len(m.tokens) == 0:
			reason = "a side is empty"
		case m.err != nil:
			reason = cause(m.err)
		}
		if reason != "" && !slices.Contains(reasons, reason) {
			reasons = append(reasons, reason)
		}
	}
	return reasons
}
