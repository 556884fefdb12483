//go:build !js

package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"
	"golang.org/x/term"

	"github.com/exact/exact/internal/view/chart"
	"github.com/exact/exact/models"
)

// plotFormats gives the format for each extension of the output.
var plotFormats = map[string]chart.Format{"": chart.SVG, ".svg": chart.SVG, ".png": chart.PNG, ".pdf": chart.PDF}

func plotCommand() command {
	return command{
		name:     "plot",
		operands: "MODEL QUANTITY... -g A..B",
		summary:  "quantities against the number of nodes, with their derived slopes",
		details: `The axes are logarithmic; a model without nodes is plotted against the generation.
Markers are values. A line has the derived slope, and passes through the last one.
A parameter may take several values. A long range is sampled.`,
		examples: []example{
			{"plot tfractal emfpt pmfpt -m 1 -g 1..20 -o scaling.svg", "a log-log plot"},
			{"plot tfractal emfpt -m 1..4 -g 1..10 -o family.pdf", "a curve for each m"},
			{"plot vicsek kirchhoff -f 3,4 -g 1..2000 -o far.png", "far past floating point"},
		},
		setup: func(flags *pflag.FlagSet) action {
			p := new(plotting)
			flags.FuncP("generation", "g", "the generations `A..B`: 1..20, 1..1e6", p.generations.set)
			flags.FuncP("n", "n", "short for -g `A..B`", p.generations.set)
			const formatUsage = "the `FORMAT`: svg, png or pdf; by default the extension of -o, or svg"
			choiceFlag(flags, &p.format, "format", formatUsage, chart.SVG, chart.PNG, chart.PDF)
			p.declare(flags)
			return p.run
		},
	}
}

type plotting struct {
	sweep
	generations generations
	format      chart.Format
}

func (p *plotting) run(ctx context.Context, c *call) error {
	if err := p.chooseFormat(c.output, c.extension()); err != nil {
		return err
	}
	variants, names, err := p.variants(c.args)
	switch {
	case err != nil:
		return err
	case len(names) == 0:
		return fmt.Errorf("name a quantity to plot: %s", strings.Join(variants[0].model.Quantities(), ", "))
	case len(variants)*len(names) > chart.MaxSeries:
		return errTooManyCurves
	case !p.generations.isRange:
		return errors.New("a plot needs a range of generations, such as -g 1..20")
	}
	figure := p.emptyFigure(variants[0].model, names)
	for _, v := range variants {
		series, err := p.trace(ctx, v, names)
		if err != nil {
			return err
		}
		figure.Series = append(figure.Series, series...)
	}
	return figure.Write(c.out, p.format)
}

// chooseFormat settles the format, by the name of the output if no flag has.
func (p *plotting) chooseFormat(output, extension string) error {
	p.format = cmp.Or(p.format, plotFormats[extension])
	if p.format == "" {
		return fmt.Errorf("-o %s: end the name in .svg, .png or .pdf, or set --format", output)
	}
	if p.format != chart.SVG && (output == "" || output == "-") && term.IsTerminal(int(os.Stdout.Fd())) {
		return fmt.Errorf("a terminal cannot show this format: add -o FILE.%s", p.format)
	}
	return nil
}

func (p *plotting) emptyFigure(model *models.Model, names []string) chart.Figure {
	index := model.System().Index()
	span := fmt.Sprintf("%s = %s..%s", index, brief(p.generations.first), brief(p.generations.last))
	figure := chart.Figure{
		Title:  strings.Join(slices.Concat([]string{filepath.Base(model.Name())}, p.fixed(), []string{span}), ", "),
		XLabel: "nodes",
		YLabel: strings.Join(names, ", "),
	}
	if !hasNodes(model) {
		figure.XLabel, figure.LinearX = index, true
	}
	return figure
}

func hasNodes(model *models.Model) bool {
	nodes, err := model.Quantity("nodes")
	return err == nil && !model.System().IsSeries(nodes)
}

// brief writes an integer exactly, with a long run of final zeros as in 5e12.
func brief(n *big.Int) string {
	text := n.String()
	if head := strings.TrimRight(text, "0"); len(text)-len(head) >= 6 {
		return fmt.Sprintf("%se%d", head, len(text)-len(head))
	}
	return text
}
