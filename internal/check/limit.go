package check

// An enclosure can suggest that L/R tends to 1/2, but cannot prove it. The proof is that
// L - R/2 grows more slowly than R. Its leading terms cancel, so it is first written as
// one fraction, whose numerator has a linear recurrence of its own.

import (
	"context"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/interval"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
)

// rationalLimit returns the limit of the ratio of the sides, if it is shown to be a
// simple fraction. Otherwise it returns nil.
func (w weighing) rationalLimit(ctx context.Context, ratio, right lead) *form.Form {
	q := nearbyFraction(ratio)
	if q == nil {
		return nil
	}
	p, ld := w.Prover.p, w.Prover.newLeader(w.scope, rootsOfParts)
	factor, err := w.Prover.Number(program.Number(poly.FromRat(q)))
	if err != nil {
		return nil
	}
	gap := w.Prover.fraction(p.Apply(program.Sub, w.Left, p.Apply(program.Mul, factor, w.Right)))
	rest, err := ld.of(ctx, p.Apply(program.Div, gap.above, gap.below))
	if err == nil {
		rest, err = rest.over(right)
	}
	if err != nil || !ld.tendsToZero(rest) {
		return nil
	}
	return form.Const(form.Of(poly.FromRat(q)))
}

// nearbyFraction returns a fraction with a short denominator inside the enclosure of
// the constant l, or nil. It is only a guess.
func nearbyFraction(l lead) *big.Rat {
	const digits, largestDenominator = 40, 1_000_000
	c, err := l.coefficient()
	if err != nil {
		return nil
	}
	x, isNumber := new(big.Rat).SetString(c.Text(digits))
	if !isNumber {
		return nil
	}
	// The convergents of its continued fraction.
	num, den := [2]*big.Int{big.NewInt(0), big.NewInt(1)}, [2]*big.Int{big.NewInt(1), big.NewInt(0)}
	for a, b := x.Num(), x.Denom(); b.Sign() != 0; {
		whole, rest := new(big.Int).DivMod(a, b, new(big.Int))
		num = [2]*big.Int{num[1], new(big.Int).Add(num[0], new(big.Int).Mul(whole, num[1]))}
		den = [2]*big.Int{den[1], new(big.Int).Add(den[0], new(big.Int).Mul(whole, den[1]))}
		if den[1].Cmp(big.NewInt(largestDenominator)) > 0 {
			break
		}
		q := new(big.Rat).SetFrac(num[1], den[1])
		if c.Sub(interval.Of(q, enclosureBits)).Sign() == 0 {
			return q
		}
		a, b = b, rest
	}
	return nil
}

// fraction is a quotient of two nodes.
type fraction struct{ above, below *program.Node }

// fraction writes root as a quotient, without the divisions in it and in the definitions
// that it reads. The two are equal wherever root is defined, from some generation on.
func (pr *Prover) fraction(root *program.Node) fraction {
	p := pr.p
	times := func(a, b *program.Node) *program.Node { return p.Apply(program.Mul, a, b) }
	var of func(n *program.Node) fraction
	split := func(n *program.Node) fraction {
		if n.Op == program.Ref && pr.isDefinition(n.Seq) {
			return of(p.Section(n.Seq.Rule, 1, n.N))
		}
		if !slices.Contains([]program.Op{program.Add, program.Sub, program.Mul, program.Div}, n.Op) {
			return fraction{n, p.Int(1)}
		}
		a, b := of(n.A), of(n.B)
		switch {
		case n.Op == program.Mul:
			return fraction{times(a.above, b.above), times(a.below, b.below)}
		case n.Op == program.Div:
			return fraction{times(a.above, b.below), times(a.below, b.above)}
		case a.below == b.below:
			return fraction{p.Apply(n.Op, a.above, b.above), a.below}
		}
		return fraction{p.Apply(n.Op, times(a.above, b.below), times(b.above, a.below)), times(a.below, b.below)}
	}
	known := map[*program.Node]*fraction{}
	of = func(n *program.Node) fraction {
		f, _ := remember(known, n, func() (fraction, bool) { return split(n), true })
		return f
	}
	return of(root)
}
