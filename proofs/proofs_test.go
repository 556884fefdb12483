package proofs_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/models"
	"github.com/exact/exact/proofs"
)

// parseModel reads a model whose statements may be parted by semicolons.
func parseModel(t testing.TB, source string) *models.Model {
	t.Helper()
	model, err := models.Parse("test.exact", []byte(strings.ReplaceAll(source, "; ", "\n")))
	require.NoError(t, err)
	return model
}

func parseClaim(t testing.TB, model *models.Model, text string) models.Claim {
	t.Helper()
	claim, err := model.ParseClaim(text)
	require.NoError(t, err)
	return claim
}

func check(t *testing.T, source, claim string, options proofs.Options) *proofs.Result {
	t.Helper()
	model := parseModel(t, source)
	r, err := proofs.NewChecker(model, options).Check(t.Context(), parseClaim(t, model, claim))
	require.NoError(t, err, "%s\n%s", source, claim)
	return r
}

const (
	hanoi      = "a[0] = 0; a[g+1] = 2a + 1"
	fibonacci  = "a[0] = 0; a[1] = 1; a[g+2] = a[g+1] + a"
	padovan    = "a[0] = 0; a[1] = 0; a[2] = 1; a[g+3] = a[g+1] + a"
	geometric  = "param m >= 0; a[0] = 1; a[g+1] = m a"
	resonant   = "param m >= 1; a[0] = 0; a[g+1] = m a + 3^g"
	twoBases   = "param p >= 1; param q >= 1; a[0] = 0; a[g+1] = p a + q^g"
	tree       = "param m >= 1; N[0] = 2; N[g+1] = (m+2) N - m - 1; T[0] = 1; T[g+1] = 2 (m+2) T + 1"
	chaotic    = "a[0] = 1; a[g+1] = (-1)^g a + g/(g+1) + 1/(g+2)^2"
	withSeries = "series x; A[0] = 1 + x; A[g+1] = A^2"
)

// vanishing returns the product of (name - k) for k from first to last.
func vanishing(name string, first, last int) (product string) {
	for k := first; k <= last; k++ {
		product += fmt.Sprintf("(%s-%d)", name, k)
	}
	return product
}

func TestProved(t *testing.T) {
	for _, c := range []struct{ model, claim, covers, method string }{
		{hanoi, "a = 2^g - 1", "g >= 0", "by induction"},
		{hanoi, "a[g+2] = 3 a[g+1] - 2a", "g >= 0", "by induction"},
		{hanoi, "a = g for g = 0..1", "g = 0..1", "each generation"},
		{hanoi, "a (g-5)/(g-5) = 2^g - 1 for g >= 6", "g >= 6", "by induction"},
		{hanoi, "sqrt(a + 1) = sqrt(2)^g", "g >= 0", "by induction"},
		{"index n; u[0] = 1; u[n] = 2 u[n-1] + 3 n^2", "u = 19*2^n - 3 n^2 - 12 n - 18", "n >= 0", "by induction"},
		{"a[0] = 1; a[g+1] = a/(a+1)", "a = 1/(g+1)", "g >= 0", "by induction"},
		{fibonacci, "a = (((1+sqrt(5))/2)^g - ((1-sqrt(5))/2)^g)/sqrt(5)", "g >= 0", "by induction"},
		{fibonacci, "a[g+1] a[g-1] - a^2 = (-1)^g", "g >= 1", "by induction"},
		{padovan, "a[g+5] = a[g+4] + a", "g >= 0", "bound on the order"},
		{geometric, "a = m^g", "g >= 0, m >= 0", "separately for m = 0"},
		{resonant, "(m-3) a = m^g - 3^g", "g >= 0, m >= 1", "separately for m = 3"},
		{resonant, "a = (m^g - 3^g)/(m-3) for m >= 4", "g >= 0, m >= 4", "by induction"},
		{resonant, "a = g 3^(g-1) for m = 3", "g >= 0, m = 3", "by induction"},
		{twoBases, "(p-q) a = p^g - q^g", "g >= 0, p >= 1, q >= 1", "separately for p = q"},
		{tree, "(N-1)^(1+ln(2)/ln(m+2)) = (2m+4)^g", "g >= 0, m >= 1", "by induction"},
		{tree, "ln(N-1)/ln(m+2) = g", "g >= 0, m >= 1", "by induction"},
		{withSeries, "coeff(A, 2) = 2^g (2^g - 1)/2", "g >= 0", "by induction"},
		{"param m; a[0] = 0; a[1] = 1; a[g+2] = m a[g+1] - a",
			"sqrt(m^2-4) a = ((m+sqrt(m^2-4))/2)^g - ((m-sqrt(m^2-4))/2)^g for m >= 0", "g >= 0, m >= 0", "by induction"},
	} {
		t.Run(c.claim, func(t *testing.T) {
			r := check(t, c.model, c.claim, proofs.Options{})
			assert.Equal(t, proofs.Proved, r.Verdict)
			assert.Equal(t, c.covers, r.Range)
			assert.Contains(t, r.Method, c.method)
		})
	}
}

