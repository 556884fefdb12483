// The butterflies multiply by Shoup's method. For a fixed w and q ≈ wR/p, the high word
// of xq is the quotient of xw by p, or one less, so the low words of two more products
// give a remainder. It lies in [0, 1.02p) if x < 128p and q is low by less than 2.
//
// A table of twiddles holds only q. With c = wR − qp, a residue of wR in (0, 2p), the
// low word of qp is −c and its high word is w − 1. So q and c each give the other, and w.

package ntt

import (
	"math"
	"math/bits"
)

// A factor is a w with its quotient q.
type factor struct{ w, q uint64 }

func (m modulus) factor(q int64) factor {
	below, _ := bits.Mul64(uint64(q), m.p)
	return factor{below + 1, uint64(q)}
}

// quotient returns the q of a nonzero w, from c.
func (m modulus) quotient(c uint64) int64 { return int64(-c * m.inverse) }

// times returns a residue of xw, for x ≥ 0.
func (m modulus) times(x int64, f factor) int64 {
	quotient, _ := bits.Mul64(uint64(x), f.q)
	return int64(uint64(x)*f.w - quotient*m.p)
}

// twiddles rewrites reduced doubles as the twiddles of these loops.
func (m modulus) twiddles(roots []float64) {
	for i, w := range roots {
		integers(roots)[i] = m.quotient(m.constant(w))
	}
}

// scaleTwiddles sets each twiddle of z to s times that of x.
func (m modulus) scaleTwiddles(zs, xs []float64, s float64) {
	z, f := integers(zs), m.factor(m.quotient(m.constant(s)))
	for i, q := range integers(xs)[:len(z)] {
		z[i] = m.quotient(uint64(m.times(-q*int64(m.p), f)))
	}
}

func forward2Int(xs, ys []float64, root, p, _ float64) {
	m, x, y := newModulus(p), integers(xs), integers(ys[:len(xs)])
	w := m.factor(int64(math.Float64bits(root)))
	for i, u := range x {
		v := m.times(y[i]+m.bias, w)
		x[i], y[i] = u+v, u-v
	}
}

func inverse2Int(xs, ys []float64, root, p, _ float64) {
	m, x, y := newModulus(p), integers(xs), integers(ys[:len(xs)])
	w := m.factor(int64(math.Float64bits(root)))
	for i, u := range x {
		x[i], y[i] = m.shorten(u+y[i]), m.times(u-y[i]+m.bias, w)
	}
}

// A row is a quarter of a block in a leaf. Where the compiler knows its length, one
// register reaches all four rows, and the rest suffice for the butterflies.
type row interface {
	[1]int64 | [4]int64 | [16]int64 | [64]int64 | [256]int64
}

func forward4Int(entries []float64, stride, count int, w1, w2 []float64, p, _ float64) {
	m, a, roots, halves := newModulus(p), integers(entries), integers(w1), integers(w2)
	switch {
	case stride == 1:
		forwardLast(m, blocksOf[[1]int64](a), roots, halves)
	case stride == 4 && count == stride:
		eachBlock(m, a, roots, halves, forwardBlock[[4]int64])
	case stride == 16 && count == stride:
		eachBlock(m, a, roots, halves, forwardBlock[[16]int64])
	case stride == 64 && count == stride:
		eachBlock(m, a, roots, halves, forwardBlock[[64]int64])
	case stride == 256 && count == stride:
		eachBlock(m, a, roots, halves, forwardBlock[[256]int64])
	default:
		eachStrip(m, a, stride, count, roots, halves, forwardColumns)
	}
}

func eachBlock[R row](m modulus, a, w1, w2 []int64, pass func(r *[4]R, w, left, right factor, m modulus)) {
	blocks := blocksOf[R](a)
	for b, root := range w1 {
		pass(&blocks[b], m.factor(root), m.factor(w2[2*b]), m.factor(w2[2*b+1]), m)
	}
}

func forwardBlock[R row](r *[4]R, w, left, right factor, m modulus) {
	for i := range len(r[0]) {
		x3 := m.times(r[3][i]+m.bias, w)
		x1 := r[1][i] + m.bias
		u, v := m.times(x1+x3, left), m.times(x1-x3, right)
		x2 := m.times(r[2][i]+m.bias, w)
		x0, x2 := r[0][i]+x2, r[0][i]-x2
		r[0][i], r[1][i], r[2][i], r[3][i] = x0+u, x0-u, x2+v, x2-v
	}
}

