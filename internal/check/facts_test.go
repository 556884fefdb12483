package check_test

// The facts that a prover establishes on the way to a verdict, each with its region.

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
)

// fact is what should be found of an expression: nothing, if want is empty.
type fact struct{ text, want string }

// checkFacts runs a subtest for each fact, with a prover that has met its sequences.
func checkFacts(t *testing.T, model string, facts []fact, find func(subject, *program.Node) string) {
	for _, f := range facts {
		t.Run(strings.ReplaceAll(f.text, "/", " over "), func(t *testing.T) {
			s := newSubject(t, model)
			_, _ = s.Closed(t.Context(), s.node(f.text))
			assert.Equal(t, f.want, find(s, s.node(f.text)))
		})
	}
}

func region(r check.Region) string {
	if r.Exceptions == nil {
		return fmt.Sprint("from ", r.From)
	}
	return fmt.Sprint("from ", r.From, " except ", r.Exceptions)
}

// starts gives a sequence the value 1 at its first generations.
func starts(name string, count int) (text string) {
	for g := range count {
		text += fmt.Sprintf("%s[%d] = 1; ", name, g)
	}
	return text
}

// nonzero finds where n is not zero, and holds that against its first terms.
func nonzero(s subject, n *program.Node) string {
	r, ok := s.Nonzero(s.Context(), n)
	if !ok {
		return ""
	}
	for g := r.From; g < r.From+3; g++ {
		value, _, err := s.Iterate(s.Context(), n, g)
		require.NoError(s, err)
		assert.False(s, value.IsZero(), g)
	}
	return region(r)
}

func TestNonzeroBySigns(t *testing.T) {
	const model = squaring + "; param m >= 1; real r > 0; late[6] = 1; late[g+1] = late^2 + 1; " +
		"s[0] = (m-2)/(m-2); s[g+1] = s^2 + 1; h[0] = 1; h[1] = 1/0; h[g+2] = h^2 + h[g+1]^2; " +
		"d[g] = floor(sqrt(g))^2 + 1; e[g] = 2d"
	checkFacts(t, model, []fact{
		{"a", "from 1"},
		{"a[g-3]", "from 3"},
		{"late + a", "from 7"},
		{"a + late", "from 7"},
		{"late[g-2] + a", "from 8"},
		{"s", "from 1 except [m - 2]"},
		{"a + (m-3)/(m-3)", "from 1 except [m - 3]"},
		{"a (m-1)", "from 1 except [m - 1]"},
		{"a (1-m)", "from 1 except [m - 1]"},
		{"a + (g-2)/(g-2)", "from 3"},
		{"a + sqrt(2) (1 + (-1)^g)", "from 1"},
		{"(a (g-5))^2 + 1", "from 1"},
		{"e", "from 0"},
		{"(a (-1)^r)^2 + 25", ""},
		{"(a m^r (g-5))^2 + 25", "from 1"},
		{"(a (g ln(2) - 50))^2 + 25", ""}, // an opaque constant is not presumed to be real
		{"a^2 + h[1]^2", ""},
		{"h", ""},
		{"a[g^2 - 10]", ""},
	}, nonzero)
	checkFacts(t, "b[-5] = 1; b[g+1] = b^2 + 1", []fact{{"b", "from -4"}}, nonzero)
	checkFacts(t, "b[5] = 1; b[g+1] = b + 1", []fact{{"floor(sqrt(b))^2 + 1", "from 5"}}, nonzero)
}

// The rule of u subtracts, so its signs say nothing. Its terms are 1, 2, 0, -3, -14, ...
func TestNonzeroByADominantRoot(t *testing.T) {
	const model = "u[0] = 1; u[1] = 2; u[2] = 0; u[g+3] = 4 u[g+2] - u[g+1] - u; p[g] = (-1)^g; " +
		"v[0] = 1; v[1] = 2; v[2] = 9; v[g+3] = 4 v[g+2] - v[g+1] - v; " +
		"w[0] = 1; w[1] = 100; w[2] = 1000; w[g+3] = 100 w[g+2] - 50000 w"
	checkFacts(t, model, []fact{
		{"u", "from 3"},
		{"v", "from 0"},
		{"w", "from 5"}, // it grows fast twice before w[4] = 0, but not twice in a row
		{"v[g-2]", "from 2"},
		{"v[g-2] + v", "from 2"},
		{"v + v[g-2]", "from 2"},
		{"v + p[g-3]", "from 3"},
	}, nonzero)
}

