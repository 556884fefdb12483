package models_test

import (
	"math/big"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/lang/compile"
	"github.com/exact/exact/models"
	"github.com/exact/exact/proofs"
	"github.com/exact/exact/recurrence"
)

func TestRulesAsTheyAreWritten(t *testing.T) {
	for src, want := range map[string]string{ // a at generation 5
		`a(0) = 0, a(n) = 2a(n-1) + 1`:                                                                                "31",
		`a(0) = 0 and a(1) = 1; a(n) = a(n-1) + a(n-2) for n > 1.`:                                                    "5",
		`a(0) = 1. a(n) = n*a(n-1), n >= 1.`:                                                                          "120",
		`a(0) = 1; a(n) = n a(n-1) (n = 1, 2, ...)`:                                                                   "120",
		`a(n) = 1 if n = 0; a(n) = 3a(n-1) if n > 0`:                                                                  "243",
		`a(n) = n for n = 0..2; a(n) = a(n-1) + a(n-3)`:                                                               "5",
		`a[t] = 1/t for t >= 1`:                                                                                       "1/5",
		`a_0 = 0, a_n = 2a_{n-1} + 1`:                                                                                 "31",
		`$a_0 = 0$, $a_{n+1} = 2a_n + 1$ for $n \ge 0$.`:                                                              "31",
		`\[ a_0 = 1, \qquad a_n = na_{n-1} \quad (n \geq 1) \]`:                                                       "120",
		`$a^{(0)} = 1$; $a^{(t+1)} = 2a^{(t)}$`:                                                                       "32",
		`$a_0$ = 1; $a_n$ = 2 a[n-1]`:                                                                                 "32",
		`$a(0) = 1$; $a(n) = 2a(n-1)$`:                                                                                "32",
		"a₀ = 1; aₙ = 2aₙ₋₁":                                                                                          "32",
		`$\bar{T}_0 = 1, \bar T_n = 2\overline{T_{n-1}}$; a[n] = Tbar`:                                                "32",
		`$T_0^{(1)} = 1, T_{n+1}^{(1)} = 3T_n^{(1)}$; a[n] = T1`:                                                      "243",
		`a[0] = 1; a[n] = 2 b[n-1]; b[k] = a[k] + k`:                                                                  "84",
		`a[0] = -1; a[1] = 1; a[n] - a[n-1] - 2 a[n-2] = 2n`:                                                          "57",
		`a(1) = 1; (n+1) a(n+1) = n a(n)`:                                                                             "1/5",
		`$a_1 = 1$; $na_n = a_{n-1}$`:                                                                                 "1/120",
		`a[0] = 1; a[1] = 1; a[n+1] a[n-1] = a[n]^2 + 1`:                                                              "34",
		`a[0] = 0; a[1] = 1; a[n] = (a[n-1] + a[n+1])/2`:                                                              "5",
		`a[0] = 0; a[10] = 0; a[n] = 1 + (a[n-1] + a[n+1])/2`:                                                         "25",
		`a[0] = 1; a[2n+1] = 2 a[2n]; a[2n] = a[2n-1] + 2`:                                                            "20",
		`a(0) = 0; a(n) = a(n-1) + n for n odd; a(n) = 2a(n-1), n even`:                                               "15",
		`a[0] = 0; a[3n] = a[3n-1] + n; a[3n+1] = 2a[3n]; a[3n+2] = 7^n`:                                              "7",
		`$a_n = \begin{cases} 1, & n = 0 \\ 2a_{n-1} + 1, & \text{otherwise} \end{cases}$`:                            "63",
		`\begin{align} a_0 &= 1, & b_0 &= 0 \\ a_{n+1} &= a_n + b_n \\ b_{n+1} &= a_n \end{align}`:                    "8",
		`$\left\{ \begin{array}{l} a_0 = 2 \\ a_{n+1} = a_n + n \end{array} \right.$`:                                 "12",
		`a[n] = sum(k = 1..n, k^2) + prod(k = 1..n, k + 1)`:                                                           "775",
		`$a_n = \sum_{0 \le k < n} \binom{n}{k} + \prod_{k=1}^n (k+1) - n!$`:                                          "631",
		`a[n] = floor(n/2) + 10 ceil(n/2) + 100 mod(n, 3) + min(n, 7, 4) - max(n, 2) + abs(3 - n)`:                    "233",
		`$a_n = \lfloor n/2 \rfloor + \left\lceil \frac n2 \right\rceil + (n \bmod 3) + |3 - n| |n| + \max(n,1)$`:     "22",
		`a[0] = 1; a[2n+1] = 1/a[2n]; a[2n] = a[2n-1] + n`:                                                            "2/5",
		`a(0) = 0; a(2n) = a(2n-1)/n; a(2n+1) = 1/(a(2n) + 1)`:                                                        "4/5",
		`a(1) = 0; a(n) = a(floor(n/2)) + a(ceil(n/2)) + 2`:                                                           "8",
		`a(0) = 0, a(1) = 1, a(2n) = a(n), a(2n+1) = a(n) + a(n+1)`:                                                   "3",
		`a(0) = 1, a(n+1) = sum(k = 0..n, a(k) a(n-k))`:                                                               "42",
		`a_1 = a_2 = 1, a_n = a_(n-1) + a_(n-2)`:                                                                      "5",
		`sum(0) = 0, sum(n) = sum(n-1) + n, a(n) = sum(n)`:                                                            "15",
		`$a_n = \begin{cases} 1 & \text{if } n = 1 \text{ or } n = 2 \\ a_{n-1} + a_{n-2} & \text{else} \end{cases}$`: "5",
		`a[n] = 1e-3 n + 2.5e-1`:                                                                                      "51/200",
	} {
		assert.Equal(t, want, file(t, src, nil).iterate("a", 5), src)
	}
}

