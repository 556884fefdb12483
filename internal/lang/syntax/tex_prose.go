package syntax

// Upright text in a formula is a name, or a few words about its range.

import "strings"

// scanUpright reads \mathrm{...} and its like, which hold a name or ranges.
func (l *lexer) scanUpright(whole, inside string) error {
	end := l.at.offset + len(whole)
	couldBeName := strings.HasPrefix(whole, `\math`) && (inside == "if" || inside == "when")
	if opening := texFor().FindString(inside); opening != "" && !couldBeName {
		l.inRanges = !l.tolerant
		if err := l.emitTeX(nameToken, "for", len(whole)-1-len(inside)+len(opening)); err != nil {
			return err
		}
		return l.scanProse(end)
	}
	if texCondition().MatchString(inside) {
		l.at.offset = end - 1 - len(inside)
		return l.scanProse(end)
	}
	word := strings.ReplaceAll(strings.Trim(inside, " \t\n~"), `\_`, "_")
	word = texGreek().ReplaceAllStringFunc(word, func(s string) string {
		if letter := greekLetter(strings.Trim(s, "{}")); letter != "" {
			return letter
		}
		return s
	})
	switch {
	case word == "":
		l.at.offset = end
		return nil
	case token{text: word}.isPunctuation():
		return l.emitTeX(symbolToken, word, len(whole))
	case l.tolerant && !texWord().MatchString(strings.Trim(word, ".,")):
		return l.emitTeX(symbolToken, `\text{`+word+"}", len(whole))
	case !texWord().MatchString(strings.Trim(word, ".,")):
		return l.at.Errorf(`upright text must be one name, or ranges that start with "for"`)
	}
	return l.emitTeX(wordToken, standardName(strings.Trim(word, ".,")), len(whole))
}

// scanProse reads the rest of some upright text, whose closing brace ends at an offset.
func (l *lexer) scanProse(end int) error {
	wasInRanges := l.inRanges
	l.inRanges = true
	err := l.scanWithin(end-1, func() error {
		for l.skipLayout(); l.rest() != ""; l.skipLayout() {
			if err := l.scanTeX(false); err != nil {
				return err
			}
		}
		return nil
	})
	l.at.offset, l.inRanges = end, wasInRanges
	return err
}
