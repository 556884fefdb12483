package guess

import (
	"cmp"
	"context"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/effort"
)

// shortest returns the characteristic polynomial, monic and highest order first,
// of the shortest linear recurrence that the terms obey. This is the algorithm
// of Berlekamp and Massey; 2L terms determine a recurrence of order L.
func shortest[T any](f field[T], terms []T) []T {
	current, previous := []T{f.one()}, []T{f.one()}
	previousMiss, gap := f.one(), 1
	for n := range terms {
		var miss T
		for i, c := range current {
			miss = f.add(miss, f.mul(c, terms[n-i]))
		}
		if f.isZero(miss) {
			gap++
			continue
		}
		order, scale := len(current)-1, f.quo(miss, previousMiss)
		next := make([]T, max(len(current), len(previous)+gap))
		copy(next, current)
		for i, c := range previous {
			next[i+gap] = f.sub(next[i+gap], f.mul(scale, c))
		}
		if 2*order <= n {
			previous, previousMiss, gap = current, miss, 0
		}
		current, gap = next, gap+1
	}
	return current
}

// shortestEffort is the allowance of shortestExact.
const shortestEffort effort.Count = 4_000_000

// shortestExact is shortest on exact terms. It passes through their minors, whose length
// grows with the order to the power of the number of parameters.
func shortestExact(ctx context.Context, terms []form.Scalar) ([]form.Scalar, error) {
	if err := form.FewRoots(terms...); err != nil {
		return nil, err
	}
	ctx = effort.Allow(ctx, shortestEffort)
	char := shortest(metered{ctx: ctx}, terms)
	if !effort.Spend(ctx, 0) {
		return nil, cmp.Or(ctx.Err(), form.ErrTooLarge)
	}
	return char, nil
}

// deflate divides the polynomial by z - root, if that comes out even.
func deflate[T any](f field[T], polynomial []T, root T) ([]T, bool) {
	q := slices.Clone(polynomial)
	for i := 1; i < len(q); i++ {
		q[i] = f.add(q[i], f.mul(q[i-1], root))
	}
	return q[:len(q)-1], len(q) > 1 && f.isZero(q[len(q)-1])
}

// Recurrence returns the coefficients of the shortest recurrence that the terms obey.
func (*guesser) Recurrence(ctx context.Context, terms []form.Scalar) (_ []form.Scalar, err error) {
	var char []form.Scalar
	if numbers := asRationals(terms); numbers != nil {
		char, err = shortestByPrimes(ctx, numbers)
	} else {
		char, err = shortestExact(ctx, terms)
	}
	if err != nil {
		return nil, err
	}
	var coefs []form.Scalar
	for _, c := range slices.Backward(char[1:]) {
		coefs = append(coefs, c.Neg())
	}
	return coefs, nil
}
