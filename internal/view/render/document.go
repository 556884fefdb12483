package render

import "io"

// A document is the frame that every writer shares: a JSON list, a table, or
// neither.
type document struct {
	*printer
	format Format
	list   *jsonList
	table  *table
}

func newDocument(w io.Writer, f Format) document {
	return document{printer: newPrinter(w), format: f}
}

// startList makes the document a JSON list under the key.
func (d *document) startList(key string) { d.list = newJSONList(d.printer, key) }

// startTable makes the document a table with these headings.
func (d *document) startTable(headings ...string) {
	d.table = newTable(d.printer, d.format, wordsCells(headings...))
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
