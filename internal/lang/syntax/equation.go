package syntax

// Equations are sorted before they are parsed, because parsing needs to know which
// names are sequences, how they are indexed, and what the generation is called.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/exact/exact/internal/lang/suggest"
)

type statementKind uint8

const (
	keyed    statementKind = iota // it opens with a keyword, or is at fault
	explicit                      // a[n] = ...
	implicit                      // a[n] - a[n-1] = ...
	naming                        // $Kf(G_n)$ = kirchhoff
)

// A statement waits to be parsed.
type statement struct {
	sentence
	kind    statementKind
	keyword string
}

// add records the statements on a line, whose last token marks its end.
func (f *File) add(line []token, cut cutter) {
	keyword := (&parser{tokens: line}).keyword()
	tokens, stop := line[:len(line)-1], line[len(line)-1]
	if keyword != "" || !has(tokens, is("=", beginCases, beginArray)) || has(tokens, is(":")) {
		f.rest = append(f.rest, statement{sentence: sentence{tokens: tokens, stop: stop}, keyword: keyword})
		return
	}
	for _, s := range cut.sentences(tokens, stop) {
		for _, one := range f.sharedStarts(s) {
			f.rest = append(f.rest, statement{sentence: one, kind: implicit})
		}
	}
}

// sharedStarts returns the starting values of f(0) = f(1) = 1, or else s itself.
func (f *File) sharedStarts(s sentence) (list []sentence) {
	all := members(s, is("="))
	if len(all) <= 2 {
		return []sentence{s}
	}
	value := all[len(all)-1]
	for _, m := range all[:len(all)-1] {
		start := s
		start.tokens = slices.Concat(m.tokens, []token{m.stop}, value.tokens)
		if f.head(statement{sentence: start, kind: implicit}) == nil || len(f.letters(m.tokens)) > 0 {
			return []sentence{s}
		}
		list = append(list, start)
	}
	return list
}

// addAll records the lines that are not declarations.
func (f *File) addAll(lines [][]token) {
	opening := map[string]bool{}
	for _, line := range lines {
		opening[line[0].text] = true
	}
	cut := cutter{
		isScalar: func(string) bool { return true }, // a sequence has an index on the left
		isName:   func(word string) bool { return opening[word] || f.isDeclared(word) },
	}
	f.rest = make([]statement, 0, len(lines))
	for _, line := range lines {
		f.add(line, cut)
	}
	f.survey()
}

// survey sorts the equations, and finds the sequences and their index.
func (f *File) survey() {
	heads := map[string]int{} // how many equations each name has
	for _, st := range f.rest {
		if head := f.head(st); head != nil {
			heads[head.Text]++
		}
	}
	for i := range f.rest {
		st := &f.rest[i]
		if st.keyword == "graph" {
			f.Graphs = append(f.Graphs, at(st.tokens, 1).text)
			if at(st.tokens, 2).text == "[" {
				f.noteLetter(st.tokens[1:min(closing(st.tokens, 2)+1, len(st.tokens))])
			}
		}
		if st.kind == keyed {
			continue
		}
		head := f.head(*st)
		switch {
		case st.isNaming(head, heads):
			st.kind = naming
		case head != nil:
			st.kind = explicit
			left := slices.Clone(st.left())
			if Example(left[0].text) != "" {
				left[0].text += "'" // it is a sequence here, and no function
			}
			f.noteLetter(left)
			f.noteSequence(head.Text, st.left())
		default:
			f.surveyImplicit(st)
		}
	}
}

func (st statement) left() []token { return st.tokens[:max(find(st.tokens, is("=")), 0)] }

func (f *File) isDeclared(name string) bool {
	named := func(n *Name) bool { return n.Text == name }
	isParam := slices.ContainsFunc(f.Params, func(r Range) bool { return named(r.Name) })
	return isParam || slices.ContainsFunc(f.Series, named)
}

// letters returns the names that stand in the indexes among the tokens.
func (f *File) letters(tokens []token) []string {
	return indexLetters(tokens, f.isDeclared, f.isDeclared)
}

func (f *File) noteLetter(tokens []token) {
	if letters := f.letters(tokens); len(letters) > 0 && !slices.Contains(f.Letters, letters[0]) {
		f.Letters = append(f.Letters, letters[0])
	}
}

func (f *File) noteSequence(name string, term []token) {
	f.defined[name] = true
	if at(term, scriptsEnd(term, 1)).text == "(" && !slices.ContainsFunc(term, is("_")) {
		f.Round[name] = true
	}
}

