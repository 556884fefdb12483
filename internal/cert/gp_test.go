package cert_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/cert/certtest"
	"github.com/exact/exact/internal/cert/gp"
	"github.com/exact/exact/proofs"
	"github.com/exact/exact/proofs/paper"
)

func passes(t *testing.T, script string) string {
	t.Helper()
	output, status := certtest.GP(t, script)
	require.Zero(t, status, output)
	require.Contains(t, output, "Checks passed: ")
	return output
}

func write(t *testing.T, results []*proofs.Result) (script string, omitted []string) {
	t.Helper()
	var b strings.Builder
	omitted, err := proofs.WriteCertificate(&b, results)
	require.NoError(t, err)
	return b.String(), omitted
}

func certified(t *testing.T, results ...*proofs.Result) string {
	t.Helper()
	script, omitted := write(t, results)
	require.Empty(t, omitted)
	return script
}

func solved(t *testing.T, source string, names ...string) string {
	t.Helper()
	return certified(t, solutions(t, source, names...)...)
}

func TestPaper(t *testing.T) {
	if testing.Short() {
		t.Skip("the whole paper")
	}
	rows, err := paper.Audit(t.Context(), paper.Options{Certify: true})
	require.NoError(t, err)
	results := make([]*proofs.Result, len(rows))
	for i := range rows {
		results[i] = &rows[i].Result
	}
	script, omitted := write(t, results)
	output := passes(t, script)
	for _, r := range rows {
		switch {
		case r.Verdict == proofs.Proved:
			assert.Contains(t, output, "verified: "+r.Label+"\n")
		case r.Verdict == proofs.Refuted && r.Label != "Eq. A4": // that one is about a built graph
			assert.Contains(t, output, "verified: "+r.Label+" is false at g = ")
		default:
			assert.Contains(t, strings.Join(omitted, "\n"), r.Label+" ("+string(r.Verdict))
			assert.NotContains(t, output, "verified: "+r.Label+"\n")
		}
	}
}

func TestCatalogue(t *testing.T) {
	if testing.Short() {
		t.Skip("the whole catalogue")
	}
	for _, name := range catalogue(t) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if name == "prism" && os.Getenv("EXACT_NEEDS_GP") == "" {
				t.Skip("set EXACT_NEEDS_GP=1 for its hundred recurrences")
			}
			assert.Contains(t, passes(t, solved(t, name, "kirchhoff")), "Assumptions: 0.")
		})
	}
}

func TestSolutions(t *testing.T) {
	for _, c := range []struct{ source, names, want string }{
		{"gasket", "pmfpt kemeny trees zeta2", "Assumptions: 0."},
		{"hanoi", "pmfpt trees", "Assumptions: 0."},
		{"koch", "kemeny trees", "Assumptions: 0."},
		{"peano", "pmfpt", "Assumptions: 0."},
		{"tfractal", "emfpt coeff(Q,2) kirchhoff(T[g+1]) pmfpt(T[g])", "Assumptions: 0."},
		{ladder, "kirchhoff trees", "their derivation is not checked)\nChecks passed: 2."},
		{"gasket", "pmfpt2 kirchhoff_add kirchhoff_mul resistance(a,x) mfpt2(a,b)", "Assumptions: 0."},
		{weighted, "pmfpt kemeny kirchhoff emfpt", "Assumptions: 0."},
		{sequences, "a", "test.exact, m = 3\n  verified: a"},
		{sequences, "F h c w", "Assumptions: 0."},
		{sequences, "t", "Assumptions: 0."},
	} {
		t.Run(c.names, func(t *testing.T) {
			assert.Contains(t, passes(t, solved(t, c.source, strings.Fields(c.names)...)), c.want)
		})
	}
}

