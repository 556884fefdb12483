package kernel

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/arith/kernel/ntt"
)

// lowest forces every fast algorithm onto short operands.
var lowest = thresholds{mul: 1, matrix: 1, div: 1, gcd: 1, halfGCD: 3, format: 0, convert: 1}

func use(tb testing.TB, e ntt.Engine, th thresholds) {
	oldEngine, oldThreshold := engine, threshold
	tb.Cleanup(func() { engine, threshold = oldEngine, oldThreshold })
	engine, threshold = e, th
}

// onEveryPath runs check on random operands, with each engine, under the lowest
// and the usual thresholds, and sees that the operands are left alone.
func onEveryPath(t *testing.T, rounds int, check func(t *testing.T, x, y, z *big.Int)) {
	if testing.Short() {
		rounds /= 5
	}
	for i, e := range ntt.Engines() {
		for longest, th := range map[int]thresholds{70: lowest, 1200: thresholdsFor(e)} {
			t.Run(fmt.Sprint(e.Name, "/", longest), func(t *testing.T) {
				use(t, e, th)
				rng := rand.New(rand.NewPCG(uint64(i), uint64(longest)))
				for range rounds * 100 / (longest + 100) {
					x, y, z := edgy(rng, longest), edgy(rng, longest), edgy(rng, longest)
					operands := []*big.Int{x, y, z}
					before := []*big.Int{product(x, one), product(y, one), product(z, one)}
					check(t, x, y, z)
					for k, operand := range operands {
						same(t, before[k], operand)
					}
				}
			})
		}
	}
}

func random(rng *rand.Rand, n int) *big.Int {
	x := make(limbs, n)
	for i := range x {
		x[i] = rng.Uint64()
	}
	return x.toInt()
}

// edgy returns up to n limbs, often next to a power of 2 or 10, or in long runs
// of equal bits.
func edgy(rng *rand.Rand, n int) *big.Int {
	if n = rng.IntN(n + 1); rng.IntN(6) == 0 {
		n = rng.IntN(3)
	}
	x, nudge := new(big.Int), big.NewInt(rng.Int64N(3)-1)
	switch rng.IntN(7) {
	case 0:
		x.Add(powerOfTwo(64*n), nudge)
	case 1:
		x.Add(x.Exp(big.NewInt(10), big.NewInt(int64(18*n)), nil), nudge)
	case 2:
		for range 6 {
			x.Xor(x, new(big.Int).Sub(powerOfTwo(rng.IntN(64*n+1)), one))
		}
	default:
		x.Rsh(random(rng, n), rng.UintN(64))
	}
	return withSign(x, rng.IntN(2) == 0)
}

func same(t *testing.T, want, got *big.Int) {
	t.Helper()
	require.Zero(t, want.Cmp(got), "want %d bits, got %d", want.BitLen(), got.BitLen())
}

func product(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) }

func TestMulAndPow(t *testing.T) {
	onEveryPath(t, 200, func(t *testing.T, x, y, z *big.Int) {
		same(t, product(x, y), Mul(x, y))
		same(t, product(x, x), Mul(x, x))
		n := ModWord(y, 6)
		same(t, new(big.Int).Exp(z, big.NewInt(int64(n)), nil), Pow(z, n))
	})
}

func TestQuoRem(t *testing.T) {
	onEveryPath(t, 200, func(t *testing.T, x, y, z *big.Int) {
		if y.Sign() == 0 {
			return
		}
		xy := product(x, y)
		for _, u := range []*big.Int{x, xy, new(big.Int).Sub(xy, one), product(x, z)} {
			wantQ, wantR := new(big.Int).QuoRem(u, y, new(big.Int))
			q, r := QuoRem(u, y)
			same(t, wantQ, q)
			same(t, wantR, r)
			m := new(big.Int).Abs(y)
			same(t, new(big.Int).Mod(u, m), Mod(u, m))
		}
	})
}

func TestGCD(t *testing.T) {
	onEveryPath(t, 200, func(t *testing.T, x, y, z *big.Int) {
		want := new(big.Int).GCD(nil, nil, x, y)
		same(t, want, GCD(x, y))
		same(t, want.Abs(product(want, z)), GCD(product(x, z), product(y, z)))
		same(t, new(big.Int).Abs(x), GCD(x, x))
	})
}

// Continued fractions give coprime pairs with chosen quotients: runs of ones,
// broken by quotients of every length.
func TestHalfGCDKeepsItsInvariant(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for round := range 160 {
		th := lowest
		th.halfGCD = 3 + round%40
		use(t, engine, th)
		a, b := big.NewInt(1), big.NewInt(0)
		for range rng.IntN(3000) {
			q := big.NewInt(1)
			if rng.IntN(100) < round%4 {
				q.Add(q, shiftDown(random(rng, 5), rng.IntN(320)))
			}
			a, b = q.Add(product(q, a), b), a
		}
		same(t, one, GCD(a, b))
		v, floor := pair{a, b}, a.BitLen()/2+1
		if m := v.halve(); m != nil {
			require.True(t, v[0].Cmp(powerOfTwo(floor)) >= 0 && v[1].Cmp(powerOfTwo(floor)) >= 0)
			same(t, a, new(big.Int).Add(product(m[0][0], v[0]), product(m[0][1], v[1])))
			same(t, b, new(big.Int).Add(product(m[1][0], v[0]), product(m[1][1], v[1])))
		}
	}
}

