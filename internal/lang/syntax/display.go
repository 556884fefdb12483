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
	tokens := lexDisplay(&source{name: d.File, text: d.Text, skipped: d.Line - 1})
	if len(tokens) == 0 {
		return nil
	}
	p := &parser{scope: s, reading: reading{inClaim: true, inManuscript: true}}
	cut := p.cutter()
	cut.mayBeScalar = func(name string) bool { // the generation, or a parameter that the model lacks
		return p.resolve(name) == "" && isOneLetter(name) && strings.ToLower(name) == name
	}
	all := cut.sentences(s.withSymbols(tokens), token{Pos: tokens[len(tokens)-1].Pos})
	row := func(t token) int {
		later, _ := slices.BinarySearchFunc(d.Rows, t.offset+1, func(r Row, offset int) int { return r.Offset - offset })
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
		for _, r := range d.Rows[firstRow:endRow] {
			if r.Number != "" {
				passage.Numbers = append(passage.Numbers, r.Number)
			}
		}
		passages, first, firstRow = append(passages, passage), end, endRow
	}
	return passages
}

func (s sentence) last() token { return s.tokens[len(s.tokens)-1] }

func lexDisplay(src *source) []token {
	text := src.text
	l := &lexer{at: Pos{src: src}, last: Pos{src: src}, oneLine: true, tolerant: true}
	if l.scanFormula("") != nil { // the rest becomes one token that no rule accepts
		rest := token{Pos: Pos{src, min(l.at.offset, len(text))}, end: len(text), tex: true}
		return append(l.current, rest.beside(symbolToken, `\text{...}`))
	}
	return l.current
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
		switch fault, placed := errors.AsType[*Error](m.err); {
		case len(chain) == 1:
			reason = "it states no equation"
		case m.before.isComparison():
			reason = fmt.Sprintf("the relation %s is not decided", quote([]token{m.before}))
		case len(m.tokens) == 0:
			reason = "a side is empty"
		case placed:
			reason, _, _ = strings.Cut(fault.Err.Error(), "\n")
		case m.err != nil:
			reason = m.err.Error()
		}
		if reason != "" && !slices.Contains(reasons, reason) {
			reasons = append(reasons, reason)
		}
	}
	return reasons
}

// linksAcross links each readable member to the one before it.
func (p *parser) linksAcross(s sentence, chain []*member, nearby []string) (links []Claim) {
	inTheLimit := len(s.conditions) == 3 && p.counts(s.conditions[0]) &&
		(s.conditions[1].text == `\gg` || s.conditions[2].text == `\infty`)
	if inTheLimit {
		s.conditions = nil
	}
	ranges, err := p.conditions(s)
	understood := err == nil && !slices.ContainsFunc(ranges, func(r Range) bool { return !p.confines(r) })
	if !understood {
		ranges = nil
	}
	var left *member
	var relations []token
	for _, m := range chain {
		relations = append(relations, m.before)
		if m.before.isComparison() {
			left = nil
		}
		if m.err != nil {
			continue
		}
		if left != nil {
			if inTheLimit || left.limit || m.limit || isRounded(left.expr) || isRounded(m.expr) {
				relations = append(relations, relations[len(relations)-1].beside(symbolToken, "≈"))
			}
			link := p.link(left, m, relations, ranges)
			switch {
			case !understood:
				link.Doubt = "its condition is not read: " + quote(s.conditions)
			case s.implied:
				link.Doubt = "it is part of an implication"
			case link.Doubt == "":
				link.Doubt = p.doubtAbout(link, len(chain))
			}
			p.addNearby(&link, nearby)
			links = append(links, link)
		}
		left, relations = m, nil
	}
	return links
}

// confines reports whether a range is on something that a claim can confine.
func (p *parser) confines(r Range) bool {
	isIndex := r.Name.Text == p.scope.Index
	return isIndex || p.isScalar(r.Name.Text) && r.Name.Text != p.scope.Variable && r.Parity == Either
}

// isRounded reports whether e has a decimal such as 1.585, which stands for a
// number near it. Halves are exact.
func isRounded(e Expr) bool {
	return Any(e, func(e Expr) bool {
		n, ok := e.(*Number)
		return ok && n.Value.Denom().BitLen() > 2
	})
}

// doubtAbout says why a link may not be meant as an identity, or returns "".
func (p *parser) doubtAbout(link Claim, members int) string {
	some := func(test func(Expr) bool) bool { return Any(link.Left, test) || Any(link.Right, test) }
	indexed := some(func(e Expr) bool {
		n, ok := e.(*Name)
		return ok && (n.Index != nil || n.Text == p.scope.Index) || !ok && p.scope.isSequence(e)
	})
	lone := func(e Expr) bool { return levelOf(e) == atomLevel && len(Names(e)) > 0 }
	switch {
	case some(p.scope.isSequence) && !indexed:
		return "it has no index, so its letters may not be the model's"
	case !some(p.scope.isSequence) && (members == 2 || lone(link.Left) || lone(link.Right)):
		return "it has no sequence, so it may be a condition or an equation to solve"
	}
	return ""
}

// addNearby gives a link, as its other reading, the conditions that its sentence
// states in prose: "for $m = 1$", "where $g \ge 2$".
func (p *parser) addNearby(link *Claim, nearby []string) {
	other := *link
	var said []string
	for _, formula := range nearby {
		tokens := lexDisplay(&source{text: formula})
		ranges, err := p.conditions(sentence{conditions: tokens})
		unfit := slices.ContainsFunc(ranges, func(r Range) bool {
			bounded := r.Low.At != nil || r.High.At != nil
			return !p.confines(r) || !bounded || r.Parity != Either || r.Name.Text == p.scope.Index && r.High.At != nil
		})
		if err == nil && len(ranges) > 0 && !unfit {
			other.Ranges, said = slices.Concat(other.Ranges, ranges), append(said, quote(tokens))
		}
	}
	if link.Other == nil && len(said) > 0 {
		link.Other, link.OtherReading = &other, "for "+strings.Join(said, ", ")+", as its sentence says"
	}
}