// A file may use any word that a later version has given a meaning.
func TestNewWordsAreNotReserved(t *testing.T) {
	for word := range strings.FieldsSeq("sum prod factorial binomial floor ceil mod min max abs exp cos sin pi π log e " +
		"real and if even odd with where otherwise") {
		with := func(src string) string { return strings.ReplaceAll(src, "W", word) }
		sequence := file(t, with("W[0] = 1\nW[g+1] = 2 W\na[g] = 2W (g+1) + W[g+1]^2 + W^2\nclaim: a = g W + W (g+2) + 5 W^2"), nil)
		assert.Equal(t, "104", sequence.iterate("a", 2), word)
		sequence.claimsHoldAt(3)
		parameter := file(t, with("param W >= 1\na[g] = W(g+1) + 2W-3 + W^g\nclaim: a = 2 W + W g + W - 3 + W^g for W = 4"), set(word, 4))
		assert.Equal(t, "33", parameter.iterate("a", 2), word)
		parameter.claimsHoldAt(3)
	}
}

func TestSymbolicStartingValues(t *testing.T) {
	m, err := models.Parse("my.exact", []byte("a(n) = a(n-1) + 2a(n-2) for n >= 3; u[n+1] = v; v[n+1] = 2u; a1[n] = 0"))
	require.NoError(t, err)
	var names []string
	for _, r := range m.System().Reals() {
		names = append(names, r.Name)
	}
	require.Equal(t, []string{"a_1", "a2", "u0", "v0"}, names)
	m, err = m.BindRat(map[string]*big.Rat{"a_1": big.NewRat(1, 2), "a2": big.NewRat(3, 1)})
	require.NoError(t, err)
	assert.Equal(t, "10", bind(t, m, nil).iterate("a", 4))
}

