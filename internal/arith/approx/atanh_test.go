package approx

import (
	"math/big"
	"testing"

	"github.com/ALTree/bigfloat"
	"github.com/stretchr/testify/require"
)

// The library, which uses the arithmetic-geometric mean, is the judge.
func TestLnOfShortIntegers(t *testing.T) {
	const p Prec = seriesBits
	for _, n := range []int64{2, 3, 10, 18, 255, 257, 3 << 40, 1<<shortBits - 1} {
		got, err := p.Ln(p.Int(big.NewInt(n)))
		require.NoError(t, err)
		want := (p + 64).call(bigfloat.Log, big.NewInt(n), 0)
		require.Zero(t, (p+64).Add(got, want.Neg()).Sign(), "ln %d", n)
		require.Less(t, got.rad.BitLen(), 16)
		require.Greater(t, got.mid.BitLen(), int(p)-16)
	}
}
