package poly

// Factoring peels off what is easy: the integer content, single variables, and
// factors that lack some variable. A GCD with a derivative holds each remaining
// factor once less than p does, and further GCDs sort them by multiplicity.
// Each square-free layer goes to Zassenhaus's method in one variable, or to
// lifting in several.

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/factor"
)

// Factor is a polynomial with its multiplicity in a product.
type Factor struct {
	Poly Poly
	Exp  int
}

// Factor writes p as a signed integer times powers of coprime primitive
// polynomials with positive leading coefficients, in order of total degree.
// For 0 the content is 0 and there are no factors. The only error is that of ctx.
//
// The product always equals p. The factors are irreducible, except that effort
// is bounded, and a piece that is too hard comes back unsplit: one of degree
// over 512 in a variable, with tens of thousands of digits in a coefficient,
// with more than about 20 spurious factors modulo every prime, or with a huge
// number of terms once its variables are shifted. The bounds count steps, not
// time, so the result is the same on every run.
func (p Poly) Factor(ctx context.Context) (content *big.Int, factors []Factor, err error) {
	if p.isConst() {
		return new(big.Int).Set(p.lead()), nil, nil
	}
	m := p.monomial()
	if p.lead().Sign() < 0 {
		m = m.Neg()
	}
	for v, name := range m.vars {
		factors = append(factors, Factor{Var(name), m.exps[v]})
	}
	factors = append(factors, p.cancel(m).split(ctx)...)
	if err := ctx.Err(); err != nil {
		return nil, nil, err
	}
	slices.SortFunc(factors, func(a, b Factor) int {
		return cmp.Or(a.Poly.totalDegree()-b.Poly.totalDegree(), a.Poly.compare(b.Poly))
	})
	product := constant(m.lead())
	for _, f := range factors {
		product = product.Mul(f.Poly.Pow(f.Exp))
	}
	if !product.Equal(p) {
		panic("poly: internal error: the factors do not multiply back")
	}
	return new(big.Int).Set(m.lead()), factors, nil
}

func (p Poly) totalDegree() int {
	d := 0
	for i := range p.coefs {
		d = max(d, sum(p.row(i)))
	}
	return d
}

func sum(row []int) int {
	n := 0
	for _, e := range row {
		n += e
	}
	return n
}

// split factors a polynomial that leads positive and has no monomial factor.
func (p Poly) split(ctx context.Context) []Factor {
	if p.isConst() {
		return nil
	}
	for v, name := range p.vars {
		if p.degree(v) > maxDegree || ctx.Err() != nil {
			return []Factor{{p, 1}}
		}
		// The content in a variable is the product of the factors that lack it.
		if c := p.contentIn(name, Poly{}); !c.isConst() {
			return append(c.split(ctx), p.cancel(c).split(ctx)...)
		}
	}
	// Now every factor has every variable, so one derivative lowers each multiplicity by one.
	// In Musser's square-free decomposition, atLeast is the product of the factors that occur
	// exp times or more, each taken once.
	repeated := GCD(p, p.deriv(p.vars[0]))
	var factors []Factor
	for exp, atLeast := 1, p.cancel(repeated); !atLeast.isConst() && ctx.Err() == nil; exp++ {
		more := GCD(atLeast, repeated)
		if exactly := atLeast.cancel(more); !exactly.isConst() {
			for _, f := range exactly.splitSquareFree(ctx) {
				factors = append(factors, Factor{f, exp})
			}
		}
		atLeast, repeated = more, repeated.cancel(more)
	}
	return factors
}

// maxDegree bounds the polynomials that are even tested for repeated factors.
const maxDegree = 4 * factor.MaxDegree

// splitSquareFree factors a square-free polynomial whose factors all have every variable.
func (p Poly) splitSquareFree(ctx context.Context) []Poly {
	// Two factors that both have a variable would make its degree at least 2.
	for v := range p.vars {
		if p.degree(v) == 1 {
			return []Poly{p}
		}
	}
	if len(p.vars) > 1 {
		return p.splitByLifting(ctx)
	}
	var factors []Poly
	line := box{p.degree(0) + 1}
	for _, f := range factor.Split(ctx, line.flatten(p)) {
		factors = append(factors, line.unflatten(f, p.vars))
	}
	return factors
}
