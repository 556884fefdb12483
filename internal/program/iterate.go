package program

import (
	"context"
	"errors"
	"fmt"

	"github.com/exact/exact/internal/arith/progress"
	"github.com/exact/exact/rational"
)

// Algebra gives the operations their meaning on values of type T.
type Algebra[T any] interface {
	// Apply returns the value of n at generation g, from those of its operands.
	// It is never called on a Ref or an At.
	Apply(ctx context.Context, n *Node, g int, a, b T) (T, error)
	// Bits measures the size of a value.
	Bits(T) int
}

// A raiser is an algebra that is told when an exponent is being computed, so
// that it can refuse 9^9^9^9 without writing out 9^9^9.
type raiser[T any] interface {
	raise(base T) (done func())
}

// Iterator runs a program one generation after another. This plain iteration is
// the judge of every faster way to a value.
type Iterator[T any] struct {
	p       *Program
	algebra Algebra[T]
	rows    map[int]*row[T]
	fixed   row[T]
	open    map[term]bool     // the starting values and fixed terms being computed
	rewrite func(*Node) *Node // gives the node that is computed for a rule
	ticks   int
}

type term struct {
	seq *Sequence
	g   int
}

// row holds the values of the nodes at one generation, by node id.
type row[T any] struct {
	values []T
	known  []bool
}

// NewIterator returns an iterator that remembers every value it computes.
func NewIterator[T any](p *Program, algebra Algebra[T]) *Iterator[T] {
	return &Iterator[T]{p: p, algebra: algebra, rows: map[int]*row[T]{}, open: map[term]bool{}, rewrite: asWritten}
}

func asWritten(rule *Node) *Node { return rule }

// At returns the value of n at generation g, which must be near the first
// generation or near one already computed.
func (it *Iterator[T]) At(ctx context.Context, n *Node, g int) (value T, err error) {
	if n == nil {
		return value, nil
	}
	r := &it.fixed
	if !n.Fixed {
		if r = it.rows[g]; r == nil {
			r = new(row[T])
			it.rows[g] = r
		}
	}
	if n.id < len(r.known) && r.known[n.id] {
		return r.values[n.id], nil
	}
	if value, err = it.compute(ctx, n, g); err != nil {
		return value, err
	}
	if missing := len(it.p.nodes) - len(r.known); n.id >= len(r.known) {
		r.values, r.known = append(r.values, make([]T, missing)...), append(r.known, make([]bool, missing)...)
	}
	r.values[n.id], r.known[n.id] = value, true
	return value, nil
}

func (it *Iterator[T]) compute(ctx context.Context, n *Node, g int) (value T, err error) {
	switch {
	case n.Op == At:
		return it.fixedTerm(ctx, term{n.Seq, n.N})
	case n.Op == Ref && n.N != 0:
		return it.At(ctx, it.p.Ref(n.Seq, 0), g+n.N)
	case n.Op == Ref:
		return it.term(ctx, n.Seq, g)
	}
	a, err := it.At(ctx, n.A, g)
	if err != nil {
		return value, err
	}
	b, err := it.second(ctx, n, g, a)
	if err != nil {
		return value, err
	}
	if value, err = it.algebra.Apply(ctx, n, g, a, b); err != nil {
		return value, err
	}
	if it.ticks += it.algebra.Bits(value) + 64; it.ticks > 1<<16 {
		it.ticks = 0
		err = ctx.Err()
	}
	return value, err
}

// second returns the second operand of n, whose first is a.
func (it *Iterator[T]) second(ctx context.Context, n *Node, g int, a T) (T, error) {
	if n.Op == Pow && n.B.Op != Const {
		if r, ok := it.algebra.(raiser[T]); ok {
			defer r.raise(a)()
		}
	}
	return it.At(ctx, n.B, g)
}

func (it *Iterator[T]) term(ctx context.Context, s *Sequence, g int) (value T, err error) {
	switch {
	case g < s.First:
		return value, fmt.Errorf("%s starts at %s = %d, so %s[%d] does not exist", s.Name, it.p.Index(), s.First, s.Name, g)
	case g < s.RuleFrom():
		value, err = it.At(ctx, s.Starts[g-s.First], g)
	default:
		value, err = it.At(ctx, it.rewrite(s.Rule), g)
	}
	return value, it.locate(err, s.Name, g)
}

