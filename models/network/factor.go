package network

// Modulo a prime, and to a few terms in x, the grounded matrix A = L - xM is
// factored as T D T', with T unit triangular and D diagonal. Then det(A) is the
// product of the pivots, and with y = T^-1 u and z = T^-1 v,
//
//	u' A^-1 v = the sum of y[j] z[j] / D[j].
//
// Each column gathers what the earlier ones subtract from it in 128-bit sums, so
// there is one reduction for each entry, not one for each multiplication.

import (
	"context"

	"github.com/exact/exact/internal/arith/modular"
)

// A pencil is the matrix L - xM of a graph, to so many terms in x, and two vectors.
type pencil struct {
	graph      *circuit
	mass, u, v vector
	terms      int
	pinned     bool // node 0 is the ground; otherwise it must not matter which is
}

// A system is a pencil in the order and the layout of its pattern.
type system struct {
	*pattern
	terms      int
	degrees    vector
	weights    vector // beside pattern.rows
	mass, u, v vector
	chains     []*chain
}

// A factoring is one worker's room to factor a system.
type factoring struct {
	*system
	entries [][]uint64 // of T D: for each power of x, beside pattern.rows
	sums    [][]wide   // the column in progress: for each power of x, by row
	inverse []uint64   // a series for each column: -1/D
	y, z    []uint64   // a series for each column

	multiplier []uint64
	ySum, zSum []wide
}

func newFactoring(s *system) *factoring {
	size := len(s.left) * s.terms
	f := &factoring{
		system: s, inverse: make([]uint64, size), y: make([]uint64, size), z: make([]uint64, size),
		multiplier: make([]uint64, s.terms), ySum: make([]wide, s.terms), zSum: make([]wide, s.terms),
	}
	for range s.terms {
		f.entries = append(f.entries, make([]uint64, len(s.rows)))
		f.sums = append(f.sums, make([]wide, len(s.left)))
	}
	return f
}

// series returns the series that belongs to column j.
func (f *factoring) series(all []uint64, j int) []uint64 { return all[j*f.terms:][:f.terms] }

// load sets z to the entry at that index.
func (f *factoring) load(z []uint64, index int) {
	for k := range z {
		z[k] = f.entries[k][index]
	}
}

// run returns the coefficients of det(A), then those of det(A) u' A^-1 v. It
// returns nil if the prime is unlucky, dividing a pivot, or if ctx is done.
func (f *factoring) run(ctx context.Context, p modular.Prime) []uint64 {
	result, pivot := make([]uint64, 2*f.terms), make([]uint64, f.terms)
	formSum := make([]wide, f.terms) // negated, as the inverses are
	det, form := result[:f.terms], result[f.terms:]
	det[0] = 1
	f.reset(p)
	for _, c := range f.chains {
		formSum[0] = formSum[0].plus(p.Neg(f.addChain(p, c, det)), 1)
	}
	for j := range f.left {
		f.column(p, j)
		f.load(pivot, f.start[j])
		if pivot[0] == 0 || ctx.Err() != nil {
			return nil
		}
		mulSeries(p, det, det, pivot)
		negInverse(p, f.series(f.inverse, j), pivot)
		mulSeries(p, pivot, f.series(f.y, j), f.series(f.z, j))
		addProduct(formSum, pivot, f.series(f.inverse, j))
	}
	drain(p, form, formSum)
	mulSeries(p, form, form, det)
	for k, c := range form {
		form[k] = p.Neg(c)
	}
	return result
}

// reset fills the room with the system itself, which is then factored in place.
func (f *factoring) reset(p modular.Prime) {
	for _, entries := range f.entries {
		clear(entries)
	}
	for i := range f.rows {
		f.entries[0][i] = p.Neg(f.weights.mod(p, i))
	}
	for j := range f.left {
		f.entries[0][f.start[j]] = f.degrees.mod(p, j)
		f.y[j*f.terms], f.z[j*f.terms] = f.u.mod(p, j), f.v.mod(p, j)
		if f.terms > 1 {
			f.entries[1][f.start[j]] = p.Neg(f.mass.mod(p, j))
		}
	}
}

// column computes column j of T D, and y[j] and z[j]. It leaves all sums clear.
func (f *factoring) column(p modular.Prime, j int) {
	for t, sums := range f.sums {
		for i := f.start[j]; i < f.start[j+1]; i++ {
			sums[f.rows[i]].lo = f.entries[t][i]
		}
	}
	f.ySum[0].lo, f.zSum[0].lo = f.y[j*f.terms], f.z[j*f.terms]
	for _, e := range f.left[j] {
		k := int(e.column)
		from, to := f.start[k]+int(e.offset), f.start[k+1]
		f.load(f.multiplier, from)
		mulSeries(p, f.multiplier, f.multiplier, f.series(f.inverse, k))
		for s, c := range f.multiplier {
			for t, sums := range f.sums[s:] {
				scatter(sums, f.rows[from:to], f.entries[t][from:to], c)
			}
		}
		addProduct(f.ySum, f.multiplier, f.series(f.y, k))
		addProduct(f.zSum, f.multiplier, f.series(f.z, k))
	}
	for t, sums := range f.sums {
		for i := f.start[j]; i < f.start[j+1]; i++ {
			f.entries[t][i], sums[f.rows[i]] = sums[f.rows[i]].mod(p), wide{}
		}
	}
	drain(p, f.series(f.y, j), f.ySum)
	drain(p, f.series(f.z, j), f.zSum)
}

// scatter adds c times each value to the sum in its row. It is the inner loop,
// and is kept apart so that it has the registers to itself.
//
//go:noinline
func scatter(sums []wide, rows []int32, values []uint64, c uint64) {
	values = values[:len(rows)]
	for i, row := range rows {
		sums[row] = sums[row].plus(values[i], c)
	}
}
