package proofs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exact/exact/proofs"
)

// Each claim is true and has no proof, and its values soon grow long.
func TestTheSearchForACounterexampleEnds(t *testing.T) {
	r := check(t, "param m >= 1; a[g] = 1", "((2^m - m)^m)^2 = (2^m - m)^(2m)", proofs.Options{})
	assert.NotEqual(t, proofs.Refuted, r.Verdict)

	r = check(t, "param 2 <= m <= 5; a[g] = 1", "sum(k = 0..g, binomial(g, k)/m^(g k)) = (1 + 1/m^g)^g", proofs.Options{})
	assert.Equal(t, proofs.Undecided, r.Verdict)
	assert.Regexp(t, `no counterexample at g = 0\.\.1?\d\d and`, r.Method, "it says how far it came")
}
