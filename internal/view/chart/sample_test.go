package chart

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestSample(t *testing.T) {
	for n := range int64(200) {
		require.Len(t, Sample(big.NewInt(-3), big.NewInt(n-3)), int(n+1))
	}
	for bits := uint(8); bits < 1000; bits += 7 {
		last := new(big.Int).Lsh(big.NewInt(1), bits)
		samples := Sample(big.NewInt(1), last)
		require.LessOrEqual(t, len(samples), 400)
		require.Equal(t, []*big.Int{big.NewInt(1), last}, []*big.Int{samples[0], samples[len(samples)-1]})
	}
}
