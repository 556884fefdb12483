// Package effort bounds work that is only worth trying, such as the search for a sign or
// for a counterexample. The work is counted from the sizes of the operands and not by a
// clock, so that every machine gives the same answer.
//
// An allowance travels in a context. Work under it must not be concurrent, and counts
// against the allowances of all the larger tasks too.
package effort

import "context"

// Count counts operations on short numbers. A million take about a second.
type Count int64

type allowance struct {
	left   Count
	cancel context.CancelFunc // or nil
	within *allowance         // that of the larger task, or nil
}

type key struct{}

func allowanceOf(ctx context.Context) *allowance {
	a, _ := ctx.Value(key{}).(*allowance)
	return a
}

// Allow returns a context with an allowance, for work that heeds the result of [Spend].
func Allow(ctx context.Context, most Count) context.Context {
	return context.WithValue(ctx, key{}, &allowance{most, nil, allowanceOf(ctx)})
}

// Limit returns a context that is cancelled once its allowance is spent.
func Limit(ctx context.Context, most Count) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	return context.WithValue(ctx, key{}, &allowance{most, cancel, allowanceOf(ctx)}), cancel
}

// IsCounted reports whether ctx has an allowance. If not, there is no need to work out a cost.
func IsCounted(ctx context.Context) bool { return allowanceOf(ctx) != nil }

// Spend counts a cost against the allowances of ctx, and reports whether the work may go on.
func Spend(ctx context.Context, cost Count) bool {
	affordable := true
	for a := allowanceOf(ctx); a != nil; a = a.within {
		a.left -= cost
		if a.left >= 0 {
			continue
		}
		affordable = false
		if a.cancel != nil {
			a.cancel()
		}
	}
	return affordable && ctx.Err() == nil
}
