package guess_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/models"
	"github.com/exact/exact/proofs"
	"github.com/exact/exact/recurrence"
)

func parse(t *testing.T, text string) *models.Model {
	t.Helper()
	m, err := models.Parse("model", []byte(strings.ReplaceAll(text, "; ", "\n")))
	require.NoError(t, err)
	return m
}

func solve(t *testing.T, text, name string) (*recurrence.Solution, error) {
	t.Helper()
	m := parse(t, text)
	e, err := m.Quantity(name)
	require.NoError(t, err)
	return recurrence.NewEngine(m.System(), recurrence.Limits{}).Solve(t.Context(), e)
}

func verdict(t *testing.T, text, claim string) proofs.Verdict {
	t.Helper()
	m := parse(t, text+"; claim: "+claim)
	r, err := proofs.NewChecker(m, proofs.Options{}).Check(t.Context(), m.Claims()[0])
	require.NoError(t, err, claim)
	return r.Verdict
}

func TestSolutions(t *testing.T) {
	for _, c := range []struct{ model, want string }{
		// Hypergeometric terms.
		{"a[0] = 2; a[n] = (n+1) a[n-1]", "2*(n + 1)!"},
		{"a[0] = 1; a[n] = -a[n-1]/(2n)", "(-1/2)^n/n!"},
		{"a[0] = 1; a[n] = (4n-2) a[n-1]/(n+1)", "(2*n)!/(n!*(n + 1)!)"},
		{"a[1] = 1; a[n] = (n-1) a[n-1]", "(n - 1)!"},
		{"a[0] = 1; a[n] = (n^2+1) a[n-1]", "prod(k = 1..n, k^2 + 1)"},
		{"a[0] = 1; a[n] = (3n-1) a[n-1]", "prod(k = 1..n, 3*k - 1)"},
		{"param m >= 1; a[0] = 1; a[n] = (n+m) a[n-1]/n", "prod(k = 1..n, k + m)/n!"},
		{"a[0] = 0; a[1] = 1; a[n+2] = -n a[n]/(n+2)", "sin(pi*n/2)/n"},
		{"a[0] = 1; a[1] = 1; a[n] = (n-1)(a[n-1] + a[n-2])", "n!"},
		{"a[0] = 2; a[1] = 3; a[n] = 3n a[n-1] - 2n(n-1) a[n-2]", "n!*(2^n + 1)"},
		{"a[0] = 1; b[n] = (n+1) a[n]; a[n] = 2 b[n-1]", "n!*2^n"},
		// Sums that telescope.
		{"a[0] = 0; a[n] = a[n-1] + 1/(n(n+2))", "n*(3*n + 5)/(4*(n + 1)*(n + 2))"},
		{"a[0] = 0; a[n] = a[n-1] + 1/(n(n+1)(n+2))", "n*(n + 3)/(4*(n + 1)*(n + 2))"},
		{"a[0] = 0; a[n] = a[n-1] + n/((n+2)(n+4)(n+8))", "n*(n + 1)*(2*n + 13)*(12*n^3 + 201*n^2 + 1077*n + 1846)/" +
			"(210*(n + 3)*(n + 4)*(n + 5)*(n + 6)*(n + 7)*(n + 8))"},
		{"a[0] = 0; a[n] = a[n-1] + (2n+1)/(n^2 (n+1)^2)", "n*(n + 2)/(n + 1)^2"},
		{"a[0] = 0; a[n] = a[n-1] + n n!", "(n + 1)! - 1"},
		{"a[0] = 0; a[n] = a[n-1] + n/(n+1)!", "1 - 1/(n + 1)!"},
		{"a[0] = 1; a[n] = a[n-1] + binomial(2n, n)/4^n", "(2*n + 1)!/((n!)^2*4^n)"},
		{"a[0] = 0; a[n] = a[n-1] + n 2^n/((n+1)(n+2))", "(2^(n + 1) - n - 2)/(n + 2)"},
		{"a[0] = 0; a[n] = a[n-1] + 2^n/((2^n+1)(2^(n+1)+1))", "2*(2^n - 1)/(3*(2^(n + 1) + 1))"},
		{"a[0] = 1; a[n] = n a[n-1] + n!", "(n + 1)!"},
		{"a[1] = 0; a[n] = (n+1) a[n-1]/n + 2", "unsolved"}, // a harmonic number
		{"a[0] = 1; a[n] = n a[n-1] + (-1)^n", "unsolved"},  // derangements
		// Products.
		{"a[0] = 1; a[n] = (2^n - 1) a[n-1]", "prod(k = 1..n, 2^k - 1)"},
		{"a[0] = 1; a[n] = n 2^n a[n-1]", "n!*2^(n*(n + 1)/2)"},
		{"a[0] = 1; a[n] = n a[n-1]^2", "prod(k = 1..n, k^(2^(n - k)))"},
		{"a[1] = 2; a[2] = 3; a[n] = a[n-1] a[n-2]", "2^((((1 + sqrt(5))/2)^(n - 2) - ((1 - sqrt(5))/2)^(n - 2))/sqrt(5))*" +
			"3^((((1 + sqrt(5))/2)^(n - 1) - ((1 - sqrt(5))/2)^(n - 1))/sqrt(5))"},
		// Quadratic maps.
		{"a[0] = -1; a[n] = 2 a[n-1] - a[n-1]^2", "1 - 2^(2^n)"},
		{"a[0] = 5/2; a[n] = a[n-1]^2 - 2", "2^(2^n) + 1/2^(2^n)"},
		{"a[0] = 4; a[n] = a[n-1]^2 - 2", "(2 + sqrt(3))^(2^n) + 1/(2 + sqrt(3))^(2^n)"}, // Lucas and Lehmer
		{"a[0] = 1; a[n] = a[n-1]^2 + 1", "unsolved"},
		// Quotients.
		{"a[0] = 1; a[n] = a[n-1]/(1 + n a[n-1])", "2/(n^2 + n + 2)"},
		// Periodic terms.
		{"a[0] = 0; a[1] = 1; a[n] = a[n-1] - a[n-2]", "2*sin(pi*n/3)/sqrt(3)"},
		{"a[0] = 0; a[n] = a[n-1] + mod(n, 3)", "n + 1/3 - (cos(2*pi*n/3) + sqrt(3)*sin(2*pi*n/3))/3"},
		{"a[0] = 1; a[1] = 1; a[n] = 2 a[n-1] - 2 a[n-2]", "sqrt(2)^n*cos(pi*n/4)"},
	} {
		model := "index n; " + c.model
		s, err := solve(t, model, "a")
		if c.want == "unsolved" {
			assert.ErrorIs(t, err, recurrence.ErrNoClosedForm, model)
			assert.NotContains(t, fmt.Sprint(err), "characteristic", model)
			continue
		}
		if !assert.NoError(t, err, model) {
			continue
		}
		assert.Equal(t, c.want, s.Formula, model)
		// What is printed can be read back, and it is the sequence.
		holds := fmt.Sprintf(" for n >= %d", s.From)
		assert.Equal(t, proofs.Proved, verdict(t, model, "a = "+s.Formula+holds), s.Formula)
		assert.Equal(t, proofs.Refuted, verdict(t, model, "a = (n-3)/10^9 + "+s.Formula+holds), s.Formula)
	}
}

