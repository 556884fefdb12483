package cert_test

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/cert/certtest"
	"github.com/exact/exact/proofs"
)

const constant = "series x\nparam m >= 1\na[g] = 1\n"

func TestGPSaysWhatItCannotFollow(t *testing.T) {
	beyond := decide(t, constant, "coeff(x (m - 3 + x)^g x^g, 0) = 0")
	output, status := certtest.GP(t, certified(t, beyond, decide(t, constant, "(a + m)^2 = 1 + 2m + m^2")))
	assert.Equal(t, 3, status, output)
	assert.Contains(t, output, "NOT FOLLOWED: coeff(")
	assert.Contains(t, output, "without a constant term")
	assert.Equal(t, 1, strings.Count(output, "verified:"), output)
	assert.Contains(t, output, "Checks passed: 1.")
	assert.Contains(t, output, "Not followed: 1.")
}

func TestGivingUpHidesNoPlainFault(t *testing.T) {
	script := certified(t, decide(t, constant, "coeff(x (m - 3 + x)^g, 0) = 0 for m = 3"))
	_, status := certtest.GP(t, script)
	assert.Equal(t, 3, status)

	output, status := certtest.GP(t, strings.Replace(script, "  g -> 0);\n\nsection", "  g -> 1);\n\nsection", 1))
	assert.Equal(t, 1, status, output)
	assert.Contains(t, output, "the sides differ at 0")
}

func TestGPGivesUpOnAStepThatNeverEnds(t *testing.T) {
	t.Setenv("EXACT_GP_SECONDS", "1")
	script := certified(t, decide(t, constant, "a + 1 = 2"))
	output, status := certtest.GP(t, strings.Replace(script, "  g -> 2);", "  g -> while (1, ); 2);", 1))
	assert.Equal(t, 3, status, output)
	assert.Contains(t, output, "it takes too long")
	assert.NotContains(t, output, "verified:")
}

func TestGPEnclosesPiAndCosines(t *testing.T) {
	for _, claim := range []string{"pi = 3.14159265358979323846", "sin(pi (sin(pi g/3) + g)) = 0"} {
		script := certified(t, decide(t, constant, claim))
		assert.Contains(t, passes(t, script), "is false")
	}
	bounds := `print(apply(a -> apply(b -> floor(b*10^20), a), [enclosed(pi()), enclosed(cosof(1)), enclosed(sinof(10))]));`
	script := strings.Replace(certified(t, decide(t, constant, "a = 1")), "\nconclude(", "bits = 256; "+bounds+"conclude(", 1)
	assert.Contains(t, passes(t, script), "[[314159265358979323846, 314159265358979323846], "+
		"[54030230586813971740, 54030230586813971740], [-54402111088936981341, -54402111088936981341]]")
}

func TestAnOrderBoundWithAParameterInGP(t *testing.T) {
	const model = "param m >= 1\nparam n >= 0\na[0] = m\na[1] = 1\na[2] = 2\na[g] = C a[g-1] + a[g-3]\n"
	for _, coefficient := range []string{"m", "(m^n)"} {
		with := strings.NewReplacer("C", coefficient).Replace
		script := certified(t, decide(t, with(model), with("a[g+4] = C^2 a[g+2] + C*a + a[g+1]")))
		assert.Contains(t, script, "\nbyorder(1,")
		passes(t, script)
	}
}

func TestAnIrrationalCounterexampleInGP(t *testing.T) {
	const model = "real m > 0\na[0] = 1\na[g] = (m^2 - 1) a[g-1] + 1\n"
	script := certified(t, decide(t, model, "a = ((m^2 - 1)^(g+1) - 1)/(m^2 - 2)"))
	assert.Contains(t, passes(t, script), "is false at g = 0")

	for value, fault := range map[string]string{"pw(3, 1/2)": "no counterexample", "-pw(2, 1/2)": "out of range"} {
		output, status := certtest.GP(t, strings.Replace(script, "1*pw(2, 1/2);", value+";", 1))
		assert.Equal(t, 1, status, output)
		assert.Contains(t, output, fault)
	}

	byCases := []*proofs.Result{decide(t, model, "(m^2 - 2) a = (m^2 - 1)^(g+1) - 1")}
	require.Equal(t, proofs.Proved, byCases[0].Verdict)
	for _, write := range []func(io.Writer, []*proofs.Result) ([]string, error){proofs.WriteCertificate, proofs.WriteCoq} {
		omitted, err := write(io.Discard, byCases)
		require.NoError(t, err)
		require.Len(t, omitted, 1)
		assert.Contains(t, omitted[0], "irrational value")
	}
}

func TestAPowerOfASeriesThatIsZeroSoFarInGP(t *testing.T) {
	passes(t, certified(t, decide(t, "series x\na[0] = x\na[g] = a[g-1]^g\n", "coeff(a, 1) = 0 for g >= 2")))
}

func TestACaseWithoutValuesInGP(t *testing.T) {
	const model = "param m >= 1\nparam n >= 0\na[0] = m - 100\na[g] = a[g-1] + g - 2\n"
	passes(t, certified(t, decide(t, model, "((n + m - 1 + 0 a[g+1])^n + 1)/((n + m - 1 + 0 a[g+1])^n + 1) = 1")))
}

func TestSumsOfSeriesAndFloorsOfFractionsInGP(t *testing.T) {
	for _, claim := range []string{
		"coeff(sum(k = 0..g, b[k]), 2) = g + 1",
		"coeff(c, 1) = 0",
		"coeff(g/(1 - x), g + 1) = g for g = 1..6",
		"coeff(0/(1 - x), g + 1) = coeff(0/(1 - x), g)",
		"mod(g/(2g + 2) + 3, 3) = mod(g/(2g + 2), 3)",
	} {
		passes(t, certified(t, decide(t, constant+"b[0] = 1 - x + x^2\nb[g] = b[g-1]\nc[0] = x^2\nc[g+1] = c^2\n", claim)))
	}
}

func TestExponentsInGP(t *testing.T) {
	const model = "param m >= 1\na[0] = m\na[1] = m + 2\na[g] = a[g-1] a[g-2]\nb[0] = m - 3\nb[g] = b[g-1]^2\n"
	passes(t, certified(t, decide(t, model, "b = (m - 3)^(2^g) for m <= 2")))

	script := certified(t, decide(t, model+"F[0] = 0\nF[1] = 1\nF[g] = F[g-1] + F[g-2]\n", "a = m^F[g-1] (m + 2)^F"))
	passes(t, script)
	output, status := certtest.GP(t, strings.ReplaceAll(script, "a_(g-1)*a_(g-2)", "a_(g-1)^2*a_(g-2)"))
	assert.Equal(t, 1, status, output)
}

func TestASideThatIsZeroInGP(t *testing.T) {
	const model = "series x\nparam m >= 1\na[-2] = m - 3\na[g] = m a[g-1]\n"
	for _, untrue := range []string{"a^3 ~ m^(3g)", "coeff(1/(1 - x), g) = 1 for g >= -2"} {
		r := decide(t, model, untrue)
		assert.Equal(t, proofs.Refuted, r.Verdict, untrue)
		passes(t, certified(t, r))
	}
}
