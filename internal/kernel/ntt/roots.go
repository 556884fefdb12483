package ntt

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
			portable.scale(table[n:2*n], table, next[0], f.p, f.pInv)
		}
	}
}

// at returns w(j).
func (t *rootTable) at(f *field, j int) float64 {
	if j < 1<<lowBits {
		return t.low[j]
	}
	upper := f.mul(t.mid[j>>lowBits%len(t.mid)], t.high[j>>(lowBits+highBits)])
	return f.mul(t.low[j%(1<<lowBits)], upper)
}

// twiddles returns w(j·n), …, w(j·n+n−1), for a power of two n ≤ leafSize/2.
// Those beyond the table are computed in scratch[n:], so that runs of different
// lengths can be held at once.
func (t *transform) twiddles(table *rootTable, j, n int, scratch []float64) []float64 {
	if j*n < 1<<lowBits {
		return table.low[j*n:][:n]
	}
	w := scratch[n : 2*n]
	scale := t.scale
	if n < t.width {
		scale = portable.scale
	}
	scale(w, table.low[:], table.at(t.field, j*n), t.p, t.pInv)
	return w
}
