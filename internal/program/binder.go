package program

// The operations that an iterator carries out itself, in any algebra, because they
// decide what is evaluated: a sum or product, and a term at a computed generation.
// Bounds and generations are always found exactly.

import (
	"context"
	"fmt"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/rational"
)

// binder holds the variables of sums and products. All iterators of a program
// share their values, as one asks another for a bound or an exponent.
type binder struct {
	variables []*Expr
	values    []int
	indices   *Iterator[form.Scalar]
}

func (p *Program) newVariable(e *Expr) *Node {
	p.variables, p.values = append(p.variables, e), append(p.values, 0)
	return p.intern(Node{Op: Var, N: len(p.variables) - 1})
}

// index returns the value of n, which must be an integer that can be a generation.
func (p *Program) index(ctx context.Context, n *Node, g int) (int, error) {
	if p.indices == nil {
		p.indices = NewIterator(p, NewExact(p, exponentDigits))
	}
	value, err := p.indices.At(ctx, n, g)
	if err != nil {
		return 0, err
	}
	r, isNumber := value.Rat()
	switch {
	case !isNumber:
		return 0, fmt.Errorf("%w: the index %s is not a number", form.ErrNotClosed, p.Text(n))
	case !r.IsInt():
		return 0, undefined("the index %s = %s", p.Text(n), rational.Text(r))
	case r.Num().BitLen() > 30:
		return 0, p.StepLimit("over 1e9")
	}
	return int(r.Num().Int64()), nil
}

// running returns a Sum or Prod.
func (it *Iterator[T]) running(ctx context.Context, n *Node, g int) (total T, err error) {
	from, err := it.p.index(ctx, n.A, g)
	if err != nil {
		return total, err
	}
	to, err := it.p.index(ctx, n.B, g)
	if err != nil {
		return total, err
	}
	if int64(to-from) >= it.p.Limits.Steps {
		return total, it.p.StepLimit(fmt.Sprint(to - from + 1))
	}
	// The body may read a sequence whose rule holds this very sum.
	outer := it.p.values[n.N]
	defer func() { it.p.values[n.N] = outer }()

	op, empty := n.Op.folding()
	fold := it.p.intern(Node{Op: op, A: n, B: n.Body})
	total, err = it.At(ctx, it.p.Int(empty), g)
	for k := from; k <= to && err == nil; k++ {
		it.p.values[n.N] = k
		var term T
		term, err = it.At(ctx, n.Body, g)
		if err == nil {
			total, err = it.apply(ctx, fold, g, total, term)
		}
	}
	return total, err
}

// computedTerm returns a Term.
func (it *Iterator[T]) computedTerm(ctx context.Context, n *Node, g int) (value T, err error) {
	const mostNested = 10_000
	at, err := it.p.index(ctx, n.A, g)
	if err != nil {
		return value, err
	}
	ref, t := it.p.Ref(n.Seq, 0), term{n.Seq, at}
	if it.has([]*Node{ref}, at) {
		return it.rows[at].values[ref.id], nil
	}
	if it.open[t] || len(it.open) > mostNested {
		return value, fmt.Errorf("%s[%d] is defined in terms of itself, or of ever later terms", n.Seq.Name, at)
	}
	it.open[t] = true
	defer delete(it.open, t)
	if err := it.catchUp(ctx, ref, at); err != nil {
		return value, err
	}
	return it.At(ctx, ref, at)
}

// catchUp computes the generations before g in order, if they are too many to be
// reached by recursion. They are all kept, as any may be asked for next.
func (it *Iterator[T]) catchUp(ctx context.Context, ref *Node, g int) error {
	const deepest = 1000
	from, begun := it.reached[ref]
	if !begun {
		from = it.p.origin
	}
	if g-from <= deepest {
		return nil
	}
	state, behind, _ := it.p.state(ref)
	if len(state) > 0 && int64(g-it.p.origin) > it.p.Limits.Steps {
		return it.p.StepLimit(fmt.Sprint(g - it.p.origin))
	}
	it.reached[ref] = g
	return it.advance(ctx, state, from, g-behind, g, func(int) {})
}
