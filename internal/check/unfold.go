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
	calls            []call
}

// shifted is a node at the generation plus shift.
type shifted struct {
	n     *program.Node
	shift int
}

// call is a function with its arguments. Nothing is known of its value, but that it
// is the same for the same arguments.
type call struct {
	op   program.Op
	a, b form.Scalar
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
		exact: program.NewExact(st.p, mostDigits), values: map[shifted]form.Scalar{}, open: map[shifted]bool{},
	}
}

func (u *unfolding) value(ctx context.Context, n *program.Node, shift int) (form.Scalar, error) {
	const deepest = 1 << 16
	key := shifted{n, shift}
	v, known := u.values[key]
	if known || n == nil {
		return v, nil
	}
	if u.open[key] || len(u.open) > deepest {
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
		return indeterminate(generation).Add(form.Int(int64(shift))), nil
	case n.Op == program.At:
		return u.outright(ctx, u.p.Ref(n.Seq, 0), n.N)
	case n.Op == program.Ref:
		return u.term(ctx, n.Seq, shift+n.N)
	case n.Op.Arity() > 0 && !isRationalOperation(n.Op):
		return u.function(ctx, n, shift)
	}
	a, b, err := u.operands(ctx, n, shift)
	if err != nil {
		return a, err
	}
	exponent, _ := b.Frac()
	switch {
	case n.Op == program.Given && !u.anchored:
		return a, nil // isDefined has checked the proviso
	case n.Op == program.Pow && !u.isWhole(n.B):
		return u.function(ctx, n, shift) // the laws of powers may fail across a branch cut
	case n.Op == program.Pow && !exponent.IsRat():
		return u.power(ctx, n, shift, a, exponent)
	}
	return u.apply(ctx, n, shift, a, b)
}

func isRationalOperation(op program.Op) bool {
	return isRingOperation(op) || op == program.Div || op == program.Pow || op == program.Given
}

func indeterminate(name string) form.Scalar { return form.Of(poly.Var(name).Frac()) }

func (u *unfolding) operands(ctx context.Context, n *program.Node, shift int) (a, b form.Scalar, err error) {
	a, err = u.value(ctx, n.A, shift)
	if err == nil {
		b, err = u.value(ctx, n.B, shift)
	}
	return a, b, err
}

// apply carries out one operation. An anchored one records where it is undefined; for
// the others isDefined has done that.
func (u *unfolding) apply(ctx context.Context, n *program.Node, shift int, a, b form.Scalar) (form.Scalar, error) {
	if !u.anchored {
		return u.exact.Apply(ctx, n, shift, a, b)
	}
	exponent, _ := b.Frac()
	var hidden *program.Node // a divisor whose zeros the algebra cannot see
	switch {
	case n.Op == program.Div && u.hidesSeries(b):
		hidden = n.B
	case n.Op == program.Pow && exponent.Sign() == -1 && u.hidesSeries(a):
		hidden = n.A
	}
	u.exact.Exceptions = &u.exceptions
	if hidden != nil {
		if !u.hasNonzeroCoefficient(ctx, hidden, shift) {
			return a, form.ErrNotClosed
		}
		u.exact.Exceptions = nil // those of the coefficient take their place
	}
	return u.exact.Apply(ctx, n, shift, a, b)
}

// hidesSeries reports whether v holds a symbolic power of a series. The algebra takes
// that for a constant, and would not see that (1+x)^m - 1 - x is zero at m = 1.
func (u *unfolding) hidesSeries(v form.Scalar) bool {
	x := u.p.Variable()
	others := slices.DeleteFunc(slices.Clone(v.Vars()), func(name string) bool { return name == x })
	return slices.Contains(form.Parameters(others), x)
}

func (u *unfolding) hasNonzeroCoefficient(ctx context.Context, n *program.Node, g int) bool {
	for k := range lowOrders {
		c, err := u.p.Coefficient(n, k)
		if err == nil {
			_, err = u.iterated(ctx, u.p.Inv(c), g)
		}
		if err == nil {
			return true
		}
	}
	return false
}

// power raises a base to an exponent that is whole, but symbolic.
func (u *unfolding) power(
	ctx context.Context, n *program.Node, shift int, a form.Scalar, exponent poly.Frac,
) (form.Scalar, error) {
	base, plain := a.Frac()
	if !plain {
		return a, form.ErrNotClosed
	}
	// Dividing by the base records where it is zero.
	if _, err := u.apply(ctx, u.p.Inv(n.A), shift, form.Int(1), a); err != nil {
		return a, err
	}
	return form.IntegerPower(ctx, base, exponent)
}

// function returns a root, a logarithm, a coefficient and the like: its value if the
// generation is known, and otherwise an indeterminate.
func (u *unfolding) function(ctx context.Context, n *program.Node, shift int) (form.Scalar, error) {
	if u.anchored || n.Fixed {
		return u.iterated(ctx, n, shift)
	}
	// A term or a sum depends on more than its operands, and so does a coefficient.
	if n.Seq != nil || n.Body != nil || n.A.Series {
		return form.Scalar{}, form.ErrNotClosed
	}
	a, b, err := u.operands(ctx, n, shift)
	if err != nil {
		return a, err
	}
	i := slices.IndexFunc(u.calls, func(c call) bool { return c.op == n.Op && c.a.Equal(a) && c.b.Equal(b) })
	if i < 0 {
		i, u.calls = len(u.calls), append(u.calls, call{n.Op, a, b})
	}
	return indeterminate(fmt.Sprintf("#f%d", i)), nil
}

// term returns s at g + shift: by its rule, by a lemma, or as an indeterminate.
func (u *unfolding) term(ctx context.Context, s *program.Sequence, shift int) (form.Scalar, error) {
	switch {
	case u.anchored && shift < s.First:
		return u.iterated(ctx, u.p.Ref(s, 0), shift) // the operation that s stands for may have a value
	case u.anchored && shift < s.RuleFrom():
		return u.value(ctx, s.Starts[shift-s.First], shift)
	case shift > u.horizon || !u.recursive[s]:
		u.needs(s.RuleFrom(), shift)
		return u.value(ctx, s.Rule, shift)
	}
	u.needs(s.First, shift)
	u.earliest, u.latest = min(u.earliest, shift), max(u.latest, shift)
	i := slices.IndexFunc(u.lemmas, func(l Lemma) bool { return l.Seq == s })
	if i >= 0 {
		u.needs(u.lemmas[i].From, shift)
		return u.value(ctx, u.lemmas[i].Value, shift)
	}
	if u.names[s] == 0 {
		u.names[s] = len(u.names) + 1
	}
	return indeterminate(fmt.Sprintf("#%d@%d", u.names[s], shift)), nil
}

// needs records that g + shift must be at least first.
func (u *unfolding) needs(first, shift int) {
	u.from = max(u.from, Region{From: first}.shift(shift).From)
}
