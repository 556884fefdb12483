package rational

import "context"

// A memo holds what an evaluator has found for each key, errors included.
type memo[K comparable, T any] map[K]outcome[T]

type outcome[T any] struct {
	value T
	err   error
}

// get returns the outcome for key, calling compute the first time. Whatever
// was computed while ctx ended is discarded.
func (m memo[K, T]) get(ctx context.Context, key K, compute func() (T, error)) (T, error) {
	out, ok := m[key]
	if !ok && ctx.Err() == nil {
		out.value, out.err = compute()
		m[key] = out
	}
	if err := ctx.Err(); err != nil {
		out = outcome[T]{err: err}
	}
	return out.value, out.err
}

// both evaluates two operands.
func both[T any](eval func(Value) (T, error), v, w Value) (x, y T, err error) {
	x, err = eval(v)
	if err != nil {
		return x, y, err
	}
	y, err = eval(w)
	return x, y, err
}
