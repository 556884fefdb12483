package models_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/models"
)

// equalsSearched compares the distances with those of the graphs that are small enough to build.
func equalsSearched(t *testing.T, model *models.Model, m, generations, mostNodes int) {
	t.Helper()
	s, builder := bindLate(t, model, m)
	for g := range generations {
		built, err := builder.Graph(t.Context(), g, mostNodes)
		if err != nil {
			continue
		}
		wiener, diameter, between := searchDistances(built)
		wants := map[string]int{"wiener": wiener, "diameter": diameter}
		if last := len(built.Terminals) - 1; last > 0 {
			wants["distance(a, "+terminalNames[last]+")"] = between[0][last]
		}
		for name, want := range wants {
			assert.Equal(t, strconv.Itoa(want), s.iterate(name, g), "%s at g = %d, m = %d", name, g, m)
		}
	}
}

func TestDistancesOfRandomRulesAgainstSearch(t *testing.T) {
	seeds(t, 8, func(t *testing.T, a *author, seed int) {
		model := validRule(t, func() string {
			a.terminals = map[string]int{"T": 1 + seed%4, "H": 1 + a.IntN(3)}
			return a.file()
		})
		equalsSearched(t, model, 1+seed/4%3, 12, 400)
	})
}

// thinRule writes a rule with few edges, so that its distances grow. Its last statement
// closes it with shortcuts, by which shortest paths leave the copies and return.
func (a *author) thinRule(width, copies int) string {
	a.terminals = map[string]int{"H": width}
	own := terminalNames[:width]
	nodes := append([]string{"x", "y", "z"}[:min(3, max(copies, width))], own...)
	path := func(nodes []string) string {
		ends := a.distinct(nodes, 2)
		a.fresh++
		return ends[0] + a.pick("-", "-", fmt.Sprintf("-n%d-", a.fresh)) + ends[1]
	}
	var items []string
	for range copies {
		items = append(items, "H[g]("+strings.Join(a.distinct(nodes, width), ", ")+")")
	}
	for range a.IntN(3) + 2/copies {
		items = append(items, path(nodes))
	}
	list := strings.Join(own, ", ")
	return fmt.Sprintf("param m >= 1\ngraph H[0](%[1]s) = %[2]s\ngraph H[g+1](%[1]s) = %[3]s\n"+
		"graph T[g](%[1]s) = H[g](%[1]s), %[4]s\n",
		list, strings.Join(a.distinct(own, width), "-"), strings.Join(items, ", "), path(own))
}

func TestDistancesOfThinRulesAgainstSearch(t *testing.T) {
	seeds(t, 12, func(t *testing.T, a *author, seed int) {
		model := validRule(t, func() string { return a.thinRule(2+seed%2, 1+seed/2%3) })
		equalsSearched(t, model, 1, 45, 400)
	})
}

// Each of these has a recurrence, which takes over from the first values long before the graphs grow too large.
func TestDistancesHaveClosedForms(t *testing.T) {
	t.Parallel()
	const path = "graph P[0](a, b) = a-b\ngraph P[g+1](a, b) = P[g](a, x), x-b\n"
	const ladder = "graph L[0](a, b, c, d) = a-b, c-d, a-c, b-d\ngraph L[g+1](a, b, c, d) = L[g](a, b, x, y), x-c-d-y\n"
	for name, rule := range map[string]string{
		"cycle":           path + "graph T[g](a, b) = P[g](a, b), a-x-b",
		"theta":           path + "graph T[g](a, b) = P[g](a, b), m * P[g+1](a, b)",
		"Moebius ladder":  ladder + "graph T[g](a, b) = L[g](a, b, c, d), c-b, d-a",
		"ladder on a hub": ladder + "graph T[g](a, b) = L[g](a, b, c, d), c-x-y-a",
		"necklace": "graph N[0](a, b) = a-b\ngraph N[g+1](a, b) = N[g](a, x), x-y-b-x, m * y-leaf\n" +
			"graph T[g](a, b) = N[g](a, b), a-b",
		"wheel": "graph F[0](a, b, o) = o-a-b-o\ngraph F[g+1](a, b, o) = F[g](a, x, o), x-b-o\n" +
			"graph T[g](a, b) = F[g](a, b, o), a-b",
		"Fibonacci tree":    "graph T[0](a) = a-x\ngraph T[1](a) = a-x\ngraph T[g+2](a) = a-x, a-y, T[g+1](x), T[g](y)",
		"(2,3)-flower":      "graph T[0](a, b) = a-b\ngraph T[g+1](a, b) = T[g](a, b)^2, T[g](a, b)^3",
		"optional shortcut": "graph T[0](a, b) = a-b\ngraph T[g+1](a, b) = T[g](a, x), T[g](x, b), (m-1) * a-y-b",
		"growing comb":      "graph T[0](a) = a-x\ngraph T[g+1](a) = a-x, T[g](x), g * a-leaf",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			model := validRule(t, func() string { return "param m >= 1\n" + rule })
			for m := 1; m <= 1+strings.Count(rule, "m *")+2*strings.Count(rule, "m-1"); m++ {
				equalsSearched(t, model, m, 40, 700)
				s := bind(t, model, set("m", m))
				for _, quantity := range []string{"wiener", "diameter"} {
					_, err := s.engine.Solve(t.Context(), s.expr(quantity))
					require.NoError(t, err, quantity)
				}
			}
		})
	}
}
