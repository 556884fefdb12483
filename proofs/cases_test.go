package proofs_test

import (
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/models"
	"github.com/exact/exact/proofs"
	"github.com/exact/exact/recurrence"
)

// Each file is a kind of claim on which a checker can go wrong. A claim that must not
// be read at all has a part of its error in place of a verdict.
func TestHardCases(t *testing.T) {
	want := map[string]string{
		"verdicts/coeff-parameter":        "refuted",
		"verdicts/false-undefined":        "proved proved",
		"verdicts/guard-lemma":            "refuted",
		"verdicts/guard-order":            "refuted",
		"verdicts/guard-positive":         "refuted",
		"verdicts/hard":                   "proved proved proved proved proved proved proved proved",
		"verdicts/large-primes":           "proved",
		"verdicts/large-primes-certified": "proved",
		"verdicts/memory":                 "proved",
		"verdicts/pole-proof":             "refuted proved refuted refuted",
		"verdicts/pole-value":             "proved refuted",
		"verdicts/root-of-series":         "refuted",
		"verdicts/round-brackets":         "ambiguous ambiguous ambiguous",
		"verdicts/signed-power":           "refuted",
		"verdicts/signed-power-2":         "refuted refuted",
		"verdicts/superscripts":           "proved proved unknown",

		"recurrences/binet-symbolic":      "proved",
		"recurrences/cos-sin":             "proved",
		"recurrences/doubled-index":       "proved",
		"recurrences/factorial-claim":     "proved",
		"recurrences/floor":               "proved",
		"recurrences/generating-function": "proved",
		"recurrences/quadratic-map":       "proved",
		"recurrences/sum":                 "proved",
		"recurrences/tribonacci-growth":   "refuted",
	}
	files, err := filepath.Glob("testdata/*/*.exact")
	require.NoError(t, err)
	require.Len(t, files, len(want))
	for name, verdicts := range want {
		t.Run(name, func(t *testing.T) {
			text, err := os.ReadFile("testdata/" + name + ".exact")
			require.NoError(t, err)
			parts := strings.Split(string(text), "\nclaim:")
			model, err := models.Parse(name, []byte(parts[0]))
			require.NoError(t, err)
			require.Len(t, parts[1:], len(strings.Fields(verdicts)))
			for i, verdict := range strings.Fields(verdicts) {
				claim, err := model.ParseClaim(strings.TrimSpace(parts[i+1]))
				if err != nil {
					assert.ErrorContains(t, err, verdict)
					continue
				}
				r, err := proofs.NewChecker(model, proofs.Options{Explain: true}).Check(t.Context(), claim)
				require.NoError(t, err)
				assert.Equal(t, verdict, string(r.Verdict), "%s: %s", claim.Text, r.Method)
			}
		})
	}
}

func TestEveryClaimOfThePaperHasAVerdictFarOut(t *testing.T) {
	for name, values := range map[string]map[string]*big.Int{"tfractal": {"m": big.NewInt(1)}, "vicsek3": nil} {
		model, err := models.Load(name)
		require.NoError(t, err)
		model, err = model.Bind(values)
		require.NoError(t, err)
		checker, byProof := proofs.NewChecker(model, proofs.Options{At: big.NewInt(10_000)}), 0
		for _, claim := range model.Claims() {
			r, err := checker.Check(t.Context(), claim)
			require.NoError(t, err, claim.Label)
			assert.Contains(t, []proofs.Verdict{proofs.Checked, proofs.Proved}, r.Verdict, claim.Label)
			if r.Verdict == proofs.Proved && !claim.Asymptotic {
				byProof++
			}
		}
		assert.Positive(t, byProof, "the whole polynomials are too large to compare")
	}
}

