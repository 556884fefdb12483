package syntax

// A skipped equation says what would let it be read. The advice is tried before it
// is given: each symbol is named for a moment, and the member is read again.

import (
	"cmp"
	"errors"
	"slices"
	"strings"
)

const (
	maxRemedy     = 3   // lines
	longestSymbol = 100 // bytes
)

// remedy returns the fewest namings that make two related members readable.
func (p *parser) remedy(chain []*member, usable func(Expr) error) (best []string) {
	const mostMembers = 12
	chain = chain[:min(len(chain), mostMembers)]
	for i, left := range chain {
		for _, right := range chain[i+1:] {
			if right.before.isComparison() {
				break
			}
			trial := &parser{scope: p.scope, reading: p.reading}
			lines, ok := trial.nameUnknowns(left, nil, usable)
			if ok {
				lines, ok = trial.nameUnknowns(right, lines, usable)
			}
			if ok && (best == nil || len(lines) < len(best)) {
				best = lines
			}
		}
	}
	return best
}

// nameUnknowns names symbols until a member can be read, and adds them to the lines.
// If something other than a symbol is in the way, it names the whole member.
func (p *parser) nameUnknowns(m *member, lines []string, usable func(Expr) error) ([]string, bool) {
	whole := quote(m.tokens)
	before, linesBefore := p.scope.Symbols, lines
	for m.err != nil {
		tokens, err := lexDisplay(&source{text: whole})
		if err != nil {
			return nil, false
		}
		again := &member{tokens: p.scope.withSymbols(tokens), before: m.before, stop: m.stop}
		p.readUsable(again, usable)
		if again.err == nil {
			break
		}
		written := whole
		unknown, isSymbol := errors.AsType[*SymbolError](again.err)
		if isSymbol && !unknown.summed && !slices.Contains(lines, p.unshifted(unknown.Written)) {
			written = p.unshifted(unknown.Written)
		} else if !slices.Contains(lines, whole) {
			p.scope.Symbols, lines = before, linesBefore
		}
		symbol := p.trialSymbol(written)
		if symbol == nil || len(lines) == maxRemedy || slices.Contains(lines, written) {
			return nil, false
		}
		p.scope.Symbols, lines = append(slices.Clip(p.scope.Symbols), symbol), append(slices.Clip(lines), written)
	}
	return lines, true
}

var shiftedLetter = pattern(`\b[a-z]\b(?:\s*[-+]\s*\d+\b)?`)

// unshifted returns F(g) for F(g+1), which stands for the symbol at every index.
func (p *parser) unshifted(written string) string {
	letter := cmp.Or(p.letter, p.scope.Index)
	uses := shiftedLetter().FindAllString(written, -1)
	uses = slices.DeleteFunc(uses, func(use string) bool { return use[:1] != letter })
	if len(uses) != 1 {
		return written
	}
	return strings.Replace(written, uses[0], letter, 1)
}

// trialSymbol reads the line "$written$ = g" as a model would, or returns nil.
func (p *parser) trialSymbol(written string) *Symbol {
	if len(written) > longestSymbol {
		return nil
	}
	file, err := ParseFile("", []byte("$"+written+"$ = "+p.scope.Index+" + 1"))
	if err != nil {
		return nil
	}
	scope, err := file.ParseSymbols(p.scope)
	if err != nil || len(scope.Symbols) == len(p.scope.Symbols) {
		return nil
	}
	return scope.Symbols[len(scope.Symbols)-1]
}
