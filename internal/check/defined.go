package check

// An identity of rational functions says something about the sequences only if
// no step of the recurrences divides by zero. A divisor is shown not to vanish
// by its closed form, by that of a low coefficient if it is a series, or by
// being built from positive numbers without subtraction.

import (
	"context"
	"slices"

	"github.com/exact/exact/internal/program"
)

// isDefined reports whether n has a value at every generation from first on.
func (st *state) isDefined(ctx context.Context, n *program.Node, first int) bool {
	for _, block := range program.Blocks(n) {
		if _, seen := st.recursive[block.Sequences[0]]; seen {
			continue
		}
		for _, s := range block.Sequences {
			for _, start := range s.Starts {
				if _, err := st.outright(ctx, start, s.First); err != nil {
					return false
				}
			}
			// A sequence without a start is a mere abbreviation: it is checked where it is used.
			if s.First != program.Always && !st.dividesSafely(ctx, s.Rule, s.RuleFrom()) {
				return false
			}
		}
		for _, s := range block.Sequences {
			st.recursive[s] = block.Recursive
		}
	}
	return st.dividesSafely(ctx, n, first)
}

// dividesSafely checks each operation in n, without entering the sequences.
func (st *state) dividesSafely(ctx context.Context, n *program.Node, first int) bool {
	safe := true
	program.Walk(func(n *program.Node) {
		if !safe {
			return
		}
		if n.Fixed {
			_, err := st.outright(ctx, n, st.pr.p.Origin())
			safe = err == nil
			return
		}
		switch n.Op {
		case program.Ref:
			safe = n.Seq.First != program.Always || st.dividesSafely(ctx, n.Seq.Rule, first+n.N)
		case program.Div:
			safe = st.isNonzero(ctx, n.B, first)
		case program.Pow:
			_, natural := n.B.Natural()
			safe = natural || st.pr.isWhole(n.B) && st.isNonzero(ctx, n.A, first)
		case program.Sqrt, program.Ln, program.Coeff, program.Deriv, program.Given:
			safe = false
		}
	}, n)
	return safe
}

// isWhole reports whether n is a polynomial with integer coefficients in the
// generation and the integer parameters.
func (pr *Prover) isWhole(n *program.Node) bool {
	whole := true
	program.Walk(func(n *program.Node) {
		isInteger := n.Op == program.Const && n.Value.Den().Frac().IsOne() && !pr.p.Domain().HasReal(n.Value.Vars())
		isRingOperation := slices.Contains([]program.Op{program.Add, program.Sub, program.Mul, program.Neg}, n.Op)
		whole = whole && (isInteger || isRingOperation || n.Op == program.Index)
	}, n)
	return whole
}

// isNonzero shows that n is not zero from generation first on. A series is not zero
// if one of its coefficients is not.
func (st *state) isNonzero(ctx context.Context, n *program.Node, first int) bool {
	const lowOrders = 2
	p := st.pr.p
	for k := range lowOrders {
		c, err := p.Coefficient(n, k)
		if err != nil {
			return false
		}
		inverse, err := st.solve(ctx, p.Inv(c))
		region, ok := inverse.Region, err == nil
		if !ok {
			region, ok = st.pr.nonzero(ctx, c)
			st.solved = append(st.solved, c)
		}
		if ok {
			return st.isDefinedBefore(ctx, p.Inv(n), first, region)
		}
	}
	return false
}

// isDefinedBefore completes the proof that n is defined in a region, by computing it
// at the generations from first on that lie before.
func (st *state) isDefinedBefore(ctx context.Context, n *program.Node, first int, region Region) bool {
	st.exceptions = st.exceptions.With(region.Exceptions...)
	for g := first; g < region.From; g++ {
		if _, err := st.outright(ctx, n, g); err != nil {
			return false
		}
	}
	return true
}
