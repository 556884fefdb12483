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
	points := []*big.Rat{big.NewRat(1, 1), big.NewRat(1, 3e17), big.NewRat(1000001, 1000000), big.NewRat(7e18, 3)}
	for _, x := range points {
		for _, prec := range []uint{24, 300} {
			back, err := Of(x, prec).Pow(Of(big.NewRat(1, 1), prec))
			require.NoError(t, err)
			assert.Zero(t, back.Sub(Of(x, prec)).Sign(), "%v at %d bits", x, prec)
			assert.Equal(t, -1, back.Sub(Of(new(big.Rat).Mul(x, big.NewRat(3, 2)), prec)).Sign())
		}
	}
	_, err := Of(big.NewRat(-1, 2), 64).Ln()
	assert.ErrorIs(t, err, ErrImprecise)
}

func TestSquareRootIsTightAndHoldsTheRoot(t *testing.T) {
	for n := int64(1); n < 500; n++ {
		x := big.NewRat(n, 7)
		root, err := Of(x, 24).Sqrt()
		require.NoError(t, err)
		lo, hi := ends(root)
		assert.Negative(t, new(big.Rat).Quo(hi, lo).Cmp(big.NewRat(1e6+1, 1e6)), x)
		assert.LessOrEqual(t, lo.Mul(lo, lo).Cmp(x), 0, x)
		assert.GreaterOrEqual(t, hi.Mul(hi, hi).Cmp(x), 0, x)
	}
	_, err := Of(big.NewRat(-1, 2), 64).Sqrt()
	assert.ErrorIs(t, err, ErrImprecise)
}
