package coq

// A power is taken apart into powers of primes, in the wide sense: -1, prime numbers,
// irreducible polynomials and irrational bases. Each has a monomial for its exponent, so
// 12^(g-1) is (2^g)^2 3^g / 12. Related powers then have related values.

import (
	"math/big"
	"regexp"
	"slices"

	"github.com/exact/exact/poly"
)

// ground matches the text of an integer without variables.
var ground = regexp.MustCompile(`^([-+*() 0-9]|%nat|%Z)+$`)

// powerOf is the meaning of an atom that is a power.
type powerOf struct{ base, exponent operand }

// operand is a term with its value.
type operand struct {
	phrase
	value poly.Frac
}

func (f *facts) operand(v poly.Frac) operand { return operand{f.show(v), v} }

func (f *facts) exponent(v poly.Frac) operand { return operand{f.polynomial(v.Num()), v} }

// power returns the value of base ^^ exponent. That of the base follows from the facts.
func (f *facts) power(base, exponent operand) poly.Frac {
	term := infix(base.phrase, "^^", exponent.phrase)
	v, known := f.values[term.text]
	if !known {
		if exponent.value.Sign() < 0 || !exponent.value.IsRat() {
			base.value = f.cut(base.phrase, base.value)
		}
		v = f.newPower(term, base, exponent)
		f.values[term.text] = v
	}
	return v
}

func (f *facts) newPower(term phrase, base, exponent operand) poly.Frac {
	if exponent.value.IsRat() {
		n := small(exponent.value)
		if ground.MatchString(exponent.text) {
			return f.literalPower(base.value, n) // put_in computes such an exponent
		}
		return f.use(term, f.literalPower(base.value, n), "power_exponent", base.phrase, exponent.phrase, integer(n))
	}
	if base.value.IsZero() || base.value.IsOne() {
		plain := f.operand(base.value)
		switch {
		case plain.text != base.text:
			return f.use(term, f.power(plain, exponent), "power_base", base.phrase, plain.phrase, exponent.phrase)
		case base.value.IsOne():
			return one
		case !f.isNatural(exponent.value.Sub(one)):
			failForNow("no proof was found that %v is positive", exponent.phrase)
		}
		return f.use(term, base.value, "power_zero", exponent.phrase)
	}
	prime, n := f.firstPrime(base.value)
	if prime.text != base.text {
		rest := f.operand(f.reduced(must(base.value.Quo(f.literalPower(prime.value, n)))))
		v := f.literalPower(f.power(prime, exponent), n).Mul(f.power(rest, exponent))
		return f.use(term, v, "power_product", base.phrase, prime.phrase, integer(n), rest.phrase, exponent.phrase)
	}
	if a := f.byText[base.text]; a != nil && a.power != nil {
		inner := a.power.exponent
		both := operand{infix(inner.phrase, "*", exponent.phrase), inner.value.Mul(exponent.value)}
		v := f.power(a.power.base, both)
		return f.use(term, v, "power_power", a.power.base.phrase, a.power.exponent.phrase, exponent.phrase)
	}
	return f.primePower(term, base, exponent)
}

// primePower splits the first monomial off the exponent.
func (f *facts) primePower(term phrase, base, exponent operand) poly.Frac {
	p := exponent.value.Num()
	first := p.Terms()[0]
	if !slices.ContainsFunc(first.Exps, func(e int) bool { return e > 0 }) {
		first = p.Terms()[p.Len()-1]
	}
	monomial := f.exponent(monomialOf(p.Vars(), first.Exps))
	if monomial.text == exponent.text {
		return f.powerAtom(term, base, exponent).value
	}
	n := poly.FromInt(first.Coef)
	rest := f.exponent(exponent.value.Sub(n.Mul(monomial.value)))
	// The exponents add up if the base is not zero, or if none of them is negative.
	if !f.isNatural(exponent.value) {
		f.nonzero(base.value)
	}
	v := f.literalPower(f.power(base, monomial), small(n)).Mul(f.power(base, rest))
	return f.use(term, v, "power_sum", base.phrase, exponent.phrase, monomial.phrase, integer(small(n)), rest.phrase)
}

