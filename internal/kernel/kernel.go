// Package kernel is arithmetic on integers of millions of digits: products by
// number-theoretic transforms, and on them division, greatest common divisors
// and radix conversion in nearly linear time. Short operands go to math/big.
//
// Every function returns fresh values, leaves its inputs untouched and is safe
// for concurrent use. Long operands use all cores.
package kernel

import "github.com/exact/exact/internal/kernel/ntt"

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
	engine    = ntt.Engines()[0]
	threshold = thresholdsFor(engine)
)

// thresholdsFor returns the measured thresholds for transforms of e's speed.
func thresholdsFor(e ntt.Engine) thresholds {
	switch {
	case e.Cost <= 1:
		return thresholds{mul: 90, matrix: 56, div: 200, gcd: 32, halfGCD: 224, format: 250, convert: 40}
	case e.Cost <= 2:
		return thresholds{mul: 120, matrix: 72, div: 300, gcd: 32, halfGCD: 256, format: 400, convert: 40}
	default:
		c := e.Cost
		return thresholds{mul: 100 * c, matrix: 40 * c, div: 250 * c, gcd: 32, halfGCD: 256, format: 500 * c, convert: 80}
	}
}