// TestClaims runs a certificate, and then the same with one thing changed.
func TestClaims(t *testing.T) {
	const (
		p0        = "p0 = -(m+2)^g - 1"
		q1        = "coeff(Q, 1) = -(m+2)^(g-1) (1 - 2^g + 2^g (m+2))"
		passage   = "pmfpt = (3^g 5^(g+1) + 4 * 5^g - 3^g) / (3^(g+1) + 1)"
		minor     = "Q = charpoly(T[g], a)"
		resonant  = "(3 - m) a = 3^g + (2 - m) m^g"
		uncovered = "the cases do not cover the range"
		different = "the sides are not identical"
		step      = "the induction step fails"
		base      = "the base case fails"
		unequal   = "are not equal"
		spurious  = "this is no counterexample"
	)
	for _, c := range []struct{ what, source, claim, old, tampered, want string }{
		{"claim", "tfractal", p0, "g -> -pw(m_ + 2, g) - 1);", "g -> -pw(m_ + 2, g) - 2);", different},
		{"closed form", "tfractal", p0, "- 1 + O(", "- 2 + O(", step},
		{"starting value", "tfractal", p0, "[g -> x - 2]", "[g -> x - 3]", base},
		{"higher starting coefficient", "tfractal", q1, "[g -> 1 - x]", "[g -> 1 - 2*x]", base},
		{"recurrence", "tfractal", q1, "g -> 2*R_(g-1)", "g -> 3*R_(g-1)", step},
		{"no precision", "tfractal", p0, "g -> 1 + O('x^1));", "g -> O('x^0));", step},
		{"too little precision", "tfractal", q1, "O('x^2)", "O('x^1)", different},
		{"statement left out", "tfractal", p0, `statement("Q"`, `\\`, step},
		{"statement from later on", "tfractal", p0, "[g -> x - 2]", "[g -> x - 2, g -> 7]", base},
		{"rule", "gasket", passage, "[5, 6, 3])", "[5, 6, 3]), edge(1, 2), edge(2, 3), edge(3, 1)", step},
		{"gluing", "gasket", passage, "[4, 2, 6]", "[4, 2, 5]", unequal},
		{"starting graph", "gasket", passage, ", edge(3, 1)", "", unequal},
		{"symmetric starting graph", "gasket", passage, "edge(3, 1)", "edge(3, 1), edge(1, 2), edge(2, 3), edge(3, 1)", base},
		{"absent entry", "vicsek3", "kirchhoff(V[g]) = 4^g (21*12^g - 11*4^g - 10)/88", "edge(1, 4)", "edge(1, 4), edge(2, 3)", "has no sequence"},
		{"count", "tfractal", minor, "repeated(m_,", "repeated(m_ + 1,", step},
		{"whole series", "tfractal", minor, "[g -> 1 - x]", "[g -> 1 - x + x^9]", base},
		{"tower", "gasket", "trees = 2^((3^g - 1)/2) 3^((3^(g+1) + 2g + 1)/4) 5^((3^g - 2g - 1)/4)", "pw(2, (pw(3, g) - 1)/2)*pw(3, (pw(3, g + 1) + 2*g + 1)/4)*pw(5, (pw(3, g) - 2*g - 1)/4));\n\n", "1);\n\n", different},
		{"roots", sequences, "F[g+1] F[g-1] - F^2 = (-1)^g", "g -> pw(-1, g)", "g -> 1", different},
		{"complex roots", sequences, "c^2 + c[g+1]^2 = 1", "c_(g+1)^2", "c_(g+2)^2", different},
		{"invariant", sequences, "p = u - 1", "u_(g-1) + 1", "u_(g-1) + 2", step},
		{"invariant's base", sequences, "p = u - 1", "[g -> 2]", "[g -> 3]", base},
		{"inherited", sequences, "X^2 - 2 Y^2 = 1", "2*X_(g-1)*Y_(g-1)", "3*X_(g-1)*Y_(g-1)", step},
		{"inherited base", sequences, "X^2 - 2 Y^2 = 1", "[g -> 3]", "[g -> 4]", "the sides differ at 0"},
		{"cubic", sequences, "t[g+4] = 2 t[g+3] - t", "2*t_(g+3)", "3*t_(g+3)", "the sides differ"},
		{"limit", "tfractal", "emfpt ~ nodes^(1 + ln(2)/ln(m+2))", "lnof(2)", "lnof(3)", "stated limit"},
		{"no limit", sequences, "F ~ 2^g", "g -> pw(2, g)", "g -> F_(g+1)", "proportional"},
		{"counterexample", sequences, "F = g", "counterexample(1, 2)", "counterexample(1, 1)", spurious},
		{"irrational counterexample", sequences, "F = sqrt(2) g", "pw(2, 1/2)", "pw(4, 1/2)/2", spurious},
		{"series counterexample", "tfractal", "Q = coeff(Q, 0)", "[g -> 1 - x]", "[g -> 1]", spurious},
		{"pole", sequences, "1/(g-3) = 1/(g-3)", "counterexample(1, 3)", "counterexample(1, 4)", spurious},
		{"exceptional counterexample", sequences, "a = (3^g + (2-m) m^g)/(3-m)", "m_ = 3;", "m_ = 4;", spurious},
		{"one generation", "apollonian", "kirchhoff = 834/85 for g = 2", "834/85);", "835/85);", "the sides"},
		{"counterexample before the range", sequences, "F = g for g >= 3", "counterexample(1, 3)", "counterexample(1, 2)", "out of range"},
		{"counterexample outside the range", sequences, "a = 1 for m >= 2", "m_ = 2;", "m_ = 1;", "out of range"},
		{"case for another value", sequences, resonant, "m_ = 3;", "m_ = 4;", step},
		{"case left out", sequences, resonant, "identity(1, 0, oo);\nverdict", "verdict", uncovered},
		{"narrow section", sequences, "a[g+1] - m a = 3^g for m >= 4", "4);\nm_ = parameter(\"m\", integers(4,", "4);\nm_ = parameter(\"m\", integers(5,", uncovered},
		{"syntax", "tfractal", p0, "identity(1,", "identity((1,", "syntax error"},
	} {
		t.Run(c.what, func(t *testing.T) {
			t.Parallel()
			script := certified(t, decide(t, c.source, c.claim))
			passes(t, script)
			tools, claims, _ := strings.Cut(script, "==== The claims")
			require.Contains(t, claims, c.old)
			output, status := certtest.GP(t, tools+strings.ReplaceAll(claims, c.old, c.tampered))
			assert.Equal(t, 1, status)
			assert.Contains(t, output, c.want)
		})
	}
}

