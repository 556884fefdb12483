package render_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exact/exact/internal/view/render"
	"github.com/exact/exact/proofs"
	"github.com/exact/exact/proofs/paper"
)

func TestAuditShowsAnUnexpectedVerdict(t *testing.T) {
	result := proofs.Result{Label: "Eq. 1", Verdict: proofs.Undecided, Method: "a|b"}
	rows := []paper.Row{{Result: result, Expected: proofs.Proved}}
	for format, want := range map[render.Format]string{
		render.Text:     "1 undecided. Not as expected: Eq. 1.",
		render.JSON:     `"verdict":"undecided","expected":"proved"`,
		render.CSV:      "Eq. 1,,undecided,",
		render.LaTeX:    `Eq. 1 & undecided &  & a\textbar{}b;`,
		render.Markdown: `| Eq. 1 | undecided |  | a\|b;`,
	} {
		var out strings.Builder
		require.NoError(t, render.Audit(&out, format, rows, false))
		assert.Contains(t, out.String(), want)
		assert.Contains(t, out.String(), "UNEXPECTED: it should be proved")
	}
}
