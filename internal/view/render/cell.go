package render

import (
	"bytes"

	"github.com/exact/exact/internal/lang/syntax"
)

// Kind says what a cell holds, and so how each format writes it.
type Kind int

// The kinds of cell.
const (
	Absent   Kind = iota // nothing: the quantity does not exist there
	Exact                // an integer or num/den
	Rounded              // a decimal, as the user asked
	Abridged             // a decimal in place of an exact value, so marked
	TooLarge             // nothing: the value is past a limit
	words                // text, perhaps the user's own
	formula              // an expression in the .exact language
)

const tooLarge = "too large"

// Cell is one entry of a result.
type Cell struct {
	Kind Kind
	Text []byte
}

func wordsCell(s string) Cell   { return Cell{words, []byte(s)} }
func formulaCell(s string) Cell { return Cell{formula, []byte(s)} }
func exactCell(s string) Cell   { return Cell{Exact, []byte(s)} }

func wordsCells(texts ...string) []Cell {
	cells := make([]Cell, len(texts))
	for i, s := range texts {
		cells[i] = wordsCell(s)
	}
	return cells
}

func (c Cell) approximate() bool { return c.Kind == Rounded || c.Kind == Abridged }

// width is the number of columns that c takes as text.
func (c Cell) width() int {
	if c.Kind == Absent || c.Kind == Abridged {
		return len(c.Text) + 1
	}
	if c.Kind == TooLarge {
		return len(tooLarge)
	}
	return len(c.Text)
}

func (p *printer) cell(f Format, c Cell) {
	switch f {
	case Text:
		p.textCell(c)
	case JSON:
		p.jsonCell(c)
	case CSV:
		p.csvCell(c)
	case LaTeX:
		p.latexCell(c)
	case Markdown:
		p.markdownCell(c)
	}
}

func (p *printer) textCell(c Cell) {
	switch c.Kind {
	case Absent:
		p.print("-")
	case Abridged:
		p.print("~")
	case TooLarge:
		p.print(tooLarge)
	case Exact, Rounded, words, formula:
	}
	p.write(c.Text)
}

func (p *printer) markdownCell(c Cell) {
	if c.Kind == words || c.Kind == formula {
		p.print(escapeMarkdown(string(c.Text)))
	} else {
		p.textCell(c)
	}
}

// jsonCell writes a number, whose characters need no escaping.
func (p *printer) jsonCell(c Cell) {
	p.print(`"`)
	p.write(c.Text)
	p.print(`"`)
}

func (p *printer) csvCell(c Cell) {
	switch c.Kind {
	case Absent:
	case words:
		p.print(quoteCSV(inertCSV(string(c.Text))))
	case formula:
		p.print(quoteCSV(string(c.Text)))
	case Exact, Rounded, Abridged, TooLarge:
		p.textCell(c)
	}
}

func (p *printer) latexCell(c Cell) {
	switch {
	case c.Kind == TooLarge:
		p.print(tooLarge)
	case len(c.Text) == 0:
	case c.Kind == words:
		p.print(escapeLaTeX(string(c.Text)))
	case c.Kind == formula:
		p.print("$" + latexFormula(string(c.Text)) + "$")
	default:
		p.print("$")
		p.latexNumber(c)
		p.print("$")
	}
}

// latexNumber writes a number for math mode.
func (p *printer) latexNumber(c Cell) {
	if c.Kind == Abridged {
		p.print(`\approx `)
	}
	digits, negative := bytes.CutPrefix(c.Text, []byte("-"))
	if negative {
		p.print("-")
	}
	if num, den, ok := bytes.Cut(digits, []byte("/")); ok {
		p.print(`\frac{`)
		p.write(num)
		p.print("}{")
		p.write(den)
		p.print("}")
		return
	}
	mantissa, exponent, scientific := bytes.Cut(digits, []byte("e"))
	p.write(mantissa)
	if scientific {
		p.printf(` \times 10^{%s}`, bytes.TrimPrefix(exponent, []byte("+")))
	}
}

// latexFormula returns a formula for math mode, or its text if it is not one.
func latexFormula(s string) string {
	e, err := syntax.ParseExpr(s)
	if err != nil {
		return `\mbox{` + escapeLaTeX(s) + "}"
	}
	return syntax.LaTeX(e)
}
