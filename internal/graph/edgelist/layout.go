package edgelist

// A row at the top is passed over as a title or a header only on evidence: known
// column names, a single field, or words above a list of numbers. The guess is
// checked at the end, since a row whose words are nodes was probably an edge. An
// unrecognised header shows itself too: it is an edge that touches no other.

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const (
	sampleRows = 200 // those that settle the layout
	titleRows  = 10  // the most above a header
)

// A row is one of the first lines, kept whole.
type row struct {
	line   int
	text   []byte
	fields [][]byte
}

// A layout says which column holds what. One that is absent is -1.
type layout struct {
	separator                    byte
	source, target, weight, kind int
	columns                      int // the most that are accounted for; 0 for any number
}

func (l layout) separation() string {
	return " separated by " + map[byte]string{blanks: "spaces", dashes: "a dash", '\t': "a tab", ',': "a comma", ';': "a semicolon"}[l.separator]
}

// Column names, in lower case and without spaces or punctuation.
var (
	sourceNames = endNames([]string{"source", "from", "src", "start", "origin", "parent", "tail"}, "1", "a")
	targetNames = endNames([]string{"target", "to", "dst", "dest", "destination", "end", "child", "head"}, "2", "b")
	weightNames = []string{"weight", "weights", "w", "count", "multiplicity", "conductance"}
	inertNames  = []string{"", "id", "edge", "edgeid", "index", "key", "label", "type", "time", "timestamp", "timeset", "date", "year"}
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
	return strings.NewReplacer(" ", "", "_", "", "-", "", ".", "", ":", "").Replace(name)
}

func (r row) namesColumns() bool {
	return r.column(sourceNames...) >= 0 && r.column(targetNames...) >= 0
}

// numbers counts those among the row's first two fields.
func (r row) numbers() (count int) {
	for column := range 2 {
		if isNumber(field(r.fields, column)) {
			count++
		}
	}
	return count
}

func isNumber(f []byte) bool {
	_, err := strconv.ParseFloat(strings.Replace(string(f), ",", ".", 1), 64)
	return err == nil && bytes.ContainsAny(f, "0123456789")
}

// spacedAttributes matches a {...} from networkx, whose commas separate no fields.
var spacedAttributes = regexp.MustCompile(`\s\{.*:.*\}\s*(?:#.*)?$`)

// chooseSeparator returns the first candidate that splits most of the rows.
func chooseSeparator(sample []row) byte {
	if mostlyDashed(sample) {
		return dashes
	}
	for _, separator := range []byte("\t;,") {
		splits := 0
		for _, s := range sample {
			text := spacedAttributes.ReplaceAll(s.text, nil)
			if fields, _, _ := split(nil, text, separator); len(fields) > 1 && bytes.IndexByte(text, separator) >= 0 {
				splits++
			}
		}
		if 2*splits > len(sample) || splits == 1 && len(sample) == 2 {
			return separator
		}
	}
	return blanks
}

// settle finds the layout, and returns the rows of the sample that are edges.
func (r *reader) settle(sample []row) ([]row, error) {
	r.separator, r.source, r.target, r.weight, r.kind = chooseSeparator(sample), 0, 1, 2, -1
	for i, s := range sample {
		sample[i].fields, _, _ = split(nil, s.text, r.separator) // add reports the error
	}
	top := r.topRows(sample)
	if r.above, sample = sample[:top], sample[top:]; len(sample) == 0 {
		return nil, errNoEdges
	}
	r.first = sample[0]
	if top > 0 && !r.matrix {
		header := r.above[top-1]
		if !r.Header && (header.column(sourceNames...) < 0) != (header.column(targetNames...) < 0) && len(header.fields) > 2 {
			return nil, at(header.line, "the header names only one end of an edge; call the columns Source and Target, or use --header to take the first two")
		}
		if header.namesColumns() || len(header.fields) > 2 && len(header.fields) == len(r.first.fields) {
			r.readHeader(header, sample)
		}
	}
	if r.columns == 0 {
		r.columns = 3
	}
	return sample, nil
}

