package advice

import (
	"iter"
	"maps"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/poly"
)

// points yields up to most points of the domain, the simplest first: those with
// the first value of each parameter, then those that are one step further in all,
// and so on.
func points(domain form.Domain, most int) iter.Seq[check.Point] {
	return func(yield func(check.Point) bool) {
		count := 0
		var fill func(p check.Point, rest form.Domain, steps int) bool
		fill = func(p check.Point, rest form.Domain, steps int) bool {
			if len(rest) == 0 {
				if steps > 0 {
					return true
				}
				count++
				return yield(maps.Clone(p)) && count < most
			}
			// This parameter takes the steps that the later ones have no room for.
			r := rest[0]
			for k := steps - room(rest[1:], steps); k <= room(rest[:1], steps); k++ {
				p[r.Name] = nth(r, k)
				if r.ContainsRat(p[r.Name]) && !fill(p, rest[1:], steps-k) {
					return false
				}
			}
			return true
		}
		// The first value of a real parameter may be an end that is left out.
		for steps, before := 0, -1; count > before || steps <= len(domain); steps++ {
			before = count
			if !fill(check.Point{}, domain, steps) {
				return
			}
		}
	}
}

// room returns how many steps the ranges can take in all, up to the given number.
func room(ranges form.Domain, most int) int {
	total := new(big.Int)
	for _, r := range ranges {
		if r.Min == nil || r.Max == nil {
			return most
		}
		total.Add(total, r.Max).Sub(total, r.Min)
	}
	if total.Cmp(big.NewInt(int64(most))) > 0 {
		return most
	}
	return int(total.Int64())
}

// nth counts through r from its end, or outward from zero if it has none.
func nth(r form.Range, k int) *big.Rat {
	low, high := r.Hull().Low.At, r.Hull().High.At
	distance := func(k int) *big.Rat { return big.NewRat(int64(k), 1) }
	if r.IsReal() {
		distance = fraction
	}
	switch {
	case r.IsReal() && low != nil && high != nil:
		// t/(1 + t) takes the positive numbers to those between 0 and 1.
		t := distance(k)
		t.Quo(t, new(big.Rat).Add(t, big.NewRat(1, 1)))
		return t.Add(low, t.Mul(t, new(big.Rat).Sub(high, low)))
	case low != nil:
		return new(big.Rat).Add(low, distance(k))
	case high != nil:
		return new(big.Rat).Sub(high, distance(k))
	case k%2 == 0:
		return new(big.Rat).Neg(distance(k / 2))
	}
	return distance(k/2 + 1)
}

// fraction returns term k of the sequence 0, 1, 2, 1/2, 3, 2/3, 3/2, 1/3, ..., which
// holds every positive fraction once: that of Calkin and Wilf, upside down.
func fraction(k int) *big.Rat {
	if k == 0 {
		return new(big.Rat)
	}
	num, den := int64(1), int64(1)
	for _, bit := range big.NewInt(int64(k)).Text(2)[1:] {
		if bit == '0' {
			num += den
		} else {
			den += num
		}
	}
	return big.NewRat(num, den)
}

// vanishes reports whether s is zero at the point.
func vanishes(s form.Scalar, p check.Point) bool {
	return !slices.ContainsFunc(s.Parts(), func(part form.Part) bool {
		var err error
		for name, value := range p {
			if err == nil {
				part.Coef, err = part.Coef.Subst(name, poly.FromRat(value))
			}
		}
		return err != nil || !part.Coef.IsZero()
	})
}

// earlier orders places by generation, then by the size of the parameters.
func earlier(a, b *check.Place) bool {
	if a.G != b.G {
		return a.G < b.G
	}
	for _, name := range slices.Sorted(maps.Keys(a.Point)) {
		if b.Point[name] == nil {
			continue
		}
		order := new(big.Rat).Abs(a.Point[name]).Cmp(new(big.Rat).Abs(b.Point[name]))
		if order != 0 {
			return order < 0
		}
	}
	return false
}
