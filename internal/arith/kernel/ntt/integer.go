// Without vectors, integers multiply faster than doubles, and need no fused
// multiply-add. So the loops in Go keep a signed integer in the place of each double.
//
// Montgomery's reduction divides t by R = 2⁶⁴ modulo p: with m = t/p mod R, the low
// words of t and mp agree, so (t − mp)/R is the difference of their high words. It lies
// in (−p, t/R]. Constants are multiplied by R first, so that the R cancels. Only a
// pointwise product is left short of an R, which the Chinese remainders put back.
// The butterflies, in integer_passes.go, have a method of their own.
//
// A 50-bit prime leaves 13 bits of a word to spare, so hardly anything else is reduced.
// Below, sizes are in units of p. A factor of size up to 64 is made positive by adding
// 64p. A product of two such factors is below 2¹⁴p² < pR, so its reduction is less
// than 1 in size, and that of a sum of two less than 2.
//
// Loading limbs gives at most 7, and each of at most 32 forward levels adds 1.02. Inverse
// passes keep sizes within 3, by shortening the one output that sums all inputs.

package ntt

import (
	"math/bits"
	"unsafe"
)

var integerLoops = &loops{
	width: 1, integers: true,
	forward2: forward2Int, inverse2: inverse2Int,
	forward4: forward4Int, inverse4: inverse4Int,
	split: splitInt, fold: foldInt, scale: scaleInt, combine: combineInt, product: productInt, dot: dotInt,
	carryDecimal: carryDecimal,
}

// integers returns the memory of a as integers.
func integers(a []float64) []int64 {
	return unsafe.Slice((*int64)(unsafe.Pointer(unsafe.SliceData(a))), len(a))
}

// blocksOf returns the memory of a as blocks of four rows.
func blocksOf[R row](a []int64) [][4]R {
	var r R
	return unsafe.Slice((*[4]R)(unsafe.Pointer(unsafe.SliceData(a))), len(a)/(4*len(r)))
}

// toDoubles replaces the integers in a by the doubles of the same value.
func toDoubles(a []float64) {
	for i, x := range integers(a) {
		a[i] = float64(x)
	}
}

// A modulus is a prime p, with 1/p modulo R and the bias 64p.
type modulus struct {
	p, inverse uint64
	bias       int64
}

func newModulus(prime float64) modulus {
	p := uint64(int64(prime))
	return modulus{p, 2 - p, 64 * int64(p)} // p(2 − p) = 1 − (p − 1)², and 2³² divides p − 1
}

// constant returns sR modulo p, for a reduced s.
func (m modulus) constant(s float64) uint64 { return bits.Rem64(uint64(int64(s))+m.p, 0, m.p) }

// positive returns a positive residue of x.
func (m modulus) positive(x int64) uint64 { return uint64(x + m.bias) }

// reduce returns (hi·R + lo)/R.
func (m modulus) reduce(hi, lo uint64) int64 {
	excess, _ := bits.Mul64(lo*m.inverse, m.p)
	return int64(hi - excess)
}

// mul returns xw/R.
func (m modulus) mul(x int64, w uint64) int64 { return m.reduce(bits.Mul64(m.positive(x), w)) }

// shorten returns a residue of x of size below 1 + |x|/2¹², since 2⁵⁰ − p < p/2¹².
func (m modulus) shorten(x int64) int64 { return x - x>>50*int64(m.p) }

// residue is shorten for a limb, and gives at most 6.
func (m modulus) residue(x uint64) int64 { return int64(x - x>>50*m.p) }

// balance returns the reduced residue of an x in (−p, p/2].
func (m modulus) balance(x int64) int64 { return x + int64(m.p)&((x+int64(m.p/2))>>63) }

func splitInt(zs []float64, limbs []uint64, p, _ float64) {
	m, z := newModulus(p), integers(zs)
	for i, limb := range limbs[:len(z)] {
		z[i] = m.residue(limb)
	}
}

func foldInt(zs []float64, limbs []uint64, s, p, _ float64) {
	m, z := newModulus(p), integers(zs)
	w := m.constant(s)
	for i, limb := range limbs[:len(z)] {
		z[i] = m.mul(z[i], w) + m.residue(limb)
	}
}

func scaleInt(zs, xs []float64, s, p, _ float64) {
	m, z := newModulus(p), integers(zs)
	w := m.constant(s)
	for i, x := range integers(xs)[:len(z)] {
		z[i] = m.balance(m.mul(x, w))
	}
}

func combineInt(zs, xs, ys []float64, s, t, p, _ float64) {
	m, z := newModulus(p), integers(zs)
	x, y, v, w := integers(xs)[:len(z)], integers(ys)[:len(z)], m.constant(s), m.constant(t)
	for i := range z {
		sum := product128(m.positive(x[i]), v).add(bits.Mul64(m.positive(y[i]), w))
		z[i] = m.balance(m.reduce(sum.hi, sum.lo))
	}
}

func productInt(zs, xs, ys []float64, p, _ float64) {
	m, z := newModulus(p), integers(zs)
	x, y := integers(xs)[:len(z)], integers(ys)[:len(z)]
	for i := range z {
		z[i] = m.mul(x[i], m.positive(y[i]))
	}
}

func dotInt(zs, xs, ys, us, vs []float64, s, t, p, _ float64) {
	m, z := newModulus(p), integers(zs)
	x, y, u, v := integers(xs)[:len(z)], integers(ys)[:len(z)], integers(us)[:len(z)], integers(vs)[:len(z)]
	first, second := int64(s), int64(t)
	for i := range z {
		sum := product128(m.positive(first*x[i]), m.positive(y[i]))
		sum = sum.add(bits.Mul64(m.positive(second*u[i]), m.positive(v[i])))
		z[i] = m.reduce(sum.hi, sum.lo)
	}
}

func product128(x, y uint64) wide {
	hi, lo := bits.Mul64(x, y)
	return wide{hi, lo}
}