// gcd(3ᵐ − 1, 3ⁿ − 1) = 3^gcd(m, n) − 1; cofactors make the pair generic.
func TestLargeGCD(t *testing.T) {
	less1 := func(n uint64) *big.Int { return new(big.Int).Sub(Pow(big.NewInt(3), n), one) }
	same(t, less1(10007), GCD(less1(10007*89), less1(10007*55)))
	g := less1(30000)
	same(t, g, GCD(Mul(g, Pow(big.NewInt(7), 1e6)), Mul(g, Pow(big.NewInt(11), 5e5))))
}

func TestText(t *testing.T) {
	onEveryPath(t, 200, func(t *testing.T, x, _, _ *big.Int) {
		require.Equal(t, "x="+x.String(), string(AppendDecimal([]byte("x="), x)))
	})
	for x := range uint64(1e4) {
		require.Equal(t, fmt.Sprint(1e18+x*10001), string(Decimal{abs: limbs{x * 10001, 1}}.Append(nil)))
	}
}

func TestDecimal(t *testing.T) {
	onEveryPath(t, 100, func(t *testing.T, x, y, z *big.Int) {
		check := func(want *big.Int, got Decimal) {
			t.Helper()
			require.Equal(t, want.String(), string(got.Append(nil)))
			require.Equal(t, want.Sign(), got.Sign())
		}
		u, v := NewDecimal(x), NewDecimal(y)
		check(new(big.Int).Add(x, y), u.Add(v))
		check(new(big.Int).Sub(x, y), u.Add(v.Neg()))
		check(new(big.Int), u.Add(u.Neg()))
		check(product(x, y), u.Mul(v))
		check(product(x, z), u.MulInt(z))
		check(product(z, product(z, z)), DecimalPow(z, 3))
		if y.Sign() != 0 {
			check(x, u.Mul(v).QuoExact(y))
		}
		m := max(limbsOf(z).at(0), 1)
		want := new(big.Int).Mod(x, new(big.Int).SetUint64(m)).Uint64()
		require.Equal(t, want, ModWord(x, m))
	})
}

func TestLargeDecimalRoundTrip(t *testing.T) {
	base := big.NewInt(-7)
	x, text := Pow(base, 1_500_001), string(DecimalPow(base, 1_500_001).Append(nil))
	require.True(t, text == string(AppendDecimal(nil, x)))
	same(t, new(big.Int).Abs(x), NewDecimal(x).abs.convert(ntt.Binary).toInt())
	const prime = 1<<61 - 1
	require.Equal(t, new(big.Int).Exp(base, big.NewInt(1_500_001), big.NewInt(prime)).Uint64(), ModWord(x, prime))
}

func ExampleDecimalPow() {
	x := DecimalPow(big.NewInt(10), 30).Add(NewDecimal(big.NewInt(-1))).QuoExact(big.NewInt(7))
	fmt.Printf("%s\n", x.Append(nil))
	// Output: 142857142857142857142857142857
}

func TestEngineNamed(t *testing.T) {
	for _, e := range ntt.Engines() {
		require.Equal(t, e, engineNamed(e.Name))
	}
	require.Equal(t, ntt.Engines()[0], engineNamed(""))
}

// All-ones limbs make the largest columns, and lengths step across the blocks.
func TestAppendDecimalAtEveryShortLength(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for n := range 5 * blockWidth {
		for _, x := range []*big.Int{random(rng, n), powerOfTwo(64 * n), new(big.Int).Sub(powerOfTwo(64*n), one)} {
			require.Equal(t, x.String(), string(NewDecimal(x).Append(nil)))
		}
	}
}

// A power is written in one buffer, whose length is estimated from the base.
func TestPowersOfBasesNextToARadix(t *testing.T) {
	for _, near := range []*big.Int{big.NewInt(1), powerOfTwo(48), big.NewInt(1e18), powerOfTwo(64), Pow(big.NewInt(10), 36), powerOfTwo(128)} {
		for d := range int64(3) {
			base := new(big.Int).Sub(big.NewInt(d-1), near)
			for _, n := range []int64{0, 1, 2, 63, 1000, 1023} {
				want := new(big.Int).Exp(base, big.NewInt(n), nil)
				same(t, want, Pow(base, uint64(n)))
				require.Equal(t, want.String(), string(DecimalPow(base, uint64(n)).Append(nil)))
			}
		}
	}
}
