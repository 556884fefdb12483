package form

// The search for a sign branches on the parts of a domain, on generations and on
// variables, and no one step shows how long it will be. So each question has an
// allowance. When that is spent, every sign counts as possible, which is always true.

import (
	"context"

	"github.com/exact/exact/internal/arith/effort"
	"github.com/exact/exact/poly"
)

const (
	// signEffort is the allowance of one question about signs.
	signEffort effort.Count = 1_000_000
	// ScopeEffort is that of one computation in a scope, with all the signs and factors that it asks for.
	ScopeEffort effort.Count = 2_000_000
)

// An inquiry answers one question about signs in a domain.
type inquiry struct {
	Domain
	ctx context.Context // holds the allowance
}

// inquire starts an inquiry in the domain of s.
func (s *Scope) inquire() inquiry { return inquiry{s.Domain, effort.Allow(s.ctx, signEffort)} }

// in goes on with q in another domain.
func (q inquiry) in(d Domain) inquiry { return inquiry{d, q.ctx} }

// scratch returns a scope for a short computation on the side.
func (q inquiry) scratch(from int) *Scope { return NewScope(q.ctx, "g", q.Domain, from) }

func (q inquiry) affords(cost effort.Count) bool { return effort.Spend(q.ctx, cost) }

// GCDEffort is quadratic in the words of s, until the half-GCD takes over.
func (s Scalar) GCDEffort() effort.Count {
	words := effort.Count(s.Bits() / 64)
	return words * min(words, 10_000) / 1000
}

// Effort is that of making the coefficients of f, and of taking a value from them.
func (f *Form) Effort() (cost effort.Count) {
	for _, t := range f.num {
		cost += 1 + t.Coef.GCDEffort()
	}
	return cost
}

// PassEffort is that of going through s. A substitution in a polynomial, as for its
// sign, fills in every lower power.
func (s Scalar) PassEffort() effort.Count {
	cost := effort.Count(s.Bits() / 256)
	if s.IsRat() {
		return cost
	}
	for _, part := range s.Parts() {
		for _, name := range part.Coef.Vars() {
			degree := effort.Count(min(part.Coef.Num().Degree(name)+part.Coef.Den().Degree(name), 1<<20))
			cost += degree + degree*min(degree, 1000)/16
		}
	}
	return cost
}

// PairEffort is that of adding, multiplying or dividing s and t. Bringing a quotient to
// lowest terms takes divisions, in which each term of one meets each term of the other.
func (s Scalar) PairEffort(t Scalar) effort.Count {
	m, isQuotient := s.terms()
	n, isOtherQuotient := t.terms()
	pairs := m * n / 256 // as polynomials are multiplied all at once
	if isQuotient || isOtherQuotient {
		pairs = m * n / 16
	}
	return 1 + (m+n)/4 + pairs + effort.Count(s.Bits()+t.Bits())/256
}

// terms counts those of the polynomials in s, and reports whether it divides by a sum of several.
func (s Scalar) terms() (n effort.Count, isQuotient bool) {
	if s.IsRat() {
		return 1, false
	}
	for _, part := range s.Parts() {
		n += effort.Count(part.Coef.Num().Len() + part.Coef.Den().Len() - 1)
		isQuotient = isQuotient || part.Coef.Den().Len() > 1
	}
	return n, isQuotient
}

// productEffort is that of multiplying two sums. A term with a tower has to be put in normal form.
func productEffort(s, t Sum) effort.Count {
	perPair := 1
	if s.HasTower() || t.HasTower() {
		perPair = 16
	}
	return effort.Count(perPair*len(s)*len(t) + (len(s)*t.Bits()+len(t)*s.Bits())/1024)
}

// shiftEffort is that of Descartes's test of p in one variable.
func shiftEffort(p poly.Poly, name string) effort.Count {
	degree, size := effort.Count(min(p.Degree(name), 1000)), effort.Count(p.Len()+p.Bits()/256)
	return 10 + (degree+1)*(4+size/4)
}

// rootsEffort is that of isolating the real roots of p, which has one variable.
func rootsEffort(p poly.Poly) effort.Count {
	degree := effort.Count(min(p.Degree(p.Vars()[0]), 100))
	return 20 + degree*degree*(10+effort.Count(min(p.Bits(), 6000))/16)
}

// stepEffort is that of shifting s by a generation, and of taking its value at generation n.
func (s Sum) stepEffort(n int) effort.Count {
	var cost effort.Count
	for _, t := range s {
		cost += effort.Count(t.Deg+1)*(5+4*t.Coef.PassEffort()+t.Coef.GCDEffort()) +
			effort.Count(min(t.Base.PowerBits(float64(n)), maxWork)/256)
	}
	return cost
}