func TestRefuted(t *testing.T) {
	const undefined = "undefined (division by zero)"
	for _, c := range []struct {
		model, claim, at, left, right, correct, note string
		holdsFrom                                    int
	}{
		{model: hanoi, claim: "a = g", at: "2 map[]", left: "3", right: "2", correct: "2^g - 1"},
		{model: hanoi, claim: "2^(g+1) - 1 = a", at: "0 map[]", correct: "2^g - 1", note: "write g-1 for g on the left"},
		{model: hanoi, claim: "a = 2^(g-1) - 1", at: "0 map[]", note: "write g+1 for g on the right"},
		{model: hanoi, claim: "a = 2^g", at: "0 map[]", note: "constant term: add -1"},
		{model: hanoi, claim: "a = 3*2^g - 3", at: "1 map[]", note: "constant factor: multiply the right by 1/3"},
		{model: "a[0] = 7; a[1] = 5; a[2] = 4; a[g+1] = 2a", claim: "a = 2^g", at: "0 map[]", left: "7", right: "1", holdsFrom: 2},
		{model: hanoi, claim: "a = 2^g - 1 + " + vanishing("g", 0, 59), at: "60 map[]", left: "1152921504606846975"},
		{model: geometric, claim: "a = m^g + " + vanishing("m", 0, 8), at: "0 map[m:9]", left: "1", right: "362881"},
		{model: geometric, claim: "a = m^g + g " + vanishing("m", 0, 40), at: "1 map[m:41]", left: "41"},
		{model: hanoi, claim: "a = (2^g - 1) (g-5)/(g-5)", at: "5 map[]", left: "31", right: undefined, holdsFrom: 6},
		{model: hanoi, claim: "a = a (2^g - 1024)/(2^g - 1024)", at: "10 map[]", right: undefined, holdsFrom: 11},
		{model: hanoi, claim: "(g-5000)/(g-5000) = 1", at: "5000 map[]", left: undefined, holdsFrom: 5001},
		{model: geometric, claim: "a = m^g (m-77)/(m-77)", at: "0 map[m:77]", right: undefined, note: "except where m = 77"},
		{model: geometric, claim: "a = m^g (g+3-m)/(g+3-m)", at: "0 map[m:3]", right: undefined},
		{model: geometric, claim: "a = m^(g+1)/m", at: "0 map[m:0]", right: undefined},
		{model: resonant, claim: "a = (m^g - 3^g)/(m-3)", at: "0 map[m:3]", left: "0", right: undefined, correct: "g*3^(g - 1)"},
		{model: twoBases, claim: "a = (p^g - q^g)/(p-q)", at: "0 map[p:1 q:1]", right: undefined, note: "except where p = q"},
		{model: twoBases, claim: "a = a + " + vanishing("p", 1, 20) + vanishing("q", 1, 30), at: "0 map[p:21 q:31]"},
		{model: padovan, claim: "a[g+5] = a[g+4] + 2a", at: "2 map[]", left: "2", right: "3"},
		{model: padovan + "; b[0] = 9; b[g+1] = a[g+1]", claim: "b = a", at: "0 map[]", holdsFrom: 1},
		{model: fibonacci, claim: "a = ((1+sqrt(5))/2)^g/sqrt(5)", at: "0 map[]", left: "0", right: "1/sqrt(5)"},
		{model: tree, claim: "(N-1)^(ln(3)/ln(m+2)) = 2^g", at: "1 map[m:1]", left: "3", right: "2"},
		{model: withSeries, claim: "coeff(x^g, 2) = 0", at: "2 map[]", left: "1", holdsFrom: 3},
		{model: "param m; a[g] = 1/(sqrt(m^2) + m)", claim: "a = 0 for m >= -3", at: "0 map[m:-3]", left: undefined},
	} {
		t.Run(c.claim[:min(len(c.claim), 40)], func(t *testing.T) {
			r := check(t, c.model, c.claim, proofs.Options{})
			require.Equal(t, proofs.Refuted, r.Verdict, r.Method)
			found := r.Counterexample
			assert.Equal(t, c.at, fmt.Sprint(found.G, found.Params))
			for _, pair := range [][2]string{{c.left, found.Left}, {c.right, found.Right}, {c.correct, r.Correct}} {
				if pair[0] != "" {
					assert.Equal(t, pair[0], pair[1])
				}
			}
			assert.Contains(t, strings.Join(r.Notes, "\n"), c.note)
			if c.holdsFrom == 0 {
				assert.Nil(t, r.HoldsFrom)
			} else {
				assert.Equal(t, &c.holdsFrom, r.HoldsFrom)
			}
		})
	}
}

