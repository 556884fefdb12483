package models_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/models"
	"github.com/exact/exact/proofs"
)

// typeset holds equations of the paper as they stand in its LaTeX source.
var typeset = []struct{ number, model, latex string }{
	{"28", "tfractal", `\begin{eqnarray}\label{C14}
F_{g}^{\rm tot}(g)&=&\frac{(2+m)^{g}}{2(2m^{2}+7m+6)}\big[2^{g+1}(m+1)(2+m)^{g}\nonumber\\
&\quad&+(2m^{2}+5m+3)2^{g}-4m^{2}-8m-2\big].
\end{eqnarray}`},
	{"29", "tfractal", `\begin{eqnarray}\label{C15}
\langle F\rangle_{g}&=&\frac{1}{N_{g}-1}\sum_{i=2}^{N_{g}}F_{i}(g)
=\frac{1}{N_{g}-1}F_{g}^{\rm tot}(g)\nonumber\\
&=&\frac{1}{2(2m^{2}+7m+6)}\big[2^{g+1}(m+1)(2+m)^{g}\nonumber\\
&\quad&+(2m^{2}+5m+3)2^{g}-4m^{2}-8m-2\big]\,.
\end{eqnarray}`},
	{"30", "tfractal", `\begin{eqnarray}\label{C16}
\langle F \rangle_{g}&=&\frac{1}{2(2m^{2}+7m+6)}\big[2(m+1)(N_{g}-1)^{1+\ln2/\ln(m+2)}\nonumber\\
&\quad&+(2m^{2}+5m+3)(N_{g}-1)^{\ln2/\ln(m+2)}\nonumber\\
&\quad&-4m^{2}-8m-2\big].
\end{eqnarray}`},
	{"56", "tfractal", `\begin{equation}\label{G24}
p'_{g}(0)=-(m+2)^{g}-1\,,
\end{equation}`},
	{"61", "tfractal", `\begin{eqnarray}\label{G29}
p_{g}'(1)&=&\frac{(m+2)^{g-1}}{2m+3}\big[2^{g}(m+2)^{g+2}-2(2^{g}-1)(m+2)^{g+1}\nonumber\\
&\quad&+(2^{g}-1)(m+2)^{g}+(m+2)^{2}-m-2\big],
\end{eqnarray}`},
	{"62", "tfractal", `\begin{equation}\label{G30}
q_{g}(1)=-(m+2)^{g-1}\left[1-2^{g}+2^{g}(m+2)\right].
\end{equation}`},
	{"63", "tfractal", `\begin{eqnarray}\label{G31}
\langle
H\rangle_{g}&=&2\sum_{i=1}^{N_{g}-1}\frac{1}{\lambda'_{i}(g)}=\frac{2(m+2)^{g-1}}{((m+2)^{g}+1)(2m+3)}\nonumber\\
&\quad&\big[2^{g}(m+2)^{g+2}-2(2^{g}-1)(m+2)^{g+1}\nonumber\\
&\quad&+(2^{g}-1)(m+2)^{g}+(m+2)^{2}-m-2\big].
\end{eqnarray}`},
	{"64", "tfractal", `\begin{eqnarray}\label{G33}
\langle H\rangle_{g}&=&\frac{2(N_{g}-1)}{(2m^{2}+7m+6)N_{g}}\nonumber\\
&\quad&\big[(m^2+2m+1)(N_{g}-1)^{1+\ln2/\ln(m+2)}\nonumber\\
&\quad&+(2m+3)(N_{g}-1)+m^{2}+3m+2\big].
\end{eqnarray}`},
	{"B22", "vicsek3", `\begin{equation}\label{V22}
v_{g}'(1)=\frac{2^{2g-3}}{11}(21\times12^{g}-11\times4^{g}-10)
\end{equation}`},
	{"B24", "vicsek3", `\begin{equation}\label{V24}
\langle
H\rangle_{g}=\frac{1}{44}(21\times12^{g}-11\times4^{g}-10)\,,
\end{equation}`},
}

// sumMember matches the member of a chain that sums over nodes or eigenvalues,
// with the member of Eq. 29 that restates it.
var sumMember = regexp.MustCompile(`(?s)=&[^=]*\\sum_\{i=.\}[^=]*(=[^=]*tot[^=]*)?=`)

func verdict(t *testing.T, m *models.Model, text string) proofs.Verdict {
	t.Helper()
	claim, err := m.ParseClaim(text)
	require.NoError(t, err)
	result, err := proofs.NewChecker(m, proofs.Options{}).Check(t.Context(), claim)
	require.NoError(t, err, text)
	return result.Verdict
}

func TestPaperAsTypeset(t *testing.T) {
	for _, eq := range typeset {
		t.Run(eq.number, func(t *testing.T) {
			m, err := models.Load(eq.model)
			require.NoError(t, err)
			text := sumMember.ReplaceAllString(eq.latex, "=")
			if text != eq.latex {
				_, err := m.ParseClaim(eq.latex)
				require.ErrorContains(t, err, "unknown symbol")
			}
			assert.Equal(t, proofs.Proved, verdict(t, m, text))
			for _, change := range [][2]string{{"+1", "+2"}, {"-1", "+1"}, {"^{g}", "^{g+1}"}} {
				if i := strings.LastIndex(text, change[0]); i >= 0 {
					altered := text[:i] + change[1] + text[i+len(change[0]):]
					assert.NotEqual(t, proofs.Proved, verdict(t, m, altered), altered)
				}
			}
		})
	}
}

func TestLaTeXInFiles(t *testing.T) {
	m, err := models.Parse("my.exact", []byte(`use tfractal
a[0]   = $\tfrac12$
a[g+1] = $ma_g
           + 1$   # a comment
claim "whole": $$ E_{g+1} = (m+2) E_g. $$
claim: a[g+1] - 1 = \( m \cdot a_{g} \) for g >= 1
claim: \[ \langle H \rangle_g \sim N_g^{1 + \log_{m+2} 2} \]
claim: $P_g'(\lambda)$ = $P'_g$
claim: N − 1 = (𝑚 + 2)ᵍ
`))
	require.NoError(t, err)
	require.Len(t, m.Claims(), 5)
	for _, claim := range m.Claims() {
		result, err := proofs.NewChecker(m, proofs.Options{}).Check(t.Context(), claim)
		require.NoError(t, err)
		assert.Equal(t, proofs.Proved, result.Verdict, claim.Text)
	}
}

func TestArgumentsNeedTheRightKind(t *testing.T) {
	m, err := models.Load("tfractal")
	require.NoError(t, err)
	for text, cause := range map[string]string{
		`N_g(2) = 0`:           "not a series",
		`N_g(\lambda) = 0`:     "not a series",
		`Q_g(1 - \lambda) = 0`: "ambiguous",
		`Z_g = 0`:              "unknown name Z (known: nodes",
	} {
		_, err := m.ParseClaim(text)
		require.ErrorContains(t, err, cause, text)
	}
	_, err = models.Parse("my.exact", []byte("a[g] = 1\nb[g] = $a_g(2)$"))
	require.ErrorContains(t, err, "not a series")
}