// locate adds the place to an error that has none.
func (it *Iterator[T]) locate(err error, name string, g int) error {
	var located *GenerationError
	var limit *rational.LimitError
	if err == nil || errors.As(err, &located) || errors.As(err, &limit) || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return &GenerationError{name, it.p.Index(), g, err}
}

func (it *Iterator[T]) fixedTerm(ctx context.Context, t term) (value T, err error) {
	if it.open[t] {
		return value, fmt.Errorf("%s[%d] is defined in terms of itself", t.seq.Name, t.g)
	}
	it.open[t] = true
	defer delete(it.open, t)
	if t.g < t.seq.RuleFrom() || t.g-it.p.origin <= unforeseen {
		return it.At(ctx, it.p.Ref(t.seq, 0), t.g)
	}
	far := NewIterator(it.p, it.algebra)
	far.open, far.rewrite = it.open, it.rewrite
	return far.Run(ctx, it.p.Ref(t.seq, 0), t.g)
}

// Run returns the value of n at any generation g. It forgets early generations
// on the way, and gives up as soon as the growth of the values shows that those
// at g would pass the limit.
func (it *Iterator[T]) Run(ctx context.Context, n *Node, g int) (value T, err error) {
	if int64(g)-int64(it.p.origin) > min(unforeseen, it.p.Limits.Steps) {
		if err := it.approach(ctx, n, g); err != nil {
			return value, err
		}
	}
	value, err = it.At(ctx, n, g)
	return value, it.locate(err, "", g)
}

// unforeseen is a number of generations too few to forecast from.
const unforeseen = 4

// approach computes the generations that lead up to n at g.
func (it *Iterator[T]) approach(ctx context.Context, n *Node, g int) error {
	state, behind, ahead := it.p.state(n)
	start := g
	for _, s := range state {
		start = min(start, s.Seq.First)
	}
	for known := range it.rows {
		if known <= g-behind && len(state) > 0 && it.has(state, known) {
			start = max(start, known)
		}
	}
	if steps := int64(g) - int64(start); steps > it.p.Limits.Steps {
		return it.p.StepLimit(fmt.Sprint(steps))
	}
	growth := sizeForecast{limits: it.p.Limits}
	for t := start; t < g-behind; t++ {
		bits := 0
		for _, s := range state {
			if t >= s.Seq.First {
				v, err := it.At(ctx, s, t)
				if err != nil {
					return err
				}
				bits = max(bits, it.algebra.Bits(v))
			}
		}
		if err := growth.check(bits, g-t); err != nil {
			return err
		}
		if t%64 == 0 || bits > 1<<20 {
			progress.Report(ctx, fmt.Sprintf("iterating, %s = %d of %d", it.p.Index(), t, g))
		}
		delete(it.rows, t-behind-ahead-1)
	}
	return nil
}

func (it *Iterator[T]) has(nodes []*Node, g int) bool {
	r := it.rows[g]
	for _, n := range nodes {
		if n.id >= len(r.known) || !r.known[n.id] {
			return false
		}
	}
	return true
}

// StepLimit returns the error for an iteration of too many generations.
func (p *Program) StepLimit(steps string) error {
	return &rational.LimitError{What: "the number of generations to iterate would be", Size: steps, Limit: p.Limits.Steps, Flag: "--max-steps"}
}

// state returns the recursive sequences that n depends on, and how far behind
// and ahead of a generation n and their rules read.
func (p *Program) state(n *Node) (state []*Node, behind, ahead int) {
	type reach struct{ behind, ahead int }
	reaches := map[*Sequence]reach{} // of the sequences that are not state
	measure := func(root *Node) (r reach) {
		for _, read := range Reads(root) {
			if read.Op == Ref {
				r = reach{max(r.behind, reaches[read.Seq].behind-read.N), max(r.ahead, reaches[read.Seq].ahead+read.N)}
			}
		}
		behind, ahead = max(behind, r.behind), max(ahead, r.ahead)
		return r
	}
	for _, block := range Blocks(n) {
		for _, s := range block.Sequences {
			if r := measure(s.Rule); block.Recursive {
				state = append(state, p.Ref(s, 0))
			} else {
				reaches[s] = r
			}
		}
	}
	measure(n)
	return state, behind, ahead
}
