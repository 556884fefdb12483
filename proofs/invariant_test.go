package proofs_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/models"
	"github.com/exact/exact/proofs"
)

func TestClaimsWithoutClosedForms(t *testing.T) {
	const (
		factorial = "a[0] = 1; a[g+1] = (g+1) a"
		twins     = "a[0] = 2; a[g+1] = a^2 + 1; b[0] = 2; b[g+1] = a b + 1; c[0] = 5; c[g+1] = c^2 + 1"
		sylvester = "s[0] = 2; s[g+1] = s^2 - s + 1; t[0] = 0; t[g+1] = t + 1/s"
		pell      = "p[0] = 3; q[0] = 2; p[g+1] = p^2 + 2q^2; q[g+1] = 2 p q"
		heron     = "a[0] = 1; a[g+1] = a + 1/a"
		doomed    = "a[0] = 1; a[g+1] = (g+1) a (g-300)/(g-300)"
	)
	for _, c := range []struct {
		src, claim string
		want       proofs.Verdict
	}{
		{"use tfractal", "P[g+1] = (m+2) Q^(m+1) P + (m+1) x Q^(m+2)", proofs.Proved},
		{"use tfractal", "P[g+1] = (m+2) Q^(m+1) P + m x Q^(m+2)", proofs.Refuted},
		{"use tfractal", "R[g+1] = 2 R Q^(m+1) + (m+1) x R^2 Q^m + m R^2 Q^(m-1) P", proofs.Proved},
		{"use tfractal", "R[g+1] = 2 R Q^(m+1) + (m+1) x R^2 Q^m + m R^2 Q^(m-1) P + (m-1)(m-2) x^9", proofs.Refuted},
		{factorial, "a[g+2] = (g+1)(g+2) a", proofs.Proved},
		{factorial, "a[g+2] = (g+1)(g+1) a", proofs.Refuted},
		{twins, "a = b", proofs.Proved},
		{twins, "c = a[g+1]", proofs.Proved},
		{twins, "c = a", proofs.Refuted},
		{sylvester, "s[g+1] - 1 = s (s - 1)", proofs.Proved},
		{pell, "p^2 - 2q^2 = 1", proofs.Proved},
		{pell, "p^2 - 2q^2 = 1 + g (g-1)", proofs.Refuted},
		{heron, "a[g+1]^2 = a^2 + 2 + 1/a^2", proofs.Proved},
		{doomed, "a[g+1] = (g+1) a", proofs.Undecided},
	} {
		m, err := models.Parse("test.exact", []byte(strings.ReplaceAll(c.src, ";", "\n")))
		require.NoError(t, err)
		claim, err := m.ParseClaim(c.claim)
		require.NoError(t, err)
		r, err := proofs.NewChecker(m, proofs.Options{Explain: true}).Check(t.Context(), claim)
		require.NoError(t, err, c.claim)
		assert.Equal(t, c.want, r.Verdict, "%s: %s", c.claim, r.Method)
		assert.Equal(t, c.want == proofs.Proved, r.Proof != nil, c.claim)
	}
}
