// A product with m coefficients is fixed by its residues modulo any coprime
// polynomials of total degree m. So only the first m entries of the tree are
// used, which make up a few subtrees of falling size, and the cost has no jump at
// powers of two.
//
// With Mᵢ = xⁿ − cᵢ the modulus of the i-th subtree, the product is
// g₀ + M₀(g₁ + M₁(g₂ + …)). Every later subtree lies below the sibling xⁿ + cᵢ,
// where Mᵢ is the constant −2cᵢ, so linear passes find each gᵢ and multiply out.

package ntt

// maxSubtrees is the most subtrees that cover returns.
const maxSubtrees = 3

// cover appends to tops the subtrees that hold at least n entries.
func cover(tops []node, n int) []node {
	half := max(1<<log2(n)/2, minSize)
	grain := max(half/8, minSize)
	n = (n + grain - 1) / grain * grain
	if n > half/4*7 {
		n = 2 * half
	}
	if n == 2*half && n <= leafSize {
		// Halves of a longer tree take less memory and share out better, but must be stitched.
		return append(tops, node{0, n})
	}
	for at, size := 0, half; at < n; at += size {
		for size > n-at {
			size /= 2
		}
		tops = append(tops, node{at, size})
	}
	return tops
}

// constant returns the c of v's modulus xⁿ − c, or 1/c from the inverse table.
func (t *transform) constant(table *rootTable, v node) float64 {
	w := table.at(t.field, v.index())
	return t.mul(w, w)
}

// load sets a to the polynomial x modulo x^len(a) − c, by Horner's rule.
func (t *transform) load(a []float64, x []uint64, c float64) {
	if len(a) <= stripSize {
		t.loadColumns(a, x, len(a), c)
		return
	}
	Strips(len(a), func(i, k int) { t.loadColumns(a[i:k], x[min(i, len(x)):], len(a), c) })
}

// loadColumns sets a[i] to the sum of x[i + k·stride]·cᵏ.
func (t *transform) loadColumns(a []float64, x []uint64, stride int, c float64) {
	row := max(len(x)-1, 0) / stride * stride
	n := min(len(x)-row, len(a))
	whole := n &^ (t.width - 1)
	t.split(a[:whole], x[row:], t.p, t.pInv)
	split(a[whole:n], x[row+whole:], t.p, t.pInv)
	clear(a[n:])
	for row -= stride; row >= 0; row -= stride {
		t.fold(a, x[row:], c, t.p, t.pInv)
	}
}

// stitch takes a polynomial's residues at tops, each multiplied by its size, to
// its coefficients, multiplied by the first size.
func (t *transform) stitch(a []float64, tops []node) {
	for i, u := range tops {
		divide := t.mul(-t.constant(&t.invRoots, u), t.halves[1])
		for _, v := range tops[i+1:] {
			own, other, c := divide, -divide, t.constant(&t.roots, v)
			if i == 0 {
				own = t.mul(float64(u.n/v.n), own)
			}
			for at := u.at; at < u.at+u.n; at += v.n {
				t.mix(v.of(a), a[at:], own, other)
				own, other = 1, t.mul(other, c)
			}
		}
	}
	last := tops[len(tops)-1]
	for i := len(tops) - 2; i >= 0; i-- {
		rest := a[tops[i+1].at : last.at+last.n]
		t.mix(a[tops[i].at:][:len(rest)], rest, 1, -t.constant(&t.roots, tops[i]))
	}
}

// mix sets x = r·x + s·y.
func (t *transform) mix(x, y []float64, r, s float64) {
	if len(x) <= stripSize {
		t.combine(x, x, y, r, s, t.p, t.pInv)
		return
	}
	Strips(len(x), func(i, k int) { t.mix(x[i:k], y[i:k], r, s) })
}
