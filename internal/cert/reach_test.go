package cert_test

import (
	"io"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/proofs"
)

func TestAPowerOfXIsNamedAsHavingNoScript(t *testing.T) {
	result := decide(t, "series x\nparam m >= 1\na[g] = 1\n", "coeff(x (m - 3 + x)^g, 0) = 0")
	require.Equal(t, proofs.Proved, result.Verdict)
	omitted, err := proofs.WriteCertificate(io.Discard, []*proofs.Result{result})
	require.NoError(t, err)
	require.Len(t, omitted, 1)
	require.Contains(t, omitted[0], "without a constant term")
}