func TestTreesOfTheFareyGraph(t *testing.T) {
	const farey = "graph F[0](a, b) = a-b; graph F[g+1](a, b) = F[g](a, x), F[g](x, b), a-b"
	s, err := solve(t, farey, "trees")
	require.NoError(t, err)
	assert.Equal(t, "(2^(g + 1) - 1)*prod(k = 1..g, (2^k - 1)^(2^(g - k)))", s.Formula)
	assert.Equal(t, proofs.Proved, verdict(t, farey, "trees = "+s.Formula))
}

// The difference of a hypergeometric term is a sum whose answer is known.
func TestRandomDifferencesAreSummed(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 25 {
		term := fmt.Sprintf("(N^%d + %d) (%d)^N %s/((N + %d) (2N + %d))", r.IntN(3), 1+r.IntN(5), []int{1, -1, 2, 3}[r.IntN(4)],
			[]string{"1", "N!", "1/(N+1)!", "binomial(2N, N)"}[r.IntN(4)], 1+r.IntN(4), 1+r.IntN(6))
		at := func(n string) string { return "(" + strings.ReplaceAll(term, "N", n) + ")" }
		model := "index n; a[0] = 0; a[n] = a[n-1] + " + at("n") + " - " + at("(n-1)")
		s, err := solve(t, model, "a")
		require.NoError(t, err, term)
		require.Equal(t, proofs.Proved, verdict(t, model, s.Formula+" = "+at("n")+" - "+at("(0)")+" for n >= 1"), term)
	}
}