func TestRealParameters(t *testing.T) {
	m, err := models.Parse("my.exact", []byte("real 0 < r <= 1/2, s; param m >= 1; a[g] = r^g + s m; claim: a = a for r >= 0.25, m > 3/2"))
	require.NoError(t, err)
	assert.Equal(t, "0 < r <= 1/2", m.System().Reals()[0].String())
	assert.Equal(t, "r >= 1/4", m.Claims()[0].Intervals[0].String())
	assert.Equal(t, []recurrence.Range{{Name: "m", Min: big.NewInt(2)}}, m.Claims()[0].Ranges)
	for name, value := range map[string]*big.Rat{"r": new(big.Rat), "m": big.NewRat(3, 2), "s": nil} {
		_, err := m.BindRat(map[string]*big.Rat{name: value})
		require.Error(t, err, name)
	}
	m, err = m.BindRat(map[string]*big.Rat{"r": big.NewRat(1, 2), "s": big.NewRat(-1, 3)})
	require.NoError(t, err)
	assert.Equal(t, "-5/12", bind(t, m, set("m", 2)).iterate("a", 2))
}

// The rewriting that a refusal shows in quotes is a model, and has the same values.
func TestAdviceWorks(t *testing.T) {
	for _, c := range []struct{ src, kind, kept, quantity, want string }{
		{"T[1] = 0; T[n] = T[ceil(n/2)] + T[floor(n/2)] + 2", "divide-and-conquer", "", "T", "14"},
		{"T(1) = 1; T(n) = 3T(n/3) + n", "divide-and-conquer", "", "T", "108"},
		{"a[1] = 1; a[2n] = 2a[n] - 1; a[2n+1] = 2a[n] + 1", "divide-and-conquer", "", "a", "1"},
		{"p[0] = 1; p[n+1] = p p[n-1]; p[3] = 8", "boundary-value", "p[0] = 1; p[n+1] = p p[n-1];", "p/c^2", "1"},
		{"param N; p[0] = 0; p[N] = 1; p[n+1] = 2p - p[n-1]", "boundary-value", "p[0] = 0; p[n+1] = 2p - p[n-1];", "p/c", "3"},
	} {
		m, err := models.Parse("my.exact", []byte(c.src))
		if err == nil {
			err = (*compile.Model)(m).Unsolvable()
		}
		require.ErrorContains(t, err, c.kind)
		advice := regexp.MustCompile(`"(.*)"`).FindStringSubmatch(err.Error())
		require.NotNil(t, advice, c.src)
		var values params
		if c.kept != "" {
			values = set("c", 5)
		}
		assert.Equal(t, c.want, file(t, c.kept+advice[1], values).iterate(c.quantity, 3), advice[1])
	}
}

func TestEquationsThatAreRefused(t *testing.T) {
	for src, cause := range map[string]string{
		"a[0] = 1; a[n]^2 = a[n-1] + 1":                 "linear in it",
		"a[0] = 1; a[n] - a[n] = a[n-1]":                "linear in it",
		"a[0] = 1; a[n] = 2a[n] + 1":                    "in terms of itself",
		"a[0] = 1; b[0] = 1; a[n+1] + b[n+1] = a":       "for a or for b",
		"a[0] = 1; a[n+1] = a; a[n+1] - a = 0":          "claim:",
		"a(0) = 1; a(n) = 2a(n-1) for n > 1":            "a[1] needs a starting value",
		"a(0) = 1; a(n) = 2a (n-1)":                     "ambiguous",
		"a(0) = 1; a(n) = r a(n-1)":                     `"real r"`,
		"a(0) = 1; a(n) = a(n-1) = 1":                   "claim:",
		"param m; a[n] = m for m > 1":                   "can only be on n",
		"a[0] = 1; a[2n] = 1; a[2n+2] = 2; a[2n+1] = 3": "overlaps",
		"real r, a(0) = 1":                              "semicolon",
		"T(1) = 1; T(n) = T(n/2) + T(n/3)":              "is solved",
		"a(0) = 1; a(n) = 2a(n-1) for n = 1..9":         "no upper end",
		`$k$ = 3; $a_n = \sum_{k=1}^n k$`:               "expected a name",
		"a(n, k) = a(n-1, k) + 1":                       "only one index",
		"a_{n,k} = a_{n-1,k} + 1":                       "only one index",
		"a0 = 1, a(n) = 2a(n-1)":                        "a[0] = ",
		"param r; real r":                               "both",
		"real 1 < r < 1":                                "no number",
		"grph T[0](a, b) = a-b":                         "did you mean graph?",
		"a[n] = 1; claim: a = 1 for":                    "expected",
		`$a_n = \prod_{k=1}^n k \cdot 2^n$`:             "how far",
		`a[n] = 1; $X_{i}^{j}$ = a`:                     "could be i or j",
		`a[n] = 1; $X(G_n)$ = b`:                        "unknown name b",
	} {
		_, err := models.Parse("my.exact", []byte(src))
		var fault *models.ParseError
		require.ErrorAs(t, err, &fault, src)
		assert.Contains(t, fault.Err.Error(), cause, src)
	}
}

