package check

import (
	"cmp"
	"strings"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formula"
)

// text writes l as a formula. It starts with "about" if a number in it is rounded.
func (l lead) text(index string) string {
	if exact, ok := l.closed(); ok {
		return formula.Text(exact.Form(), index)
	}
	prefix, factors := "about ", l.rounded(index)
	if l.factor == nil && l.roots == nil {
		prefix, factors = "", []string{bracketed(formula.Text(l.unit, index), " ")}
	}
	factors = append(factors, raised(index, l.power), raised("ln("+index+")", l.log))
	product := ""
	for _, factor := range factors {
		if factor != "1" {
			product += "*" + factor
		}
	}
	return prefix + cmp.Or(strings.TrimPrefix(product, "*"), "1")
}

// rounded writes the constant factor of l, and its exponential.
func (l lead) rounded(index string) []string {
	const digits = 10
	constant, exponential := "C", bracketed(formula.Text(l.growth(), index), " ")
	if c, err := l.coefficient(); err == nil {
		constant = c.Text(digits)
	}
	if l.roots == nil {
		return []string{constant, exponential}
	}
	exponential = "b^" + index // for a base that is not real
	if rate, err := l.rate(); err == nil {
		if base, err := rate.Exp(); err == nil {
			exponential = base.Text(digits) + "^" + index
		}
	}
	return []string{constant, exponential}
}

func raised(base string, exp form.Scalar) string {
	switch {
	case exp.IsZero():
		return "1"
	case exp.IsOne():
		return base
	}
	return base + "^" + bracketed(formula.Scalar(exp), "+-*/")
}

// bracketed puts brackets around a text that holds any of the signs.
func bracketed(text, signs string) string {
	if strings.ContainsAny(text, signs) {
		return "(" + text + ")"
	}
	return text
}
