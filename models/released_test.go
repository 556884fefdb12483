package models_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/recurrence"
)

// TestReleasedNotationKeepsItsMeaning reads random statements in the notation of the
// first release. The last field of each row is what that release made of the others:
// the sides and ranges of the claim, or the value of h.
func TestReleasedNotationKeepsItsMeaning(t *testing.T) {
	const common = "param m >= 1; series x; a[0] = 2; a[g+1] = 3a + 1; b[g] = g + 5; " +
		"Q[g] = 2 + g x; P'[g] = 7 - x; V[g] = 3 + x; V1[g] = 5 + x; "
	table, err := os.ReadFile("testdata/released.tsv")
	require.NoError(t, err)
	for row := range strings.Lines(string(table)) {
		fields := strings.Split(strings.TrimSpace(row), "\t")
		last := len(fields) - 1
		s := file(t, common+strings.Join(fields[:last], "\n"), nil)
		for _, r := range s.System().Params() {
			s = bind(t, s.Model, set(r.Name, 3))
		}
		value := func(e *recurrence.Expr) string {
			x, err := s.engine.Iterate(t.Context(), e.Coeff(0).Add(e.Coeff(1)), 2)
			require.NoError(t, err, row)
			return x.RatString()
		}
		if claims := s.Claims(); len(claims) > 0 {
			c := claims[0]
			assert.Equal(t, fields[last], fmt.Sprint(value(c.Left), " ", value(c.Right), " ", c.Asymptotic, c.Ranges, ";"), row)
		} else {
			assert.Equal(t, fields[last], value(s.expr("h")), row)
		}
	}
}
