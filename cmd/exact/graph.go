package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/exact/exact/internal/arith/progress"
	"github.com/exact/exact/internal/lang/suggest"
	"github.com/exact/exact/internal/view/render"
	"github.com/exact/exact/models/network"
	"github.com/exact/exact/rational"
	"github.com/exact/exact/recurrence"
)

func graphCommand() command {
	return command{
		name:     "graph",
		operands: "FILE [QUANTITY...]",
		summary:  "the same quantities on any graph from a file",
		details: `FILE is an edge list or graph6, perhaps gzipped; - is standard input. The
quantities are nodes, edges, p0, p1, emfpt, kirchhoff, kemeny, trees, zeta2,
zeta3 and so on, pmfpt with --trap, and mfpt with --from and --to.`,
		examples: []example{
			{"graph edges.txt emfpt", "the mean first-passage time"},
			{"graph edges.txt", "the usual quantities"},
			{"graph edges.txt pmfpt --trap a", "the mean time to one node"},
			{"graph edges.txt --from a --to d", "one passage time"},
		},
		setup: func(flags *pflag.FlagSet) action {
			s := &survey{maxWork: network.DefaultWork, maxDigits: recurrence.DefaultDigits}
			flags.StringVar(&s.trap.name, "trap", "", "the `NODE` at which the walks of pmfpt end")
			flags.StringVar(&s.from.name, "from", "", "the `NODE` at which the walk of mfpt starts")
			flags.StringVar(&s.to.name, "to", "", "the `NODE` at which it ends")
			s.notation.declare(flags)
			s.format = formatFlag(flags)
			s.declare(flags)
			flags.Var(count[int64]{&s.maxWork}, "max-work", "the most multiplications for one quantity")
			flags.Var(count[int64]{&s.maxDigits}, "max-digits", "the most digits to print")
			return s.run
		},
	}
}

// A survey is one use of the graph command.
type survey struct {
	graphFlags
	trap, from, to     namedNode
	notation           notation
	format             *render.Format
	maxWork, maxDigits int64
}

// A measurement computes one quantity.
type measurement func(*network.Network, context.Context) (*big.Rat, error)

func (s *survey) run(ctx context.Context, c *call) error {
	if len(c.args) == 0 {
		return errors.New("name a file with an edge list or graph6, or - for standard input")
	}
	names, measurements, err := s.choose(c.args[1:])
	if err != nil {
		return err
	}
	n, err := s.open(ctx, c.args[0], s.maxWork, &s.trap, &s.from, &s.to)
	if err != nil {
		return err
	}
	cells := make([]render.Cell, len(names))
	for i, measure := range measurements {
		progress.Report(ctx, names[i])
		value, err := measure(n, ctx)
		if err == nil {
			cells[i], err = s.notation.cell(ctx, rational.Of(value), s.maxDigits)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", names[i], err)
		}
	}
	return s.write(c.out, names, cells)
}

func (s *survey) write(w io.Writer, names []string, cells []render.Cell) error {
	out := render.NewValues(w, render.Layout{Format: *s.format, Names: names, Modulus: s.notation.modulus})
	if err := out.Add(nil, cells); err != nil {
		return err
	}
	return out.Close()
}

// choose checks the request before the file is read, and returns its quantities.
func (s *survey) choose(names []string) ([]string, []measurement, error) {
	if (s.from.name == "") != (s.to.name == "") {
		return nil, nil, errors.New("--from and --to go together; for the mean time from every node, use --trap")
	}
	if len(names) == 0 && s.from.name == "" {
		names, s.notation.abridge = []string{"nodes", "edges", "emfpt", "kirchhoff", "kemeny", "trees"}, true
	}
	if s.trap.name != "" && (len(names) == 0 || s.notation.abridge) {
		names = append(names, "pmfpt")
	}
	if s.from.name != "" && !slices.Contains(names, "mfpt") {
		names = append(slices.Clip(names), "mfpt")
	}
	if s.notation.digits > int(min(s.maxDigits, 1<<31-1)) {
		return nil, nil, tooLarge(float64(s.notation.digits), s.maxDigits)
	}
	measurements := make([]measurement, len(names))
	for i, name := range names {
		var err error
		if measurements[i], err = s.measurement(name); err != nil {
			return nil, nil, err
		}
	}
	return names, measurements, s.notation.validate()
}

func (s *survey) measurement(name string) (measurement, error) {
	known := map[string]measurement{
		"nodes": func(n *network.Network, _ context.Context) (*big.Rat, error) {
			return big.NewRat(int64(n.Nodes()), 1), nil
		},
		"edges": func(n *network.Network, _ context.Context) (*big.Rat, error) { return big.NewRat(n.Edges(), 1), nil },
		"pmfpt": func(n *network.Network, ctx context.Context) (*big.Rat, error) { return n.PMFPT(ctx, s.trap.number) },
		"mfpt": func(n *network.Network, ctx context.Context) (*big.Rat, error) {
			return n.Passage(ctx, s.from.number, s.to.number)
		},
		"p0":        (*network.Network).P0,
		"p1":        (*network.Network).P1,
		"emfpt":     (*network.Network).EMFPT,
		"kirchhoff": (*network.Network).Kirchhoff,
		"kemeny":    (*network.Network).Kemeny,
		"trees":     (*network.Network).Trees,
	}
	switch {
	case name == "pmfpt" && s.trap.name == "":
		return nil, errors.New("pmfpt needs a trap: add --trap NODE")
	case name == "mfpt" && s.from.name == "":
		return nil, errors.New("mfpt needs two nodes: add --from NODE --to NODE, or ask for emfpt, the mean over all pairs")
	case known[name] != nil:
		return known[name], nil
	}
	if order, ok := strings.CutPrefix(name, "zeta"); ok {
		if k, err := strconv.Atoi(order); err == nil && k >= 1 {
			return func(n *network.Network, ctx context.Context) (*big.Rat, error) { return n.Zeta(ctx, k) }, nil
		}
	}
	all := append(slices.Sorted(maps.Keys(known)), "zeta2", "zeta3")
	return nil, fmt.Errorf("unknown quantity %q%s\nA graph has %s and so on", name, suggest.Hint(name, all), strings.Join(all, ", "))
}
