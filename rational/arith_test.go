package rational

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestArithmeticMatchesBigRat(t *testing.T) {
	g := &generator{Rand: rand.New(rand.NewPCG(1, 3))}
	draw := func() *big.Rat {
		return new(big.Rat).Mul(naivePow(g.rat(12), g.Int64N(40)), g.rat(30))
	}
	for range 1000 {
		x, y, n := draw(), draw(), g.Int64N(9)-4
		before := x.String() + " " + y.String()
		same := func(want, got *big.Rat) {
			require.Equal(t, want.RatString(), Text(got), before)
			got.Num().SetInt64(77) // a result shares nothing with its arguments
			got.Denom().SetInt64(78)
		}
		same(new(big.Rat).Add(x, y), Add(x, y))
		same(new(big.Rat).Sub(x, y), Sub(x, y))
		same(new(big.Rat).Mul(x, y), Mul(x, y))
		if y.Sign() != 0 {
			z, err := Quo(x, y)
			require.NoError(t, err)
			same(new(big.Rat).Quo(x, y), z)
			z, err = New(x.Num(), y.Num())
			require.NoError(t, err)
			same(new(big.Rat).SetFrac(x.Num(), y.Num()), z)
			z, err = Pow(y, n)
			require.NoError(t, err)
			same(naivePow(y, n), z)
		}
		require.Equal(t, before, x.String()+" "+y.String())
	}
}

func TestArithmeticRefusals(t *testing.T) {
	_, err := Quo(big.NewRat(1, 2), new(big.Rat))
	require.ErrorIs(t, err, ErrDivisionByZero)
	_, err = New(one, new(big.Int))
	require.ErrorIs(t, err, ErrDivisionByZero)
	_, err = Pow(new(big.Rat), -1)
	require.ErrorIs(t, err, ErrDivisionByZero)
	_, err = Pow(big.NewRat(2, 1), math.MinInt64)
	require.True(t, isLimit(err))
	z, err := Pow(big.NewRat(-1, 1), math.MaxInt64)
	require.NoError(t, err)
	require.Equal(t, "-1", Text(z))
}
