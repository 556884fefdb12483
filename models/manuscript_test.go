package models_test

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/models"
	"github.com/exact/exact/proofs"
)

// sampleManuscript returns a copy that a test may change.
func sampleManuscript(t testing.TB) fstest.MapFS {
	files := fstest.MapFS{}
	for _, name := range []string{"main.tex", "mymacros.sty", "parts/walks.tex"} {
		src, err := os.ReadFile("testdata/manuscript/" + name)
		require.NoError(t, err)
		files[name] = &fstest.MapFile{Data: src}
	}
	return files
}

func checkManuscript(t *testing.T, m *models.Model, files fstest.MapFS, lines models.Lines) ([]models.Equation, []*proofs.Result) {
	t.Helper()
	equations, err := m.ReadManuscript(files, "main.tex", lines)
	require.NoError(t, err)
	checker := proofs.NewChecker(m, proofs.Options{})
	var results []*proofs.Result
	for _, eq := range equations {
		r, err := checker.CheckEquation(t.Context(), eq)
		require.NoError(t, err, eq.Written)
		results = append(results, r)
	}
	return equations, results
}

func oneFile(text string) fstest.MapFS { return fstest.MapFS{"main.tex": {Data: []byte(text)}} }

var expectedRow = regexp.MustCompile(`% ((?:Eq\S* \S+)?: [a-z]+)$`)

func TestManuscript(t *testing.T) {
	files := sampleManuscript(t)
	var want, got []string
	for name, f := range files {
		for i, line := range strings.Split(string(f.Data), "\n") {
			if match := expectedRow.FindStringSubmatch(strings.TrimSpace(line)); match != nil {
				want = append(want, fmt.Sprintf("%s:%d %s", name, i+1, match[1]))
			}
		}
	}
	equations, results := checkManuscript(t, builtIn(t, "tfractal", nil).Model, files, models.Lines{})
	for i, r := range results {
		got = append(got, fmt.Sprintf("%s:%d %s: %s", equations[i].File, r.Line, r.Label, r.Verdict))
	}
	assert.ElementsMatch(t, want, got)
}

func TestPlantedSlipsAreFoundAtTheirLines(t *testing.T) {
	m := builtIn(t, "tfractal", nil).Model
	for _, slip := range [][2]string{
		{`\q^g + 1 \label`, `\q^g - 1 \label`}, {`|E_g| + 1`, `|E_g| + 2`}, {`\q\,E_g`, `\q^2 E_g`}, {`\q^{g+1} + 1`, `\q^{g} + 1`},
		{`(N_g - 1) + 1,`, `(N_g - 1) - 1,`}, {`{N_g - 1}.`, `{N_g}.`}, {`&=& 2^g`, `&=& 2^{g+1}`}, {`2\,\mathrm{diam`, `3\,\mathrm{diam`},
		{`3^g + 1.`, `3^g + 2.`}, {`\lambda P'_g`, `-\lambda P'_g`}, {`E^{g} = \q^g`, `E^{g} = \q^{g-1}`},
	} {
		files := sampleManuscript(t)
		before, after, found := strings.Cut(string(files["main.tex"].Data), slip[0])
		require.True(t, found, slip[0])
		files["main.tex"].Data = []byte(before + slip[1] + after)
		line := 1 + strings.Count(before, "\n")
		_, results := checkManuscript(t, m, files, models.Lines{First: line, Last: line})
		require.Len(t, results, 1, slip[1])
		r := results[0]
		require.Equal(t, proofs.Refuted, r.Verdict, slip[1])
		for _, step := range r.Steps {
			if step.Verdict == proofs.Refuted {
				r = step
				break
			}
		}
		assert.Equal(t, line, r.Line, slip[1])
	}
}

// The lines that a skipped row asks for do let it be read.
func TestRemediesWork(t *testing.T) {
	asked := regexp.MustCompile(`(\$[^$]+\$) = \.\.\.`)
	for _, formula := range []string{
		`Kf(G_{g+1}) = 2 Kf(G_g)`, `\bar{T}^{(t)} = N_t`, `P_{g+1}^{(1)}(\lambda) = 2`, `T_{ij}(g) = \frac{E_g}{\delta}`,
		`N_g = \sum_{v \in V_g} 1`, `N_g = 2\sum_{i=2}^{N_g} \frac{1}{\mu_i(g)}`, `\langle T \rangle_n = 2^n`, `d_f = \ln 3`,
		`{\cal T}_g = N_g(m)`, `F_{g-1}^{\rm tot}(g) = 1`, `\tau^{g} = 2^g`, `W(n) = 3^n`,
	} {
		files, src := oneFile(`\[`+formula+`\]`), "use tfractal\n"
		equations, err := file(t, src, nil).ReadManuscript(files, "main.tex", models.Lines{})
		require.NoError(t, err)
		require.Nil(t, equations[0].Claim, formula)
		require.NotEmpty(t, equations[0].Skipped, formula)
		require.Len(t, equations[0].Notes, 1, formula)
		for _, match := range asked.FindAllStringSubmatch(equations[0].Notes[0], -1) {
			src += match[1] + " = kirchhoff\n"
		}
		equations, err = file(t, src, nil).ReadManuscript(files, "main.tex", models.Lines{})
		require.NoError(t, err)
		assert.NotNil(t, equations[0].Claim, "%s: %s", src, equations[0].Skipped)
	}
}

