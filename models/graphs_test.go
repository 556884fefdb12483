package models_test

import (
	"fmt"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exact/exact/internal/reference"
)

// maxNodes keeps dense linear algebra quick.
const maxNodes = 70

func TestTFractalAgainstBuiltGraphs(t *testing.T) {
	for m := 1; m <= 4; m++ {
		for g := 0; reference.TFractal(m, g).Nodes <= maxNodes; g++ {
			t.Run(fmt.Sprintf("m=%d,g=%d", m, g), func(t *testing.T) {
				builtIn(t, "tfractal", set("m", m)).matches(reference.TFractal(m, g), g, "P", "Q", "R")
			})
		}
	}
}

func TestVicsekAgainstBuiltGraphs(t *testing.T) {
	for f := 2; f <= 5; f++ {
		for g := 0; reference.Vicsek(f, g).Nodes <= maxNodes; g++ {
			t.Run(fmt.Sprintf("f=%d,g=%d", f, g), func(t *testing.T) {
				s, graph := builtIn(t, "vicsek", set("f", f)), reference.Vicsek(f, g)
				s.matches(graph, g, "V", "B + C")
				a, b := graph.Terminals[0], graph.Terminals[1]
				cofactor := fmt.Sprintf("(-1)^%d B", a+b)
				assert.Equal(t, texts(graph.Minor([]int{a}, []int{b})), s.polynomial(cofactor, g))
			})
		}
	}
}

func TestVicsek3AgainstBuiltGraphs(t *testing.T) {
	for g := 1; g <= 3; g++ {
		builtIn(t, "vicsek3", nil).matches(reference.Vicsek(3, g), g, "V", "V1", "V2", "V3")
	}
}

// matches compares generation g with a graph. minors[k] is det(L - xI) without
// the first k terminals.
func (s subject) matches(graph reference.Graph, g int, minors ...string) {
	s.t.Helper()
	for k, name := range minors {
		removed := graph.Terminals[:k]
		assert.Equal(s.t, texts(graph.Minor(removed, removed)), s.polynomial(name, g), name)
	}
	for name, want := range map[string]int{"nodes": graph.Nodes, "edges": len(graph.Edges), "diameter": graph.Diameter()} {
		assert.Equal(s.t, strconv.Itoa(want), s.value(name, g), name)
	}
	if graph.Nodes > maxNodes/2 {
		return
	}
	inverse := graph.PseudoInverse()
	for k, power := 1, inverse; k <= 3; k, power = k+1, power.Mul(inverse) {
		assert.Equal(s.t, power.Trace().RatString(), s.value(fmt.Sprint("zeta", k), g), "zeta%d", k)
	}
}