func TestVanishingDivisorIsNamed(t *testing.T) {
	script := solved(t, sequences, "a")
	require.Contains(t, passes(t, script), "Assumptions: 0.")
	output, status := certtest.GP(t, strings.ReplaceAll(script, "excepted = [m_ - 3];", ""))
	assert.Equal(t, 2, status)
	assert.Contains(t, output, "holds only under assumptions: a\n    ASSUMED: never zero: m - 3\n")
	assert.Equal(t, 1, strings.Count(output, "verified"), "only the formula for m = 3 is")
}

func TestTruncatedScriptFails(t *testing.T) {
	script := certified(t, decide(t, "tfractal", "p0 = -(m+2)^g - 1"))
	for _, end := range []int{200, len(script) / 2, strings.Index(script, "==== The claims"), strings.LastIndex(script, "conclude(")} {
		_, status := certtest.GP(t, script[:end])
		assert.Equal(t, 1, status, "cut at %d", end)
		_, status = certtest.PipeToGP(t, script[:end])
		assert.Equal(t, 1, status, "cut at %d, on standard input", end)
	}
}

func TestUndecidedIsNotVerified(t *testing.T) {
	script, omitted := write(t, []*proofs.Result{decide(t, sequences, "u ~ w")})
	assert.Equal(t, []string{"u ~ w (undecided)"}, omitted)
	assert.Contains(t, script, `\\ Not certified: u ~ w (undecided)`)
	_, status := certtest.GP(t, script)
	assert.Equal(t, 1, status)
}

