package paper

import (
	"math/big"
	"sync"

	"github.com/exact/exact/internal/graph"
	"github.com/exact/exact/poly"
)

// A shape is a way of growing graphs.
type shape int

const (
	tfractal shape = iota
	ring           // a T-fractal with one more edge, between its ends
	vicsek
)

// centre is the trap of a T-fractal.
const centre = 2

// A family is a shape with its parameter set.
type family struct {
	shape shape
	param int
}

// build returns one generation. Every graph of the audit comes from here.
func (f family) build(g int) graph.Graph {
	if f.shape == vicsek {
		return graph.Vicsek(f.param, g)
	}
	t := graph.TFractal(f.param, g)
	if f.shape == ring {
		t.Edges = append(t.Edges, [2]int(t.Terminals))
	}
	return t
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

// A memo computes the value of each key once. It is safe for concurrent use.
type memo[K comparable, V any] struct{ values sync.Map }

func (m *memo[K, V]) get(key K, compute func() V) V {
	once, _ := m.values.LoadOrStore(key, sync.OnceValue(compute))
	return once.(func() V)()
}

// A shelf keeps the specimens of one audit, so that its rows share measurements.
type shelf struct{ specimens memo[generation, *specimen] }

type generation struct {
	family
	g int
}

func (sh *shelf) get(f family, g int) *specimen {
	key := generation{f, g}
	return sh.specimens.get(key, func() *specimen {
		built := f.build(g)
		return &specimen{generation: key, Graph: built, shelf: sh, resistances: sync.OnceValue(built.Resistances)}
	})
}

// A specimen is a built graph, with what has been measured on it.
type specimen struct {
	generation
	graph.Graph
	shelf       *shelf
	resistances func() graph.Matrix
	times       memo[int, []*big.Rat]
	minors      memo[int, poly.Frac]
	measured    memo[string, poly.Frac]
}

// previous returns the generation before.
func (s *specimen) previous() *specimen { return s.shelf.get(s.family, s.g-1) }

// time returns the passage time from u to v.
func (s *specimen) time(u, v int) poly.Frac {
	return poly.FromRat(s.times.get(v, func() []*big.Rat { return s.PassageTimes(v) })[u])
}

// minor returns det(L - xI) without the first k terminals.
func (s *specimen) minor(k int) poly.Frac {
	return s.minors.get(k, func() poly.Frac { return polynomial(s.Minor(s.Terminals[:k], s.Terminals[:k])) })
}

// middles returns the middle nodes born in this generation, and leaves the leaves.
func (s *specimen) middles() []int { return s.newborn(s.param + 2) }
func (s *specimen) leaves() []int  { return s.newborn(1) }

func (s *specimen) newborn(degree int) (nodes []int) {
	if s.g == 0 {
		return nil
	}
	for node, neighbours := range s.Neighbours() {
		if node >= s.previous().Nodes && len(neighbours) == degree {
			nodes = append(nodes, node)
		}
	}
	return nodes
}
