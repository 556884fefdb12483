package interval

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPublishedDigits(t *testing.T) {
	ln2, err := Of(big.NewRat(2, 1), 200).Ln()
	require.NoError(t, err)
	assert.Equal(t, "0.6931471805599453094172321214581765680755", ln2.Text(40))
	e, err := Of(big.NewRat(1, 1), 200).Exp()
	require.NoError(t, err)
	assert.Equal(t, "2.718281828459045235360287471352662497757", e.Text(40))
}

func TestRoundTripEnclosesTheStart(t *testing.T) {
	for _, x := range []*big.Rat{big.NewRat(1, 1), big.NewRat(1, 3e17), big.NewRat(1000001, 1000000), big.NewRat(7e18, 3)} {
		for _, prec := range []uint{24, 300} {
			back, err := Of(x, prec).Pow(Of(big.NewRat(1, 1), prec))
			require.NoError(t, err)
			assert.Zero(t, back.Sub(Of(x, prec)).Sign(), "%v at %d bits", x, prec)
			assert.Equal(t, -1, back.Sub(Of(new(big.Rat).Mul(x, big.NewRat(3, 2)), prec)).Sign())
		}
	}
	_, err := Of(big.NewRat(-1, 2), 64).Ln()
	assert.ErrorIs(t, err, ErrDomain)
}
