package coq

// A polynomial is positive if it has positive coefficients in the distances of its atoms
// from their bounds: m^2 - m + 1 is (m-1)^2 + (m-1) + 1, and m >= 1. For an atom with two
// bounds, those are its Bernstein coefficients. Coq is given that sum, and checks it.

import (
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/poly"
)

// bound is an end of the range of an atom.
type bound struct {
	at       poly.Frac
	strict   bool
	distance phrase // of the atom from it
	state    func() // that the distance is not negative, or is positive if strict
}

func signText(strict bool, p phrase) string {
	if strict {
		return "0 < " + p.text
	}
	return "0 <= " + p.text
}

// boundBy returns a bound that a lemma gives, once its conditions are stated.
func (f *facts) boundBy(at poly.Frac, strict bool, distance, lemma phrase, conditions ...func()) *bound {
	return &bound{at, strict, distance, func() {
		for _, state := range conditions {
			state()
		}
		f.state(signText(strict, distance), "use (%v)", lemma)
	}}
}

func (f *facts) parameterAtom(r form.Range) {
	f.atom(word(f.parameters[r.Name]), func(a *atom) {
		hull := r.Hull()
		a.integer, a.natural = !r.IsReal(), !r.IsReal() && r.Min != nil && r.Min.Sign() >= 0
		end := func(e form.End, order func(at phrase) (greater, lesser phrase)) *bound {
			if e.At == nil {
				return nil
			}
			greater, lesser := order(ratText(e.At))
			distance := infix(greater, "-", lesser)
			if a.integer {
				return f.boundBy(poly.FromRat(e.At), false, distance, apply("integer_above", greater, lesser))
			}
			state := func() { f.state(signText(e.Open, distance), "arithmetic") }
			return &bound{poly.FromRat(e.At), e.Open, distance, state}
		}
		a.bounds = func(bool) (lower, upper *bound) {
			return end(hull.Low, func(at phrase) (phrase, phrase) { return a.phrase, at }),
				end(hull.High, func(at phrase) (phrase, phrase) { return at, a.phrase })
		}
	})
}

func ratText(r *big.Rat) phrase {
	if r.IsInt() {
		return numeral(r.Num().String())
	}
	return infix(numeral(r.Num().String()), "/", numeral(r.Denom().String()))
}

// sign returns a function that states that v is positive, or not negative unless strict
// is set. It returns nil if it finds no proof.
func (f *facts) sign(v poly.Frac, strict bool) func() {
	for _, flip := range []poly.Frac{one, one.Neg()} {
		below := v.Den().Frac().Mul(flip)
		under, over := f.witness(below, true), f.witness(v.Num().Frac().Mul(flip), strict)
		if under == nil || over == nil {
			continue
		}
		return func() {
			if v.IsRat() {
				return // the tactics see the sign of a number
			}
			text := over()
			if !below.IsOne() {
				divisor := f.polynomial(below.Num())
				if !below.IsRat() {
					f.state(signText(true, divisor), "same (%v)", under())
					f.state(divisor.text+" <> 0 :> real", "use (%v)", apply("positive_nonzero", divisor))
				}
				text = infix(text, "/", divisor)
			}
			f.state(signText(strict, f.show(v)), "same (%v)", text)
		}
	}
	return nil
}

// signOf is like sign, for a term whose value is v.
func (f *facts) signOf(term phrase, v poly.Frac, strict bool) func() {
	state := f.sign(f.reduced(v), strict)
	if state == nil {
		return nil
	}
	return func() {
		f.cut(term, v)
		state()
	}
}

// witness returns a function that writes the polynomial v as a sum with an evident sign,
// and states what that rests on. It returns nil if it finds none.
func (f *facts) witness(v poly.Frac, strict bool) func() phrase {
	for _, tight := range []bool{false, true} {
		bounds := func(name string) (lower, upper *bound) {
			if a := f.atoms[name]; a.bounds != nil {
				return a.bounds(tight)
			}
			return nil, nil
		}
		if w := f.byDistances(v, strict, tight, bounds); w != nil {
			return w
		}
		if ordered, steps := f.byGrowth(v, bounds); steps != nil {
			if w := f.byDistances(ordered, strict, tight, steps); w != nil {
				return w
			}
		}
	}
	return nil
}

type boundsOf func(variable string) (lower, upper *bound)

