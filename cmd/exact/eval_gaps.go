package main

import (
	"fmt"
	"math/big"
	"os"
	"sync"

	"github.com/exact/exact/internal/view/render"
	"github.com/exact/exact/recurrence"
)

// gaps are the cells of the usual table that are past a limit.
type gaps struct {
	mu     sync.Mutex
	first  map[*recurrence.Expr]gap // of each column
	filled bool                     // some cell has a value
}

type gap struct {
	g     *big.Int
	cause error
}

func newGaps() *gaps { return &gaps{first: map[*recurrence.Expr]gap{}} }

// allow wraps the job for q at generation g, so that it leaves a gap where it
// would fail on a limit. Nil gaps allow none.
func (s *gaps) allow(j job[render.Cell], q *recurrence.Expr, g *big.Int) job[render.Cell] {
	if s == nil {
		return j
	}
	return func() (render.Cell, error) {
		cell, err := j()
		s.mu.Lock()
		defer s.mu.Unlock()
		if !isLimit(err) {
			s.filled = s.filled || cell.Kind != render.Absent
			return cell, err
		}
		if known, ok := s.first[q]; !ok || g.Cmp(known.g) < 0 {
			s.first[q] = gap{g, err}
		}
		return render.Cell{Kind: render.TooLarge}, nil
	}
}

// explain gives the reason for the first gap of each column. A table of nothing
// but gaps is a failure.
func (s *gaps) explain(t *tabulation) error {
	for i, q := range t.exprs {
		if first, ok := s.first[q]; ok {
			fmt.Fprintln(os.Stderr, "exact: too large:", t.locate(first.cause, i, first.g))
		}
	}
	if len(s.first) > 0 && t.notation.modulus == nil {
		fmt.Fprintln(os.Stderr, shorterForms)
	}
	if !s.filled {
		return statusFailed
	}
	return nil
}
