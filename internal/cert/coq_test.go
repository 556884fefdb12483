package cert_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/cert/certtest"
	"github.com/exact/exact/internal/cert/coq"
	"github.com/exact/exact/proofs"
	"github.com/exact/exact/proofs/paper"
)

func writeCoq(t *testing.T, results ...*proofs.Result) (file string, omitted []string) {
	t.Helper()
	var b strings.Builder
	omitted, err := proofs.WriteCoq(&b, results)
	require.NoError(t, err)
	return b.String(), omitted
}

// accepted has Coq check a file, which may use no axiom but those of the real numbers.
func accepted(t *testing.T, file string) {
	t.Helper()
	output, status := certtest.Coq(t, file)
	require.Zero(t, status, output)
	axioms := regexp.MustCompile(`(?m)^(\w+)\.\w+`).FindAllStringSubmatch(output, -1)
	require.NotEmpty(t, axioms, output)
	for _, axiom := range axioms {
		assert.Contains(t, []string{"ClassicalDedekindReals", "FunctionalExtensionality", "Classical_Prop"}, axiom[1])
	}
}

func rejected(t *testing.T, file, old, tampered string) {
	t.Helper()
	require.Contains(t, file, old)
	output, status := certtest.Coq(t, strings.ReplaceAll(file, old, tampered))
	assert.Equal(t, 1, status)
	assert.Contains(t, output, "Error")
	assert.NotContains(t, output, "Syntax error")
}

const resonance = "(3 - m) a = 3^g + (2 - m) m^g"

func TestCoqReadsLikeThePaper(t *testing.T) {
	file, omitted := writeCoq(t, decideAll(t, "tfractal")...)
	for _, want := range []string{
		"Fixpoint edges (m : Z) (g : nat) {struct g} : real :=\n  match g with\n  | 0%nat => 1\n  | S g => (m + 2) * edges m g\n  end.",
		"Theorem Eq_23 : forall (m : Z) (g : nat), (1 <= m)%Z -> (2 <= g)%nat ->\n",
		"  3 + 2 * m <> 0 /\\\n  Fint m g = (m + 2) ^^ (g - 2) * (2 + m + 2 ^^ g * (m + 1) * (m + 2) ^^ g) / (3 + 2 * m).",
		"Definition pmfpt_defined (m : Z) (g : nat) : Prop :=\n  nodes m g - 1 <> 0.",
	} {
		assert.Contains(t, file, want)
	}
	assert.True(t, strings.HasSuffix(file, "Print Assumptions theorems.\n"))
	assert.NotRegexp(t, `Admitted|admit|Axiom|Hypothesis|Parameter`, file)
	assert.Contains(t, omitted, "Eq. 65 (proved, but there is no Coq proof for a claim with ~)")
	assert.NotContains(t, file, "Theorem Eq_65")

	file, _ = writeCoq(t, solutions(t, "gasket", "kirchhoff")...)
	assert.Contains(t, file, "The step from the graph to them is outside this file.")
}

func TestCoqAcceptsASample(t *testing.T) {
	if testing.Short() {
		t.Skip("Coq takes seconds")
	}
	file, omitted := writeCoq(t, decide(t, sequences, resonance), decide(t, sequences, "F = g"), decide(t, "tfractal", "coeff(Q, 0) = 1"))
	require.Empty(t, omitted)
	accepted(t, file)
}

func TestCoqRejectsTampering(t *testing.T) {
	certtest.AllOfCoq(t)
	file, _ := writeCoq(t, decide(t, sequences, "(m + 1) h = (m + 1) g/(g + m - 1) for m <= 2, m >= 2"), decide(t, sequences, resonance),
		decide(t, sequences, "F[g+1]/F[g+1] + 1/m = 1 + 1/m for g >= 3"))
	accepted(t, file)
	for what, c := range map[string][2]string{
		"start":           {"0%nat => 1", "0%nat => 2"},
		"coefficient":     {"m * a m g + 3 ^^ g", "m * a m g + 2 * 3 ^^ g"},
		"generations":     {"(g : nat), (1 <= g)%nat ->\n", "(g : nat), (0 <= g)%nat ->\n"},
		"parameter range": {"(1 <= m)%Z -> (3 <= g)", "(0 <= m)%Z -> (3 <= g)"},
	} {
		t.Run(what, func(t *testing.T) {
			t.Parallel()
			rejected(t, file, c[0], c[1])
		})
	}
}

