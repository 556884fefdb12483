package recurrence

// A closed form becomes a lazy value. Terms with rational bases are plain
// powers. Those with square roots come in conjugate groups whose sum is rational,
// and are evaluated through the linear recurrence that they obey.

import (
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/kernel"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
)

// formValue returns f at generation g, if f takes rational values.
func formValue(f *form.Form, g *big.Int) (rational.Value, bool) {
	f = f.Settled()
	tower, num, ok := f.Num().SplitTower()
	if !ok {
		return termsValue(f, g)
	}
	// Rationalise the denominator: times its conjugate in a square root, it is free of that root.
	den := f.Denominator()
	for r, irrational := radicand(den); irrational; r, irrational = radicand(den) {
		conjugate := den.Conjugate(r)
		num, den = num.Mul(conjugate), den.Mul(conjugate)
		if num.HasRoot(r) {
			return rational.Value{}, false // no later conjugate would remove it
		}
	}
	if _, irrational := radicand(num); irrational || den.HasTower() || len(den) == 0 {
		return rational.Value{}, false
	}
	if f.Den() != nil {
		num, den = form.Integral(num, den)
	}
	v, ok := sumValue(num, g)
	if ok && f.Den() != nil {
		var divisor rational.Value
		divisor, ok = sumValue(den, g)
		v = v.Quo(divisor)
	}
	for _, p := range tower {
		atom, isNumber := p.Atom.Rat()
		exp, isRational := formValue(form.Whole(p.Exp), g)
		if !ok || !isNumber || !isRational {
			return v, false
		}
		if isWhole(p.Exp, g) {
			v = v.Mul(rational.Power(atom, exp))
		} else {
			v = v.Mul(rational.Of(atom).Pow(exp))
		}
	}
	return v, ok
}

// termsValue adds up the terms of f one by one, for those such as 1 - 2^(2^g) that
// have no tower in common.
func termsValue(f *form.Form, g *big.Int) (sum rational.Value, ok bool) {
	if len(f.Num()) < 2 || f.Den() != nil {
		return sum, false
	}
	for _, t := range f.Num() {
		v, ok := formValue(form.Whole(form.Sum{t}), g)
		if !ok {
			return sum, false
		}
		sum = sum.Add(v)
	}
	return sum, true
}

// hasValues reports whether f can be evaluated at far generations.
func hasValues(f *form.Form) bool {
	const anyGeneration = 64
	if f.HasProduct() {
		return false
	}
	if !f.Num().HasTower() && !f.Denominator().HasTower() {
		return true
	}
	_, ok := formValue(f, big.NewInt(anyGeneration))
	return ok
}

// isWhole shows that s is an integer at generation g: it obeys a recurrence with
// integer coefficients, and starts it with integers at an earlier generation.
func isWhole(s form.Sum, g *big.Int) bool {
	const start = 8
	numbers := s.Recurrence()
	for i := range len(numbers) {
		value, ok := s.At(start + i)
		if !ok {
			return false
		}
		numbers = append(numbers, value)
	}
	notInteger := func(c form.Scalar) bool {
		r, ok := c.Rat()
		return !ok || !r.IsInt()
	}
	return !s.HasTower() && reaches(g, start) && !slices.ContainsFunc(numbers, notInteger)
}

// radicand returns a square root whose change of sign changes s.
func radicand(s form.Sum) (poly.Frac, bool) {
	for _, c := range form.Whole(s).Scalars() {
		for _, part := range c.Parts() {
			for _, r := range part.Radicands {
				if s.HasRoot(r) {
					return r, true
				}
			}
		}
	}
	return poly.Frac{}, false
}

// sumValue returns s at generation g, where s equals all its conjugates.
func sumValue(s form.Sum, g *big.Int) (rational.Value, bool) {
	var terms []rational.Term
	var quadratic form.Sum
	for _, t := range s {
		// At one generation g^k is a number. So each base is a simple root, and the recurrence is short.
		power := new(big.Rat).SetInt(kernel.Pow(g, uint64(t.Deg)))
		base, isRational := t.Base.Rat()
		if !isRational {
			quadratic = quadratic.Add(form.Monomial(t.Coef.Mul(form.Of(poly.FromRat(power))), 0, t.Base))
			continue
		}
		coef, ok := t.Coef.Rat()
		if !ok {
			return rational.Value{}, false
		}
		coef = rational.Mul(coef, power)
		if i := slices.IndexFunc(terms, func(u rational.Term) bool { return u.Base.Cmp(base) == 0 }); i >= 0 {
			terms[i].Coef = rational.Add(terms[i].Coef, coef)
		} else {
			terms = append(terms, rational.Term{Coef: coef, Base: base})
		}
	}
	v := rational.PowerSum(g, terms)
	if len(quadratic) == 0 {
		return v, true
	}
	// The irrational terms are closed under conjugation, so their characteristic
	// polynomial and their first values are rational.
	coefs := quadratic.Recurrence()
	starts := make([]form.Scalar, len(coefs))
	for i := range starts {
		starts[i], _ = quadratic.At(i)
	}
	rest, ok := linearValue(coefs, starts, g)
	if terms == nil || !ok {
		return rest, ok
	}
	return v.Add(rest), true
}

// linearValue returns term n of a linear recurrence with rational coefficients.
func linearValue(coefs, starts []form.Scalar, n *big.Int) (rational.Value, bool) {
	var rats []*big.Rat
	for _, s := range slices.Concat(coefs, starts) {
		r, ok := s.Rat()
		if !ok || n.Sign() < 0 {
			return rational.Value{}, false
		}
		rats = append(rats, r)
	}
	if rats == nil {
		return rational.Of(new(big.Rat)), true
	}
	return rational.Recurrent(n, rats[:len(coefs)], rats[len(coefs):]), true
}

// realValue returns f at generation g term by term, if its numbers are real. That has
// digits, but no exact text even where the roots cancel.
func realValue(f *form.Form, g *big.Int) (rational.Value, bool) {
	const checkBits = 64
	n := rational.Of(new(big.Rat).SetInt(g))
	var parts [2]rational.Value
	for i, sum := range []form.Sum{f.Num(), f.Denominator()} {
		for _, t := range sum {
			_, errCoef := t.Coef.Enclose(checkBits)
			_, errBase := t.Base.Enclose(checkBits)
			if errCoef != nil || errBase != nil || t.Tower != nil {
				return n, false
			}
			power := rational.Of(new(big.Rat).SetInt(kernel.Pow(g, uint64(t.Deg))))
			parts[i] = parts[i].Add(program.ScalarValue(t.Coef).Mul(power).Mul(program.ScalarValue(t.Base).Pow(n)))
		}
	}
	return parts[0].Quo(parts[1]), true
}
