package render

import "strings"

const (
	// batchBytes is how much of a text table is held back to align its columns.
	batchBytes = 1 << 16
	// maxAligned is the widest cell that others are padded to match.
	maxAligned = 48
)

// A table writes rows as text, CSV or LaTeX.
type table struct {
	*printer
	format  Format
	widths  []int
	pending [][]Cell
	held    int // bytes in pending
}

// newTable starts a table with the given heading.
func newTable(p *printer, f Format, heading []Cell) *table {
	t := &table{printer: p, format: f, widths: make([]int, len(heading))}
	if f == LaTeX {
		p.printf("\\begin{tabular}{%s}\n", strings.Repeat("l", len(heading)))
	}
	t.row(heading...)
	if f == LaTeX {
		p.print("\\hline\n")
	}
	return t
}

func (t *table) row(cells ...Cell) {
	switch t.format {
	case CSV:
		t.join(cells, ",", "\n")
	case LaTeX:
		t.join(cells, " & ", " \\\\\n")
	default:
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
		t.print("\\end{tabular}\n")
	}
}

// A document is the frame that every writer shares: a JSON list, a table, or
// neither.
type document struct {
	*printer
	format Format
	list   *jsonList
	table  *table
}

// Close ends the document and returns the first write error.
func (d *document) Close() error {
	if d.list != nil {
		d.list.close()
	}
	if d.table != nil {
		d.table.close()
	}
	return d.flush()
}
