package models_test

import (
	"fmt"
	"math/big"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/dev/reference"
	"github.com/exact/exact/internal/graph/explicit"
	"github.com/exact/exact/models"
	"github.com/exact/exact/proofs"
	"github.com/exact/exact/recurrence"
)

func bindRat(t *testing.T, m *models.Model, values map[string]*big.Rat) subject {
	t.Helper()
	m, err := m.BindRat(values)
	require.NoError(t, err)
	return bind(t, m, nil)
}

func example(t *testing.T, name string) subject {
	t.Helper()
	return file(t, string(reference.Example(t, name)), nil)
}

func TestRecordedWalks(t *testing.T) {
	t.Parallel()
	ofWalks := regexp.MustCompile(`^(nodes|edges|kirchhoff|[ep]?mfpt|kemeny|trees|resistance)`)
	subjects, rows := map[string]subject{}, 0
	for _, m := range reference.Measures(t) {
		if !ofWalks.MatchString(m.Quantity) {
			continue
		}
		key := fmt.Sprint(m.Example, m.Params)
		if subjects[key].Model == nil {
			subjects[key] = bindRat(t, example(t, m.Example).Model, m.Params)
		}
		assert.Equal(t, m.Value.RatString(), subjects[key].value(m.Quantity, m.G), "%+v", m)
		rows++
	}
	assert.Greater(t, rows, 250)
}

// decides requires the verdict on each claim.
func (s subject) decides(want proofs.Verdict, claims ...string) {
	s.t.Helper()
	checker := proofs.NewChecker(s.Model, proofs.Options{})
	for _, text := range claims {
		claim, err := s.ParseClaim(text)
		require.NoError(s.t, err)
		result, err := checker.Check(s.t.Context(), claim)
		require.NoError(s.t, err)
		assert.Equal(s.t, want, result.Verdict, text)
	}
}

func TestPublishedWalks(t *testing.T) {
	t.Parallel()
	corners := example(t, "corners") // OEIS A007798
	corners.decides(proofs.Proved, "pmfpt (3^g - 3) / 3^g = (5^g - 2 * 3^g + 1) / 4")
	corners.decides(proofs.Refuted, "pmfpt (3^g - 3) / 3^g = (5^g - 2 * 3^g + 2) / 4")
	assert.Equal(t, 2, corners.System().First(corners.expr("pmfpt")), "at first every node is a trap")

	strip := example(t, "strip3") // OEIS A006238
	strip.decides(proofs.Proved, "trees[g+4] = 15 trees[g+3] - 32 trees[g+2] + 15 trees[g+1] - trees", "trees[5] = 30305")
	strip.decides(proofs.Refuted, "trees[g+4] = 15 trees[g+3] - 32 trees[g+2] + 15 trees[g+1] + trees")
}

func TestClaimsAboutQuotientsAlongAChain(t *testing.T) {
	t.Parallel()
	strip := example(t, "strip3")
	strip.decides(proofs.Proved,
		"mfpt(a, b) + mfpt(b, a) = 2 edges resistance(a, b)", "mfpt(a, c) = edges resistance(a, c)",
		"kirchhoff = nodes zeta1", "kirchhoff_mul = 2 edges kemeny", "kirchhoff ~ g^3")
	strip.decides(proofs.Refuted, "mfpt(a, b) = edges resistance(a, b)", "kirchhoff = nodes zeta1 + binomial(g, 30)")
}

// The printed solution, read as a file of its own, must give the values of the chain.
func TestSolutionsAlongAChain(t *testing.T) {
	t.Parallel()
	strip := example(t, "strip3")
	for _, quantity := range []string{"kirchhoff", "emfpt", "pmfpt2", "resistance(a, y)", "kemeny[g+1] - kemeny", "pmfpt(S, a, x)"} {
		solution, err := strip.engine.Solve(t.Context(), strip.expr(quantity))
		require.NoError(t, err, quantity)
		require.NotNil(t, solution.Quotient, quantity)
		assert.Equal(t, strip.System().First(strip.expr(quantity)), solution.From, quantity)
		lines := []string{"solved[g] = " + solution.Quotient.Formula}
		for _, p := range solution.Quotient.Parts {
			lines = append(lines, p.Text(p.Name, "g"))
			for k, start := range p.Starts {
				lines = append(lines, fmt.Sprintf("%s[%d] = %s", p.Name, p.From+k, start))
			}
		}
		printed := file(t, strings.Join(lines, "\n"), nil)
		for _, g := range []int{solution.From, solution.From + 1, 150} {
			assert.Equal(t, strip.iterate(quantity, g), printed.iterate("solved", g), "%s at %d", quantity, g)
		}
		assert.Equal(t, strip.iterate(quantity, 150), strip.value(quantity, 150), quantity)
	}
}