// topRows returns how many rows are titles and a header.
func (r *reader) topRows(sample []row) int {
	top := sample[:min(len(sample), titleRows+1)]
	if r.matrix {
		return 1 // the sizes
	}
	if i := slices.IndexFunc(top, row.namesColumns); i >= 0 && !r.NoHeader {
		return i + 1
	}
	if i := slices.IndexFunc(top, func(s row) bool { return s.column(weightNames...) >= 2 }); i >= 0 && !r.NoHeader {
		return i + 1
	}
	titles := max(0, slices.IndexFunc(top, func(s row) bool { return len(s.fields) > 1 || s.numbers() > 0 }))
	if r.NoHeader {
		return titles
	}
	words := slices.IndexFunc(top, func(s row) bool { return s.numbers() == 2 })
	if words > titles && !slices.ContainsFunc(sample[words:], func(s row) bool { return s.numbers() == 0 }) &&
		(top[words-1].numbers() == 0 || r.Header) {
		return words
	}
	if r.Header {
		return titles + 1
	}
	return titles
}

// readHeader takes the columns from their names. Without one called weight, any
// unknown column of numbers might be it.
func (r *reader) readHeader(header row, sample []row) {
	if header.namesColumns() {
		r.source, r.target = header.column(sourceNames...), header.column(targetNames...)
	} else if len(header.fields[0]) == 0 { // a data frame's row numbers
		r.source, r.target = 1, 2
	}
	r.weight, r.kind, r.columns = header.column(weightNames...), header.column("type"), len(header.fields)
	for column, name := range header.fields {
		unknown := column != r.source && column != r.target && !slices.Contains(inertNames, columnName(name))
		if r.weight < 0 && unknown && slices.ContainsFunc(sample, func(s row) bool { return isNumber(field(s.fields, column)) }) {
			r.weight = column
		}
	}
	if r.weight < 0 && r.columns == 2 {
		r.weight, r.columns = 2, 3
	}
}

var (
	konectMark   = regexp.MustCompile(`^%\s*(sym|asym|bip)\b`)
	directedMark = regexp.MustCompile(`(?i)^[#%]\s*directed\b|^%%MatrixMarket.*general`)
)

// noteComment reads what SNAP, KONECT and Matrix Market say in their comments.
func (r *reader) noteComment(text string) {
	if r.first.line > 0 {
		return
	}
	kind := ""
	if m := konectMark.FindStringSubmatch(text); m != nil {
		kind, r.columns = m[1], 4 // the last is a time
	}
	r.bipartite = r.bipartite || kind == "bip"
	r.matrix = r.matrix || strings.HasPrefix(text, "%%MatrixMarket")
	if kind == "asym" || directedMark.MatchString(text) {
		r.directed = at(r.line, "the graph is marked as directed")
	}
}

const headerFlags = "--header skips it, and --no-header reads it as an edge"

// confirmTop checks what was decided about the first rows against the whole graph.
func (r *reader) confirmTop() error {
	if r.Header || r.NoHeader || r.matrix {
		return nil
	}
	for _, s := range r.above {
		for _, column := range []int{r.source, r.target} {
			if _, ok := r.lookup(field(s.fields, column)); ok {
				return at(s.line, "%s looks like a header, but %s is also a node; %s", quote(s.text), quote(s.fields[column]), headerFlags)
			}
		}
	}
	rest := r.Graph.Edges[1:]
	if len(rest) == 0 || slices.ContainsFunc(r.above, row.namesColumns) {
		return nil
	}
	unused := 0 // of the first row's nodes, which are 0 and 1
	for v := range int32(2) {
		if !slices.ContainsFunc(rest, func(e [2]int32) bool { return e[0] == v || e[1] == v }) {
			unused++
		}
	}
	a, b := string(field(r.first.fields, 0)), string(field(r.first.fields, 1))
	switch {
	case a == strconv.Itoa(r.count-unused) && b == strconv.Itoa(len(rest)) && len(rest) >= r.count-unused-1:
		return at(r.first.line, "%s may be the numbers of nodes and edges; %s", quote(r.first.text), headerFlags)
	case unused == 2 && r.first.numbers() < 2:
		return at(r.first.line, "%s may be a header, since no other row has these nodes; %s", quote(r.first.text), headerFlags)
	}
	return nil
}