func monomialOf(names []string, exps []int) poly.Frac {
	m := one
	for i, name := range names {
		m = m.Mul(poly.Var(name).Frac().Pow(exps[i]))
	}
	return m
}

// isNatural reports whether v is a sum of products of natural numbers.
func (f *facts) isNatural(v poly.Frac) bool {
	return !f.has(v, func(a *atom) bool { return !a.natural }) &&
		!slices.ContainsFunc(v.Num().Terms(), func(t poly.Term) bool { return t.Coef.Sign() < 0 })
}

func small(v poly.Frac) int {
	const largest = 2000
	n, ok := v.Int64()
	if !ok || max(n, -n) > largest {
		fail("the number %v is too large for an exponent", v)
	}
	return int(n)
}

func (f *facts) literalPower(v poly.Frac, n int) poly.Frac {
	if v.Bits()*max(n, -n) > 16*mostBits || v.Num().Len() > 1 && n > 64 {
		fail("its formulas are too long")
	}
	if n >= 0 {
		return f.reduced(v.Pow(n))
	}
	f.nonzero(v)
	return f.reduced(must(one.Quo(v.Pow(-n))))
}

// firstPrime returns a prime in v, and its exponent.
func (f *facts) firstPrime(v poly.Frac) (operand, int) {
	if f.has(v, hasSquare) && !f.has(v, varies) {
		return f.irrationalPrime(v)
	}
	for side, p := range []poly.Poly{v.Num(), v.Den()} {
		_, factors := factorsOf(p)
		if factors == nil {
			continue
		}
		prime := factors[0].Poly.Frac()
		if f.witness(prime.Neg(), true) != nil {
			prime = prime.Neg()
		}
		return f.operand(prime), factors[0].Exp * (1 - 2*side)
	}
	number, _ := v.Rat()
	if number.Sign() < 0 {
		return f.operand(one.Neg()), 1
	}
	n, direction := number.Num(), 1
	if n.BitLen() == 1 {
		n, direction = number.Denom(), -1
	}
	prime, exp := leastFactor(n)
	return f.operand(poly.FromInt(prime)), exp * direction
}

// leastFactor returns the least prime in n > 1 and its exponent, or n itself if that prime is large.
func leastFactor(n *big.Int) (*big.Int, int) {
	const largest = 1 << 12
	for d := big.NewInt(2); d.Int64() < largest; d.Add(d, big.NewInt(1)) {
		exp := 0
		for rest := new(big.Int).Set(n); new(big.Int).Rem(rest, d).Sign() == 0; rest.Quo(rest, d) {
			exp++
		}
		if exp > 0 {
			return d, exp
		}
	}
	return n, 1
}

// irrationalPrime writes v, if it can, as a rational multiple of a power of a base that came before.
// So the conjugate of a root is a multiple of its inverse.
func (f *facts) irrationalPrime(v poly.Frac) (operand, int) {
	for _, known := range f.bases {
		for _, n := range []int{1, -1, 2, -2, 3, -3, 4, -4} {
			ratio := v.Mul(known.Pow(max(-n, 0)))
			if !f.has(f.reduced(must(ratio.Quo(known.Pow(max(n, 0))))), hasSquare) {
				return f.operand(known), n
			}
		}
	}
	if f.sign(v.Neg(), true) != nil {
		v = v.Neg()
	}
	f.bases = append(f.bases, v)
	return f.operand(v), 1
}

