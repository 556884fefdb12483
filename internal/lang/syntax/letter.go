package syntax

// Authors call the generation n, t, k or g. A letter is taken for it where nothing
// else can stand: as the index of a sequence.

import (
	"slices"
	"strings"
)

var usualLetters = []string{"g", "n", "t"}

// indexAt returns the tokens of the index that seems to follow the name at i: in
// square or round brackets, as a subscript, or as a bracketed superscript.
func indexAt(tokens []token, i int) []token {
	if t := tokens[i]; !t.isName() && t.text != "⟩" || t.text == "for" {
		return nil
	}
	var index []token
	end := scriptsEnd(tokens, i+1)
	for k := i + 1; k < end; k++ {
		script := tokens[min(k+1, end):min(closing(tokens, k+1)+1, end)]
		switch {
		case tokens[k].text == "'":
			continue
		case tokens[k].text == "_" && len(script) == 1:
			letter, _ := firstLetter(script)
			index = append(index, letter)
		case tokens[k].text == "_", tokens[k].tex && at(script, 1).text == "(":
			index = append(index, script...)
		}
		k += len(script)
	}
	inside := tokens[min(end+1, len(tokens)):max(closing(tokens, end), min(end+1, len(tokens)))]
	switch next := at(tokens, end); {
	case next.text == "[" && end == i+1:
		return inside
	case next.text == "(" && (next.tex || !next.spaced) && Example(tokens[i].text) == "" && isLinear(inside):
		return append(index, inside...)
	}
	return index
}

// isLinear reports whether tokens are like 2n + 1: numbers and at most one name.
func isLinear(tokens []token) bool {
	names := 0
	for _, t := range tokens {
		if t.isName() {
			names++
		} else if t.kind != numberToken && !t.oneOf("+", "-", "*") {
			return false
		}
	}
	return names <= 1 && len(tokens) > 0
}

// boundNames returns the variables of the sums among the tokens.
func boundNames(tokens []token) (names []string) {
	for i, t := range tokens {
		switch {
		case t.oneOf("sum", "prod") && at(tokens, i+3).text == "=":
			names = append(names, at(tokens, i+2).text)
		case t.oneOf(`\sum`, `\prod`):
			limits := tokens[i+1 : scriptsEnd(tokens, i+1)]
			for k, name := range limits {
				between := at(limits, k-1).oneOf("<", "<=") && at(limits, k+1).oneOf("<", "<=")
				if name.isName() && (between || at(limits, k+1).oneOf("=", `\in`) || k == 1) {
					names = append(names, name.text)
				}
			}
		}
	}
	return names
}

// indexLetters returns the unknown names that stand in indexes, in their order.
func indexLetters(tokens []token, isScalar, isKnown func(string) bool) (letters []string) {
	bound := boundNames(tokens)
	for i, name := range tokens {
		if isScalar(name.text) || slices.Contains(bound, name.text) {
			continue
		}
		for _, t := range indexAt(tokens, i) {
			possible := t.isName() && (isOneLetter(t.text) || !t.tex && Example(t.text) == "")
			if possible && !isKnown(t.text) && !slices.Contains(bound, t.text) && !slices.Contains(letters, t.text) {
				letters = append(letters, t.text)
			}
		}
	}
	return letters
}

// foreignLetter returns what a statement calls the generation, if it does not use
// the model's name for it and leaves no choice.
func (p *parser) foreignLetter(tokens []token) string {
	known := func(name string) bool { return p.isScalar(name) || p.resolve(name) != "" }
	uses := func(letter string) bool {
		return slices.ContainsFunc(tokens, func(t token) bool {
			unknown := t.tex && t.kind == nameToken && !known(t.text)
			run := unknown && !t.oneOf("for", "even", "odd") && Example(t.text) == ""
			return t.text == letter || run && len(t.text) <= 3 && strings.Contains(t.text, letter)
		})
	}
	if p.scope.Defined == nil || uses(p.scope.Index) && !slices.Contains(boundNames(tokens), p.scope.Index) {
		return ""
	}
	onlyLetters := func(passed func(string) bool) []string {
		return slices.DeleteFunc(indexLetters(tokens, passed, known), func(l string) bool {
			return !isOneLetter(l) || p.inManuscript && strings.ToLower(l) != l
		})
	}
	ofAny := onlyLetters(p.isScalar)
	ofModel := slices.DeleteFunc(slices.Clone(p.scope.Letters), func(l string) bool { return known(l) || !uses(l) })
	choices := [][]string{ofAny, ofModel}
	if p.inManuscript { // where a member that cannot be read may have indexes of other kinds
		ofKnown := onlyLetters(func(name string) bool {
			return p.isScalar(name) || !known(name) && name != "⟩" && name != ownSymbolText
		})
		isUnusual := func(l string) bool { return !slices.Contains(usualLetters, l) }
		usual := slices.DeleteFunc(slices.Clone(ofAny), isUnusual)
		choices = append(choices, ofKnown, usual)
	}
	for _, letters := range choices {
		if len(letters) == 1 {
			return letters[0]
		}
	}
	return ""
}
