package form

// Atoms are the primes of the scalars: prime numbers and irreducible
// polynomials in the parameters. Square roots, logarithms and symbolic powers
// are taken atom by atom, so that ln 12 and 2 ln 2 + ln 3 come out the same.
//
// A number is factored only by trial division, so two large atoms may still have a
// common divisor. Nothing takes atoms to be independent, and settle.go finds it.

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
	if o, ok := OpaqueNamed(a.atom.String()); ok && o.Kind == OpaquePower {
		if o.surd.surds != nil {
			o.Atom = surdAtom(o.surd)
		}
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

// Atoms writes a nonzero f, but for its sign, as a product of powers of atoms.
func Atoms(ctx context.Context, f poly.Frac) (atoms []poly.Frac, exps []int, err error) {
	_, powers, err := atomize(ctx, f)
	for _, p := range powers {
		atoms, exps = append(atoms, p.atom), append(exps, p.exp)
	}
	return atoms, exps, err
}

// trialBits is the length of the trial divisors.
const trialBits = 16

// smallPrimes are the trial divisors, from the sieve of Eratosthenes.
var smallPrimes = sync.OnceValue(func() (list []int64) {
	composite := make([]bool, 1<<trialBits)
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

// integerValued reports whether f is a polynomial in the parameters with integer
// coefficients. Its values are integers only if no parameter is real.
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
		if atom.Equal(minusOne) {
			// Only the parity counts, and m^k has that of m.
			n = big.NewInt(int64(n.Bit(0)))
			t.Exps = mapped(t.Exps, func(k int) int { return min(k, 1) })
		}
		base := atomValue(atom)
		if m := monomial(p.Vars(), t.Exps); !m.IsOne() {
			base = opaqueOf(OpaquePower, base, m)
		}
		if n.BitLen() > 30 || !powerFits(base, int(n.Int64()), largest) {
			return Scalar{}, false
		}
		s = s.Mul(base.Pow(int(n.Int64())))
	}
	return s, true
}