const ownSymbols = `use tfractal
$Kf(G_n)$ = kirchhoff
$\bar{T}^{(t)}$ = pmfpt
$\mathcal{N}_{st}(t)$ = trees(T[t])
$\tilde d$ = 2 ln(m+2) / ln(2m+4)
$L_i(t)$ = edges[t+1] - edges
F(0) = 0, F(1) = 1, F(g) = F(g-1) + F(g-2)
`

func TestClaimsAsTheyAreRead(t *testing.T) {
	m := file(t, ownSymbols, nil)
	for text, want := range map[string]string{
		`nodes(m+2) = Q (3)`:                         "nodes*(m+2) = Q*(3)",
		`nodes[g](g+1) = m(g+1)`:                     "nodes[g]*(g+1) = m(g+1)",
		`F(2g+1) = F(3)`:                             "F(2g+1) = F(3)",
		`N^{(g+1)} = E^{(0)}`:                        "nodes[g + 1] = edges[0]",
		"N⁽ᵍ⁾ = m⁽ᵍ⁾":                                "nodes[g] = m^g",
		`N_t = 2^tmt for t >= 1`:                     "nodes[g] = 2^g*m*g",
		`nodes[n] = sum(g = 1..n, edges[g])`:         "nodes[g] = sum(g' = 1..g, edges[g'])",
		`|V_g| = |E_{g}|`:                            "nodes[g] = abs(edges[g])",
		`\left< H \right>_g = <H>_g`:                 "emfpt[g] = emfpt[g]",
		`\langle H_g \rangle = {N}_g`:                "emfpt[g] = nodes[g]",
		`\mathrm{pmfpt}_g^2 = 1`:                     "pmfpt[g]^2 = 1",
		`\log 6/\log 3 = \frac{\log N_g}{\log 2}`:    "ln(6)/ln(3) = ln(nodes[g])/ln(2)",
		`N_g \propto \log^2 E_g \simeq 1`:            "",
		`N_g \sim \log^2 E_g`:                        "nodes[g] ~ ln(edges[g])^2",
		`e^{g} \approx \sin\frac{\pi g}{2}`:          "exp(g) ≈ sin(pi*g/2)",
		`{g \choose 2} = (2g)!/g!^2`:                 "binomial(g, 2) = (2*g)!/g!^2",
		`mKf(G_{n+1}) = 2Kf\left(G_0\right)^2`:       "m*kirchhoff[g + 1] = 2*kirchhoff[0]^2",
		`\overline T^{(t-1)} \sim N_t^{2/\tilde{d}}`: "pmfpt[g - 1] ~ nodes[g]^(2/(2*ln(m + 2)/ln(2*m + 4)))",
		`{\cal N}_{\rm st}(g+1) = 1`:                 "trees(T[g + 1]) = 1",
		`L_i(t-1) = 1`:                               "edges[g - 1 + 1] - edges[g - 1] = 1",
		`nodes = 1 = 2 ~ 3, edges = 4`:               "nodes = 1 = 2 ~ 3; edges = 4",
		`N_g = E_g + 1 ~ E_g~m`:                      "nodes[g] = edges[g] + 1 ~ edges[g]*m",
		`F_g = 1 \text{ for $g$ odd}`:                "F[2*g + 1] = 1",
		`Kf(G_n)' = 1`:                               "",
		`\bar{T}_t = 1`:                              "",
		`N_t = E_n`:                                  "",
		`N_t = 2^g`:                                  "",
		`N(0) = 2 \cdot 1`:                           "",
		`Q(x) = Q`:                                   "",
		`Q[g](0) = 1`:                                "",
		`P_g^{(1)} = 0`:                              "",
	} {
		c, err := m.ParseClaim(text)
		if want == "" {
			require.Error(t, err, "%s is read as %s", text, c.Text)
			continue
		}
		require.NoError(t, err, text)
		assert.Equal(t, want, c.Text, text)
	}
}

