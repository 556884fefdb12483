package check_test

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
)

func prove(t *testing.T, model, claim string) *check.Attempt {
	t.Helper()
	attempt, err := newChecker(hopeful{}).Prove(t.Context(), newSubject(t, model).claim(claim))
	require.NoError(t, err)
	return attempt
}

func TestAnAttemptGivesItsReason(t *testing.T) {
	const parameter = "param m >= 2; " + doubling
	for i, c := range []struct{ model, claim, want string }{
		{parameter, "m g = 0", "the closed forms of the two sides look different"},
		{parameter, "sqrt(2) g = 0", "the closed forms of the two sides look different"},
		{parameter, "sqrt(m) g = 0", "the sides look different at g = 1"}, // the roots may cancel
		{doubling, "a = g for g = 1..5", "the sides look different at g = 2"},
		{doubling, "0/(g - 5001) = 0 for g >= 1", "division by zero"},
		{doubling, "0/(g - 5002) = 0 for g >= 1", "too far out"},
		{doubling, "sqrt(g+1) - sqrt(g) ~ 1", "leading terms may cancel"},
		{doubling, "ln(2 ln(g)) ~ 1", "cannot compare ln(g) with ln(2)"},
		{tribonacci, "T (-2)^g ~ 1", "*b^g"},
		{"series x; " + doubling, "coeff(x^g/x^g, 0) = 1", "no recurrences of their own"},
	} {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			assert.ErrorContains(t, prove(t, c.model, c.claim).Reason, c.want, c.claim)
		})
	}
}

// Each claim is true, and lies just within a limit on the effort or just past it.
func TestTheLimitsOfAProof(t *testing.T) {
	const steps = "s[g] = floor(sqrt(g)); a[0] = 0; a[g+1] = a + s"
	sizes := func(count int) (sum string) {
		for k := range count {
			sum += fmt.Sprintf("abs(r - %d) + ", k+1)
		}
		return fmt.Sprintf("0 (%s0) = 0", sum)
	}
	for i, c := range []struct {
		model, claim string
		proved       bool
	}{
		{doubling, "min(g, 9000) = g for g = 1..2000", true},
		{doubling, "min(g, 9000) = g for g = 1..2001", false},
		{steps, "a + s + s[g+1] + s[g+2] + s[g+3] = a[g+4]", true},
		{steps, "a + s + s[g+1] + s[g+2] + s[g+3] + s[g+4] = a[g+5]", false},
		{"real r > 0", sizes(8), true},
		{"real r > 0", sizes(9), false},
	} {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			assert.Equal(t, c.proved, prove(t, c.model, c.claim).Proof != nil, c.claim)
		})
	}
}

func TestOnlyAShortRangeIsTakenValueByValue(t *testing.T) {
	assert.NotEmpty(t, prove(t, "param m = 1..64", "m = 0").Gaps)
	assert.Empty(t, prove(t, "param m = 1..65", "m = 0").Gaps)
}

func TestTheLimitOnARecurrence(t *testing.T) {
	s := newSubject(t, doubling).with(new(script).oracle)
	late := s.node("g + 0 max(g, 998)") // a line from g = 998 on
	bound, ok := s.Bound(t.Context(), late)
	require.True(t, ok)
	first := bound.From + bound.Order - 1000
	_, err := s.Linear(t.Context(), late, first)
	assert.ErrorIs(t, err, check.ErrWrong, "the oracle was asked")
	_, err = s.Linear(t.Context(), late, first-1)
	assert.ErrorContains(t, err, "nor a linear recurrence")
}

func TestTheLastGenerationOfARange(t *testing.T) {
	assert.Equal(t, 1<<30-1, newSubject(t, doubling).claim("a = a for g = 0..1073741823").To)
}

// With generic parameters the invariant is all there is, though r^3 = 2 is left open.
func TestAnInvariantWithUnlistedExceptionsIsKept(t *testing.T) {
	attempt := prove(t, "real r > 0; "+squaring, "0 a/(r^3 - 2) = 0")
	assert.Nil(t, attempt.Proof)
	assert.NotNil(t, attempt.Generic)
}

func TestADefinitionIsNoIndeterminate(t *testing.T) {
	assert.Equal(t, math.MaxInt, stepOf[*check.Invariant](t, squaring+"; d[g] = a^2", "d = a^2").Horizon)
}

func TestAnInvariantListsTheFormsThatGaveASign(t *testing.T) {
	step := stepOf[*check.Invariant](t, squaring+"; w[0] = 2; w[g+1] = 2w - 1", "a ln(w) = ln(w) a")
	assert.Len(t, step.Theorems, 1)
}

func TestAVastPowerIsNotMultipliedOut(t *testing.T) {
	step := stepOf[*check.LeadingBehaviour](t, doubling, "(g + sqrt(g))^(2^20) ~ (g + ln(g))^(2^20)")
	assert.Equal(t, "1", step.Limit)
}

func TestCasesOfSeveralExceptions(t *testing.T) {
	s := newSubject(t, "param p = 1..9; param q >= 1; param k >= 1; real r > 0; real s > 0")
	system := s.Program().System
	cases := func(system *program.System, exceptions string) string {
		var zeros form.Exceptions
		for text := range strings.SplitSeq(exceptions, ", ") {
			zeros = append(zeros, s.polynomial(text))
		}
		var found []string
		for _, c := range check.Cases(system, zeros) {
			if c.System != nil {
				found = append(found, c.When)
			}
		}
		return strings.Join(found, ", ")
	}
	for exceptions, want := range map[string]string{
		"p - 5, p - 2":   "p = 2, p = 5",
		"p - 5, q - 2":   "p = 5, q = 2",
		"p - q^2, p - 2": "p = q^2, p = 2",
		"p - 2, p - q^2": "p = 2, p = q^2",
		"p - k q":        "p = k*q",
		"s - q r":        "s = q*r",
		"r^2 - 2":        "r = sqrt(2)",
	} {
		assert.Equal(t, want, cases(system, exceptions), exceptions)
	}
	tied := system.Bind("s", poly.Var("r").Frac())
	assert.Empty(t, cases(tied, "r^2 - 2"), "s would be left with a parameter that is gone")
}

