package files

import (
	"bytes"
	"errors"
	"unicode"
)

func isBlank(b byte) bool { return b == ' ' || b == '\t' }

// plainText replaces curly apostrophes, non-breaking spaces and their like, and
// drops invisible spaces.
func plainText(text []byte) []byte {
	if isASCII(text) {
		return text
	}
	return bytes.Map(plainRune, text)
}

func plainRune(r rune) rune {
	switch {
	case r == '\u200b':
		return -1
	case r == '‘', r == '’':
		return '\''
	case unicode.Is(unicode.Zs, r):
		return ' '
	}
	return r
}

var errOpenQuote = errors.New("a quotation mark is not closed")

// record splits a row that starts with the given line. Between separators other
// than spaces, a quotation may go on over the lines that follow (RFC 4180).
func (d dialect) record(fields [][]byte, text []byte, more *lines) (_ [][]byte, attributes []byte, err error) {
	split, attributes, err := d.split(fields, text)
	if err == nil || !d.delimited() || !errors.Is(err, errOpenQuote) {
		return split, attributes, err
	}
	text = bytes.Clone(text)
	for open := true; open; {
		line, ok := more.raw()
		if !ok || len(text) > maxPiece {
			return fields, nil, errOpenQuote
		}
		text = append(append(text, '\n'), line...)
		open = bytes.Count(line, []byte(`"`))%2 == 0
	}
	return d.split(fields, text)
}

// split appends a row's fields, trimmed and unquoted, without empty ones at the
// end. It returns apart the {...} of attributes with which networkx ends a row.
func (d dialect) split(fields [][]byte, text []byte) (_ [][]byte, attributes []byte, err error) {
	if d.separator == dashes {
		return splitDashed(fields, text), nil, nil
	}
	if d.terminators != "" {
		text = bytes.TrimRight(text, d.terminators)
	}
	row := text
	for {
		for len(text) > 0 && isBlank(text[0]) && (d.separator != '\t' || text[0] == ' ') {
			text = text[1:]
		}
		if len(text) == 0 || len(fields) >= 2 && text[0] == '#' && d.separator == blanks {
			break
		}
		if len(fields) >= 2 && text[0] == '{' && (!d.literal || dictionaryStart().Match(text)) {
			attributes = text
			break
		}
		var f []byte
		f, text, err = d.cutField(text)
		if err != nil {
			return fields, nil, err
		}
		fields = append(fields, f)
	}
	for len(fields) > 0 && len(fields[len(fields)-1]) == 0 {
		fields = fields[:len(fields)-1]
	}
	if len(fields) == 1 && d.separator == '\t' && !bytes.ContainsRune(row, '\t') {
		return dialect{separator: blanks}.split(fields[:0], row) // tabs and spaces look alike
	}
	return fields, attributes, nil
}

// cutField returns the first field, and what follows its separator.
func (d dialect) cutField(text []byte) (f, rest []byte, err error) {
	quoted := text[0] == '"' || text[0] == "“"[0] && curlyQuoted().Match(text)
	end := 0
	switch {
	case quoted:
		f, text, err = unquote(text)
		if err != nil {
			return nil, nil, err
		}
	case text[0] == '(':
		end = tupleLength(text)
	}
	for end < len(text) && text[end] != d.separator && (d.separator != blanks || text[end] != '\t') {
		end++
	}
	bare, rest := text[:end], text[min(end+1, len(text)):]
	if d.separator != blanks {
		before, _, remark := bytes.Cut(bare, []byte(remarkMark))
		if remark && (!d.literal || quoted) {
			bare, rest = before, nil
		}
		bare = bytes.TrimSpace(bare)
	}
	if !quoted {
		return bare, rest, nil
	}
	if len(bare) > 0 {
		return nil, nil, errors.New("there is text after a closing quotation mark")
	}
	return bytes.TrimSpace(f), rest, nil
}

// remarkMark starts a comment at the end of a row that is not strict CSV.
const remarkMark = " # "

// tupleLength returns that of the Python tuple with which a text starts, or 0.
// networkx names the nodes of a grid so, and does not quote them.
func tupleLength(text []byte) int {
	const longest = 1 << 10 // which keeps a row of open brackets from taking quadratic time
	n := groupLength(text[:min(len(text), longest)])
	if bytes.IndexByte(text[:n], ',') < 0 {
		return 0
	}
	return n
}

// groupLength returns the length of the brackets with which a text starts, or 0 if they are not closed.
func groupLength(text []byte) int {
	depth := 0
	for i, c := range text {
		switch c {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		}
		if depth <= 0 {
			return i + 1
		}
	}
	return 0
}

var curlyQuoted = pattern(`^[“”„]([^“”]*)[“”]`)

// unquote reads a quotation. A doubled straight mark in it stands for itself.
func unquote(text []byte) (f, rest []byte, err error) {
	if text[0] != '"' {
		m := curlyQuoted().FindSubmatch(text)
		return m[1], text[len(m[0]):], nil
	}
	for text = text[1:]; ; {
		part, after, closed := bytes.Cut(text, []byte(`"`))
		if !closed {
			return nil, nil, errOpenQuote
		}
		f = append(f, part...)
		if !bytes.HasPrefix(after, []byte(`"`)) {
			return f, after, nil
		}
		f, text = append(f, '"'), after[1:]
	}
}

// field returns a column's field, which is empty if the row or the layout lacks it.
func field(fields [][]byte, column int) []byte {
	if column < 0 || column >= len(fields) {
		return nil
	}
	return fields[column]
}
