package models_test

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/lang/syntax"
	"github.com/exact/exact/models"
	"github.com/exact/exact/recurrence"
)

// lines lets a test write a file on one line.
func lines(src string) string { return strings.ReplaceAll(src, "; ", "\n") }

func TestMeaning(t *testing.T) {
	for _, c := range []struct {
		src  string
		g    int
		want string // a[g]
	}{
		{"a[0] = 0; a[1] = 1; a[g+2] = a[g+1] + a", 10, "55"},
		{"a[g] = a[g-1] + a[g-2]; a[1] = 1; a[0] = 0", 10, "55"},
		{"a[n+1] = a + n; a[0] = 0; index n", 5, "10"},
		{"a[-2] = 1; a[1+g] = 2a", 0, "4"},
		{"a[0] = 1; a[1] = 7; a[g+1] = 2a", 2, "14"},
		{"a[0] = b[1]; a[1] = 2 a[0]; a[g+1] = a + a[0]; b[1] = 3; b[g+1] = b", 3, "12"},
		{"a[g] = 0.1 g - 2^-g", 2, "-1/20"},
		{"a[g] = 1 - 2 - 3 + 4 - 5 - 6 + 7", 0, "-4"},
		{"a[g] = 6 / 2 * g / 3", 0, "0"},
		{"a[g] = g[g+1]^2", 2, "18"},
		{"a[g] = g" + strings.Repeat(" + 3g - 1", 5000), 1, "10001"},
		{"series z; S[g] = (1 - z) (2 - z); p0[g] = coeff(S, 0); a[g] = zeta2", 0, "5/4"},
		{"series z; S[g] = (1 - z) (g - z); p0[g+1] = coeff(S, 0); a[g] = zeta1", 3, "3/2"},
		{"use vicsek3; zeta2[g] = 7; a[g] = zeta2", 1, "7"},
		{"use vicsek3; a[g] = zeta1", 1, "9/4"},
		{"use vicsek3; series x; use vicsek3; a[g] = coeff(x V', 1)", 2, "-16"},
		{"use vicsek3; series z; index n; a[n] = coeff(z V', 1) + nodes[n+1]", 2, "48"},
		{"use vicsek3; nodes[g] = 1000; a[g] = nodes + kirchhoff", 2, "1516"},
		{"use vicsek3; p0[g] = 1; a[g] = emfpt + zeta1", 1, "27/4"},
		{"use vicsek3; x[g] = 2 nodes; a[g] = x[g+1] + p0", 1, "28"},
		{"use vicsek3; index V1; a[V1] = V1 + emfpt", 1, "11/2"},
	} {
		assert.Equal(t, c.want, file(t, lines(c.src), nil).iterate("a", c.g), c.src)
	}
}

func TestParameters(t *testing.T) {
	s := file(t, lines("a[0] = m[m+1]; a[g+1] = k a; use tfractal; param k, m = 2..5"), nil)
	assert.Equal(t, "m = 2..5", s.System().Params()[0].String())
	assert.Equal(t, "-12", bind(t, bind(t, s.Model, set("m", 3)).Model, set("k", -1)).iterate("a", 3))

	_, err := s.Bind(set("m", 1))
	require.ErrorContains(t, err, "outside the range")
	_, err = s.Bind(set("M", 2))
	require.ErrorContains(t, err, "did you mean m?")
}

func TestNames(t *testing.T) {
	s := file(t, lines("use tfractal; param m >= 1; T[g] = P Q; h[g] = coeff(T, 1)"), nil)
	assert.Equal(t, []string{"h"}, s.Usual())
	assert.Equal(t, []string{"P", "P'", "Q", "R", "T"}, s.SeriesNames())
	assert.Empty(t, s.Claims())
	assert.Equal(t, builtIn(t, "vicsek", nil).Usual(), file(t, "use vicsek", nil).Usual())
}

func TestParseClaim(t *testing.T) {
	s := builtIn(t, "tfractal", nil)
	for prefix, label := range map[string]string{"": "", "claim: ": "", `claim "mine": `: "mine"} {
		c, err := s.ParseClaim(prefix + "p0  ~ (m+2)^g for g >= 1, m = 2, g < 9")
		require.NoError(t, err)
		assert.Equal(t, label, c.Label)
		assert.Equal(t, "p0 ~ (m+2)^g", c.Text)
		assert.True(t, c.Asymptotic)
		assert.Equal(t, "[g = 1..8 m = 2]", fmt.Sprint(c.Ranges))
	}
}