// Far along, a strip of width w is a path of resistances 1/w, so its index is w g^3 / 6.
func TestFarAlongAChain(t *testing.T) {
	t.Parallel()
	strip := example(t, "strip3")
	v, err := strip.engine.Value(t.Context(), strip.expr("kirchhoff / g^3"), big.NewInt(1e18))
	require.NoError(t, err)
	digits, err := v.Digits(t.Context(), 15)
	require.NoError(t, err)
	assert.Regexp(t, `^(0\.5|5\.)0{14}`, digits)

	// The star-mesh transform, iterated modulo a prime, is another way to the same number.
	const g = 3000
	p := big.NewInt(1_000_000_007)
	want, err := strip.engine.Residue(t.Context(), strip.expr("-coeff(charpoly, 2) / coeff(charpoly, 1)"), big.NewInt(g), p)
	require.NoError(t, err)
	got, err := strip.engine.Residue(t.Context(), strip.expr("kirchhoff / nodes"), big.NewInt(g), p)
	require.NoError(t, err)
	assert.Equal(t, want.String(), got.String())
}

// The Farey graph has no closed form for this, but has one for its conductance.
func TestDigitsWithoutAClosedForm(t *testing.T) {
	t.Parallel()
	farey, g := example(t, "farey"), big.NewInt(90)
	for _, quantity := range []string{"kirchhoff", "zeta2"} {
		exact, err := farey.engine.Value(t.Context(), farey.expr(quantity), g)
		require.NoError(t, err)
		rounded, err := farey.engine.Rounded(t.Context(), farey.expr(quantity), g, 40)
		require.NoError(t, err)
		want, err := exact.Digits(t.Context(), 40)
		require.NoError(t, err)
		got, err := rounded.Digits(t.Context(), 40)
		require.NoError(t, err)
		assert.Equal(t, want, got, quantity)
	}
}

// Orders too high for forests are left to the star-mesh transform.
func TestHighOrdersAlongAChain(t *testing.T) {
	t.Parallel()
	ladder := builtIn(t, "ladder", nil)
	assert.Equal(t, ladder.iterate("zeta4", 50), ladder.value("zeta4", 50))
	built, err := ladder.Graph(t.Context(), 3, 6)
	require.NoError(t, err)
	dense := explicit.Graph{Nodes: built.Nodes, Edges: built.Edges}
	for k := 4; k <= 5; k++ {
		assert.Equal(t, dense.Moments(k, 1)[0].RatString(), ladder.iterate(fmt.Sprintf("mfpt%d(a, b)", k), 3))
	}
}

func TestSymbolicMomentsAndWeights(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		example, quantity, param string
		value                    *big.Rat
	}{
		{"tfractal", "pmfpt2", "m", big.NewRat(3, 1)},
		{"wkoch", "pmfpt", "r", big.NewRat(2, 7)},
		{"wkoch", "kirchhoff", "r", big.NewRat(2, 7)},
		{"wflower", "mfpt2(a, b)", "r", big.NewRat(7, 2)},
	} {
		s := example(t, c.example)
		solution, err := s.engine.Solve(t.Context(), s.expr(c.quantity))
		require.NoError(t, err)
		bound := bindRat(t, s.Model, map[string]*big.Rat{c.param: c.value})
		for g := 1; g < 6; g++ {
			assert.Equal(t, bound.iterate(c.quantity, g), bound.iterate(solution.Formula, g), "%+v", c)
		}
	}
}

func TestEightTerminalsNeedOneConductance(t *testing.T) {
	t.Parallel()
	s := example(t, "sierpinski8")
	s.decides(proofs.Proved, "kirchhoff = 8^g (259 * 10^g - 243 * 8^g - 16) / 720", "4 S_conductance_t0_t1_0 resistance(t2, t5) = 1")
	_, err := s.Quantity("S_conductance_t0_t2_0")
	assert.ErrorContains(t, err, "unknown name")
}

func TestASingleNodeStart(t *testing.T) {
	s := file(t, "graph R[0](o) = o\ngraph R[g+1](o) = R[g](o), R[g](x), o-x", nil)
	for quantity, want := range map[string]string{
		"nodes": "1", "edges": "0", "trees": "1", "kirchhoff": "0", "kirchhoff_add": "0", "kirchhoff_mul": "0", "kemeny": "0", "zeta2": "0",
	} {
		assert.Equal(t, want, s.iterate(quantity, 0), quantity)
	}
	tree := builtIn(t, "urt", set("m", 1))
	for _, quantity := range []string{"emfpt", "pmfpt", "kemeny", "pmfpt2"} {
		assert.Equal(t, tree.value(quantity, 50), s.value(quantity, 50), quantity)
	}
	assert.Equal(t, 1, s.System().First(s.expr("emfpt")))
	assert.Equal(t, 1, s.System().First(s.expr("pmfpt")))
}

