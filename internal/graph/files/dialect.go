package files

import (
	"bytes"
	"slices"
)

// Two separators stand for more than themselves.
const (
	blanks = ' ' // any run of spaces and tabs
	dashes = '-' // a hyphen or a dash
)

// A dialect says how the rows of a table are split into fields.
type dialect struct {
	separator   byte
	terminators string // what is dropped from the end of each row
	literal     bool   // as in CSV proper, # and { are characters like any other
}

// delimited reports whether the table is CSV, in which a name may have spaces.
func (d dialect) delimited() bool { return d.separator != blanks && d.separator != dashes }

func (d dialect) separation() string {
	names := map[byte]string{blanks: "spaces", dashes: "a dash", '\t': "a tab", ',': "a comma", ';': "a semicolon"}
	return " separated by " + names[d.separator]
}

var (
	// spacedAttributes matches a {...} from networkx, whose commas separate no fields.
	spacedAttributes = pattern(`\s\{.*:.*\}\s*(?:#.*)?$`)
	// decimalComma matches a row whose only comma is in a weight, after two spaced names.
	decimalComma = pattern(`^\s*(?:(?:"[^"]*"|[^\s,"]+)\s+){2,}[+-]?\d+,\d+(?:[eE][+-]?\d+)?(?:\s[^,]*)?[,;]?$`)
)

// chooseDialect finds the separator of the rows, which come split at their blanks.
func chooseDialect(rows []row, format Format) dialect {
	d := dialect{separator: chooseSeparator(rows, format)}
	for _, mark := range []byte(";,") {
		ends := func(r row) bool { return bytes.HasSuffix(bytes.TrimSpace(r.text), []byte{mark}) }
		if mark != d.separator && most(rows, ends) {
			d.terminators = string(mark) + " \t"
		}
	}
	return d
}

// chooseSeparator returns the first candidate that splits most of the rows.
func chooseSeparator(rows []row, format Format) byte {
	if format != CSV && most(rows, isDashed) {
		return dashes
	}
	for _, separator := range []byte("\t;,") {
		splits, header := 0, false
		for i, r := range rows {
			if bytes.IndexByte(r.text, separator) < 0 {
				continue
			}
			r.fields, _, _ = dialect{separator: separator}.split(nil, bareRow(r.text))
			if len(r.fields) > 1 {
				splits++
				header = header || i == 0 && r.namesColumns()
			}
		}
		enough := 2*splits > len(rows) || splits == 1 && len(rows) == 2 || header && splits > 1
		if enough && (format == CSV || !reallySpaced(rows, separator, format)) {
			return separator
		}
	}
	if format == CSV {
		return ','
	}
	return blanks
}

// bareRow returns a row without the tuples and the attributes that networkx leaves unquoted.
func bareRow(text []byte) (bare []byte) {
	if bytes.IndexByte(text, '{') >= 0 {
		text = spacedAttributes().ReplaceAll(text, nil)
	}
	for {
		before, _, found := bytes.Cut(text, []byte("("))
		bare = append(bare, before...)
		if !found {
			return bare
		}
		text = text[len(before):]
		bare, text = append(bare, '_'), text[max(tupleLength(text), 1):]
	}
}

// reallySpaced reports whether the rows are split at their spaces, though most have that separator.
func reallySpaced(rows []row, separator byte, format Format) bool {
	switch separator {
	case ',':
		lacksComma := func(r row) bool { return bytes.IndexByte(r.text, ',') < 0 }
		withCommas := slices.DeleteFunc(slices.Clone(rows), lacksComma)
		return most(withCommas, func(r row) bool { return decimalComma().Match(r.text) })
	case '\t':
		// Nobody names a node "1 2".
		spacedNumbers := func(r row) bool {
			before, _, _ := bytes.Cut(bytes.TrimSpace(r.text), []byte("\t"))
			return bytes.IndexByte(before, ' ') > 0 && len(r.fields) >= 2 && r.numbers() == 2
		}
		numeric := func(r row) bool { return r.numbers() == 2 }
		return slices.ContainsFunc(rows, spacedNumbers) && all(rows[1:], numeric) ||
			format == EdgeList && tabBeforeWeight(rows)
	}
	return false
}

// tabBeforeWeight reports whether each row is two words, a tab and a number, and
// some word stands in both places, as the nodes of an edge list do.
func tabBeforeWeight(rows []row) bool {
	var firsts, seconds [][]byte
	for _, r := range rows {
		before, after, _ := bytes.Cut(r.text, []byte("\t"))
		pair := bytes.Fields(before)
		if len(pair) != 2 || !isNumber(bytes.TrimSpace(after)) {
			return false
		}
		firsts, seconds = append(firsts, pair[0]), append(seconds, pair[1])
	}
	return overlap(firsts, seconds)
}
