package syntax

// An array in a formula is a system of equations, or the cases of a right side.

import "slices"

// unwrapSystems removes the brackets of each array that opens a statement: its rows
// are statements like any others.
func unwrapSystems(tokens []token) []token {
	if !has(tokens, is(beginCases, beginArray)) {
		return tokens
	}
	var kept []token
	for i := range outermost(tokens) {
		end := min(closing(tokens, i), len(tokens)-1)
		item := tokens[i : end+1]
		opens := i == 0 || tokens[i-1].isPunctuation() || tokens[i].after&newRow != 0 && !tokens[i-1].isOperator()
		if item[0].oneOf(beginCases, beginArray) && len(item) > 2 && opens && has(item[1:], token.isRelation) {
			item = slices.Concat(item[1:len(item)-1], []token{item[len(item)-1].beside(symbolToken, ";")})
		}
		kept = append(kept, item...)
	}
	return kept
}

// cases returns a sentence for each case of its last member, or else s itself.
func (s sentence) cases() []sentence {
	i := find(s.tokens, is(beginCases))
	if i < 1 || !s.tokens[i-1].isRelation() || closing(s.tokens, i) != len(s.tokens)-1 {
		return []sentence{s}
	}
	var list []sentence
	var earlier [][]token
	for _, row := range rows(s.tokens[i+1 : len(s.tokens)-1]) {
		value, condition := splitCase(row)
		if len(value) == 0 || len(condition) == 0 {
			return []sentence{s}
		}
		if len(condition) == 1 && condition[0].oneOf("otherwise", "else") {
			condition = complement(earlier, condition[0])
		}
		earlier = append(earlier, condition)
		head := slices.Clone(s.tokens[:i])
		head[i-1].Pos = value[0].Pos // each case is reported at its own line
		conditions := joined(s.conditions, condition)
		list = append(list, sentence{tokens: append(head, value...), stop: condition[0], conditions: conditions})
	}
	if len(list) == 0 {
		return []sentence{s}
	}
	return list
}

// rows cuts an array at its line breaks, except before an operator.
func rows(tokens []token) (list [][]token) {
	from := 0
	for i, t := range outermost(tokens) {
		_, condition := splitCase(tokens[from:i])
		if t.after&newRow != 0 && i > from && (len(condition) > 0 || !t.isOperator() && !tokens[i-1].isOperator()) {
			list, from = append(list, tokens[from:i]), i
		}
	}
	if from < len(tokens) {
		list = append(list, tokens[from:])
	}
	return list
}

// splitCase returns the two cells of a row, without their punctuation.
func splitCase(row []token) (value, condition []token) {
	for i, t := range outermost(row) {
		apart := t.after&newRow == 0 && t.after&anyGap != 0
		if i > 0 && (apart || t.oneOf(",", "for")) {
			value, condition = row[:i], row[i:]
			break
		}
	}
	for len(condition) > 0 && condition[0].oneOf(",", "for", "if", "when") {
		condition = condition[1:]
	}
	if n := len(condition); n > 0 && condition[n-1].isPunctuation() {
		condition = condition[:n-1]
	}
	if at(condition, 0).text == "(" && closing(condition, 0) == len(condition)-1 {
		condition = condition[1 : len(condition)-1]
	}
	return value, condition
}

// complement returns a condition for "otherwise", after cases such as g = 0 and
// g = 1 in rising order, or after one parity. After any others it stays unread.
func complement(earlier [][]token, otherwise token) []token {
	unread := []token{otherwise}
	if len(earlier) == 0 {
		return unread
	}
	last := earlier[len(earlier)-1]
	if i := slices.IndexFunc(last, is("even", "odd")); i >= 0 && len(earlier) == 1 && !has(last, token.isComparison) {
		opposite := slices.Clone(last)
		opposite[i].text = map[string]string{"even": "odd", "odd": "even"}[last[i].text]
		return opposite
	}
	previous := ""
	for _, c := range earlier {
		if len(c) != 3 || c[0].text != last[0].text || !c[1].oneOf("=", "<=", "<") || c[2].kind != numberToken {
			return unread
		}
		if len(c[2].text) < len(previous) || len(c[2].text) == len(previous) && c[2].text <= previous {
			return unread
		}
		previous = c[2].text
	}
	beyond := map[string]string{"=": ">", "<=": ">", "<": ">="}[last[1].text]
	return []token{last[0], otherwise.beside(symbolToken, beyond), last[2]}
}