// The recurrence is true of the sequence, and its root dominates. Yet every term is zero.
func TestZerosDoNotOutgrowEachOther(t *testing.T) {
	says := &script{recurrence: []form.Scalar{form.Int(2)}}
	s := newSubject(t, "a[0] = 0; a[g+1] = 2a").with(says.oracle)
	_, _ = s.Closed(t.Context(), s.node("a"))
	assert.Empty(t, nonzero(s, s.node("a")))
}

func TestWhatIsShownToBeDefined(t *testing.T) {
	const model = squaring + "; series x; param m >= 1; e[g] = 1/(g - 5); f[g] = 1/(g + 1); " +
		"R[0] = 1; R[g+1] = R + x; S[0] = 1 + x^2; S[g+1] = S^2; " +
		"z[0] = 0; z[1] = 1; z[g+1] = z; w[0] = 2; w[g+1] = 2w - 1"
	for _, c := range []struct {
		text    string
		first   int
		defined bool
	}{
		{"a[2] a", 0, true},
		{"a e", 6, true},
		{"a e", 5, false},
		{"a e[g+2]", 4, true},
		{"a e[g+2]", 3, false},
		{"a e[g-2]", 8, true},
		{"a f[g^2 - 10]", 0, false},
		{"a[g^2 - 10]", 0, false},
		{"a[g-1]", 1, true},
		{"a[g-1]", 0, false},
		{"a (g-3)!", 3, true},
		{"a (g-3)!", 2, false},
		{"mod(a, 3)", 0, true},
		{"mod(a, sqrt(-1))", 5, false},
		{"(-a)^(g m)", 0, true},
		{"(-a)^(1/3)", 0, false},
		{"ln(R)", 0, false},
		{"floor(S)", 5, false},
		{"a ln(w)", 0, true},
		{"mod(g, 2)", -check.MaxBase, true},
		{"mod(g, 2)", -check.MaxBase - 1, false}, // too many generations to compute
		{"given(a, 1 - z)", 1, true},
		{"given(a, 1 - z)", 0, false},
		{"given(a, 0 a)", 0, true},
		{"given(a, 0 - a)", 0, false},
		{"a/(g - 1000000)", 0, false},
	} {
		t.Run(fmt.Sprint(strings.ReplaceAll(c.text, "/", " over "), " from ", c.first), func(t *testing.T) {
			s := newSubject(t, model)
			_, _ = s.Closed(t.Context(), s.whole("z"))
			_, defined := s.IsDefined(t.Context(), s.whole(c.text), c.first)
			assert.Equal(t, c.defined, defined)
		})
	}
}

// whole compiles a text without expanding its series. "given(a, b)" is a, provided
// that b is zero.
func (s subject) whole(text string) *program.Node {
	if operands, isGiven := strings.CutPrefix(text, "given("); isGiven {
		a, b, _ := strings.Cut(strings.TrimSuffix(operands, ")"), ", ")
		return s.Program().Apply(program.Given, s.whole(a), s.whole(b))
	}
	n, err := s.Program().Compile(s.expr(text))
	require.NoError(s, err, text)
	return n
}

// Each of these is a difference of operations with equal operands, and is not zero.
func TestAnOperationThatDependsOnMoreThanItsOperandsIsNoIndeterminate(t *testing.T) {
	s := newSubject(t, squaring+"; series x; b[0] = 3; b[g+1] = b^2; R[0] = 1; R[g+1] = R^2 + x")
	require.True(t, s.HasStep(t.Context(), s.whole("ln(a[g+1]) - ln(a^2 + 1)")))
	for _, text := range []string{
		"a[g^2] - b[g^2]",
		"sum(k = 0..g, 1/(g + k + 1)) - sum(k = 0..g, 1/(g + k + 2))",
		"coeff(R, 0) - coeff(R, 1)",
	} {
		assert.False(t, s.HasStep(t.Context(), s.whole(text)), text)
	}
}

