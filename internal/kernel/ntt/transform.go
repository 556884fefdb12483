// The transform walks a binary tree of moduli. Node j, of size n, holds a
// polynomial modulo xⁿ − w(j)²; with lo and hi its halves, its children 2j and
// 2j+1 hold lo + w(j)·hi and lo − w(j)·hi. The root, node 0, is modulo xⁿ − 1 and
// the leaves are values. The walk is depth first, two levels a pass, so most
// passes run in cache. The inverse omits the halvings and returns n times the
// polynomial.
//
// A product with m < n coefficients is fixed by its first m values, so only
// those are computed (van der Hoeven's truncated transform), and the cost has no
// jump at powers of two.

package ntt

import "math/bits"

const (
	minSize  = 64      // the smallest node, and one step of the widest tail loop
	leafSize = 1 << 11 // nodes up to this size are done level by level
)

// transform joins a field to the loops that work in it.
type transform struct {
	*loops
	*field
}

// forward replaces node j by its first m values.
func (t *transform) forward(a []float64, j, m int) {
	n := len(a)
	lo, hi := a[:n/2], a[n/2:]
	switch {
	case m == n && n <= leafSize:
		t.forwardLeaf(a, j)
	case m <= n/2:
		t.mix(lo, lo, hi, 1, t.roots.at(t.field, j))
		t.forward(lo, 2*j, m)
	case m%(n/4) == 0 && n > leafSize:
		t.pass4(t.forward4, &t.roots, a, j)
		Each(m/(n/4), n, func(i int) { t.forward(a[i*n/4:][:n/4], 4*j+i, n/4) })
	default:
		t.pass2(t.forward2, lo, hi, t.roots.at(t.field, j))
		t.forwardHalves(a, j, m)
	}
}

// forwardHalves finishes forward, for m > len(a)/2, once a holds both children.
func (t *transform) forwardHalves(a []float64, j, m int) {
	h := len(a) / 2
	Each(2, len(a), func(i int) { t.forward(a[i*h:][:h], 2*j+i, min(h, m-i*h)) })
}

// inverse takes the first m values of node j, followed by its coefficients
// from the m-th on, and gives its first m coefficients. Coefficients, in and
// out, are multiplied by len(a).
func (t *transform) inverse(a []float64, j, m int) {
	n, h := len(a), len(a)/2
	lo, hi := a[:h], a[h:]
	switch {
	case m == 0:
	case m == n && n <= leafSize:
		t.inverseLeaf(a, j)
	case m == n:
		Each(4, n, func(i int) { t.inverse(a[i*n/4:][:n/4], 4*j+i, n/4) })
		t.pass4(t.inverse4, &t.invRoots, a, j)
	case m > h:
		k := m - h
		t.inverse(lo, 2*j, h)
		t.mix(hi[k:], lo[k:], hi[k:], 1, -t.roots.at(t.field, j))
		t.mix(lo[k:], lo[k:], hi[k:], 1, 1)
		t.inverse(hi, 2*j+1, k)
		t.pass2(t.inverse2, lo[:k], hi[:k], t.invRoots.at(t.field, j))
	default:
		w, half := t.roots.at(t.field, j), t.halves[1]
		t.mix(lo[m:], lo[m:], hi[m:], half, t.mul(w, half))
		t.inverse(lo, 2*j, m)
		t.mix(lo[:m], lo[:m], hi[:m], 2, -w)
	}
}

// mix sets z = r·x + s·y.
func (t *transform) mix(z, x, y []float64, r, s float64) {
	strips(len(z), func(i, k int) { t.combine(z[i:k], x[i:k], y[i:k], r, s, t.p, t.pInv) })
}

func (t *transform) pass2(loop radix2Loop, x, y []float64, w float64) {
	strips(len(x), func(i, k int) { loop(x[i:k], y[i:k], w, t.p, t.pInv) })
}

func (t *transform) pass4(loop radix4Loop, table *rootTable, a []float64, j int) {
	w := []float64{table.at(t.field, j), table.at(t.field, 2*j), table.at(t.field, 2*j+1)}
	strips(len(a)/4, func(i, k int) { loop(a[i:], len(a)/4, k-i, w[:1], w[1:], t.p, t.pInv) })
}

// oddLevels is 1 if radix-4 passes cannot take a node of size n down to single
// vectors, and 0 if they can.
func (t *transform) oddLevels(n int) int { return log2(n/t.width) % 2 }

func (t *transform) forwardLeaf(a []float64, j int) {
	n, scratch := len(a), acquire(2*leafSize)
	defer release(scratch)
	w := func(nodes int) []float64 { return t.twiddles(&t.roots, j, nodes, *scratch) }
	first := 1 << t.oddLevels(n)
	if first == 2 {
		t.forward2(a[:n/2], a[n/2:], t.roots.at(t.field, j), t.p, t.pInv)
	}
	for nodes := first; nodes < n/t.width; nodes *= 4 {
		t.forward4(a, n/nodes/4, n/nodes/4, w(nodes), w(2*nodes), t.p, t.pInv)
	}
	t.tail(t.forwardTail, a, w)
}

func (t *transform) inverseLeaf(a []float64, j int) {
	n, scratch := len(a), acquire(2*leafSize)
	defer release(scratch)
	w := func(nodes int) []float64 { return t.twiddles(&t.invRoots, j, nodes, *scratch) }
	t.tail(t.inverseTail, a, w)
	for nodes := n / t.width / 4; nodes > 0; nodes /= 4 {
		t.inverse4(a, n/nodes/4, n/nodes/4, w(nodes), w(2*nodes), t.p, t.pInv)
	}
	if t.oddLevels(n) == 1 {
		t.inverse2(a[:n/2], a[n/2:], t.invRoots.at(t.field, j), t.p, t.pInv)
	}
}

// tail does the levels inside a vector; w gives a level's twiddles.
func (t *transform) tail(loop tailLoop, a []float64, w func(nodes int) []float64) {
	switch n := len(a); t.width {
	case 4:
		loop(a, w(n/4), w(n/2), nil, t.p, t.pInv)
	case 8:
		loop(a, w(n/8), w(n/4), w(n/2), t.p, t.pInv)
	}
}

// log2 returns ⌈log₂ n⌉.
func log2(n int) int { return bits.Len(uint(n - 1)) }