func TestErrorsPointAtTheFault(t *testing.T) {
	for _, c := range []struct{ src, place, cause string }{
		{"use tfractal; h[g] = 2 emftp", "2:10", "did you mean emfpt?"},
		{"param m; h[g] = 2^mg", "2:10", "(known: h, m, g); did you mean the product m g?"},
		{"h[g] = log(2)", "1:8", "is ln"},
		{"h[g] = 1 - x", "1:12", "series x"},
		{"p0[g] = coeff(2, 0); h[g] = zeta2", "2:8", "of a series S"},
		{"use vicsek; h[g] = zeta0", "2:8", "unknown name zeta0"},
		{"use vicsec", "1:5", "did you mean vicsek?"},
		{"use vicsek; use tfractal", "2:5", "only one"},
		{"use vicsek; param f >= 0", "2:7", "not widen"},
		{"parm m >= 1", "1:1", "did you mean param?"},
		{"param m = 8..1", "1:7", "no integer"},
		{"param m >= 0.5", "1:12", "integer"},
		{"param g", "1:7", "index n"},
		{"param x; series x", "2:8", "already a parameter"},
		{"param m; m[0] = 1", "2:1", "cannot be a sequence"},
		{"ln[0] = 1", "1:1", "word of the language"},
		{"h = 1", "1:1", "h[g] ="},
		{"h[g] = 1; + 2", "2:1", "end it with an operator"},
		{"a[2g] = 1", "1:1", "a[2*g + 1] as well"},
		{"a[g^2] = 1", "1:3", "g plus or minus an integer"},
		{"a[1e30] = 1", "1:3", "up to"},
		{"a[g+50000] = 1", "1:3", "at most"},
		{"a[g] = coeff(1, -1)", "1:17", "order"},
		{"a[0] = 1; a[2] = 1; a[g+1] = a", "2:1", "a[1] is missing"},
		{"a[0] = 1; a[0] = 2", "2:1", "on line 1"},
		{"a[g] = 1; a[g+1] = 2", "2:1", "already has a rule"},
		{"b[g] = 1; a[0] = 1", "2:1", "no recurrence"},
		{"a[0] = 1; a[g+2] = a[g+1] + a", "2:1", "starting value is missing"},
		{"a[0] = 1; a[g] = a + 1", "2:1", "in terms of itself"},
		{"claim 1 = 1", "1:7", `expected ":"`},
		{"claim: 1", "1:9", `"=" or "~"`},
		{"claim: 1 = 1 for n >= 1", "1:18", "a range can be on g"},
		{"param m >= 1; claim: m = 0 for m = 0", "2:18", "outside"},
	} {
		_, err := models.Parse("my.exact", []byte(lines(c.src)))
		var fault *syntax.Error
		require.ErrorAs(t, err, &fault, c.src)
		shown := strings.Split(err.Error(), "\n")
		require.Len(t, shown, 3)
		assert.Contains(t, shown[0], "my.exact:"+c.place+": ", c.src)
		assert.Contains(t, shown[0], c.cause, c.src)
		assert.Equal(t, []string{"    " + fault.Source, strings.Repeat(" ", 3+fault.Column) + "^"}, shown[1:])
	}
}

func TestCircularStartingValuesHaveNoValue(t *testing.T) {
	m, err := models.Parse("my.exact", []byte(lines("a[0] = a[1]; a[g+1] = a + 1")))
	if err == nil {
		s := bind(t, m, nil)
		_, err = s.engine.Iterate(t.Context(), s.expr("a"), 2)
	}
	require.ErrorContains(t, err, "itself")
}

func TestDocumentedFiles(t *testing.T) {
	page, err := os.ReadFile("../docs/language.md")
	require.NoError(t, err)
	blocks := regexp.MustCompile("(?s)```exact\n(.*?)```").FindAllStringSubmatch(string(page), -1)
	require.NotEmpty(t, blocks)
	for _, block := range blocks {
		file(t, block[1], set("m", 2)).claimsHoldAt(5)
	}
}

func TestAFilesOwnDiameterIsStillAFactor(t *testing.T) {
	const text = "graph K(a, b) = a-b\ndiameter[g] = 2^g\ns[g] = 3\nboth[g] = diameter(s[g])"
	model, err := models.Parse("own.exact", []byte(text))
	require.NoError(t, err)
	both, err := model.Quantity("both")
	require.NoError(t, err)
	value, err := recurrence.NewEngine(model.System(), recurrence.Limits{}).Iterate(t.Context(), both, 2)
	require.NoError(t, err)
	assert.Equal(t, "12", value.RatString())
}
