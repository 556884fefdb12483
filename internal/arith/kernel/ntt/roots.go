package ntt

import "sync"

const (
	lowBits  = 13
	highBits = 9
	// maxWidth is the most doubles in a vector. Tables have that much padding,
	// because a loop may load a whole vector for fewer twiddles.
	maxWidth = 8
)

// rootTable gives the twiddles w(j), where w(0) = 1, w(2j)² = w(j) and
// w(2j+1)² = −w(j). Each bit of j contributes a factor of its own, so three
// short tables cover every j.
type rootTable struct {
	low       [1<<lowBits + maxWidth]float64
	mid, high [1 << highBits]float64
	// lowIntegers returns low for the loops that work on integers.
	lowIntegers func() []float64
}

// fill builds the tables from a root of unity of order 2^maxOrder.
func (t *rootTable) fill(f *field, root float64) {
	var ofBit [maxOrder - 1]float64
	for b := len(ofBit) - 1; b >= 0; b-- {
		ofBit[b], root = root, f.mul(root, root)
	}
	next := ofBit[:]
	for _, table := range [][]float64{t.low[:1<<lowBits], t.mid[:], t.high[:]} {
		table[0] = 1
		for n := 1; n < len(table); n, next = 2*n, next[1:] {
			twins.scale(table[n:2*n], table, next[0], f.p, f.pInv)
		}
	}
	t.lowIntegers = sync.OnceValue(func() []float64 {
		low := t.low
		newModulus(f.p).twiddles(low[:])
		return low[:]
	})
}

// at returns w(j).
func (t *rootTable) at(f *field, j int) float64 {
	if j < 1<<lowBits {
		return t.low[j]
	}
	upper := f.mul(t.mid[j>>lowBits%len(t.mid)], t.high[j>>(lowBits+highBits)])
	return f.mul(t.low[j%(1<<lowBits)], upper)
}

// leafRoots holds, for each level of a leaf, the twiddles of its nodes.
type leafRoots [leafLevels + 2][]float64

// fill finds the twiddles below v. Those beyond the table are computed in scratch.
func (w *leafRoots) fill(t *transform, table *rootTable, v node, scratch []float64) {
	low := table.low[:]
	if t.integers {
		low = table.lowIntegers()
	}
	for l, j := 0, v.index(); 1<<l < v.n; l, j = l+1, 2*j {
		n := 1 << l
		if j < 1<<lowBits {
			w[l] = low[j:][:n]
			continue
		}
		w[l] = scratch[n : 2*n]
		if t.integers {
			newModulus(t.p).scaleTwiddles(w[l], low, table.at(t.field, j))
			continue
		}
		// Whole vectors may run into the next level, which is filled later.
		t.scale(scratch[n:][:max(n, t.width)], low, table.at(t.field, j), t.p, t.pInv)
	}
}
