package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// source is a text being read. Its name is empty unless it comes from a file.
type source struct {
	name, text string
	legacy     bool // the file is in a code page, which had to be guessed
	skipped    int  // the lines of the file that come before the text
}

// Pos is a place in a source text. The zero Pos is nowhere.
type Pos struct {
	src    *source
	offset int
}

// Start returns p, so that a node which embeds a Pos is an [Expr].
func (p Pos) Start() Pos { return p }

// Line returns the number of the line that p is on, counted from 1.
func (p Pos) Line() int {
	if p.src == nil {
		return 1
	}
	return 1 + p.src.skipped + strings.Count(p.before(), "\n")
}

func (p Pos) before() string {
	if p.src == nil {
		return ""
	}
	return p.src.text[:p.offset]
}

// Errorf returns an [*Error] at p.
func (p Pos) Errorf(format string, args ...any) error {
	start := strings.LastIndexByte(p.before(), '\n') + 1
	column := 1 + utf8.RuneCountInString(p.before()[start:])
	e := &Error{Line: p.Line(), Column: column, Err: fmt.Errorf(format, args...)}
	if p.src != nil {
		line, _, _ := strings.Cut(p.src.text[start:], "\n")
		e.File, e.Source = p.src.name, line
	}
	return e
}

// Error is a fault at a place in a source text.
type Error struct {
	File         string // empty for text that is not from a file
	Line, Column int    // from 1; columns count characters
	Source       string // the line
	Err          error
}

func (e *Error) Unwrap() error { return e.Err }

// Error returns the place and the cause, then the source line over a caret.
func (e *Error) Error() string {
	place := fmt.Sprintf("line %d, column %d", e.Line, e.Column)
	if e.File != "" {
		place = fmt.Sprintf("%s:%d:%d", e.File, e.Line, e.Column)
	}
	line, caret := excerpt(e.Source, e.Column-1)
	return fmt.Sprintf("%s: %v\n    %s\n    %s^", place, e.Err, line, strings.Repeat(" ", caret))
}

// excerpt returns the printable part of line around a column, and where that
// column is in it.
func excerpt(line string, column int) (string, int) {
	const reach = 80
	runes := []rune(strings.Map(func(r rune) rune {
		if unicode.IsPrint(r) {
			return r
		}
		return ' '
	}, line))
	column = min(max(column, 0), len(runes))
	from, to := max(column-reach, 0), min(column+reach, len(runes))
	text, caret := string(runes[from:to]), column-from
	if from > 0 {
		text, caret = "..."+text, caret+len("...")
	}
	if to < len(runes) {
		text += "..."
	}
	return text, caret
}