// head returns the left side of an equation, if that is one term of a sequence.
func (f *File) head(st statement) *Name {
	left := st.left()
	if st.kind == keyed || len(left) < 2 || !left[0].isName() && left[0].text != "⟨" {
		return nil
	}
	if !left[0].tex && !left[1].tex {
		if left[1].oneOf("[", "(") && closing(left, 1) == len(left)-1 {
			return &Name{Pos: left[0].Pos, Text: left[0].text}
		}
		return nil
	}
	letters := f.letters(left)
	if f.sequenceIn(left[0], letters) != left[0].text {
		return nil
	}
	scope := Scope{Index: cmp.Or(letters...), Round: map[string]bool{left[0].text: true}}
	p := (&parser{scope: scope}).inner(left, token{})
	head, ok := p.texReference().(*Name)
	if p.finish() != nil || !ok || head.Index == nil {
		return nil
	}
	head.Text = strings.Trim(head.Text, "⟨⟩")
	return head
}

// sequenceIn returns the name at the end of a run of letters: the a of na_n.
func (f *File) sequenceIn(run token, letters []string) string {
	name := run.text
	isFactor := func(letter string) bool { return f.isDeclared(letter) || slices.Contains(letters, letter) }
	for run.tex && run.kind == nameToken && len(name) > 1 && isFactor(name[:1]) {
		name = name[1:]
	}
	return name
}

// isNaming reports whether a statement has a formula of its own on the left, and is
// not one of the equations of a sequence.
func (st statement) isNaming(head *Name, heads map[string]int) bool {
	left := st.left()
	if len(left) == 0 || st.tokens[len(left)].tex || len(st.conditions) > 0 || !left[0].tex {
		return false
	}
	if head == nil {
		return !has(left, is("+", "-"))
	}
	_, atGeneration := head.Index.(*Name)
	recurs := slices.ContainsFunc(st.tokens[len(left):], is(left[0].text))
	return atGeneration && !recurs && heads[head.Text] == 1
}

// surveyImplicit takes every indexed name of an equation for a sequence. A statement
// that has none, or opens like a misspelt keyword, is left to be refused.
func (f *File) surveyImplicit(st *statement) {
	first, second := st.tokens[0], at(st.tokens, 1)
	misspelt := !first.tex && len(first.text) > 2 && second.isName() && suggest.Hint(first.text, keywords) != ""
	st.kind = keyed
	if misspelt || second.text == "=" && first.isName() {
		return
	}
	letters := f.letters(st.tokens)
	for i, t := range st.tokens {
		name := f.sequenceIn(t, letters)
		if t.isName() && len(indexAt(st.tokens, i)) > 0 && !f.isDeclared(name) && !slices.Contains(letters, name) {
			st.kind = implicit
			f.noteSequence(name, st.tokens[i:min(scriptsEnd(st.tokens, i+1)+1, len(st.tokens))])
		}
	}
	if st.kind == implicit {
		f.noteLetter(st.tokens)
	}
}

// equation reads a starting value or a rule.
func (p *parser) equation(st statement, body *Body) {
	p.tokens = p.scope.withSymbols(p.tokens)
	p.letter = p.foreignLetter(append(slices.Clip(p.tokens), st.conditions...))
	p.refuseTwoIndexes()
	var left Expr
	if st.kind == explicit && !p.peek().tex && !p.ahead(1).tex {
		head := p.name()
		head.Index = p.bracketed()
		left = head
	} else {
		left = p.expression()
	}
	p.expect("=")
	p.baseless = nil
	right := p.expression()
	if t := p.peek(); t.isRelation() {
		p.fail(t.Pos, `a rule has two sides; to have a chain checked, open it with "claim:"`)
	}
	if len(st.conditions) == 1 && st.conditions[0].oneOf("otherwise", "else") {
		st.conditions = nil // starting values take precedence anyway
	}
	ranges, err := p.conditions(st.sentence)
	p.adopt(err)
	if head, ok := left.(*Name); ok && head.Index != nil && st.kind == explicit {
		body.Equations = append(body.Equations, Equation{head, right, ranges})
	} else {
		body.Implicit = append(body.Implicit, Implicit{left, right, ranges})
	}
}

// refuseTwoIndexes names the fault of an equation that opens with a(n, k) or a_{n,k}.
func (p *parser) refuseTwoIndexes() {
	opener := 1
	if p.ahead(1).text == "_" {
		opener = 2
	}
	if p.peek().isName() && !p.atFunction() && p.ahead(opener+1).isName() && p.ahead(opener).isOpener() &&
		has(p.tokens[opener+1:min(closing(p.tokens, opener), len(p.tokens))], is(",")) {
		p.fail(p.peek().Pos, "a sequence has only one index; write a sequence for each value of the other one")
	}
}
