package models_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/models"
	"github.com/exact/exact/proofs"
	"github.com/exact/exact/recurrence"
)

// The claims of these models are formulas, values and recurrences from the literature.
func TestPublishedClaims(t *testing.T) {
	t.Parallel()
	for _, name := range []string{
		"apollonian", "farey", "gasket", "hanoi", "hexchain", "ladder", "prism", "pseudofractal", "tfractal", "urt", "vicsek3", "wkoch",
	} {
		s := builtIn(t, name, nil)
		checker := proofs.NewChecker(s.Model, proofs.Options{})
		verdict := func(c models.Claim) proofs.Verdict {
			result, err := checker.Check(t.Context(), c)
			require.NoError(t, err)
			return result.Verdict
		}
		require.NotEmpty(t, s.Claims())
		for _, c := range s.Claims() {
			assert.Equal(t, proofs.Proved, verdict(c), c.Label)
			c.Right = c.Right.Mul(recurrence.Index().Add(recurrence.Int(2)))
			assert.Equal(t, proofs.Refuted, verdict(c), c.Label)
		}
	}
}

func TestPublishedSpanningTrees(t *testing.T) {
	for name, values := range map[string][]string{
		"gasket": {"3", "54", "524880", "803355125990400000"},
		"hanoi":  {"3", "135", "20503125", "119709242282867431640625"},
	} {
		s := builtIn(t, name, nil)
		for i, want := range values {
			assert.Equal(t, want, s.value("trees", s.System().First(s.expr("trees"))+i), fmt.Sprint(name, i))
		}
	}
}
