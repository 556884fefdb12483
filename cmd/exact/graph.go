package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/pflag"

	"github.com/exact/exact/internal/arith/progress"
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
		details: `FILE is an edge list, CSV, an adjacency list or matrix, or in Matrix Market,
KONECT, DIMACS, METIS, Pajek, SIF, GML, GraphML, GEXF, DOT, JSON, graph6 or
sparse6, perhaps gzipped; - is standard input.

The quantities are nodes, edges, p0, p1, emfpt, kirchhoff, kirchhoff_add,
kirchhoff_mul, kemeny, trees, wiener, diameter, and zeta2, zeta3 and so on.
With --trap: pmfpt, and the moments pmfpt2, pmfpt3 and so on. With --from and
--to: mfpt, mfpt2 and so on, resistance and distance.`,
		examples: []example{
			{"graph edges.txt emfpt", "the mean first-passage time"},
			{"graph edges.txt", "the usual quantities"},
			{"graph edges.txt pmfpt --trap a", "the mean time to one node"},
			{"graph edges.txt --from a --to d", "one passage time"},
		},
		setup: func(flags *pflag.FlagSet) action {
			s := &survey{maxWork: network.DefaultWork, maxDigits: recurrence.DefaultDigits}
			flags.Func("trap", "a `NODE` at which the walks of pmfpt end; may be repeated", s.addTrap)
			flags.StringVar(&s.from.name, "from", "", "the first `NODE` of mfpt, resistance and distance")
			flags.StringVar(&s.to.name, "to", "", "their second `NODE`")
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
	traps              []*namedNode
	from, to           namedNode
	notation           notation
	format             *render.Format
	maxWork, maxDigits int64
}

func (s *survey) addTrap(name string) error {
	if name != "" {
		s.traps = append(s.traps, &namedNode{name: name})
	}
	return nil
}

func (s *survey) run(ctx context.Context, c *call) error {
	if len(c.args) == 0 {
		return errors.New("name a file with an edge list or another graph format, or - for standard input")
	}
	measurements, err := s.choose(c.args[1:])
	if err != nil {
		return err
	}
	q, err := s.ask(ctx, c.args[0])
	if err != nil {
		return err
	}
	names, cells := make([]string, len(measurements)), make([]render.Cell, len(measurements))
	for i, m := range measurements {
		names[i], q.order = m.written, m.order
		progress.Report(ctx, m.written)
		value, err := m.measure(ctx, q)
		if err == nil {
			cells[i], err = s.notation.cell(ctx, rational.Of(value), s.maxDigits)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", m.written, err)
		}
	}
	return s.write(c.out, names, cells)
}

// ask reads the graph, and finds the nodes that the flags name.
func (s *survey) ask(ctx context.Context, path string) (question, error) {
	nodes := slices.Clip(s.traps)
	if s.from.name != "" {
		nodes = append(nodes, &s.from, &s.to)
	}
	graph, err := s.open(ctx, path, s.maxWork, nodes)
	q := question{subject: graph, from: s.from.number, to: s.to.number}
	for _, trap := range s.traps {
		q.traps = append(q.traps, trap.number)
	}
	return q, err
}

func (s *survey) write(w io.Writer, names []string, cells []render.Cell) error {
	out := render.NewValues(w, render.Layout{Format: *s.format, Names: names, Modulus: s.notation.modulus})
	if err := out.Add(nil, cells); err != nil {
		return err
	}
	return out.Close()
}

// choose checks the request before the file is read, and returns its quantities.
func (s *survey) choose(names []string) ([]measurement, error) {
	hasPair, hasTrap := s.from.name != "", len(s.traps) > 0
	if hasPair != (s.to.name != "") {
		return nil, errors.New("--from and --to go together; for the mean time from every node, use --trap")
	}
	if len(names) == 0 && !hasPair {
		names, s.notation.abridge = []string{"nodes", "edges", "emfpt", "kirchhoff", "kemeny", "trees"}, true
	}
	if hasTrap && (len(names) == 0 || s.notation.abridge) {
		names = append(names, "pmfpt")
	}
	if s.notation.digits > int(min(s.maxDigits, 1<<31-1)) {
		return nil, tooLarge(float64(s.notation.digits), s.maxDigits)
	}
	var chosen []measurement
	for _, name := range names {
		m, err := findMeasurement(name)
		switch {
		case err != nil:
			return nil, err
		case m.needs == trapNodes && !hasTrap:
			return nil, fmt.Errorf("%s needs a trap: add --trap NODE", name)
		case name == "mfpt" && !hasPair:
			return nil, errors.New("mfpt needs two nodes: add --from NODE --to NODE, " +
				"or ask for emfpt, the mean over all pairs")
		case m.needs == twoNodes && !hasPair:
			return nil, fmt.Errorf("%s needs two nodes: add --from NODE --to NODE", name)
		}
		chosen = append(chosen, m)
	}
	if hasPair && !slices.ContainsFunc(chosen, func(m measurement) bool { return m.needs == twoNodes }) {
		return s.choose(append(slices.Clip(names), "mfpt"))
	}
	return chosen, s.notation.validate()
}
