package syntax_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/lang/syntax"
)

var model = syntax.Scope{
	Index: "g", Scalars: []string{"m", "x", "mu", "k_1"}, Variable: "x",
	Defined: func(name string) bool {
		return slices.Contains(strings.Fields("g m x mu k_1 a b b0 nodes emfpt H P P' Q V V1 Ftot p0 zeta2 mean_time"), name)
	},
	Customary: map[string]string{"N": "nodes", "⟨H⟩": "emfpt", "λ": "x"},
}

var texReadings = map[string]string{
	`\frac12 m`:                          "1/2*m",
	`\dfrac{m}{2}\tfrac mg`:              "m/2*(m/g)",
	`{m \over 2}`:                        "m/2",
	`2^g3 + N_0`:                         "2^g*3 + nodes[0]",
	`2^gmN_g`:                            "2^g*m*nodes[g]",
	`mg\mu`:                              "m*g*mu",
	`\Bigl\{m+1\Bigr\}^{g}\,.`:           "(m + 1)^g",
	`\left[m \right. \\ \left.+1\right]`: "m + 1",
	`m - \nonumber\\[2mm] &\quad& - 1`:   "m - 1",
	`m {}- -1 \tag{3}`:                   "m - (-1)",
	`\sqrt5 + \sqrt[3]{m}`:               "sqrt(5) + m^(1/3)",
	`\ln2/\ln(m+2)`:                      "ln(2)/ln(m + 2)",
	`\log_{m+2}(N_g-1)`:                  "ln(nodes[g] - 1)/ln(m + 2)",
	`P_{g}'(\lambda) P^{\prime}_{g+1}`:   "P'[g]*P'[g + 1]",
	`p'_{g}(1) q_g^{m+1}(0)`:             "coeff(P'[g], 1)*coeff(Q[g], 0)^(m + 1)",
	`V_g^1 V_g^3 v_g^{1}(0)`:             "V1[g]*V[g]^3*coeff(V1[g], 0)",
	`F_{g}^{\rm tot}(g)`:                 "Ftot[g]",
	`\langle H \rangle_{g}`:              "H[g]",
	`N_g(N_g-1)`:                         "nodes[g]*(nodes[g] - 1)",
	`p0[g+1] \cdot p_0~\zeta_2`:          "p0[g + 1]*p0*zeta2",
	`mean_time + 2^10`:                   "mean_time + 2^10",
	"2ᵍ⁺¹\u00a0𝑚² –\u2009a₀":             "2^(g + 1)*m^2 - a[0]",
	`√5 ⋅ ⟨H⟩ × P′ × 10⁻¹²`:              "sqrt(5)*H*P'*10^(-12)",
	`$m²a_g − √(m+1)$`:                   "m^2*a[g] - sqrt(m + 1)",
}

func TestReadingLaTeX(t *testing.T) {
	for text, want := range texReadings {
		c, err := model.ParseClaim("a = " + text)
		require.NoError(t, err, text)
		assert.Equal(t, want, syntax.Text(c.Right), text)
	}
}

func TestLaTeXThatCouldBeMisread(t *testing.T) {
	for text, cause := range map[string]string{
		`$2^{}3$`: "expected", "2ᵍ\u2072": "unexpected", `$2^10$`: "^{10}", `$2^-1$`: "^{-1}", `$2^(g+1)$`: "^{...}", `$2^3^g$`: "double superscript",
		`$1/2m$`: "ambiguous", `$2\frac12$`: "two numbers", `$2\frac{1}{3}$`: "two numbers", `$1\,000^g$`: "two numbers",
		`{m+1}g`: "braces", `{2m}^2`: "braces", `{(m)(g)}^2`: "braces", `\sqrt23`: "{23}",
		`\ln 2m`: "how far", `\ln m/2`: "how far", `\ln(m)^2`: "how far", `√2m`: "how far", `\log 2`: "base",
		`2 * $m+1$`: "whole side", `$m+1$ g`: "whole side", `$m`: "never closed", `\frac{1}{2`: "never closed",
		`\fraq12`:   `did you mean \frac`,
		`b_0 + a_g`: `\mathrm{b0}`, `m_g`: "no subscript", `F_{g-1}^{\rm tot}(g)`: "ambiguous", `$50% + 1$`: "unexpected",
	} {
		_, err := model.ParseClaim("a = " + text)
		var fault *syntax.Error
		require.ErrorAs(t, err, &fault, text)
		assert.Contains(t, fault.Err.Error(), cause, text)
	}
}

func TestRangesInLaTeX(t *testing.T) {
	for _, text := range []string{
		`\[ a = m \qquad \mbox{for g $\ge$ 1, m $\le$ 8} \]`,
		`a_g = m \quad \text{for } g \geq 1, m \le 8.`,
		`claim "x_g {": a_g ~ m for g >= 1, m = 1..8`,
		`$a_g = m, \quad g > 0, m < 9$`,
	} {
		c, err := model.ParseClaim(text)
		require.NoError(t, err, text)
		require.Len(t, c.Ranges, 2, text)
		first, _ := c.Ranges[0].Integers()
		_, last := c.Ranges[1].Integers()
		assert.Equal(t, "m 1 8", c.RightText+" "+first.String()+" "+last.String())
		assert.Equal(t, strings.Contains(text, "~"), c.Asymptotic)
	}
}

func TestPrintedLaTeXReadsBack(t *testing.T) {
	for _, text := range []string{
		"(21*12^g - 11*4^g - 10)/44", "-(m + 2)^(g - 1) - 1", "2*(1/3)", "m*(-2)", "((1 + sqrt(5))/2)^g", "(2^g)^m",
		"mu*k_1^2", "m*mean_time[g + 1]", "p0[g] + zeta2", "P'[g]^2", "ln(2)/ln(m + 2)", "ln(2)^2*g", "coeff(Q, 1)", "Ftot*p0",
	} {
		e, err := model.ParseExpr(text)
		require.NoError(t, err)
		again, err := model.ParseExpr("$" + syntax.LaTeX(e) + "$")
		require.NoError(t, err)
		assert.Equal(t, text, syntax.Text(again))
	}
}

// FuzzClaim checks that any text gives a claim or an error with a place.
func FuzzClaim(f *testing.F) {
	for text := range texReadings {
		f.Add("a = " + text + ` \mbox{for g $\ge$ 1}`)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := model.ParseClaim(text); err != nil {
			require.Contains(t, err.Error(), "^")
		}
	})
}
