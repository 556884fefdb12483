package edgelist

import (
	"bytes"
	"errors"
	"regexp"
	"unicode"
)

// Two separators stand for more than themselves.
const (
	blanks = ' ' // any run of spaces and tabs
	dashes = '-' // a hyphen or a dash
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

func isComment(text []byte) bool {
	return text[0] == '#' && !missingValue.Match(text) || text[0] == '%' || bytes.HasPrefix(text, []byte("//")) || bytes.HasPrefix(text, []byte(`"# `))
}

// split appends a row's fields, trimmed and unquoted, without empty ones at the
// end. It returns apart the {...} of attributes with which networkx ends a row.
func split(fields [][]byte, text []byte, separator byte) (_ [][]byte, attributes []byte, err error) {
	if separator == dashes {
		return splitDashed(fields, text), nil, nil
	}
	row := text
	for {
		for len(text) > 0 && isBlank(text[0]) && (separator != '\t' || text[0] == ' ') {
			text = text[1:]
		}
		if len(text) == 0 || len(fields) >= 2 && text[0] == '#' && separator == blanks {
			break
		}
		if len(fields) >= 2 && text[0] == '{' {
			attributes = text
			break
		}
		var f []byte
		if f, text, err = cutField(text, separator); err != nil {
			return fields, nil, err
		}
		fields = append(fields, f)
	}
	for len(fields) > 0 && len(fields[len(fields)-1]) == 0 {
		fields = fields[:len(fields)-1]
	}
	if len(fields) == 1 && separator == '\t' && !bytes.ContainsRune(row, '\t') {
		return split(fields[:0], row, blanks) // tabs and spaces look alike
	}
	return fields, attributes, nil
}

// cutField returns the first field, and what follows its separator.
func cutField(text []byte, separator byte) (f, rest []byte, err error) {
	quoted := text[0] == '"' || text[0] == "“"[0] && curlyQuoted.Match(text)
	if quoted {
		if f, text, err = unquote(text); err != nil {
			return nil, nil, err
		}
	}
	end := 0
	for end < len(text) && text[end] != separator && (separator != blanks || text[end] != '\t') {
		end++
	}
	bare, rest := text[:end], text[min(end+1, len(text)):]
	if separator != blanks {
		if before, _, comment := bytes.Cut(bare, []byte(" # ")); comment {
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

var curlyQuoted = regexp.MustCompile(`^[“”„]([^“”]*)[“”]`)

// unquote reads a quotation. A doubled straight mark in it stands for itself.
func unquote(text []byte) (f, rest []byte, err error) {
	if text[0] != '"' {
		m := curlyQuoted.FindSubmatch(text)
		return m[1], text[len(m[0]):], nil
	}
	for text = text[1:]; ; {
		part, after, closed := bytes.Cut(text, []byte(`"`))
		if !closed {
			return nil, nil, errors.New("a quotation mark is not closed on its line")
		}
		if f = append(f, part...); !bytes.HasPrefix(after, []byte(`"`)) {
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
