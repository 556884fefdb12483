package files

// People write an edge as a-b or a -- b, and a word processor turns the hyphen
// into a dash. A name may have a hyphen in it too, so a list is read this way only
// if most of its rows are two plain names around a dash.

import "bytes"

const (
	dash      = `(?:--|[-‐‑–—−])`
	plainNode = `([\pL\pM\pN_.']+)`
	rowEnd    = `\s*[;,]?\s*(?:#.*)?$`
)

var dashedEdge = pattern(`^\s*` + plainNode + `(?:` + dash + `|\s+` + dash + `\s+)` + plainNode + rowEnd)

func isDashed(r row) bool {
	return bytes.ContainsAny(r.text, "-‐‑–—−") && dashedEdge().Match(r.text)
}

// splitDashed appends the two ends of an edge, or else the whole row as one field.
func splitDashed(fields [][]byte, text []byte) [][]byte {
	if m := dashedEdge().FindSubmatch(text); m != nil {
		return append(fields, m[1], m[2])
	}
	return append(fields, text)
}
