package roots_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/roots"
	"github.com/exact/exact/poly"
)

var x = poly.Var("x")

func number(n int64) poly.Poly { return poly.Int(n).Num() }

// Each factor (a x - b)^k - c has real roots that floating point can find.
func TestRootsOfKnownProducts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		p, want := number(1), []float64(nil)
		for range 1 + random.IntN(4) {
			a, b, c, k := 1+random.Int64N(3), random.Int64N(9)-4, random.Int64N(13)-3, 1+random.IntN(4)
			p = p.Mul(x.Mul(number(a)).Sub(number(b)).Pow(k).Sub(number(c)))
			size := math.Pow(math.Abs(float64(c)), 1/float64(k))
			for _, y := range []float64{-size, size} {
				if math.Abs(math.Pow(y, float64(k))-float64(c)) < 1e-9 {
					want = append(want, (y+float64(b))/float64(a))
				}
			}
		}
		slices.Sort(want)
		want = slices.CompactFunc(want, func(u, v float64) bool { return math.Abs(u-v) < 1e-9 })
		got, ok := roots.Of(p)
		require.True(t, ok)
		require.Len(t, got, len(want), "%v", p)
		for i, root := range got {
			low, _ := root.Bounds(big.NewRat(1, 1e10))
			approx, _ := low.Float64()
			require.InDelta(t, want[i], approx, 1e-8, "%v", p)
			require.EqualValues(t, math.Floor(want[i]+1e-9), root.Floor().Int64())
			if i > 0 {
				between := roots.Rat(roots.Between(got[i-1], root))
				require.Equal(t, []int{-1, +1}, []int{got[i-1].Cmp(between), root.Cmp(between)})
			}
		}
	}
}

func TestCloseAndEqualRoots(t *testing.T) {
	two := x.Pow(2).Sub(number(2))
	a, _ := roots.Of(two)
	b, _ := roots.Of(two.Mul(x.Pow(3).Sub(number(3))))
	c, _ := roots.Of(two.Mul(number(1e18)).Sub(number(1)))
	require.Equal(t, []int{0, 0, -1, -1, +1},
		[]int{a[0].Cmp(b[0]), a[1].Cmp(b[1]), a[1].Cmp(b[2]), a[1].Cmp(c[1]), a[0].Cmp(c[0])})
}

func TestWhatCannotBeSolved(t *testing.T) {
	for _, p := range []poly.Poly{{}, x.Mul(poly.Var("y")), x.Pow(100000).Sub(number(2))} {
		_, ok := roots.Of(p)
		require.False(t, ok)
	}
}
