package models_test

import (
	"bytes"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/lang/syntax"
	"github.com/exact/exact/models"
)

// FuzzParse checks that any file gives an error with a place, or a model that
// has all its quantities and is the same when saved on Windows. The fuzzing
// engine itself fails an input that takes ten seconds.
func FuzzParse(f *testing.F) {
	for _, name := range models.Names() {
		src, err := models.Source(name)
		require.NoError(f, err)
		if len(src) < 1000 {
			f.Add([]byte(src))
		}
	}
	for _, src := range []string{
		"param 1 <= m <= 8\nindex n\na[0] = 0\na[1] = 1/2\na[n+2] = m a[n+1] + a\nclaim \"x\": a ~ m^n for n >= 1, m = 2",
		"series x\nP[0] = 1 - x\nP[g+1] = P^2 - x\np0[g] = coeff(P, 0)\nh[g] = $\\frac{\\sqrt{2}}{p_{0,g}}$\nclaim: zeta2 = ln(2)",
		"use flower22\ntrap b\nr[g] = edges[g+1] / edges",
		"param u >= 1\ngraph K(a, b) = a-b-c-a\ngraph W[0](a, b) = K(a, b)\ngraph W[g+1](a, b) = W[g](a, b)^u, 2^g * (a-x, x-y)\ntrap b\nclaim: trees(K) = coeff(charpoly(W[g], a), 0)",
	} {
		f.Add([]byte(src))
	}
	f.Fuzz(func(t *testing.T, src []byte) {
		m, err := models.Parse("f.exact", src)
		if err == nil && m.Ready() != nil {
			m, err = m.Bind(map[string]*big.Int{"u": big.NewInt(2)})
			if err != nil || m.Ready() != nil {
				return
			}
		}
		if err != nil {
			require.Regexp(t, `^f\.exact:(\d+:\d+:| this )`, err.Error())
			return
		}
		for _, name := range m.Usual() {
			_, err := m.Quantity(name)
			require.NoError(t, err)
		}
		if !bytes.ContainsAny(src, "\r\x00") && bytes.Equal(src, bytes.ToValidUTF8(src, nil)) {
			again, err := models.Parse("f.exact", []byte("\ufeff"+strings.ReplaceAll(string(src), "\n", "\r\n")))
			require.NoError(t, err)
			require.Equal(t, m.Summary(), again.Summary())
		}
	})
}

// FuzzParseClaim checks that any text gives an error with a place, or a claim
// that reads back from the text which a verdict shows.
func FuzzParseClaim(f *testing.F) {
	for _, text := range []string{
		`$N_{g+1} = (m+2) N_g - m - 1$`, `\langle H \rangle_g \sim N_g^{1 + \ln 2 / \ln(m+2)}`,
		`\begin{eqnarray} p_{0,g} &=& -\frac12 \left( 2^g3 \right) \nonumber \\ & & - \sqrt[3]{m} \label{a}. \end{eqnarray}`,
		`claim "q": \( q_g'(0) = {m \over 2} \cdot \log_2 m \quad \text{for } g \ge 1 \)`,
		`\[ Q_{g+1}(\lambda) = Q_g(x)^2 \times \mathrm{emfpt}_g^{2} \]`, `⟨F⟩ = 2ᵍ⁺¹ − √𝑚 for 1 ≤ m ≤ 3`,
		`$coeff(charpoly(T[g], a), 0)$ = emfpt(T[g+1])`,
	} {
		f.Add(text)
	}
	m, err := models.Load("tfractal")
	require.NoError(f, err)
	f.Fuzz(func(t *testing.T, text string) {
		c, err := m.ParseClaim(text)
		if err != nil {
			var placed *syntax.Error
			require.ErrorAs(t, err, &placed)
			require.Positive(t, min(placed.Line, placed.Column))
			return
		}
		if len(text) > 200 {
			return // printed brackets could pass the bound on nesting
		}
		again, err := m.ParseClaim(c.Text)
		require.NoError(t, err, c.Text)
		require.Equal(t, c.Asymptotic, again.Asymptotic)
		require.Equal(t, strings.Fields(c.Text), strings.Fields(again.Text))
	})
}
