// The transform walks a binary tree of moduli. Node j, of size n, holds a
// polynomial modulo xⁿ − w(j)²; with lo and hi its halves, its children 2j and
// 2j+1 hold lo + w(j)·hi and lo − w(j)·hi, and nodes of size 1 are values. The
// inverse omits the halvings and returns n times the polynomial.
//
// Memory is slower than the arithmetic. So the walk is depth first, two levels a
// pass, and takes all operands along: a leaf is transformed, multiplied and
// transformed back while it is in cache.

package ntt

import "math/bits"

const (
	minSize    = 64 // the smallest node, and one step of the widest tail loop
	leafLevels = 11
	leafSize   = 1 << leafLevels // nodes up to this size are done level by level
)

// transform joins a field to the loops that work in it.
type transform struct {
	*loops
	*field
}

// node is the run of n entries from at, in a level of the tree laid out in order.
type node struct{ at, n int }

func (v node) index() int               { return v.at / v.n }
func (v node) of(a []float64) []float64 { return a[v.at:][:v.n] }

// walk is the work on one subtree, modulo one prime.
type walk struct {
	*transform
	*job
	top node
	in  []float64 // the subtree's entries for each input that is not in place
}

// input returns the entries of the i-th input at v.
func (w *walk) input(i int, v node) []float64 {
	if apart := len(w.inputs) - w.inPlace; i >= apart {
		return w.output(i-apart, v)
	}
	return w.in[i*w.top.n+v.at-w.top.at:][:v.n]
}

// output returns the entries of the i-th output at v.
func (w *walk) output(i int, v node) []float64 { return v.of(w.residues[i][w.index]) }

// visit turns the inputs at v into the outputs at v.
func (w *walk) visit(v node) {
	if v.n <= leafSize {
		w.visitLeaf(v)
		return
	}
	for i := range w.inputs {
		w.pass4(w.forward4, &w.roots, w.input(i, v), v.index())
	}
	Each(4, v.n, func(i int) { w.visit(node{v.at + i*(v.n/4), v.n / 4}) })
	for i := range w.outputs {
		w.pass4(w.inverse4, &w.invRoots, w.output(i, v), v.index())
	}
}

func (w *walk) visitLeaf(v node) {
	scratch := acquire(2 * leafSize)
	defer scratch.release()
	var roots leafRoots
	roots.fill(w.transform, &w.roots, v, scratch.data)
	for i := range w.inputs {
		w.forwardLeaf(w.input(i, v), &roots)
	}
	roots.fill(w.transform, &w.invRoots, v, scratch.data)
	for i := range w.outputs {
		w.pointwise(w, i, v)
		w.inverseLeaf(w.output(i, v), &roots)
	}
}

func (t *transform) pass4(loop radix4Loop, table *rootTable, a []float64, j int) {
	w := []float64{table.at(t.field, j), table.at(t.field, 2*j), table.at(t.field, 2*j+1)}
	if t.integers {
		newModulus(t.p).twiddles(w)
	}
	Strips(len(a)/4, func(i, k int) { loop(a[i:], len(a)/4, k-i, w[:1], w[1:], t.p, t.pInv) })
}

func (t *transform) forwardLeaf(a []float64, w *leafRoots) {
	n, levels := len(a), log2(len(a))-log2(t.width)
	if levels%2 == 1 {
		t.forward2(a[:n/2], a[n/2:], w[0][0], t.p, t.pInv)
	}
	for l := levels % 2; l < levels; l += 2 {
		t.forward4(a, n>>(l+2), n>>(l+2), w[l], w[l+1], t.p, t.pInv)
	}
	if t.width > 1 {
		t.forwardTail(a, w[levels], w[levels+1], w[levels+2], t.p, t.pInv)
	}
}

func (t *transform) inverseLeaf(a []float64, w *leafRoots) {
	n, levels := len(a), log2(len(a))-log2(t.width)
	if t.width > 1 {
		t.inverseTail(a, w[levels], w[levels+1], w[levels+2], t.p, t.pInv)
	}
	for l := levels - 2; l >= 0; l -= 2 {
		t.inverse4(a, n>>(l+2), n>>(l+2), w[l], w[l+1], t.p, t.pInv)
	}
	if levels%2 == 1 {
		t.inverse2(a[:n/2], a[n/2:], w[0][0], t.p, t.pInv)
	}
}

// log2 returns ⌈log₂ n⌉.
func log2(n int) int { return bits.Len(uint(n - 1)) }
