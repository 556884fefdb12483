package ntt

import (
	"math"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func onEveryEngine(t *testing.T, test func(t *testing.T, e Engine)) {
	for _, e := range append(Engines(), Engine{"twins", 16, twins}) {
		t.Run(e.Name, func(t *testing.T) { test(t, e) })
	}
}

func random(rng *rand.Rand, n int, radix Radix) []uint64 {
	x := make([]uint64, n)
	for i := range x {
		_, x[i] = radix.Split(0, rng.Uint64())
	}
	return x
}

// value returns the integer with limbs x, modulo m.
func value(x []uint64, radix Radix, m *big.Int) *big.Int {
	z, r, limb := new(big.Int), radix.Int(), new(big.Int)
	for _, l := range slices.Backward(x) {
		z.Mod(z.Add(z.Mul(z, r), limb.SetUint64(l)), m)
	}
	return z
}

func TestPrimesMeetTheBounds(t *testing.T) {
	capacity := big.NewInt(1)
	for k, p := range primes {
		prime := new(big.Int).SetUint64(p)
		require.True(t, prime.ProbablyPrime(0))
		require.Less(t, p, uint64(1<<50-1<<32))
		require.Equal(t, uint64(1), p%(1<<maxOrder))
		if k < 3 {
			capacity.Mul(capacity, prime)
		}
	}
	require.Greater(t, capacity.Rsh(capacity, 129).Int64(), int64(threePrimeTerms*101/100))
}

func TestTwiddlesAreSquareRootsOfTheirParents(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, build := range fields {
		f := build()
		for range 1000 {
			j := rng.IntN(math.MaxInt32) >> rng.IntN(31)
			w := f.roots.at(f, j)
			require.Zero(t, reduce(f.mul(w, w)-float64(1-j%2*2)*f.roots.at(f, j/2), f.p, f.pInv))
			require.EqualValues(t, 1, f.mul(w, f.invRoots.at(f, j)))
		}
	}
}

// The passes stay exact, and within the sizes that field.go states, on inputs
// at the limit of those sizes.
func TestPassesAtTheirBounds(t *testing.T) {
	onEveryEngine(t, func(t *testing.T, e Engine) {
		if e.loops.integers {
			return // TestLoopsAgreeWithTheirTwins has their bounds
		}
		rng, f := rand.New(rand.NewPCG(1, 2)), fields[0]()
		tr := &transform{e.loops, f}
		for limit, pass := range map[float64]func([]float64, *leafRoots){2.25: tr.forwardLeaf, 1: tr.inverseLeaf} {
			for range 300 {
				loose, roots := make([]float64, minSize<<rng.IntN(6)), new(leafRoots)
				roots.fill(tr, &f.roots, node{rng.IntN(1<<19) * len(loose), len(loose)}, make([]float64, 2*leafSize))
				tight := slices.Clone(loose)
				for i := range loose {
					loose[i] = (math.Floor(limit*f.p) - float64(rng.IntN(1<<30))) * float64(1-2*rng.IntN(2))
					tight[i] = reduce(loose[i], f.p, f.pInv)
				}
				pass(loose, roots)
				pass(tight, roots)
				for i, x := range loose {
					if math.Abs(x) > limit*f.p || reduce(x-tight[i], f.p, f.pInv) != 0 {
						require.Failf(t, "inexact or too large", "%v for %v", x, tight[i])
					}
				}
			}
		}
	})
}

// Lengths step through every truncation of short transforms and reach the
// parallel paths; products are compared modulo a 127-bit prime.
func TestMulAtEveryShape(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	m := new(big.Int).Lsh(big.NewInt(1), 127)
	m.Sub(m, big.NewInt(1))
	onEveryEngine(t, func(t *testing.T, e Engine) {
		rng := rand.New(rand.NewPCG(3, 4))
		lengths := []int{20_000, 45_000, 70_000, 131_072, 170_000}
		if testing.Short() {
			lengths = []int{70_000}
		}
		for n := 2; n < 10_000; n += n/16 + 1 {
			lengths = append(lengths, n)
		}
		for _, n := range lengths {
			radix, k := []Radix{Binary, Decimal}[rng.IntN(2)], 1+rng.IntN(n-1)
			x, y, z := random(rng, k, radix), random(rng, n-k, radix), random(rng, n, radix)
			e.Mul(z, x, y, radix)
			want := new(big.Int).Mul(value(x, radix, m), value(y, radix, m))
			require.Zero(t, want.Mod(want, m).Cmp(value(z, radix, m)), "%d by %d limbs", k, n-k)

			again, usual := make([]uint64, n), threePrimeTerms
			threePrimeTerms = -1
			e.Mul(again, x, y, radix)
			threePrimeTerms = usual
			require.True(t, slices.Equal(z, again), "four primes, %d by %d limbs", k, n-k)
		}
	})
}

// (Rⁿ − 1)² = R²ⁿ − 2Rⁿ + 1 has the largest coefficients and the longest carries.
func TestLargestCoefficients(t *testing.T) {
	onEveryEngine(t, func(t *testing.T, e Engine) {
		lengths := []int{1, 32, 1000, 70_000}
		if e.Cost <= 2 && !testing.Short() {
			lengths = append(lengths, threePrimeTerms, 2_200_000)
		}
		for _, n := range lengths {
			for _, radix := range []Radix{Binary, Decimal} {
				x, z := slices.Repeat([]uint64{uint64(radix) - 1}, n), make([]uint64, 2*n)
				e.Mul(z, x, x, radix)
				want := append(make([]uint64, n), x...)
				want[0], want[n] = 1, want[n]-1
				require.True(t, slices.Equal(want, z), "%d limbs in radix %d", n, radix)
			}
		}
	})
}

// −2(Rⁿ − 1)² = −2R²ⁿ + 4Rⁿ − 2 has the most negative coefficients.
func TestDotIsSigned(t *testing.T) {
	onEveryEngine(t, func(t *testing.T, e Engine) {
		n := 40_000
		if e.Cost <= 2 && !testing.Short() {
			n = threePrimeTerms / 2
		}
		z := make([]uint64, 2*n+1)
		ones := slices.Repeat([]uint64{math.MaxUint64}, n)
		e.Dots([][]uint64{z}, [][]uint64{ones}, [][2]Term{{{Sign: -1}, {Sign: -1}}})
		want := append(ones, make([]uint64, n+1)...)
		want[0], want[n], want[2*n] = math.MaxUint64-1, 3, math.MaxUint64-1
		require.True(t, slices.Equal(want, z))
	})
}

// With every other limb zero, (Σ (R − 1)R²ⁱ)² has the largest coefficients that
// its norm allows, and they still go to three primes.
func TestSparseFactorsNeedNoFourthPrime(t *testing.T) {
	n := threePrimeTerms - 10
	x := slices.Repeat([]uint64{math.MaxUint64, 0}, n)
	require.GreaterOrEqual(t, weigh(x, x, Binary), n)
	require.LessOrEqual(t, weigh(x, x, Binary), threePrimeTerms)
	if e := Engines()[0]; e.Cost <= 2 && !testing.Short() {
		z := make([]uint64, 2*len(x))
		e.Mul(z, x, x, Binary)
		// The coefficient of R²ⁱ is c(R − 1)², so c carries into the next even limb.
		for _, i := range []int{1, n / 2, n - 1} {
			require.Equal(t, []uint64{uint64(2 * i), -uint64(2*i + 2)}, z[2*i:2*i+2])
		}
	}
}

func TestBuffersInUseAreNeverShared(t *testing.T) {
	var wg sync.WaitGroup
	for id := range 4 {
		wg.Go(func() {
			rng := rand.New(rand.NewPCG(uint64(id), 1))
			for range 50 {
				n := 1 + rng.IntN(4<<pooledLevels)
				b := acquire(n)
				for i := range n {
					b.data[i] = float64(id)
				}
				if runtime.Gosched(); rng.IntN(8) == 0 {
					FreeScratch()
				}
				assert.False(t, slices.ContainsFunc(b.data[:n], func(x float64) bool { return x != float64(id) }))
				b.release()
			}
		})
	}
	wg.Wait()
}

// Digits of the largest size test the rounding of quotients, and runs of zeros the
// passing of borrows. The reference divides.
func TestDecimalCarriesAtTheirBounds(t *testing.T) {
	onEveryEngine(t, func(t *testing.T, e Engine) {
		rng, w := rand.New(rand.NewPCG(5, 6)), decimalWeights()
		j := &job{primes: 3, transforms: [maxPrimes]transform{{loops: e.loops}}}
		for range 20_000 {
			var v [maxPrimes][]float64
			sparsity := 1 + rng.IntN(2)*rng.IntN(30)
			for k := range j.primes {
				v[k] = make([]float64, maxWidth+32)
				for i := range v[k] {
					if rng.IntN(sparsity) == 0 {
						v[k][i] = float64(1<<49-rng.Int64N(int64(1)<<rng.IntN(50))) * float64(1-2*rng.IntN(2))
					}
				}
			}
			n, carry := 1+rng.IntN(32), uint64(carryBias-1+rng.Int64N(3))
			got, want := make([]uint64, n), make([]uint64, n)
			require.Equal(t, w.columns3(want, &v, carry), j.columns(got, &v, carry, w))
			require.Equal(t, want, got)
		}
	})
}
