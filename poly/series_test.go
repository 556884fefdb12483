package poly

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func ints(order int, coefs ...int64) Series {
	rats := make([]*big.Rat, len(coefs))
	for k, c := range coefs {
		rats[k] = big.NewRat(c, 1)
	}
	return NewSeries(rats, order)
}

func coeffs(s Series) []string {
	var texts []string
	for k := range s.Order() {
		c, _ := s.Coeff(k)
		texts = append(texts, c.RatString())
	}
	return texts
}

func randomRats(r *rand.Rand, n int) []*big.Rat {
	rats := make([]*big.Rat, n)
	for k := range rats {
		rats[k] = randomRat(r, 6)
	}
	return rats
}

func TestSeriesAgreeWithConvolution(t *testing.T) {
	r := seeded()
	for range 200 {
		a, b := randomRats(r, 1+r.IntN(30)), randomRats(r, 1+r.IntN(30))
		s, u := NewSeries(a, len(a)), NewSeries(b, len(b))
		var sums, products, derivs []string
		for k := range min(len(a), len(b)) {
			c := new(big.Rat)
			for i := range k + 1 {
				c.Add(c, new(big.Rat).Mul(a[i], b[k-i]))
			}
			sums, products = append(sums, new(big.Rat).Add(a[k], b[k]).RatString()), append(products, c.RatString())
		}
		for k, c := range a[1:] {
			derivs = append(derivs, new(big.Rat).Mul(c, big.NewRat(int64(k+1), 1)).RatString())
		}
		require.Equal(t, sums, coeffs(s.Add(u)))
		require.Equal(t, sums, coeffs(s.Sub(u.Neg())))
		require.Equal(t, products, coeffs(s.Mul(u)))
		require.Equal(t, derivs, coeffs(s.Deriv()))
		require.Equal(t, coeffs(s), coeffs(Series{}.Add(s)))
		if b[0].Sign() != 0 {
			q, err := s.Mul(u).Quo(u)
			require.NoError(t, err)
			require.Equal(t, coeffs(s)[:len(sums)], coeffs(q))
		}
	}
}

func TestSeriesQuoTracksPrecision(t *testing.T) {
	q, err := ints(5, 0, 0, 1).Quo(ints(6, 0, 0, -2, 2))
	require.NoError(t, err)
	require.Equal(t, []string{"-1/2", "-1/2", "-1/2"}, coeffs(q))
	_, known := q.Coeff(3)
	require.False(t, known)

	_, err = ints(5, 0, 1).Quo(ints(5, 0, 0, 1))
	require.ErrorIs(t, err, ErrPole)
	_, err = ints(5, 1).Quo(ints(2, 0, 0, 1))
	require.ErrorIs(t, err, ErrPrecision)
	_, err = ints(1).Quo(ints(5, 0, 0, 1))
	require.ErrorIs(t, err, ErrPrecision)
}

func TestSeriesPow(t *testing.T) {
	pow := func(s Series, n *big.Int) Series {
		p, err := s.Pow(n)
		require.NoError(t, err)
		return p
	}
	require.Equal(t, []string{"1/4", "-1/4", "3/16"}, coeffs(pow(ints(3, 2, 1), big.NewInt(-2))))
	require.Equal(t, []string{"0", "0", "4"}, coeffs(pow(ints(3, 0, 2), big.NewInt(2))))

	// One huge exponent takes the binomial series; its two factors take squaring.
	a, b := big.NewInt(1<<20+1), big.NewInt(-1<<21-1)
	huge := new(big.Int).Mul(a, b)
	for _, s := range []Series{ints(6, 1, 3, -2), ints(6, -1, 0, 5, 1), ints(6, -1)} {
		require.Equal(t, coeffs(pow(pow(s, a), b)), coeffs(pow(s, huge)))
	}
	_, err := ints(3, 2, 1).Pow(huge)
	require.ErrorIs(t, err, ErrExponent)
	_, err = ints(3, 0, 1).Pow(huge)
	require.ErrorIs(t, err, ErrPole)
	require.Equal(t, []string{"0", "0", "0"}, coeffs(pow(ints(3, 0, 1), huge.Neg(huge))))
}

func TestSeriesString(t *testing.T) {
	half, err := ints(4, 2, -3, 0, -2).Quo(ints(4, 2))
	require.NoError(t, err)
	require.Equal(t, "1 - 3/2*x - x^3 + O(x^4)", half.String())
	require.Equal(t, "O(x)", ints(1).String())
	require.Equal(t, "O(1)", ints(0, 5).String())
	require.Equal(t, "0", Series{}.String())
}
