package kernel

import (
	"flag"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/exact/exact/internal/arith/kernel/ntt"
)

var calibrate = flag.Bool("calibrate", false, "measure the thresholds; use with -v -run Calibrate -cpu 1")

// TestCalibrate tries multiples of each threshold on operands of many lengths
// around it, and logs their mean time relative to the present value's.
func TestCalibrate(t *testing.T) {
	if !*calibrate {
		t.Skip("needs -calibrate")
	}
	for _, e := range ntt.Engines() {
		t.Run(e.Name, func(t *testing.T) {
			use(t, e, thresholdsFor(e))
			sweep(t, "mul", &threshold.mul, 1, mulJob)
			sweep(t, "matrix", &threshold.matrix, 1, func(x, y *big.Int) func() {
				m := &matrix{{x, y}, {y, x}}
				return func() { m.mul(m) }
			})
			sweep(t, "div", &threshold.div, 1, quoRemJob)
			sweep(t, "gcd", &threshold.gcd, 1, gcdJob)
			sweep(t, "halfGCD", &threshold.halfGCD, 4, gcdJob)
			sweep(t, "format", &threshold.format, 1, formatJob)
			sweep(t, "convert", &threshold.convert, 4, func(x, _ *big.Int) func() { return func() { NewDecimal(x) } })
		})
	}
}

// sweep varies *value, on operands from a third to three times scale·*value long.
func sweep(t *testing.T, name string, value *int, scale int, prepare func(x, y *big.Int) func()) {
	present, rng := *value, rand.New(rand.NewPCG(1, 2))
	candidates := []int{present / 3, present / 2, present * 3 / 4, present * 3 / 2, present * 2, present * 3}
	ratios := make([]float64, len(candidates))
	const lengths = 12
	for i := range lengths {
		n := int(float64(scale*present) / 3 * math.Pow(9, float64(i)/(lengths-1)))
		job := prepare(random(rng, n), random(rng, n))
		reference := fastest(job)
		for j, c := range candidates {
			*value = c
			ratios[j] += fastest(job) / reference / lengths
		}
		*value = present
	}
	t.Logf("%s = %d: %d take %.2f", name, present, candidates, ratios)
}

// fastest returns the least time of several runs, which a busy machine disturbs least.
func fastest(job func()) float64 {
	best := time.Hour
	for runs, begun := 0, time.Now(); runs < 3 || time.Since(begun) < 2*time.Millisecond; runs++ {
		start := time.Now()
		job()
		best = min(best, time.Since(start))
	}
	return best.Seconds()
}
