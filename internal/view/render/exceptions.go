package render

// A closed form or a scaling may have exceptions, each of which is a result of
// the same kind under a condition. Text indents them; a table gives each a row.

import "strings"

// startCase begins a line of text about a result, or about its exception under a condition.
func (p *printer) startCase(indent, when string) {
	p.print(indent)
	if when != "" {
		p.printf("except when %s: ", when)
	}
}

// within returns the condition of an exception inside another, which may be empty.
func within(outer, when string) string { return strings.TrimPrefix(outer+", "+when, ", ") }
