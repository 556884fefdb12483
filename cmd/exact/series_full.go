package main

import (
	"context"
	"runtime"

	"github.com/exact/exact/internal/view/render"
	"github.com/exact/exact/rational"
)

const (
	// slabRows is the number of rows of a table of coefficients that one job writes out.
	slabRows = 16
	// bulkyDigits is the length of output beyond which memory counts.
	bulkyDigits = 1e7
)

// A slab is some rows of a table of coefficients, by columns.
type slab struct {
	from    int
	columns [][]render.Cell
}

// bySlabs reports whether the output can be written as its digits are found. That needs a
// table, and a notation in which no coefficient is refused once their total is admitted.
func (s *expansion) bySlabs() bool {
	_, fixedSize := s.notation.fixedSize()
	return s.full && !fixedSize && !s.generations.isRange && *s.format != render.JSON
}

// writeSlabs writes whole polynomials without ever holding all their digits.
func (s *expansion) writeSlabs(ctx context.Context, w *render.Series) error {
	g := s.generations.last
	polynomials, order := make([][]rational.Value, len(s.exprs)), 0
	digits := 0.0
	for i, e := range s.exprs {
		values, err := s.values(ctx, e, g)
		if err != nil {
			return s.locate(err, i, g)
		}
		polynomials[i], order = values, max(order, len(values))
		for _, v := range values {
			digits += v.Size()
		}
	}
	if digits > bulkyDigits {
		// The engine remembers every product. Collected now, their pages serve for the digits.
		s.engine = nil
		runtime.GC()
	}

	jobs := func(yield func(job[slab]) bool) {
		for from := 0; from < order; from += slabRows {
			if !yield(func() (slab, error) { return s.spellSlab(ctx, polynomials, from) }) {
				return
			}
		}
	}
	for rows, err := range inOrder(jobs) {
		if err != nil {
			return err
		}
		if err := w.AddRows(g, rows.from, rows.columns); err != nil {
			return err
		}
	}
	return w.Close()
}

func (s *expansion) spellSlab(ctx context.Context, polynomials [][]rational.Value, from int) (slab, error) {
	columns := make([][]render.Cell, len(polynomials))
	for i, values := range polynomials {
		for k := from; k < min(from+slabRows, len(values)); k++ {
			cell, err := s.notation.cell(ctx, values[k], s.limits.Digits)
			if err != nil {
				return slab{}, s.locate(err, i, s.generations.last)
			}
			columns[i] = append(columns[i], cell)
		}
	}
	return slab{from, columns}, nil
}