// From the ninth term on a tape takes over, just where these rules begin.
func TestTermsAreThoseOfPlainIteration(t *testing.T) {
	for rule, want := range map[string]string{
		"a + 1":                   "5 from 0",
		"a + (m-2)/(m-2)":         "5 from 0 except [m - 2]",
		"a + 1/0":                 "undefined",
		"a + (g - 10)/(g - 10)":   "undefined",
		"a + sqrt(2)":             "1 + 4*sqrt(2) from 0",
		"a + ((m-2)/(m-2) + 1)/2": "5 from 0 except [m - 2]",
	} {
		s := newSubject(t, "param m >= 1; "+starts("a", 8)+"a[g+1] = "+rule)
		terms, r, err := s.Terms(t.Context(), s.node("a"), 0, 12)
		got := "undefined"
		if !program.IsUndefined(err) {
			require.NoError(t, err)
			got = fmt.Sprint(terms[11], " ", region(r))
		}
		assert.Equal(t, want, got, rule)
	}
}

func TestAFractionEqualsWhatItWasMadeFrom(t *testing.T) {
	checkFacts(t, tribonacci+"; r[g] = T[g+1]/T", []fact{
		{"r[g+1]", "T[g+1]"},
		{"r[2] r", "T[g]"},
		{"r[g^2] + r", "T[g]"},
		{"r - 1/T", "T[g]"},
		{"r/r[g+1] + 1/(g + 1)", "(g + 1)*T[g]*T[g+2]"},
	}, func(s subject, n *program.Node) string {
		above, below := s.Fraction(n)
		p := s.Program()
		gap, _, err := s.Iterate(s.Context(), p.Apply(program.Sub, n, p.Apply(program.Div, above, below)), 4)
		require.NoError(s, err)
		assert.True(s, gap.IsZero())
		return p.Text(below)
	})
}

func TestASequenceThatWasNotMetIsNotTakenForADefinition(t *testing.T) {
	s := newSubject(t, squaring)
	above, _ := s.Fraction(s.node("a"))
	assert.Same(t, s.node("a"), above)
}

func numeratorBound(s subject, n *program.Node) string {
	b, ok := s.NumeratorBound(s.Context(), n)
	if !ok {
		return ""
	}
	return fmt.Sprint("order ", b.Order, " ", region(b.Region))
}

func TestBoundsOnNumerators(t *testing.T) {
	const model = tribonacci + "; P[0] = 0; P[1] = 0; P[2] = 1; P[g+3] = P[g+1] + P; r[g] = 1/T"
	checkFacts(t, model, []fact{
		{"(T + P)^2", "order 21 from 3"}, // 6 + 9 + 6 products
		{"r^2 + r", "order 4 from 3"},    // 1 + T
		{"r^2 - r", "order 4 from 3"},
		{"T + 1/(2^g + 1)", "order 7 from 3"},
		{"T + 2^(2^g)/(2^(2^g) + 1)", ""},
		{"T^75 + g^73", "order 3000 from 3"}, // 2926 + 74
		{"T^75 + g^74", ""},
	}, numeratorBound)
}

// The degree of a determinant is at most the sum over its rows, and over its columns.
func TestBoundsOnBlocks(t *testing.T) {
	for why, c := range map[string]struct{ rules, want string }{
		"by columns":               {"u[g+3] = u + v[g+2]; v[g+3] = u", "order 4 from 3"},
		"by rows":                  {"u[g+3] = u + v; v[g+3] = u[g+2]", "order 4 from 3"},
		"a driving term is no row": {"u[g+3] = u + v; v[g+3] = u[g+2] + T", "order 7 from 6"},
		"a fixed term drives":      {"u[g+3] = u + u[g+1] + u[2]; v[g+3] = v", "order 4 from 3"},
	} {
		s := newSubject(t, tribonacci+"; "+starts("u", 3)+starts("v", 3)+c.rules).with(new(script).oracle)
		_, _ = s.Closed(t.Context(), s.node("u"))
		assert.Equal(t, c.want, numeratorBound(s, s.node("u")), why)
	}
}

func TestAProvisoNeedsABoundOfItsOwn(t *testing.T) {
	s := newSubject(t, tribonacci+"; "+squaring)
	_, _ = s.Closed(t.Context(), s.whole("a + T"))
	assert.Equal(t, "order 3 from 3", numeratorBound(s, s.whole("given(T, 0 T)")))
	assert.Empty(t, numeratorBound(s, s.whole("given(T, 0 (1/(a - 26)))")))
}

