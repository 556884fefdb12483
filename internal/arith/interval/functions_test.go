package interval

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The series of atanh and Newton's method on the exponential judge each other.
func TestLnOfShortIntegers(t *testing.T) {
	const p Prec = seriesBits
	for _, n := range []int64{2, 3, 10, 18, 255, 257, 3 << 40, 1<<shortBits - 1} {
		got, err := p.Ln(p.Int(big.NewInt(n)))
		require.NoError(t, err)
		w, twos := p+64, big.NewInt(n).BitLen()-1
		want := w.Add(w.lnNewton(w.small(n).scale(-twos)), w.Mul(w.small(int64(twos)), w.ln2()))
		require.Zero(t, w.Sub(got, want).Sign(), "ln %d", n)
		require.Greater(t, want.Accuracy(), int(p), "ln %d", n)
		require.Less(t, got.rad.BitLen(), 16)
		require.Greater(t, got.mid.BitLen(), int(p)-16)
	}
}

func TestPublishedDigitsOfTheCircle(t *testing.T) {
	const p Prec = 200
	assert.Equal(t, "3.141592653589793238462643383279502884197", p.Pi().Text(40))
	cos, sin, err := p.CosSin(p.small(1))
	require.NoError(t, err)
	assert.Equal(t, "0.5403023058681397174009366074429766037323", cos.Text(40))
	assert.Equal(t, "0.8414709848078965066525023216302989996226", sin.Text(40))
	huge, _ := new(big.Int).SetString("10000000000000000000000", 10)
	_, sin, err = p.CosSin(p.Int(huge))
	require.NoError(t, err)
	assert.Equal(t, "-0.85220084976718880177", sin.Text(20))
}

func TestFunctionsHoldTheResultsAtTheEnds(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	draw := func() (Real, float64) {
		x := ball(big.NewInt(r.Int64N(4001)-2000), big.NewInt(r.Int64N(3)*r.Int64N(9)), big.NewInt(r.Int64N(14)-12))
		lo, hi := x.Float64()
		return x, []float64{lo, hi}[r.IntN(2)]
	}
	near := func(x Real, want float64) bool { return holds(x, new(big.Rat).SetFloat64(want)) }
	for i := range 2000 {
		p := Prec(2 + r.IntN(12))
		x, a := draw()
		y, b := draw()
		require.True(t, near(p.Floor(x), math.Floor(a)), i)
		require.True(t, near(p.Max(x, y), max(a, b)), i)
		if cos, sin, err := p.CosSin(x); err == nil {
			require.True(t, near(cos, math.Cos(a)) && near(sin, math.Sin(a)), i)
		}
		low, high := new(big.Rat).SetFloat64(min(a, b)), new(big.Rat).SetFloat64(max(a, b))
		require.True(t, near(Between(low, high, uint(p)), a), i)
	}
}
