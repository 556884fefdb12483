package render

import (
	"io"
	"math/big"
	"strconv"
)

// Layout describes a table of numbers.
type Layout struct {
	Format   Format
	Index    string   // the name of the generation; empty if there is none
	Variable string   // the name of the series variable
	Names    []string // of the quantities or series
	Range    bool     // several generations were asked for
	Modulus  *big.Int // of the values, if they are residues
}

// Values writes quantities, a generation at a time.
type Values struct {
	document
	layout Layout
}

// NewValues starts the output of quantities.
func NewValues(w io.Writer, l Layout) *Values {
	v := &Values{newDocument(w, l.Format), l}
	switch {
	case l.Format == JSON:
		v.startList("results")
	case l.Range || l.Format == CSV || l.Format == Markdown || l.Format == LaTeX && len(l.Names) > 1:
		heading := wordsCells(l.Names...)
		if l.Index != "" {
			heading = append(wordsCells(l.Index), heading...)
		}
		v.table = newTable(v.printer, l.Format, heading)
	}
	return v
}

// Add writes the values at generation g, one for each name. If the layout has no
// index, g is nil.
func (v *Values) Add(g *big.Int, values []Cell) error {
	switch {
	case v.list != nil:
		v.addJSON(g, values)
		return v.flush()
	case v.table != nil && g == nil:
		v.table.row(values...)
	case v.table != nil:
		v.table.row(append([]Cell{exactCell(g.String())}, values...)...)
	case v.format == LaTeX:
		v.latexNumber(values[0])
		v.print("\n")
	case len(values) == 1:
		v.textCell(values[0])
		v.print("\n")
	default:
		column := table{printer: v.printer, format: Text, widths: make([]int, 2)}
		for i, c := range values {
			column.widths[0] = max(column.widths[0], len(v.layout.Names[i]))
			column.pending = append(column.pending, []Cell{wordsCell(v.layout.Names[i]), c})
		}
		column.close()
	}
	return v.err
}

func (v *Values) addJSON(g *big.Int, values []Cell) {
	for i, c := range values {
		if c.Kind == Absent {
			continue
		}
		v.list.next()
		v.print(`{"quantity":`)
		v.json(v.layout.Names[i])
		if g != nil {
			v.printf(`,"g":"%v"`, g)
		}
		if c.Kind == TooLarge {
			v.print(`,"too_large":true}`)
			continue
		}
		v.print(`,"value":`)
		v.jsonCell(c)
		v.qualify(c.approximate(), v.layout.Modulus)
		v.print("}")
	}
}

// qualify adds the JSON fields that tell a value from the exact one.
func (p *printer) qualify(approximate bool, modulus *big.Int) {
	if approximate {
		p.print(`,"approximate":true`)
	}
	if modulus != nil {
		p.printf(`,"modulus":"%v"`, modulus)
	}
}

// Series writes coefficients, a generation at a time.
type Series struct {
	document
	layout Layout
}

// NewSeries starts the output of series.
func NewSeries(w io.Writer, l Layout) *Series {
	s := &Series{newDocument(w, l.Format), l}
	if l.Format == JSON {
		if l.Range {
			s.startList("generations")
		}
		return s
	}
	heading := append([]Cell{formulaCell(l.Variable + "^k")}, wordsCells(l.Names...)...)
	if l.Range {
		heading = append(wordsCells(l.Index), heading...)
	}
	s.table = newTable(s.printer, l.Format, heading)
	return s
}

// Add writes the series at generation g: for each name, its coefficients from
// the lowest order up. In a table, shorter polynomials are padded with zeros.
func (s *Series) Add(g *big.Int, series [][]Cell) error {
	if s.format == JSON {
		s.addJSON(g, series)
		return s.flush()
	}
	return s.AddRows(g, 0, series)
}

// AddRows is Add for the part of a table that starts at the order from.
func (s *Series) AddRows(g *big.Int, from int, series [][]Cell) error {
	order := 0
	for _, coefficients := range series {
		order = max(order, len(coefficients))
	}
	for k := range order {
		var row []Cell
		if s.layout.Range {
			row = append(row, exactCell(g.String()))
		}
		row = append(row, exactCell(strconv.Itoa(from+k)))
		for _, coefficients := range series {
			if k < len(coefficients) {
				row = append(row, coefficients[k])
			} else {
				row = append(row, exactCell("0"))
			}
		}
		s.table.row(row...)
	}
	return s.err
}

func (s *Series) addJSON(g *big.Int, series [][]Cell) {
	if s.list != nil {
		s.list.next()
	}
	s.printf(`{"g":"%v","series":{`, g)
	approximate := false
	for i, coefficients := range series {
		if i > 0 {
			s.print(",")
		}
		s.json(s.layout.Names[i])
		s.print(":[")
		for k, c := range coefficients {
			if k > 0 {
				s.print(",")
			}
			s.jsonCell(c)
			approximate = approximate || c.approximate()
		}
		s.print("]")
	}
	s.print("}")
	s.qualify(approximate, s.layout.Modulus)
	s.print("}")
	if s.list == nil {
		s.print("\n")
	}
}
