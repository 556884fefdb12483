package manuscript

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func read(t *testing.T, text string) []Display {
	t.Helper()
	displays, err := Read(fstest.MapFS{"main.tex": {Data: []byte(text)}}, "main.tex")
	require.NoError(t, err, text)
	return displays
}

func TestNumbers(t *testing.T) {
	short := strings.NewReplacer("EQ", `\begin{equation}a\end{equation}`,
		"SEC", `\section{s}`, "GO", `\begin{document}`)
	for text, want := range map[string]string{
		`\documentclass{article} GO SEC EQ \appendix SEC EQ`:                                    "1 2",
		`\documentclass{revtex4} GO SEC EQ \appendix SEC EQ EQ \section*{s} EQ SEC EQ`:          "1 A1 A2 A3 B1",
		`\documentclass{revtex4-1} GO EQ \appendix* SEC EQ`:                                     "1 A1",
		`\documentclass[eqsecnum]{revtex4} GO SEC EQ SEC EQ \appendix SEC EQ`:                   "1.1 2.1 A1",
		`\documentclass{elsarticle} GO SEC EQ \appendix SEC EQ`:                                 "1 A.1",
		`\documentclass{book} GO \chapter{c} EQ SEC EQ \chapter{c} EQ \appendix \chapter{c} EQ`: "1.1 1.2 2.1 A.1",

		`\numberwithin{equation}{section} SEC EQ SEC EQ \begin{appendices} SEC EQ`:                      "1.1 2.1 A.1",
		`\numberwithin{equation}{subsection} SEC \subsection{s} EQ SEC EQ`:                              "1.1.1 2.0.1",
		`EQ \setcounter{equation}{0} \renewcommand{\theequation}{S\arabic{equation}} EQ`:                "1 S1",
		`\def\theequation{\Roman{section}-\arabic{equation}} \@addtoreset{equation}{section} SEC EQ`:    "I-1",
		`\addtocounter{equation}{4} EQ \begin{subequations} EQ EQ \end{subequations} EQ`:                "5 6a 6b 7",
		`\begin{align} a \\ b \notag \\ c \tag{x} \\ \begin{cases} d \\ e \end{cases} \end{align} EQ`:   "1 x 2 3",
		`\begin{eqnarray} a \nonumber \\ \end{eqnarray} \begin{align*} a \\ b \tag*{y} \end{align*} EQ`: "1 y 2",
		`\begin{multline} a \\ b \end{multline} \begin{alignat}{2} a \\ b \end{alignat} \[ a \] $$b$$`:  "1 2 3",
	} {
		var numbers []string
		for _, d := range read(t, short.Replace(text)) {
			for _, row := range d.Rows {
				numbers = append(numbers, strings.Fields(row.Number)...)
			}
		}
		assert.Equal(t, want, strings.Join(numbers, " "), text)
	}
}

func TestMacros(t *testing.T) {
	for text, want := range map[string]string{
		`\newcommand{\f}[2][a]{#1+#2} \[\f{b}\f[c]d\]`:                "a+bc+d",
		`\def\p(#1,#2){#2-#1} \[\p(a,{b,c})\]`:                        "{b,c}-a",
		`\def\a{1+2} \[\frac\a3 \sqrt\a\]`:                            `\frac{1+2}{3}\sqrt{1+2}`,
		`\def\a{1} \let\b=\a \def\a{2} \providecommand\a{3} \[\a\b\]`: "21",
		`\let\old\sqrt \def\sqrt{2\old} \[\sqrt x\]`:                  `2\sqrtx`,
		`\def\a#1{\def\b##1{#1##1}} \a x \[\b y\]`:                    "xy",
		`\DeclarePairedDelimiter\abs{|}{|} \[\abs*{a}\abs[\big]{b}\]`: "|a||b|",
		`\[{\color{red} a+b} \frac{\color{red} c}{d}\]`:               `\color{red}a+b\frac{\color{red}c}{d}`,
		`\[a \\[2mm] b \\ [c] % \]` + "\n" + `\]`:                     `a\\b\\[c]`,
		`\def\a{\a} \[\a\]`:                                           `\endlessa`,
	} {
		displays := read(t, text)
		require.Len(t, displays, 1, text)
		assert.Equal(t, want, strings.Join(strings.Fields(displays[0].Text), ""), text)
	}
}

func TestExpansionIsBounded(t *testing.T) {
	assert.Len(t, read(t, `\def\a{\a\a} \def\b#1{\b{#1#1}} \a \b x \[1\]`), 1)
	_, err := Read(fstest.MapFS{"main.tex": {Data: []byte(`\[ a`)}}, "main.tex")
	require.ErrorContains(t, err, "main.tex:1: this equation is never closed")
}

func TestInputStaysInTheFolder(t *testing.T) {
	const main = "\\input{../secret} \\input /secret.tex\n\\include{a/b} \\input{gone} \\[2\\]"
	displays, err := Read(fstest.MapFS{
		"secret.tex":      {Data: []byte(`\[0\]`)},
		"paper/main.tex":  {Data: []byte(main)},
		"paper/a/b.tex":   {Data: []byte("\n\n\\[1\\] \\input{main}")},
		"paper/other.tex": {Data: []byte(`\[3\]`)},
	}, "paper/main.tex")
	require.NoError(t, err)
	require.Len(t, displays, 6)
	for i, cause := range []string{"outside", "outside", "", "itself", "not exist", ""} {
		assert.Contains(t, displays[i].Missing, cause)
		assert.Equal(t, cause == "", displays[i].Missing == "")
	}
	assert.Equal(t, "paper/a/b.tex", displays[2].File)
	assert.Equal(t, [2]int{3, 2}, [2]int{displays[2].Line, displays[2].Input})
}
