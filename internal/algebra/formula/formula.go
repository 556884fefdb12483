// Package formula writes closed forms as a person would: in lowest terms, common
// factors pulled out, coefficients factored, like powers merged. Of the few sensible
// layouts the shortest wins. The notation is that of the model language, and but for
// factorials and products one that PARI/GP and SymPy read too.
//
// No proof rests on this package.
package formula

import (
	"slices"
	"strings"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/poly"
)

// Text returns f as a formula in which the generation is called index.
func Text(f *form.Form, index string) string { return writer{index: index, waves: true}.text(f) }

// Powers is like Text, but writes a periodic term by complex powers, without cos and sin.
func Powers(f *form.Form, index string) string { return writer{index: index}.text(f) }

// Scalar returns c as a formula.
func Scalar(c form.Scalar) string { return Text(form.Const(c), "") }

type writer struct {
	index string
	waves bool // whether to use cos and sin
	// unbalanced keeps a quotient in one power q^g, without the conjugate of q.
	unbalanced bool
	shift      int // an irrational base b is written b^(g + shift)
}

// text writes f plainly if a layout would pass the algebra's budget.
func (w writer) text(f *form.Form) string {
	text, err := w.shortest(f)
	if err != nil {
		return f.Text(w.index)
	}
	return form.WithPlainPi(text)
}

// shortest writes f as one quotient, or as a sum of simpler ones if that is shorter.
func (w writer) shortest(f *form.Form) (_ string, err error) {
	defer form.Catch(&err)
	f = lowestTerms(f.Settled())
	if f.IsZero() {
		return "0", nil
	}
	if f.HasProduct() {
		return w.pieces(byTower(f)), nil
	}
	if steady, periodic := w.byWaves(f); steady != nil && periodic != nil {
		return w.pieces([]*form.Form{form.Whole(steady), form.Whole(periodic)}), nil
	}
	best := w.single(f)
	for _, pieces := range polynomialParts(f) {
		if text := w.pieces(pieces); len(text) < len(best) {
			best = text
		}
	}
	if pieces := partialFractions(f); len(pieces) > 1 {
		if text := w.pieces(pieces); 4*len(text) < 3*len(best) {
			best = text
		}
	}
	return best, nil
}

func (w writer) pieces(pieces []*form.Form) string {
	texts := make([]string, len(pieces))
	for i, piece := range pieces {
		texts[i] = w.single(piece)
	}
	if len(texts) == 2 && strings.HasPrefix(texts[0], "-") && !strings.HasPrefix(texts[1], "-") {
		slices.Reverse(texts) // -a + b reads better as b - a
	}
	return form.Join(texts)
}

// single writes f as one quotient.
func (w writer) single(f *form.Form) string {
	f = w.nameProducts(f)
	q := quotient{f.Num(), joinBinomials(f.Den())}
	if w.waves {
		q = w.nameWaves(q)
	}
	best := w.layout(q)
	if slices.ContainsFunc(q.den, hasPositiveIrrationalRatio) {
		w.unbalanced = true
		if text := w.layout(q); 6*len(text) < 5*len(best) {
			return text
		}
	}
	if q.den == nil && q.num.HasIrrationalBase() && !q.num.HasTower() {
		return w.shifted(q.num, best)
	}
	return best
}

var (
	one      = form.Int(1)
	minusOne = poly.Int(-1)
)

func constant(c form.Scalar) form.Sum { return form.Const(c).Num() }

func integer(n int) form.Sum { return constant(form.Int(int64(n))) }

func inverse(c form.Scalar) form.Scalar { return one.Over(c) }

// rationalPart returns s without its square roots.
func rationalPart(s form.Scalar) poly.Frac {
	f, _ := s.Frac()
	return f
}

func hasRoots(s form.Scalar) bool {
	_, plain := s.Frac()
	return !plain
}

// leadsNegative reports whether a nonzero s is written with a minus sign first.
func leadsNegative(s form.Scalar) bool { return s.Parts()[0].Coef.Sign() < 0 }

// isFlat reports whether t is a mere power of the generation times a constant.
func isFlat(t form.Term) bool { return t.Base.IsOne() && t.Tower == nil }

// withoutDegree drops the power of the generation, which all terms of s share.
func withoutDegree(s form.Sum) form.Sum {
	s = slices.Clone(s)
	for i := range s {
		s[i].Deg = 0
	}
	return s
}

func variables(s form.Sum) []string {
	var names []string
	for _, c := range form.Whole(s).Scalars() {
		names = append(names, c.Vars()...)
	}
	return names
}

// named returns a variable that is written as the given text.
func named(text string) form.Scalar { return form.Of(poly.Var(text).Frac()) }

// groups sorts the terms of s into classes, in the order of their first members.
func groups(s form.Sum, alike func(t, u form.Term) bool) []form.Sum {
	var all []form.Sum
	for _, t := range s {
		i := slices.IndexFunc(all, func(group form.Sum) bool { return alike(group[0], t) })
		if i < 0 {
			i, all = len(all), append(all, nil)
		}
		all[i] = append(all[i], t)
	}
	return all
}
