package syntax

// What only shapes the page: spacing, alignment, the size of brackets, environments.

import (
	"slices"
	"strings"
)

// skipLayout passes what only shapes the page, and notes it for the next token.
func (l *lexer) skipLayout() {
	for {
		l.at.offset += len(prefix(l.rest(), isBlank))
		size, shape := layoutAt(l.rest())
		if size == 0 {
			return
		}
		l.at.offset += size
		l.after |= shape
	}
}

// layoutAt returns the length of the piece of layout that text starts with, or 0.
func layoutAt(text string) (int, layout) {
	if text == "" || !strings.Contains(`&\%{~`, text[:1]) {
		return 0, 0
	}
	command := texCommand().FindString(text)
	switch {
	case text[0] == '&':
		return 1, newCell
	case texBreak().MatchString(text):
		return len(texBreak().FindString(text)), newRow
	case texWide().MatchString(text):
		return len(texWide().FindString(text)), wideSpace
	case texPadding().MatchString(text):
		return len("{}"), 0
	case texAngle().MatchString(text), texBegin().MatchString(text):
		return 0, 0
	case command == `\;`, command == `\:`, strings.TrimSpace(command) == `\`:
		return len(command), narrowSpace
	case command == `\,`:
		return len(command), thinSpace
	case texLayout().MatchString(text):
		return len(texLayout().FindString(text)), 0
	case slices.Contains(texIgnored, command):
		return len(command), 0
	}
	return 0, 0
}

// scanEnvironment reads a \begin or an \end. An environment that only aligns its
// rows leaves no token.
func (l *lexer) scanEnvironment() error {
	match := texBegin().FindStringSubmatch(l.rest())
	if match == nil {
		size, n := len(texEnd().FindString(l.rest())), len(l.blocks)
		if n > 0 {
			began := l.blocks[n-1]
			l.blocks = l.blocks[:n-1]
			if !began {
				l.at.offset += size
				return nil
			}
		}
		return l.emitTeX(symbolToken, endBlock, size)
	}
	size, braced, name := len(match[0]), match[1] != "", match[2]
	if name == "array" || name == "alignedat" {
		size += len(texColumns().FindString(l.rest()[size:]))
	}
	aligns := !braced && slices.Contains([]string{"split", "aligned", "alignedat", "gathered", "multlined"}, name)
	l.blocks = append(l.blocks, !aligns)
	switch {
	case aligns:
		l.at.offset += size
		return nil
	case braced || strings.HasSuffix(name, "cases"):
		return l.emitTeX(symbolToken, beginCases, size)
	}
	return l.emitTeX(symbolToken, beginArray, size)
}
