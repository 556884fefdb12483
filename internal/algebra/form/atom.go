package form

// Atoms are the primes of the scalars: prime numbers and irreducible
// polynomials in the parameters. Square roots, logarithms and symbolic powers
// are taken atom by atom, so that ln 12 and 2 ln 2 + ln 3 come out the same.
//
// The logarithm of an atom, or its power to a monomial in the parameters, is an
// opaque constant: one more variable of the rational functions. Treating
// dependent quantities as independent can hide an identity but never invent one.

import (
	"context"
	"math/big"
	"slices"
	"sync"

	"github.com/exact/exact/internal/arith/kernel"
	"github.com/exact/exact/poly"
)

type atomPower struct {
	atom poly.Frac
	exp  int
}

// unwrapped returns the power with an opaque atom such as 2^m taken apart.
func (a atomPower) unwrapped() (atom, exp poly.Frac) {
	exp = poly.Int(int64(a.exp))
	if o, ok := OpaqueNamed(a.atom.String()); ok && !o.Exp.IsZero() {
		return o.Atom, exp.Mul(o.Exp)
	}
	return a.atom, exp
}

// atomize writes a nonzero f as a sign times a product of powers of atoms.
func atomize(ctx context.Context, f poly.Frac) (negative bool, atoms []atomPower, err error) {
	for side, p := range []poly.Poly{f.Num(), f.Den()} {
		content, factors, err := p.Factor(ctx)
		if err != nil {
			return false, nil, err
		}
		negative = negative != (content.Sign() < 0)
		found := primes(new(big.Int).Abs(content))
		for _, factor := range factors {
			found = append(found, atomPower{factor.Poly.Frac(), factor.Exp})
		}
		for _, a := range found {
			atoms = append(atoms, atomPower{a.atom, a.exp * (1 - 2*side)})
		}
	}
	return negative, atoms, nil
}

// smallPrimes are the trial divisors, from the sieve of Eratosthenes.
var smallPrimes = sync.OnceValue(func() (list []int64) {
	composite := make([]bool, 1<<16)
	for d := 2; d < len(composite); d++ {
		if !composite[d] {
			list = append(list, int64(d))
			for multiple := 2 * d; multiple < len(composite); multiple += d {
				composite[multiple] = true
			}
		}
	}
	return list
})

// primes factors n >= 1 by trial division. What is left over counts as one prime.
func primes(n *big.Int) []atomPower {
	const largestBits = 1 << 12
	var found []atomPower
	p, q := new(big.Int), new(big.Int)
	for _, d := range smallPrimes() {
		if n.BitLen() >= largestBits || n.IsInt64() && n.Int64() < d*d {
			break
		}
		exp := 0
		for ; kernel.ModWord(n, uint64(d)) == 0; exp++ {
			n = new(big.Int).Quo(n, p.SetInt64(d))
		}
		if exp > 0 {
			found = append(found, atomPower{poly.Int(d), exp})
		}
	}
	if n.BitLen() <= 1 {
		return found
	}
	exp := 1
	for n.BitLen() < largestBits && q.Mul(p.Sqrt(n), p).Cmp(n) == 0 {
		n, exp = new(big.Int).Set(p), 2*exp
	}
	return append(found, atomPower{poly.FromInt(n), exp})
}

// Root returns a square root of f: the one that is a product of roots of atoms.
func Root(ctx context.Context, f poly.Frac) (Scalar, error) {
	if f.IsZero() {
		return Scalar{}, nil
	}
	negative, atoms, err := atomize(ctx, f)
	s := one
	if negative {
		s = root(poly.Int(-1))
	}
	for _, a := range atoms {
		s = s.Mul(root(a.atom).Pow(a.exp))
	}
	return s, err
}

// Opaque is the meaning of an opaque constant: ln(Atom) if Exp is zero, and
// Atom^Exp otherwise.
type Opaque struct{ Atom, Exp poly.Frac }

// opaques maps the name of each opaque constant to its meaning. The name
// spells the meaning out, so this is a cache that all computations may share.
var opaques sync.Map

func (o Opaque) variable() poly.Frac {
	name := "ln(" + o.Atom.String() + ")"
	if !o.Exp.IsZero() {
		name = "(" + bracket(o.Atom.String()) + "^" + bracket(o.Exp.String()) + ")"
	}
	opaques.Store(name, o)
	return poly.Var(name).Frac()
}

// OpaqueNamed returns the meaning of a variable that is no parameter.
func OpaqueNamed(name string) (Opaque, bool) {
	stored, _ := opaques.Load(name)
	o, ok := stored.(Opaque)
	return o, ok
}

func isOpaque(name string) bool {
	_, ok := OpaqueNamed(name)
	return ok
}

// integerValued reports whether f is a polynomial in the parameters with
// integer coefficients.
func integerValued(f poly.Frac) bool {
	return f.Den().Frac().IsOne() && !slices.ContainsFunc(f.Vars(), isOpaque)
}

// monomial returns the product of the variables to the powers exps.
func monomial(vars []string, exps []int) poly.Frac {
	m := poly.Int(1)
	for i, name := range vars {
		m = m.Mul(poly.Var(name).Frac().Pow(exps[i]))
	}
	return m
}

// symbolicPower returns atom^e for an integer-valued e, unless a coefficient of
// e is too large to multiply out.
func symbolicPower(atom, e poly.Frac) (Scalar, bool) {
	const largest = 1 << 22
	s, p := one, e.Num()
	for _, t := range p.Terms() {
		n := t.Coef
		if atom.Equal(poly.Int(-1)) {
			n = big.NewInt(int64(n.Bit(0)))
		}
		base := atom
		if m := monomial(p.Vars(), t.Exps); !m.IsOne() {
			base = Opaque{atom, m}.variable()
		}
		if n.BitLen() > 30 || !powerFits(Of(base), int(n.Int64()), largest) {
			return Scalar{}, false
		}
		s = s.Mul(Of(base).Pow(int(n.Int64())))
	}
	return s, true
}
