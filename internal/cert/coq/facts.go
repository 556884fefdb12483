package coq

// A value is a rational function of atoms, which are the terms that the field tactic
// cannot look into: parameters, powers, roots, factorials and terms without a formula.

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/exact/exact/poly"
)

// facts is the proof of one goal in the making.
type facts struct {
	*session
	script
	atoms   map[string]*atom // by variable
	byText  map[string]*atom
	values  map[string]poly.Frac // of the terms met so far
	stated  map[string]bool
	shown   map[poly.Key]phrase
	bases   []poly.Frac // the irrational bases of powers
	squares int

	// Terms of the sequences being proved are known before the offset now. Those without
	// a formula are unfolded after the horizon.
	now, horizon int
}

// atom is one variable of the values.
type atom struct {
	phrase
	value  poly.Frac
	varies bool // with the generation
	// integer marks the generation and the integer parameters, and natural those that are not negative.
	integer, natural bool
	square           *poly.Frac // its square, if that is simpler
	power            *powerOf
	nonzero          func() // states that it is not zero; nil if only its bounds can tell
	bounds           func(tight bool) (lower, upper *bound)
}

const (
	mostBits  = 1 << 17 // of a value
	mostLines = 4000    // of the proof of one goal
)

var one = poly.Int(1)

func (s *session) newFacts(now, horizon int) *facts {
	f := &facts{
		session: s, atoms: map[string]*atom{}, byText: map[string]*atom{}, values: map[string]poly.Frac{},
		stated: map[string]bool{}, shown: map[poly.Key]phrase{}, now: now, horizon: horizon,
	}
	for _, r := range s.free {
		f.parameterAtom(r)
	}
	return f
}

// atom returns the atom with a text. If it is new, describe fills it in.
func (f *facts) atom(text phrase, describe func(*atom)) *atom {
	if f.byText[text.text] == nil {
		name := fmt.Sprintf("a%03d", len(f.atoms))
		a := &atom{phrase: text, value: poly.Var(name).Frac()}
		f.atoms[name], f.byText[text.text] = a, a
		describe(a)
	}
	return f.byText[text.text]
}

// state asserts something once.
func (f *facts) state(statement, tactic string, arguments ...any) {
	if f.stated[statement] {
		return
	}
	if len(f.lines) > mostLines {
		fail("its proof would be too long")
	}
	f.stated[statement] = true
	f.add("assert (%s) by (%s).", statement, fmt.Sprintf(tactic, arguments...))
}

// know states that a term has a value, and returns that.
func (f *facts) know(term phrase, v poly.Frac, tactic string, arguments ...any) poly.Frac {
	v = f.reduced(v)
	text := f.show(v)
	if key := term.text + " =="; text.text != term.text && !f.stated[key] {
		f.state(term.text+" == "+text.text, tactic, arguments...)
		f.stated[key] = true
	}
	return v
}

// cut states the value of a term that follows from the facts so far.
func (f *facts) cut(term phrase, v poly.Frac) poly.Frac { return f.know(term, v, "calculate") }

// use states the value of a term that follows from a lemma.
func (f *facts) use(term phrase, v poly.Frac, lemma string, arguments ...phrase) poly.Frac {
	return f.know(term, v, "use (%v)", apply(lemma, arguments...))
}

// show writes a value in factors, and states that those of the denominator are not zero.
func (f *facts) show(v poly.Frac) phrase {
	if text, known := f.shown[v.Key()]; known {
		return text
	}
	if v.Bits() > mostBits {
		fail("its formulas are too long")
	}
	text := f.product(v.Num())
	if !v.Den().Frac().IsOne() {
		f.nonzero(v.Den().Frac())
		text = infix(text, "/", f.product(v.Den()))
	}
	f.shown[v.Key()] = text
	return text
}

func (f *facts) product(p poly.Poly) phrase {
	content, factors := factorsOf(p)
	var parts []phrase
	if !content.IsOne() || factors == nil {
		parts = append(parts, numeral(content.String()))
	}
	for _, factor := range factors {
		parts = append(parts, raised(f.polynomial(factor.Poly), factor.Exp))
	}
	return joined(parts, "*")
}

