package coq

// Square roots, factorials, and the functions that depend on an order.

import (
	"math/big"

	"github.com/exact/exact/poly"
)

// root returns the value of sqrt radicand. Square factors of known sign are taken out.
func (f *facts) root(radicand operand) poly.Frac {
	term := apply("sqrt", radicand.phrase)
	v := f.cut(radicand.phrase, radicand.value)
	if f.has(v, varies) && v.Num().Len() > 1 || f.has(v, hasSquare) {
		fail("there is no Coq proof with %v", term)
	}
	outside, inside := f.squareFree(v.Num().Mul(v.Den()))
	outside = must(outside.Quo(v.Den().Frac()))
	if f.sign(outside, false) == nil {
		outside = outside.Neg()
	}
	if !inside.IsOne() && !v.IsZero() {
		outside = outside.Mul(f.rootAtom(inside).value)
	}
	if f.show(outside).text == term.text {
		return outside
	}
	f.mustHaveSign(f.show(outside), outside, false)
	return f.use(term, outside, "root_is", radicand.phrase, f.show(outside))
}

// squareFree returns a and b with p = a^2 b.
func (f *facts) squareFree(p poly.Poly) (outside, inside poly.Frac) {
	if p.IsZero() {
		return poly.Frac{}, one
	}
	content, factors := factorsOf(p)
	outside, inside = one, poly.Int(int64(content.Sign()))
	n, _ := content.Num().Int()
	for n = new(big.Int).Abs(n); n.BitLen() > 1; {
		prime, exp := leastFactor(n)
		n = new(big.Int).Quo(n, new(big.Int).Exp(prime, big.NewInt(int64(exp)), nil))
		factors = append(factors, poly.Factor{Poly: poly.Const(prime), Exp: exp})
	}
	for _, factor := range factors {
		outside = outside.Mul(factor.Poly.Frac().Pow(factor.Exp / 2))
		inside = inside.Mul(factor.Poly.Frac().Pow(factor.Exp % 2))
	}
	return outside, inside
}

func (f *facts) rootAtom(v poly.Frac) *atom {
	radicand := f.polynomial(v.Num())
	term := apply("sqrt", radicand)
	nonnegative := f.signOf(radicand, v, false)
	if nonnegative == nil {
		fail("%v may not be real, and the Coq proofs are over the real numbers", term)
	}
	return f.atom(term, func(a *atom) {
		nonnegative()
		a.varies = f.has(v, varies)
		f.squaresTo(a, v, radicand, apply("root_square", radicand))
		a.bounds = func(tight bool) (lower, upper *bound) {
			if n, isNumber := v.Num().Int(); isNumber && tight {
				const scale = 1 << 20
				below := new(big.Int).Sqrt(new(big.Int).Mul(n, big.NewInt(scale*scale)))
				low := new(big.Rat).SetFrac(below, big.NewInt(scale))
				high := new(big.Rat).Add(low, big.NewRat(1, scale))
				l, h := operand{ratText(low), poly.FromRat(low)}, operand{ratText(high), poly.FromRat(high)}
				under := f.signOf(infix(radicand, "-", infix(l.phrase, "*", l.phrase)), v.Sub(l.value.Pow(2)), false)
				over := f.signOf(infix(infix(h.phrase, "*", h.phrase), "-", radicand), h.value.Pow(2).Sub(v), false)
				lemma := apply("root_above", radicand, l.phrase)
				return f.boundBy(l.value, false, infix(term, "-", l.phrase), lemma, under),
					f.boundBy(h.value, false, infix(h.phrase, "-", term), apply("root_below", radicand, h.phrase), over)
			}
			if positive := f.signOf(radicand, v, true); positive != nil {
				return f.boundBy(poly.Frac{}, true, term, apply("root_positive", radicand), positive), nil
			}
			return f.boundBy(poly.Frac{}, false, term, apply("root_nonnegative", radicand)), nil
		}
	})
}

func (f *facts) mustHaveSign(term phrase, v poly.Frac, strict bool) {
	state := f.signOf(term, v, strict)
	if state == nil {
		failForNow("no proof was found that %s", signText(strict, term))
	}
	state()
}

