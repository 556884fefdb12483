package models

import (
	"context"
	"math/big"

	"github.com/exact/exact/recurrence"
)

// Graph is one generation of a model, node by node.
type Graph struct {
	Nodes     int      // numbered from 0
	Edges     [][2]int // parallel edges are listed once each
	Terminals []int
	Trap      int   // the first of the Traps, or -1
	Traps     []int // nil at a generation that does not have them all yet
	// Weights are the conductances of the edges, or nil if the rule gives none. Edges
	// of equal weight may share one number.
	Weights []*big.Rat

	_ struct{} // it may gain fields, so literals name theirs
}

// Graph builds generation g of the model's graph. One with more than maxNodes
// nodes, or a hundred times as many edges, is refused before it is built.
func (m *Model) Graph(ctx context.Context, g, maxNodes int) (*Graph, error) {
	built, err := m.inner().Graph(ctx, g, maxNodes)
	if err != nil {
		return nil, err
	}
	graph := &Graph{
		Nodes: built.Nodes, Edges: built.Edges, Weights: built.Weights,
		Terminals: built.Terminals, Trap: -1, Traps: built.Traps,
	}
	if len(built.Traps) > 0 {
		graph.Trap = built.Traps[0]
	}
	return graph, nil
}

// Dimension is one of a fractal's exponents.
type Dimension struct {
	Name string // "fractal", "walk" or "spectral"
	*recurrence.Scaling
}

// Dimensions derives from growth rates those that the model's quantities define.
// With L the diameter, nodes ~ L^fractal and emfpt ~ L^walk, and the spectral
// dimension is 2 fractal/walk. The engine must be one for the model's system.
func (m *Model) Dimensions(ctx context.Context, engine *recurrence.Engine) ([]Dimension, error) {
	found, err := m.inner().Dimensions(ctx, engine)
	var dimensions []Dimension
	for _, d := range found {
		dimensions = append(dimensions, Dimension(d))
	}
	return dimensions, err
}
