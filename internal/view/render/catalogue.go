package render

import (
	"io"
	"strings"
)

// Model is an entry of the catalogue.
type Model struct {
	Name       string   `json:"name"`
	Params     []string `json:"params"`
	Summary    string   `json:"summary"`
	Quantities []string `json:"quantities"`
	Source     string   `json:"source,omitempty"`
}

// Catalogue writes a list of models. A table has the first sentence of each summary.
func Catalogue(w io.Writer, f Format, models []Model) error {
	d := newDocument(w, f)
	if f == JSON {
		d.startList("models")
		for _, m := range models {
			d.list.next()
			d.json(m)
		}
		return d.Close()
	}
	d.startTable("model", "parameters", "summary")
	for _, m := range models {
		d.table.row(wordsCells(m.Name, strings.Join(m.Params, ", "), firstSentence(oneLine(m.Summary)))...)
	}
	return d.Close()
}

// firstSentence ends at a full stop before a capital, so "Eq. 5" stays whole.
func firstSentence(s string) string {
	for i := range len(s) - 2 {
		beforeCapital := s[i:i+2] == ". " && 'A' <= s[i+2] && s[i+2] <= 'Z'
		abbreviates := strings.HasSuffix(s[:i], "Eq") || strings.HasSuffix(s[:i], "Eqs")
		if beforeCapital && !abbreviates {
			return s[:i+1]
		}
	}
	return s
}