func TestAsymptotic(t *testing.T) {
	for _, c := range []struct {
		model, claim string
		verdict      proofs.Verdict
		limit        string
	}{
		{hanoi, "a ~ 2^(g+1)", proofs.Proved, "1/2"},
		{hanoi, "a ~ g 2^g", proofs.Refuted, ""},
		{hanoi, "a ~ (-2)^g", proofs.Refuted, ""},
		{hanoi, "a ~ 2^g (3 + (-1)^g)", proofs.Refuted, ""},
		{hanoi, "a ~ 2^g + (-1)^g", proofs.Proved, "1"},
		{fibonacci, "a ~ ((1+sqrt(5))/2)^g", proofs.Proved, "1/sqrt(5)"},
		{fibonacci, "a ~ (1618034/1000000)^g", proofs.Refuted, ""},
		{tree, "T ~ N^(1+ln(2)/ln(m+2))", proofs.Proved, "2*(m + 2)/(2*m + 3)"},
		{tree, "T ~ N^2", proofs.Refuted, ""},
		{tree, "g N ~ N ln(N)", proofs.Proved, "1/ln(m + 2)"},
		{tree, "N ~ N ln(N)", proofs.Refuted, ""},
		{resonant, "a ~ m^g for m >= 4", proofs.Proved, "1/(m - 3)"},
		{resonant, "a ~ m^g for m >= 3", proofs.Refuted, ""},
		{resonant, "a ~ m^g", proofs.Refuted, ""},
		{"param m <= 0; a[g] = 2^g + sqrt(m-10)^g", "a ~ 2^g", proofs.Refuted, ""},
		// The first ratio tends to 1, the second to infinity.
		{hanoi, "2^(1/2^g) ~ 1", proofs.Undecided, ""},
		{hanoi, "ln(2^(1/4^g) (1 + 1/2^g)) ~ 1/4^g", proofs.Undecided, ""},
	} {
		t.Run(c.claim, func(t *testing.T) {
			r := check(t, c.model, c.claim, proofs.Options{})
			assert.Equal(t, c.verdict, r.Verdict, r.Method)
			assert.Equal(t, c.limit, r.Limit)
		})
	}
}