func (f *facts) byDistances(v poly.Frac, strict, bothEnds bool, bounds boundsOf) func() phrase {
	distances := map[string]*bound{}
	shifted := v
	for _, name := range v.Vars() {
		lower, upper := bounds(name)
		up, down := poly.Var(name+"+").Frac(), poly.Var(name+"-").Frac()
		distances[name+"+"], distances[name+"-"] = lower, upper
		degree := shifted.Num().Degree(name)
		switch {
		case lower != nil && upper != nil && bothEnds:
			// The two distances add up to the width, which makes the result homogeneous in them.
			width := must(up.Add(down).Quo(upper.at.Sub(lower.at)))
			shifted = must(shifted.Subst(name, lower.at.Add(must(up.Quo(width))))).Mul(width.Pow(degree))
		case lower != nil:
			shifted = must(shifted.Subst(name, lower.at.Add(up)))
		case upper != nil:
			shifted = must(shifted.Subst(name, upper.at.Sub(down)))
		default:
			var even poly.Frac
			for n, c := range shifted.Num().Powers(name) {
				if n%2 == 1 {
					return nil
				}
				even = even.Add(c.Frac().Mul(up.Pow(n / 2)))
			}
			shifted = must(even.Quo(shifted.Den().Frac()))
			distances[name+"+"] = &bound{distance: raised(f.atoms[name].phrase, 2), state: func() {}}
		}
	}
	p := shifted.Num()
	terms := p.Terms()
	if slices.ContainsFunc(terms, func(t poly.Term) bool { return t.Coef.Sign() < 0 }) {
		return nil
	}
	last := slices.IndexFunc(terms, func(t poly.Term) bool {
		for i, name := range p.Vars() {
			if t.Exps[i] > 0 && !distances[name].strict {
				return false
			}
		}
		return true
	})
	if strict && last < 0 {
		return f.withMargin(v, bothEnds, bounds)
	}
	if strict {
		terms[last], terms[len(terms)-1] = terms[len(terms)-1], terms[last]
	}
	return func() phrase {
		for _, name := range p.Vars() {
			distances[name].state()
		}
		power := func(name string, n int) phrase { return raised(distances[name].distance, n) }
		text := writePolynomial(p, terms, power)
		if shifted.Den().Frac().IsOne() {
			return text
		}
		return infix(text, "/", numeral(shifted.Den().String()))
	}
}

// withMargin shows v to be positive where each term of its sum may be zero, though not all at once.
func (f *facts) withMargin(v poly.Frac, bothEnds bool, bounds boundsOf) func() phrase {
	margin := big.NewRat(1, 1024)
	rest := f.byDistances(v.Sub(poly.FromRat(margin)), false, bothEnds, bounds)
	if rest == nil {
		return nil
	}
	return func() phrase { return infix(rest(), "+", ratText(margin)) }
}

// nonzero states that no factor of v is zero.
func (f *facts) nonzero(v poly.Frac) {
	if v.IsZero() {
		fail("%w", errUndefined)
	}
	_, factors := factorsOf(v.Num())
	for _, factor := range factors {
		if text := f.polynomial(factor.Poly); !f.stated[nonzeroText(text)] {
			f.nonzeroFactor(factor.Poly.Frac(), text)
		}
	}
}

func nonzeroText(p phrase) string { return p.text + " <> 0 :> real" }

func (f *facts) nonzeroFactor(v poly.Frac, text phrase) {
	goal := nonzeroText(text)
	for _, e := range f.excepted {
		if ratio, ok := must(v.Quo(f.value(f.printerAt(generation{}), e))).Rat(); ok {
			f.state(goal, "same (%v)", infix(ratText(ratio), "*", f.printerAt(generation{}).real(e)))
			return
		}
	}
	if a := f.byText[text.text]; a != nil && a.nonzero != nil {
		a.nonzero()
		return
	}
	for _, flip := range []poly.Frac{one, one.Neg()} {
		if w := f.witness(v.Mul(flip), true); w != nil {
			sum := w()
			f.state(signText(true, sum), "positive")
			f.state(nonzeroText(sum), "use (%v)", apply("positive_nonzero", sum))
			f.state(goal, "same (%v)", infix(numeral(flip.String()), "*", sum))
			return
		}
	}
	if _, isWhole := f.whole(v); isWhole && f.hasNoIntegerRoot(v.Num()) {
		f.state(goal, "use (%v)", apply("integer_nonzero", text, text))
		return
	}
	// A factor of something that is not zero is not zero.
	for _, name := range v.Vars() {
		if a := f.atoms[name]; a.square != nil && !a.varies {
			conjugate := must(v.Subst(name, a.value.Neg()))
			both := infix(text, "*", f.polynomial(conjugate.Num()))
			if norm := f.reduced(v.Mul(conjugate)); !norm.IsZero() {
				f.nonzero(norm)
				f.state(nonzeroText(both), "same (%v)", f.show(norm))
				f.state(goal, "use (%v)", apply("factor_nonzero", text, f.polynomial(conjugate.Num())))
				return
			}
		}
	}
	failForNow("no proof was found that %v is not zero", text)
}

// hasNoIntegerRoot reports whether Coq's arithmetic can show that of an irreducible polynomial in integers.
func (f *facts) hasNoIntegerRoot(p poly.Poly) bool {
	const farthest = 1000
	linear, common := true, new(big.Int)
	for _, t := range p.Terms() {
		degree := 0
		for _, e := range t.Exps {
			degree += e
		}
		linear = linear && degree <= 1
		if degree > 0 {
			common.GCD(nil, nil, common, t.Coef)
		}
	}
	if linear {
		return common.BitLen() > 1 // and it does not divide the constant term, as p has no content
	}
	name := p.Vars()[0]
	if len(p.Vars()) > 1 || p.Degree(name) > 2 {
		return false
	}
	// Between the places where a quadratic changes sign, one product of bounds shows its sign.
	signAt := func(n int) int { return must(p.Frac().Subst(name, poly.Int(int64(n)))).Sign() }
	changes := 0
	for n := -farthest; n < farthest; n++ {
		if signAt(n) != signAt(n+1) {
			below, above := f.atoms[name].text+" <= "+integer(n).text, integer(n+1).text+" <= "+f.atoms[name].text
			f.state("("+below+" \\/ "+above+")%Z", "integers")
			changes++
		}
	}
	return changes == 2
}
