package render

// Labels and names are the user's own, and must read in every format as typed.

import (
	"strings"
	"unicode"

	"github.com/exact/exact/internal/lang/syntax"
)

// The last two keep an address from becoming a link.
var markdownEscapes = strings.NewReplacer(
	`\`, `\\`, "|", `\|`, "*", `\*`, "_", `\_`, "`", "\\`", "[", `\[`, "<", `\<`, "~", `\~`, "$", `\$`, "&", `\&`,
	"://", `\://`, "www.", `www\.`,
)

func escapeMarkdown(s string) string { return markdownEscapes.Replace(oneLine(s)) }

// inertCSV keeps a spreadsheet from running text as a formula. One may skip
// invisible characters, and take full-width signs for plain ones.
func inertCSV(s string) string {
	visible := strings.TrimLeftFunc(s, func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsPrint(r) })
	if strings.IndexAny(visible, "=+-@＝＋－＠") == 0 {
		return "'" + s
	}
	return s
}

// quoteCSV also quotes semicolons and tabs, at which a spreadsheet may split a row.
func quoteCSV(s string) string {
	if !strings.ContainsAny(s, ",;\t\"\r\n") {
		return s
	}
	return `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
}

var latexEscapes = strings.NewReplacer(
	`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`, "_", `\_`,
	"^", `\textasciicircum{}`, "~", `\textasciitilde{}`, "|", `\textbar{}`,
	">=", `$\ge$`, "<=", `$\le$`, "<", "$<$", ">", "$>$",
	// These mean something after a row's \\.
	"[", "{[}", "*", "{*}",
	// These would join into a dash, a quotation mark or an inverted sign.
	"--", "-{}-{}", "''", "'{}'{}", "`", `\textasciigrave{}`,
	// At these pdflatex would stop.
	"≥", `$\ge$`, "≤", `$\le$`, "≠", `$\ne$`, "≈", `$\approx$`, "∼", `$\sim$`, "∝", `$\propto$`, "∞", `$\infty$`,
	"−", "$-$", "⋅", `$\cdot$`, "√", `$\surd$`, "′", "$'$", "⟨", `$\langle$`, "⟩", `$\rangle$`,
)

func escapeLaTeX(s string) string {
	var b strings.Builder
	for _, r := range latexEscapes.Replace(oneLine(s)) {
		if unicode.Is(unicode.Greek, r) {
			b.WriteString("$" + syntax.LaTeX(&syntax.Name{Text: string(r)}) + "$")
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// oneLine replaces line breaks and other control characters with spaces.
func oneLine(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp) {
			return ' '
		}
		return r
	}, s)
}
