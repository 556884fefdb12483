package check

// Inner steps of a proof, for the tests that read their models from text.

import (
	"context"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
)

// IsDefined reports whether n is shown to have a value from generation first on.
func (pr *Prover) IsDefined(ctx context.Context, n *program.Node, first int) (form.Exceptions, bool) {
	st := pr.newState()
	ok := st.isDefined(ctx, n, first)
	return st.exceptions, ok
}

// HasStep reports whether the step of an invariant is found for d = 0, defined or not.
func (pr *Prover) HasStep(ctx context.Context, d *program.Node) bool {
	st := pr.newState()
	for _, block := range program.Blocks(d) {
		for _, s := range block.Sequences {
			st.recursive[s] = block.Recursive
		}
	}
	_, ok := st.step(ctx, d)
	return ok
}

// Terms returns n at count generations from first on.
func (pr *Prover) Terms(ctx context.Context, n *program.Node, first, count int) ([]form.Scalar, Region, error) {
	return pr.terms(ctx, n, first, count)
}

// Fraction writes n as a quotient.
func (pr *Prover) Fraction(n *program.Node) (above, below *program.Node) {
	f := pr.fraction(n)
	return f.above, f.below
}

// NumeratorBound bounds the order of the numerator of n.
func (pr *Prover) NumeratorBound(ctx context.Context, n *program.Node) (Bound, bool) {
	bound, err := pr.newBounder(true).bound(ctx, n)
	return bound, err == nil
}

// InGeneration writes n as a function of g alone, for a sum over a variable that it lacks.
func (pr *Prover) InGeneration(n *program.Node) *program.Node {
	return pr.newBounder(false).inGeneration(n, -1, ofGeneration)
}

// AffineBody returns the term of a sum as its coefficients of g, of k and of 1.
func AffineBody(sum *program.Node) ([3]int, bool) {
	l, ok := affine(sum.Body, sum.N)
	return [3]int{l.g, l.k, l.constant}, ok
}
