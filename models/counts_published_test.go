package models_test

// Distances and counts against recorded and published values.

import (
	"fmt"
	"math/big"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/dev/reference"
	"github.com/exact/exact/proofs"
	"github.com/exact/exact/recurrence"
)

func TestRecordedDistancesAndCounts(t *testing.T) {
	t.Parallel()
	ofWalks := regexp.MustCompile(`^(nodes|edges|kirchhoff|[ep]?mfpt|kemeny|trees|resistance)`)
	subjects, rows := map[string]subject{}, 0
	for _, m := range reference.Measures(t) {
		if ofWalks.MatchString(m.Quantity) {
			continue
		}
		key := fmt.Sprint(m.Example, m.Params)
		if subjects[key].Model == nil {
			subjects[key] = bindRat(t, example(t, m.Example).Model, m.Params)
		}
		assert.Equal(t, m.Value.RatString(), subjects[key].value(m.Quantity, m.G), "%+v", m)
		rows++
	}
	assert.Greater(t, rows, 350)
}

// The first terms of entries of the OEIS.
func TestPublishedDistancesAndCounts(t *testing.T) {
	t.Parallel()
	for entry, c := range map[string]struct{ model, quantity, terms string }{
		"A384843": {"pseudofractal", "wiener", "3 21 204 2130 22245 229119"},
		"A289022": {"apollonian", "wiener", "6 27 204 1941 19572 198567 1999056 19931337"},
		"A290004": {"hanoi", "wiener", "3 72 1419 26580 487839 8867088 160391235 2894149932"},
		"A290129": {
			"gasket", "wiener",
			"3 21 246 3765 64032 1130463 20215254 363069729 6530385420 117517503027 2115137375634",
		},
		"A292968": {"gasket", "matchings", "4 27 10054 499058851840 60978122299433248924629725740007424"},
		"A297532": {"gasket", "maximum_matchings", "3 2 144 8192 69269232549888 2658455991569831745807614120560689152"},
		"A292708": {"gasket", "independent_sets", "4 14 440 14115134 466518785395590988060"},
		"A288490": {"hanoi", "independent_sets", "4 52 108144 967067994163264"},
		"A347500": {"apollonian", "dominating_sets", "15 109 42953 2960403451017"},
		"A289021": {"apollonian", "independence_number", "1 3 9 27"},
		"A291773": {"apollonian", "domination_number", "1 1 3 4 7 16 43"},
		"A376478": {"gasket", "domination_number", "1 2 3 9 27"},
	} {
		s := builtIn(t, c.model, nil)
		first := s.System().First(s.expr(c.quantity))
		for i, want := range strings.Fields(c.terms) {
			assert.Equal(t, want, s.value(c.quantity, first+i), "%s, term %d", entry, i)
		}
	}
}

func TestPublishedFormulasOfDistancesAndSizesAreProved(t *testing.T) {
	t.Parallel()
	for model, claims := range map[string][]string{
		"pseudofractal": {"wiener = 3 (1 + 10*3^(g-1) + 3 (4g + 11) 9^(g-1)) / 8", "diameter = g + 1"},
		"apollonian": {
			"wiener[g+8] = 23 wiener[g+7] - 174 wiener[g+6] + 448 wiener[g+5] - 29 wiener[g+4]" +
				" - 1221 wiener[g+3] + 2088 wiener[g+2] - 4050 wiener[g+1] + 2916 wiener",
			"independence_number = 3^(g-1)", "diameter = floor(2g/3) + 1",
			"domination_number = (3^(g-3) + 5) / 2  for g >= 3",
		},
		"hanoi": {
			"wiener[g+5] = 35 wiener[g+4] - 395 wiener[g+3] + 1761 wiener[g+2] - 2916 wiener[g+1] + 972 wiener",
			"diameter = 2^g - 1", "distance(a, b) = 2^g - 1",
		},
		"gasket":   {"domination_number = 3^(g-1)  for g >= 2", "diameter = 2^g", "distance(a, b) = 2^g"},
		"prism":    {"diameter = floor(g/2) + 1"},
		"tfractal": {"wiener = kirchhoff(T[g])", "domination_number = (m+2)^(g-1)  for g >= 1"},
		"urt":      {"diameter = 2g - 2 + min(m, 2)"},
	} {
		s := builtIn(t, model, nil)
		for _, claim := range claims {
			s.decides(proofs.Proved, claim)
			s.decides(proofs.Refuted, "floor(g/7) + "+claim)
		}
	}
}

// Beyond the digits that can be written, counts have residues and growth constants.
func TestCountsFarOut(t *testing.T) {
	t.Parallel()
	s, modulus := builtIn(t, "gasket", nil), big.NewInt(1_000_000_007)
	for _, quantity := range []string{"matchings", "maximum_matchings", "minimum_dominating_sets", "acyclic_orientations"} {
		exact, _ := new(big.Int).SetString(s.iterate(quantity, 8), 10)
		residue, err := s.engine.Residue(t.Context(), s.expr(quantity), big.NewInt(8), modulus)
		require.NoError(t, err)
		assert.Equal(t, exact.Mod(exact, modulus), residue, quantity)
		_, err = s.engine.Residue(t.Context(), s.expr(quantity), big.NewInt(100), modulus)
		require.NoError(t, err, quantity)
	}
}

// Distances of the sizes 2^g and 3^g meet in this rule, and its questions never repeat.
func TestDistancesWithoutARecurrenceHaveValuesAndNoProof(t *testing.T) {
	t.Parallel()
	s := file(t, `param m >= 1
		graph P[0](a, b) = a-b
		graph P[g+1](a, b) = P[g](a, b)^2, m * a-leaf
		graph Q[0](a, b) = a-b
		graph Q[g+1](a, b) = Q[g](a, b)^3
		graph T[g](a, b) = P[g](a, b), Q[g](a, b)`, nil)
	equalsSearched(t, s.Model, 2, 7, 1200)
	s = bind(t, s.Model, set("m", 2))
	_, err := s.engine.Solve(t.Context(), s.expr("wiener"))
	require.ErrorIs(t, err, recurrence.ErrNoClosedForm)
	s.decides(proofs.Proved, "distance(a, b) = 2^g")
	s.decides(proofs.Proved, "min(diameter, 2^g) = 2^g  for g = 1..5")
	s.decides(proofs.Refuted, "diameter = 3^g")
}
