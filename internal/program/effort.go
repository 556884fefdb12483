package program

// Work that is only worth trying, such as the search for a counterexample, gets an
// allowance. It is counted from the sizes of the operands and not by a clock, so that
// every machine gives the same answer.

import (
	"context"
	"errors"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/rational"
)

// Effort counts operations on short numbers. A million take about a second.
type Effort int64

type allowance struct {
	left   Effort
	cancel context.CancelFunc
	within *allowance // that of the larger task, or nil
}

type allowanceKey struct{}

// WithEffort returns a context that is cancelled once [Exact] has done that much work under it.
// That work must not be concurrent.
func WithEffort(ctx context.Context, most Effort) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	return context.WithValue(ctx, allowanceKey{}, &allowance{most, cancel, allowanceOf(ctx)}), cancel
}

func allowanceOf(ctx context.Context) *allowance {
	a, _ := ctx.Value(allowanceKey{}).(*allowance)
	return a
}

// refusalEffort is what a value that is too long costs: its caller turns to a costlier road.
const refusalEffort Effort = 20_000

// Spend counts a substitution in v, made without [Exact], against the allowances of ctx.
func Spend(ctx context.Context, v form.Scalar) { allowanceOf(ctx).spend(1 + passEffort(v)) }

// charge counts an operation of [Exact] against the allowances of ctx.
func charge(ctx context.Context, failure error, values ...form.Scalar) {
	a := allowanceOf(ctx)
	if a == nil {
		return
	}
	cost := Effort(1)
	if _, refused := errors.AsType[*rational.LimitError](failure); refused {
		cost = refusalEffort
	}
	for _, v := range values {
		cost += passEffort(v) + gcdEffort(v)
	}
	a.spend(cost)
}

func (a *allowance) spend(cost Effort) {
	for ; a != nil; a = a.within {
		a.left -= cost
		if a.left < 0 {
			a.cancel()
		}
	}
}

// gcdEffort is quadratic in the words, until the half-GCD takes over.
func gcdEffort(v form.Scalar) Effort {
	words := Effort(v.Bits() / 64)
	return words * min(words, 10_000) / 1000
}

// passEffort is that of going through v. A substitution in a polynomial, as for its
// sign, fills in every lower power.
func passEffort(v form.Scalar) Effort {
	cost := Effort(v.Bits() / 256)
	if v.IsRat() {
		return cost
	}
	for _, part := range v.Parts() {
		for _, name := range part.Coef.Vars() {
			degree := Effort(min(part.Coef.Num().Degree(name)+part.Coef.Den().Degree(name), 1<<20))
			cost += degree + degree*min(degree, 1000)/16
		}
	}
	return cost
}
