package syntax_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/lang/syntax"
)

func TestStatements(t *testing.T) {
	file, err := syntax.ParseFile("a.exact", []byte("\uFEFF# One\r\n# two.\r\n#\r\n# Three.\r\n"+`
index[g+1] = 1 +   # goes on

    (2
     + 3)
claim "a # b": index ~ 2^g for g >= 1,
    m = 2
param m`))
	require.NoError(t, err)
	assert.Equal(t, "One two.", file.Summary)
	assert.Len(t, file.Params, 1)

	body, err := file.ParseBody(scope)
	require.NoError(t, err)
	require.Len(t, body.Equations, 1)
	assert.Equal(t, "1 + (2 + 3)", syntax.Text(body.Equations[0].Right))
	require.Len(t, body.Claims, 1)
	claim := body.Claims[0]
	assert.Equal(t, []string{"a # b", "index", "2^g"}, []string{claim.Label, claim.LeftText, claim.RightText})
	assert.True(t, claim.Asymptotic)
	assert.Len(t, claim.Ranges, 2)
}

func TestRanges(t *testing.T) {
	for text, want := range map[string]string{
		"m": "<nil> <nil>", "m >= 1": "1 <nil>", "m > 0": "1 <nil>", "m < -3": "<nil> -4", "m ≤ 3": "<nil> 3",
		"1 <= m <= 8": "1 8", "9 > m > -2": "-1 8", "0 < m": "1 <nil>", "m = 1..8": "1 8", "m = 2": "2 2",
	} {
		claim, err := scope.ParseClaim("a = b for " + text)
		require.NoError(t, err)
		first, last := claim.Ranges[0].Integers()
		assert.Equal(t, want, fmt.Sprint(first, last), text)
	}
}

func TestErrorShowsThePlace(t *testing.T) {
	file, err := syntax.ParseFile("a.exact", []byte("param m\r\n\tλ[g] = 1/2m # half\r\n"))
	require.NoError(t, err)
	_, err = file.ParseBody(scope)
	require.EqualError(t, err, `a.exact:2:12: ambiguous: a/b c could mean a/(b c) or (a/b) c; add brackets
     λ[g] = 1/2m # half
               ^`)
}
