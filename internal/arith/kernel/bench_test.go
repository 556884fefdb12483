package kernel

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/exact/exact/internal/arith/kernel/ntt"
)

// bench times the job that prepare returns, for each engine and operand length.
func bench(b *testing.B, prepare func(x, y *big.Int) func()) {
	for _, e := range ntt.Engines() {
		for _, bits := range []int{1e4, 2e4, 1e5, 1e6, 1e7} {
			b.Run(fmt.Sprintf("%s/bits=%d", e.Name, bits), func(b *testing.B) {
				use(b, e, thresholdsFor(e))
				rng := rand.New(rand.NewPCG(1, 2))
				job := prepare(random(rng, bits/64), random(rng, bits/64))
				for b.Loop() {
					job()
				}
			})
		}
	}
}

func mulJob(x, y *big.Int) func()    { return func() { Mul(x, y) } }
func gcdJob(x, y *big.Int) func()    { return func() { GCD(x, y) } }
func formatJob(x, _ *big.Int) func() { return func() { AppendDecimal(nil, x) } }

func quoRemJob(x, y *big.Int) func() {
	x = Mul(x, x)
	return func() { QuoRem(x, y) }
}

func BenchmarkMul(b *testing.B)           { bench(b, mulJob) }
func BenchmarkQuoRem(b *testing.B)        { bench(b, quoRemJob) }
func BenchmarkGCD(b *testing.B)           { bench(b, gcdJob) }
func BenchmarkAppendDecimal(b *testing.B) { bench(b, formatJob) }

// BenchmarkDecimalPow prints a power of 3 about as long as the operands.
func BenchmarkDecimalPow(b *testing.B) {
	bench(b, func(x, _ *big.Int) func() {
		return func() { DecimalPow(big.NewInt(3), uint64(x.BitLen())*63/100).Append(nil) }
	})
}

// BenchmarkLongMul multiplies far beyond the caches, and on both sides of a power of two.
func BenchmarkLongMul(b *testing.B) {
	for _, n := range []int{1 << 17, 1<<17 + 1, 1 << 20, 1<<20 + 1, 7_000_000} {
		b.Run(fmt.Sprint("limbs=", n), func(b *testing.B) {
			rng := rand.New(rand.NewPCG(1, 2))
			x, y := random(rng, n), random(rng, n)
			for b.Loop() {
				Mul(x, y)
			}
		})
	}
}
