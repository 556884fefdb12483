package check

import (
	"context"
	"math/big"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
)

// run collects the terms of a node, from the first generation of its region on. All
// but the earliest come from a tape, if the rules allow one.
type run struct {
	*Prover
	Region
	node   *program.Node
	values []form.Scalar
	tape   *program.Tape
}

// reach makes sure of the first count terms.
func (r *run) reach(ctx context.Context, count int) error {
	const early = 8 // by then the starting values are mostly past
	for len(r.values) < count {
		g := r.From + len(r.values)
		if len(r.values) == early {
			known := func(n *program.Node, g int) (*big.Rat, bool) { return r.number(ctx, n, g) }
			r.tape = r.p.NewTape(r.node, g, known)
		}
		if r.tape != nil {
			if value := r.tape.Next(ctx, 3*TermDigits); value != nil {
				r.values = append(r.values, form.Of(poly.FromRat(value)))
				continue
			}
			r.tape = nil // iteration will say what stopped it
		}
		value, exceptions, err := r.Iterate(ctx, r.node, g)
		if err != nil {
			return err
		}
		r.values, r.Region = append(r.values, value), r.except(exceptions)
	}
	return nil
}

// number returns n at generation g, if it is one rational whatever the parameters are.
func (r *run) number(ctx context.Context, n *program.Node, g int) (*big.Rat, bool) {
	v, err := r.iterator.At(ctx, n, g) // iteration has just been there
	// A tape records no exceptions, so it must start from values that have none.
	if err != nil || len(v.exceptions) > 0 {
		return nil, false
	}
	return v.value.Rat()
}
