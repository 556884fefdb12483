// Package judge computes formulas and runs recurrences with math/big alone. It
// shares no code with the engine, so a mistake has to be made twice to go unseen.
//
// Values are Laurent series in x with complex coefficients, exact but for roots
// and transcendental functions. Where rounding, truncation or a choice of branch
// leaves room for doubt, the judge says that it is unsure.
package judge

import (
	"errors"
	"fmt"
	"math/big"
)

// The two ways in which a formula has no value. They travel as panics inside this
// package, so that the arithmetic reads as arithmetic.
var (
	ErrUndefined = errors.New("undefined")
	ErrUnsure    = errors.New("the judge cannot tell")
)

// A Rule defines a sequence: its values from generation First, and every later one.
type Rule struct {
	Name   string
	First  int
	Starts []string
	Step   string
}

// A Point is a system of rules with a value for each parameter.
type Point struct {
	// Given, if not nil, supplies the terms of sequences that have no rule. It is
	// asked for a coefficient of a series by a name such as "coeff(P, 1)".
	Given func(name string, g int) *big.Rat

	rules  map[string]Rule
	params map[string]*big.Rat
	terms  map[term]Value
}

type term struct {
	name string
	g    int
}

// At returns the rules at the given values of their parameters.
func At(rules []Rule, params map[string]*big.Rat) *Point {
	p := &Point{rules: map[string]Rule{}, params: params, terms: map[term]Value{}}
	for _, r := range rules {
		p.rules[r.Name] = r
	}
	return p
}

// Value returns a formula at generation g. The error is or wraps [ErrUndefined] or [ErrUnsure].
func (p *Point) Value(formula string, g int) (v Value, err error) {
	defer catch(&err)
	return frame{Point: p, g: g}.value(parse(formula)), nil
}

// Rat returns a formula at generation g as a fraction, rounded if it is irrational.
func (p *Point) Rat(formula string, g int) (r *big.Rat, err error) {
	defer catch(&err)
	return frame{Point: p, g: g}.value(parse(formula)).number().real(), nil
}

// Equal reports whether two formulas have the same value at generation g.
func (p *Point) Equal(left, right string, g int) (equal bool, err error) {
	gap, err := p.Value("("+left+") - ("+right+")", g)
	if err != nil {
		return false, err
	}
	defer catch(&err)
	return gap.isZero(), nil
}

func catch(err *error) {
	r := recover()
	if r == nil {
		return
	}
	thrown, _ := r.(error)
	if !errors.Is(thrown, ErrUndefined) && !errors.Is(thrown, ErrUnsure) {
		panic(r)
	}
	*err = thrown
}

func unsure(why string) error { return fmt.Errorf("%w: %s", ErrUnsure, why) }

// farthest is the last generation, and the most terms of a sum, that the judge computes.
const farthest = 1000

func (p *Point) term(name string, g int) Value {
	rule, known := p.rules[name]
	switch {
	case !known && p.Given != nil:
		return constant(exactly(p.Given(name, g)))
	case !known:
		panic(unsure("unknown name " + name))
	case g < rule.First:
		panic(ErrUndefined)
	case g > farthest:
		panic(unsure("a far generation"))
	}
	key := term{name, g}
	if _, done := p.terms[key]; !done {
		formula := rule.Step
		if g-rule.First < len(rule.Starts) {
			formula = rule.Starts[g-rule.First]
		}
		p.terms[key] = frame{Point: p, g: g}.value(parse(formula))
	}
	return p.terms[key]
}
