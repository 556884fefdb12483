package program

import (
	"context"
	"errors"
	"fmt"

	"github.com/exact/exact/rational"
)

// Algebra gives the operations their meaning on values of type T.
type Algebra[T any] interface {
	// Apply returns the value of n at generation g, from those of its operands.
	// It is never called on a term of a sequence, a Var, a Sum or a Prod.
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
	reached map[*Node]int     // the generation to which a sequence has caught up
	ticks   int
	depth   int // of the values that wait for one another
	// known, if not nil, may give a term without its rule.
	known func(s *Sequence, g int) (T, bool)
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
	return &Iterator[T]{
		p: p, algebra: algebra, rewrite: asWritten,
		rows: map[int]*row[T]{}, open: map[term]bool{}, reached: map[*Node]int{},
	}
}

func asWritten(rule *Node) *Node { return rule }

// deepestRecursion keeps a term that is too far out from overflowing the stack.
const deepestRecursion = 400_000

// At returns the value of n at generation g, which must be near the first
// generation or near one already computed.
func (it *Iterator[T]) At(ctx context.Context, n *Node, g int) (value T, err error) {
	if n == nil {
		return value, nil
	}
	if n.loose != nil { // its value changes within one generation
		return it.compute(ctx, n, g)
	}
	r := it.row(n, g)
	if n.id < len(r.known) && r.known[n.id] {
		return r.values[n.id], nil
	}
	if it.depth == deepestRecursion {
		return value, &rational.LimitError{What: "too many values wait for earlier ones", Limit: deepestRecursion}
	}
	it.depth++
	value, err = it.compute(ctx, n, g)
	it.depth--
	if err != nil {
		return value, err
	}
	if n.id >= len(r.known) {
		missing := min(len(it.p.nodes), 2*n.id+16) - len(r.known)
		r.values = append(r.values, make([]T, missing)...)
		r.known = append(r.known, make([]bool, missing)...)
	}
	r.values[n.id], r.known[n.id] = value, true
	return value, nil
}

// row returns the row in which the value of n at generation g belongs.
func (it *Iterator[T]) row(n *Node, g int) *row[T] {
	if n.Fixed {
		return &it.fixed
	}
	r := it.rows[g]
	if r == nil {
		r = new(row[T])
		it.rows[g] = r
	}
	return r
}

func (it *Iterator[T]) compute(ctx context.Context, n *Node, g int) (value T, err error) {
	switch {
	case n.Op == At:
		return it.fixedTerm(ctx, term{n.Seq, n.N})
	case n.Op == Ref && n.N != 0:
		return it.At(ctx, it.p.Ref(n.Seq, 0), g+n.N)
	case n.Op == Ref:
		return it.term(ctx, n.Seq, g)
	case n.Op == Term:
		return it.computedTerm(ctx, n, g)
	case n.Op == Var:
		return it.apply(ctx, it.p.Generation(), it.p.values[n.N], value, value)
	case n.Body != nil:
		return it.running(ctx, n, g)
	}
	a, err := it.At(ctx, n.A, g)
	if err != nil {
		return value, err
	}
	b, err := it.second(ctx, n, g, a)
	if err != nil {
		return value, err
	}
	return it.apply(ctx, n, g, a, b)
}

func (it *Iterator[T]) apply(ctx context.Context, n *Node, g int, a, b T) (T, error) {
	value, err := it.algebra.Apply(ctx, n, g, a, b)
	if err != nil {
		return value, n.failure(err)
	}
	it.ticks += it.algebra.Bits(value) + 64
	if it.ticks > 1<<16 {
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
	if it.known != nil && g >= s.First {
		if value, ok := it.known(s, g); ok {
			return value, nil
		}
	}
	switch {
	case g < s.First && s.Stands != nil:
		return it.At(ctx, s.Stands, g)
	case g < s.First:
		return value, fmt.Errorf("%s starts at %s = %d, so %s[%d] does not exist",
			s.Name, it.p.Index(), s.First, s.Name, g)
	case g < s.RuleFrom():
		value, err = it.At(ctx, s.Starts[g-s.First], g)
	default:
		value, err = it.At(ctx, it.rewrite(s.Rule), g)
	}
	return value, it.locate(err, s.Name, g)
}

// locate adds the place to an error that has none.
func (it *Iterator[T]) locate(err error, name string, g int) error {
	if err == nil {
		return nil
	}
	_, located := errors.AsType[*GenerationError](err)
	_, limited := errors.AsType[*rational.LimitError](err)
	if located || limited || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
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
	far.open, far.rewrite, far.known = it.open, it.rewrite, it.known
	return far.Run(ctx, it.p.Ref(t.seq, 0), t.g)
}
