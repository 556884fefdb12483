package files

import (
	"slices"
	"strings"
)

// Column names, in lower case and without spaces or punctuation.
var (
	sourceNames  = endNames([]string{"source", "from", "src", "start", "origin", "parent", "tail"}, "1", "a")
	targetNames  = endNames([]string{"target", "to", "dst", "dest", "destination", "end", "child", "head"}, "2", "b")
	weightNames  = []string{"weight", "weights", "w", "count", "multiplicity", "conductance"}
	counterNames = []string{"", "index", "unnamed0", "edge", "edgeid"} // of a column that numbers the rows
	inertNames   = append([]string{"id", "key", "label", "type", "time", "timestamp", "timeset", "date", "year"},
		counterNames...)
)

func endNames(words []string, marks ...string) (names []string) {
	for _, word := range words {
		for _, suffix := range []string{"", "id", "node", "nodeid", "name", "vertex"} {
			names = append(names, word+suffix)
		}
	}
	for _, mark := range marks {
		names = append(names, "node"+mark, "vertex"+mark, "id"+mark)
	}
	return names
}

// column returns the first of the row's fields that is one of the names, or -1.
func (r row) column(names ...string) int {
	return slices.IndexFunc(r.fields, func(f []byte) bool { return slices.Contains(names, columnName(f)) })
}

func columnName(f []byte) string {
	name, _, _ := strings.Cut(strings.ToLower(string(f)), "(") // a unit may follow
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(" _-.:", r) {
			return -1
		}
		return r
	}, name)
}

func (r row) namesColumns() bool {
	return r.column(sourceNames...) >= 0 && r.column(targetNames...) >= 0
}

// numbers counts those among the row's first two fields.
func (r row) numbers() (count int) {
	for j := range 2 {
		if isNumber(field(r.fields, j)) {
			count++
		}
	}
	return count
}
