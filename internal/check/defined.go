package check

// An identity of rational functions says something about the sequences only if every
// step of the recurrences is defined. So each operation that has a condition must be
// shown to meet it: by a closed form, or by the signs of its operands (sign.go).

import (
	"context"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
)

// isDefined reports whether n has a value at every generation from first on.
func (st *state) isDefined(ctx context.Context, n *program.Node, first int) bool {
	for _, block := range program.Blocks(n) {
		if _, seen := st.recursive[block.Sequences[0]]; seen {
			continue
		}
		// The rules are well founded, so each may presume the terms that it reads.
		for _, s := range block.Sequences {
			if !st.hasTerms(ctx, s) {
				return false
			}
		}
		for _, s := range block.Sequences {
			st.recursive[s] = block.Recursive
		}
	}
	return st.isSafe(ctx, n, first)
}

// hasTerms checks the starting values of s, and that its rule is defined if all that
// it reads is.
func (st *state) hasTerms(ctx context.Context, s *program.Sequence) bool {
	if s.First == program.Always {
		return true // a mere abbreviation, which is checked where it is used
	}
	return st.computes(ctx, st.p.Ref(s, 0), s.First, s.RuleFrom()) && st.isSafe(ctx, s.Rule, s.RuleFrom())
}

// isSafe checks each operation in n from generation first on, without entering the
// sequences.
func (st *state) isSafe(ctx context.Context, n *program.Node, first int) bool {
	if n == nil || st.safe[shifted{n, first}] {
		return true
	}
	var safe bool
	if n.Fixed {
		safe = st.computes(ctx, n, first, first+1) // one generation stands for all
	} else {
		safe = st.isSafe(ctx, n.A, first) && st.isSafe(ctx, n.B, first) && st.meetsCondition(ctx, n, first)
	}
	st.safe[shifted{n, first}] = safe
	return safe
}

// meetsCondition checks the operation at the root of n, whose operands are defined.
func (st *state) meetsCondition(ctx context.Context, n *program.Node, first int) bool {
	has := func(operand *program.Node, allowed signs) bool {
		return operand == nil || st.hasSignsFrom(ctx, n, operand, first, allowed)
	}
	switch n.Op.Requires() {
	case program.Nothing, program.RootExists:
		return true
	case program.TermExists:
		return n.Op == program.Ref && st.exists(ctx, n, first) // any other term may lie anywhere
	case program.NonzeroDivisor:
		// A quotient takes any operands, and a remainder only real ones.
		takesOperands := n.Op == program.Div || has(n.A, anyReal) && has(n.B, anyReal)
		return takesOperands && st.isNonzero(ctx, n.B, first)
	case program.PowerExists:
		_, natural := n.B.Natural()
		return natural || st.isWhole(n.B) && st.isNonzero(ctx, n.A, first) || has(n.A, positive)
	case program.PositiveA:
		return has(n.A, positive)
	case program.RealOperands:
		return has(n.A, anyReal) && has(n.B, anyReal)
	case program.ZeroB:
		region, isZero := st.isZero(ctx, n.B)
		return isZero && st.completes(ctx, n, first, region)
	case program.NaturalA, program.IntegerB, program.IntegerBounds, program.NoPole:
		// There is no argument for these.
	}
	return false
}

// exists reports whether a Ref has a value from generation first on.
func (st *state) exists(ctx context.Context, ref *program.Node, first int) bool {
	if ref.Seq.First == program.Always {
		return st.isSafe(ctx, ref.Seq.Rule, first+ref.N)
	}
	// Before its first generation, a sequence that stands for an operation may still have values.
	return st.computes(ctx, ref, first, ref.Seq.First-ref.N)
}

// isWhole reports whether n is a polynomial with integer coefficients in the
// generation and the integer parameters.
func (pr *Prover) isWhole(n *program.Node) bool {
	whole := true
	program.Walk(func(n *program.Node) {
		isInteger := n.Op == program.Const && n.Value.Den().Frac().IsOne() && !pr.p.Domain().HasReal(n.Value.Vars())
		whole = whole && (isInteger || n.Op == program.Index || isRingOperation(n.Op))
	}, n)
	return whole
}

func isRingOperation(op program.Op) bool {
	return op == program.Add || op == program.Sub || op == program.Mul || op == program.Neg
}

// isZero returns a region in which n is zero wherever it is defined. The expansion of
// a series writes "provided that c has a value" as "provided that 0 c is zero".
func (pr *Prover) isZero(ctx context.Context, n *program.Node) (Region, bool) {
	if n.Op == program.Mul && n.A == pr.p.Int(0) {
		return everywhere, true
	}
	c, err := pr.Evaluate(ctx, n)
	return c.Region, err == nil && c.Form.IsZero()
}

// lowOrders is how many coefficients of a series are tried for one that is not zero.
const lowOrders = 2

// isNonzero shows that an operand is not zero from generation first on. A series is
// not zero if one of its coefficients is not.
func (st *state) isNonzero(ctx context.Context, operand *program.Node, first int) bool {
	for k := range lowOrders {
		c, err := st.p.Coefficient(operand, k)
		if err != nil {
			return false
		}
		inverse, err := st.Closed(ctx, st.p.Inv(c))
		region, ok := inverse.Region, err == nil
		if !ok {
			region, ok = st.Nonzero(ctx, c)
		}
		if ok {
			st.consulted = append(st.consulted, st.p.Inv(c))
			return st.completes(ctx, st.p.Inv(operand), first, region)
		}
	}
	return false
}

// hasSignsFrom shows that n is defined from generation first on, if it is where its
// operand has the allowed signs.
func (st *state) hasSignsFrom(ctx context.Context, n, operand *program.Node, first int, allowed signs) bool {
	if operand.Series {
		return false
	}
	_, _ = st.Closed(ctx, operand) // whatever it solves is of use
	st.consulted = append(st.consulted, operand)
	region, ok := st.hasSigns(ctx, operand, allowed)
	return ok && st.completes(ctx, n, first, region)
}

// completes turns "n is defined in the region" into "n is defined from generation
// first on", by computing it at the generations before.
func (st *state) completes(ctx context.Context, n *program.Node, first int, region Region) bool {
	st.exceptions = st.exceptions.With(region.Exceptions...)
	return st.computes(ctx, n, first, region.From)
}

// computes reports whether n has a value at the generations from first to before end.
func (st *state) computes(ctx context.Context, n *program.Node, first, end int) bool {
	return st.throughout(ctx, n, first, end, func(form.Scalar) bool { return true })
}
