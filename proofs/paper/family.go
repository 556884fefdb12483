package paper

import (
	"context"
	"math/big"
	"slices"
	"sync"

	"github.com/exact/exact/internal/graph/explicit"
	"github.com/exact/exact/models"
)

// A shape is a way of growing graphs.
type shape int

const (
	tfractal shape = iota
	ring           // a T-fractal with one more edge, between its ends
	vicsek         // with three arms
	sftree
)

const (
	mostNodes = 130             // of a graph in any survey
	mostBuilt = 100 * mostNodes // a family is built one generation further
)

// A family is a shape with its parameter set.
type family struct {
	shape shape
	param int
}

// first returns the generation at which the paper starts the family.
func (f family) first() int {
	if f.shape == vicsek {
		return 1
	}
	return 0
}

func (f family) paramName() string {
	if f.shape == vicsek {
		return "f"
	}
	return "m"
}

// model returns the built-in whose rule grows the family.
func (f family) model() (*models.Model, error) {
	name := "tfractal"
	switch f.shape {
	case vicsek:
		return models.Load("vicsek3")
	case sftree:
		name = "sftree"
	case tfractal, ring:
	}
	model, err := models.Load(name)
	if err != nil {
		return nil, err
	}
	return model.Bind(map[string]*big.Int{"m": big.NewInt(int64(f.param))})
}

// grow returns the generations, up to the first that is too large for any survey.
// Every graph of the audit comes from here.
func (f family) grow(ctx context.Context) ([]*specimen, error) {
	model, err := f.model()
	if err != nil {
		return nil, err
	}
	var (
		lineage []*specimen
		last    = new(models.Graph)
	)
	for g := f.first(); last.Nodes <= mostNodes; g++ {
		next, err := model.Graph(ctx, g, mostBuilt)
		if err != nil {
			return nil, err
		}
		if g > 0 && (f.shape == tfractal || f.shape == ring) {
			keepNumbers(last, next)
		}
		lineage, last = append(lineage, f.specimen(g, next)), next
	}
	for _, s := range lineage {
		s.lineage = lineage
	}
	return lineage, nil
}

func (f family) specimen(g int, built *models.Graph) *specimen {
	gr := explicit.Graph{Nodes: built.Nodes, Edges: built.Edges, Terminals: built.Terminals}
	switch f.shape {
	case vicsek:
		gr.Terminals = gr.Terminals[1:] // the corners, without the centre
	case ring:
		gr.Edges = append(slices.Clone(gr.Edges), [2]int(gr.Terminals))
	case tfractal, sftree:
	}
	return &specimen{family: f, g: g, Graph: gr, trap: built.Trap, resistances: sync.OnceValue(gr.Resistances)}
}

// keepNumbers renumbers a T-fractal so that the nodes of the generation before
// keep their numbers. Edges are listed in the order of the rule, so each old edge
// has become a run of edges that starts with its two halves.
func keepNumbers(old, next *models.Graph) {
	numbers, run := slices.Repeat([]int{-1}, next.Nodes), len(next.Edges)/len(old.Edges)
	for i, e := range old.Edges {
		numbers[next.Edges[i*run][0]], numbers[next.Edges[i*run+1][1]] = e[0], e[1]
	}
	unused := old.Nodes
	for node := range numbers {
		if numbers[node] < 0 {
			numbers[node], unused = unused, unused+1
		}
	}
	for i, e := range next.Edges {
		next.Edges[i] = [2]int{numbers[e[0]], numbers[e[1]]}
	}
	next.Trap = numbers[next.Trap]
}
