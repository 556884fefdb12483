// Package kernel is arithmetic on integers of millions of digits: products by
// number-theoretic transforms, and on them division, greatest common divisors
// and radix conversion in nearly linear time. Short operands go to math/big.
//
// Every function returns fresh values, leaves its inputs untouched and is safe
// for concurrent use. Long operands use all cores.
//
// The environment variable EXACT_KERNEL, set to avx512, avx2, neon or go, chooses
// the inner loops. The default is the fastest that the processor runs.
package kernel

import (
	"os"

	"github.com/exact/exact/internal/arith/kernel/ntt"
)

// thresholds are the sizes, in 64-bit limbs, at which algorithms take over.
// TestCalibrate measures them.
type thresholds struct {
	mul     int // shorter factor: transforms
	matrix  int // shorter entries: shared transforms in a matrix product
	div     int // shorter of divisor and quotient: Newton's division
	gcd     int // shorter operand: this package's GCD
	halfGCD int // longer operand: recursion, in place of Lehmer's steps
	format  int // this package's decimal output
	convert int // radix conversion by halves, in place of Horner's rule
}

// Only tests change these.
var (
	engine    = engineNamed(os.Getenv("EXACT_KERNEL"))
	threshold = thresholdsFor(engine)
)

// FreeScratch returns the memory of finished products to the system, which
// otherwise happens a second after the last one.
func FreeScratch() { ntt.FreeScratch() }

// engineNamed returns the engine of that name if this machine runs it, and
// otherwise the fastest.
func engineNamed(name string) ntt.Engine {
	engines := ntt.Engines()
	for _, e := range engines {
		if e.Name == name {
			return e
		}
	}
	return engines[0]
}

// thresholdsFor returns the measured thresholds for transforms of e's speed.
func thresholdsFor(e ntt.Engine) thresholds {
	switch {
	case e.Cost <= 1:
		return thresholds{mul: 90, matrix: 56, div: 200, gcd: 48, halfGCD: 320, format: 4, convert: blockWidth}
	case e.Cost <= 2:
		return thresholds{mul: 120, matrix: 72, div: 260, gcd: 48, halfGCD: 384, format: 4, convert: blockWidth}
	default:
		c := e.Cost
		return thresholds{
			mul: 80 * c, matrix: 40 * c, div: 250 * c, gcd: 48, halfGCD: 512, format: 250 * c, convert: blockWidth,
		}
	}
}
