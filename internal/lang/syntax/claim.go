package syntax

import (
	"math/big"
	"slices"
	"strings"
)

// ParseClaim reads a claim, with or without its opening `claim "label":`.
func (s Scope) ParseClaim(text string) (Claim, error) { return parseLine(text, s, (*parser).claim) }

// Text returns both sides and the relation between them.
func (c Claim) Text() string {
	if c.Asymptotic {
		return c.LeftText + " ~ " + c.RightText
	}
	return c.LeftText + " = " + c.RightText
}

func (p *parser) claim() Claim {
	var c Claim
	p.inClaim = true
	if p.accept("claim") || p.peek().kind == labelToken {
		if p.peek().kind == labelToken {
			c.Label = strings.Trim(p.take().text, `"`)
		}
		p.expect(":")
	}
	c.Left, c.LeftText = p.side()
	if c.Asymptotic = p.accept("~"); !c.Asymptotic && !p.accept("=") {
		p.expected(`"=" or "~" (\sim in LaTeX) between the two sides of the claim`)
	}
	c.Right, c.RightText = p.side()
	if t := p.peek(); t.isRelation() {
		p.fail(t.Pos, "a claim has two sides; split the chain a = b = c into the claims a = b and b = c")
	}
	comma := p.peek().text == "," && (p.peek().tex || p.ahead(1).text == "for") && p.accept(",")
	if p.accept("for") || comma {
		c.Ranges = p.ranges()
	}
	return c
}

// side also returns the text of the side: as written or, for LaTeX, as read.
func (p *parser) side() (Expr, string) {
	from := p.next
	e := p.sum()
	if p.err == nil && slices.ContainsFunc(p.tokens[from:p.next], func(t token) bool { return t.tex }) {
		return e, Text(e)
	}
	return e, spell(p.tokens[from:p.next])
}

func (p *parser) ranges() []Range {
	var list []Range
	for more := true; more; more = p.accept(",") {
		list = append(list, p.oneRange())
	}
	return list
}

// mirrored gives the comparison that holds with the sides exchanged.
var mirrored = map[string]string{"<": ">", "<=": ">=", ">": "<", ">=": "<="}

// oneRange reads "m", "m >= 1", "0 < m <= 8", "m = 2" or "m = 1..8".
func (p *parser) oneRange() Range {
	var r Range
	if t := p.peek(); t.kind == numberToken || t.text == "-" {
		bound := p.integer()
		if mirrored[p.peek().text] == "" {
			p.expected("one of < <= > >=")
		}
		r.confine(mirrored[p.take().text], bound)
	}
	r.Name = p.resolved(p.name())
	if op := p.peek().text; mirrored[op] != "" {
		p.take()
		r.confine(op, p.integer())
	} else if p.accept("=") {
		bound := p.integer()
		r.confine(">=", bound)
		if p.accept("..") {
			bound = p.integer()
		}
		r.confine("<=", bound)
	}
	return r
}

// confine adds the condition "name op bound".
func (r *Range) confine(op string, bound *big.Int) {
	switch op {
	case ">":
		r.confine(">=", new(big.Int).Add(bound, big.NewInt(1)))
	case "<":
		r.confine("<=", new(big.Int).Sub(bound, big.NewInt(1)))
	case ">=":
		*r = r.Intersect(Range{Min: bound})
	case "<=":
		*r = r.Intersect(Range{Max: bound})
	}
}

// Intersect returns the part of r that lies within the bounds of s.
func (r Range) Intersect(s Range) Range {
	if s.Min != nil && (r.Min == nil || s.Min.Cmp(r.Min) > 0) {
		r.Min = s.Min
	}
	if s.Max != nil && (r.Max == nil || s.Max.Cmp(r.Max) < 0) {
		r.Max = s.Max
	}
	return r
}

// Empty reports whether no integer lies in r.
func (r Range) Empty() bool { return r.Min != nil && r.Max != nil && r.Min.Cmp(r.Max) > 0 }

func (p *parser) integer() *big.Int {
	negative := p.accept("-")
	if p.peek().kind != numberToken {
		p.expected("an integer")
		return new(big.Int)
	}
	n := p.number()
	if !n.Value.IsInt() {
		p.fail(n.Pos, "a bound must be an integer")
	}
	if negative {
		n.Value.Neg(n.Value)
	}
	return n.Value.Num()
}
