package formula

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
)

// quotient is a form whose denominator need not be in normal form.
type quotient struct {
	num form.Sum
	den []form.Factor
}

// layout writes q term by term, or with a common term taken out, or factored.
func (w writer) layout(q quotient) string {
	const mostTerms, mostBits = 40, 1 << 14
	oneGrowth := !slices.ContainsFunc(q.num, func(t form.Term) bool { return !t.SameGrowth(q.num[0]) || isFlat(t) })
	if q.den == nil && (oneGrowth || !form.Whole(q.num).Invertible()) {
		return w.sum(q.num)
	}
	best, trivial := w.factored(q, []form.Factor{{Sum: q.num, Exp: 1}})
	_, rest, _ := q.num.SplitTower()
	if terms, bits := q.size(); terms <= mostTerms && bits < mostBits && len(rest) > 1 {
		if text, _ := w.factored(q, w.factorsOf(rest)); len(text) <= len(best) && text != best {
			best, trivial = text, false
		}
	}
	if q.den != nil {
		return best
	}
	if plain := w.sum(q.num); trivial && len(plain) <= len(best) || 4*len(plain) < 3*len(best) {
		return plain
	}
	return best
}

// factorsOf returns the factors of a sum without towers, but for a single term.
func (w writer) factorsOf(s form.Sum) []form.Factor {
	var factors []form.Factor
	if s.HasIrrationalBase() {
		// The algebra leaves it whole, but it may be a polynomial in g times a sum free of g.
		powers := withoutDegree(groups(s, sameDegree)[0])
		if w.unbalanced {
			powers = powers.Mul(form.Sum{powers[0].Unit()}) // as the denominator is, 1 - q^g
		}
		rest, divides := s.Quo(powers)
		if !divides || !rest.IsPolynomial() {
			return []form.Factor{{Sum: s, Exp: 1}}
		}
		factors, s = []form.Factor{{Sum: powers, Exp: 1}}, rest
	}
	_, more, _ := s.Factorize(context.Background()) // fails only when cancelled
	return append(factors, more...)
}

func (q quotient) size() (terms, bits int) {
	terms, bits = len(q.num), q.num.Bits()
	for _, d := range q.den {
		terms, bits = terms+d.Exp*len(d.Sum), bits+d.Exp*d.Sum.Bits()
	}
	return terms, bits
}

// joinBinomials multiplies factors together where that leaves only two terms:
// 4^g - 1 reads better than (2^g - 1)(2^g + 1).
func joinBinomials(factors []form.Factor) []form.Factor {
	for i, a := range factors {
		for j, b := range factors[:i] {
			if product := a.Sum.Mul(b.Sum); a.Exp == b.Exp && len(product) == 2 && product[0].Deg == 0 {
				rest := slices.Delete(slices.Clone(factors), i, i+1)
				rest[j] = form.Factor{Sum: product, Exp: a.Exp}
				return joinBinomials(rest)
			}
		}
	}
	return factors
}

// factored writes q as a single term times powers of primitive sums, given the
// factors of its numerator. It reports whether that term is a mere integer.
func (w writer) factored(q quotient, factors []form.Factor) (text string, trivial bool) {
	var p product
	var difference form.Sum // a factor of the numerator that is one term less another
	lead := q.num[:1]
	for i, d := range slices.Concat(factors, q.den) {
		isAbove := i < len(factors)
		if isAbove && len(d.Sum) == 1 {
			continue
		}
		sum, exp := d.Sum.Primitive(), d.Exp
		if q.den != nil && !w.unbalanced {
			sum = balanced(sum)
		}
		// The lead makes up for the first term of the sum.
		if isAbove {
			lead = lead.Mul(form.Sum{sum[0].Unit()}.Pow(exp))
			lead[0].Deg -= exp * sum[0].Deg
		} else {
			lead = lead.Mul(withoutDegree(sum[:1]).Mul(form.Sum{d.Sum[0].Unit()}).Pow(exp))
			exp = -exp
		}
		// A sum of waves is one term, and so a constant here, but its roots keep it from being 1.
		if c, isConstant := sum.Constant(); !isConstant || !c.IsOne() {
			p.times(w.sum(sum), integer(exp))
		}
		if exp == 1 && isDifference(sum) {
			difference = sum
		}
	}
	c, isConstant := lead.Constant()
	_, isInteger := rationalPart(c).Int64()
	head := w.product(lead)
	p.shortestFirst()
	if head.number.Sign() < 0 && difference != nil {
		// -(q^g - p^g) reads better as p^g - q^g.
		i := slices.IndexFunc(p.items, func(it item) bool { return it.base == w.sum(difference) })
		reversed := difference.Scale(form.Int(-1))
		p.items[i].base = form.Join([]string{w.sum(reversed[1:]), w.sum(reversed[:1])})
		head.number = new(big.Rat).Neg(head.number)
	}
	head.items = append(head.items, p.items...)
	slices.SortStableFunc(head.items, func(a, b item) int { return a.length() - b.length() })
	return head.text(w), isConstant && isInteger && c.IsRat()
}

func isDifference(s form.Sum) bool {
	return len(s) == 2 && !s[0].SameGrowth(s[1]) && !hasRoots(s[1].Coef) && leadsNegative(s[1].Coef)
}

// sum writes s term by term, those with the same growth together.
func (w writer) sum(s form.Sum) string {
	var texts []string
	for _, group := range groups(s, form.Term.SameGrowth) {
		text := w.product(group).text(w)
		if isFlat(group[0]) && w.onlyIndex(w.polynomial(group)) {
			var terms []string
			for _, t := range group {
				terms = append(terms, w.parts(w.polynomial(form.Sum{t})))
			}
			if expanded := form.Join(terms); len(expanded) <= len(text)+2 {
				text = expanded
			}
		}
		texts = append(texts, text)
	}
	return form.Join(texts)
}

func (w writer) onlyIndex(c form.Scalar) bool {
	return !slices.ContainsFunc(c.Vars(), func(name string) bool { return name != w.index })
}

// polynomial returns the sum of the coefficients times their powers of the
// generation, which it makes one more variable.
func (w writer) polynomial(group form.Sum) form.Scalar {
	var c form.Scalar
	for _, t := range group {
		c = c.Add(t.Coef.Mul(named(w.index).Pow(t.Deg)))
	}
	return c
}

// parts writes c as a sum over its square roots.
func (w writer) parts(c form.Scalar) string {
	var texts []string
	for _, part := range c.Parts() {
		var p product
		p.part(part)
		texts = append(texts, p.text(w))
	}
	return form.Join(texts)
}
