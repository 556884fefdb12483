package render

import (
	"fmt"
	"io"
	"strings"

	"github.com/exact/exact/proofs"
	"github.com/exact/exact/proofs/paper"
)

// Audit writes the rows of the paper's audit. Text, LaTeX and Markdown are a
// table with a line for each; explained text, JSON and CSV are as for any claims.
func Audit(w io.Writer, f Format, rows []paper.Row, explain bool) error {
	var v *Verdicts
	if f == JSON || f == CSV || f == Text && explain {
		v = NewVerdicts(w, f, "g", explain)
		for _, row := range rows {
			v.add(v.describeRow(row))
		}
	} else {
		v = &Verdicts{newDocument(w, f), "g", explain}
		v.tabulate(rows)
	}
	if f == Text {
		v.printf("\n%s\n", tally(rows))
	}
	return v.Close()
}

func (v *Verdicts) describeRow(row paper.Row) verdict {
	r := v.describe(&row.Result)
	r.Expected = string(row.Expected)
	if row.Verdict != row.Expected {
		r.Notes = append([]string{"UNEXPECTED: it should be " + r.Expected}, r.Notes...)
	}
	return r
}

func (v *Verdicts) tabulate(rows []paper.Row) {
	header := wordsCells("equation", "verdict", "range", "how")
	t := newLongTable(v.printer, v.format, header, []float64{.15, .09, .2, .44})
	for _, row := range rows {
		r := v.describeRow(row)
		t.row(wordsCells(r.Label, r.Verdict, r.Range, strings.Join(v.grounds(r), "; "))...)
	}
	t.close()
}

// grounds says briefly how a verdict was reached.
func (v *Verdicts) grounds(r verdict) []string {
	var parts []string
	if c := r.Counterexample; c != nil {
		parts = append(parts, fmt.Sprintf("at %s the left side is %s and the right side is %s",
			v.place(c), c.Left, c.Right))
	}
	parts = append(parts, r.Method)
	if r.Limit != "" {
		parts = append(parts, "the ratio tends to "+r.Limit)
	}
	if r.HoldsFrom != "" {
		parts = append(parts, "it holds for "+v.index+" >= "+r.HoldsFrom)
	}
	return append(append(parts, r.Notes...), r.Proof...)
}

func tally(rows []paper.Row) string {
	counts := map[proofs.Verdict]int{}
	var unexpected []string
	for _, row := range rows {
		counts[row.Verdict]++
		if row.Verdict != row.Expected {
			unexpected = append(unexpected, row.Label)
		}
	}
	outcome := "Every verdict is as expected"
	if unexpected != nil {
		outcome = "Not as expected: " + strings.Join(unexpected, "; ")
	}
	return fmt.Sprintf("%d rows: %d proved, %d checked, %d refuted, %d undecided. %s.", len(rows),
		counts[proofs.Proved], counts[proofs.Checked], counts[proofs.Refuted], counts[proofs.Undecided], outcome)
}
