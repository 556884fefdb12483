package program

// A few quantities of a graph have no recurrence in finitely many sequences, and still
// have a value at each generation that a procedure can find. Such a value has no closed
// form and enters no induction, so nothing is ever proved of it for all generations.

import (
	"context"
	"fmt"

	"github.com/exact/exact/internal/algebra/form"
)

// Procedure finds a sequence one generation at a time.
type Procedure struct {
	Name   string
	Params []string // those that must have values
	// At returns the value at generation g, as an expression in the parameters alone.
	At func(ctx context.Context, s *System, g int) (*Expr, error)
}

// Compute keeps a procedure, and returns its value at generation g.
func (l *Library) Compute(p Procedure) *Expr {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.procedures = append(l.procedures, p)
	// The second operand only shows which parameters the value depends on.
	params := Integer(0)
	for _, name := range p.Params {
		params = params.Add(Parameter(name))
	}
	return &Expr{op: Computed, a: Generation(), b: params, n: len(l.procedures) - 1}
}

func (l *Library) procedure(n int) Procedure {
	l.mu.RLock()
	defer l.mu.RUnlock()
	return l.procedures[n]
}

func exactComputed(e *Exact, s exactStep) (form.Scalar, error) {
	p := e.p.library.procedure(s.n.N)
	g, isWhole := wholeNumber(s.a)
	if !isWhole || !g.IsInt64() || !s.b.IsRat() {
		return s.a, fmt.Errorf("%w: %s is computed only for given values of the parameters", form.ErrNotClosed, p.Name)
	}
	value, err := p.At(s.ctx, e.p.System, int(g.Int64()))
	if err != nil {
		return s.a, err
	}
	// A program of its own keeps the nodes of one generation from piling up.
	own := New(e.p.System, e.p.Limits)
	n, err := own.Compile(value)
	if err != nil {
		return s.a, err
	}
	return NewIterator(own, NewExact(own, e.digits)).At(s.ctx, n, 0)
}

func closedComputed(*form.Scope, *Node, *form.Form, *form.Form) (*form.Form, error) {
	return nil, fmt.Errorf("%w: the rule gives no recurrence in finitely many sequences, only values",
		form.ErrNotClosed)
}

func writeComputed(w *writer, e *Expr) phrase {
	return phrase{e.op.String() + "(" + w.phrase(e.a).text + ")", atomic}
}
