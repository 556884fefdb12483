package render

import (
	"fmt"
	"strings"
)

const (
	// batchBytes is how much of a text table is held back to align its columns.
	batchBytes = 1 << 16
	// maxAligned is the widest cell that others are padded to match.
	maxAligned = 48
)

// A table writes rows as text, CSV, LaTeX or Markdown.
type table struct {
	*printer
	format      Format
	environment string // in LaTeX
	widths      []int
	pending     [][]Cell
	held        int // bytes in pending
}

// newTable starts a table with the given heading.
func newTable(p *printer, f Format, heading []Cell) *table {
	return openTable(p, f, heading, "tabular", strings.Repeat("l", len(heading)))
}

// newLongTable starts a table that LaTeX may break across pages, and whose
// columns wrap at the given shares of the line.
func newLongTable(p *printer, f Format, heading []Cell, shares []float64) *table {
	var columns strings.Builder
	for _, share := range shares {
		fmt.Fprintf(&columns, `p{%g\linewidth}`, share)
	}
	if f == LaTeX {
		p.print("% Needs \\usepackage{longtable}.\n")
	}
	return openTable(p, f, heading, "longtable", columns.String())
}

func openTable(p *printer, f Format, heading []Cell, environment, columns string) *table {
	t := &table{printer: p, format: f, environment: environment, widths: make([]int, len(heading))}
	if f == LaTeX {
		p.printf("\\begin{%s}{%s}\n", environment, columns)
	}
	t.row(heading...)
	switch f {
	case LaTeX:
		p.print("\\hline\n")
	case Markdown:
		p.print(strings.Repeat("|---", len(heading)) + "|\n")
	case Text, JSON, CSV:
	}
	return t
}

func (t *table) row(cells ...Cell) {
	switch t.format {
	case CSV:
		t.join(cells, ",", "\n")
	case LaTeX:
		t.join(cells, " & ", " \\\\\n")
	case Markdown:
		t.print("| ")
		t.join(cells, " | ", " |\n")
	case Text, JSON: // JSON has no tables
		t.hold(cells)
	}
}

func (t *table) join(cells []Cell, separator, end string) {
	for i, c := range cells {
		if i > 0 {
			t.print(separator)
		}
		t.cell(t.format, c)
	}
	t.print(end)
}

func (t *table) hold(cells []Cell) {
	for i, c := range cells {
		if c.width() <= maxAligned {
			t.widths[i] = max(t.widths[i], c.width())
		}
		t.held += c.width()
	}
	t.pending = append(t.pending, cells)
	if t.held > batchBytes {
		t.release()
	}
}

// release writes the rows held back, aligned.
func (t *table) release() {
	for _, cells := range t.pending {
		for i, c := range cells {
			t.textCell(c)
			if i < len(cells)-1 {
				t.print(strings.Repeat(" ", max(t.widths[i]-c.width(), 0)+2))
			}
		}
		t.print("\n")
	}
	t.pending, t.held = nil, 0
}

func (t *table) close() {
	t.release()
	if t.format == LaTeX {
		t.printf("\\end{%s}\n", t.environment)
	}
}
