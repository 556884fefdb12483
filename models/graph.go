package models

import (
	"context"

	"github.com/exact/exact/recurrence"
)

// Graph is one generation of a model, node by node.
type Graph struct {
	Nodes     int      // numbered from 0
	Edges     [][2]int // parallel edges are listed once each
	Terminals []int
	Trap      int // -1 at a generation that does not have it yet

	_ struct{} // it may gain fields, so literals name theirs
}

// Graph builds generation g of the model's graph. One with more than maxNodes
// nodes, or a hundred times as many edges, is refused before it is built.
func (m *Model) Graph(ctx context.Context, g, maxNodes int) (*Graph, error) {
	built, err := m.inner().Graph(ctx, g, maxNodes)
	if err != nil {
		return nil, err
	}
	return &Graph{Nodes: built.Nodes, Edges: built.Edges, Terminals: built.Terminals, Trap: built.Trap}, nil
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
