package program

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
)

// randomSeries returns an expression that is likely to have poles, and zeros in its divisors.
func randomSeries(r *rand.Rand, depth int, leaves ...*Expr) *Expr {
	if depth == 0 {
		all := append([]*Expr{SeriesVariable(), SeriesVariable(), Generation(), integer(r.IntN(4) - 1)}, leaves...)
		return all[r.IntN(len(all))]
	}
	a, b := randomSeries(r, depth-1, leaves...), randomSeries(r, r.IntN(depth), leaves...)
	k := NewVar("k")
	switch r.IntN(14) {
	case 0:
		return a.Pow(integer(r.IntN(6) - 2))
	case 1:
		return a.Pow(Generation().Sub(integer(r.IntN(3))))
	case 2:
		return a.Deriv()
	case 3:
		return a.Dilate(integer(r.IntN(3)))
	case 4:
		return a.Coeff(r.IntN(3))
	case 5:
		return a.Div(k.Sub(integer(2))).Sum(k, integer(1), Generation())
	}
	return Apply([]Op{Add, Sub, Mul, Div}[r.IntN(4)], a, b)
}

// The whole rational function is the judge. The expansion may decline, but must not differ
// from it, have a value where it has none, or be undefined where it has one.
func TestExpansionAgreesWithTheWholeSeries(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	agreed, declined, undefined := 0, 0, 0
	for range 1200 {
		before := Current("P").Shift(-1)
		rule, start := randomSeries(r, 1+r.IntN(2), before, before), randomSeries(r, r.IntN(3))
		system, err := NewSystem("g", "x", nil, []Definition{{Name: "P", Starts: []*Expr{start}, Rule: rule}})
		require.NoError(t, err)
		p := New(system, Limits{})
		e := randomSeries(r, r.IntN(3), Current("P"), Current("P")).Coeff(r.IntN(3))
		whole, err := p.Compile(e)
		require.NoError(t, err)
		expanded, err := p.Coefficient(whole, 0)
		if err != nil {
			require.ErrorIs(t, err, ErrExpansion)
			continue
		}
		for g := range 3 {
			want, wantErr := NewIterator(p, NewExact(p, 1e5)).At(t.Context(), whole, g)
			got, err := NewIterator(p, NewExact(p, 1e5)).At(t.Context(), expanded, g)
			where := []any{"%v at %d, for P[0] = %v, P[g] = %v", e, g, start, rule}
			switch {
			case err == nil:
				require.NoError(t, wantErr, where...)
				require.True(t, want.Equal(got), where...)
				agreed++
			case IsUndefined(err):
				require.True(t, IsUndefined(wantErr), where...)
				undefined++
			default:
				require.ErrorIs(t, err, ErrInapplicable, where...)
				declined++
			}
		}
	}
	assert.Greater(t, agreed, 3*declined)
	assert.Greater(t, min(declined, undefined), 40)
}

// A series with a parameter has the generic coefficient only where its denominator keeps its constant term.
func TestACoefficientRecordsWhereTheConstantTermVanishes(t *testing.T) {
	system, err := NewSystem("g", "x", form.Domain{{Name: "m"}}, nil)
	require.NoError(t, err)
	p := New(system, Limits{})
	gap := Parameter("m").Sub(integer(3))
	whole, err := p.Compile(gap.Div(gap.Add(SeriesVariable())).Coeff(0))
	require.NoError(t, err)
	expanded, err := p.Coefficient(whole, 0)
	require.NoError(t, err)
	for _, n := range []*Node{whole, expanded} {
		exact := NewExact(p, 100)
		exact.Exceptions = new(form.Exceptions)
		value, err := NewIterator(p, exact).At(t.Context(), n, 0)
		require.NoError(t, err)
		assert.True(t, value.IsOne())
		require.Len(t, *exact.Exceptions, 1)
		assert.Equal(t, "m - 3", (*exact.Exceptions)[0].String())
	}
}

func TestACycleThroughASumOrAStrideIsRefused(t *testing.T) {
	a, k, g := Current("a"), NewVar("k"), Generation()
	define := func(rule *Expr) error {
		_, err := NewSystem("g", "x", nil, []Definition{{Name: "a", Starts: []*Expr{integer(1)}, Rule: rule}})
		return err
	}
	assert.NoError(t, define(a.Compose(k).Sum(k, integer(0), g.Sub(integer(1)))))
	for _, rule := range []*Expr{
		a.Compose(k).Sum(k, integer(0), g),
		a.Compose(k.Add(integer(1))).Prod(k, integer(0), g.Sub(integer(1))),
		a.Compose(g.Sub(k)).Sum(k, integer(0), integer(1)),
		a.Compose(g.Mul(integer(2)).Sub(integer(2))),
	} {
		assert.ErrorContains(t, define(rule), "in terms of itself", rule)
	}
	assert.ErrorContains(t, define(k), "outside its sum")
}
