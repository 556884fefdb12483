package syntax

// A claim is one or more chains, each of members joined by relations. Each member
// is read by a parser of its own, so that a manuscript can pass over one that fails.

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"github.com/exact/exact/internal/algebra/form"
)

// ParseClaim reads a claim, with or without its opening `claim "label":`.
func (s Scope) ParseClaim(text string) (Claim, error) { return parseLine(text, s, (*parser).claim) }

func (c Claim) relation() string {
	switch {
	case c.Approximate:
		return " ≈ "
	case c.Asymptotic:
		return " ~ "
	}
	return " = "
}

// Text returns the members and the relations between them.
func (c Claim) Text() string {
	text := c.LeftText + c.relation() + c.RightText
	for i := 1; i < len(c.Links); i++ {
		link := c.Links[i]
		if link.Left != c.Links[i-1].Right {
			text += "; " + link.LeftText
		}
		text += link.relation() + link.RightText
	}
	return text
}

// Join returns the claim that all the links hold.
func Join(links []Claim) Claim {
	c := links[0]
	if len(links) > 1 {
		c.Links, c.Doubt, c.Other, c.OtherReading = links, "", nil, ""
	}
	return c
}

func (p *parser) claim() Claim {
	var label string
	line := p.peek().Line()
	p.inClaim = true
	if p.accept("claim") || p.peek().kind == labelToken {
		if p.peek().kind == labelToken {
			label = strings.Trim(p.take().text, `"`)
		}
		p.expect(":")
	}
	tokens := p.scope.withSymbols(p.rest())
	p.letter = p.foreignLetter(tokens)
	var links []Claim
	for _, s := range p.cutter().sentences(tokens, p.peek()) {
		links = append(links, p.chain(s)...)
	}
	if p.err != nil {
		return Claim{}
	}
	c := Join(links)
	c.Label, c.Line = label, line
	return c
}

// namesScalar reports whether a name, as it is written, is that of a scalar.
func (p *parser) namesScalar(name string) bool { return p.isScalar(cmp.Or(p.resolve(name), name)) }

// A member is one expression of a chain.
type member struct {
	tokens       []token
	before, stop token // the relations on either side

	side               // nil if it cannot be read
	err          error // why not
	other        *side // its other reading, if it has one
	otherReading string
	doubt        string
	limit        bool // it was written after \lim
}

type side struct {
	expr Expr
	text string // as written or, for LaTeX, as read
}

// members cuts a statement at the tokens that pass the test.
func members(s sentence, joins func(token) bool) []*member {
	var list []*member
	var before token
	from := 0
	for i, t := range outermost(s.tokens) {
		if joins(t) {
			list = append(list, &member{tokens: s.tokens[from:i], before: before, stop: t})
			before, from = t, i+1
		}
	}
	return append(list, &member{tokens: s.tokens[from:], before: before, stop: s.stop})
}

func (p *parser) chain(s sentence) []Claim {
	all := members(s, token.isRelation)
	for _, m := range all {
		p.read(m)
		p.adopt(m.err)
	}
	if len(all) == 1 {
		end := p.inner(nil, s.stop)
		end.expected(`"=" or "~" (\sim in LaTeX) between the two sides of the claim`)
		p.adopt(end.err)
	}
	ranges, err := p.conditions(s)
	p.adopt(err)
	if p.err != nil {
		return nil
	}
	var links []Claim
	for i, m := range all[1:] {
		links = append(links, p.link(all[i], m, []token{m.before}, ranges))
	}
	return links
}

// conditions reads the ranges of a sentence.
func (p *parser) conditions(s sentence) ([]Range, error) {
	if len(s.conditions) == 0 {
		return nil, nil
	}
	last := s.conditions[len(s.conditions)-1]
	tokens := slices.Clone(s.conditions)
	for i, t := range tokens {
		before, after := at(tokens, i-1), at(tokens, i+1)
		if t.text == "and" && (before.kind == numberToken || before.oneOf("even", "odd", "}")) && !after.isOperator() {
			tokens[i].text = ","
		}
	}
	q := p.inner(tokens, token{Pos: Pos{last.src, last.end}})
	ranges := q.ranges()
	return ranges, q.finish()
}

