package compile

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/graph/rule"
	"github.com/exact/exact/recurrence"
)

// Graph is one generation of a model, node by node.
type Graph struct {
	Nodes     int        // numbered from 0
	Edges     [][2]int   // parallel edges are listed once each
	Weights   []*big.Rat // of the edges; nil if the rule gives none
	Terminals []int
	Traps     []int // nil at a generation that does not have them all yet

	Outline
}

// Outline is what a drawing needs besides the edges.
type Outline struct {
	TerminalNames []string // as the rule spells them
	TrapNames     []string
	Whole         *rule.Part // how the graph is made of copies; nil for a very large one
}

// Graph builds generation g of the model's graph. One with more than maxNodes
// nodes, or a hundred times as many edges, is refused before it is built.
func (m *Model) Graph(ctx context.Context, g, maxNodes int) (*Graph, error) {
	gs := &m.scope.graphs
	if gs.model == "" {
		return nil, fmt.Errorf("%s has no graph statement, so there is no graph to build", m.name)
	}
	if err := m.Ready(); err != nil {
		return nil, err
	}
	f := gs.named[gs.model]
	edges, err := gs.quantity(f, "edges")
	if err != nil {
		return nil, err
	}
	if needs := m.system.Needs(append(f.Weights(), edges)...); len(needs) > 0 {
		return nil, &recurrence.UnboundError{Params: needs}
	}
	if first := m.system.First(edges); g < first {
		return nil, fmt.Errorf("there is no graph at %s = %d: the first generation is %d", m.scope.index, g, first)
	}
	params, err := m.scope.bare(m.values)
	if err != nil {
		return nil, err
	}
	amounts := recurrence.NewEngine(params, recurrence.Limits{Digits: maxInteger})
	built, err := rule.Build(ctx, amounts, f.Graph, g, f.traps, maxNodes)
	if err != nil {
		return nil, err
	}
	outline := Outline{
		TerminalNames: slices.Clone(f.TerminalNames()),
		TrapNames:     slices.Clone(f.traps),
		Whole:         built.Whole,
	}
	return &Graph{
		Nodes: built.Nodes, Edges: built.Edges, Weights: built.Weights, Terminals: built.Terminals, Traps: built.Traps,
		Outline: outline,
	}, nil
}