// forwardLast is forwardBlock on blocks too short to repay a call.
func forwardLast(m modulus, blocks [][4][1]int64, w1, w2 []int64) {
	blocks = blocks[:len(w1)]
	for b, root := range w1 {
		r, w, halves := &blocks[b], m.factor(root), w2[2*b:][:2]
		x1, x3 := r[1][0]+m.bias, m.times(r[3][0]+m.bias, w)
		x2 := m.times(r[2][0]+m.bias, w)
		u, v := m.times(x1+x3, m.factor(halves[0])), m.times(x1-x3, m.factor(halves[1]))
		x0, x2 := r[0][0]+x2, r[0][0]-x2
		r[0][0], r[1][0], r[2][0], r[3][0] = x0+u, x0-u, x2+v, x2-v
	}
}

func inverse4Int(entries []float64, stride, count int, w1, w2 []float64, p, _ float64) {
	m, a, roots, halves := newModulus(p), integers(entries), integers(w1), integers(w2)
	switch {
	case stride == 1:
		inverseFirst(m, blocksOf[[1]int64](a), roots, halves)
	case stride == 4 && count == stride:
		eachBlock(m, a, roots, halves, inverseBlock[[4]int64])
	case stride == 16 && count == stride:
		eachBlock(m, a, roots, halves, inverseBlock[[16]int64])
	case stride == 64 && count == stride:
		eachBlock(m, a, roots, halves, inverseBlock[[64]int64])
	case stride == 256 && count == stride:
		eachBlock(m, a, roots, halves, inverseBlock[[256]int64])
	default:
		eachStrip(m, a, stride, count, roots, halves, inverseColumns)
	}
}

func inverseBlock[R row](r *[4]R, w, left, right factor, m modulus) {
	for i := range len(r[0]) {
		x0, x2 := r[0][i]+r[1][i], r[2][i]+r[3][i]
		x1, x3 := m.times(r[0][i]-r[1][i]+m.bias, left), m.times(r[2][i]-r[3][i]+m.bias, right)
		r[0][i], r[1][i], r[2][i], r[3][i] = m.shorten(x0+x2), x1+x3, m.times(x0-x2+m.bias, w), m.times(x1-x3+m.bias, w)
	}
}

func inverseFirst(m modulus, blocks [][4][1]int64, w1, w2 []int64) {
	blocks = blocks[:len(w1)]
	for b, root := range w1 {
		r, halves := &blocks[b], w2[2*b:][:2]
		x0, x1 := r[0][0]+r[1][0], m.times(r[0][0]-r[1][0]+m.bias, m.factor(halves[0]))
		x2, x3 := r[2][0]+r[3][0], m.times(r[2][0]-r[3][0]+m.bias, m.factor(halves[1]))
		w := m.factor(root)
		r[0][0], r[1][0], r[2][0], r[3][0] = m.shorten(x0+x2), x1+x3, m.times(x0-x2+m.bias, w), m.times(x1-x3+m.bias, w)
	}
}

type columnPass func(m modulus, r0, r1, r2, r3 []int64, w, left, right factor)

func eachStrip(m modulus, a []int64, stride, count int, w1, w2 []int64, pass columnPass) {
	for b, root := range w1 {
		r := a[4*stride*b:]
		w, left, right := m.factor(root), m.factor(w2[2*b]), m.factor(w2[2*b+1])
		pass(m, r[:count], r[stride:], r[2*stride:], r[3*stride:], w, left, right)
	}
}

// forwardColumns is forwardBlock at any stride.
func forwardColumns(m modulus, r0, r1, r2, r3 []int64, w, left, right factor) {
	r1, r2, r3 = r1[:len(r0)], r2[:len(r0)], r3[:len(r0)]
	for i := range r0 {
		x1, x3 := r1[i]+m.bias, m.times(r3[i]+m.bias, w)
		u, v := m.times(x1+x3, left), m.times(x1-x3, right)
		x2 := m.times(r2[i]+m.bias, w)
		x0, x2 := r0[i]+x2, r0[i]-x2
		r0[i], r1[i], r2[i], r3[i] = x0+u, x0-u, x2+v, x2-v
	}
}

// inverseColumns is inverseBlock at any stride.
func inverseColumns(m modulus, r0, r1, r2, r3 []int64, w, left, right factor) {
	r1, r2, r3 = r1[:len(r0)], r2[:len(r0)], r3[:len(r0)]
	for i := range r0 {
		x0, x1 := r0[i]+r1[i], m.times(r0[i]-r1[i]+m.bias, left)
		x2, x3 := r2[i]+r3[i], m.times(r2[i]-r3[i]+m.bias, right)
		sum, odd := m.shorten(x0+x2), x1+x3
		x2, x3 = m.times(x0-x2+m.bias, w), m.times(x1-x3+m.bias, w)
		r0[i], r1[i], r2[i], r3[i] = sum, odd, x2, x3
	}
}
