package check

// The oracle proposes a short recurrence for a sequence u of order at most r. What
// that recurrence leaves over, u[g+d] - c[0] u[g] - ... - c[d-1] u[g+d-1], is a
// combination of shifts of u, and so has order at most r too. If it is zero r
// times in a row, the recurrence holds for ever.

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
)

// maxLinear is the highest bound from which a recurrence is worked out.
const maxLinear = 1000

// Linear is the recurrence u[g+d] = Coefs[0] u[g] + ... + Coefs[d-1] u[g+d-1]. It
// holds throughout its region, at whose first generations u takes the values Starts.
type Linear struct {
	Coefs, Starts []form.Scalar
	Region
}

// Linear returns a linear recurrence of n from generation first on, or soon after:
// the shortest, if the oracle is right. Closed must have been called on n.
func (pr *Prover) Linear(ctx context.Context, n *program.Node, first int) (_ Linear, err error) {
	defer form.Catch(&err)
	bound, ok := pr.Bound(ctx, n)
	order := bound.Order + max(bound.From-first, 0) // each earlier generation adds one
	if !ok || order > maxLinear {
		return Linear{}, fmt.Errorf("%w, nor a linear recurrence", form.ErrNotClosed)
	}
	coefs, shown, err := pr.confirmed(ctx, n, first, order)
	if err != nil {
		return Linear{}, err
	}
	terms, region := shown.values, shown.Region
	// A recurrence that does not read its first term starts a generation later.
	for len(coefs) > 0 && coefs[0].IsZero() {
		coefs, terms = coefs[1:], terms[1:]
		region.From++
	}
	scope := pr.newScope(ctx, region.From)
	for _, c := range coefs {
		if err := scope.DefinedScalar(c); err != nil {
			return Linear{}, err
		}
	}
	return Linear{coefs, terms[:len(coefs)], region.except(bound.Exceptions).except(scope.Exceptions)}, nil
}

// confirmed returns a recurrence that n, of at most the given order, obeys from first on, and the
// terms that show it. The true order is often far lower, and then fewer terms reveal it.
func (pr *Prover) confirmed(ctx context.Context, n *program.Node, first, order int) ([]form.Scalar, run, error) {
	terms := run{Prover: pr, Region: Region{From: first}, node: n}
	var coefs []form.Scalar
	var err error
	for _, count := range []int{order, 2 * order} {
		if err := terms.reach(ctx, count); err != nil {
			return nil, terms, err
		}
		coefs, err = pr.oracle.Recurrence(ctx, slices.Clone(terms.values))
		if err != nil || len(coefs) > order {
			continue
		}
		// What the recurrence leaves over has to be zero as many times as the order says.
		if err := terms.reach(ctx, order+len(coefs)); err != nil {
			return nil, terms, err
		}
		if obey(terms.values, coefs) {
			return coefs, terms, nil
		}
	}
	return nil, terms, fmt.Errorf("%w: %w", form.ErrNotClosed, cmp.Or(ctx.Err(), err, ErrWrong))
}

// obey reports whether each term follows from those before it by the recurrence.
func obey(terms, coefs []form.Scalar) bool {
	if numbers, ok := integers(slices.Concat(coefs, terms)); ok {
		return integersObey(numbers[len(coefs):], numbers[:len(coefs)])
	}
	for g := len(coefs); g < len(terms); g++ {
		if !nextTerm(terms[:g], coefs).Equal(terms[g]) {
			return false
		}
	}
	return true
}

// nextTerm returns the term that a recurrence puts after the given ones.
func nextTerm(terms, coefs []form.Scalar) form.Scalar {
	var next form.Scalar
	for k, c := range coefs {
		next = next.Add(c.Mul(terms[len(terms)-len(coefs)+k]))
	}
	return next
}

// integersObey is obey without the cost of general scalars.
func integersObey(terms, coefs []*big.Int) bool {
	for g := len(coefs); g < len(terms); g++ {
		var next, product big.Int
		for k, c := range coefs {
			next.Add(&next, product.Mul(c, terms[g-len(coefs)+k]))
		}
		if next.Cmp(terms[g]) != 0 {
			return false
		}
	}
	return true
}

func integers(list []form.Scalar) ([]*big.Int, bool) {
	numbers := make([]*big.Int, len(list))
	for i, s := range list {
		x, ok := s.Rat()
		if !ok || !x.IsInt() {
			return nil, false
		}
		numbers[i] = x.Num()
	}
	return numbers, true
}
