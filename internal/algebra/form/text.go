package form

// Formulas are written as a person would: common factors pulled out,
// coefficients factored, like powers merged. Of the few sensible layouts the
// shortest wins. The notation is one that PARI/GP and SymPy read too.

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact/exact/poly"
)

func (s Scalar) String() string { return Const(s).Text("") }

// Text returns f as a formula in which the generation is called index.
func (f *Form) Text(index string) string {
	f = f.Settled().reduced()
	if f.IsZero() {
		return "0"
	}
	w := writer{index}
	f = &Form{f.num, joinBinomials(f.den)}
	oneGrowth := !slices.ContainsFunc(f.num, func(t Term) bool { return t.key != f.num[0].key || t.key == flat.key })
	if f.den == nil && (oneGrowth || f.invertible() != nil) {
		return w.sum(f.num)
	}
	best, trivial := w.quotient(f, []Factor{{Sum: f.num, Exp: 1}})
	if terms, bits := f.Size(); terms <= 40 && bits < 1<<14 {
		_, rest, _ := f.num.SplitTower()
		if len(rest) > 1 && !rest.HasIrrationalBase() {
			_, factors, _ := rest.factorize(context.Background())
			if text, _ := w.quotient(f, factors); len(text) <= len(best) && text != best {
				best, trivial = text, false
			}
		}
	}
	if plain := w.sum(f.num); f.den == nil && (trivial && len(plain) <= len(best) || 4*len(plain) < 3*len(best)) {
		return plain
	}
	return best
}

// joinBinomials multiplies factors together where that leaves only two terms:
// 4^g - 1 reads better than (2^g - 1)(2^g + 1).
func joinBinomials(factors []Factor) []Factor {
	for i, a := range factors {
		for j, b := range factors[:i] {
			if product := a.Sum.Mul(b.Sum); a.Exp == b.Exp && len(product) == 2 && product[0].Deg == 0 {
				rest := slices.Delete(slices.Clone(factors), i, i+1)
				rest[j] = Factor{product, a.Exp, product.id()}
				return joinBinomials(rest)
			}
		}
	}
	return factors
}

type writer struct{ index string }

// quotient writes f as a single term times powers of primitive sums, given the
// factors of its numerator. It reports whether that term is a mere integer.
func (w writer) quotient(f *Form, factors []Factor) (text string, trivial bool) {
	var p product
	var difference Sum // a factor of the numerator that is one term less another
	lead := f.num[:1]
	for i, d := range slices.Concat(factors, f.den) {
		if len(d.Sum) == 1 && i < len(factors) {
			continue
		}
		sum, exp := d.Sum.Primitive(), d.Exp
		if f.den != nil {
			sum = sum.balanced()
		}
		if i >= len(factors) {
			exp = -exp
		}
		t := Term{sum[0].Coef, 0, sum[0].growth}
		if exp > 0 {
			t = t.unit()
		}
		lead = lead.Mul(Sum{t}.Pow(d.Exp))
		lead[0].Deg -= max(exp, 0) * sum[0].Deg
		p.times(w.sum(sum), constant(Int(int64(exp))))
		if exp == 1 && len(sum) == 2 && sum[0].key != sum[1].key && sum[1].Coef.surds == nil && sum[1].Coef.rat.Sign() < 0 {
			difference = sum
		}
	}
	c, isConstant := lead.Constant()
	_, isInteger := c.rat.Int64()
	head := w.product(lead)
	slices.SortStableFunc(p.items, func(a, b item) int { return len(a.base) - len(b.base) })
	if head.number.Sign() < 0 && difference != nil {
		// -(q^g - p^g) reads better as p^g - q^g.
		i := slices.IndexFunc(p.items, func(it item) bool { return it.base == w.sum(difference) })
		p.items[i].base = Join([]string{w.sum(difference[1:].Scale(Int(-1))), w.sum(difference[:1].Scale(Int(-1)))})
		head.number = new(big.Rat).Neg(head.number)
	}
	head.items = append(head.items, p.items...)
	return head.text(w), isConstant && isInteger && c.IsRat()
}

// sum writes s term by term, those with the same growth together.
func (w writer) sum(s Sum) string {
	var texts []string
	for len(s) > 0 {
		var group, rest Sum
		for _, t := range s {
			if t.key == s[0].key {
				group = append(group, t)
			} else {
				rest = append(rest, t)
			}
		}
		text := w.product(group).text(w)
		if c := w.polynomial(group); group[0].key == flat.key && w.onlyIndex(c) {
			var terms []string
			for _, t := range group {
				terms = append(terms, w.parts(w.polynomial(Sum{t})))
			}
			if expanded := Join(terms); len(expanded) <= len(text)+2 {
				text = expanded
			}
		}
		texts, s = append(texts, text), rest
	}
	return Join(texts)
}

func (w writer) onlyIndex(c Scalar) bool {
	return !slices.ContainsFunc(c.Vars(), func(name string) bool { return name != w.index })
}

// polynomial returns the sum of the coefficients times their powers of the
// generation, which it makes one more variable.
func (w writer) polynomial(group Sum) Scalar {
	var c Scalar
	for _, t := range group {
		if t.Deg > 0 {
			t.Coef = t.Coef.Mul(Of(poly.Var(w.index).Frac().Pow(t.Deg)))
		}
		c = c.Add(t.Coef)
	}
	return c
}

// parts writes c as a sum over its square roots.
func (w writer) parts(c Scalar) string {
	var texts []string
	for _, part := range c.Parts() {
		var p product
		p.scalar(w, collect([]Part{part}))
		texts = append(texts, p.text(w))
	}
	return Join(texts)
}