func TestEntriesCanBeLookedUp(t *testing.T) {
	farey := example(t, "farey")
	assert.Equal(t, "15/8", farey.iterate("F_conductance_ab_0", 3))
	assert.Equal(t, "7", farey.iterate("F_inner", 3))
	assert.Equal(t, farey.iterate("trees", 3), farey.iterate("F_det_0 F_conductance_ab_0", 3))
	assert.Equal(t, "30305", example(t, "strip3").iterate("S_forests_abc", 5))

	own := file(t, string(reference.Example(t, "farey"))+"F_inner[g] = 1\nF_trace_0[g] = 2", nil)
	assert.Equal(t, "1", own.iterate("F_inner", 3))
	assert.Equal(t, farey.iterate("kirchhoff", 3), own.iterate("kirchhoff", 3))
}

func TestNewQuantitiesLeaveTheirNamesToAFile(t *testing.T) {
	s := file(t, "graph P(a, b) = a-x-b\nresistance[g] = 5\nmfpt[g] = 3\nh[g] = resistance(mfpt) + mfpt(resistance)", nil)
	assert.Equal(t, "30", s.iterate("h", 2))
}

func TestErrorsAboutWalks(t *testing.T) {
	const path = "graph P[0](a, b) = a-b\ngraph P[g+1](a, b) = P[g](a, x), P[g](x, b), 2 * x-leaf\n"
	for src, want := range map[string]string{
		"graph P(a, b) = a-b @ 0":                           "1:23: this weight must be positive",
		"real r >= 0\ngraph P(a, b) = a-b @ r":              "2:23: this weight must be positive",
		"real r > 0\ngraph P(a, b) = a-b @ r - 1":           "this weight must be positive",
		"real r > 0\ngraph P(a, b) = a-b, r * a-b":          "this count must be a whole number",
		"graph P[g](a, b) = a-b @ 3 - g":                    "this weight must be positive",
		"graph P(a, b) = a-b @ w":                           `declared as in "real r > 0"`,
		"graph P(a, b) = a-b @ 2^g":                         "its weights cannot depend on the generation",
		"graph P(a, b) = a->b":                              "1:19: edges have no direction",
		"graph P(a, b) = a<-b":                              "edges have no direction",
		"graph P(a, b) = a → b":                             "edges have no direction",
		"graph P(a) = a, b":                                 "only a terminal can stand on its own",
		"graph P(a, b) = a, b":                              "disconnected",
		"graph P(a, b) = a-b\ntrap a, b":                    "every node of P is a trap",
		"graph P(a) = a\nh[g] = emfpt":                      "P is a single node",
		path + "trap a, y":                                  "3:9: the rule for the last graph, P, names no node y",
		path + "trap a, a":                                  "3:9: a is already the trap",
		path + "h[g] = mfpt(a, y)":                          "3:16: the rule for P names no node y",
		path + "h[g] = mfpt(a, a)":                          "the nodes must all differ",
		path + "h[g] = mfpt(a, leaf)":                       "leaf is new in each copy",
		path + "h[g] = mfpt2":                               "mfpt2 is written as in mfpt2(a, b)",
		path + "h[g] = resistance(a)":                       "resistance is written as in resistance(a, b)",
		path + "h[g] = resistance(P[g], a, b, x)":           "resistance is written as in resistance(a, b)",
		path + "graph Q(a, b) = a-b\nh[g] = pmfpt(Q, a, b)": "every node of Q is a trap",
	} {
		_, err := models.Parse("my.exact", []byte(src))
		assert.ErrorContains(t, err, want, src)
	}
}

func TestABuiltGraphNeedsItsWeights(t *testing.T) {
	s := example(t, "wflower")
	_, err := s.Graph(t.Context(), 1, 10)
	var unbound *recurrence.UnboundError
	require.ErrorAs(t, err, &unbound)

	built, err := bindRat(t, s.Model, map[string]*big.Rat{"r": big.NewRat(1, 3)}).Graph(t.Context(), 1, 10)
	require.NoError(t, err)
	assert.Equal(t, []string{"1", "1/3", "1/3"}, texts(built.Weights))
}