func (f *facts) powerAtom(term phrase, base, exponent operand) *atom {
	return f.atom(term, func(a *atom) {
		a.power, a.varies = &powerOf{base, exponent}, f.has(base.value, varies) || f.has(exponent.value, varies)
		by := func(lemma string) phrase { return apply(lemma, base.phrase, exponent.phrase) }
		a.nonzero = func() {
			f.nonzero(base.value)
			f.state(nonzeroText(term), "use (%v)", by("power_nonzero"))
		}
		if base.value.Equal(one.Neg()) {
			f.squaresTo(a, one, word("1"), apply("power_sign", exponent.phrase))
			a.bounds = func(bool) (lower, upper *bound) {
				return f.boundBy(one.Neg(), false, infix(term, "-", integer(-1)), apply("sign_above", exponent.phrase)),
					f.boundBy(one, false, infix(word("1"), "-", term), apply("sign_below", exponent.phrase))
			}
			return
		}
		a.bounds = func(bool) (lower, upper *bound) {
			positive := f.signOf(base.phrase, base.value, true)
			grows := f.signOf(infix(base.phrase, "-", word("1")), base.value.Sub(one), false)
			shrinks := f.signOf(infix(word("1"), "-", base.phrase), one.Sub(base.value), false)
			switch natural := f.isNatural(exponent.value); {
			case natural && grows != nil:
				return f.boundBy(one, false, infix(term, "-", word("1")), by("power_above"), grows), nil
			case positive == nil:
				return nil, nil
			case natural && shrinks != nil:
				upper = f.boundBy(one, false, infix(word("1"), "-", term), by("power_below"), positive, shrinks)
			}
			return f.boundBy(poly.Frac{}, true, term, by("power_positive"), positive), upper
		}
	})
}

// byGrowth serves a sum such as 2 5^g - 3^g, in which one power outweighs another. With
// the bases in order, it writes v in the least power and the steps from each to the next.
func (f *facts) byGrowth(v poly.Frac, others boundsOf) (poly.Frac, boundsOf) {
	type group struct{ base, coefficient poly.Frac }
	var groups []group
	var exponent operand
	p := v.Num()
	for _, t := range p.Terms() {
		g := group{one, poly.FromInt(t.Coef)}
		for i, name := range p.Vars() {
			a := f.atoms[name]
			if a.power == nil || a.square != nil || !a.varies || a.power.exponent.text != f.index {
				g.coefficient = g.coefficient.Mul(a.value.Pow(t.Exps[i]))
				continue
			}
			exponent, g.base = a.power.exponent, f.reduced(g.base.Mul(a.power.base.value.Pow(t.Exps[i])))
		}
		groups = append(groups, g)
	}
	if exponent.text == "" || len(groups) > 16 {
		return v, nil
	}
	exceeds := func(a, b group) func() {
		return f.signOf(infix(f.show(a.base), "-", f.show(b.base)), a.base.Sub(b.base), false)
	}
	slices.SortStableFunc(groups, func(a, b group) int {
		if exceeds(a, b) == nil {
			return -1
		}
		return 1
	})
	steps := map[string]*bound{}
	var total, reached poly.Frac
	for i, g := range groups {
		base := f.operand(g.base)
		term := infix(base.phrase, "^^", exponent.phrase)
		positive, evaluate := f.signOf(base.phrase, base.value, true), func() { f.power(base, exponent) }
		if positive == nil {
			return v, nil
		}
		lemma := apply("power_positive", base.phrase, exponent.phrase)
		step := f.boundBy(poly.Frac{}, true, term, lemma, positive, evaluate)
		if i > 0 && !groups[i-1].base.Equal(g.base) {
			less, more := f.operand(groups[i-1].base), exceeds(g, groups[i-1])
			if more == nil {
				return v, nil
			}
			step = f.boundBy(poly.Frac{}, false, infix(term, "-", infix(less.phrase, "^^", exponent.phrase)),
				apply("power_monotone", less.phrase, base.phrase, exponent.phrase),
				f.signOf(less.phrase, less.value, false), more, evaluate, func() { f.power(less, exponent) })
		}
		if i == 0 || !groups[i-1].base.Equal(g.base) {
			name := "step" + integer(i).text
			steps[name], reached = step, reached.Add(poly.Var(name).Frac())
		}
		total = total.Add(g.coefficient.Mul(reached))
	}
	return total, func(name string) (lower, upper *bound) {
		if steps[name] != nil {
			return steps[name], nil
		}
		return others(name)
	}
}
