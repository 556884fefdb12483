package poly

// A polynomial stores exponents only for its own variables. An operation first
// rewrites its operands over the union of their variables (align), builds its
// result term by term in order (push), and drops the variables that have
// cancelled (tidy). Equal polynomials therefore have equal representations.

import (
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/dense"
)

// row returns the exponents of term i.
func (p Poly) row(i int) []int { return p.exps[i*len(p.vars) : (i+1)*len(p.vars)] }

// room returns an empty polynomial with space for n terms.
func room(vars []string, n int) Poly {
	return Poly{vars, make([]*big.Int, 0, n), make([]int, 0, n*len(vars))}
}

// push appends a term, unless it is zero, to a polynomial under construction.
func (p *Poly) push(c *big.Int, row []int) {
	if c.Sign() != 0 {
		p.coefs = append(p.coefs, c)
		p.exps = append(p.exps, row...)
	}
}

func align(p, q Poly) (Poly, Poly) {
	if slices.Equal(p.vars, q.vars) {
		return p, q
	}
	vars := union(p.vars, q.vars)
	return p.over(vars), q.over(vars)
}

func union(a, b []string) []string {
	vars := slices.Concat(a, b)
	slices.Sort(vars)
	return slices.Compact(vars)
}

// over rewrites p with the given variables, which include all that occur in it.
func (p Poly) over(vars []string) Poly {
	if slices.Equal(vars, p.vars) {
		return p
	}
	exps := make([]int, p.Len()*len(vars))
	for from, name := range p.vars {
		if to := slices.Index(vars, name); to >= 0 {
			for i := range p.coefs {
				exps[i*len(vars)+to] = p.exps[i*len(p.vars)+from]
			}
		}
	}
	return Poly{vars, p.coefs, exps}
}

func (p Poly) tidy() Poly {
	vars := p.vars
	for v := len(vars) - 1; v >= 0; v-- {
		if p.degree(v) == 0 {
			vars = slices.Concat(vars[:v], vars[v+1:])
		}
	}
	return p.over(vars)
}

// with returns the monomials of p with other nonzero coefficients.
func (p Poly) with(coefs dense.Poly) Poly { return Poly{p.vars, coefs, p.exps} }

// A box numbers the monomials whose exponents lie below its sides, in mixed
// radix. The numbering keeps their order, and turns products into sums for as
// long as they stay inside, so it maps many variables to one.
type box []int

// volume returns the number of monomials in b; as a float it cannot overflow.
func (b box) volume() float64 {
	n := 1.0
	for _, side := range b {
		n *= float64(side)
	}
	return n
}

func (b box) index(row []int) int {
	k := 0
	for v, e := range row {
		k = k*b[v] + e
	}
	return k
}

// flatten maps a nonzero p to one variable.
func (b box) flatten(p Poly) dense.Poly {
	d := dense.Zeros(b.index(p.row(0)) + 1)
	for i, c := range p.coefs {
		d[b.index(p.row(i))] = c
	}
	return d
}

// unflatten inverts flatten.
func (b box) unflatten(d dense.Poly, vars []string) Poly {
	p := room(vars, len(d))
	row := make([]int, len(b))
	for k, c := range slices.Backward(d) {
		if c.Sign() == 0 {
			continue
		}
		for v, side := range slices.Backward(b) {
			k, row[v] = k/side, k%side
		}
		p.push(c, row)
	}
	return p.tidy()
}