// factorsOf factors p, unless that would take long.
func factorsOf(p poly.Poly) (content poly.Frac, factors []poly.Factor) {
	const mostTerms = 400
	if p.Frac().IsRat() {
		return p.Frac(), nil
	}
	if p.Len() <= mostTerms {
		ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
		defer cancel()
		whole, factors, err := p.Factor(ctx)
		if err == nil {
			return poly.FromInt(whole), factors
		}
	}
	return one, []poly.Factor{{Poly: p, Exp: 1}}
}

// polynomial writes p term by term. For atoms that are integers, the text can be read in Z.
func (f *facts) polynomial(p poly.Poly) phrase {
	return writePolynomial(p, p.Terms(), func(name string, n int) phrase {
		if a := f.atoms[name]; a.integer {
			return joined(slices.Repeat([]phrase{a.phrase}, n), "*")
		}
		return raised(f.atoms[name].phrase, n)
	})
}

func writePolynomial(p poly.Poly, terms []poly.Term, power func(name string, n int) phrase) phrase {
	total := word("0")
	for i, t := range terms {
		coefficient, sign := poly.FromInt(t.Coef), "+"
		if i > 0 && t.Coef.Sign() < 0 {
			coefficient, sign = coefficient.Neg(), "-"
		}
		parts := []phrase{numeral(coefficient.String())}
		for j, name := range p.Vars() {
			if t.Exps[j] > 0 {
				parts = append(parts, power(name, t.Exps[j]))
			}
		}
		if coefficient.IsOne() && len(parts) > 1 {
			parts = parts[1:]
		}
		if i == 0 {
			total = joined(parts, "*")
		} else {
			total = infix(total, sign, joined(parts, "*"))
		}
	}
	return total
}

func raised(p phrase, n int) phrase {
	if n == 1 {
		return p
	}
	return infix(p, "^", integer(n))
}

func joined(parts []phrase, sign string) phrase {
	total := parts[0]
	for _, p := range parts[1:] {
		total = infix(total, sign, p)
	}
	return total
}

// whole writes a value that is a polynomial in integers, with integer coefficients.
func (f *facts) whole(v poly.Frac) (phrase, bool) {
	if !v.Den().Frac().IsOne() || f.has(v, func(a *atom) bool { return !a.integer }) {
		return phrase{}, false
	}
	return f.polynomial(v.Num()), true
}

// has reports whether an atom of v passes the test.
func (f *facts) has(v poly.Frac, test func(*atom) bool) bool {
	return slices.ContainsFunc(v.Vars(), func(name string) bool { return test(f.atoms[name]) })
}

func varies(a *atom) bool    { return a.varies }
func hasSquare(a *atom) bool { return a.square != nil }

// reduced returns v with no square of a root left, and no root in a constant denominator.
func (f *facts) reduced(v poly.Frac) poly.Frac {
	if !f.has(v, hasSquare) {
		return v
	}
	above, below := f.withoutSquares(v.Num().Frac()), f.withoutSquares(v.Den().Frac())
	for _, name := range below.Vars() {
		if a := f.atoms[name]; a.square != nil && (below.Num().Len() == 1 || !f.has(below, varies)) {
			conjugate := must(below.Subst(name, a.value.Neg()))
			if norm := f.withoutSquares(below.Mul(conjugate)); !norm.IsZero() {
				above, below = f.withoutSquares(above.Mul(conjugate)), norm
			}
		}
	}
	return must(above.Quo(below))
}

func (f *facts) withoutSquares(v poly.Frac) poly.Frac {
	for _, name := range v.Vars() {
		a := f.atoms[name]
		if a.square == nil || v.Num().Degree(name) < 2 {
			continue
		}
		var total poly.Frac
		for n, coefficient := range v.Num().Powers(name) {
			total = total.Add(coefficient.Frac().Mul(a.square.Pow(n / 2)).Mul(a.value.Pow(n % 2)))
		}
		v = total.Mul(must(one.Quo(v.Den().Frac())))
	}
	return v
}

func (f *facts) equal(a, b poly.Frac) bool { return f.withoutSquares(a.Sub(b).Num().Frac()).IsZero() }

// squaresTo gives an atom a square, which the field tactic is then told of.
func (f *facts) squaresTo(a *atom, v poly.Frac, text phrase, lemma phrase) {
	const mostSquares = 4 // as in the tactic algebra
	f.squares++
	if f.squares > mostSquares {
		fail("it has too many square roots")
	}
	a.square = &v
	f.state(apply("square", a.phrase, text).text, "use (%v)", lemma)
}
