package check

// An exception is an irreducible polynomial in the parameters. Where it can be
// solved for one of them, its zeros are a system with one parameter fewer.

import (
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formula"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
)

// Case is a part of the domain: where one exception vanishes, or where a parameter
// lies in an interval.
type Case struct {
	When string    // as in "m = 3"
	Zero poly.Poly // the exception; 0 for an interval
	// System has the parameter Name set to Value, or confined to the interval. It is nil
	// if the exception cannot be solved for a parameter.
	System *program.System
	Name   string
	Value  poly.Frac
	// Root, if not nil, is the irrational value that takes the place of Name and Value.
	Root *form.Zero
}

// Cases turns exceptions into cases, to be settled one by one. It leaves out those
// that lie outside the domain.
func Cases(system *program.System, exceptions form.Exceptions) []Case {
	var cases []Case
	for _, p := range exceptions {
		irrational, listed := irrationalZeros(system, p)
		if listed {
			cases = append(cases, irrational...)
			continue
		}
		if c, inside := zerosOf(system, p); inside {
			cases = append(cases, c)
		}
	}
	slices.SortStableFunc(cases, byValue)
	return cases
}

// byValue orders the cases of one parameter, where their values can be compared.
func byValue(a, b Case) int {
	gap := a.Value.Sub(b.Value)
	if a.Name != b.Name || !gap.IsRat() {
		return 0
	}
	return gap.Sign()
}

// zerosOf returns the case p = 0, unless that is plainly outside the domain.
func zerosOf(system *program.System, p poly.Poly) (c Case, inside bool) {
	domain := system.Domain()
	for _, name := range p.Vars() {
		value, linear := solveFor(p, name)
		if !linear {
			continue
		}
		r, _ := domain.Range(name)
		if number, ok := value.Rat(); ok {
			return bind(system, name, value), r.ContainsRat(number)
		}
		// An integer parameter may stand in an exponent or count copies, so what is
		// put in for it has to be an integer too.
		isWhole := value.Den().Frac().IsOne() && !domain.HasReal(value.Vars())
		if !r.IsReal() && !isWhole {
			continue
		}
		c = bind(system, name, value)
		rest := c.System.Domain().Meet(preimage(value, r))
		c.System = c.System.Within(rest)
		return c, !slices.ContainsFunc(rest, form.Range.Empty)
	}
	return Case{When: p.String() + " = 0", Zero: p}, true
}

// irrationalZeros returns the cases of a polynomial of higher degree in one parameter.
func irrationalZeros(system *program.System, p poly.Poly) (cases []Case, listed bool) {
	name := p.Vars()[0]
	r, _ := system.Domain().Range(name)
	if p.Degree(name) < 2 {
		return nil, false
	}
	zeros, listed := r.Zeros(p)
	for _, zero := range zeros {
		when := name + " = " + zeroText(zero)
		cases = append(cases, Case{When: when, Zero: p, System: bindRoot(system, name, zero), Root: &zero})
	}
	return cases, listed
}

func zeroText(zero form.Zero) string {
	if zero.Exact {
		return formula.Scalar(zero.Value)
	}
	return zero.String()
}

// bindRoot sets a parameter to a quadratic irrational. It returns nil for any other, and
// if another parameter has been expressed through this one.
func bindRoot(system *program.System, name string, zero form.Zero) *program.System {
	for _, value := range system.Bound() {
		if slices.Contains(value.Vars(), name) {
			return nil
		}
	}
	if !zero.Exact {
		return nil
	}
	value := program.Number(poly.Int(0))
	for _, part := range zero.Value.Parts() {
		term := program.Number(part.Coef)
		for _, radicand := range part.Radicands {
			term = term.Mul(program.Number(radicand).Sqrt())
		}
		value = value.Add(term)
	}
	return system.BindExpr(name, value)
}

// solveFor returns -b/a if p is a t + b in the named parameter t, for a number a.
func solveFor(p poly.Poly, name string) (poly.Frac, bool) {
	a, b := p.Coeff(name, 1).Frac(), p.Coeff(name, 0).Frac()
	if p.Degree(name) != 1 || !a.IsRat() {
		return poly.Frac{}, false
	}
	value, _ := b.Neg().Quo(a) // a leading coefficient is not zero
	return value, true
}

func bind(system *program.System, name string, value poly.Frac) Case {
	return Case{
		When: name + " = " + value.String(), Zero: poly.Var(name).Frac().Sub(value).Num(),
		System: system.Bind(name, value), Name: name, Value: value,
	}
}

// preimage returns the range of t in which value lies in r, if value is a t + b
// for numbers a and b. Otherwise it confines nothing.
func preimage(value poly.Frac, r form.Range) form.Range {
	vars := value.Vars()
	if len(vars) != 1 || value.Num().Degree(vars[0]) != 1 {
		return form.Range{}
	}
	t := vars[0]
	back := func(end form.End) form.End {
		if end.At == nil {
			return end
		}
		// As value is linear in t alone, it meets the end at one rational t.
		root, _ := solveFor(value.Sub(poly.FromRat(end.At)).Num(), t)
		at, _ := root.Rat()
		return form.End{At: at, Open: end.Open}
	}
	low, high := back(r.Hull().Low), back(r.Hull().High)
	if value.Sign() < 0 {
		low, high = high, low // the slope is negative
	}
	return form.RealRange(t, low, high)
}

// isListable reports whether every exception can be solved for a parameter.
func isListable(system *program.System, exceptions form.Exceptions) bool {
	return !slices.ContainsFunc(Cases(system, exceptions), func(c Case) bool { return c.System == nil })
}

// Parts returns the cases of a result that depends on where a parameter lies.
func Parts(system *program.System, split *form.SplitError) []Case {
	var cases []Case
	for _, part := range split.Parts {
		if value, single := part.Single(); single {
			cases = append(cases, bind(system, part.Name, poly.FromRat(value)))
		} else {
			cases = append(cases, Case{When: part.String(), System: system.Within(system.Domain().Meet(part))})
		}
	}
	return append(cases, Cases(system, split.Rest)...)
}

// eachValue returns all values of a parameter that has few enough to take in turn.
func eachValue(system *program.System, free form.Domain) ([]Case, bool) {
	const most = 64
	for _, r := range free {
		isFinite := r.Min != nil && r.Max != nil
		if !isFinite || new(big.Int).Sub(r.Max, r.Min).Cmp(big.NewInt(most)) >= 0 {
			continue
		}
		var cases []Case
		for v := r.Min; r.Contains(v); v = new(big.Int).Add(v, big.NewInt(1)) {
			cases = append(cases, bind(system, r.Name, poly.FromInt(v)))
		}
		return cases, true
	}
	return nil, false
}