// factorial writes (n + c)! as n! times c factors.
func (f *facts) factorial(n operand) poly.Frac {
	term := apply("factorial", n.phrase)
	if v, known := f.values[term.text]; known {
		return v
	}
	if n.value.IsRat() && n.value.Sign() < 0 {
		fail("%w", errUndefined)
	}
	if !f.isNatural(n.value) {
		failForNow("no proof was found that %v is not negative", n.phrase)
	}
	var v poly.Frac
	switch plain, before := f.exponent(n.value), f.exponent(n.value.Sub(one)); {
	case n.value.IsZero():
		v = f.use(term, one, "factorial_zero", n.phrase)
	case f.isNatural(before.value):
		v = f.use(term, n.value.Mul(f.factorial(before)), "factorial_step", n.phrase, before.phrase)
	case plain.text != n.text:
		v = f.use(term, f.factorial(plain), "factorial_same", n.phrase, plain.phrase)
	default:
		v = f.atom(term, func(a *atom) {
			a.varies = f.has(n.value, varies)
			a.bounds = func(bool) (lower, upper *bound) {
				return f.boundBy(poly.Frac{}, true, term, apply("factorial_positive", n.phrase)), nil
			}
		}).value
	}
	f.values[term.text] = v
	return v
}

func (f *facts) binomial(top, bottom operand) poly.Frac {
	term := apply("binomial", top.phrase, bottom.phrase)
	if bottom.value.IsRat() && bottom.value.Sign() < 0 {
		return f.use(term, poly.Frac{}, "binomial_negative", top.phrase, bottom.phrase)
	}
	if bottom.value.IsRat() {
		k := small(bottom.value)
		return f.use(term, choose(top.value, k), "binomial_small", top.phrase, bottom.phrase, integer(k))
	}
	n, isWhole := f.whole(top.value)
	if !isWhole {
		fail("there is no Coq proof with %v", term)
	}
	if f.isNatural(top.value) && f.isNatural(bottom.value.Sub(top.value).Sub(one)) {
		return f.use(term, poly.Frac{}, "binomial_beyond", top.phrase, bottom.phrase, n)
	}
	v := f.factorial(operand{n, top.value})
	for _, below := range []operand{bottom, {infix(n, "-", bottom.phrase), top.value.Sub(bottom.value)}} {
		v = f.divide(v, operand{apply("factorial", below.phrase), f.factorial(below)})
	}
	return f.use(term, v, "binomial_factorials", top.phrase, bottom.phrase, n)
}

func choose(a poly.Frac, k int) poly.Frac {
	v := one
	for j := range int64(k) {
		v = v.Mul(a.Sub(poly.Int(j))).Mul(poly.FromRat(big.NewRat(1, j+1)))
	}
	return v
}

// extremum returns the greater of a and b if the function is max, and the lesser if it is min.
func (f *facts) extremum(function string, a, b operand) poly.Frac {
	term := apply("R"+function, a.phrase, b.phrase)
	for _, side := range []string{"left", "right"} {
		winner, loser := a, b
		if side == "right" {
			winner, loser = b, a
		}
		high, low := winner, loser
		if function == "min" {
			high, low = loser, winner
		}
		if state := f.signOf(infix(high.phrase, "-", low.phrase), high.value.Sub(low.value), false); state != nil {
			state()
			return f.use(term, winner.value, function+"_"+side, a.phrase, b.phrase)
		}
	}
	failForNow("no proof was found of which operand %v is", term)
	return poly.Frac{}
}

func negated(a operand) operand {
	return operand{phrase{"- " + a.within(application), sum}, a.value.Neg()}
}

func (f *facts) abs(a operand) poly.Frac {
	term := apply("Rabs", a.phrase)
	if state := f.signOf(a.phrase, a.value, false); state != nil {
		state()
		return f.use(term, a.value, "abs_same", a.phrase)
	}
	f.mustHaveSign(negated(a).phrase, a.value.Neg(), false)
	return f.use(term, a.value.Neg(), "abs_opposite", a.phrase)
}

// periodError asks for a proof on each residue class of the generation.
type periodError struct{ period int }

func (periodError) Error() string { return "there is no Coq proof with this floor" }

// floor needs its operand to be a polynomial with integer coefficients, but for the constant term.
func (f *facts) floor(a operand) poly.Frac {
	constant := a.value
	for _, name := range constant.Vars() {
		if !a.value.Den().Frac().IsRat() || !f.atoms[name].integer {
			panic(failure{periodError{1}})
		}
		constant = must(constant.Subst(name, poly.Frac{}))
	}
	number, _ := constant.Rat()
	fraction := new(big.Rat).SetFrac(new(big.Int).Mod(number.Num(), number.Denom()), number.Denom())
	v := a.value.Sub(poly.FromRat(fraction))
	n, isWhole := f.whole(v)
	if !isWhole {
		panic(failure{periodError{small(v.Den().Frac())}})
	}
	f.cut(infix(word("1"), "-", ratText(fraction)), one.Sub(poly.FromRat(fraction)))
	return f.use(apply("floor", a.phrase), v, "floor_is", a.phrase, n, ratText(fraction))
}
