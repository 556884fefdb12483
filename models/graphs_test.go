package models_test

import (
	"fmt"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exact/exact/internal/dev/reference"
	"github.com/exact/exact/internal/graph/explicit"
)

// maxNodes keeps dense linear algebra quick.
const maxNodes = 40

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
				s, built := builtIn(t, "vicsek", set("f", f)), reference.Vicsek(f, g)
				s.matches(built, g, "V", "B + C")
				a, b := built.Terminals[0], built.Terminals[1]
				cofactor := fmt.Sprintf("(-1)^%d B", a+b)
				assert.Equal(t, texts(built.Minor([]int{a}, []int{b})), s.polynomial(cofactor, g))
			})
		}
	}
}

func TestVicsek3AgainstBuiltGraphs(t *testing.T) {
	for g := 1; g <= 2; g++ {
		builtIn(t, "vicsek3", nil).matches(reference.Vicsek(3, g), g, "V", "V1", "V2", "V3")
	}
}

// matches compares generation g with a graph. minors[k] is det(L - xI) without
// the first k terminals.
func (s subject) matches(built explicit.Graph, g int, minors ...string) {
	s.t.Helper()
	for k, name := range minors {
		removed := built.Terminals[:k]
		assert.Equal(s.t, texts(built.Minor(removed, removed)), s.polynomial(name, g), name)
	}
	for name, want := range map[string]int{"nodes": built.Nodes, "edges": len(built.Edges), "diameter": built.Diameter()} {
		assert.Equal(s.t, strconv.Itoa(want), s.value(name, g), name)
	}
	if built.Nodes > 3*maxNodes/4 {
		return
	}
	inverse := built.PseudoInverse()
	for k, power := 1, inverse; k <= 3; k, power = k+1, power.Mul(inverse) {
		assert.Equal(s.t, power.Trace().RatString(), s.value(fmt.Sprint("zeta", k), g), "zeta%d", k)
	}
}
