package form

// Long division of exponential polynomials, by their order of growth.

import "slices"

// startsAtZero reports whether s is plainly zero at g = 0.
func (s Sum) startsAtZero() bool {
	var total Scalar
	for _, t := range s {
		if t.Deg == 0 {
			total = total.Add(t.Coef)
		}
	}
	return total.IsZero() && !s.HasTower()
}

// Quo returns s / d if long division comes out even.
func (s Sum) Quo(d Sum) (Sum, bool) {
	if len(s) == 0 {
		return nil, true
	}
	// Two quick ways to give up: s is a single term, or is not zero where d is.
	if len(s) == 1 && len(d) > 1 || d.startsAtZero() && !s.HasTower() && !s.startsAtZero() {
		return nil, false
	}
	slowest := s[len(s)-1].weight - d[len(d)-1].weight - sameWeight
	// The coefficients of a division that does not come out even grow at every step.
	mostBits := s.Bits() + d.Bits() + 256
	unit := d[0].Unit()
	var q collector
	rest := append(make(Sum, 0, 2*len(s)+len(d)), s...) // worked on in place
	for steps := 4*len(s) + 32; len(rest) > 0; steps-- {
		if steps == 0 || rest[0].Deg < d[0].Deg || rest[0].weight-d[0].weight < slowest {
			return nil, false
		}
		t := rest[0].times(unit)
		if t.Coef.Bits() > mostBits {
			return nil, false
		}
		t.Deg -= d[0].Deg
		q.addTerm(t)
		t.Coef = t.Coef.Neg()
		rest = rest[1:] // t d[0] takes away the first term
		for _, u := range d[1:] {
			rest = rest.absorb(t.times(u))
		}
	}
	return q.sum(), true
}

// absorb adds a term to s in place. In a long division it lands among the first few.
func (s Sum) absorb(t Term) Sum {
	i, order := 0, 1
	for ; i < len(s); i++ {
		order = faster(s[i], t)
		if order >= 0 {
			break
		}
	}
	if order != 0 {
		return slices.Insert(s, i, t)
	}
	s[i].Coef = s[i].Coef.Add(t.Coef)
	if s[i].Coef.IsZero() {
		copy(s[1:], s[:i])
		return s[1:]
	}
	return s
}
