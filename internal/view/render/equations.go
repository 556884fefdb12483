package render

import (
	"fmt"
	"io"
	"strings"

	"github.com/exact/exact/proofs"
)

// Equations writes the verdicts on the equations of a manuscript.
type Equations struct {
	verdicts *Verdicts
	main     string // the file that a row need not name
	counts   map[proofs.Verdict]int
}

// NewEquations is like [NewVerdicts], for the manuscript in the file called main.
func NewEquations(w io.Writer, f Format, index string, explain bool, main string) *Equations {
	return &Equations{startVerdicts(w, f, index, explain, "file", "line"), main, map[proofs.Verdict]int{}}
}

// Add writes the result for an equation in a file.
func (e *Equations) Add(file string, result *proofs.Result) error {
	const longest = 70 // characters of LaTeX, which the author can look up
	v := e.verdicts
	r := v.describe(result)
	r.File, r.Line = file, result.Line
	r.place = fmt.Sprint("line ", r.Line)
	if file != e.main {
		r.place = fmt.Sprint(file, ":", r.Line)
	}
	if result.Verdict == proofs.Skipped {
		r.Skipped = r.Method
		if runes := []rune(r.Claim); len(runes) > longest && v.format != JSON && v.format != CSV {
			r.Claim = string(runes[:longest]) + "..."
		}
	}
	e.counts[result.Verdict]++
	v.add(r)
	return v.flush()
}

// Close ends the output, in text with the number of each verdict.
func (e *Equations) Close() error {
	if e.verdicts.format == Text {
		var parts []string
		order := []proofs.Verdict{proofs.Proved, proofs.Checked, proofs.Refuted, proofs.Undecided, proofs.Skipped}
		for _, verdict := range order {
			if n := e.counts[verdict]; n > 0 {
				parts = append(parts, fmt.Sprint(n, " ", verdict))
			}
		}
		e.verdicts.printf("\n%s.\n", strings.Join(parts, ", "))
	}
	return e.verdicts.Close()
}
