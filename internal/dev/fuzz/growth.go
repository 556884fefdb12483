package main

// No number of generations shows whether a ratio has a limit. So the sides of a claim with ~
// are sums of terms c g^k b^g, from whose parts the truth can be read at each setting.

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/exact/exact/internal/dev/judge"
)

// A monomial is c g^k b^g, with a formula for each of the three.
type monomial struct{ c, k, b string }

// A rivalry claims that two sums have a ratio with a limit other than 0.
type rivalry struct{ left, right []monomial }

var (
	growthBases   = list("1; 2; 2; 3; -2; -1; 1/2; m; m; m+1; m-3; -m; m^2; 2*m-1; 1/(m^2+1); n; n+1; m^n")
	growthDegrees = list("0; 0; 0; 0; 1; 2; -1; 1/2; m; n")
)

// withRivalry makes the right side of a term of the left, so that the claim is often nearly true.
func (t trial) withRivalry() trial {
	term := func() monomial { return monomial{t.pick(constants), t.pick(growthDegrees), t.pick(growthBases)} }
	var r rivalry
	for range 1 + t.IntN(3) {
		r.left = append(r.left, term())
	}
	r.left[0].k = "0"
	r.right = []monomial{r.left[t.IntN(len(r.left))]}
	r.right[0].c = t.pick(list("1; 1; 1; m; " + r.right[0].c))
	if t.IntN(4) == 0 {
		r.right = append(r.right, term())
	}
	// The first term is given by its recurrence.
	t.theme, t.rivalry = themes[0], &r
	t.rules = []judge.Rule{{Name: "a", Starts: []string{r.left[0].c}, Step: "(" + r.left[0].b + ")*a[g-1]"}}
	frame := t.pick(list("@; @; @; 1/@; @^3; g*@; @/2^g"))
	t.left = strings.ReplaceAll(frame, "@", "("+strings.Join(append([]string{"a[g]"}, texts(r.left[1:])...), "+")+")")
	t.right = strings.ReplaceAll(frame, "@", "("+strings.Join(texts(r.right), "+")+")")
	return t
}

func texts(terms []monomial) (all []string) {
	for _, term := range terms {
		all = append(all, fmt.Sprintf("(%s)*g^(%s)*(%s)^g", term.c, term.k, term.b))
	}
	return all
}

// A lead is the fastest part of a sum: g^k size^g times even or odd, as g is.
type lead struct{ size, k, even, odd *big.Rat }

// leadOf returns nil for a sum that is zero from g = 1 on.
func leadOf(p *judge.Point, terms []monomial) (*lead, error) {
	var groups []*lead
	for _, term := range terms {
		c, errC := p.Rat(term.c, 0)
		k, errK := p.Rat(term.k, 0)
		b, errB := p.Rat(term.b, 0)
		if err := errors.Join(errC, errK, errB); err != nil {
			return nil, err
		}
		own := &lead{new(big.Rat).Abs(b), k, new(big.Rat), new(big.Rat)}
		if i := slices.IndexFunc(groups, func(l *lead) bool { return l.cmp(own) == 0 }); i >= 0 {
			own = groups[i]
		} else {
			groups = append(groups, own)
		}
		own.even.Add(own.even, c)
		own.odd.Add(own.odd, new(big.Rat).Mul(c, big.NewRat(int64(b.Sign()), 1)))
	}
	groups = slices.DeleteFunc(groups, func(l *lead) bool {
		return l.size.Sign() == 0 || l.even.Sign() == 0 && l.odd.Sign() == 0
	})
	if len(groups) == 0 {
		return nil, nil
	}
	fastest := slices.MaxFunc(groups, (*lead).cmp)
	if fastest.even.Sign() == 0 || fastest.odd.Sign() == 0 {
		return nil, judge.ErrUnsure // slower terms lead at every other generation
	}
	return fastest, nil
}

func (l *lead) cmp(other *lead) int {
	if order := l.size.Cmp(other.size); order != 0 {
		return order
	}
	return l.k.Cmp(other.k)
}

// holds reports whether the claim is true at a point, unless the judge is unsure.
func (r rivalry) holds(p *judge.Point) (bool, error) {
	left, errLeft := leadOf(p, r.left)
	right, errRight := leadOf(p, r.right)
	if err := errors.Join(errLeft, errRight); err != nil || left == nil || right == nil {
		return false, err
	}
	atEven, atOdd := new(big.Rat).Quo(left.even, right.even), new(big.Rat).Quo(left.odd, right.odd)
	return left.cmp(right) == 0 && atEven.Cmp(atOdd) == 0, nil
}

// bearOutGrowth fails if a verdict on a rivalry is wrong at one of the settings.
func (t trial) bearOutGrowth(isProved bool, settings ...setting) error {
	for _, s := range settings {
		if holds, err := t.rivalry.holds(t.at(s)); err == nil && holds != isProved {
			return fmt.Errorf("it is %v at %v", holds, s)
		}
	}
	return nil
}