// read parses a member, in both ways if there are two.
func (p *parser) read(m *member) {
	q := p.inner(m.tokens, m.stop)
	q.beforeRelation = m.before.relates() && m.stop.relates()
	m.side, m.err = q.side(m)
	m.doubt, m.other = q.doubt, nil
	if m.err != nil || q.otherReading == "" {
		return
	}
	again := p.inner(m.tokens, m.stop)
	again.otherWay = true
	if other, err := again.side(m); err == nil {
		m.other, m.otherReading = &other, q.otherReading
	}
}

func (p *parser) side(m *member) (side, error) {
	e := p.sum()
	exact := is("=", "≈", "≡")
	p.checkBases(e, !exact(m.before) && !exact(m.stop))
	if err := p.finish(); err != nil {
		return side{}, err
	}
	if p.letter != "" || p.otherWay || slices.ContainsFunc(m.tokens, func(t token) bool { return t.tex }) {
		return side{e, Text(e)}, nil
	}
	tokens := slices.Clone(m.tokens)
	for _, i := range p.stars {
		tokens[i].text, tokens[i].spaced = "*(", false
	}
	return side{e, spell(tokens)}, nil
}

// link relates two members. If others were passed over there are several relations
// between them, and the weakest counts.
func (p *parser) link(left, right *member, relations []token, ranges []Range) Claim {
	some := func(texts ...string) bool { return slices.ContainsFunc(relations, is(texts...)) }
	c := Claim{
		Line: relations[len(relations)-1].Line(), Ranges: ranges,
		Asymptotic: some("~", "∝", "≈"), Approximate: some("≈") && !some("~", "∝"),
	}
	if p.letter != "" && (p.scope.varies(left.expr) || p.scope.varies(right.expr)) {
		c.Letter = p.letter
	}
	switch {
	case some("≡"):
		c.Doubt = `\equiv may be a definition or a congruence`
	case some("∝", "≈") || p.inManuscript && some("~"):
		c.Doubt = "only an exact relation can be refuted"
	case p.inManuscript:
		c.Doubt = cmp.Or(left.doubt, right.doubt)
	}
	if left.other != nil || right.other != nil {
		other := p.withSides(c, *cmp.Or(left.other, &left.side), *cmp.Or(right.other, &right.side))
		c.Other, c.OtherReading = &other, cmp.Or(left.otherReading, right.otherReading)
	}
	return p.withSides(c, left.side, right.side)
}

// withSides completes a link. One about even or odd g becomes one about 2g or 2g + 1.
func (p *parser) withSides(c Claim, left, right side) Claim {
	i := slices.IndexFunc(c.Ranges, func(r Range) bool { return r.Parity != Either && r.Name.Text == p.scope.Index })
	if i >= 0 {
		g, residue := c.Ranges[i].Name, int(c.Ranges[i].Parity-Even)
		index := plus(&Product{g.Pos, []Operand{{X: &Number{g.Pos, big.NewRat(2, 1)}}, {X: g}}}, residue)
		for _, s := range []*side{&left, &right} {
			s.expr = p.scope.Substitute(s.expr, index)
			s.text = Text(s.expr)
		}
		parity := c.Ranges[i].Parity
		c.Ranges = slices.Clone(c.Ranges)
		for k, r := range c.Ranges {
			if r.Name.Text == g.Text && (r.Parity == Either || r.Parity == parity) {
				c.Ranges[k] = Range{Name: r.Name}
				c.Ranges[k].Low, c.Ranges[k].High = halved(r.Low, residue), halved(r.High, residue)
			}
		}
	}
	c.Left, c.LeftText, c.Right, c.RightText = left.expr, left.text, right.expr, right.text
	return c
}

// halved returns the bound on n that an end puts on 2n + residue.
func halved(end form.End, residue int) form.End {
	if end.At != nil {
		at := new(big.Rat).Sub(end.At, big.NewRat(int64(residue), 1))
		end.At = at.Quo(at, big.NewRat(2, 1))
	}
	return end
}
