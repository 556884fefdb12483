package models_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/dev/reference"
	"github.com/exact/exact/models"
)

func TestEveryModelDescribesItself(t *testing.T) {
	require.Subset(t, models.Names(), []string{"tfractal", "vicsek", "vicsek3"})
	for _, name := range models.Names() {
		s := builtIn(t, name, nil)
		if s.Ready() != nil {
			s = builtIn(t, name, flower(2, 3))
		}
		assert.Equal(t, name, s.Name())
		assert.Contains(t, s.Summary(), fmt.Sprintf("Generation %d is", s.System().First(s.expr("nodes"))))
		assert.Subset(t, s.Usual(), []string{"nodes", "edges", "emfpt", "kirchhoff"})
		assert.Subset(t, s.Quantities(), append(s.Usual(), "zeta2"))
	}
	_, err := models.Load("tfracal")
	require.ErrorContains(t, err, "did you mean tfractal?")
}

func TestRecordedValues(t *testing.T) {
	t.Parallel()
	for _, name := range reference.Models(t) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			hasRecorded(t, name, func(values params) subject { return builtIn(t, name, values) })
			if name != "vicsek" { // that example has no rule
				hasRecorded(t, name, func(values params) subject { return file(t, string(reference.Example(t, name)), values) })
			}
		})
	}
}

func hasRecorded(t *testing.T, name string, open func(params) subject) {
	t.Helper()
	subjects := map[string]subject{}
	for _, v := range reference.Values(t, name) {
		key := fmt.Sprint(v.Params)
		if subjects[key].Model == nil {
			subjects[key] = open(v.Params)
		}
		assert.Equal(t, v.Value.RatString(), subjects[key].value(v.Quantity, v.G), "%+v", v)
	}
}

func TestSpecialCases(t *testing.T) {
	for _, pair := range [][2]subject{
		{builtIn(t, "peano", nil), builtIn(t, "tfractal", set("m", 2))},
		{builtIn(t, "flower", flower(2, 2)), builtIn(t, "flower22", nil)},
		{builtIn(t, "vicsek", set("f", 3)), builtIn(t, "vicsek3", nil)},
	} {
		for _, quantity := range pair[0].Usual() {
			assert.Equal(t, pair[1].iterate(quantity, 4), pair[0].iterate(quantity, 4), "%s of %s", quantity, pair[0].Name())
		}
	}
	assert.Equal(t, builtIn(t, "pseudofractal", nil).iterate("kemeny", 3), builtIn(t, "flower", flower(1, 2)).iterate("kemeny", 4))
}

func TestExampleFiles(t *testing.T) {
	for example, name := range map[string]string{"pqr": "tfractal", "vicsek": "vicsek"} {
		src := string(reference.Example(t, example))
		for _, v := range reference.Values(t, name) {
			if v.Quantity == "emfpt" {
				s := file(t, src, v.Params)
				assert.Equal(t, v.Value.RatString(), s.value("emfpt", v.G), "%+v", v)
				s.claimsHoldAt(v.G)
			}
		}
	}
}

func TestClaimsHold(t *testing.T) {
	for g := 2; g <= 6; g++ {
		builtIn(t, "tfractal", set("m", g-1)).claimsHoldAt(g)
		builtIn(t, "vicsek", set("f", 3)).claimsHoldAt(g)
		builtIn(t, "vicsek3", nil).claimsHoldAt(g)
	}
}

func (s subject) claimsHoldAt(g int) {
	s.t.Helper()
	require.NotEmpty(s.t, s.Claims())
	for _, c := range s.Claims() {
		if !c.Asymptotic && !s.System().IsSeries(c.Left) {
			assert.Equal(s.t, s.iterate(c.LeftText, g), s.iterate(c.RightText, g), c.Label)
		}
	}
}

func TestClosedFormsEqualIteration(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		model  string
		values params
	}{
		{"tfractal", set("m", 4)}, {"vicsek", set("f", 2)}, {"vicsek3", nil}, {"gasket", nil}, {"apollonian", nil},
	} {
		t.Run(fmt.Sprint(c.model, c.values), func(t *testing.T) {
			t.Parallel()
			s := builtIn(t, c.model, c.values)
			quantities := []string{"nodes", "emfpt", "pmfpt", "kemeny", "zeta2"}
			for _, series := range s.SeriesNames() {
				for order := 0; order < 4 && series != "charpoly"; order++ {
					quantities = append(quantities, fmt.Sprintf("coeff(%s, %d)", series, order))
				}
			}
			for _, quantity := range quantities {
				s.solves(quantity)
			}
		})
	}
}

// solves checks that the derived formula, read back as text, equals plain iteration.
func (s subject) solves(quantity string) {
	s.t.Helper()
	solution, err := s.engine.Solve(s.t.Context(), s.expr(quantity))
	require.NoError(s.t, err, quantity)
	require.LessOrEqual(s.t, solution.From, 3, quantity)
	formula, sequence := s.expr(solution.Formula), s.expr(quantity)
	for g := solution.From; g <= 60; g++ {
		want, err := s.engine.Iterate(s.t.Context(), sequence, g)
		require.NoError(s.t, err)
		got, err := s.engine.Iterate(s.t.Context(), formula, g)
		require.NoError(s.t, err)
		require.Zero(s.t, want.Cmp(got), "formula for %s at %d", quantity, g)
	}
	for _, g := range []int{solution.From, 41, 60} {
		assert.Equal(s.t, s.iterate(quantity, g), s.value(quantity, g), "%s at %d", quantity, g)
	}
}

func TestEditingARecurrenceChangesTheAnswer(t *testing.T) {
	src := string(reference.Example(t, "pqr"))
	original := file(t, src, set("m", 1))
	edited := file(t, strings.Replace(src, "R[g+1]  = 2 R", "R[g+1]  = 5 R", 1), set("m", 1))
	assert.NotEqual(t, original.value("emfpt", 3000), edited.value("emfpt", 3000))
	assert.Equal(t, edited.iterate("5^g", 3000), edited.value("coeff(R, 0)", 3000))
	edited.solves("emfpt")
}