func TestUndecidedGivesReasonAndTestedRange(t *testing.T) {
	r := check(t, hanoi, "ln(a + 2) + ln(a + 3) = ln((a + 2) (a + 3))", proofs.Options{})
	assert.Equal(t, proofs.Undecided, r.Verdict)
	assert.Contains(t, r.Method, "no normal form")
	assert.Contains(t, r.Method, "no counterexample at g = 0..")

	r = check(t, chaotic, "a^2 = 1 + (a^2 - 1) (a + 7)/(a + 7)", proofs.Options{})
	assert.Equal(t, proofs.Undecided, r.Verdict, "nothing shows that a is never -7")
	assert.Contains(t, r.Method, "no counterexample at g = 0..200")
}

// On the principal branch each of these is false, since 10 ln 2 is more than π.
func TestComplexExponentsAreNotProved(t *testing.T) {
	for _, claim := range []string{
		"ln(2^(10 sqrt(-1))) = 10 sqrt(-1) ln(2)",
		"sqrt(2^(10 sqrt(-1))) = 2^(5 sqrt(-1))",
		"ln(2^(10 sqrt(m - 2))) = 10 sqrt(m - 2) ln(2)",
	} {
		assert.NotEqual(t, proofs.Proved, check(t, "param m >= 1", claim, proofs.Options{}).Verdict, claim)
	}
	assert.Equal(t, proofs.Proved, check(t, "param m >= 1", "ln(2^(10 sqrt(m))) = 10 sqrt(m) ln(2)", proofs.Options{}).Verdict)
}

// Clearing k square roots from a divisor takes 2^k terms.
func TestDivisorsWithManyRootsAreEnclosed(t *testing.T) {
	const roots = "a[0] = 1; a[g+1] = a + sqrt(g+2)"
	r := check(t, roots, "1/a = 1/a + 1/10^40 for g >= 60", proofs.Options{})
	require.Equal(t, proofs.Refuted, r.Verdict)
	assert.Equal(t, "about 0.003112168203538352812", r.Counterexample.Left) // as PARI/GP has it

	r = check(t, roots, "a[40]^g a[40]^(-g) = 1", proofs.Options{})
	assert.Equal(t, proofs.Undecided, r.Verdict)
	assert.Contains(t, r.Method, "more than 7 different square roots")

	r = check(t, "param m >= -2; a[0] = 3; a[g] = a[g-1] + sqrt(2 m^g) + 1/(m+1)^g + m + 2", "a = 1", proofs.Options{})
	assert.Equal(t, proofs.Refuted, r.Verdict)

	divisor := "0"
	for _, p := range []int{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41} {
		divisor += fmt.Sprintf(" + sqrt(%d) %[1]d^g", p)
	}
	for _, at := range []*big.Int{nil, big.NewInt(500)} {
		r = check(t, roots, "1/("+divisor+") = 1", proofs.Options{At: at})
		assert.Equal(t, proofs.Refuted, r.Verdict, "each coefficient has one root, and their sum many")
	}

	r = check(t, roots, "(1 + sqrt(9699690))/(1 + sqrt(9699690)) = 1", proofs.Options{})
	assert.Equal(t, proofs.Proved, r.Verdict, "one root of a product of eight primes")
}

func TestExceptionOnACurveIsSearched(t *testing.T) {
	const source = "param p >= 1, q >= 1"
	r := check(t, source, "(2p - 3q)/(2p - 3q) = 1", proofs.Options{})
	require.Equal(t, proofs.Refuted, r.Verdict)
	assert.Equal(t, "3 2", r.Counterexample.Params["p"].String()+" "+r.Counterexample.Params["q"].String())
	// The first solution of this Pell equation has ten digits.
	assert.Equal(t, proofs.Undecided, check(t, source, "0/(p^2 - 61 q^2 - 1) = 0", proofs.Options{}).Verdict)
}

