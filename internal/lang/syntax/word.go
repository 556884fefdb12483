package syntax

// Numbers and names make up most of a long file, so they are read without a pattern.

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// label matches text between straight or curly quotes.
const label = `"[^"\n]*"|[“”„][^“”\n]*[“”]`

var leadingLabel = pattern(`^(?:` + label + `)`)

// wordAt returns the number, name or label that text starts with, or else "".
func wordAt(text string) (string, kind) {
	if number := numberAt(text); number != "" {
		return number, numberToken
	}
	if name := nameAt(text); name != "" {
		return name, nameToken
	}
	if first, _ := utf8.DecodeRuneInString(text); !strings.ContainsRune(`"“”„`, first) {
		return "", endToken
	}
	return leadingLabel().FindString(text), labelToken
}

// numberAt reads a number such as 1_000, 2.5, .5 or 1e6.
func numberAt(text string) string {
	// digitsAfter passes a mark and the digits that follow it, if any do.
	digitsAfter := func(end int, mark string) int {
		rest, isMarked := strings.CutPrefix(text[end:], mark)
		if run := prefix(rest, isDigit); isMarked && run != "" {
			return end + len(mark) + len(run)
		}
		return end
	}
	end := digitsAfter(0, "")
	for end > 0 && digitsAfter(end, "_") > end {
		end = digitsAfter(end, "_")
	}
	end = digitsAfter(end, ".")
	if end == 0 {
		return ""
	}
	return text[:digitsAfter(end, "e")]
}

// nameAt reads a letter or an underscore, more of those or digits, and any primes.
func nameAt(text string) string {
	begins := func(r rune) bool { return r == '_' || unicode.IsLetter(r) }
	if first, _ := utf8.DecodeRuneInString(text); !begins(first) {
		return ""
	}
	stem := prefix(text, func(r rune) bool { return begins(r) || isDigit(r) || unicode.IsMark(r) })
	primes := prefix(text[len(stem):], func(r rune) bool { return strings.ContainsRune("'′’″", r) })
	return text[:len(stem)+len(primes)]
}

func isDigit(r rune) bool { return within(r, '0', '9') }
