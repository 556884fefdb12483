package check

// An enclosure can suggest that L/R tends to 1/2, but cannot prove it. The proof is that
// L - R/2 grows more slowly than R. Its leading terms cancel, so it is first written as
// one fraction, whose numerator has a linear recurrence of its own.

import (
	"context"
	"math/big"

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
	p, ld := w.Prover.p, leader{w.Prover, w.scope, rootsOfParts}
	factor, err := w.Prover.Number(program.Number(poly.FromRat(q)))
	if err != nil {
		return nil
	}
	above, below := w.Prover.fraction(p.Apply(program.Sub, w.Left, p.Apply(program.Mul, factor, w.Right)))
	rest, err := ld.of(ctx, p.Apply(program.Div, above, below))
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

// fraction writes n as a quotient, without the divisions in it and in the definitions
// that it reads. The two are equal wherever n is defined, from some generation on.
func (pr *Prover) fraction(root *program.Node) (above, below *program.Node) {
	p := pr.p
	times := func(a, b *program.Node) *program.Node { return p.Apply(program.Mul, a, b) }
	known := map[*program.Node]*[2]*program.Node{}
	var of func(n *program.Node) [2]*program.Node
	split := func(n *program.Node) [2]*program.Node {
		switch {
		case n.Op == program.Ref && pr.isDefinition(n.Seq):
			return of(p.Section(n.Seq.Rule, 1, n.N))
		case n.B == nil || !isRingOperation(n.Op) && n.Op != program.Div:
			return [2]*program.Node{n, p.Int(1)}
		}
		a, b := of(n.A), of(n.B)
		switch {
		case n.Op == program.Mul:
			return [2]*program.Node{times(a[0], b[0]), times(a[1], b[1])}
		case n.Op == program.Div:
			return [2]*program.Node{times(a[0], b[1]), times(a[1], b[0])}
		case a[1] == b[1]:
			return [2]*program.Node{p.Apply(n.Op, a[0], b[0]), a[1]}
		}
		return [2]*program.Node{p.Apply(n.Op, times(a[0], b[1]), times(b[0], a[1])), times(a[1], b[1])}
	}
	of = func(n *program.Node) [2]*program.Node {
		parts, _ := remember(known, n, func() ([2]*program.Node, bool) { return split(n), true })
		return parts
	}
	parts := of(root)
	return parts[0], parts[1]
}
