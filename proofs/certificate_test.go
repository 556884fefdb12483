package proofs_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/cert/certtest"
	"github.com/exact/exact/proofs"
	"github.com/exact/exact/recurrence"
)

// randomResults returns the verdict on the solution of each of the first random systems of
// a family, and for the first system that on a false variant too.
func randomResults(t *testing.T, family func(dice) randomSystem, systems uint64) (results []*proofs.Result) {
	t.Helper()
	for seed := range systems {
		s := family(dice{rand.New(rand.NewPCG(seed, 3))})
		solution, err := recurrence.NewEngine(parseModel(t, s.String()).System(), recurrence.Limits{}).Solve(t.Context(), recurrence.Ref("a"))
		require.NoError(t, err, s)
		left, right := statement(solution)
		sides := []string{right}
		if seed == 0 {
			sides = append(sides, right+" + (g - 1)*(g - 2)*2^g")
		}
		for _, side := range sides {
			claim := fmt.Sprintf("%s = %s for g >= %d", left, side, solution.From)
			results = append(results, check(t, s.String(), claim, proofs.Options{Certify: true}))
		}
	}
	return results
}

func TestGPVerifiesRandomSystems(t *testing.T) {
	if testing.Short() {
		t.Skip("many certificates")
	}
	for name, family := range families {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var script strings.Builder
			omitted, err := proofs.WriteCertificate(&script, randomResults(t, family, 6))
			require.NoError(t, err)
			assert.Empty(t, omitted)
			output, status := certtest.GP(t, script.String())
			assert.Zero(t, status, output)
		})
	}
}

func TestCoqAcceptsRandomSystems(t *testing.T) {
	certtest.AllOfCoq(t)
	for name, family := range families {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var file strings.Builder
			omitted, err := proofs.WriteCoq(&file, randomResults(t, family, 12))
			require.NoError(t, err)
			for _, line := range omitted {
				t.Log(line)
				assert.Regexp(t, `may not be real|no Coq proof with (cos|sin)`, line, "only complex roots are beyond the real numbers")
			}
			output, status := certtest.Coq(t, file.String())
			assert.Zero(t, status, output)
		})
	}
}
