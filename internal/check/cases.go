package check

import (
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
)

// Case is the part of the domain on which one exception vanishes.
type Case struct {
	When string
	Zero poly.Poly // vanishes there
	// System has the parameter Name set to Value. It is nil if the exception
	// cannot be solved for a parameter.
	System *program.System
	Name   string
	Value  poly.Frac
}

// Cases turns exceptions into systems with one parameter fewer, to be settled
// one by one. It leaves out those that lie outside the domain.
func Cases(system *program.System, exceptions form.Exceptions) []Case {
	var cases []Case
	for _, p := range exceptions {
		if c, inside := solveFor(system, p); inside {
			cases = append(cases, c)
		}
	}
	slices.SortStableFunc(cases, func(a, b Case) int {
		if d := a.Value.Sub(b.Value); a.Name == b.Name && d.IsRat() {
			return d.Sign()
		}
		return 0
	})
	return cases
}

func solveFor(system *program.System, p poly.Poly) (c Case, inside bool) {
	for _, name := range p.Vars() {
		coefs := p.Coeffs(name)
		if len(coefs) != 2 {
			continue
		}
		value, _ := coefs[0].Neg().Frac().Quo(coefs[1].Frac())
		r, _ := system.Domain().Range(name)
		if number, ok := value.Rat(); ok && (!number.IsInt() || !r.Contains(number.Num())) {
			return c, false
		}
		if !value.Den().Frac().IsOne() {
			continue
		}
		bound := system.Bind(name, value)
		domain := bound.Domain().Meet(preimage(value, r))
		inside := !slices.ContainsFunc(domain, form.Range.Empty)
		return Case{name + " = " + value.String(), p, bound.Within(domain), name, value}, inside
	}
	return Case{When: p.String() + " = 0", Zero: p}, true
}

// preimage returns the range of t in which value lies in r, if value is a t + b
// with a > 0. Otherwise it confines nothing.
func preimage(value poly.Frac, r form.Range) form.Range {
	vars := value.Vars()
	if len(vars) != 1 || value.Num().Degree(vars[0]) != 1 || value.Sign() < 0 {
		return form.Range{}
	}
	coefs := value.Num().Coeffs(vars[0])
	b, _ := coefs[0].Int()
	a, _ := coefs[1].Int()
	t := form.Range{Name: vars[0]}
	if r.Min != nil {
		t.Min = new(big.Int).Sub(b, r.Min)
		t.Min.Neg(t.Min.Div(t.Min, a))
	}
	if r.Max != nil {
		t.Max = new(big.Int).Sub(r.Max, b)
		t.Max.Div(t.Max, a)
	}
	return t
}