func TestNamesAndLabelsStayText(t *testing.T) {
	const source = `index n
param Pi >= 1, g >= 2
I[0] = 1
I[n+1] = g I
O[n] = Pi I
sum[n] = O + I
λ'[n] = sum
x[n] = λ'
`
	for _, label := range []string{
		`"); print("ESC", "APED"); ("`, "a\nprint(\"ESC\", \"APED\");", "a\rquit(0)", `ends in \`, `\"); quit(0); \\`, "} /* {", "\x1b[2J\x00\xff",
	} {
		result := decide(t, source, "x = (Pi + 1) g^n")
		model := load(t, source)
		claim, err := model.ParseClaim("x = (Pi + 1) g^n")
		require.NoError(t, err)
		claim.Label, claim.Text = label, label
		hostile, err := proofs.NewChecker(model, proofs.Options{Certify: true}).Check(t.Context(), claim)
		require.NoError(t, err)
		script, _ := write(t, []*proofs.Result{hostile, {Label: label, Verdict: proofs.Undecided}, result})
		output := passes(t, script)
		assert.Contains(t, output, "Checks passed: 2.", "%q", label)
		assert.NotContains(t, output, "ESCAPED")
		assert.NotContains(t, output, "\x1b[2J")
	}
}

func TestLargeStack(t *testing.T) {
	script := certified(t, decide(t, sequences, "w = 2^(2^g)"))
	for _, setting := range []string{"parisize=2200M", "parisizemax=3G"} {
		output, status := certtest.PipeToGP(t, script, "-D", setting)
		assert.Zero(t, status, output)
		assert.Contains(t, output, "Checks passed: 1.")
	}
}

// A checker that erred would hand over proofs like these. None may pass.
func TestForgedProofsFailInGP(t *testing.T) {
	for _, f := range forgeries {
		t.Run(f.claim, func(t *testing.T) {
			t.Parallel()
			for _, theorem := range f.theorems(t) {
				var script gp.Script
				var text strings.Builder
				require.NoError(t, script.Add(theorem))
				require.NoError(t, script.Write(&text, nil))
				output, status := certtest.GP(t, text.String())
				assert.NotZero(t, status, output)
				assert.NotContains(t, output, "verified:")
				assert.Contains(t, output, f.inGP)
			}
		})
	}
}

func TestWhatGPCannotFollowIsNamed(t *testing.T) {
	for _, claim := range []string{"sum(k = 0..g, binomial(g, k) m^k) = (1 + m)^g", "floor(m^g/2) + ceil(m^g/2) = m^g"} {
		_, omitted := write(t, []*proofs.Result{decide(t, sequences, claim)})
		assert.Len(t, omitted, 1, claim)
	}
	_, omitted := write(t, []*proofs.Result{decide(t, "param m <= -1\na[0] = 2m\na[g] = (-1)^g/a[g-1]\n", "a[2g+1] = -(-1)^g/(2m)")})
	assert.Len(t, omitted, 1)
}

func TestFloorOfAPeriodicTermInGP(t *testing.T) {
	passes(t, certified(t, decide(t, sequences, "mod(floor(cos(pi g/2)) + 3, 3) = mod(floor(cos(pi g/2)), 3)")))
}

func TestProductsInGP(t *testing.T) {
	passes(t, certified(t, decide(t, sequences, "prod(k = 1..g, k + 2m - 1) = 2m prod(k = 1..g-1, k + 2m) for g >= 1")))
}

func TestOperatorsInGP(t *testing.T) {
	script := certified(t, decideAll(t, operators)...)
	assert.Contains(t, passes(t, script), "Assumptions: 0.")
	for _, c := range []struct{ old, tampered string }{
		{"2*factorialof(g + 1)", "2*factorialof(g + 2)"},
		{"floorof(g^2/4)", "ceilof(g^2/4)"},
		{"F_(2*g + 1)", "F_(2*g + 2)"},
		{"sum1_(g-1) + F_(g)^2", "sum1_(g-1) + F_(g)"},
		{"sinof(", "cosof("},
		{"minof(g, 3)", "minof(g, 4)"},
		{`reals(0, 1, "(]"));\nexcepted`, `reals(0, 1, "()"));\nexcepted`},
	} {
		old, tampered := strings.ReplaceAll(c.old, `\n`, "\n"), strings.ReplaceAll(c.tampered, `\n`, "\n")
		tools, claims, _ := strings.Cut(script, "==== The claims")
		require.Contains(t, claims, old)
		output, status := certtest.GP(t, tools+strings.ReplaceAll(claims, old, tampered))
		assert.Equal(t, 1, status, "%s: %s", c.tampered, output)
	}
}

// The script's signs of random sums of powers have to agree with their values.
func TestSignsInGP(t *testing.T) {
	const judge = `
setrand(1); decided = 0;
for (i = 1, 120,
  model("g", "x", ["m"], () -> [m_]); range(); least = random(4) - 2; m_ = parameter("m", integers(least, oo));
  x = 'x + O('x^3); afresh(); assumed = List(); start = random(3);
  my(ts = vector(3, j, [random(19) - 9, [1, 2, 3, -1, -2, 1/2][random(6) + 1], random(5) == 0, random(4) == 0]));
  my(f = vecsum([t[1] * pw(t[2], G) * G^t[3] * m_^t[4] | t <- ts]), s = signs(f), never = nonzero(f));
  decided += s != AnySign;
  for (g = start, start + 9, for (m = least, least + 5, my(v = vecsum([t[1] * t[2]^g * g^t[3] * m^t[4] | t <- ts]));
    require(oneof(sign(v), s) && (v != 0 || !never), Str("wrong signs for ", ts)))));
require(decided > 40, "too few signs are decided"); print("Checks passed: ", decided); quit(0))}
`
	tools, _, _ := strings.Cut(certified(t, decide(t, sequences, "g = g")), "==== The claims")
	passes(t, tools+judge)
}
