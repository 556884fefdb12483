package proofs_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/exact/exact/proofs"
)

// Each claim is true and has no proof, and its values soon grow long.
func TestTheSearchForACounterexampleEnds(t *testing.T) {
	r := check(t, "param m >= 1; a[g] = 1", "((2^m - m)^m)^2 = (2^m - m)^(2m)", proofs.Options{})
	assert.NotEqual(t, proofs.Refuted, r.Verdict)

	r = check(t, "param m >= 1; a[g] = 1", "binomial(4m^2, m) = binomial(4m^2 - 1, m - 1) 4m", proofs.Options{})
	assert.NotEqual(t, proofs.Refuted, r.Verdict)

	r = check(t, "param n >= 0; a[g] = 1", "factorial(sum(k = 1..n, 0)) = 1", proofs.Options{})
	assert.NotEqual(t, proofs.Refuted, r.Verdict)

	r = check(t, "param m <= -1; a[g] = 1", "binomial(g, prod(k = 1..g, k + binomial(m - 100, 2))) = 0 for g >= 1", proofs.Options{})
	assert.NotEqual(t, proofs.Refuted, r.Verdict)

	r = check(t, "param 2 <= m <= 5; a[g] = 1", "sum(k = 0..g, binomial(g, k)/m^(g k)) = (1 + 1/m^g)^g", proofs.Options{})
	assert.Equal(t, proofs.Undecided, r.Verdict)
	assert.Regexp(t, `no counterexample at g = 0\.\.1?\d\d and`, r.Method, "it says how far it came")
}

// A factor 0 hides a sequence from the bound on the order, but not from the question whether it has values.
func TestAnUndefinedTermSpoilsAllThatReadIt(t *testing.T) {
	const tribonacci = "; a[g] = a[g-1] + a[g-2] + a[g-3]"
	for _, c := range []struct {
		model, claim string
		verdict      proofs.Verdict
	}{
		{"a[0] = 1/0; a[1] = 1; a[g] = a[g-1] + a[g-2]", "0 a = 0 for g >= 3", proofs.Refuted},
		{"param n >= 0; a[0] = 1/n; a[1] = 1; a[g] = a[g-1] + a[g-2]", "0 a[2g+1] = 0", proofs.Refuted},
		{"param n >= 0; series x; a[0] = 1/n; a[1] = 1; a[g] = a[g-1] + a[g-2]", "coeff(a[2g+1], 1) = 0", proofs.Refuted},
		{"param n >= 0; a[0] = 1; a[1] = 1/(n - 7); a[2] = 0" + tribonacci, "0 a = 0 for g >= 9", proofs.Refuted},
		{"a[0] = 1; a[1] = 1; a[2] = 0" + tribonacci + " + (g - 5)/(g - 5)", "0 a = 0 for g >= 9", proofs.Refuted},
		{"param n >= 1; a[0] = 1; a[1] = 1/n; a[2] = 0" + tribonacci, "0 a = 0 for g >= 9", proofs.Proved},
	} {
		r := check(t, c.model, c.claim, proofs.Options{})
		assert.Equal(t, c.verdict, r.Verdict, "%s: %s: %s", c.model, c.claim, r.Method)
	}
}

func TestARootOfASeriesThatStartsWithAPowerOfX(t *testing.T) {
	for claim, verdict := range map[string]proofs.Verdict{
		"coeff(sqrt(x^2 + x^3), 2) = 1/2":     proofs.Checked,
		"coeff((4x^4 + x^5)^(3/2), 8) = 3/16": proofs.Checked,
		"coeff((4x^4 + x^5)^(3/2), 6) = -8":   proofs.Refuted,
	} {
		r := check(t, "series x", claim, proofs.Options{At: new(big.Int)})
		assert.Equal(t, verdict, r.Verdict, "%s: %s", claim, r.Method)
	}
	for _, noSeries := range []string{"sqrt(x + x^2)", "sqrt(-x^2)", "(x^2)^(-1/2)"} {
		r := check(t, "series x", "coeff("+noSeries+", 1) = 7", proofs.Options{})
		assert.Equal(t, proofs.Undecided, r.Verdict, noSeries)
	}
}

func TestACoefficientOfNegativeOrderIsZero(t *testing.T) {
	for claim, verdict := range map[string]proofs.Verdict{
		"a = coeff(1/(1 - x - x^2), g - 1)":                 proofs.Proved,
		"a + 0^g = coeff(1/(1 - x - x^2), g - 1)":           proofs.Refuted,
		"coeff(x^3/(1 - 2x), g) = coeff(1/(1 - 2x), g - 3)": proofs.Proved,
		"coeff(1/(1 - 2x), g - 3) = 2^(g - 3)":              proofs.Refuted,
		"coeff(1/x, g - 3) = 0 for g = 0":                   proofs.Refuted,
		"coeff(1/(m + x), g - 1) = 0 for g = 0, m >= 1":     proofs.Proved,
		"coeff(1/(m + x), g - 1) = 0 for g = 0, m >= 0":     proofs.Refuted,
	} {
		r := check(t, "param m; series x; "+fibonacci, claim, proofs.Options{})
		assert.Equal(t, verdict, r.Verdict, "%s: %s", claim, r.Method)
	}
}

// The factor x hides b from the coefficient, but a sum from k = 0 still needs b[0].
func TestASumOfTermsThatDoNotExist(t *testing.T) {
	const model = "series x; b[3] = 2; b[g] = b[g-1] + 1"
	for _, left := range []string{"coeff(sum(k = K..g, x b[k]), 0)", "coeff(prod(k = K..g, 1 + x^2 b[k]), 1)"} {
		from := func(k string) string { return strings.Replace(left, "K", k, 1) + " = 0" }
		assert.Equal(t, proofs.Proved, check(t, model, from("3"), proofs.Options{}).Verdict, left)
		assert.Equal(t, proofs.Undecided, check(t, model, from("2"), proofs.Options{}).Verdict, left)
	}
}

// The divisor is known not to be zero only where m and n are both past 60, which leaves over
// a hundred cases, with polynomials of high degree. The first of them is false already.
func TestTheCasesAfterAGapShareAnAllowance(t *testing.T) {
	const quotient = "((m^(g n + 1) + (2m - 1) (m^n - 1) g + m^n (m - 100) - 2m + 100)/(m^n - 1))"
	r := check(t, "param m >= -2; param n >= 0; a[g] = 1", quotient+"/"+quotient+" = 1", proofs.Options{})
	assert.Equal(t, proofs.Refuted, r.Verdict)
}
