package rational

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
)

// The far residues here are from PARI/GP.
func TestResiduesOfFarValues(t *testing.T) {
	const p, q = 1_000_000_007, 998_244_353
	n, far := tenTo(18), tenTo(100)
	nodes := sumAt(n, term(1, 3), term(1, 1))
	six := Power(big.NewRat(6, 1), nodes)
	for i, c := range []struct {
		v       Value
		m, want int64
	}{
		{nodes.Quo(ofInt64(2)).Mul(tfractal1(n)), 1e9, 476562501},
		{fibonacci(far), 1e9, 560546875},
		{fibonacci(far).Mul(ofInt64(1000)).Mul(nodes).Quo(ofInt64(1000)).Quo(nodes), 1e9, 560546875},
		{halfTower(far), 1e9, 787109376},
		{halfTower(far), p * q, 71807026022055097},
		{halfTower(far), p * p, 694842098383300573},
		{six.Mul(Power(big.NewRat(2, 1), nodes.Neg())), 8, 1}, // 3 to an even power
		{six.Quo(sumAt(n, term(1024, 2))), 1024, 0},
	} {
		got, err := c.v.Mod(t.Context(), big.NewInt(c.m))
		require.NoError(t, err, i)
		require.Equal(t, c.want, got.Int64(), i)
	}
}

// Exponents of 250 digits are short enough for big.Int.Exp to be the judge.
func TestReducedExponentsMatchPlainPowering(t *testing.T) {
	forceLongPaths(t)
	exponent := sumAt(big.NewInt(500), term(1, 3), term(5, 2))
	e, err := exponent.Rat(t.Context(), 0)
	require.NoError(t, err)
	for m := range int64(150) {
		for _, sign := range []int64{1, -1} {
			base, m := big.NewInt(12), big.NewInt(m+2)
			got, err := Power(new(big.Rat).SetInt(base), exponent.Mul(ofInt64(sign))).Mod(t.Context(), m)
			want := new(big.Int).Exp(base, new(big.Int).Mul(e.Num(), big.NewInt(sign)), m)
			if want == nil {
				require.ErrorIs(t, err, errNoResidue)
				continue
			}
			require.NoError(t, err)
			require.Equal(t, want.String(), got.String())
		}
	}
}

func TestResidueRefusals(t *testing.T) {
	_, err := tfractal1(tenTo(18)).Mod(t.Context(), big.NewInt(41*17*193))
	require.NoError(t, err)
	_, err = tfractal1(big.NewInt(1e18+4)).Mod(t.Context(), big.NewInt(41)) // 41 divides 3^4 + 1
	require.ErrorIs(t, err, errNoResidue)
	_, err = ofInt64(1).Mod(t.Context(), new(big.Int))
	require.ErrorContains(t, err, "positive")
	mersenne := func(k uint) *big.Int { return new(big.Int).Sub(new(big.Int).Lsh(one, k), one) }
	_, err = halfTower(tenTo(18)).Mod(t.Context(), new(big.Int).Mul(mersenne(521), mersenne(607)))
	require.ErrorContains(t, err, "factoring the modulus")
}
