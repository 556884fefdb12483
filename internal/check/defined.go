package check

// An identity of rational functions says something about the sequences only if
// no step of the recurrences divides by zero. A divisor is shown not to vanish
// by its closed form, by that of a low coefficient if it is a series, or by
// being built from positive numbers without subtraction.

import (
	"context"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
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
			safe = natural || isWhole(n.B) && st.isNonzero(ctx, n.A, first)
		case program.Sqrt, program.Ln, program.Coeff, program.Deriv, program.Given:
			safe = false
		}
	}, n)
	return safe
}

// isWhole reports whether n is a polynomial with integer coefficients in the
// generation and the parameters.
func isWhole(n *program.Node) bool {
	whole := true
	program.Walk(func(n *program.Node) {
		whole = whole && (n.Op == program.Const && n.Value.Den().Frac().IsOne() ||
			slices.Contains([]program.Op{program.Index, program.Add, program.Sub, program.Mul, program.Neg}, n.Op))
	}, n)
	return whole
}

func (st *state) isNonzero(ctx context.Context, n *program.Node, first int) bool {
	const lowOrders = 2
	p := st.pr.p
	for k := range lowOrders {
		c, err := p.Coefficient(n, k)
		if err != nil {
			return false
		}
		inverse, err := st.solve(ctx, p.Inv(c))
		if err != nil {
			if st.isPositive(ctx, c, first, map[*program.Sequence]bool{}) {
				return true
			}
			continue
		}
		st.exceptions = st.exceptions.With(inverse.Exceptions...)
		for g := first; g < inverse.From; g++ {
			if _, err := st.outright(ctx, p.Inv(n), g); err != nil {
				return false
			}
		}
		return true
	}
	return false
}

// isPositive argues by induction: the sequences in assumed are positive earlier.
func (st *state) isPositive(ctx context.Context, n *program.Node, first int, assumed map[*program.Sequence]bool) bool {
	if c, err := st.solve(ctx, n); err == nil {
		scope := form.NewScope(ctx, st.pr.p.Index(), st.pr.p.Domain(), first)
		positive := c.From <= first && scope.Positive(c.Form.Num().Mul(c.Form.Denominator())) == nil
		if positive {
			st.exceptions = st.exceptions.With(c.Exceptions...).With(scope.Exceptions...)
		}
		return positive
	}
	switch n.Op {
	case program.Add, program.Mul, program.Div:
		return st.isPositive(ctx, n.A, first, assumed) && st.isPositive(ctx, n.B, first, assumed)
	case program.Pow:
		return isWhole(n.B) && st.isPositive(ctx, n.A, first, assumed)
	case program.Ref:
		if assumed[n.Seq] {
			return true
		}
		assumed[n.Seq] = true
		return n.Seq.First != program.Always && st.isPositive(ctx, n.Seq.Rule, n.Seq.RuleFrom(), assumed) &&
			!slices.ContainsFunc(n.Seq.Starts, func(start *program.Node) bool { return !st.isPositive(ctx, start, first, assumed) })
	}
	return false
}
