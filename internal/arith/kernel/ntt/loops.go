package ntt

import "math"

// loops is a set of inner loops for one instruction set. Each works modulo p,
// on lengths that are multiples of width. Its output may be one of its inputs.
type loops struct {
	width int
	// integers is set if the entries and twiddles are integers, as integer.go
	// describes. The other arguments are always doubles.
	integers bool

	// forward2 maps (x, y) to (x+wy, x−wy), and inverse2 to (x+y, w(x−y)).
	forward2, inverse2 radix2Loop
	// forward4 and inverse4 do two such levels on len(w1) blocks of four rows,
	// stride apart, in the first count columns. Block i uses w1[i], and its
	// halves w2[2i] and w2[2i+1].
	forward4, inverse4 radix4Loop
	// forwardTail and inverseTail do the log₂(width) levels inside a vector.
	forwardTail, inverseTail tailLoop

	split   func(z []float64, x []uint64, p, pInv float64)       // z = x
	fold    func(z []float64, x []uint64, s, p, pInv float64)    // z = sz + x
	scale   func(z, x []float64, s, p, pInv float64)             // z = sx, reduced
	combine func(z, x, y []float64, s, t, p, pInv float64)       // z = sx + ty, reduced
	product func(z, x, y []float64, p, pInv float64)             // z = xy
	dot     func(z, x, y, u, v []float64, s, t, p, pInv float64) // z = sxy + tuv, reduced; s, t = ±1

	// carryBinary, if set, is columns3 in binary with signed weights and carries.
	// Its v2 starts one column early.
	carryBinary carryLoop
	// carryDecimal is the same in decimal, on a positive multiple of width.
	carryDecimal carryLoop
}

type (
	radix2Loop func(x, y []float64, w, p, pInv float64)
	radix4Loop func(a []float64, stride, count int, w1, w2 []float64, p, pInv float64)
	carryLoop  func(z []uint64, v0, v1, v2 []float64, p1, p2Low, p2High, carry int64) int64
	tailLoop   func(a, w1, w2, w3 []float64, p, pInv float64)
)

// twins are the vector loops written in Go, as their definition and their judge.
var twins = &loops{
	width:    1,
	forward2: forward2, inverse2: inverse2,
	forward4: forward4, inverse4: inverse4,
	split: split, fold: fold, scale: scale, combine: combine, product: product, dot: dot,
	carryDecimal: carryDecimal,
}

func forward2(x, y []float64, w, p, pInv float64) {
	for i := range x {
		u, v := reduce(x[i], p, pInv), mul(y[i], w, p, pInv)
		x[i], y[i] = u+v, u-v
	}
}

func inverse2(x, y []float64, w, p, pInv float64) {
	for i := range x {
		x[i], y[i] = reduce(x[i]+y[i], p, pInv), mul(x[i]-y[i], w, p, pInv)
	}
}

func forward4(a []float64, stride, count int, w1, w2 []float64, p, pInv float64) {
	for b, w := range w1 {
		left, right := w2[2*b], w2[2*b+1]
		for i := 4 * stride * b; i < 4*stride*b+count; i++ {
			r0, r1, r2, r3 := &a[i], &a[i+stride], &a[i+2*stride], &a[i+3*stride]
			x0, x2, x3 := reduce(*r0, p, pInv), mul(*r2, w, p, pInv), mul(*r3, w, p, pInv)
			u, v := mul(*r1+x3, left, p, pInv), mul(*r1-x3, right, p, pInv)
			*r0, *r1, *r2, *r3 = x0+x2+u, x0+x2-u, x0-x2+v, x0-x2-v
		}
	}
}

func inverse4(a []float64, stride, count int, w1, w2 []float64, p, pInv float64) {
	for b, w := range w1 {
		left, right := w2[2*b], w2[2*b+1]
		for i := 4 * stride * b; i < 4*stride*b+count; i++ {
			r0, r1, r2, r3 := &a[i], &a[i+stride], &a[i+2*stride], &a[i+3*stride]
			x0, x1 := *r0+*r1, mul(*r0-*r1, left, p, pInv)
			x2, x3 := *r2+*r3, mul(*r2-*r3, right, p, pInv)
			*r0, *r2 = reduce(x0+x2, p, pInv), mul(x0-x2, w, p, pInv)
			*r1, *r3 = reduce(x1+x3, p, pInv), mul(x1-x3, w, p, pInv)
		}
	}
}

func split(z []float64, x []uint64, p, pInv float64) {
	for i := range z {
		z[i] = residue(x[i], p, pInv)
	}
}

func fold(z []float64, x []uint64, s, p, pInv float64) {
	for i := range z {
		z[i] = mul(z[i], s, p, pInv) + residue(x[i], p, pInv)
	}
}

func scale(z, x []float64, s, p, pInv float64) {
	for i := range z {
		z[i] = reduce(mul(x[i], s, p, pInv), p, pInv)
	}
}

func combine(z, x, y []float64, s, t, p, pInv float64) {
	for i := range z {
		z[i] = reduce(mul(x[i], s, p, pInv)+mul(y[i], t, p, pInv), p, pInv)
	}
}

func product(z, x, y []float64, p, pInv float64) {
	for i := range z {
		z[i] = mul(x[i], reduce(y[i], p, pInv), p, pInv)
	}
}

func dot(z, x, y, u, v []float64, s, t, p, pInv float64) {
	for i := range z {
		xy, uv := mul(x[i], reduce(y[i], p, pInv), p, pInv), mul(u[i], reduce(v[i], p, pInv), p, pInv)
		z[i] = reduce(s*xy+t*uv, p, pInv)
	}
}

// carryDecimal needs no division. A column's quotient by R is below 2⁵⁰, so
// floating point finds it to within 0.9. The remainder, even with the carry, is
// then less than R in size: arithmetic modulo 2⁶⁴ gives it exactly, and one borrow
// makes it a limb.
func carryDecimal(z []uint64, v0, v1, v2 []float64, p1, p2Low, p2High, carry int64) int64 {
	const radix = int64(Decimal)
	v0, v1 = v0[:len(z)], v1[:len(z)]
	p1Part, lowPart, highPart := float64(p1)/1e18, float64(p2Low)/1e18, float64(p2High)/1e18
	last := v2[0]
	for i, top := range v2[1:][:len(z)] {
		q := int64(math.Float64bits(v1[i]*p1Part+last*highPart+top*lowPart+rounder) - math.Float64bits(rounder))
		r := int64(v0[i]) + int64(v1[i])*p1 + int64(top)*p2Low + int64(last)*p2High - q*radix + carry
		z[i], carry, last = uint64(r+radix&(r>>63)), q+r>>63, top
	}
	return carry
}
