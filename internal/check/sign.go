package check

// A divisor without a closed form can still be shown not to vanish. Counts of
// forests, for one, start positive and are only ever added and multiplied.
//
// The proof is an induction on signs. Give each sequence the set of signs that it
// takes in a window of generations, and enlarge the sets until no rule leads out of
// them. Then they hold for ever.

import (
	"context"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/sign"
	"github.com/exact/exact/internal/program"
)

type signs = sign.Set

const (
	negative = sign.Negative
	zero     = sign.Zero
	positive = sign.Positive
	unreal   = sign.Unreal
	anyReal  = sign.AnyReal
	anything = sign.Anything
)

// Nonzero returns a region in which n, which is free of series, is defined and not zero.
// Closed must have been called on n.
func (pr *Prover) Nonzero(ctx context.Context, n *program.Node) (Region, bool) {
	if region, ok := pr.hasSigns(ctx, n, negative|positive); ok {
		return region, true
	}
	return pr.outgrowsZero(ctx, n)
}

// hasSigns returns a region in which n is defined, and takes only the given signs.
func (pr *Prover) hasSigns(ctx context.Context, n *program.Node, allowed signs) (Region, bool) {
	unsolved, first, lag := pr.unsolvedUnder(n)
	// A sequence may start with zeros, or take a while to settle on its sign.
	for _, delay := range []int{0, 1, 2, 4, 8} {
		region := Region{From: first + lag + delay}
		in := signInduction{Prover: pr, Region: region, assumed: map[*program.Sequence]signs{}}
		if !in.observe(ctx, unsolved, lag) {
			break
		}
		in.close(ctx, unsolved)
		if in.of(ctx, n).Within(allowed) {
			return in.Region, ctx.Err() == nil
		}
	}
	return Region{}, false
}

// unsolvedUnder returns the sequences under n that have no closed form, a generation
// from which all have terms by their rules, and how far back anything reads.
func (pr *Prover) unsolvedUnder(n *program.Node) (unsolved []*program.Sequence, first, lag int) {
	first = pr.p.Origin()
	ruleFrom := first
	for _, block := range program.Blocks(n) {
		for _, s := range block.Sequences {
			if _, solved := pr.theorems[s]; !solved {
				unsolved = append(unsolved, s)
				first = max(first, s.First)
				ruleFrom = max(ruleFrom, s.RuleFrom())
			}
		}
	}
	for _, read := range program.Reads(append(rules(unsolved), n)...) {
		if read.Op == program.Ref {
			lag = max(lag, -read.N)
		}
	}
	return unsolved, max(first, ruleFrom-lag), lag
}

// signInduction is an induction whose step covers the region.
type signInduction struct {
	*Prover
	Region
	assumed map[*program.Sequence]signs
	known   map[*program.Node]signs // under the present assumptions
}

// observe is the base: it assumes the signs of the terms just before the region.
func (in *signInduction) observe(ctx context.Context, unsolved []*program.Sequence, lag int) bool {
	for g := in.From - lag; g < in.From; g++ {
		for _, s := range unsolved {
			value, exceptions, err := in.Iterate(ctx, in.p.Ref(s, 0), g)
			if err != nil {
				return false
			}
			in.Region = in.except(exceptions)
			in.assumed[s] |= in.ofForm(ctx, form.Const(value))
		}
	}
	return true
}

// close is the step: it assumes more, until the rules give nothing new. Where no rule
// reads back, nothing was observed, and each sequence follows from those before it.
func (in *signInduction) close(ctx context.Context, unsolved []*program.Sequence) {
	for grown := true; grown; {
		grown, in.known = false, map[*program.Node]signs{}
		for _, s := range unsolved {
			more := in.of(ctx, s.Rule)
			if !more.Within(in.assumed[s]) {
				in.assumed[s] |= more
				grown = true
			}
		}
	}
}

func (in *signInduction) of(ctx context.Context, n *program.Node) signs {
	s, seen := in.known[n]
	if !seen {
		s = in.derive(ctx, n)
		in.known[n] = s
	}
	return s
}

func (in *signInduction) derive(ctx context.Context, n *program.Node) signs {
	if c, err := in.Evaluate(ctx, n); err == nil {
		if c.From > in.From {
			return anything // the formula does not cover the whole region
		}
		in.Region = in.meet(c.Region)
		return in.ofForm(ctx, c.Form)
	}
	assumed, isAssumed := in.assumed[n.Seq]
	if n.Op == program.Ref && isAssumed {
		return assumed
	}
	if n.A == nil {
		return anything
	}
	a, b := in.of(ctx, n.A), positive
	if n.B != nil {
		b = in.of(ctx, n.B)
	}
	if (a|b)&unreal != 0 {
		return anything
	}
	return signsOfOperation(n, a, b)
}

// signsOfOperation returns the signs of n, whose operands are real.
func signsOfOperation(n *program.Node, a, b signs) signs {
	switch {
	case n.Op == program.Given && b == zero:
		return a
	case n.Op == program.Neg:
		return a.Neg()
	case n.Op == program.Add:
		return a.Add(b)
	case n.Op == program.Sub:
		return a.Add(b.Neg())
	case n.Op == program.Mul && n.A == n.B, n.Op == program.Abs: // a square, too, has these signs
		return a.Abs()
	case n.Op == program.Mul, n.Op == program.Div && b&zero == 0:
		return a.Mul(b)
	case n.Op == program.Pow && a == positive, n.Op == program.Sqrt && a&negative == 0:
		return a
	case n.Op == program.Pow:
		return signsOfPower(a, n.B)
	case n.Op == program.Max:
		return a.Max(b)
	case n.Op == program.Min:
		return a.Neg().Max(b.Neg()).Neg()
	case n.Op == program.Exp:
		return positive
	case n.Op == program.Ln && a == positive, n.Op == program.Mod && b&zero == 0:
		return anyReal
	case slices.Contains(realFunctions, n.Op):
		return anyReal
	}
	return anything
}

// realFunctions take real operands to a real value.
var realFunctions = []program.Op{
	program.Floor, program.Ceil, program.Equal, program.Cos, program.Sin, program.CosPi, program.SinPi,
}

func signsOfPower(base signs, exponent *program.Node) signs {
	e, natural := exponent.Natural()
	switch {
	case !natural || e == 0:
		return anything // a zero base would give no value, or 1
	case e%2 == 0:
		return base.Abs()
	}
	return base
}

// ofForm returns the signs of a closed form in the region, which it may narrow.
func (in *signInduction) ofForm(ctx context.Context, f *form.Form) signs {
	scope := in.newScope(ctx, in.From)
	known := scope.Signs(f)
	var found signs
	for i, s := range []signs{negative, zero, positive} {
		if known.Has(i - 1) {
			found |= s
		}
	}
	// A few values of the parameters may have to be set aside, as m = 0 for m >= 0.
	for sign, size := range map[signs]*form.Form{positive: f, negative: f.Neg()} {
		if found == sign|zero && scope.Require(form.Positive, size) == nil {
			in.Region = in.except(scope.Exceptions)
			return sign
		}
	}
	// The algebra gives all three signs also to what has none.
	if found == anyReal && slices.ContainsFunc(f.Scalars(), in.mayBeComplex) {
		return anything
	}
	return found
}

// mayBeComplex reports whether c holds a root, or an opaque constant: a variable that is
// no parameter.
func (pr *Prover) mayBeComplex(c form.Scalar) bool {
	_, plain := c.Frac()
	return !plain || slices.ContainsFunc(c.Vars(), func(name string) bool { return !pr.p.Domain().Has(name) })
}
