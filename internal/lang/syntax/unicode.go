package syntax

// Text pasted from a PDF has letters in mathematical italics, and exponents and
// indices in small raised or lowered characters. Unicode's compatibility
// normalization says which ordinary character each of them stands for.

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

func within(r, low, high rune) bool { return low <= r && r <= high }

// scriptSign returns "^" for a raised character, "_" for a lowered one, or "".
func scriptSign(r rune) string {
	switch {
	case r < utf8.RuneSelf, norm.NFKC.IsNormalString(string(r)): // it stands for no other
	case r == '¹', r == '²', r == '³', within(r, '⁰', 'ⁿ'), within(r, 'ʰ', 'ʸ'), within(r, 'ˡ', 'ˣ'),
		within(r, 'ᴬ', 'ᵡ'), within(r, 'ᶜ', 'ᶿ'):
		return "^"
	case within(r, '₀', 'ₜ'), within(r, 'ᵢ', 'ᵪ'), r == 'ⱼ':
		return "_"
	}
	return ""
}

// isBlank accepts spaces of every width, zero included, and the Ctrl-Z that ends a DOS file.
func isBlank(r rune) bool {
	return unicode.IsSpace(r) || r == '\u200B' || r == '\x1a' || within(r, '\u2060', '\u2062')
}

func isLetter(r rune) bool { return (unicode.IsLetter(r) || unicode.IsMark(r)) && scriptSign(r) == "" }

var primes = strings.NewReplacer("′", "'", "’", "'", "″", "''")

// standardName returns a name with ordinary letters and primes.
func standardName(name string) string {
	return primes.Replace(strings.Map(func(r rune) rune {
		if within(r, '𝐀', '𝟋') || r == 'ℎ' || r == '\u00b5' { // the last is the micro sign
			r, _ = utf8.DecodeRuneInString(norm.NFKC.String(string(r)))
		}
		return r
	}, norm.NFC.String(name)))
}

// prefix returns the longest beginning of s whose characters all pass the test.
func prefix(s string, test func(rune) bool) string {
	return s[:len(s)-len(strings.TrimLeftFunc(s, test))]
}

// scanScript reads a run of raised or lowered characters as LaTeX's ^{...} or
// _{...}.
func (l *lexer) scanScript(sign string) error {
	run := prefix(l.rest(), func(r rune) bool { return scriptSign(r) == sign })
	inner := &lexer{at: Pos{src: &source{text: "{" + norm.NFKC.String(run) + "}"}}}
	if inner.scanFormula("") != nil || len(inner.open) > 0 {
		return l.at.Errorf("cannot read %q; write it with %s and ordinary characters", run, sign)
	}
	end := l.at.offset + len(run)
	l.current = append(l.current, token{Pos: l.at, end: end, kind: symbolToken, text: sign, tex: true})
	for _, t := range inner.current {
		t.Pos, t.end = l.at, end
		l.current = append(l.current, t)
	}
	l.at.offset = end
	l.last = l.at
	return nil
}
