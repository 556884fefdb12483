package syntax

// Some tokens of LaTeX can be settled only once their neighbours are known.

import (
	"slices"
	"unicode/utf8"
)

// tie stands for a ~ in LaTeX without dollar signs, until tidy decides whether it
// is TeX's space or the plain notation's relation.
const tie = "tie ~"

func tidy(tokens []token) []token {
	if at(tokens, 0).text == "{" && closing(tokens, 0) == len(tokens)-1 && has(tokens[1:], token.isRelation) {
		tokens = tokens[1 : len(tokens)-1] // braces round the whole formula
	}
	return withMeans(withAccents(withoutTies(tokens)))
}

// withoutTies settles ties: one is a relation if there is no other, or if it stands
// apart between two operands. It also drops the punctuation that ends a formula.
func withoutTies(tokens []token) []token {
	end := slices.IndexFunc(tokens, is("for"))
	if end < 0 {
		end = len(tokens)
	}
	related := slices.ContainsFunc(tokens[:end], token.isRelation)
	var kept []token
	for i, t := range tokens {
		before, after := at(tokens, i-1), at(tokens, i+1)
		standsApart := t.spaced && after.spaced && after.beginsAtom() && (before.beginsAtom() || before.isCloser())
		if t.text == tie && (related && !standsApart || i > end) || t.isPunctuation() && i+1 == len(tokens) {
			continue
		}
		if t.text == tie {
			t.text = "~"
		}
		kept = append(kept, t)
	}
	return kept
}

// accents gives the ending that an accent or a font adds to a name: \bar{T} is Tbar.
var accents = map[string]string{
	`\bar`: "bar", `\overline`: "bar", `\tilde`: "tilde", `\widetilde`: "tilde", `\hat`: "hat", `\widehat`: "hat",
	`\vec`: "vec", `\dot`: "dot", `\check`: "check", `\underline`: "under",
	`\mathcal`: "cal", `\cal`: "cal", `\mathscr`: "scr", `\mathbb`: "bb", `\mathfrak`: "frak",
	`\mathsf`: "sf", `\sf`: "sf",
	`\mathbf`: "bf", `\bf`: "bf", `\textbf`: "bf", `\bm`: "bf", `\boldsymbol`: "bf",
}

// withAccents makes one name of a letter and its accents. An accent over a letter
// and its scripts, as in \overline{T_g}, belongs to the letter.
func withAccents(tokens []token) []token {
	for i := len(tokens) - 2; i >= 0; i-- { // the innermost first
		ending, rest := accents[tokens[i].text], tokens[i+1:]
		if ending == "" {
			continue
		}
		var name token
		switch end := closing(rest, 0); {
		case rest[0].isName():
			name, rest = firstLetter(rest)
		case rest[0].text == "{" && end < len(rest) && rest[1].isName() && scriptsEnd(rest, 2) == end:
			name = rest[1]
			rest[end-1].end, name.end = rest[end].end, rest[end].end
			rest = slices.Concat(rest[2:end], rest[end+1:])
		default:
			continue
		}
		accented := tokens[i]
		accented.kind, accented.text, accented.end = wordToken, name.text+ending, name.end
		if at(tokens, i-1).text == "{" && at(rest, 0).text == "}" && tokens[i].oneOf(`\cal`, `\bf`, `\sf`) {
			accented.Pos, accented.end = tokens[i-1].Pos, rest[0].end // it is quoted as {\bf e}
		}
		tokens = slices.Concat(tokens[:i], []token{accented}, rest)
	}
	return tokens
}

// firstLetter takes one letter off a run of them, as a command without braces does.
func firstLetter(tokens []token) (letter token, rest []token) {
	letter = tokens[0]
	_, size := utf8.DecodeRuneInString(letter.text)
	if letter.kind == wordToken || size == len(letter.text) {
		return letter, tokens[1:]
	}
	others := letter
	others.text, others.spaced, others.after = letter.text[size:], false, 0
	others.offset = min(others.offset+size, others.end)
	letter.text, letter.end = letter.text[:size], others.offset
	return letter, slices.Concat([]token{others}, tokens[1:])
}

// scriptsEnd returns the place after the primes and scripts that begin at i.
func scriptsEnd(tokens []token, i int) int {
	for i < len(tokens) {
		switch {
		case tokens[i].text == "'":
			i++
		case tokens[i].oneOf("_", "^"):
			i = closing(tokens, i+1) + 1
		default:
			return i
		}
	}
	return len(tokens)
}

// withMeans makes brackets of the signs in <T>, where no comparison can stand.
func withMeans(tokens []token) []token {
	for i, t := range tokens {
		before := at(tokens, i-1)
		startsRow := i == 0 || t.after&newRow != 0
		operandDue := startsRow || before.isOperator() || before.isOpener() || before.isPunctuation()
		if t.text != "<" || !operandDue || !at(tokens, i+1).isName() {
			continue
		}
		if end := scriptsEnd(tokens, i+2); at(tokens, end).text == ">" {
			tokens[i].text, tokens[end].text = "⟨", "⟩"
		}
	}
	return tokens
}

func isOneLetter(text string) bool {
	r, size := utf8.DecodeRuneInString(text)
	return size == len(text) && isLetter(r)
}
