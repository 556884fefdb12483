package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"github.com/exact/exact/internal/lang/compile"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/internal/view/render"
	"github.com/exact/exact/models"
	"github.com/exact/exact/proofs"
	"github.com/exact/exact/rational"
	"github.com/exact/exact/recurrence"
)

func solveCommand() command {
	return command{
		name:     "solve",
		operands: "MODEL [QUANTITY...]",
		summary:  "closed forms, derived from the recurrence and proved",
		details: `A parameter left unset stays symbolic. A series is solved coefficient by
coefficient. The exit status is 3 if a quantity has no closed form; the
recurrences that were derived for it are then printed.`,
		examples: []example{
			{"solve tfractal emfpt", "in g and m"},
			{"solve tfractal emfpt --scaling", "its leading term and exponent"},
			{"solve vicsek emfpt -f 4 --format latex", "for a paper"},
			{"solve tfractal Q --order 2", "coefficients of x^0 and x^1"},
		},
		setup: func(flags *pflag.FlagSet) action {
			s := &solving{order: defaultOrder}
			flags.Var(count[int]{&s.order}, "order", "for a series, solve x^0 to x^(N-1)")
			flags.BoolVar(&s.scaling, "scaling", false,
				"give leading terms, exponents in the number of nodes, and dimensions")
			s.certificate.declare(flags)
			s.format = formatFlag(flags)
			s.declare(flags)
			return s.run
		},
	}
}

type solving struct {
	modelFlags
	order       int
	scaling     bool
	certificate certifying
	format      *render.Format
}

// An unknown is a sequence of numbers to be solved.
type unknown struct {
	name string
	expr *recurrence.Expr
}

func (s *solving) run(ctx context.Context, c *call) error {
	model, names, err := s.load(c.args)
	if err != nil {
		return err
	}
	unknowns, err := s.unknowns(model, names)
	if err != nil {
		return err
	}
	if s.scaling && s.certificate.wanted() {
		return errors.New("--certificate does not go with --scaling; " +
			"certify a leading term with exact check, as 'LEFT ~ RIGHT'")
	}
	if err := s.certificate.prepare(c); err != nil {
		return err
	}
	engine := recurrence.NewEngine(model.System(), s.limits)
	derive := s.runSolutions
	if s.scaling {
		derive = s.runScaling
	}
	err = derive(ctx, c, model, engine, unknowns)
	if refusal := (*compile.Model)(model).Unsolvable(); refusal != nil && errors.Is(err, statusUndecided) {
		return refusal
	}
	return err
}

func (s *solving) runSolutions(
	ctx context.Context, c *call, model *models.Model, engine *recurrence.Engine, unknowns []unknown,
) error {
	checker := proofs.NewChecker(model, proofs.Options{Limits: s.limits, Certify: true})
	out := render.NewSolutions(c.out, *s.format, model.System().Index())
	solve := func(e *recurrence.Expr) (*recurrence.Solution, error) { return engine.Solve(ctx, e) }
	outcome, err := deriveEach(unknowns, solve, func(u unknown, solution *recurrence.Solution, reason string) error {
		add := func() error { return out.Add(u.name, solution, reason) }
		if solution == nil {
			// A system that the user wrote is not worth reading back.
			if reduced, err := engine.Reduce(ctx, u.expr); err == nil && reduced.Derived {
				add = func() error { return out.AddReduced(u.name, reduced, reason) }
			}
		}
		if err := add(); err != nil || !s.certificate.wanted() {
			return err
		}
		result, err := checker.CheckSolution(ctx, u.name, u.expr, solution)
		if err != nil {
			return fmt.Errorf("%s: %w", u.name, err)
		}
		s.certificate.add(result)
		return nil
	})
	if err != nil {
		return err
	}
	if err := out.Close(); err != nil {
		return err
	}
	if err := s.certificate.finish(); err != nil {
		return err
	}
	return outcome
}

func (s *solving) runScaling(
	ctx context.Context, c *call, model *models.Model, engine *recurrence.Engine, unknowns []unknown,
) error {
	nodes, _ := model.Quantity("nodes") // without it there are only leading terms
	out := render.NewScalings(c.out, *s.format)
	scale := func(e *recurrence.Expr) (*recurrence.Scaling, error) { return engine.Scaling(ctx, e, nodes) }
	outcome, err := deriveEach(unknowns, scale, func(u unknown, scaling *recurrence.Scaling, reason string) error {
		if scaling != nil {
			return out.Add(u.name, scaling, reason)
		}
		if free := model.System().Needs(u.expr); len(free) > 0 {
			reason += "; with a value for " + strings.Join(free, " and ") + ", the growth can be found numerically"
		} else {
			scaling, _ = engine.Estimate(ctx, u.expr, nodes) // if this fails too, the first reason stands
		}
		return cmp.Or(ctx.Err(), out.Add(u.name, scaling, reason))
	})
	if err != nil {
		return err
	}
	dimensions, err := model.Dimensions(ctx, engine)
	for _, d := range dimensions {
		err = errors.Join(err, out.AddDimension(d.Name, d.Scaling))
	}
	if err := errors.Join(err, out.Close()); err != nil {
		return err
	}
	return outcome
}

// deriveEach writes what derive finds for each unknown in turn. For one without a
// closed form it writes nil and the reason, and the outcome is undecided.
func deriveEach[T any](
	unknowns []unknown,
	derive func(*recurrence.Expr) (*T, error),
	write func(u unknown, found *T, reason string) error,
) (status, error) {
	outcome := statusDone
	for _, u := range unknowns {
		found, err := derive(u.expr)
		reason := ""
		if errors.Is(err, recurrence.ErrNoClosedForm) {
			found, reason, outcome = nil, err.Error(), statusUndecided
		} else if err != nil {
			return statusFailed, fmt.Errorf("%s: %w", u.name, err)
		}
		if err := write(u, found, reason); err != nil {
			return statusFailed, err
		}
	}
	return outcome, nil
}

// unknowns returns the named quantities, with each series split into coefficients.
func (s *solving) unknowns(model *models.Model, names []string) ([]unknown, error) {
	if len(names) == 0 {
		names = model.Usual()
	}
	if len(names) == 0 {
		names = model.SeriesNames()
	}
	if len(names) == 0 {
		return nil, fmt.Errorf("%s defines no sequence", model.Name())
	}
	exprs, err := quantities(model, names)
	if err != nil {
		return nil, err
	}
	var unknowns []unknown
	for i, e := range exprs {
		if !model.System().IsSeries(e) {
			unknowns = append(unknowns, unknown{names[i], e})
			continue
		}
		if err := s.admitOrder(s.order); err != nil {
			return nil, err
		}
		if most := program.MaxExpansion + 1; s.order > most {
			return nil, &rational.LimitError{
				What: "the number of coefficients to solve would be", Size: fmt.Sprint(s.order),
				Limit: int64(most),
			}
		}
		for k := range s.order {
			unknowns = append(unknowns, unknown{fmt.Sprintf("coeff(%s, %d)", names[i], k), e.Coeff(k)})
		}
	}
	return unknowns, nil
}