func decided(t *testing.T, m *models.Model, claim models.Claim) *proofs.Result {
	t.Helper()
	result, err := proofs.NewChecker(m, proofs.Options{}).Check(t.Context(), claim)
	require.NoError(t, err, claim.Text)
	return result
}

func TestRefutationTriesTheOtherReading(t *testing.T) {
	m := file(t, `τ[0] = 1; τ[g+1] = 3τ
claim: $\tau^{g} = 3^g$
claim: τ(2g) = 9^g
claim: $\tau^{g} = 4^g$`, nil)
	for i, holds := range []bool{true, true, false} {
		r := decided(t, m.Model, m.Claims()[i])
		assert.Equal(t, proofs.Refuted, r.Verdict)
		assert.Equal(t, holds, r.Other != nil, r.Claim)
	}
}

func TestChainShowsItsFirstFalseLink(t *testing.T) {
	m := file(t, `use tfractal
claim: nodes[g+1] = (m+2)^(g+1) + 1
  = (m+2) (nodes - 1) + 1   # a comment
  = (m+2) nodes - m + 1
  = (m+2) nodes - (m - 1) ~ edges
claim: $E_g = \begin{cases} 1 & g = 0 \\
  (m+2) E_{g-1} & \text{otherwise} \end{cases}$`, nil)
	r := decided(t, m.Model, m.Claims()[0])
	assert.Equal(t, proofs.Refuted, r.Verdict)
	require.Len(t, r.Steps, 5)
	for i, want := range []proofs.Verdict{proofs.Proved, proofs.Proved, proofs.Refuted, proofs.Proved, proofs.Proved} {
		assert.Equal(t, want, r.Steps[i].Verdict, r.Steps[i].Claim)
		assert.Equal(t, min(i+2, 5), r.Steps[i].Line)
	}
	assert.Equal(t, proofs.Proved, decided(t, m.Model, m.Claims()[1]).Verdict)
}

func TestSumsStartWithTheModel(t *testing.T) {
	m := file(t, ownSymbols+"claim: F(g+2) - 1 = sum(k = 1..g, F(k))\nclaim: F(g+2) = sum(k = 1..g, F(k))", nil)
	assert.Equal(t, proofs.Proved, decided(t, m.Model, m.Claims()[0]).Verdict)
	assert.Equal(t, "0", decided(t, m.Model, m.Claims()[1]).Counterexample.G.String())
}

// FuzzNotation checks that any text gives a model or an error.
func FuzzNotation(f *testing.F) {
	for _, seed := range []string{
		ownSymbols + `claim: $Kf(G_n) \sim \bar T^{(n)} = \sum_{k=1}^n F_k$ for n even`,
		"a[0] = 1; a[2n+1] = 1/a[2n]; a(n) = a(n-1) + n for n even",
		"p[0] = 0; p[3] = 1; p[n] = (p[n-1] + p[n+1])/2; u(n+1) - v(n) = 0, v(n) = u(n-1) for n > 2",
		"T(1) = T(2) = 0; T(n) = T(floor(n/2)) + 2; real 0 < r < 1/2",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, src string) {
		if m, err := models.Parse("my.exact", []byte(src)); err == nil {
			require.NotNil(t, m.System())
		}
	})
}
