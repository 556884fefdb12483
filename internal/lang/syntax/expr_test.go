package syntax_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/lang/syntax"
)

var scope = syntax.Scope{Index: "g", Scalars: []string{"m", "x"}}

var readings = map[string]string{
	"-2^g":                  "-2^g",
	"(-2)^g":                "(-2)^g",
	"2^3^g":                 "2^(3^g)",
	"2**-g m":               "2^(-g)*m",
	"2^g (m+2)":             "2^g*(m + 2)",
	"x R Q^m P'":            "x*R*Q^m*P'",
	"m(m+2)":                "m*(m + 2)",
	"Q(m+2)":                "Q*(m + 2)",
	"a (g+1)":               "a*(g + 1)",
	"2[m+1]":                "2*(m + 1)",
	"(m+2)^g [1 - 2^g]":     "(m + 2)^g*(1 - 2^g)",
	"m[g+1]^2":              "m*(g + 1)^2",
	"a[g+1]^2":              "a[g + 1]^2",
	"a/b*c/d":               "a/b*c/d",
	"a/(b c)":               "a/(b*c)",
	"a - (b - c) - -d":      "a - (b - c) - (-d)",
	"21 12^g 3^g":           "21*12^g*3^g",
	"0.50 + .125 + 010":     "0.5 + 0.125 + 10",
	"1_000 + 1e6":           "1000 + 1000000",
	"2λ′ − Größe × 3":       "2*λ' - Größe*3",
	"P'Q''":                 "P'*Q''",
	"2coeff(Q, 1)sqrt(5)":   "2*coeff(Q, 1)*sqrt(5)",
	"1 + # comment\n ln(2)": "1 + ln(2)",
}

func TestReading(t *testing.T) {
	for text, want := range readings {
		e, err := scope.ParseExpr(text)
		require.NoError(t, err)
		assert.Equal(t, want, syntax.Text(e), text)
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		text   string
		column int
		cause  string
	}{
		{"1/2m", 4, "ambiguous"},
		{"a/b (c)", 5, "ambiguous"},
		{"1/-2^g m", 8, "ambiguous"},
		{"1/m[g]", 4, "ambiguous"},
		{"a(g-1)", 1, "a[g-1]"},
		{"1 000", 3, "two numbers"},
		{"1.2.3", 1, "malformed number"},
		{"1e99999", 1, "too long"},
		{"", 1, "found the end"},
		{"λ + ", 4, "found the end"},
		{"2 * (m", 5, "never closed"},
		{"(m]", 3, `expected ")"`},
		{"m)", 2, "closes nothing"},
		{"coeff(Q)", 1, "coeff(S, 1)"},
		{"sqrt 5", 1, "sqrt(5)"},
		{"a[g]'", 5, "prime"},
		{"g?", 2, "unexpected character"},
		{"g!!", 3, "double factorial"},
		{"g!=6", 2, "ambiguous"},
		{"a(3)", 1, "a[3]"},
		{"a(-1)", 1, "a[-1]"},
		{"a[g](0)", 1, "coeff(a[g], 0)"},
		{"min(1)", 1, "min(2, 3)"},
		{"sum(k, 1)", 1, "sum(k = 1..5"},
		{"log(2) + 1", 1, "needs a base"},
		{"a\xff", 2, "UTF-8"},
		{strings.Repeat("(", 9999) + strings.Repeat(")", 9999), 201, "nested"},
		{strings.Repeat("-", 9999) + "1", 201, "nested"},
		{strings.Repeat("2^", 9999) + "1", 401, "nested"},
		{strings.Repeat("m ", 9999), 1, "factors"},
	} {
		_, err := scope.ParseExpr(c.text)
		var fault *syntax.Error
		require.ErrorAs(t, err, &fault, c.text)
		assert.Equal(t, c.column, fault.Column, c.text)
		assert.Contains(t, fault.Err.Error(), c.cause)
		assert.Less(t, len(err.Error()), 400, "a long line is cut")
	}
}

func TestLaTeX(t *testing.T) {
	for text, want := range map[string]string{
		"(21*12^g - 11*4^g - 10)/44": `\frac{21 \times 12^{g} - 11 \times 4^{g} - 10}{44}`,
		"-(m + 2)^(g - 1) - 1":       `-(m + 2)^{g-1} - 1`,
		"2*m*(m + 1)/3/(m - 1)":      `\frac{2m (m + 1)}{3(m - 1)}`,
		"2*(1/3)":                    `2 \times \frac{1}{3}`,
		"1/2*m":                      `\frac{1}{2} m`,
		"m*(-2)":                     `m (-2)`,
		"((1 + sqrt(5))/2)^g":        `\left(\frac{1 + \sqrt{5}}{2}\right)^{g}`,
		"(2^g)^m":                    `(2^{g})^{m}`,
		"lambda*x + Ω":               `\lambda x + \Omega`,
		"m*mean_time[g + 1]":         `m\,\mathrm{mean\_time}_{g+1}`,
		"p0[g] + zeta2":              `p_{0,g} + \zeta_{2}`,
		"P'[g]^2":                    `{P'_{g}}^{2}`,
		"ln(2)/ln(m + 2)":            `\frac{\ln(2)}{\ln(m + 2)}`,
	} {
		e, err := syntax.ParseExpr(text)
		require.NoError(t, err)
		assert.Equal(t, want, syntax.LaTeX(e))
	}
}

// FuzzText checks that whatever parses prints as text that reads back the same.
func FuzzText(f *testing.F) {
	for text := range readings {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		e, err := scope.ParseExpr(text)
		if err != nil {
			require.Contains(t, err.Error(), "^")
			return
		}
		if len(text) > 100 {
			t.Skip("printed brackets could pass the bound on nesting")
		}
		again, err := scope.ParseExpr(syntax.Text(e))
		require.NoError(t, err)
		require.Equal(t, syntax.Text(e), syntax.Text(again))
		require.Equal(t, strings.Count(syntax.LaTeX(e), "{"), strings.Count(syntax.LaTeX(e), "}"))
	})
}
