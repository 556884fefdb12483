package manuscript

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exact/exact/internal/lang/syntax"
)

// maxDisplay bounds the text of one display, in bytes.
const maxDisplay = 200_000

type environment struct {
	numbered bool
	rows     bool   // each row has its own number
	columns  bool   // an argument describes its columns
	closer   string // its name, or the token that ends it
}

var environments = map[string]environment{
	"displaymath":  {},
	"equation":     {numbered: true},
	"multline":     {numbered: true},
	"dmath":        {numbered: true},
	"eqnarray":     {numbered: true, rows: true},
	"align":        {numbered: true, rows: true},
	"flalign":      {numbered: true, rows: true},
	"gather":       {numbered: true, rows: true},
	"alignat":      {numbered: true, rows: true, columns: true},
	"IEEEeqnarray": {numbered: true, rows: true, columns: true},
}

// A setter collects a display.
type setter struct {
	*reader
	env  environment
	text strings.Builder
	line int   // that which the text has reached
	last token // the latest in the text that is not blank
	rows []syntax.Row

	depth      int // of groups and environments within the display
	unnumbered bool
	tag        string
}

var endsSentence = pattern(`(?:^|[^.t])\.(?:\s|\\[^a-zA-Z]|\\right\s*\.|\\end\{\w+\}|\})*$`)

// display reads the rest of a displayed formula.
func (r *reader) display(opener token, env environment) {
	d := Display{Input: r.inputLine()}
	d.File, d.Line, d.Nearby = r.fileName(), opener.line, r.endProse()
	if env.columns {
		r.argument()
	}
	s := &setter{reader: r, env: env, line: opener.line, rows: []syntax.Row{{}}}
	closed := s.read()
	s.endRow()
	switch {
	case r.preamble:
		return
	case !closed && r.err == nil:
		r.err = fmt.Errorf("%s:%d: this equation is never closed", d.File, d.Line)
	}
	d.Text, d.Rows = s.text.String(), s.rows
	r.displays = append(r.displays, d)
	r.runsOn, r.inlineTeX = !endsSentence().MatchString(d.Text), false
}

// read collects tokens, and reports whether it came to the closer.
func (s *setter) read() bool {
	for t, ok := s.expanded(); ok && s.text.Len() < maxDisplay; t, ok = s.expanded() {
		switch t.text {
		case `\begin`, `\end`:
			name := s.argument()
			if t.text == `\end` && spell(name) == s.env.closer {
				s.write(token{text: " ", line: t.line})
				return true
			}
			s.depth += map[string]int{`\begin`: 1, `\end`: -1}[t.text]
			s.write(t)
			s.write(braced(name, t.line)...)
		case s.env.closer:
			if t.text != "$" || s.depth <= 0 && s.accept("$") {
				s.write(token{text: " ", line: t.line})
				return true
			}
			s.write(t)
		default:
			s.take(t)
		}
	}
	return false
}

func (s *setter) take(t token) {
	switch t.text {
	case `\nonumber`, `\notag`, `\IEEEnonumber`:
		s.unnumbered = true
	case `\tag`:
		s.accept("*")
		s.tag = s.print(s.argument())
	case `\eqno`, `\leqno`:
		s.tag = strings.Trim(s.print(s.until(s.env.closer)), "()")
		s.push(token{text: s.env.closer, line: t.line})
	case `\label`, `\intertext`, `\shortintertext`, `\noalign`, `\footnote`:
		s.argument()
	case `\fl`:
	case `\\`, `\cr`:
		t.text = `\\`
		s.write(t)
		s.lineSpacing()
		if s.env.rows && s.depth <= 0 {
			s.endRow()
			s.rows = append(s.rows, syntax.Row{Offset: s.text.Len()})
		}
	case `\frac`, `\dfrac`, `\tfrac`, `\nicefrac`, `\binom`: // a macro is one argument, however long
		s.write(t)
		s.push(slices.Concat(braced(s.argument(), t.line), braced(s.argument(), t.line))...)
	case `\sqrt`, `\bar`, `\overline`, `\tilde`, `\widetilde`, `\hat`, `\widehat`:
		s.write(t)
		if s.macros[s.peek().text] != nil {
			s.push(braced(s.argument(), t.line)...)
		}
	case "{":
		isArgument := s.last.isWord() || strings.Contains("}]^_", s.last.text) && s.last.text != ""
		if s.peek().text == `\color` && !isArgument {
			s.push(s.until("}")...) // the group only confines a colour
			return
		}
		s.depth++
		s.write(t)
	case "}":
		s.depth--
		s.write(t)
	default:
		if !s.count(t.text) {
			s.write(t)
		}
		if bracketSize().MatchString(t.text) {
			s.push(s.argument()...) // \big{(} is \big(
		}
	}
}

var bracketSize = pattern(`^\\[bB]igg?[lr]?$`)

var length = pattern(`^-?[\d.]*\s*(?:pt|mm|cm|em|ex|in|bp|\\[a-z]*(?:skip|jot))$`)

// lineSpacing passes the [2mm] after a line break, but not a bracket of the formula.
func (s *setter) lineSpacing() {
	s.accept("*")
	opener := s.peek()
	if opener.text != "[" {
		return
	}
	var ahead []token
	for t, ok := s.next(); ok; t, ok = s.next() {
		ahead = append(ahead, t)
		if t.text == "]" && length().MatchString(spell(ahead[1:len(ahead)-1])) {
			return
		}
		if t.text == "]" || len(ahead) > 12 {
			break
		}
	}
	s.push(ahead...)
}

func (s *setter) endRow() {
	row := &s.rows[len(s.rows)-1]
	switch {
	case s.tag != "":
		row.Number = s.tag
	case s.env.numbered && !s.unnumbered:
		row.Number = s.nextNumber()
	}
	s.tag, s.unnumbered = "", false
}

// write adds tokens to the text, each on the line that it came from.
func (s *setter) write(tokens ...token) {
	for _, t := range tokens {
		for ; s.line < t.line; s.line++ {
			s.text.WriteString("\n")
		}
		if s.last.isWord() && isLetter(rune(t.text[0])) && strings.HasSuffix(s.text.String(), s.last.text) {
			s.text.WriteString(" ")
		}
		s.text.WriteString(t.text)
		if t.text != " " {
			s.last = t
		}
	}
}
