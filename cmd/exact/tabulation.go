package main

import (
	"fmt"
	"io"
	"iter"
	"math/big"
	"runtime"
	"sync"

	"github.com/spf13/pflag"

	"github.com/exact/exact/internal/view/render"
	"github.com/exact/exact/models"
	"github.com/exact/exact/rational"
	"github.com/exact/exact/recurrence"
)

// A tabulation is what eval and series share: numbers, a generation at a time.
type tabulation struct {
	modelFlags
	generations generations
	notation    notation
	format      *render.Format

	system *recurrence.System
	engine *recurrence.Engine
	names  []string
	exprs  []*recurrence.Expr
	last   map[*recurrence.Expr]func() ([]rational.Value, error) // the last row, kept from sizing to writing
}

func (t *tabulation) declare(flags *pflag.FlagSet) {
	t.generations.declare(flags)
	t.notation.declare(flags)
	t.format = formatFlag(flags)
	t.modelFlags.declare(flags)
}

// choose sets the columns, which must be all series or all numbers.
func (t *tabulation) choose(model *models.Model, names []string, series bool) (err error) {
	t.system, t.names = model.System(), names
	t.last = map[*recurrence.Expr]func() ([]rational.Value, error){}
	t.engine = recurrence.NewEngine(t.system, t.limits)
	t.exprs, err = boundQuantities(model, names)
	if err != nil {
		return err
	}
	for i, e := range t.exprs {
		switch isSeries := t.system.IsSeries(e); {
		case isSeries && !series:
			return fmt.Errorf("%s is a series: 'exact series' gives its coefficients", names[i])
		case series && !isSeries:
			return fmt.Errorf("%s is not a series: 'exact eval' gives its value", names[i])
		}
	}
	return t.notation.validate()
}

func (t *tabulation) layout() render.Layout {
	return render.Layout{
		Format: *t.format, Index: t.system.Index(), Variable: t.system.Variable(),
		Names: t.names, Range: t.generations.isRange, Modulus: t.notation.modulus,
	}
}

// once returns compute's values for e at g. Those of the last generation, which
// are needed both to size the output and to write it, are computed only once.
func (t *tabulation) once(
	e *recurrence.Expr, g *big.Int, compute func() ([]rational.Value, error),
) ([]rational.Value, error) {
	if g.Cmp(t.generations.last) != 0 {
		return compute()
	}
	if t.last[e] == nil {
		t.last[e] = sync.OnceValues(compute)
	}
	return t.last[e]()
}

// admit refuses an output that is too large. Each column has perColumn numbers,
// whose values are asked for only if their sizes matter.
func (t *tabulation) admit(perColumn int, values func(*recurrence.Expr, *big.Int) ([]rational.Value, error)) error {
	if _, err := t.generations.rows(); err != nil {
		return err
	}
	// The last generation is the likeliest to pass a limit, and the way there may be long.
	for i, e := range t.exprs {
		if t.generations.isRange && t.notation.modulus == nil {
			if _, err := values(e, t.generations.last); isLimit(err) {
				return t.locate(err, i, t.generations.last)
			}
		}
	}
	return t.generations.admit(t.limits.Digits, func(g *big.Int) (total float64, _ error) {
		if size, ok := t.notation.fixedSize(); ok {
			return size * float64(perColumn) * float64(len(t.exprs)), nil
		}
		for i, e := range t.exprs {
			column, err := values(e, g)
			if err != nil {
				return 0, t.locate(err, i, g)
			}
			for _, v := range column {
				total += t.notation.size(v)
			}
		}
		return total, nil
	})
}

// locate adds the column and the generation to an error.
func (t *tabulation) locate(err error, column int, g *big.Int) error {
	if !t.generations.isRange {
		return fmt.Errorf("%s: %w", t.names[column], err)
	}
	return fmt.Errorf("%s at %s = %v: %w", t.names[column], t.system.Index(), g, err)
}

// A rowWriter takes the columns of one generation at a time.
type rowWriter[T any] interface {
	Add(g *big.Int, columns []T) error
	io.Closer
}

// headroom is memory that a range reserves and never touches. The collector runs
// when the heap has doubled, which for a stream of short rows would be all the time.
const headroom = 16 << 20

// stream writes each generation in turn. It calls column in order, so that a
// recurrence can go on from the generation before, and runs the jobs on all
// cores. If one fails, the rows before it are still written.
func stream[T any](t *tabulation, w rowWriter[T], column func(*recurrence.Expr, *big.Int) (job[T], error)) error {
	if t.generations.isRange {
		defer runtime.KeepAlive(make([]byte, headroom))
	}
	var written int64
	for row, err := range inOrder(rowJobs(t, column)) {
		if err != nil {
			// JSON is left open for render.Stream, which ends it with the reason.
			if written > 0 && *t.format != render.JSON {
				_ = w.Close() // err matters more
			}
			return err
		}
		if err := w.Add(t.generations.at(written), row); err != nil {
			return err
		}
		written++
	}
	return w.Close()
}

// rowJobs yields a job for each generation, up to the first that is known to fail.
func rowJobs[T any](t *tabulation, column func(*recurrence.Expr, *big.Int) (job[T], error)) iter.Seq[job[[]T]] {
	return func(yield func(job[[]T]) bool) {
		for g := range t.generations.all() {
			jobs := make([]job[T], len(t.exprs))
			for i, e := range t.exprs {
				j, err := column(e, g)
				if err != nil {
					yield(finished[[]T](nil, t.locate(err, i, g)))
					return
				}
				jobs[i] = j
			}
			if !yield(func() ([]T, error) { return runRow(t, g, jobs) }) {
				return
			}
		}
	}
}

func runRow[T any](t *tabulation, g *big.Int, jobs []job[T]) (row []T, err error) {
	row = make([]T, len(jobs))
	for i, j := range jobs {
		row[i], err = j()
		if err != nil {
			return nil, t.locate(err, i, g)
		}
	}
	return row, nil
}
