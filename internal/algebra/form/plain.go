package form

// Messages and the names of opaque constants write forms plainly, term by term.
// Package formula lays them out for a reader.

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/exact/exact/poly"
)

// Text writes f plainly, with the generation called index.
func (f *Form) Text(index string) string {
	text := f.num.text(index)
	if f.den != nil {
		text = Bracket(text)
	}
	for _, d := range f.den {
		text += "/" + raised(d.Sum.text(index), strconv.Itoa(d.Exp))
	}
	return WithPlainPi(text)
}

// WithPlainPi takes the brackets off the name of π, unless they are those of a function.
func WithPlainPi(text string) string {
	pieces := strings.Split(text, "(pi)")
	text = pieces[0]
	for _, piece := range pieces[1:] {
		if strings.TrimRightFunc(text, unicode.IsLetter) == text {
			text += "pi" + piece
		} else {
			text += "(pi)" + piece
		}
	}
	return text
}

func (s Sum) text(index string) string {
	return Join(mapped(s, func(t Term) string {
		var factors []string
		if t.Deg > 0 {
			factors = append(factors, raised(index, strconv.Itoa(t.Deg)))
		}
		if !t.Base.IsOne() {
			factors = append(factors, raised(t.Base.String(), index))
		}
		for _, p := range t.Tower {
			factors = append(factors, raised(p.baseText(index), p.Exp.text(index)))
		}
		if t.Coef.surds == nil {
			return multiple(t.Coef.rat, factors)
		}
		if factors == nil {
			return t.Coef.String()
		}
		return multiple(one.rat, append([]string{Bracket(t.Coef.String())}, factors...))
	}))
}

func (p Power) baseText(index string) string {
	f := p.Product
	if f == nil {
		return p.Atom.String()
	}
	last, term := Index().num.Compose(f.Stride, f.Offset).text(index), f.Term.text("k")
	if term == "k" && f.Weight == 1 && f.First == 1 {
		return "factorial(" + last + ")"
	}
	if f.Weight != 1 {
		term = raised(term, raised(strconv.Itoa(f.Weight), last+" - k"))
	}
	return fmt.Sprintf("prod(k = %d..%s, %s)", f.First, last, term)
}

func raised(base, exp string) string {
	if exp == "1" {
		return Bracket(base)
	}
	return Bracket(base) + "^" + Bracket(exp)
}

// String writes s plainly, as a sum over its square roots.
func (s Scalar) String() string {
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
