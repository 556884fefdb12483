package models_test

// Rules that chance seldom writes: chains, and rules with a symmetry or nearly one.

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/models"
)

// compareValid takes the first valid rule that write gives, and compares its small generations
// with dense linear algebra.
func compareValid(t *testing.T, mostNodes int, write func() string) {
	t.Helper()
	for {
		src := write()
		m, err := models.Parse("random.exact", []byte(src))
		if err != nil {
			require.Regexp(t, "disconnected|is a trap", err.Error(), src)
			continue
		}
		t.Log("\n" + src)
		s := bind(t, m, set("m", 2))
		for g := range 4 {
			if built, err := s.Graph(t.Context(), g, mostNodes); err == nil && built.Nodes > 1 {
				s.equalsBuilt(built, g, true)
			}
		}
		return
	}
}

func seeds(t *testing.T, count int, test func(t *testing.T, a *author, seed int)) {
	t.Parallel()
	if testing.Short() {
		count /= 4
	}
	for seed := range count {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			t.Parallel()
			test(t, &author{Rand: rand.New(rand.NewPCG(uint64(seed), 5)), weighted: seed%2 == 0}, seed)
		})
	}
}

func TestRandomChainsAgainstLinearAlgebra(t *testing.T) {
	seeds(t, 16, func(t *testing.T, a *author, seed int) {
		compareValid(t, 12, func() string {
			width := 2 + seed%3/2
			a.terminals = map[string]int{"T": width, "H": 2}
			block := a.statement("H")
			own := terminalNames[:width]
			nodes := append([]string{"x", "y"}, own...)
			return fmt.Sprintf("param m >= 1\n%s%sgraph T[g+1](%s) = T[g](%s), x-%s, %s, %s\n%s",
				block, a.statement("T[0]"), strings.Join(own, ", "), strings.Join(a.distinct(nodes, width), ", "), a.pick(own...),
				a.steadily(nodes), a.steadily(nodes), a.pick("", "trap x", "trap a, b", "trap b, x"))
		})
	})
}

// steadily returns an item that is the same at every generation.
func (a *author) steadily(nodes []string) string {
	a.counts, a.weights = []string{"2", "m", "(m-2)^2"}, []string{"3", "1/m"}
	return a.item(nodes, []string{"H"}, 0)
}

// The rule is closed under a turn or a flip of three terminals and three inner nodes. A flaw
// in a start, a weight or the way round that a copy lies may then spoil the symmetry.
func TestNearlySymmetricRulesAgainstLinearAlgebra(t *testing.T) {
	seeds(t, 24, func(t *testing.T, a *author, _ int) {
		compareValid(t, 16, func() string {
			a.weights = []string{"2", "m"}
			turns := [][]string{{"abcxyz", "bcayzx", "cabzxy"}, {"abcxyz", "bacyxz"}}[a.IntN(2)]
			var items []string
			glued, edge := a.Perm(6), a.Perm(6)
			for _, turn := range turns {
				if a.IntN(4) == 0 {
					glued[0], glued[1] = glued[1], glued[0]
				}
				items = append(items,
					fmt.Sprintf("T[g](%c, %c, %c)", turn[glued[0]], turn[glued[1]], turn[glued[2]]),
					fmt.Sprintf("%c-%c%s", turn[edge[0]], turn[edge[1]], a.weight()))
			}
			start := a.pick("a-b-c-a", "a-b-c-a", "a-c-b", "a-b-c", "a-b-c, c-a @ 2")
			return fmt.Sprintf("param m >= 1\ngraph T[0](a, b, c) = %s\ngraph T[g+1](a, b, c) = %s\n", start, strings.Join(items, ", "))
		})
	})
}

// These have enough symmetry for their orbits to be lumped.
func TestLumpedRulesAgainstLinearAlgebra(t *testing.T) {
	t.Parallel()
	const start = "graph T[0](a, b, c, d) = a-b-c-d-a-c, b-d\ngraph T[g+1](a, b, c, d) = "
	for _, rule := range []string{
		"T[g](a, ab, ac, ad), T[g](ba, b, bc, bd), T[g](ca, cb, c, cd), T[g](da, db, dc, d), ab-ba, ac-ca, ad-da, bc-cb, bd-db, cd-dc",
		"T[g](a, ab, ac, ad), T[g](ab, b, bc, bd), T[g](ac, bc, c, cd), T[g](ad, bd, cd, d), 2 * (ab-p-cd, ac-p-bd, ad-p-bc) @ 3",
		"T[g](w, x, y, z) @ 2, (a-w, b-x, c-y, d-z) @ g + 1, a-o-b, c-o-d",
	} {
		s := file(t, start+rule, nil)
		built, err := s.Graph(t.Context(), 1, 16)
		require.NoError(t, err)
		s.equalsBuilt(built, 1, true)
	}
}
