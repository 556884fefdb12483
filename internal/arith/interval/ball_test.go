package interval

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"
)

func ends(x Real) (lo, hi *big.Rat) {
	scale := new(big.Rat).SetInt(new(big.Int).Lsh(one, uint(new(big.Int).Abs(x.exp).Int64())))
	if x.exp.Sign() < 0 {
		scale.Inv(scale)
	}
	lo, hi = new(big.Rat).SetInt(sub(x.mid, x.rad)), new(big.Rat).SetInt(add(x.mid, x.rad))
	return lo.Mul(lo, scale), hi.Mul(hi, scale)
}

func holds(x Real, want *big.Rat) bool {
	lo, hi := ends(x)
	return lo.Cmp(want) <= 0 && want.Cmp(hi) <= 0
}

// At a precision of a few bits, a bound that is short by one unit shows.
func TestBallsHoldTheResultsAtTheirEnds(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	draw := func() (Real, *big.Rat) {
		x := ball(big.NewInt(r.Int64N(401)-200), big.NewInt(r.Int64N(3)*r.Int64N(9)), big.NewInt(r.Int64N(41)-20))
		lo, hi := ends(x)
		return x, []*big.Rat{lo, hi}[r.IntN(2)]
	}
	for i := range 20000 {
		p := Prec(2 + r.IntN(12))
		x, a := draw()
		y, b := draw()
		require.True(t, holds(p.Add(x, y), new(big.Rat).Add(a, b)), i)
		require.True(t, holds(p.Mul(x, y), new(big.Rat).Mul(a, b)), i)
		if z, err := p.Quo(x, y); err == nil {
			require.True(t, holds(z, new(big.Rat).Quo(a, b)), i)
		}
		if z, err := p.Sqrt(x); err == nil {
			require.True(t, holds(Prec(99).Mul(z, z), a), i)
		}
		f, _ := a.Float64()
		if z, err := p.Ln(x); err == nil {
			require.True(t, holds(z, new(big.Rat).SetFloat64(math.Log(f))), i)
		}
		if i%10 == 0 && math.Abs(f) < 700 {
			if z, err := p.Exp(x); err == nil {
				require.True(t, holds(z, new(big.Rat).SetFloat64(math.Exp(f))), i)
			}
		}
	}
}

// e^-k must be the k-th power of 1/e, summed as a series, also where float64
// underflows; and the logarithm must lead back. The precisions overlap in time,
// and so share the stored digits of ln 2.
func TestExpAndLnBeyondFloat64(t *testing.T) {
	series, term := new(big.Rat), big.NewRat(1, 1)
	for k := range int64(500) {
		series.Add(series, term)
		term.Mul(term, big.NewRat(-1, k+1))
	}
	var group errgroup.Group
	ks := []int64{1, 744, 745, 1490, 2980}
	results := make([][2]Real, len(ks))
	prec := func(i int) Prec { return Prec(256 + 400*i) }
	for i, k := range ks {
		group.Go(func() (err error) {
			results[i][0], err = prec(i).Exp(prec(i).Int(big.NewInt(-k)))
			if err == nil {
				results[i][1], err = prec(i).Ln(results[i][0])
			}
			return err
		})
	}
	require.NoError(t, group.Wait())
	for i, k := range ks {
		want, err := Prec(3000).Pow(Prec(3000).Rat(series), big.NewInt(k))
		require.NoError(t, err)
		lo, _ := ends(want)
		exp, ln := results[i][0], results[i][1]
		require.True(t, holds(exp, lo), k)
		require.Greater(t, exp.mid.BitLen()-exp.rad.BitLen(), int(prec(i))-8)
		require.True(t, holds(ln, big.NewRat(-k, 1)), k)
	}
}

func TestRootAtAndAroundPerfectPowers(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 300 {
		root := plus(new(big.Int).Lsh(big.NewInt(r.Int64()), r.UintN(300)), 2)
		k := 2 + r.Int64N(7)
		x := new(big.Int).Exp(root, big.NewInt(k), nil)
		require.Equal(t, root.String(), Root(x, uint64(k)).String())
		require.Equal(t, root.String(), Root(plus(x, 1), uint64(k)).String())
		require.Equal(t, plus(root, -1).String(), Root(plus(x, -1), uint64(k)).String())
	}
}
