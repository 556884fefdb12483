package models_test

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/models"
	"github.com/exact/exact/rational"
	"github.com/exact/exact/recurrence"
)

// validRule returns the first valid rule that write gives.
func validRule(t *testing.T, write func() string) *models.Model {
	t.Helper()
	for {
		src := write()
		m, err := models.Parse("random.exact", []byte(src))
		if err == nil {
			_, err = m.Bind(set("m", 1))
		}
		if err == nil {
			t.Log("\n" + src)
			return m
		}
		require.Regexp(t, "disconnected|cannot be the trap|names no node|is a trap", err.Error(), src)
	}
}

// bindLate gives m its value in a system that was derived for all values, where the rule allows that.
func bindLate(t *testing.T, model *models.Model, m int) (derived, built subject) {
	t.Helper()
	built = bind(t, model, set("m", m))
	if model.Ready() != nil {
		return built, built
	}
	system, err := model.System().Bind("m", set("m", m)["m"])
	require.NoError(t, err)
	return subject{t, model, recurrence.NewEngine(system, recurrence.Limits{})}, built
}

// equalsCounted compares all counts with those of the graphs that are small enough to search.
func equalsCounted(t *testing.T, model *models.Model, m int) (compared int) {
	t.Helper()
	const mostNodes, mostNodesForEdges, mostEdges = 14, 8, 60
	s, builder := bindLate(t, model, m)
	for g := range 5 {
		built, err := builder.Graph(t.Context(), g, mostNodes)
		if err != nil || len(built.Edges) > mostEdges {
			continue
		}
		wants := countNodeSets(built)
		if built.Nodes <= mostNodesForEdges {
			maps.Copy(wants, countEdgeSets(built, int64(m)))
		}
		for name, want := range wants {
			assert.Equal(t, want, s.iterate(name, g), "%s at g = %d, m = %d", name, g, m)
		}
		compared++
	}
	return compared
}

func TestCountsOfRandomRulesAgainstBruteForce(t *testing.T) {
	seeds(t, 18, func(t *testing.T, a *author, seed int) {
		model := validRule(t, func() string {
			a.terminals = map[string]int{"T": 1 + seed%3, "H": 1 + a.IntN(3)}
			return a.file()
		})
		equalsCounted(t, model, 1+seed/3%3)
	})
}

// Symbolic counts of copies that share several nodes, and that may be absent.
func TestCountsOfRepeatedPartsAgainstBruteForce(t *testing.T) {
	t.Parallel()
	parts := []string{
		"a-b", "a-x", "a-x-b", "a-x-y-b", "a-x-y-a", "a-x, b-x, c-x", "a-x, b-y, c-y, x-y", "a-b, b-x, x-c",
		"a-x-y, x-z", "a-x, m * x-y", "H[g](a, x), x-b",
	}
	for _, part := range parts {
		t.Run(part, func(t *testing.T) {
			t.Parallel()
			model := validRule(t, func() string {
				return fmt.Sprintf("param m >= 0\ngraph H[0](a, b) = a-b\ngraph H[g+1](a, b) = H[g](a, x), x-b, a-b\n"+
					"graph T[g](a, b, c) = a-c, c-b, m * (%s)", part)
			})
			for m := range 5 {
				compared := equalsCounted(t, model, m)
				assert.True(t, compared > 0 || m > 2)
			}
		})
	}
}

func TestCountsRefuseAWideRuleByName(t *testing.T) {
	t.Parallel()
	var terminals, edges []string
	for i := range 24 {
		terminals, edges = append(terminals, fmt.Sprint("t", i)), append(edges, fmt.Sprintf("t%d-x%[1]d-o", i))
	}
	s := file(t, fmt.Sprintf("graph T[g](%s) = %s", strings.Join(terminals, ", "), strings.Join(edges, ", ")), nil)
	_, err := s.Quantity("independent_sets")
	var limit *rational.LimitError
	require.ErrorAs(t, err, &limit)
	assert.Contains(t, err.Error(), "independent_sets would need too many states")
}