// FuzzManuscript checks that any text gives rows or an error.
func FuzzManuscript(f *testing.F) {
	for line := range strings.Lines(string(sampleManuscript(f)["main.tex"].Data)) {
		f.Add(line)
		f.Add(`\begin{align}` + strings.Split(line, "%")[0] + `\end{align}`)
	}
	m, err := models.Parse("my.exact", []byte(ownSymbols))
	require.NoError(f, err)
	f.Fuzz(func(t *testing.T, text string) {
		equations, _ := m.ReadManuscript(oneFile(text), "main.tex", models.Lines{})
		for _, eq := range equations {
			require.True(t, eq.Claim != nil || eq.Skipped != "", eq.Written)
		}
	})
}

// What is true as its author meant it is never refuted.
func TestHabitsOfAuthors(t *testing.T) {
	m := builtIn(t, "tfractal", nil).Model
	for formula, want := range map[string]proofs.Verdict{
		`N_g = E_g + 1 \;\;\;\; E_g = (m+2)^g`:                                                      proofs.Proved,
		`N_g = E_g + 1 \ \ \mbox{and} \ \ N(g+1) = E(g+1) + 1`:                                      proofs.Proved,
		`N_g = E_g + 1 \ g \geq 0`:                                                                  proofs.Proved,
		`\forall t \ge 1: \quad {N}_t \stackrel{(1)}{=} \underbrace{E_t + 1}_{\rm tree}`:            proofs.Proved,
		`\frac{N_g}{E_g} = 1 \quad (g \to \infty)`:                                                  proofs.Proved,
		`z = \lim_{g \to \infty} \frac{\ln N_g}{g} = \ln(m+2)`:                                      proofs.Proved,
		`d_f = \frac{\ln 3}{\ln 2} = 1.585`:                                                         proofs.Proved,
		`E_g = \begin{cases} (m+2)^g & g \text{ is even} \\ N_g - 1 & \text{otherwise} \end{cases}`: proofs.Proved,
		`d_f = \frac{\ln 3}{\ln 2} \approx 1.587`:                                                   proofs.Undecided,
		`N_g = E_g + 1 \ E_g = (m+2)^g`:                                                             proofs.Undecided,
		`N_g = E_g + 1 \qquad (3)`:                                                                  proofs.Undecided,
		`N_g = 1 \bmod (m+2)`:                                                                       proofs.Undecided,
		`N_g = 10 \Rightarrow g = 2`:                                                                proofs.Undecided,
		`Q_0(1) = 0`:                                                                                proofs.Undecided,
		`E_{g+1} = (m+2) \max(1, (m+2)^g)`:                                                          proofs.Proved,
		`\Big{(} 2\ 3^g \Big{)}^2 = \nicefrac{8}{2} \, 9^g = 4\,9^g`:                                proofs.Proved,
		`N_t = E_t + 1, \quad E_{t+1} = E_t`:                                                        proofs.Refuted,
		`N_t = 2, \quad t = 0`:                                                                      proofs.Proved,
		`P(k) \sim k^{-\gamma}, \quad \gamma = 1 + \frac{\ln 3}{\ln 2} \approx 2.585`:               proofs.Proved,
		`N_g = 3^g + 1, \quad m = \ln e`:                                                            proofs.Undecided,
		`X = 1,000 + N_g = 1001 + E_g`:                                                              proofs.Skipped,
		`N_g = (m+2)^g + O(1)`:                                                                      proofs.Skipped,
		`E(T) = 2`:                                                                                  proofs.Skipped,
		`\overset{\circ}{N}_g = 1`:                                                                  proofs.Skipped,
		`|Q_g| = 1`:                                                                                 proofs.Skipped,
		`d_f = \frac{\ln 9}{\ln 3} = 3`:                                                             proofs.Refuted,
	} {
		_, results := checkManuscript(t, m, oneFile(`\[`+formula+`\]`), models.Lines{})
		require.Len(t, results, 1, formula)
		assert.Equal(t, want, results[0].Verdict, "%s: %s", formula, results[0].Method)
	}
}

func TestOverlongDisplayIsSkippedWhole(t *testing.T) {
	text := `\begin{equation} N_g = 1 = 1` + strings.Repeat(` + {N}_g`, 3000) + `\end{equation}`
	_, results := checkManuscript(t, builtIn(t, "tfractal", nil).Model, oneFile(text), models.Lines{})
	require.Len(t, results, 1)
	assert.Equal(t, "Eq. 1", results[0].Label)
	assert.Equal(t, proofs.Skipped, results[0].Verdict)
	assert.Contains(t, results[0].Method, "more than 10000 symbols")
}
