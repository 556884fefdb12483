package gp

import (
	"fmt"
	"strings"
	"unicode"
)

// identifier returns a GP name for a model's name. Different names stay different,
// and the final underscore sets them apart from those of GP and of the tools.
func identifier(name string) string { return stem(name) + "_" }

func stem(name string) string {
	var b strings.Builder
	for i, r := range name {
		switch {
		case r < unicode.MaxASCII && (unicode.IsLetter(r) || i > 0 && unicode.IsDigit(r)):
			b.WriteRune(r)
		case i == 0:
			fmt.Fprintf(&b, "u_0%x_", r)
		case r == '\'':
			b.WriteString("_p")
		case r == '.':
			b.WriteString("_o")
		case r == '_':
			b.WriteString("__")
		default:
			fmt.Fprintf(&b, "_u%x_", r)
		}
	}
	return b.String()
}

// inert returns text without anything that could end a comment or a string.
func inert(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '"':
			return '\''
		case r == '\\':
			return '∖'
		case !unicode.IsPrint(r):
			return ' '
		}
		return r
	}, text)
}

func quote(text string) string { return `"` + inert(text) + `"` }

func truth(b bool) int {
	if b {
		return 1
	}
	return 0
}
