package form

// Some relations between constants are applied only when a form is tested for zero
// or printed: p^(1/2) is √p, ((-1)^m)^2 is 1, and numbers too large to factor may
// share a divisor. For those a coprime base stands in for the primes: numbers without
// a common factor, of which each of the given ones is a product. It takes only GCDs.

import (
	"math/big"
	"slices"

	"github.com/exact/exact/internal/arith/kernel"
	"github.com/exact/exact/poly"
)

// Vanishes reports whether s is provably zero. Unlike IsZero it looks beyond the way in
// which s is written. If it says no, s may still be zero: see [Scalar.IsNonzero].
func (s Scalar) Vanishes() bool { return Const(s).IsZero() }

// settled returns s with all known relations applied.
func (s Sum) settled() Sum {
	s = s.withRoots()
	numbers, hasSigns := s.related()
	// Trial division has shown the shorter numbers to be prime.
	if every(numbers, func(n *big.Int) bool { return n.BitLen() <= 2*trialBits }) {
		numbers = nil
	}
	if numbers == nil && !hasSigns {
		return s
	}
	return rewriting{coprimeBase(numbers)}.sum(s)
}

// related returns the numeric atoms of s, and reports whether s has a power of -1.
func (s Sum) related() (numbers []*big.Int, hasSigns bool) {
	note := func(atom poly.Frac) {
		if n, ok := naturalAtom(atom); ok {
			numbers = append(numbers, n)
		}
	}
	for _, t := range s {
		for _, p := range t.Tower {
			inner, innerSigns := p.Exp.related()
			numbers, hasSigns = append(numbers, inner...), hasSigns || innerSigns
			note(p.Atom)
		}
		for _, c := range []Scalar{t.Coef, t.Base} {
			if c.IsRat() {
				continue
			}
			for _, part := range c.surds {
				for _, r := range part.Radicands {
					note(r)
				}
			}
			for _, name := range c.Vars() {
				if o, ok := OpaqueNamed(name); ok {
					note(o.Atom)
					hasSigns = hasSigns || o.Atom.Equal(minusOne)
				}
			}
		}
	}
	return numbers, hasSigns
}

// coprimeBase replaces any two numbers that have a common divisor d by d and their
// cofactors. The product of all of them falls each time, so this ends.
func coprimeBase(numbers []*big.Int) []*big.Int {
	var base []*big.Int
	for len(numbers) > 0 {
		n := numbers[0]
		numbers = numbers[1:]
		if n.BitLen() <= 1 {
			continue
		}
		i := slices.IndexFunc(base, func(b *big.Int) bool { return kernel.GCD(b, n).BitLen() > 1 })
		if i < 0 {
			base = append(base, n)
			continue
		}
		common := kernel.GCD(base[i], n)
		_, ofBase := divideOut(base[i], common)
		_, ofN := divideOut(n, common)
		numbers = append(slices.Clip(numbers), common, ofBase, ofN)
		base = slices.Delete(base, i, i+1)
	}
	return base
}

// divideOut writes n as d^exp times a rest that d, which exceeds 1, does not divide.
func divideOut(n, d *big.Int) (exp int, rest *big.Int) {
	q, r := kernel.QuoRem(n, d)
	if r.Sign() != 0 {
		return 0, n
	}
	// Squares of d go first, so that a high power takes few divisions.
	exp, rest = divideOut(q, kernel.Mul(d, d))
	q, r = kernel.QuoRem(rest, d)
	if r.Sign() == 0 {
		return 2*exp + 2, q
	}
	return 2*exp + 1, rest
}

// rewriting expresses forms over a coprime base.
type rewriting struct{ base []*big.Int }

// factors writes an atom as a product of powers of finer atoms.
func (w rewriting) factors(atom poly.Frac) []atomPower {
	n, ok := naturalAtom(atom)
	if !ok {
		return []atomPower{{atom, 1}}
	}
	var found []atomPower
	for _, b := range w.base {
		var exp int
		exp, n = divideOut(n, b)
		if exp == 0 {
			continue
		}
		for _, p := range primes(b) {
			found = append(found, atomPower{p.atom, p.exp * exp})
		}
	}
	return append(found, primes(n)...) // n is 1 by now, if the base was made from it
}

func naturalAtom(atom poly.Frac) (*big.Int, bool) {
	n, isNumber := atom.Num().Int()
	return n, isNumber && n.Sign() > 0 && atom.Den().Frac().IsOne()
}

func (w rewriting) sum(s Sum) Sum {
	var c collector
	for _, t := range s {
		var tower Tower
		for _, p := range t.Tower {
			for _, a := range w.factors(p.Atom) {
				tower = append(tower, Power{a.atom, w.sum(p.Exp).Scale(Int(int64(a.exp))), p.Product})
			}
		}
		base := w.scalar(t.Base)
		if base.IsZero() { // so that the term is undefined
			base = t.Base
		}
		c.addTerm(towerTerm(w.scalar(t.Coef), t.Deg, base, tower))
	}
	return c.sum().withRoots()
}

func (w rewriting) scalar(s Scalar) Scalar {
	var total Scalar
	for _, part := range s.Parts() {
		product := Of(w.fraction(part.Coef))
		for _, r := range part.Radicands {
			for _, a := range w.factors(r) {
				product = product.Mul(root(a.atom).Pow(a.exp))
			}
		}
		total = total.Add(product)
	}
	return total
}

// fraction rewrites the opaque constants in f, unless that would show it to be undefined.
func (w rewriting) fraction(f poly.Frac) poly.Frac {
	for _, name := range f.Vars() {
		o, _ := OpaqueNamed(name)
		// A parameter, π, e and the functions of sums of square roots have no atom.
		if o.Atom.IsZero() {
			continue
		}
		rewritten, err := f.Subst(name, w.opaque(o))
		if o.Atom.Equal(minusOne) {
			rewritten, err = reduceSign(f, name)
		}
		if err == nil {
			f = rewritten
		}
	}
	return f
}

// opaque returns a logarithm or a power, by those of the finer atoms. A factorial comes
// back as it is, since its atom is never a number.
func (w rewriting) opaque(o Opaque) poly.Frac {
	sum, product := poly.Int(0), poly.Int(1)
	for _, a := range w.factors(o.Atom) {
		v := Opaque{Kind: o.Kind, Atom: a.atom, Exp: o.Exp}.variable()
		sum = sum.Add(v.Mul(poly.Int(int64(a.exp))))
		product = Of(product).Mul(Of(v).Pow(a.exp)).rat
	}
	if o.Kind == OpaqueLog {
		return sum
	}
	return product
}

// reduceSign returns f with 1 for the square of the named variable.
func reduceSign(f poly.Frac, name string) (poly.Frac, error) {
	sign := poly.Var(name)
	reduce := func(p poly.Poly) poly.Poly {
		var byParity [2]poly.Poly
		for k, c := range p.Powers(name) {
			byParity[k%2] = byParity[k%2].Add(c)
		}
		return byParity[0].Add(byParity[1].Mul(sign))
	}
	num, den := reduce(f.Num()), reduce(f.Den())
	if _, divides := den.Quo(sign); divides {
		num, den = reduce(num.Mul(sign)), reduce(den.Mul(sign))
	}
	return num.Frac().Quo(den.Frac())
}
