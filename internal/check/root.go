package check

// A linear recurrence usually has one characteristic root ρ that is larger than all
// the others, and then its solutions grow as ρ^g. That is shown here without
// finding any root.
//
// Graeffe's method squares the roots of a polynomial, which draws them apart. After
// a few rounds their K-th powers are the roots of z^d - c1 z^(d-1) - ... - cd, and
// c1, which is nearly ρ^K, outweighs the rest: with t = |c1|/2,
//
//	|c2|/t + |c3|/t^2 + ... + |cd|/t^(d-1) < t.
//
// By Pellet's theorem just one root then lies outside the circle of radius t. It is
// real and simple, as its conjugate or its twin would lie there too.

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
)

// z is the variable of characteristic polynomials.
const z = "z"

// characteristic returns the characteristic polynomial of a recurrence whose
// coefficients and starting values are all rational numbers.
func (l Linear) characteristic() (poly.Poly, bool) {
	isIrrational := func(s form.Scalar) bool { return !s.IsRat() }
	if len(l.Coefs) == 0 || slices.ContainsFunc(slices.Concat(l.Coefs, l.Starts), isIrrational) {
		return poly.Poly{}, false
	}
	p := poly.Int(1)
	for _, c := range slices.Backward(l.Coefs) {
		coef, _ := c.Frac()
		p = p.Mul(poly.Var(z).Frac()).Sub(coef)
	}
	return p.Num(), true
}

// separation says that just one root of a polynomial has |root|^stride > threshold.
type separation struct {
	stride    int
	threshold *big.Rat
}

// separate looks for a separation of the roots of p.
func separate(ctx context.Context, p poly.Poly) (separation, bool) {
	const longestStride, mostBits = 1 << 12, 1 << 24
	for stride := 1; stride <= longestStride && p.Bits() <= mostBits && ctx.Err() == nil; stride *= 2 {
		if t, ok := pellet(p); ok {
			return separation{stride, t}, true
		}
		p = graeffe(p)
	}
	return separation{}, false
}

// graeffe returns a polynomial whose roots are the squares of those of p. If p(z) is
// even(z^2) + z odd(z^2), then p(z) p(-z) is even(z^2)^2 - z^2 odd(z^2)^2.
func graeffe(p poly.Poly) poly.Poly {
	var halves [2]poly.Poly
	for k, c := range slices.Backward(p.Coeffs(z)) {
		halves[k%2] = halves[k%2].Mul(poly.Var(z)).Add(c)
	}
	even, odd := halves[0], halves[1]
	return even.Mul(even).Sub(odd.Mul(odd).Mul(poly.Var(z)))
}

// pellet returns t if the inequality above holds for p. In terms of the sizes a[k]
// of its coefficients, it says that a[d-1] t^(d-1) exceeds all other terms together.
func pellet(p poly.Poly) (*big.Rat, bool) {
	var a []*big.Int
	for _, c := range p.Coeffs(z) {
		n, _ := c.Int()
		a = append(a, new(big.Int).Abs(n))
	}
	d := len(a) - 1
	// Any t would do. A power of two near |c1|/2 makes the terms mere shifts.
	exp := a[d-1].BitLen() - a[d].BitLen() - 1
	excess := new(big.Int)
	for k, size := range a {
		// If t is a fraction, all terms are divided by t^d, which keeps them whole.
		term := new(big.Int).Lsh(size, uint(k*exp-min(d*exp, 0)))
		if k != d-1 {
			term.Neg(term)
		}
		excess.Add(excess, term)
	}
	t, _ := poly.Int(2).Pow(exp).Rat()
	return t, excess.Sign() > 0
}

// outgrowsZero shows that a linear sequence u is not zero from some generation on.
//
// The terms u[g], u[g+K], u[g+2K], ... obey the recurrence of order d whose roots
// are the K-th powers. If each of d of them in a row is at least t times the one
// before, in size, then by the inequality above so is the next, and so on for ever.
func (pr *Prover) outgrowsZero(ctx context.Context, n *program.Node) (Region, bool) {
	const mostTerms = 5000
	l, err := pr.Linear(ctx, n, pr.firstOf(n))
	p, ok := l.characteristic()
	if err != nil || !ok {
		return Region{}, false
	}
	s, ok := separate(ctx, p)
	if !ok {
		return Region{}, false
	}
	// The run has to hold a term of each class modulo K, even if d = 1.
	needed, run := max(len(l.Coefs)-1, 1)*s.stride, 0
	if needed >= mostTerms {
		return Region{}, false
	}
	terms, region := slices.Clone(l.Starts), l.Region
	for i := 0; i < mostTerms && ctx.Err() == nil; i++ {
		for len(terms) <= i+s.stride {
			terms = append(terms, nextTerm(terms, l.Coefs))
		}
		switch {
		case terms[i].IsZero():
			run, region.From = 0, l.From+i+1
		case size(terms[i+s.stride]).Cmp(rational.Mul(s.threshold, size(terms[i]))) < 0:
			run = 0
		default:
			run++
		}
		if run == needed {
			return region, true
		}
	}
	return Region{}, false
}

func size(rat form.Scalar) *big.Rat {
	r, _ := rat.Rat()
	return new(big.Rat).Abs(r)
}

// firstOf returns the first generation at which all that n reads exists.
func (pr *Prover) firstOf(n *program.Node) int {
	first := pr.p.Origin()
	for _, read := range program.Reads(n) {
		if read.Op == program.Ref {
			first = max(first, max(read.Seq.First, pr.p.Origin())-read.N)
		}
	}
	return first
}
