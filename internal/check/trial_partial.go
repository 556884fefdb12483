package check

// Iteration computes all earlier terms of a sequence, and stops at the first that has no
// value. That says nothing of a side that never reads it: under a[g+2] = a + 1/(g-1) the
// term a[3] is undefined, and a[30] is not.
//
// So before a side is called undefined it is computed again, with a failure as one more
// kind of value. That spreads to whatever reads it, and no further.

import (
	"cmp"
	"context"
	"errors"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
)

// partialBits is a little more than TrialDigits.
const partialBits = 4 * TrialDigits

// partial is a value, or the reason why there is none.
type partial struct {
	value   form.Scalar
	failure error
}

// partialAlgebra passes the failure of an operand on to the result.
type partialAlgebra struct{ exact *program.Exact }

// Bits is 0, lest the growth of terms that are not read should end the iteration.
func (partialAlgebra) Bits(partial) int { return 0 }

func (alg partialAlgebra) Apply(ctx context.Context, n *program.Node, g int, a, b partial) (partial, error) {
	switch {
	case program.IsUndefined(b.failure):
		return b, nil // even if a is merely unknown
	case a.failure != nil || b.failure != nil:
		return partial{failure: cmp.Or(a.failure, b.failure)}, nil
	}
	value, failure := alg.exact.Apply(ctx, n, g, a.value, b.value)
	if value.Bits() > partialBits {
		failure = cmp.Or(failure, form.ErrTooLarge) // the algebra itself lets sums grow
	}
	return partial{value, failure}, ctx.Err()
}

// asWritten returns n at generation g. It is undefined only if a term that it reads is.
func (t *Trial) asWritten(ctx context.Context, n *program.Node, g int) (form.Scalar, error) {
	v, err := t.partial.Run(ctx, n, g)
	// An index or a bound of a sum is computed outside the algebra, so its failure still
	// ends the iteration, perhaps at a term that is of no concern.
	at := failedTerm(err)
	if at != nil && !readsTerm(n, at.Name, at.G-g) {
		return v.value, errors.New(err.Error()) // the message, without its meaning
	}
	return v.value, cmp.Or(err, v.failure)
}

// failedTerm returns the term of a sequence at which an iteration stopped, or nil.
func failedTerm(err error) *program.GenerationError {
	at, isLocated := errors.AsType[*program.GenerationError](err)
	if !isLocated || at.Name == "" {
		return nil
	}
	return at
}

// readsTerm reports whether the named sequence at g + shift is an operand in root.
func readsTerm(root *program.Node, name string, shift int) bool {
	reads := map[*program.Node]bool{}
	program.Walk(func(n *program.Node) {
		isTerm := n.Op == program.Ref && n.Seq.Name == name && n.N == shift
		reads[n] = isTerm || reads[n.A] || reads[n.B]
	}, root)
	return reads[root]
}