func TestFindingsAtTheEdges(t *testing.T) {
	const gaps = "series x; P[0] = x; P[1] = x; P[g+2] = P + 0/(g - 1)"
	const long = "a[0] = 0; a[1] = 1/0; a[g+2] = a + 1/(10^9000 + g)"
	for i, c := range []struct {
		model, claim string
		g            int
		want         check.Finding
	}{
		{"a[5] = 1; a[g+1] = a", "a = 1", 5 + check.MaxBase, check.Equal},
		{doubling, "ln(3 + 2 sqrt(2)) = 2 ln(1 + sqrt(2))", 0, check.Tied},
		{gaps, "P = x", 12, check.Equal},
		{gaps, "P = 0", 12, check.Differ},
		{long, "a = 0", 12, check.Unknown},
		{gaps, "coeff(exp(x) x^g/x^g, 1) = 1", 2, check.Equal},
		{gaps, "coeff(exp(x) x^g/x^g, 1) = 2", 2, check.Differ},
	} {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			trial, ok := newChecker(hopeful{}).Trial(newSubject(t, c.model).claim(c.claim), nil)
			require.True(t, ok)
			_, finding := trial.Compare(t.Context(), c.g)
			assert.Equal(t, c.want, finding, c.claim)
		})
	}
}

func TestWitnessesFarOut(t *testing.T) {
	const gaps = "a[0] = 1; a[1] = 1; a[g+2] = a + 0/(g - 5); b[g] = a[g-1]"
	for i, c := range []struct {
		claim string
		g     int64
		want  string
	}{
		{"-ln(g) = -1", 30000, "about -10.308952660644292427 | -1"},
		{"exp(g^g) = 1", 30000, "too large to show | 1"},
		{"(g + 1/2)^(g^g/7) = 1", 30000, "too large to show | 1"},
		{"1/(g^g - g^g) = 0", 30000, "undefined (division by zero) | 0"},
		{"0/(g - 2^40) = 0", 1 << 40, "undefined (division by zero) | 0"},
		{"0 ln(g) = 0", 30000, "equal"},
		{"a = 1", 30000, "unsettled"},
		{"a = 1", 30001, "undefined (division by zero) | 1"},
		{"cos(g) + a = 1", 30001, "undefined (division by zero) | 1"},
		{"a = 2", 20000, "1 | 2"},
		{"b = 2", 20001, "unsettled"}, // too far for plain iteration
	} {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			trial, _ := newChecker(hopeful{}).Trial(newSubject(t, gaps).claim(c.claim), nil)
			proof, err := trial.CompareFar(t.Context(), big.NewInt(c.g))
			got := "equal"
			switch {
			case proof != nil:
				got = proof.Step.(*check.Counterexample).Left + " | " + proof.Step.(*check.Counterexample).Right
			case err != nil:
				require.ErrorIs(t, err, check.ErrUnsettled)
				got = "unsettled"
			}
			assert.Equal(t, c.want, got, c.claim)
		})
	}
}

func TestWhatIsMadeOfTheEvaluatorsAnswer(t *testing.T) {
	near, beyondWords := big.NewInt(30000), new(big.Int).SetBit(big.NewInt(3), 64, 1)
	stopped := &program.GenerationError{Name: "a", G: 3, Err: rational.ErrDivisionByZero}
	for _, c := range []struct {
		why, claim string
		g          *big.Int
		answer     failing
		shown      string
	}{
		{"the logarithms are equal", "exp(2g) = exp(g + g)", near, failing{err: rational.ErrIrrational}, ""},
		{"2^64 + 3 is not 3", "0/(g - 3) = 0", beyondWords, failing{err: stopped}, ""},
		{
			"a fault shows only on evaluation", "1/(g - 30000) = 0", near,
			failing{value: rational.Of(big.NewRat(1, 1)).Quo(rational.Value{})}, "undefined (division by zero)",
		},
	} {
		claim := newSubject(t, doubling).claim(c.claim)
		c.answer.on = claim.Left
		trial, _ := check.NewChecker(program.Limits{}, hopeful{}, c.answer).Trial(claim, nil)
		proof, _ := trial.CompareFar(t.Context(), c.g)
		require.Equal(t, c.shown != "", proof != nil, c.why)
		if proof != nil {
			assert.Equal(t, c.shown, proof.Step.(*check.Counterexample).Left)
		}
	}
}

// selective gives up on whatever reads a sequence.
type selective struct{ evaluator }

func (selective) Value(ctx context.Context, s *program.System, e *program.Expr, g *big.Int) (rational.Value, error) {
	if s.Starts(e) {
		return rational.Value{}, rational.ErrIrrational
	}
	return evaluator{}.Value(ctx, s, e, g)
}

func TestASideThatIsNotComputedIsNotTakenForZero(t *testing.T) {
	for _, claim := range []string{"a = 2", "2 = a"} {
		checker := check.NewChecker(program.Limits{}, hopeful{}, selective{})
		trial, _ := checker.Trial(newSubject(t, "a[0] = 2; a[g+1] = a").claim(claim), nil)
		proof, err := trial.CompareFar(t.Context(), big.NewInt(30000))
		assert.Nil(t, proof, claim)
		assert.ErrorIs(t, err, check.ErrUnsettled, claim)
	}
}
