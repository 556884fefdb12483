package main

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"os"
	"runtime"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/exact/exact/internal/arith/progress"
	"github.com/exact/exact/internal/graph/explicit"
	"github.com/exact/exact/internal/graph/files"
	"github.com/exact/exact/models/network"
)

// graphFlags say which graph a file means.
type graphFlags struct {
	files.Options
	largest bool
}

// A namedNode is one given by a flag. Its name is empty if the flag is not set.
type namedNode struct {
	name   string
	number int
}

// A subject is the graph that a file means, ready to be measured.
type subject struct {
	*network.Network
	edges *big.Rat // where weights count parallel edges, their sum
}

func (g *graphFlags) declare(flags *pflag.FlagSet) {
	choiceFlag(flags, &g.Format, "input", "the `FORMAT` of the file, if it is not detected", files.Formats()...)
	flags.BoolVar(&g.Header, "header", false, "the first row is a header")
	flags.BoolVar(&g.NoHeader, "no-header", false, "the first row is an edge")
	flags.Func("columns", "the `COLUMNS` of an edge's nodes and of any weight, as in 2,3", g.setColumns)
	choiceFlag(flags, &g.Weights, "weights", "the `MEANING` of weights: ignore, count (parallel edges) or conductance",
		files.Ignore, files.Count, files.Conductance)
	choiceFlag(flags, &g.Directions, "directions", "`HOW` to read a-b with b-a: merge (one edge) or keep (two)",
		files.Merge, files.Keep)
	flags.BoolVar(&g.DropLoops, "drop-loops", false, "leave out edges from a node to itself")
	flags.BoolVar(&g.largest, "largest-component", false, "measure only the component with the most nodes")
}

func (g *graphFlags) setColumns(list string) error {
	g.Columns = nil
	for item := range strings.SplitSeq(list, ",") {
		column, err := strconv.Atoi(strings.TrimSpace(item))
		if err != nil {
			return errors.New("give the numbers of the columns, counted from 1, as in 2,3 or 1,2,4")
		}
		g.Columns = append(g.Columns, column)
	}
	return nil
}

// open reads a graph and numbers the given nodes.
func (g *graphFlags) open(ctx context.Context, path string, maxWork int64, nodes []*namedNode) (*subject, error) {
	if g.Header && g.NoHeader {
		return nil, errors.New("--header and --no-header cannot be used together")
	}
	in, err := openInput(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = in.Close() }()
	g.Name = inputName(path)
	progress.Report(ctx, "reading "+g.Name)
	file, err := files.Read(ctx, in, g.Options)
	var s *subject
	if err == nil {
		for _, warning := range file.Warnings {
			fmt.Fprintf(os.Stderr, "exact: warning: %s: %s\n", g.Name, warning)
		}
		s, err = g.prepare(ctx, file, maxWork, nodes)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", g.Name, err)
	}
	return s, nil
}

func (g *graphFlags) prepare(
	ctx context.Context, file *files.File, maxWork int64, nodes []*namedNode,
) (*subject, error) {
	var err error
	for _, v := range nodes {
		v.number, err = file.Node(v.name)
		if err != nil {
			return nil, err
		}
	}
	graph := file.Graph
	runtime.GC() // the network takes over the memory of the names
	s, err := g.newSubject(ctx, graph, maxWork)
	pieces, disconnected := errors.AsType[*network.DisconnectedError](err)
	switch {
	case !disconnected:
		return s, err
	case pieces.Ties > 0:
		return nil, fmt.Errorf("%w\n%d have that size, so --largest-component cannot choose; "+
			"put one in a file of its own", err, pieces.Ties+1)
	case !g.largest:
		return nil, fmt.Errorf("%w\nUse --largest-component to measure that one alone", err)
	}
	largest, numbers := largestComponent(graph)
	for _, v := range nodes {
		v.number = int(numbers[v.number])
		if v.number < 0 {
			return nil, fmt.Errorf("the node %q is not in the largest component", v.name)
		}
	}
	return g.newSubject(ctx, largest, maxWork)
}

func (g *graphFlags) newSubject(ctx context.Context, graph explicit.Compact, maxWork int64) (*subject, error) {
	n, err := network.NewWeighted(ctx, network.Graph{Nodes: graph.Nodes, Edges: graph.Edges}, graph.Weights, maxWork)
	if err != nil {
		return nil, err
	}
	edges := big.NewInt(n.Edges())
	if g.Weights == files.Count && graph.Weights != nil {
		edges.SetInt64(0)
		for _, w := range graph.Weights {
			edges.Add(edges, w.Num())
		}
	}
	return &subject{n, new(big.Rat).SetInt(edges)}, nil
}

// largestComponent returns it, and each node's number in it or -1.
func largestComponent(graph explicit.Compact) (explicit.Compact, []int32) {
	shape, numbers := (&network.Graph{Nodes: graph.Nodes, Edges: graph.Edges}).LargestComponent()
	largest := explicit.Compact{Nodes: shape.Nodes, Edges: shape.Edges}
	for i, w := range graph.Weights {
		if numbers[graph.Edges[i][0]] >= 0 {
			largest.Weights = append(largest.Weights, w)
		}
	}
	return largest, numbers
}
