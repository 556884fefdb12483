package rational

import (
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// halfTower is 2^((3^n - 1)/2).
func halfTower(n *big.Int) Value {
	return Power(big.NewRat(2, 1), sumAt(n, term(1, 3), term(-1, 1)).Quo(ofInt64(2)))
}

// The irrational and the far values here are from PARI/GP.
func TestDigitsOfFarValues(t *testing.T) {
	n, two := tenTo(18), ofInt64(2)
	eighth := Of(big.NewRat(1, 8))
	tiny := ofInt64(1).Quo(sumAt(n, term(1, 3), term(1, 1)))
	f := func(k int64) Value { return fibonacci(big.NewInt(20_000 + k)) }
	spiral := Recurrent(tenTo(30), []*big.Rat{big.NewRat(-5, 1), big.NewRat(2, 1)}, []*big.Rat{big.NewRat(2, 1), big.NewRat(2, 1)})
	for i, c := range []struct {
		v    Value
		n    int
		want string // "..." stands for the middle of a long exponent
	}{
		{tfractal1(n), 12, "1.72093919502e+778151250383643632"},
		{tfractal1(tenTo(100)), 12, "1.73177085964e+778151250383...8956077658024735"},
		{fibonacci(tenTo(100)), 12, "6.24499112865e+208987640249...7658556235103534"},
		{halfTower(tenTo(3)), 8, "9.8588636e+198991486527...4794276756089171"},
		{spiral, 12, "-7.77468582124e+349485002168009402393130552637"}, // (1 + 2i)^n + (1 - 2i)^n
		{halfTower(n).Ln().Quo(sumAt(n, term(1, 3))), 30, "0.346573590279972654708616060729"},
		{two.Pow(two.Sqrt()), 30, "2.66514414269022518865029724987"},
		{ofInt64(6).Ln().Quo(ofInt64(3).Ln()), 20, "1.6309297535714574371"},
		{sumAt(big.NewInt(-50), term(1, 10), term(1, 1)).Ln(), 5, "1.0000e-50"},
		{two.Sqrt().Mul(two.Sqrt()), 4, "2.000"},
		{f(1).Mul(f(-1)).Sub(f(0).Mul(f(0))), 3, "1.00"},
		{f(1).Sub(f(0)).Sub(f(-1)), 3, "0"},
		{sumAt(n, term(1, 10), term(-1, 1)), 3, "1.00e+1000000000000000000"},
		// Ties, and values that miss one by less than any precision.
		{sumAt(n, term(25, 10)), 1, "2e+1000000000000000001"},
		{sumAt(n, term(-35, 10)), 1, "-4e+1000000000000000001"},
		{sumAt(n, term(25, 10), term(1, 1)), 1, "3e+1000000000000000001"},
		{sumAt(n, term(35, 10), term(-1, 9)), 1, "3e+1000000000000000001"},
		{ofInt64(25).Quo(sumAt(n, term(1, 10))), 1, "2e-999999999999999999"},
		{eighth.Add(tiny), 2, "0.13"},
		{eighth.Sub(tiny), 2, "0.12"},
		{Of(big.NewRat(25, 4)).Sqrt(), 1, "2"},
		{Of(big.NewRat(19, 2)), 1, "1e+01"},
	} {
		got, err := c.v.Digits(t.Context(), c.n)
		require.NoError(t, err, i)
		if head, tail, long := strings.Cut(c.want, "..."); long {
			got = got[:len(head)] + "..." + got[len(got)-len(tail):]
		}
		require.Equal(t, c.want, got, i)
	}
}

func TestDigitsRefusals(t *testing.T) {
	root := ofInt64(2).Sqrt()
	for want, v := range map[string]Value{
		"cannot tell the value from zero": root.Mul(root).Sub(ofInt64(2)),
		"needs too many digits":           halfTower(tenTo(18)),
		"no real root":                    ofInt64(-2).Sqrt(),
		"has a logarithm":                 Value{}.Ln(),
	} {
		_, err := v.Digits(t.Context(), 5)
		require.ErrorContains(t, err, want)
	}
	_, err := root.Digits(t.Context(), 0)
	require.Error(t, err)
}

func TestLog10OfFarValues(t *testing.T) {
	got, err := tfractal1(tenTo(100)).Neg().Log10(t.Context())
	require.NoError(t, err)
	require.InEpsilon(t, 1e100*math.Log10(6), got, 1e-15)
	got, err = halfTower(big.NewInt(600)).Log10(t.Context())
	require.NoError(t, err)
	require.InEpsilon(t, math.Pow(3, 600)/2*math.Log10(2), got, 1e-13)
	_, err = halfTower(tenTo(18)).Log10(t.Context())
	require.ErrorContains(t, err, "beyond")
}

func BenchmarkDigits(b *testing.B) {
	for name, v := range map[string]Value{
		"tfractal/1e100": tfractal1(tenTo(100)), "fibonacci/1e100": fibonacci(tenTo(100)),
		"tower/1e3": halfTower(tenTo(3)), "tower/1e5": halfTower(tenTo(5)),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, err := v.Digits(b.Context(), 30)
				require.NoError(b, err)
			}
		})
	}
}
