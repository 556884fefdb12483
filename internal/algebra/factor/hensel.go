package factor

// Hensel lifting is Newton's method for f = g h. Suppose it holds modulo m,
// together with s g + t h = 1. Adding (t e mod g) to g and (s e mod h) to h,
// where e = f - g h, makes it hold modulo m^2, and the same correction with
// e = 1 - s g - t h repairs s and t. More factors are lifted down a binary tree.

import (
	"context"
	"math/big"

	"github.com/exact/exact/internal/algebra/dense"
	"github.com/exact/exact/internal/algebra/finite"
	"github.com/exact/exact/internal/arith/kernel"
)

// A ring is the integers modulo m, with residues in [0, m).
type ring struct{ m *big.Int }

func (r ring) residue(x *big.Int) *big.Int { return kernel.Mod(x, r.m) }

// balanced returns the residue of least size.
func (r ring) balanced(x *big.Int) *big.Int {
	x = r.residue(x)
	if y := new(big.Int).Sub(x, r.m); y.CmpAbs(x) < 0 {
		return y
	}
	return x
}

func (r ring) reduce(a dense.Poly) dense.Poly { return a.Map(r.residue) }

// correction returns a b modulo a monic d.
func (r ring) correction(a, b, d dense.Poly) dense.Poly {
	rem := scratchCopy(a.Mul(b))
	for i := len(rem) - len(d); i >= 0; i-- {
		subtractScaled(rem[i:], d, r.residue(rem[i+d.Degree()]))
	}
	return r.reduce(rem.Truncate(d.Degree()))
}

// scratchCopy returns a copy whose coefficients may be changed in place.
func scratchCopy(a dense.Poly) dense.Poly {
	return a.Map(func(c *big.Int) *big.Int { return new(big.Int).Set(c) })
}

// subtractScaled subtracts c d, without its leading term, from a in place.
func subtractScaled(a, d dense.Poly, c *big.Int) {
	var scratch big.Int
	for j, x := range d[:d.Degree()] {
		a[j].Sub(a[j], dense.Product(&scratch, c, x))
	}
}

// ladder returns moduli p, ..., p^k with p^k > 2^bits, each dividing the square
// of the one before.
func ladder(f finite.Field, bits int) []ring {
	p := big.NewInt(int64(f))
	var rings []ring
	for k := bits/(p.BitLen()-1) + 1; k > 1; k = (k + 1) / 2 {
		rings = append([]ring{{kernel.Pow(p, uint64(k))}}, rings...)
	}
	return append([]ring{{p}}, rings...)
}

// lift turns the monic factors of a modulo p into those modulo the last ring,
// in which a is monic.
func lift(ctx context.Context, a dense.Poly, f finite.Field, factors []finite.Poly, rings []ring) []dense.Poly {
	if len(factors) == 1 {
		return []dense.Poly{a}
	}
	left, right := factors[:len(factors)/2], factors[len(factors)/2:]
	g0, h0 := product(f, left), product(f, right)
	s0, t0 := f.Bezout(g0, h0)
	g, h, s, t := integers(g0), integers(h0), integers(s0), integers(t0)
	for i := 1; i < len(rings) && ctx.Err() == nil; i++ {
		r := rings[i]
		e := r.reduce(a.Sub(g.Mul(h)))
		g, h = r.reduce(g.Add(r.correction(t, e, g))), r.reduce(h.Add(r.correction(s, e, h)))
		if i < len(rings)-1 {
			e = r.reduce(dense.Poly{big.NewInt(1)}.Sub(s.Mul(g)).Sub(t.Mul(h)))
			s, t = s.Add(r.correction(s, e, h)), t.Add(r.correction(t, e, g))
		}
	}
	return append(lift(ctx, g, f, left, rings), lift(ctx, h, f, right, rings)...)
}

func product(f finite.Field, factors []finite.Poly) finite.Poly {
	r := finite.Poly{1}
	for _, a := range factors {
		r = f.Mul(r, a)
	}
	return r
}

func integers(a finite.Poly) dense.Poly {
	r := make(dense.Poly, len(a))
	for i, c := range a {
		r[i] = new(big.Int).SetUint64(c)
	}
	return r
}

func residues(f finite.Field, a dense.Poly) finite.Poly {
	r := make(finite.Poly, len(a))
	for i, c := range a {
		r[i] = kernel.ModWord(c, uint64(f))
	}
	return r.Trim()
}
