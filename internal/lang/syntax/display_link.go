package syntax

// Not every = of a manuscript is an identity. A link that may be something else
// carries a doubt, which keeps it from being refuted.

import (
	"slices"
	"strings"
)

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
		tokens, _ := lexDisplay(&source{text: formula}) // one that cannot be read states no range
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
