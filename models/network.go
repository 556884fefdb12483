package models

import (
	"context"
	"fmt"
	"math"

	"github.com/exact/exact/models/network"
)

// Network prepares the graph to be measured node by node, with its weights. The
// nodes keep their numbers. The bound maxWork is that of [network.New].
func (g *Graph) Network(ctx context.Context, maxWork int64) (*network.Network, error) {
	shape := network.Graph{Nodes: g.Nodes, Edges: make([][2]int32, len(g.Edges))}
	for i, e := range g.Edges {
		if min(e[0], e[1]) < 0 || max(e[0], e[1]) > math.MaxInt32 {
			return nil, fmt.Errorf("the edge %d-%d does not join two nodes from 0 to 2^31 - 1", e[0], e[1])
		}
		shape.Edges[i] = [2]int32{int32(e[0]), int32(e[1])}
	}
	return network.NewWeighted(ctx, shape, g.Weights, maxWork)
}