func TestExceptionOutsideTheRangeIsIgnored(t *testing.T) {
	// The line p = 5 - q meets q = 9 at p = -4, which is not allowed.
	r := check(t, "param p >= 1; param q >= 1; a[0] = 0; a[g+1] = (p+q-4) a + 1; b[0] = 0; b[g+1] = (p+5) b + 1",
		"(p+q-5) a + (p+4) b = (p+q-4)^g + (p+5)^g - 2", proofs.Options{})
	assert.Equal(t, proofs.Proved, r.Verdict, r.Method)
}

func TestClaimsDoNotAffectEachOther(t *testing.T) {
	model := parseModel(t, "param p >= 1; param q >= 1; a[0] = 1/(p^2 - 2q^2 - 1); a[g+1] = 2a; b[0] = p; b[g+1] = q b")
	checker := proofs.NewChecker(model, proofs.Options{})
	r, err := checker.Check(t.Context(), parseClaim(t, model, "a[g+1] = 2a"))
	require.NoError(t, err)
	assert.NotEqual(t, proofs.Proved, r.Verdict, "a is undefined at p = 3, q = 2")
	r, err = checker.Check(t.Context(), parseClaim(t, model, "b = p q^g"))
	require.NoError(t, err)
	assert.Equal(t, proofs.Proved, r.Verdict, r.Method)
}

func TestComparisonAtOneGeneration(t *testing.T) {
	for _, c := range []struct {
		model, claim string
		g            int64
		verdict      proofs.Verdict
	}{
		{hanoi, "a = 2^g - 1", 100_000, proofs.Checked},
		{hanoi, "a = 2^g", 100_000, proofs.Refuted},
		{hanoi, "a = g", 1, proofs.Checked},
		{hanoi, "a = 2^g - 1 for g >= 5", 4, proofs.Undecided},
		{padovan, "a[g+5] = a[g+4] + a", 10_000, proofs.Checked},
		{chaotic, "a[g+1] = a + g/(g+1) + 1/(g+2)^2", 50, proofs.Checked},
		{chaotic, "a[g+1] = a + g/(g+1) + 1/(g+2)^2", 51, proofs.Refuted},
		{withSeries, "A = (1+x)^8", 3, proofs.Checked},
		{withSeries, "A = (1+x)^8 + x^5", 3, proofs.Refuted},
	} {
		r := check(t, c.model, c.claim, proofs.Options{At: big.NewInt(c.g)})
		assert.Equal(t, c.verdict, r.Verdict, "%s at %d", c.claim, c.g)
		assert.Equal(t, fmt.Sprint("g = ", c.g), r.Range)
	}
}

func TestExplain(t *testing.T) {
	const claim = "(m-3) a = m^g - 3^g"
	assert.Empty(t, check(t, resonant, claim, proofs.Options{}).Proof)
	proof := strings.Join(check(t, resonant, claim, proofs.Options{Explain: true}).Proof, "\n")
	for _, part := range []string{
		"Closed form: a = (m^g - 3^g)/(m - 3) for g >= 0", "Base case: at g = 0", "Step: for g >= 1",
		"The case m = 3:", "a = g*3^(g - 1)",
	} {
		assert.Contains(t, proof, part)
	}
}

func BenchmarkBuiltInClaims(b *testing.B) {
	model, err := models.Load("tfractal")
	require.NoError(b, err)
	for b.Loop() {
		checker := proofs.NewChecker(model, proofs.Options{})
		for _, claim := range model.Claims() {
			_, err := checker.Check(b.Context(), claim)
			require.NoError(b, err)
		}
	}
}
