package check_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/guess/advice"
)

// example is a line "claim => outcome" of a file in testdata. It is about the model on
// the last line before it that is not indented.
type example struct{ name, model, claim, outcome string }

func examples(t *testing.T) []example {
	names, err := filepath.Glob("testdata/*.txt")
	require.NoError(t, err)
	require.NotEmpty(t, names)
	var all []example
	for _, name := range names {
		text, err := os.ReadFile(name)
		require.NoError(t, err)
		model := ""
		for i, line := range strings.Split(string(text), "\n") {
			claim, outcome, isClaim := strings.Cut(line, "=>")
			switch {
			case strings.HasPrefix(strings.TrimSpace(line), "#"):
			case isClaim:
				place := fmt.Sprintf("%s:%d", filepath.Base(name), i+1)
				all = append(all, example{place, model, strings.TrimSpace(claim), strings.TrimSpace(outcome)})
			default:
				model = line
			}
		}
	}
	return all
}

// hopeful sends the checker after an invariant even if the claim fails at once, so that
// only the checker's own guards stand between a false claim and a proof.
type hopeful struct{ advice.Advisor }

func (h hopeful) Candidates(
	ctx context.Context, c *check.Checker, claim check.Claim, s check.Sides,
) ([]check.Candidate, bool) {
	candidates, _ := h.Advisor.Candidates(ctx, c, claim, s)
	return candidates, true
}

func TestClaims(t *testing.T) {
	for _, e := range examples(t) {
		t.Run(e.name, func(t *testing.T) {
			d, err := newChecker(hopeful{}).Decide(t.Context(), newSubject(t, e.model).claim(e.claim))
			require.NoError(t, err)
			assert.Equal(t, e.outcome, outcome(d), "%s\n%s\n%v", e.model, e.claim, d.Reason)
		})
	}
}