func TestRootOfADiscriminantIsThatOfTheClaim(t *testing.T) {
	const chebyshev = "param a; f[0] = 2; f[1] = a; f[g] = a f[g-1] - f[g-2]"
	assert.Equal(t, proofs.Proved, verdict(t, chebyshev, "f = ((a+sqrt(a^2-4))/2)^g + ((a-sqrt(a^2-4))/2)^g"))
	assert.Equal(t, proofs.Refuted, verdict(t, chebyshev, "f = 2 ((a+sqrt(a^2-4))/2)^g"))
}

// Each sum is compared with a twin whose extra factor hides its shape, and is iterated.
func TestSumsWithAPowerOfTheLag(t *testing.T) {
	for running, solved := range map[string]bool{
		"sum(k = 0..g, 3^(g-k) 2^k HIDE)":                  true,
		"sum(k = 1..g-1, k m^(g-1-k) HIDE)":                true,
		"sum(k = 2..g+1, -(k/5) 2^(2g-2k) 3^(g-k+5) HIDE)": true,
		"sum(k = 0..g, 2^((g-k)(k+1)) HIDE)":               false,
		"sum(k = 0..g, 2^(g-2k) (g-k) HIDE)":               false,
		"prod(k = 1..g-1, (k+1)^(3^(g-k) HIDE))":           true,
		"prod(k = 1..g, (k^2+1)^(2^(g-k) HIDE))":           true,
	} {
		model := "param m >= 0; a[g] = " + strings.ReplaceAll(running, " HIDE", "")
		_, err := solve(t, model, "a")
		assert.Equal(t, solved, err == nil, "%s: %v", running, err)
		twin := strings.ReplaceAll(running, "HIDE", "((g+100)/(g+100))")
		assert.Equal(t, proofs.Proved, verdict(t, model, "a = "+twin+" for g = 0..5"), running)
	}
}

// With a real weight, the determinant's rule carries a condition on its series.
func TestTreesOfAWeightedFlower(t *testing.T) {
	const flower = "real r > 0; graph W[0](a, b) = a-b; graph W[g+1](a, b) = W[g](a, b), W[g](a, x) @ r, W[g](x, b) @ r"
	s, err := solve(t, flower, "trees")
	require.NoError(t, err)
	assert.Equal(t, proofs.Proved, verdict(t, flower, s.Formula+" = r^2 + 2r for g = 1..1"))
}

// The ten bases are taken from the driving term. From the terms alone they would cost
// minors of order ten, in two variables.
func TestManySymbolicBasesInADrivingTerm(t *testing.T) {
	const model = "param p >= 2; param q >= 2; a[0] = 27; a[n] = a[n-1] + (p^n + q^n + 1)^3"
	s, err := solve(t, model, "a")
	require.NoError(t, err)
	assert.Equal(t, proofs.Proved, verdict(t, model, "sum(k = 0..n, (p^k + q^k + 1)^3) = "+s.Formula))
	assert.Equal(t, proofs.Refuted, verdict(t, model, "sum(k = 1..n, (p^k + q^k + 1)^3) = "+s.Formula))
}

// Todd's recurrence has period 8, and its terms are quotients in the three starting values.
func TestAFitThatCostsTooMuchIsGivenUp(t *testing.T) {
	const model = "param p >= 1; param q >= 1; param r >= 1; a[0] = p; a[1] = q; a[2] = r; " +
		"a[n] = (a[n-1] + a[n-2] + 1)/a[n-3]"
	assert.Equal(t, proofs.Refuted, verdict(t, model, "a[n+4] = a[n]"))
}
