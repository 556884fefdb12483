// Package ntt multiplies long integers by number-theoretic transforms.
//
// An integer is a little-endian slice of limbs, in radix 2⁶⁴ or 10¹⁸, read as a
// polynomial. Polynomials are multiplied modulo three or four 50-bit primes,
// and the Chinese remainder theorem and a carry pass give back limbs.
//
// A coefficient that sums t products of limbs is below t·2¹²⁸ in size. It is
// recovered, with its sign, when that is clear of half the product of the
// primes: three primes serve up to t = 2·10⁶, just under 2²¹, in binary and 340
// times that in decimal, and four beyond any memory. field.go bounds the
// floating-point arithmetic of the vector loops, which is exact, and integer.go
// the integer arithmetic of the loops in Go.
package ntt

//go:generate go run -C _asm . -out ../vector_amd64.s -stubs ../vector_amd64.go -pkg ntt
//go:generate go run -C _asm ./neon -out ../vector_arm64.s -stubs ../vector_arm64.go

import (
	"math"
	"sync/atomic"
)

// threePrimeTerms is the most limb products in a coefficient that three primes hold.
// Only tests change it.
var threePrimeTerms = 2_000_000

// decimalHeadroom is ⌊2¹²⁸/10³⁶⌋: that many more products of decimal limbs fit.
const decimalHeadroom = 340

// residues holds a polynomial, or its values, modulo each prime.
type residues [maxPrimes][]float64

// job is a set of products that share their transforms.
type job struct {
	inputs, outputs [][]uint64
	radix           Radix
	inPlace         int // the last inPlace inputs are transformed where the outputs will be
	// pointwise sets the i-th output's values at v from those of the inputs.
	pointwise func(w *walk, i int, v node)

	primes     int
	transforms [maxPrimes]transform
	tops       []node
	residues   [maxSums]residues // of each output
}

// run computes the outputs, which are equally long. A coefficient is at most
// terms·2¹²⁸ in size.
func (e Engine) run(j *job, terms int) {
	n := len(j.outputs[0])
	j.tops, j.primes = cover(make([]node, 0, maxSubtrees), n), 3
	if terms > threePrimeTerms {
		j.primes = 4
	}
	last := j.tops[len(j.tops)-1]
	entries := last.at + last.n
	scratch := acquire(j.primes * len(j.outputs) * entries)
	defer scratch.release()
	for k := range j.primes {
		j.transforms[k] = transform{e.loops, fields[k]()}
		for i := range j.outputs {
			j.residues[i][k] = scratch.data[(i*j.primes+k)*entries:][:entries]
		}
	}
	Each(j.primes*len(j.tops), n*len(j.inputs), func(i int) { j.multiply(i%j.primes, j.tops[i/j.primes]) })
	Each(len(j.outputs), n*len(j.inputs), j.finish)
}

// multiply finds the outputs modulo the k-th prime and the modulus of top.
func (j *job) multiply(k int, top node) {
	w := &walk{transform: &j.transforms[k], job: j, top: top}
	if apart := len(j.inputs) - j.inPlace; apart > 0 {
		scratch := acquire(apart * top.n)
		defer scratch.release()
		w.in = scratch.data
	}
	c := w.constant(&w.roots, top)
	for i, x := range j.inputs {
		w.load(w.input(i, top), x, c)
	}
	w.visit(top)
}

// finish turns the residues of the i-th output into limbs.
func (j *job) finish(i int) {
	s := j.residues[i]
	for k := range j.primes {
		j.transforms[k].stitch(s[k], j.tops)
	}
	j.assemble(j.outputs[i], s, j.radix)
}

// Mul sets z = x·y, where len(z) ≥ len(x) + len(y). The factors may lie in z.
func (e Engine) Mul(z, x, y []uint64, radix Radix) {
	if len(x) == len(y) && len(x) > 0 && &x[0] == &y[0] {
		squaring := &job{inputs: [][]uint64{x}, outputs: [][]uint64{z}, radix: radix, inPlace: 1, pointwise: square}
		e.run(squaring, weigh(x, x, radix))
		return
	}
	e.MulEach([][]uint64{z}, [][]uint64{x}, y, radix)
}

const (
	// MaxShared is the most products that can share a transform.
	MaxShared = 4
	// maxSums is the most outputs of a job.
	maxSums = 6
)

// MulEach sets z[i] = x[i]·y for up to MaxShared products, transforming y once.
// The z[i] have one length, at least len(x[i]) + len(y).
func (e Engine) MulEach(z, x [][]uint64, y []uint64, radix Radix) {
	inputs, terms := append(append(make([][]uint64, 0, len(x)+1), y), x...), 0
	for _, factor := range x {
		terms = max(terms, weigh(factor, y, radix))
	}
	e.run(&job{inputs: inputs, outputs: z, radix: radix, inPlace: len(x), pointwise: timesFirst}, terms)
}

// weigh returns a t such that the coefficients of x·y are at most t·2¹²⁸. Where
// counting terms would call for a fourth prime, it tries the Cauchy–Schwarz bound,
// which is a third of the count for random limbs and less for sparse ones.
func weigh(x, y []uint64, radix Radix) int {
	terms := min(len(x), len(y))
	switch {
	case radix == Decimal:
		return terms/decimalHeadroom + 1
	case terms <= threePrimeTerms:
		return terms
	}
	return min(terms, int(math.Sqrt(squaredNorm(x)*squaredNorm(y)))+2)
}

// squaredNorm returns a little more than Σ (xᵢ/2⁶⁴)².
func squaredNorm(x []uint64) float64 {
	var total atomic.Uint64
	Strips(len(x), func(from, to int) {
		var sum uint64
		for _, limb := range x[from:to] {
			sum += (limb>>54 + 1) * (limb>>54 + 1)
		}
		total.Add(sum)
	})
	return float64(total.Load()) / (1 << 20)
}

func square(w *walk, _ int, v node) {
	w.product(w.output(0, v), w.input(0, v), w.input(0, v), w.p, w.pInv)
}

func timesFirst(w *walk, i int, v node) {
	w.product(w.output(i, v), w.input(0, v), w.input(i+1, v), w.p, w.pInv)
}

// A Term is Sign, which is −1, 0 or 1, times the operands at X and Y.
type Term struct{ Sign, X, Y int }

// Dots sets each z[i] to the sum of two terms, in binary two's complement, for up
// to six sums. The z[i] have one length, more than that of any term's
// operands together.
func (e Engine) Dots(z, operands [][]uint64, sums [][2]Term) {
	terms := 0
	for _, sum := range sums {
		for _, t := range sum {
			terms = max(terms, 2*min(len(operands[t.X]), len(operands[t.Y])))
		}
	}
	e.run(&job{inputs: operands, outputs: z, radix: Binary, pointwise: func(w *walk, i int, v node) {
		s, t := sums[i][0], sums[i][1]
		w.dot(w.output(i, v), w.input(s.X, v), w.input(s.Y, v), w.input(t.X, v), w.input(t.Y, v),
			float64(s.Sign), float64(t.Sign), w.p, w.pInv)
	}}, terms)
}
