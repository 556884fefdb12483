package form

// Messages and the names of opaque constants write forms plainly, term by term.
// Package formula lays them out for a reader.

import (
	"strings"

	"github.com/exact/exact/poly"
)

// plain writes s as a sum over its square roots.
func (s Scalar) plain() string {
	var terms []string
	for _, p := range s.Parts() {
		roots := mapped(p.Radicands, func(r poly.Frac) string { return "sqrt(" + r.String() + ")" })
		terms = append(terms, multiple(p.Coef, roots))
	}
	return Join(terms)
}

// multiple writes c times the factors, with the denominator of c last.
func multiple(c poly.Frac, factors []string) string {
	if len(factors) == 0 {
		return c.String()
	}
	text := c.Num().String()
	switch {
	case text == "1" || text == "-1":
		text = strings.TrimSuffix(text, "1")
	case c.Num().Len() > 1:
		text = "(" + text + ")*"
	default:
		text += "*"
	}
	text += strings.Join(factors, "*")
	if den := c.Den().String(); den != "1" {
		text += "/" + Bracket(den)
	}
	return text
}

// Join writes the sum of terms, each of which may start with a minus sign.
func Join(terms []string) string {
	if len(terms) == 0 {
		return "0"
	}
	var b strings.Builder
	for i, t := range terms {
		if rest, isNegative := strings.CutPrefix(t, "-"); i > 0 && isNegative {
			t = " - " + rest
		} else if i > 0 {
			t = " + " + t
		}
		b.WriteString(t)
	}
	return b.String()
}

// HasOutsideBrackets reports whether text has one of the characters at its top level.
func HasOutsideBrackets(text, chars string) bool {
	depth := 0
	for _, r := range text {
		switch {
		case r == '(':
			depth++
		case r == ')':
			depth--
		case depth == 0 && strings.ContainsRune(chars, r):
			return true
		}
	}
	return false
}

// Bracket makes text fit to be a base or an exponent.
func Bracket(text string) string {
	if HasOutsideBrackets(text, "+-*/^!") {
		return "(" + text + ")"
	}
	return text
}
