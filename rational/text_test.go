package rational

import (
	"context"
	"crypto/sha256"
	"fmt"
	"math/big"
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/arith/progress"
)

func term(coef, base int64) Term { return Term{big.NewRat(coef, 1), big.NewRat(base, 1)} }

func sumAt(n *big.Int, terms ...Term) Value { return PowerSum(n, terms) }

func tenTo(k int64) *big.Int { return new(big.Int).Exp(big.NewInt(10), big.NewInt(k), nil) }

func tfractal1(n *big.Int) Value {
	return sumAt(n, term(8, 18), term(10, 9), term(12, 3)).Quo(sumAt(n, term(15, 3), term(15, 1)))
}

func tfractal2(n *big.Int) Value {
	return sumAt(n, term(9, 32), term(7, 16), term(12, 4)).Quo(sumAt(n, term(14, 4), term(14, 1)))
}

func vicsek3(n *big.Int) Value {
	return sumAt(n, term(21, 12), term(-11, 4), term(-10, 1)).Quo(ofInt64(44))
}

func fibonacci(n *big.Int) Value {
	unit := big.NewRat(1, 1)
	return Recurrent(n, []*big.Rat{unit, unit}, []*big.Rat{new(big.Rat), unit})
}

var headline = []struct {
	name, arguments string
	at              func(*big.Int) Value
}{
	{"tfractal1", "eval tfractal emfpt -m 1", tfractal1},
	{"tfractal2", "eval tfractal emfpt -m 2", tfractal2},
	{"vicsek3", "eval vicsek3 emfpt", vicsek3},
}

func TestLongTextMatchesReferenceDigests(t *testing.T) {
	table, err := os.ReadFile("../internal/dev/reference/testdata/huge.tsv")
	require.NoError(t, err)
	for _, c := range headline {
		for _, n := range []*big.Int{tenTo(5), tenTo(6)} {
			text, err := c.at(n).Append(t.Context(), nil, 0)
			require.NoError(t, err)
			require.InDelta(t, len(text), c.at(n).Size(), 20)
			text = append(text, '\n')
			require.Contains(t, string(table), fmt.Sprintf("%s -g %d\t%d\t%x", c.arguments, n, len(text), sha256.Sum256(text)))
		}
	}
}

func TestCorruptedTextIsCaught(t *testing.T) {
	v := tfractal1(tenTo(4)).Neg()
	text, err := v.Append(t.Context(), nil, 0)
	require.NoError(t, err)
	for _, i := range []int{1, 18, len(text) / 2, len(text) - 1} {
		text[i] ^= 1
		require.ErrorIs(t, v.checkText(t.Context(), text), errCheck)
		text[i] ^= 1
	}
	require.ErrorIs(t, v.checkText(t.Context(), text[1:]), errCheck)
	require.ErrorIs(t, v.checkText(t.Context(), text[:len(text)-1]), errCheck)
	require.NoError(t, v.checkText(t.Context(), text))
}

func TestSmallValuesAtHugeExponents(t *testing.T) {
	n := tenTo(100)
	odd := new(big.Int).Add(n, one)
	rats := func(xs ...int64) (z []*big.Rat) {
		for _, x := range xs {
			z = append(z, big.NewRat(x, 1))
		}
		return z
	}
	tower := sumAt(n, term(1, 3))
	for want, v := range map[string]Value{
		"3":        sumAt(odd, term(5, 1), term(2, -1)),
		"1":        sumAt(n, term(1, 3), term(1, 1)).Sub(tower),
		"7":        sumAt(odd, term(1, 7)).Quo(sumAt(n, term(1, 7))),
		"-1":       sumAt(n, term(1, 4), term(-1, 1)).Quo(sumAt(n, term(1, 2), term(1, 1))).Sub(sumAt(n, term(1, 2))),
		"0":        Recurrent(n, rats(-2, 2), rats(0, 1)), // the imaginary part of (1 + i)^n
		"4":        Power(big.NewRat(4, 1), tower.Add(ofInt64(1))).Quo(Power(big.NewRat(2, 1), tower.Add(tower))),
		n.String(): Recurrent(n, rats(-1, 2), rats(0, 1)),
		"-5":       ofInt64(-1).Pow(tower).Mul(ofInt64(5)),
		"3/2":      Of(big.NewRat(27, 8)).Pow(Of(big.NewRat(1, 3))),
	} {
		text, err := v.Append(t.Context(), nil, 1000)
		require.NoError(t, err, want)
		require.Equal(t, want, string(text))
	}
}

