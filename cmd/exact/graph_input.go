package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"

	"github.com/spf13/pflag"

	"github.com/exact/exact/internal/arith/progress"
	"github.com/exact/exact/internal/graph/edgelist"
	"github.com/exact/exact/models/network"
)

// graphFlags say which graph a file means.
type graphFlags struct {
	edgelist.Options
	largest bool
}

// A namedNode is one given by a flag. Its name is empty if the flag is not set.
type namedNode struct {
	name   string
	number int
}

func (g *graphFlags) declare(flags *pflag.FlagSet) {
	flags.BoolVar(&g.Header, "header", false, "the first row is a header")
	flags.BoolVar(&g.NoHeader, "no-header", false, "the first row is an edge")
	choiceFlag(flags, &g.Weights, "weights", "the `MEANING` of weights: ignore, count (parallel edges) or conductance",
		edgelist.Ignore, edgelist.Count, edgelist.Conductance)
	choiceFlag(flags, &g.Directions, "directions", "`HOW` to read a-b with b-a: merge (one edge) or keep (two)", edgelist.Merge, edgelist.Keep)
	flags.BoolVar(&g.DropLoops, "drop-loops", false, "leave out edges from a node to itself")
	flags.BoolVar(&g.largest, "largest-component", false, "measure only the component with the most nodes")
}

// open reads a graph and numbers the given nodes.
func (g *graphFlags) open(ctx context.Context, path string, maxWork int64, nodes ...*namedNode) (*network.Network, error) {
	if g.Header && g.NoHeader {
		return nil, errors.New("--header and --no-header cannot be used together")
	}
	in, err := openInput(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = in.Close() }()
	name := inputName(path)
	progress.Report(ctx, "reading "+name)
	file, err := edgelist.Read(ctx, in, g.Options)
	var n *network.Network
	if err == nil {
		for _, warning := range file.Warnings {
			fmt.Fprintf(os.Stderr, "exact: warning: %s: %s\n", name, warning)
		}
		n, err = g.prepare(ctx, file, maxWork, nodes)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return n, nil
}

func (g *graphFlags) prepare(ctx context.Context, file *edgelist.File, maxWork int64, nodes []*namedNode) (n *network.Network, err error) {
	nodes = slices.DeleteFunc(nodes, func(v *namedNode) bool { return v.name == "" })
	for _, v := range nodes {
		if v.number, err = file.Node(v.name); err != nil {
			return nil, err
		}
	}
	graph := file.Graph
	runtime.GC() // the network takes over the memory of the names
	n, err = network.New(ctx, graph, maxWork)
	pieces, disconnected := errors.AsType[*network.DisconnectedError](err)
	switch {
	case !disconnected:
		return n, err
	case pieces.Ties > 0:
		return nil, fmt.Errorf("%w\n%d have that size, so --largest-component cannot choose; put one in a file of its own", err, pieces.Ties+1)
	case !g.largest:
		return nil, fmt.Errorf("%w\nUse --largest-component to measure that one alone", err)
	}
	largest, numbers := graph.LargestComponent()
	for _, v := range nodes {
		if v.number = int(numbers[v.number]); v.number < 0 {
			return nil, fmt.Errorf("the node %q is not in the largest component", v.name)
		}
	}
	return network.New(ctx, largest, maxWork)
}
