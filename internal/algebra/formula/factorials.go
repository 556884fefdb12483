package formula

// The algebra keeps each finite product at its earliest offset, as in (g + 1) g!, and
// knows (2g)! only as 2^g g! 1·3···(2g - 1). This file goes back, and then makes each
// product a variable whose name is its formula.

import (
	"fmt"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
)

// factorial is g!.
var factorial = form.FiniteProduct{Term: form.Index().Num(), Weight: 1, First: 1, Stride: 1}

func hasTerm(p form.FiniteProduct, term form.Sum) bool {
	return p.Weight == 1 && p.First == 1 && len(p.Term.Sub(term)) == 0
}

func asForm(p form.FiniteProduct, exp int) *form.Form {
	return form.Whole(form.Tower{p.Power(exp)}.Product())
}

// productsOf lists the products, with their exponents, in the first term of f.
func productsOf(f *form.Form) (products []form.FiniteProduct, exps []int) {
	for _, power := range f.Num()[0].Tower {
		if power.Product != nil {
			exp, _ := rationalPart(power.Exp[0].Coef).Int64()
			products, exps = append(products, *power.Product), append(exps, int(exp))
		}
	}
	return products, exps
}

// nameProducts rewrites a form whose numerator has a single tower.
func (w writer) nameProducts(f *form.Form) *form.Form {
	if !f.HasProduct() {
		return f
	}
	f = withoutOddProducts(f)
	products, exps := productsOf(f)
	names := one
	for i, p := range products {
		f = f.Mul(asForm(p, -exps[i]))
	}
	for _, above := range []bool{true, false} {
		for i, p := range products {
			if exps[i] > 0 == above {
				var name form.Scalar
				f, name = w.absorb(f, p, exps[i])
				names = names.Mul(name)
			}
		}
	}
	result := form.Whole(f.Num().Scale(names))
	for _, d := range f.Den() {
		result = over(result, form.Factor{Sum: w.nameProductsIn(d.Sum), Exp: d.Exp})
	}
	return result
}

// withoutOddProducts writes 1·3···(2n - 1) as (2n)!/(2^n n!).
func withoutOddProducts(f *form.Form) *form.Form {
	odd := form.Index().Num().Scale(form.Int(2)).Sub(integer(1))
	products, exps := productsOf(f)
	for i, p := range products {
		if !hasTerm(p, odd) {
			continue
		}
		single, double, exp := factorial, factorial, exps[i]
		single.Stride, single.Offset = p.Stride, p.Offset
		double.Stride, double.Offset = 2*p.Stride, 2*p.Offset
		twos := form.Monomial(form.Int(2).Pow(-p.Offset*exp), 0, form.Int(2).Pow(-p.Stride*exp))
		f = f.Mul(asForm(p, -exp)).Mul(asForm(double, exp)).Mul(asForm(single, -exp)).Mul(form.Whole(twos))
	}
	return f
}

// absorb names p^exp, and lets each copy of p take its next factors out of f.
func (w writer) absorb(f *form.Form, p form.FiniteProduct, exp int) (*form.Form, form.Scalar) {
	const mostCopies = 16
	count := max(exp, -exp)
	if p.Weight != 1 || count > mostCopies {
		return f, named(w.finiteProduct(p)).Pow(exp)
	}
	// cancels multiplies f by a power of the factor, if that makes it simpler.
	cancels := func(factor form.Sum, exp int) bool {
		product := f.Mul(factor.Power(exp))
		if degree(product) >= degree(f) {
			return false
		}
		f = product
		return true
	}
	names, side := one, exp/count
	for range count {
		longer := p
		// n!/n is (n - 1)!, but n/n! is not 1/(n - 1)! at n = 0.
		for side > 0 && hasTerm(p, factorial.Term) && cancels(longer.Last(), +1) {
			longer.Offset--
		}
		for longer.Offset++; cancels(longer.Last(), -side); {
			longer.Offset++
		}
		longer.Offset--
		names = names.Mul(named(w.finiteProduct(longer)).Pow(side))
	}
	return f, names
}

// degree measures f by the degrees and the lengths of its sums.
func degree(f *form.Form) int {
	total := 0
	for _, d := range append([]form.Factor{{Sum: f.Num(), Exp: 1}}, f.Den()...) {
		highest := slices.MaxFunc(d.Sum, func(t, u form.Term) int { return t.Deg - u.Deg })
		total += d.Exp * (highest.Deg + len(groups(d.Sum, form.Term.SameGrowth)))
	}
	return total - len(f.Den())
}

// nameProductsIn names the products in each term of s, as they are.
func (w writer) nameProductsIn(s form.Sum) form.Sum {
	var sum form.Sum
	for _, t := range s {
		term := form.Whole(form.Sum{t})
		products, exps := productsOf(term)
		for i, p := range products {
			term = term.Mul(asForm(p, -exps[i])).Mul(form.Const(named(w.finiteProduct(p)).Pow(exps[i])))
		}
		sum = sum.Add(term.Num())
	}
	return sum
}

// finiteProduct writes p as a factorial or by prod.
func (w writer) finiteProduct(p form.FiniteProduct) string {
	last := w.polynomial(form.Index().Num().Compose(p.Stride, p.Offset)).String()
	if hasTerm(p, factorial.Term) {
		return form.Bracket(last) + "!"
	}
	bound := "k"
	for taken := append(form.Parameters(variables(p.Term)), w.index); slices.Contains(taken, bound); {
		bound += "k"
	}
	term := writer{index: bound}.sum(p.Term)
	if p.Weight != 1 {
		term = fmt.Sprintf("%s^(%d^(%s - %s))", form.Bracket(term), p.Weight, last, bound)
	}
	return fmt.Sprintf("prod(%s = %d..%s, %s)", bound, p.First, last, term)
}
