package form

// Signs are proved, never sampled.
//
// A polynomial in parameters m >= m0 is positive if, written in t = m - m0, it
// has no negative coefficient and a positive constant term. An exponential
// polynomial S with positive bases is positive from generation n on if S(n) > 0
// and S(g+1) - b S(g) >= 0 for some b > 0. Taking for b the smallest base makes
// the difference a term shorter, so the argument repeats until nothing is left.

import (
	"math/big"
	"slices"

	"github.com/exact/exact/poly"
)

// signs is a set that holds every sign that a quantity takes.
type signs uint8

const (
	negative signs = 1 << iota
	zero
	positive
	anySign = negative | zero | positive
)

func signOf(n int) signs { return 1 << (n + 1) }

func (s signs) within(t signs) bool { return s&^t == 0 }

func (s signs) neg() signs { return s&zero | s&negative<<2 | s&positive>>2 }

func (s signs) mul(t signs) signs {
	product := (s | t) & zero
	if s&positive != 0 {
		product |= t
	}
	if s&negative != 0 {
		product |= t.neg()
	}
	return product
}

func (s signs) add(t signs) signs {
	switch both := s | t; {
	case both&positive != 0 && both&negative != 0:
		return anySign
	case s&t&zero == 0:
		return both &^ zero
	default:
		return both
	}
}

// polySigns bounds the signs of p over the domain.
func (d Domain) polySigns(p poly.Poly) signs {
	if n, ok := p.Int(); ok {
		return signOf(n.Sign())
	}
	shifted := p.Frac()
	for _, name := range p.Vars() {
		r, isParam := d.Range(name)
		t := poly.Var(name).Frac()
		switch o, opaque := OpaqueNamed(name); {
		case opaque && o.Atom.Sign() > 0:
		case !isParam:
			return anySign
		case r.IsReal() && r.Real.Low.At != nil:
			shifted, _ = shifted.Subst(name, poly.FromRat(r.Real.Low.At).Add(t))
		case r.IsReal():
			return anySign
		case r.Min != nil:
			shifted, _ = shifted.Subst(name, poly.FromInt(r.Min).Add(t)) // no denominator
		case r.Max != nil:
			shifted, _ = shifted.Subst(name, poly.FromInt(r.Max).Sub(t))
		default:
			return d.Meet(Range{Name: name, Min: new(big.Int)}).polySigns(p) |
				d.Meet(Range{Name: name, Max: big.NewInt(-1)}).polySigns(p)
		}
	}
	total, vars := zero, shifted.Vars()
	for _, t := range shifted.Num().Terms() {
		s := signOf(t.Coef.Sign())
		for i, name := range vars {
			if t.Exps[i] > 0 && d.Has(name) {
				s |= zero
			}
		}
		total = total.add(s)
	}
	if total == anySign {
		return logSigns(p)
	}
	return total
}

// scalarSigns bounds the signs of s over the domain. It returns anySign unless s
// is real and defined throughout.
func (d Domain) scalarSigns(s Scalar) signs {
	r, irrational := s.Radicand()
	if !irrational {
		if s.rat.IsRat() {
			return signOf(s.rat.Sign())
		}
		den := d.polySigns(s.rat.Den())
		if den&zero != 0 {
			return anySign
		}
		return d.polySigns(s.rat.Num()).mul(den)
	}
	radicand := d.scalarSigns(Of(r))
	a, b := s.Split(r)
	left, right := d.scalarSigns(a), d.scalarSigns(b)
	if radicand&negative != 0 || left == anySign || right == anySign {
		return anySign
	}
	if total := left.add(right.mul(radicand)); total != anySign {
		return total
	}
	// The two parts pull against each other; the larger square wins.
	if left != positive && left != negative || right&left != 0 {
		return anySign
	}
	return left.mul(d.scalarSigns(a.Mul(a).Sub(b.Mul(b).Mul(Of(r)))))
}

// sumSigns bounds the signs of s over the domain and the generations from n on.
func (d Domain) sumSigns(s Sum, n int) signs {
	if slices.ContainsFunc(s, func(t Term) bool { return d.scalarSigns(t.Base) != positive }) {
		return anySign
	}
	return d.dominance(s, n)
}

func (d Domain) dominance(s Sum, n int) signs {
	termwise := zero
	for _, t := range s {
		sign := d.scalarSigns(t.Coef)
		if t.Deg > 0 && n < 0 {
			sign = anySign
		} else if t.Deg > 0 && n == 0 {
			sign |= zero
		}
		termwise = termwise.add(sign)
	}
	if termwise != anySign || s.HasTower() {
		return termwise
	}
	value, _ := s.At(n)
	start := d.scalarSigns(value)
	if start == anySign {
		return anySign
	}
	rise := s.Compose(1, 1).Sub(s.Scale(s[len(s)-1].Base))
	if rise.order() >= s.order() {
		return anySign
	}
	return start | start.add(d.dominance(rise, n))
}

// hasNoIntegerRoot looks for a small modulus at which p has no root.
func hasNoIntegerRoot(p poly.Poly) bool {
	const mostPoints = 4000
	terms, vars := p.Terms(), len(p.Vars())
	for q := int64(2); q < 200; q++ {
		points := int64(1)
		for range vars {
			if points *= q; points > mostPoints {
				return false
			}
		}
		if !hasRootModulo(terms, q, points) {
			return true
		}
	}
	return false
}

func hasRootModulo(terms []poly.Term, q, points int64) bool {
	coefs := make([]int64, len(terms))
	for i, t := range terms {
		coefs[i] = new(big.Int).Mod(t.Coef, big.NewInt(q)).Int64()
	}
	for point := range points {
		var value int64
		for i, t := range terms {
			product, digits := coefs[i], point
			for _, exp := range t.Exps {
				product = product * power(digits%q, 1, exp, func(a, b int64) int64 { return a * b % q }) % q
				digits /= q
			}
			value += product
		}
		if value%q == 0 {
			return true
		}
	}
	return false
}
