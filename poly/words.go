package poly

// Henrici's rules, as field.go states them, on fractions of machine words.

import (
	"math"
	"math/bits"
)

// addWords returns a/b + c/d unless a step overflows.
func addWords(a, b, c, d int64) (Frac, bool) {
	g := gcdWords(b, d)
	if g != 1 {
		b, d = b/g, d/g
	}
	x, okX := times(a, d)
	y, okY := times(c, b)
	num := x + y
	overflows := (x^num)&(y^num) < 0 // the sum differs in sign from both terms
	if !okX || !okY || overflows || num == math.MinInt64 {
		return Frac{}, false
	}
	if h := gcdWords(abs(num), g); h != 1 {
		num, g = num/h, g/h
	}
	den, ok := times(b, d*g)
	return Frac{n: num, d1: den - 1}, ok
}

// mulWords returns (a/b)(c/d) unless it overflows.
func mulWords(a, b, c, d int64) (Frac, bool) {
	if g := gcdWords(abs(a), d); g != 1 {
		a, d = a/g, d/g
	}
	if g := gcdWords(abs(c), b); g != 1 {
		c, b = c/g, b/g
	}
	num, okNum := times(a, c)
	den, okDen := times(b, d)
	return Frac{n: num, d1: den - 1}, okNum && okDen
}

// times returns x y, and whether it lies within ±MaxInt64.
func times(x, y int64) (int64, bool) {
	hi, lo := bits.Mul64(uint64(abs(x)), uint64(abs(y)))
	return x * y, hi == 0 && lo <= math.MaxInt64
}

// gcdWords returns the GCD of a >= 0 and b > 0.
func gcdWords(a, b int64) int64 {
	for b > 1 {
		a, b = b, a%b
	}
	if b == 1 {
		return 1
	}
	return a
}

func abs(n int64) int64 { return max(n, -n) }

func bitLen(n int64) int { return bits.Len64(uint64(abs(n))) }
