package syntax

// A line or a display may hold several statements and their conditions:
//
//	a_0 = 1, \quad a_n = 2 a_{n-1} \quad (n \ge 1)
//
// It is cut into clauses at punctuation, at linking words, and where the layout
// begins a new relation. A clause is a statement or a condition on those before it.

import "slices"

// A sentence is a statement with its conditions.
type sentence struct {
	tokens     []token
	stop       token   // what follows the statement
	conditions []token // a list of ranges, with commas between them
	implied    bool    // its display has an implication, so it may be a hypothesis or rest on one
}

type clause struct {
	tokens   []token
	stop     token
	afterFor bool
}

// A cutter cuts tokens into statements.
type cutter struct {
	isScalar    func(name string) bool // tells the condition m = 1 from the statement N = 1
	mayBeScalar func(name string) bool // likewise, for a name that is set to a number; may be nil
	isName      func(word string) bool // the model has taken a word such as "and" for a name
}

func (p *parser) cutter() cutter {
	return cutter{isScalar: p.namesScalar, isName: func(word string) bool { return p.resolve(word) != "" }}
}

func (k cutter) seemsScalar(t token) bool {
	return t.isName() && (k.isScalar(t.text) || k.mayBeScalar != nil && k.mayBeScalar(t.text))
}

// isWord reports whether t is one of some words of English.
func (k cutter) isWord(t token, words ...string) bool { return t.oneOf(words...) && !k.isName(t.text) }

// sentences returns the statements among some tokens, whose end is marked by stop.
// A condition can come first only before a colon, or after a for.
func (k cutter) sentences(tokens []token, stop token) []sentence {
	var list []sentence
	var leading []token // conditions that come before any statement
	open := 0           // the sentences from here on take the next condition
	inConditions := false
	all := k.clauses(unwrapSystems(tokens), stop)
	for i, c := range all {
		condition := k.condition(c)
		switch {
		case condition == nil || i == 0 && !c.afterFor && c.stop.text != ":":
			if inConditions {
				open, inConditions = len(list), false
			}
			list = append(list, sentence{tokens: c.tokens, stop: c.stop, conditions: leading})
		case len(list) == 0:
			leading = joined(leading, condition)
		default:
			inConditions = true
			for j := open; j < len(list); j++ {
				list[j].conditions = joined(list[j].conditions, condition)
			}
		}
	}
	if len(list) == 0 {
		return []sentence{{tokens: tokens, stop: stop}}
	}
	var expanded []sentence
	for _, s := range list {
		expanded = append(expanded, s.cases()...)
	}
	return expanded
}

// joined returns two lists of ranges as one.
func joined(first, second []token) []token {
	if len(first) == 0 || len(second) == 0 {
		return slices.Concat(first, second)
	}
	return slices.Concat(first, []token{second[0].beside(symbolToken, ",")}, second)
}

// condition returns the ranges that c states, or nil if it is a statement.
func (k cutter) condition(c clause) []token {
	tokens := c.tokens
	if k.isAside(tokens, 0) && closing(tokens, 0) == len(tokens)-1 {
		tokens = tokens[1 : len(tokens)-1]
		if tokens[0].text == "for" && len(tokens) > 1 {
			return tokens[1:]
		}
		return tokens
	}
	toNumber := len(tokens) == 3 && tokens[2].kind == numberToken
	setting := at(tokens, 1).text == "=" && k.seemsScalar(tokens[0]) && (toNumber || k.isScalar(tokens[0].text))
	if c.afterFor || setting || !has(tokens, token.isRelation) {
		return tokens
	}
	return nil
}

// isAside reports whether the token at i opens a condition in brackets: (g \ge 1).
func (k cutter) isAside(tokens []token, i int) bool {
	end := closing(tokens, i)
	if at(tokens, i).text != "(" || end == len(tokens) || at(tokens, i-1).oneOf("sum", "prod") {
		return false
	}
	return has(tokens[i+1:end], func(t token) bool {
		return t.isComparison() || t.oneOf("=", "for") || k.isWord(t, "even", "odd")
	})
}

func (k cutter) clauses(tokens []token, stop token) []clause {
	var list []clause
	from, afterFor := 0, false
	end := func(at int, stop token) {
		if from < at {
			list = append(list, clause{tokens[from:at], stop, afterFor})
			afterFor = false
		}
	}
	related := false // the current clause has a relation
	for i, t := range outermost(tokens) {
		switch {
		case !afterFor && !k.seemsScalar(tokens[min(from, i)]) && isWithinNumber(tokens, i):
			// Only a condition lists numbers.
		case t.isPunctuation(), t.text == "for", t.text == ":" && t.tex, k.isLinkWord(tokens, i, related || i == from):
			end(i, t)
			from, related = i+1, false
			afterFor = afterFor || t.oneOf("for", "if", "when")
		case related && (k.isAside(tokens, i) || k.beginsStatement(tokens, from, i)):
			end(i, t)
			from, related = i, false
		default:
			related = related || t.relates()
		}
	}
	end(len(tokens), stop)
	if afterFor { // nothing follows the for: leave it to be refused
		return []clause{{tokens: tokens, stop: stop}}
	}
	return list
}

// isWithinNumber reports whether the token at i is the comma of 1,000 or 0,5.
func isWithinNumber(tokens []token, i int) bool {
	next := at(tokens, i+1)
	between := at(tokens, i-1).kind == numberToken && next.kind == numberToken && !next.spaced
	return tokens[i].text == "," && between && !at(tokens, i+2).isComparison()
}

// isLinkWord reports whether the token at i is a word such as "and" between two
// clauses. Unless it is set as text, a relation has to follow.
func (k cutter) isLinkWord(tokens []token, i int, due bool) bool {
	t := tokens[i]
	if !k.isWord(t, "and", "if", "when", "with", "where") || !due || i == 0 || at(tokens, i+1).isOperator() {
		return false
	}
	rest := tokens[i+1:]
	next := at(rest, find(rest, func(t token) bool { return t.relates() || t.isPunctuation() || t.text == "for" }))
	return t.kind == wordToken || next.relates()
}

// beginsStatement reports whether the layout begins a new statement at i, after
// the one that began at from.
func (k cutter) beginsStatement(tokens []token, from, i int) bool {
	t := tokens[i]
	if t.after&^thinSpace == 0 || t.isOperator() || tokens[i-1].isOperator() {
		return false
	}
	row, next := tokens[i:], token{}
	for j, t := range outermost(row) {
		if j > 0 && (t.after&newRow != 0 || t.isPunctuation() || t.text == "for") {
			row, next = row[:j], t
			break
		}
	}
	related := has(row, func(t token) bool { return t.relates() || k.isWord(t, "even", "odd") })
	if t.after&anyGap == 0 { // after a narrow space, only a plain range: g \ge 1
		return len(row) == 3 && k.seemsScalar(t) && row[1].isComparison() && row[2].kind == numberToken
	}
	if t.after&newRow == 0 {
		return related
	}
	// A row that is set further in than the statement continues it. One that starts in
	// the first column of an aligned display may be a left side on a line of its own.
	indented := t.after&(newCell|wideSpace) != 0 && tokens[from].after&newCell == 0 || t.after&wideSpace != 0
	aligned := has(tokens[from+1:i], func(t token) bool { return t.after&newCell != 0 })
	return !indented && (related || aligned && t.after&newCell == 0 && next.isRelation())
}