func TestCoqAcceptsEachKindOfProof(t *testing.T) {
	certtest.AllOfCoq(t)
	results := slices.Concat(decideAll(t, operators), solutions(t, sequences, "a", "F", "t"))
	for _, claim := range []string{
		"F[g+1] F[g-1] - F^2 = (-1)^g", "c^2 + c[g+1]^2 = 1", "p = u - 1", "X^2 - 2 Y^2 = 1", "t[g+4] = 2 t[g+3] - t",
		"F = sqrt(2) g", "1/(g-3) = 1/(g-3)", "a = (3^g + (2-m) m^g)/(3-m)", "u^2 = 49 for g = 2",
	} {
		results = append(results, decide(t, sequences, claim))
	}
	file, omitted := writeCoq(t, results...)
	assert.Equal(t, []string{"c = sin(n pi/2) (proved, but there is no Coq proof with sin)"}, omitted)
	accepted(t, file)
}

func TestCoqAcceptsThePaper(t *testing.T) {
	certtest.AllOfCoq(t)
	t.Parallel()
	rows, err := paper.Audit(t.Context(), paper.Options{Certify: true})
	require.NoError(t, err)
	var results []*proofs.Result
	for i := range rows {
		results = append(results, &rows[i].Result)
	}
	file, _ := writeCoq(t, results...)
	for number := range strings.FieldsSeq(`23_is_false 23_corrected 26_is_false 26_corrected 28 29 53 54 55 56 57 58 59 60 61 62 63
		B12 B13 B14 B15 B16 B17 B18 B19 B20 B21 B22 B23 B24`) {
		assert.Contains(t, file, "Theorem Eq_"+number+" :")
	}
	accepted(t, file)
}

func TestCoqAcceptsTheCatalogue(t *testing.T) {
	certtest.AllOfCoq(t)
	for _, name := range catalogue(t) {
		t.Run(name, func(t *testing.T) {
			if name == "prism" {
				t.Skip("Coq has not been seen to finish its megabyte of proof")
			}
			t.Parallel()
			file, omitted := writeCoq(t, solutions(t, name, "kirchhoff", "pmfpt", "kemeny")...)
			assert.Empty(t, omitted)
			accepted(t, file)
		})
	}
}

// The writer works each fact out, so it finds no proof of a false claim to hand to Coq.
func TestForgedProofsHaveNoCoqProof(t *testing.T) {
	for _, f := range forgeries {
		for _, theorem := range f.theorems(t) {
			assert.Error(t, new(coq.File).Add(theorem), f.claim)
		}
	}
}

func TestCoqRejectsAFileOfNothing(t *testing.T) {
	certtest.AllOfCoq(t)
	file, omitted := writeCoq(t, decide(t, sequences, "u ~ w"))
	assert.Len(t, omitted, 1)
	output, status := certtest.Coq(t, file)
	assert.Equal(t, 1, status)
	assert.Contains(t, output, "there is nothing to verify")
}

func TestNamesAndLabelsStayTextInCoq(t *testing.T) {
	certtest.AllOfCoq(t)
	const source = "index n\nparam Z >= 1, fun >= 2\nS[0] = 1\nS[n+1] = fun S\nO[n] = Z S\nfloor[n] = O + S\nλ'[n] = floor\nR[n] = λ'\n"
	model := load(t, source)
	checker := proofs.NewChecker(model, proofs.Options{Certify: true})
	var results []*proofs.Result
	for _, label := range []string{`*) Axiom false : False. (*`, `"`, "(*)", "a\nb", "\x00\xff", "forall", "S"} {
		claim, err := model.ParseClaim("R = (Z + 1) fun^n")
		require.NoError(t, err)
		claim.Label, claim.Text = label, label+" "
		result, err := checker.Check(t.Context(), claim)
		require.NoError(t, err)
		results = append(results, result, &proofs.Result{Label: label, Verdict: proofs.Undecided})
	}
	file, omitted := writeCoq(t, results...)
	assert.Len(t, omitted, len(results)/2)
	accepted(t, file)
}

func TestRefutationsThatCoqIsNotGiven(t *testing.T) {
	for source, claim := range map[string]string{
		"a[0] = 1\na[1] = 1\na[g] = a[g-1] + a[g-2]\n":    "a[2g+1] = g + 1",
		"param n >= 0\na[0] = n/n\na[g] = ln(3) a[g-1]\n": "0 a = 0", // the rule cannot be stated
	} {
		result := decide(t, source, claim)
		require.Equal(t, proofs.Refuted, result.Verdict)
		omitted, err := proofs.WriteCoq(&strings.Builder{}, []*proofs.Result{result})
		require.NoError(t, err)
		assert.Len(t, omitted, 1, claim)
	}
}
