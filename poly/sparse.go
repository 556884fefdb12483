package poly

// Sparse products and quotients, by Johnson's method. For each term a_i, the
// products a_i b_0, a_i b_1, ... form a stream that is already in order. A heap
// merges the streams, so the terms of a b appear from the leading one down and
// no intermediate sum is stored. Division runs the same merge on the quotient
// found so far, and each term left over starts a new stream.

import (
	"container/heap"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/dense"
	"github.com/exact/exact/internal/arith/kernel"
)

// A stream stands at the product of the term (coef, row) and term next of b.
type stream struct {
	coef    *big.Int
	row, at []int
	next    int
}

// A merger is a heap of streams, with the greatest monomial on top.
type merger struct {
	b       Poly
	streams []*stream
	scratch big.Int
}

func (m *merger) Len() int           { return len(m.streams) }
func (m *merger) Less(i, j int) bool { return slices.Compare(m.streams[i].at, m.streams[j].at) > 0 }
func (m *merger) Swap(i, j int)      { m.streams[i], m.streams[j] = m.streams[j], m.streams[i] }
func (m *merger) Push(s any)         { m.streams = append(m.streams, s.(*stream)) }
func (m *merger) Pop() any           { m.streams = m.streams[:m.Len()-1]; return nil }

// start adds the products of a term with the terms of b from next on.
func (m *merger) start(coef *big.Int, row []int, next int) {
	s := &stream{coef, row, make([]int, len(row)), next}
	if m.aim(s) {
		heap.Push(m, s)
	}
}

// aim finds the monomial at which s stands, and reports whether there is one.
func (m *merger) aim(s *stream) bool {
	if s.next == m.b.Len() {
		return false
	}
	for v, e := range m.b.row(s.next) {
		s.at[v] = s.row[v] + e
	}
	return true
}

// take removes and sums the products at the monomial row, which none exceeds.
func (m *merger) take(row []int) *big.Int {
	sum := new(big.Int)
	for m.Len() > 0 && slices.Equal(m.streams[0].at, row) {
		s := m.streams[0]
		sum.Add(sum, dense.Product(&m.scratch, s.coef, m.b.coefs[s.next]))
		s.next++
		if m.aim(s) {
			heap.Fix(m, 0)
		} else {
			heap.Pop(m)
		}
	}
	return sum
}

// mulSparse multiplies aligned, nonzero polynomials.
func mulSparse(a, b Poly) Poly {
	if a.Len() > b.Len() {
		a, b = b, a
	}
	m := merger{b: b}
	for i, c := range a.coefs {
		m.start(c, a.row(i), 0)
	}
	r := room(a.vars, a.Len()+b.Len())
	row := make([]int, len(a.vars))
	for m.Len() > 0 {
		copy(row, m.streams[0].at)
		r.push(m.take(row), row)
	}
	return r
}

// quoSparse divides aligned, nonzero polynomials.
func quoSparse(p, d Poly) (Poly, bool) {
	limit := make([]int, len(p.vars)) // the quotient's degrees
	for v := range limit {
		limit[v] = p.degree(v) - d.degree(v)
	}
	m := merger{b: d}
	q := Poly{vars: p.vars}
	row := make([]int, len(p.vars))
	for i := 0; i < p.Len() || m.Len() > 0; {
		c := new(big.Int)
		if m.Len() == 0 || i < p.Len() && slices.Compare(p.row(i), m.streams[0].at) >= 0 {
			copy(row, p.row(i))
			c.Sub(p.coefs[i], m.take(row))
			i++
		} else {
			copy(row, m.streams[0].at)
			c.Neg(m.take(row))
		}
		if c.Sign() == 0 {
			continue
		}
		// If d divides p, the leading term of d divides that of every remainder.
		for v, e := range d.row(0) {
			row[v] -= e
			if row[v] < 0 || row[v] > limit[v] {
				return Poly{}, false
			}
		}
		c, rem := kernel.QuoRem(c, d.lead())
		if rem.Sign() != 0 {
			return Poly{}, false
		}
		q.push(c, row)
		m.start(c, q.row(q.Len()-1), 1) // its product with the leading term has just cancelled
	}
	return q.tidy(), true
}
