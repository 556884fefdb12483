package paper

import (
	"context"
	"math/big"
	"sync"

	"github.com/exact/exact/internal/graph/explicit"
	"github.com/exact/exact/poly"
)

// A memo computes the value of each key once. It is safe for concurrent use.
type memo[K comparable, V any] struct{ values sync.Map }

func (m *memo[K, V]) get(key K, compute func() V) V {
	once, _ := m.values.LoadOrStore(key, sync.OnceValue(compute))
	return once.(func() V)()
}

// A shelf keeps the specimens of one audit, so that its rows share measurements.
type shelf struct{ families memo[family, grown] }

type grown struct {
	lineage []*specimen
	err     error
}

// get returns the generations of a family.
func (sh *shelf) get(ctx context.Context, f family) ([]*specimen, error) {
	got := sh.families.get(f, func() grown {
		lineage, err := f.grow(ctx)
		return grown{lineage, err}
	})
	return got.lineage, got.err
}

// A specimen is a built graph, with what has been measured on it.
type specimen struct {
	family
	explicit.Graph
	g, trap     int
	lineage     []*specimen // the family's generations
	resistances func() explicit.Matrix
	times       memo[int, []*big.Rat]
	minors      memo[int, poly.Frac]
	measured    memo[string, poly.Frac]
}

// at returns generation g, or nil if it is not built.
func (s *specimen) at(g int) *specimen {
	if i := g - s.first(); i >= 0 && i < len(s.lineage) {
		return s.lineage[i]
	}
	return nil
}

// previous returns the generation before.
func (s *specimen) previous() *specimen { return s.at(s.g - 1) }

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
