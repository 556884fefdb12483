package main

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/spf13/pflag"

	"github.com/exact/exact/internal/view/render"
	"github.com/exact/exact/rational"
	"github.com/exact/exact/recurrence"
)

func evalCommand() command {
	return command{
		name:     "eval",
		operands: "MODEL [QUANTITY...] -g G",
		summary:  "exact values at any generation",
		details: `One quantity at one generation prints the bare value: an integer, or num/den
in lowest terms. With no quantity named, the table has the model's usual ones,
and a value of over 10,000 digits appears as ~ and its leading digits.
One that is past a limit appears as "too large", with the reason on standard error.`,
		examples: []example{
			{"eval tfractal emfpt -m 1 -g 3", "1809/14"},
			{"eval tfractal p0 p1 -m 2 -g 1..5", "a table"},
			{"eval tfractal emfpt -m 1 -g 1e7 -o h.txt", "all 17 million digits"},
			{"eval tfractal emfpt -m 1 -g 1e18 --digits 12", "the leading digits"},
			{"eval tfractal p1 -m 1 -g 1e18 --mod 1e9", "a residue"},
		},
		setup: func(flags *pflag.FlagSet) action {
			e := new(evaluation)
			e.declare(flags)
			return func(ctx context.Context, c *call) error { return e.notation.advise(e.run(ctx, c), shorterForms) }
		},
	}
}

type evaluation struct {
	tabulation
	gaps *gaps // nil if a limit fails the whole table
}

func (e *evaluation) run(ctx context.Context, c *call) error {
	model, names, err := e.load(c.args)
	if err != nil {
		return err
	}
	if len(names) == 0 {
		names = model.Usual()
		if len(names) == 0 {
			return fmt.Errorf("%s defines no sequence of numbers", model.Name())
		}
		e.notation.abridge = true
		if len(names) > 1 {
			e.gaps = newGaps()
		}
	}
	if err := e.choose(model, names, false); err != nil {
		return err
	}
	err = e.admit(1, func(q *recurrence.Expr, g *big.Int) ([]rational.Value, error) {
		if e.absent(q, g) {
			return nil, nil
		}
		values, err := e.values(ctx, q, g)
		if e.gaps != nil && isLimit(err) {
			return nil, nil
		}
		return values, err
	})
	if err != nil {
		return err
	}
	cell := func(q *recurrence.Expr, g *big.Int) (job[render.Cell], error) {
		j, err := e.cell(ctx, q, g)
		if e.gaps != nil && isLimit(err) {
			j, err = finished(render.Cell{}, err), nil
		}
		return e.gaps.allow(j, q, g), err
	}
	err = stream(&e.tabulation, render.NewValues(c.out, e.layout()), cell)
	if err != nil || e.gaps == nil {
		return err
	}
	return e.gaps.explain(&e.tabulation)
}

// absent reports whether q leaves a gap in the usual table: it starts after
// generation g, while another column has started.
func (e *evaluation) absent(q *recurrence.Expr, g *big.Int) bool {
	started := func(q *recurrence.Expr) bool { return g.Cmp(big.NewInt(int64(e.system.First(q)))) >= 0 }
	return e.notation.abridge && !started(q) && slices.ContainsFunc(e.exprs, started)
}

// values returns the one value of q at generation g.
func (e *evaluation) values(ctx context.Context, q *recurrence.Expr, g *big.Int) ([]rational.Value, error) {
	return e.once(q, g, func() ([]rational.Value, error) {
		if e.notation.digits > 0 {
			v, err := e.engine.Rounded(ctx, q, g, e.notation.digits)
			return []rational.Value{v}, err
		}
		v, err := e.engine.Value(ctx, q, g)
		if errors.Is(err, rational.ErrIrrational) {
			err = fmt.Errorf("%w; use --digits 20 for a decimal", err)
		}
		return []rational.Value{v}, err
	})
}

// cell finds the value of q at generation g, and returns the job of writing it out.
func (e *evaluation) cell(ctx context.Context, q *recurrence.Expr, g *big.Int) (job[render.Cell], error) {
	switch {
	case e.absent(q, g):
		return finished(render.Cell{Kind: render.Absent}, nil), nil
	case e.notation.modulus != nil:
		cell, err := residueCell(e.engine.Residue(ctx, q, g, e.notation.modulus))
		return finished(cell, nil), err
	}
	values, err := e.values(ctx, q, g)
	return func() (render.Cell, error) { return e.notation.cell(ctx, values[0], e.limits.Digits) }, err
}