func TestExactRefusals(t *testing.T) {
	ctx := t.Context()
	_, err := tfractal1(tenTo(18)).Rat(ctx, 1e9)
	require.EqualError(t, err, "the result would have about 1.7e18 digits; the limit is 1000000000 (raise it with --max-digits)")
	for _, v := range []Value{fibonacci(tenTo(100)), vicsek3(tenTo(400)), Power(big.NewRat(2, 1), vicsek3(tenTo(18)))} {
		_, err = v.Append(ctx, nil, 0)
		require.True(t, isLimit(err))
	}
	_, err = tfractal1(big.NewInt(3)).Append(ctx, nil, 5) // 1809/14
	require.True(t, isLimit(err))
	_, err = tfractal1(big.NewInt(3)).Append(ctx, nil, 6)
	require.NoError(t, err)
	for _, v := range []Value{ofInt64(2).Sqrt(), ofInt64(2).Ln(), vicsek3(tenTo(18)).Ln()} {
		_, err = v.Rat(ctx, 1000)
		require.ErrorIs(t, err, ErrIrrational)
	}
	for _, v := range []Value{Power(new(big.Rat), ofInt64(1)), Recurrent(one, nil, []*big.Rat{{}}), fibonacci(big.NewInt(-1))} {
		_, err = v.Mul(Value{}).Rat(ctx, 0)
		require.Error(t, err)
	}
}

func TestCancellationStopsEveryOutput(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	var stages []string
	ctx = progress.With(ctx, func(stage string) {
		stages = append(stages, stage)
		cancel()
	})
	v := tfractal1(tenTo(6))
	text, err := v.Append(ctx, []byte("kept"), 0)
	require.ErrorIs(t, err, context.Canceled)
	require.Equal(t, "kept", string(text))
	require.Equal(t, "raising powers", stages[0])
	_, err = v.Rat(ctx, 0)
	require.ErrorIs(t, err, context.Canceled)
	_, err = v.Digits(ctx, 5)
	require.ErrorIs(t, err, context.Canceled)
	_, err = v.Mod(ctx, big.NewInt(7))
	require.ErrorIs(t, err, context.Canceled)
}

func TestEqualAtAnySize(t *testing.T) {
	n := tenTo(100)
	e := sumAt(n, term(1, 3), term(1, 1))
	f := func(k int64) Value { return fibonacci(big.NewInt(100_000 + k)) }
	for i, c := range []struct {
		a, b Value
		want bool
	}{
		{tfractal1(n), tfractal1(n), true},
		{tfractal1(n), tfractal1(n).Add(ofInt64(1)), false},
		{fibonacci(n), vicsek3(n), false},
		{Power(big.NewRat(6, 1), e), Power(big.NewRat(2, 1), e).Mul(Power(big.NewRat(3, 1), e)), true},
		{Power(big.NewRat(6, 1), e), Power(big.NewRat(5, 1), e), false},
		{f(1).Mul(f(-1)), f(0).Mul(f(0)).Add(ofInt64(1)), true}, // Cassini
		{ofInt64(2).Sqrt(), Of(big.NewRat(99, 70)), false},
	} {
		got, err := Equal(t.Context(), c.a, c.b, 1e6)
		require.NoError(t, err, i)
		require.Equal(t, c.want, got, i)
	}
}

func BenchmarkAppend(b *testing.B) {
	for _, c := range headline {
		for _, k := range []int64{5, 6, 7} {
			b.Run(fmt.Sprintf("%s/1e%d", c.name, k), func(b *testing.B) {
				for b.Loop() {
					_, err := c.at(tenTo(k)).Append(b.Context(), nil, 0)
					require.NoError(b, err)
				}
			})
		}
	}
}
