package main

import (
	"cmp"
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

// defaultOrder is the number of coefficients given without --order.
const defaultOrder = 3

func seriesCommand() command {
	return command{
		name:     "series",
		operands: "MODEL [SERIES...] -g G",
		summary:  "coefficients of a model's series, or its whole polynomials",
		details:  "Coefficients come lowest order first. With no series named, all are given.",
		examples: []example{
			{"series tfractal P Q R -m 1 -g 3 --order 3", "x^0, x^1 and x^2"},
			{"series tfractal P -m 1 -g 2 --full", "all of det(L - xI)"},
			{"series vicsek3 V -g 1e18 --digits 10", "leading digits"},
		},
		setup: func(flags *pflag.FlagSet) action {
			s := new(expansion)
			flags.Var(count[int]{&s.order}, "order", "give the coefficients of x^0 to x^(N-1) (default 3)")
			flags.BoolVar(&s.full, "full", false, "give every coefficient of a polynomial")
			s.declare(flags)
			return func(ctx context.Context, c *call) error { return s.notation.advise(s.run(ctx, c), seriesForms) }
		},
	}
}

type expansion struct {
	tabulation
	order int
	full  bool
}

func (s *expansion) run(ctx context.Context, c *call) error {
	if s.full && s.order > 0 {
		return errors.New("--order and --full cannot be used together")
	}
	s.order = cmp.Or(s.order, defaultOrder)
	if err := s.admitOrder(s.order); err != nil {
		return err
	}
	model, names, err := s.load(c.args)
	if err != nil {
		return err
	}
	if len(names) == 0 {
		names = model.SeriesNames()
		if len(names) == 0 {
			return fmt.Errorf("%s defines no series: 'exact eval' gives its values", model.Name())
		}
	}
	if err := s.choose(model, names, true); err != nil {
		return err
	}
	err = s.admit(s.order, func(e *recurrence.Expr, g *big.Int) ([]rational.Value, error) {
		if s.full && g.Cmp(s.generations.last) < 0 {
			return nil, nil // polynomials grow so fast that the last one is what counts
		}
		return s.values(ctx, e, g)
	})
	if err != nil {
		return err
	}
	w := render.NewSeries(c.out, s.layout())
	if s.bySlabs() {
		return s.writeSlabs(ctx, w)
	}
	return stream(&s.tabulation, w, func(e *recurrence.Expr, g *big.Int) (job[[]render.Cell], error) {
		return s.cells(ctx, e, g)
	})
}

func (s *expansion) values(ctx context.Context, e *recurrence.Expr, g *big.Int) ([]rational.Value, error) {
	return s.once(e, g, func() ([]rational.Value, error) {
		if s.full {
			return s.polynomial(ctx, e, g)
		}
		if s.notation.digits > 0 && s.order <= roundedOrder {
			return s.rounded(ctx, e, g)
		}
		return s.engine.Coefficients(ctx, e, g, s.order)
	})
}

// roundedOrder is the highest order at which each coefficient is rounded from a recurrence of its own.
const roundedOrder = 12

func (s *expansion) rounded(ctx context.Context, e *recurrence.Expr, g *big.Int) (values []rational.Value, err error) {
	values = make([]rational.Value, s.order)
	for k := s.order - 1; k >= 0 && err == nil; k-- {
		values[k], err = s.engine.Rounded(ctx, e.Coeff(k), g, s.notation.digits)
	}
	return values, err
}

func (s *expansion) polynomial(ctx context.Context, e *recurrence.Expr, g *big.Int) ([]rational.Value, error) {
	coefficients, err := s.engine.Polynomial(ctx, e, g)
	values := make([]rational.Value, len(coefficients))
	for k, c := range coefficients {
		values[k] = rational.Of(c)
	}
	return values, err
}

// cells finds the coefficients of e at generation g, and returns the job of writing them out.
func (s *expansion) cells(ctx context.Context, e *recurrence.Expr, g *big.Int) (job[[]render.Cell], error) {
	if s.notation.modulus != nil && !s.full {
		cells, err := s.residues(ctx, e, g)
		return finished(cells, nil), err
	}
	values, err := s.values(ctx, e, g)
	return func() ([]render.Cell, error) { return s.spell(ctx, values) }, err
}

// residues goes from the highest order down, so that a refusal comes first.
func (s *expansion) residues(ctx context.Context, e *recurrence.Expr, g *big.Int) (cells []render.Cell, err error) {
	cells = make([]render.Cell, s.order)
	for k := s.order - 1; k >= 0 && err == nil; k-- {
		cells[k], err = residueCell(s.engine.Residue(ctx, e.Coeff(k), g, s.notation.modulus))
	}
	return cells, err
}

// spell writes out coefficients on all cores, again from the highest order down.
func (s *expansion) spell(ctx context.Context, values []rational.Value) ([]render.Cell, error) {
	jobs := make([]job[render.Cell], 0, len(values))
	for _, v := range slices.Backward(values) {
		jobs = append(jobs, func() (render.Cell, error) { return s.notation.cell(ctx, v, s.limits.Digits) })
	}
	cells := make([]render.Cell, 0, len(values))
	for cell, err := range inOrder(slices.Values(jobs)) {
		if err != nil {
			return nil, err
		}
		cells = append(cells, cell)
	}
	slices.Reverse(cells)
	return cells, nil
}
