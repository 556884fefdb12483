package poly

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/rational"
)

func randomRat(r *rand.Rand, bits int) *big.Rat {
	den := randomInt(r, bits)
	if den.Sign() == 0 || r.IntN(3) == 0 {
		den.SetInt64(1)
	}
	return new(big.Rat).SetFrac(randomInt(r, bits), den)
}

func TestRats(t *testing.T) {
	x := Var("x").Frac()
	f, _ := x.Pow(3).Mul(Int(4)).Sub(Int(3)).Quo(Int(6))
	for want, f := range map[string]Frac{"[-1/2 0/1 0/1 2/3]": f, "[0/1]": {}, "[5/1]": Int(5), "[0/1 1/1]": x} {
		rats, ok := f.Rats("x")
		require.True(t, ok)
		require.Equal(t, want, fmt.Sprint(rats))
	}
	inverse, _ := Int(1).Quo(x)
	for _, f := range []Frac{inverse, Var("y").Frac(), x.Mul(Var("y").Frac())} {
		_, ok := f.Rats("x")
		require.False(t, ok)
	}
}

func TestNumbersAgreeWithMathBig(t *testing.T) {
	r := seeded()
	pool := []*big.Rat{new(big.Rat), big.NewRat(-1, 1), big.NewRat(math.MinInt64, 1), big.NewRat(-math.MaxInt64, 1),
		big.NewRat(math.MaxInt64, 2), big.NewRat(1, math.MaxInt64), big.NewRat(1, math.MinInt64), big.NewRat(-1<<62, 1)}
	for range 30 {
		pool = append(pool, randomRat(r, 5), randomRat(r, 34), randomRat(r, 70))
	}
	check := func(want *big.Rat, got Frac) {
		require.Equal(t, want.RatString(), got.String())
		require.Equal(t, FromRat(want).Key(), got.Key())
		require.Equal(t, want.Sign(), got.Sign())
		_, fits := got.Int64()
		require.Equal(t, want.IsInt() && want.Num().IsInt64(), fits)
	}
	for _, x := range pool {
		f := FromRat(x)
		check(new(big.Rat).Mul(x, new(big.Rat).Mul(x, x)), f.Pow(3))
		for _, y := range pool {
			g := FromRat(y)
			check(new(big.Rat).Add(x, y), f.Add(g))
			check(new(big.Rat).Sub(x, y), f.Sub(g))
			check(new(big.Rat).Mul(x, y), f.Mul(g))
			require.Equal(t, x.Cmp(y) == 0, f.Equal(g))
			require.Equal(t, x.Cmp(y) == 0, f.Key().Compare(g.Key()) == 0)
			if q, err := f.Quo(g); y.Sign() == 0 {
				require.ErrorIs(t, err, rational.ErrDivisionByZero)
			} else {
				check(new(big.Rat).Quo(x, y), q)
			}
		}
	}
}

func TestSmallNumbersDoNotAllocate(t *testing.T) {
	f, g := FromRat(big.NewRat(3, 14)), FromRat(big.NewRat(-5, 21))
	require.Zero(t, testing.AllocsPerRun(10, func() {
		q, _ := f.Add(g).Mul(f).Sub(g).Pow(2).Quo(g)
		q.Key()
	}))
}

func randomFrac(r *rand.Rand) Frac {
	part := func() Poly {
		return randomPoly(r, names[:3], r.IntN(4), 2, 4).Mul(Var("m").Add(one).Pow(r.IntN(3)))
	}
	return reduced(lowest(part(), part()))
}

func TestFunctionsAgreeWithEvaluation(t *testing.T) {
	r := seeded()
	for range 300 {
		at := randomPoint(r)
		value := func(f Frac) *big.Rat {
			require.Positive(t, f.Den().lead().Sign())
			require.True(t, GCD(f.Num(), f.Den()).isOne())
			return new(big.Rat).SetFrac(eval(f.Num(), at), eval(f.Den(), at))
		}
		f, g := randomFrac(r), randomFrac(r)
		x, y := value(f), value(g)
		equal(t, new(big.Rat).Add(x, y), value(f.Add(g)))
		equal(t, new(big.Rat).Mul(x, y), value(f.Mul(g)))
		q, err := f.Quo(g)
		require.NoError(t, err)
		equal(t, new(big.Rat).Quo(x, y), value(q))
		require.Equal(t, f.Key(), f.Add(g).Sub(g).Key())
		require.NotEqual(t, f.Key(), f.Add(g).Key())
		require.True(t, f.Sub(f).IsZero())

		// Substituting a function that equals m at the point changes no value there.
		v := g.Sub(FromRat(y)).Add(Var("m").Frac())
		composed, err := f.Subst("m", v)
		require.NoError(t, err)
		equal(t, x, value(composed))
	}
}

func TestSubstAtZeroAndPole(t *testing.T) {
	m := Var("m").Frac()
	f, err := m.Quo(m.Sub(Int(3)))
	require.NoError(t, err)
	_, err = f.Subst("m", Int(3))
	require.ErrorIs(t, err, rational.ErrDivisionByZero)
	root, err := f.Subst("m", Frac{})
	require.NoError(t, err)
	require.True(t, root.IsZero())
}

func BenchmarkFrac(b *testing.B) {
	r := seeded()
	run := func(name string, f, g Frac) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				f.Mul(g).Add(f)
			}
		})
	}
	run("words", FromRat(big.NewRat(3, 14)), FromRat(big.NewRat(-5, 21)))
	run("big", FromRat(big.NewRat(3, 14)).Pow(50), FromRat(big.NewRat(-5, 21)).Pow(50))
	m := Var("m")
	run("polynomial", reduced(m.Add(one).Pow(3), num(2)), reduced(m.Sub(one).Pow(2), num(3)))
	run("univariate", reduced(m.Add(one).Pow(3), m.Add(num(2)).Pow(2)), reduced(m.Sub(one), m.Add(one).Mul(m)))
	run("trivariate", randomFrac(r), randomFrac(r))
}