func TestWhatCannotBeComparedAtOneGeneration(t *testing.T) {
	const squares = "a[0] = 2; a[g+1] = a^2 + 1"
	for _, c := range []struct {
		model, claim string
		g            int64
		verdict      proofs.Verdict
		method       string
	}{
		{squares, "a[g+1] = a^2 + 1", 1000, proofs.Proved, "by induction"},
		{squares, "a[g+1] = a^2 + 2", 1000, proofs.Undecided, "--max-digits"},
		{hanoi, "2^(g^g/7) = 1", 1e6, proofs.Refuted, "comparison"},
		{hanoi, "ln(a + 1) = g ln(2)", 1e6, proofs.Proved, "closed forms"},
		{hanoi, "ln(a + 2) + ln(a + 3) = ln((a + 2) (a + 3))", 5, proofs.Checked, "exact comparison"},
		{hanoi, "((a + 2)^(1/3))^3 = a + 2", 5, proofs.Undecided, "could not be compared"},
		{"series x", "coeff(x^g/x^g, 0) = 1", 5, proofs.Checked, "exact comparison"},
	} {
		r := check(t, c.model, c.claim, proofs.Options{At: big.NewInt(c.g), Limits: recurrence.Limits{Digits: 1e6}})
		assert.Equal(t, c.verdict, r.Verdict, "%s: %s", c.claim, r.Method)
		assert.Contains(t, r.Method, c.method, c.claim)
	}
}

func TestAChainIsRefutedAtItsFirstFalseLink(t *testing.T) {
	r := check(t, hanoi, "a[g+1] = 2a + 1 = 2 (2^g - 1) + 1 = 2^(g+1) + 1 = 2^g", proofs.Options{})
	var verdicts []proofs.Verdict
	for _, step := range r.Steps {
		verdicts = append(verdicts, step.Verdict)
	}
	assert.Equal(t, []proofs.Verdict{proofs.Proved, proofs.Proved, proofs.Refuted, proofs.Refuted}, verdicts)
	assert.Equal(t, proofs.Refuted, r.Verdict)
	assert.Equal(t, r.Steps[2].Counterexample, r.Counterexample)
	assert.Contains(t, r.Notes, "it holds up to a constant term: add -2 on the right")

	r = check(t, hanoi, "a = 2^g - 1 = 2a + 1", proofs.Options{})
	assert.Equal(t, "2^g - 1", r.Correct, "the member before the slip is the one to trust")

	r = check(t, hanoi, "a = 2^g - 1 ~ 2^(g+1)", proofs.Options{Explain: true})
	assert.Equal(t, proofs.Proved, r.Verdict)
	assert.Equal(t, "g >= 0; large g", r.Range)
}

func TestAnApproximationIsNeverRefuted(t *testing.T) {
	for claim, want := range map[string]proofs.Verdict{
		`$a \approx 2^g$`:             proofs.Proved,
		`$a \simeq 2^g - 1$`:          proofs.Proved,
		`$a \approx 2^{g+1}$`:         proofs.Undecided,
		`$\ln 3/\ln 2 \approx 1.585$`: proofs.Proved,
		`$\ln 3/\ln 2 \approx 1.685$`: proofs.Undecided,
		`$a \simeq 3^g$`:              proofs.Undecided,
	} {
		assert.Equal(t, want, check(t, hanoi, claim, proofs.Options{}).Verdict, claim)
	}
}

func TestARefutationTriesTheOtherReading(t *testing.T) {
	r := check(t, hanoi, `$a^{g} = 2^g - 1$`, proofs.Options{})
	require.NotNil(t, r.Other, r.Method)
	assert.Equal(t, proofs.Proved, r.Other.Verdict)
	assert.Nil(t, check(t, hanoi, `$a^{g} = 2^g + 5$`, proofs.Options{}).Other)
}

func TestCounterexamplesAtFractionsAndRoots(t *testing.T) {
	const model = "real r > 0; param m >= 1"
	for claim, want := range map[string]map[string]string{
		"m/(2r - 1) = m/(2r - 1)":   {"r": "1/2", "m": "1"},
		"m/(r^2 - 2) = m/(r^2 - 2)": {"r": "sqrt(2)", "m": "1"},
	} {
		found := check(t, model, claim, proofs.Options{}).Counterexample
		require.NotNil(t, found, claim)
		assert.Equal(t, want, found.Values)
		assert.Equal(t, map[string]*big.Int{"m": big.NewInt(1)}, found.Params)
	}
}
