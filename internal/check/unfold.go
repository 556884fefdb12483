package check

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
)

// unfolding evaluates nodes at generation g + shift, as rational functions of g,
// the parameters, the series variable and the terms up to the horizon.
type unfolding struct {
	*state
	horizon int
	// anchored sets g to 0, and unfolds down to the starting values.
	anchored bool

	from             int // the least g for which all that was done is valid
	earliest, latest int // the shifts of the indeterminates met
	exact            *program.Exact
	values           map[shifted]form.Scalar
	open             map[shifted]bool
}

type shifted struct {
	n     *program.Node
	shift int
}

const (
	generation = "#g"
	// mostBits bounds a rational function, and with it the time for one operation.
	mostBits = 1 << 19
	// mostDigits bounds the estimate for a power, which is far too high if it is sparse.
	mostDigits = 16 * mostBits
)

func (st *state) unfoldTo(horizon int) *unfolding {
	return &unfolding{
		state: st, horizon: horizon, from: program.Always, earliest: math.MaxInt32, latest: program.Always,
		exact: program.NewExact(st.pr.p, mostDigits), values: map[shifted]form.Scalar{}, open: map[shifted]bool{},
	}
}

func (u *unfolding) value(ctx context.Context, n *program.Node, shift int) (form.Scalar, error) {
	key := shifted{n, shift}
	if v, ok := u.values[key]; ok || n == nil {
		return v, nil
	}
	if u.open[key] || len(u.open) > 1<<16 {
		return form.Scalar{}, fmt.Errorf("%w: the lemmas go round in a circle", form.ErrNotClosed)
	}
	u.open[key] = true
	v, err := u.compute(ctx, n, shift)
	delete(u.open, key)
	switch {
	case err != nil:
		return v, err
	case v.Bits() > mostBits:
		return v, form.ErrTooLarge
	}
	u.values[key] = v
	return v, ctx.Err()
}

func (u *unfolding) compute(ctx context.Context, n *program.Node, shift int) (_ form.Scalar, err error) {
	defer form.Catch(&err)
	switch {
	case n.Op == program.Index && !u.anchored:
		return form.Of(poly.Var(generation).Frac().Add(poly.Int(int64(shift)))), nil
	case n.Op == program.At:
		return u.outright(ctx, u.pr.p.Ref(n.Seq, 0), n.N)
	case n.Op == program.Ref:
		return u.term(ctx, n.Seq, shift+n.N)
	}
	a, err := u.value(ctx, n.A, shift)
	if err != nil {
		return a, err
	}
	b, err := u.value(ctx, n.B, shift)
	if err != nil {
		return b, err
	}
	if n.Op == program.Pow && !b.IsRat() {
		return u.power(ctx, a, b)
	}
	// The divisors that vary with the generation are checked by isDefined.
	if u.exact.Exceptions = nil; u.anchored || n.Fixed {
		u.exact.Exceptions = &u.exceptions
	}
	return u.exact.Apply(ctx, n, shift, a, b)
}

func (u *unfolding) power(ctx context.Context, a, b form.Scalar) (form.Scalar, error) {
	base, plainBase := a.Frac()
	exp, plainExp := b.Frac()
	if !plainBase || !plainExp || slices.ContainsFunc(exp.Vars(), func(v string) bool { return v != generation && !u.pr.p.Domain().Has(v) }) {
		return a, form.ErrNotClosed
	}
	if u.anchored { // dividing by the base records where it is zero
		u.exact.Exceptions = &u.exceptions
		if _, err := u.exact.Apply(ctx, &program.Node{Op: program.Div}, 0, a, a); err != nil {
			return a, err
		}
	}
	return form.IntegerPower(ctx, base, exp)
}

func (u *unfolding) term(ctx context.Context, s *program.Sequence, shift int) (form.Scalar, error) {
	switch {
	case u.anchored && shift < s.First:
		return form.Scalar{}, fmt.Errorf("%s[%d] does not exist", s.Name, shift)
	case u.anchored && shift < s.RuleFrom():
		return u.value(ctx, s.Starts[shift-s.First], shift)
	case u.anchored || shift > u.horizon || !u.recursive[s]:
		u.needs(s.RuleFrom(), shift)
		return u.value(ctx, s.Rule, shift)
	}
	u.needs(s.First, shift)
	u.earliest, u.latest = min(u.earliest, shift), max(u.latest, shift)
	if i := slices.IndexFunc(u.lemmas, func(l Lemma) bool { return l.Seq == s }); i >= 0 {
		u.needs(u.lemmas[i].From, shift)
		return u.value(ctx, u.lemmas[i].Value, shift)
	}
	if u.names[s] == 0 {
		u.names[s] = len(u.names) + 1
	}
	return form.Of(poly.Var(fmt.Sprintf("#%d@%d", u.names[s], shift)).Frac()), nil
}

// needs records that g + shift must be at least first.
func (u *unfolding) needs(first, shift int) {
	if first != program.Always {
		u.from = max(u.from, first-shift)
	}
}
