//go:build !js

package main

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/exact/exact/internal/view/chart"
	"github.com/exact/exact/recurrence"
)

// A tracer turns the quantities of one model into points and laws.
type tracer struct {
	system *recurrence.System
	engine *recurrence.Engine
	// size is the number of nodes, or else 10^g. Either way, its logarithm is
	// the abscissa, and the exponent of a quantity in it is the slope.
	size    *recurrence.Expr
	byNodes bool
}

// trace returns a series for each named quantity of a variant.
func (p *plotting) trace(ctx context.Context, v variant, names []string) ([]chart.Series, error) {
	system := v.model.System()
	t := tracer{system: system, engine: recurrence.NewEngine(system, p.limits), byNodes: hasNodes(v.model)}
	size := "10^" + system.Index()
	if t.byNodes {
		size = "nodes"
	}
	exprs, err := boundQuantities(v.model, append(slices.Clip(names), size))
	if err != nil {
		return nil, err
	}
	t.size = exprs[len(names)]
	series := make([]chart.Series, len(names))
	for i, name := range names {
		series[i], err = t.series(ctx, name+v.suffix, exprs[i], p.generations)
		if err != nil {
			return nil, err
		}
	}
	return series, nil
}

func (t tracer) series(
	ctx context.Context, name string, e *recurrence.Expr, span generations,
) (s chart.Series, err error) {
	if t.system.IsSeries(e) {
		return s, fmt.Errorf("%s is a series: plot one of its coefficients, written coeff(SERIES, K)", name)
	}
	first := big.NewInt(int64(max(t.system.First(e), t.system.First(t.size))))
	if first.Cmp(span.last) > 0 {
		return s, fmt.Errorf("%s starts at %s = %v, after the range ends", name, t.system.Index(), first)
	}
	if first.Cmp(span.first) < 0 {
		first = span.first
	}
	locate := func(err error, g *big.Int) error {
		return fmt.Errorf("%s at %s = %s: %w", name, t.system.Index(), brief(g), err)
	}
	// The last generation is the likeliest to pass a limit, and the way there may be long.
	if _, err := t.point(ctx, e, span.last); isLimit(err) {
		return s, locate(err, span.last)
	}
	for _, g := range chart.Sample(first, span.last) {
		point, err := t.point(ctx, e, g)
		if err != nil {
			return s, locate(err, g)
		}
		s.Points = append(s.Points, point)
	}
	scaling, err := t.engine.Scaling(ctx, e, t.size)
	if errors.Is(err, recurrence.ErrNoClosedForm) {
		scaling = new(recurrence.Scaling)
	} else if err != nil {
		return s, fmt.Errorf("%s: %w", name, err)
	}
	s.Label, s.Law = t.describe(name, scaling)
	return s, nil
}

func (t tracer) point(ctx context.Context, e *recurrence.Expr, g *big.Int) (p chart.Point, err error) {
	if t.byNodes {
		var sign int
		p.X, sign, err = t.magnitude(ctx, t.size, g)
		if err != nil {
			return p, fmt.Errorf("nodes: %w", err)
		}
		if sign <= 0 {
			return p, errors.New("nodes is not positive, so a logarithmic axis has no place for it")
		}
	} else {
		p.X, _ = g.Float64()
	}
	p.Y, p.Sign, err = t.magnitude(ctx, e, g)
	return p, err
}

// magnitude returns log10 |e| at generation g, and the sign of e.
func (t tracer) magnitude(ctx context.Context, e *recurrence.Expr, g *big.Int) (log float64, sign int, err error) {
	const digits = 15 // enough that a tie, which is slow to round, is rare
	v, err := t.engine.Rounded(ctx, e, g, digits)
	if err != nil {
		return 0, 0, err
	}
	decimal, err := v.Digits(ctx, digits)
	if err != nil || decimal == "0" {
		return 0, 0, err
	}
	sign = 1
	if decimal[0] == '-' {
		sign = -1
	}
	log, err = v.Log10(ctx)
	if err != nil && ctx.Err() == nil {
		err = fmt.Errorf("%w; shorten the range, or plot ln(QUANTITY)", err)
	}
	return log, sign, err
}

// describe returns the legend's entry for a scaling, and its law if it has one.
func (t tracer) describe(name string, s *recurrence.Scaling) (chart.Text, *chart.Law) {
	slope, err := strconv.ParseFloat(s.Decimal, 64)
	if err != nil || s.At != "" {
		return chart.Plain(name + ": no slope derived"), nil
	}
	law := &chart.Law{Slope: slope, LogPower: s.LogPower}
	if !t.byNodes {
		return chart.Plain(name + " ~ " + s.Leading), law
	}
	text := name + ": slope " + s.Exponent + decimalOf(s)
	if s.LogPower != 0 {
		text += ", with a factor ln(nodes)"
	}
	if s.LogPower == 0 || s.LogPower == 1 {
		return chart.Plain(text), law
	}
	return chart.Plain(text).Power(chart.Plain(strconv.Itoa(s.LogPower))), law
}

// decimalOf returns what follows an exponent: " = 1.5", " ≈ 1.630929754", or
// nothing after an integer.
func decimalOf(s *recurrence.Scaling) string {
	exponent, isRational := new(big.Rat).SetString(s.Exponent)
	if !isRational {
		return " ≈ " + s.Decimal
	}
	digits, ends := exponent.FloatPrec()
	switch {
	case exponent.IsInt():
		return ""
	case ends:
		return " = " + exponent.FloatString(digits)
	}
	return " ≈ " + s.Decimal
}
