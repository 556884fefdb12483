package compile

import (
	"math/big"
	"slices"
	"strings"

	"github.com/exact/exact/internal/lang/syntax"
	"github.com/exact/exact/recurrence"
)

// Claim is a written claim with its sides and ranges compiled. The fields are
// described at models.Claim, which is made from it.
type Claim struct {
	Written     syntax.Claim
	Left, Right *recurrence.Expr
	Ranges      []recurrence.Range
	Intervals   []recurrence.Interval
	Links       []Claim
	Other       *Claim
}

// Claims returns the claims in the model's file, in their order.
func (m *Model) Claims() []Claim {
	if m.Ready() != nil {
		return nil
	}
	claims, _ := m.claims() // a fault in them was reported when the file was read
	return slices.Clone(claims)
}

// ParseClaim reads a claim about the model, such as "p0 = -4^g for g >= 1". It
// may open with `claim "label":`.
func (m *Model) ParseClaim(text string) (Claim, error) {
	if err := m.Ready(); err != nil {
		return Claim{}, err
	}
	tree, err := m.scope.syntax().ParseClaim(text)
	if err != nil {
		return Claim{}, err
	}
	c, err := m.scope.claim(tree)
	if !strings.Contains(text, "\n") { // it has no lines to tell apart
		c.Written.Line = 0
		for i := range c.Links {
			c.Links[i].Written.Line = 0
		}
	}
	return c, err
}

func (s *scope) claim(tree syntax.Claim) (Claim, error) {
	sides, err := s.compileAll(tree.Left, tree.Right)
	if err != nil {
		return Claim{}, err
	}
	c := Claim{Written: tree, Left: sides[0], Right: sides[1]}
	ranges, err := s.claimRanges(append(s.impliedRange(tree, sides), tree.Ranges...))
	if err != nil {
		return Claim{}, err
	}
	c.Ranges, c.Intervals = publish(ranges)
	for _, tree := range tree.Links {
		link, err := s.claim(tree)
		if err != nil {
			return Claim{}, err
		}
		c.Links = append(c.Links, link)
	}
	if tree.Other != nil {
		// A second reading that makes no sense is not one.
		if other, err := s.claim(*tree.Other); err == nil {
			c.Other = &other
		}
	}
	return c, nil
}

// impliedRange keeps a claim from reaching back before the model's first generation,
// where that would surprise its author. Both sides of F[n+2] - 1 = sum(k = 1..n, F[k])
// exist at n = -2, but nobody means the identity there.
func (s *scope) impliedRange(tree syntax.Claim, sides []*recurrence.Expr) []syntax.Range {
	counts := func(e syntax.Expr) bool {
		call, isCall := e.(*syntax.Call)
		_, isIterated := e.(*syntax.Iterated)
		return isIterated || isCall && (call.Func == "factorial" || call.Func == "binomial")
	}
	stated := slices.ContainsFunc(tree.Ranges, func(r syntax.Range) bool { return r.Name.Text == s.index })
	if stated || !s.inManuscript && !syntax.Any(tree.Left, counts) && !syntax.Any(tree.Right, counts) {
		return nil
	}
	origin := s.system.First()
	if s.system.First(sides...) >= origin {
		return nil
	}
	from := syntax.Range{Name: term(tree.Left.Start(), s.index, nil)}
	from.Low.At = big.NewRat(int64(origin), 1)
	return []syntax.Range{from}
}

func (s *scope) claimRanges(list []syntax.Range) ([]syntax.Range, error) {
	list, err := mergeRanges(list, s.isReal)
	if err != nil {
		return nil, err
	}
	for _, r := range list {
		switch i := findRange(s.params, r.Name.Text); {
		case i < 0 && r.Name.Text != s.index:
			return nil, r.Name.Errorf("%s is neither the generation nor a parameter; a range can be on %s",
				r.Name.Text, strings.Join(append([]string{s.index}, s.paramNames()...), ", "))
		case r.Parity != syntax.Either:
			return nil, r.Name.Errorf("only the generation can be said to be even or odd, and only one of the two")
		case i >= 0 && domain(s.params[i]).Meet(domain(r)).Empty():
			return nil, r.Name.Errorf("%v is outside the parameter's range %v", domain(r), domain(s.params[i]))
		}
	}
	return list, nil
}
