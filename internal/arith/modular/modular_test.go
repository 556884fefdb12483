package modular

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAgainstBig(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, p := range []Prime{2, 3, 65537, 1<<61 - 1, 1<<63 - 25} {
		m := big.NewInt(int64(p))
		residue := func(x *big.Int) uint64 { return new(big.Int).Mod(x, m).Uint64() }
		samples := []int64{0, 1, -1, 2, int64(p), math.MinInt64, math.MaxInt64}
		for range 20 {
			samples = append(samples, int64(random.Uint64()))
		}
		for _, i := range samples {
			a, x := big.NewInt(i), p.Of(i)
			require.Equal(t, residue(a), x)
			require.Equal(t, x, p.OfBig(a))
			require.Equal(t, residue(new(big.Int).Neg(a)), p.Neg(x))
			for _, j := range samples {
				b, y := big.NewInt(j), p.Of(j)
				require.Equal(t, residue(new(big.Int).Add(a, b)), p.Add(x, y))
				require.Equal(t, residue(new(big.Int).Sub(a, b)), p.Sub(x, y))
				require.Equal(t, residue(new(big.Int).Mul(a, b)), p.Mul(x, y))
				if x == 0 && j < 0 {
					require.Zero(t, p.Pow(x, j))
				} else {
					require.Equal(t, new(big.Int).Exp(big.NewInt(int64(x)), b, m).Uint64(), p.Pow(x, j))
				}
			}
		}
	}
}

func TestPrimes(t *testing.T) {
	count := 0
	for n := range uint64(100_000) {
		if IsPrime(n) {
			count++
		}
	}
	require.Equal(t, 9592, count)
	require.Equal(t, Prime(1<<20-3), Search(1<<20, -1))
	require.Equal(t, Prime(1<<20+7), Search(1<<20, 1))
	require.Equal(t, Prime(1<<63-25), Search(math.MaxInt64, -2))
}