func TestBoundsOnConvolutions(t *testing.T) {
	const model = "param m >= 1; s[0] = 1; s[g+1] = s (m-2)/(m-2); p[0] = 1; p[g+1] = 2p"
	checkFacts(t, model, []fact{
		{"sum(k = 0..g, k s[g-k])", "order 3 from 0 except [m - 2]"},
		{"sum(k = 0..g, s[k] (g-k))", "order 3 from 0 except [m - 2]"},
		{"sum(k = 0..g, 2 binomial(g, k))", "order 1 from 0"},
		{"sum(k = 0..g, (k (g-k))^2)", "order 6 from 0"},
		{"sum(k = 0..g, (k (g-k))^8)", "order 18 from 0"},
		{"sum(k = 0..g, (k (g-k))^9)", ""},
		{"sum(k = 0..g, (k (g-k))^(1/2))", ""},
		{"sum(k = 0..g, (p[k] + p[g-k])^6)", "order 128 from 0"},
		{"sum(k = 0..g, (p[k] + p[g-k])^7)", ""},
		{"sum(k = 0..g, p[8k] (g-k))", "order 3 from 0"},
		{"sum(k = 0..g, p[9k] (g-k))", ""},
		{"sum(k = 1000..g-1000, k (g-k))", "order 2004 from 2000"},
		{"sum(k = 1000..g-1001, k (g-k))", ""},
	}, numeratorBound)
}

func TestAnOperationIsRebuiltOnlyFromAllOfIt(t *testing.T) {
	s := newSubject(t, "series x")
	for _, text := range []string{"sum(j = 0..g, 1/(g + j + 1))", "coeff((1 + x)^g, 1)", "ln(g + 1)"} {
		rebuilt := s.InGeneration(s.whole(text))
		assert.True(t, rebuilt == nil || rebuilt == s.whole(text), text)
	}
}

func TestLinesDoNotOverflow(t *testing.T) {
	for body, want := range map[string]string{
		"2 (g - 3k) + 1":       "[2 -6 1]",
		"g - 1024":             "[1 0 -1024]",
		"g + -1024 k":          "[1 -1024 0]",
		"g + 1025":             "",
		"g + (0 - 1025)":       "",
		"g + -1025 k":          "",
		"k + 2 (2 (1024 g))":   "",
		"g + 2 (2 (1024 k))":   "",
		"2 (2 (g + k + 1024))": "",
		"g k":                  "",
	} {
		s := newSubject(t, doubling)
		got := ""
		if line, ok := check.AffineBody(s.whole("sum(k = 0..g, " + body + ")")); ok {
			got = fmt.Sprint(line)
		}
		assert.Equal(t, want, got, body)
	}
}

func TestGrowthOfClosedForms(t *testing.T) {
	checkFacts(t, doubling, []fact{
		{"3 g^2", "3 g^2 false"},
		{"5 a", "5 g^0 true"},
		{"2^(1/3) a", ""}, // the factor is no scalar, and must not pass for 0
	}, func(s subject, n *program.Node) string {
		growth, err := s.Growth(s.Context(), n)
		if err != nil {
			return ""
		}
		return fmt.Sprint(growth.Coefficient.Text(5), " g^", growth.Power, " ", growth.Exponential)
	})
}

func TestLeadingEnclosesNoRoots(t *testing.T) {
	s := newSubject(t, tribonacci)
	_, err := s.Leading(t.Context(), form.NewScope(t.Context(), "g", nil, 1), s.node("T"))
	require.ErrorIs(t, err, form.ErrNotClosed)
	assert.NotContains(t, err.Error(), "about")
}

func TestExtendStaysWithinItsLimits(t *testing.T) {
	s := newSubject(t, "a[0] = 1; a[g+1] = a")
	for _, c := range []struct{ from, first, want int }{
		{0, 5, 5},
		{9, 5, 5},
		{check.MaxBase + 1, 1, 1},
		{check.MaxBase + 1, 0, check.MaxBase + 1},
	} {
		closed := check.Closed{Form: s.form("1"), Region: check.Region{From: c.from}}
		assert.Equal(t, c.want, s.Extend(t.Context(), s.node("1"), closed, c.first).From, c)
	}
}
