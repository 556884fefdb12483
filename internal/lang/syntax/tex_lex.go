package syntax

// LaTeX is cut into the same tokens as the plain notation. Whatever only affects
// the look of a formula (spacing, alignment, the size of brackets, labels) is
// dropped here, so that the grammar sees mathematics alone.

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

func pattern(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}

const environments = `equation|eqnarray|align|gather|multline|displaymath|math`

var (
	texOpener = pattern(`^(?:\$\$?|\\[(\[]|\\begin\{(?:` + environments + `)\*?\})`)
	texBreak  = pattern(`^\\\\\*?(?:\[-?[\d.]+ *(?:pt|mm|cm|em|ex|in)\])?`)
	texLayout = pattern(`^(?:&|\\[,;:!>\s]|%.*\n|\\(?:label|tag|hspace|vphantom|phantom)\*?\s*\{[^{}]*\}|` +
		`\\(?:begin|end)\{(?:split|aligned|gathered)\}|\\(?:left|right|[bB]igg?[lr]?)\s*\.)`)
	texPadding = pattern(`^\{\}\s*[-+=&]`) // an empty group that only spaces a sign
	texCommand = pattern(`^\\(?:[a-zA-Z]+|[^a-zA-Z])`)
	texNumber  = pattern(`^(?:\d+(?:\.\d+)?|\.\d+)`)
	texUpright = pattern(`^(?:\\(?:mathrm|mathit|text|textrm|textit|mbox|operatorname)\s*\{` + wordParts + `\}|` +
		`\{\s*\\(?:rm|it)\b` + wordParts + `\})`)
	texWord  = pattern(`^\pL[\pL\pM\d_]*$`)
	texGreek = pattern(`\{\\[a-zA-Z]+\}`)
	texFor   = pattern(`^[\s,~]*for\b(?:\s+all\b)?`)
	texSign  = pattern(`[\\{}$]`)
	// notFormula matches labels and comments.
	notFormula = pattern(label + `|#.*`)
	claimHead  = pattern(`^\s*(?:claim\s*)?(?:(?:` + label + `)\s*)?:`)
	anyName    = pattern(`[\d.][\d_]*|[\pL_][\pL\pM\d_]*['′’]*`)
)

const wordParts = `((?:[^{}]|\{\\[a-zA-Z]+\})*)`

// texIgnored lists the commands that change only the look of a formula.
var texIgnored = strings.Fields(`\left \right \big \Big \bigg \Bigg \bigl \Bigl \biggl \Biggl \bigr \Bigr \biggr \Biggr ` +
	`\quad \qquad \enspace \thinspace \nonumber \notag \displaystyle \textstyle \scriptstyle \allowbreak`)

// texSymbols gives the standard spelling of the commands that have another.
var texSymbols = map[string]string{
	`\times`: "*", `\cdot`: "*", `\ast`: "*", `\div`: "/", `\sim`: "~", `\prime`: "'",
	`\ge`: ">=", `\geq`: ">=", `\geqslant`: ">=", `\le`: "<=", `\leq`: "<=", `\leqslant`: "<=",
	`\lbrack`: "[", `\rbrack`: "]", `\lbrace`: `\{`, `\rbrace`: `\}`, `\langle`: "⟨", `\rangle`: "⟩",
	`\dfrac`: `\frac`, `\tfrac`: `\frac`, `\cfrac`: `\frac`,
}

// bareFormula reports whether a line is LaTeX without its dollar signs: it has a
// backslash or a brace before any of those, or a subscript such as N_g.
func (s Scope) bareFormula(line string) bool {
	line = notFormula().ReplaceAllString(line, "")
	if at := texSign().FindStringIndex(line); at != nil {
		return !texOpener().MatchString(line[at[0]:])
	}
	return s.Defined != nil && slices.ContainsFunc(anyName().FindAllString(line, -1), func(word string) bool {
		word = standardName(word)
		_, below, _ := strings.Cut(word, "_")
		return below != "" && !strings.ContainsAny(word[:1], digits+".") && !s.Defined(word) &&
			(strings.HasPrefix(below, s.Index) || strings.ContainsAny(below[:1], digits))
	})
}

// scanDelimited reads a formula with its opening and closing marks. The marks
// leave no token, so the formula has to be a whole side or a whole claim.
func (l *lexer) scanDelimited(opener string) error {
	if n := len(l.current); n > 0 && !slices.Contains([]string{":", "=", "~"}, l.current[n-1].text) {
		return l.at.Errorf(wholeSide)
	}
	closer := strings.NewReplacer("(", ")", "[", "]", "begin", "end").Replace(opener)
	start := l.at
	l.at.offset += len(opener)
	if err := l.scanFormula(closer); err != nil {
		return err
	}
	if l.rest() == "" {
		return start.Errorf("this %s is never closed", opener)
	}
	if len(l.open) > 0 {
		return l.unclosed()
	}
	l.at.offset += len(closer)
	l.last, l.afterFormula = l.at, true
	return nil
}

const wholeSide = "LaTeX must be a whole side or a whole claim; move the rest inside it"

// scanFormula reads LaTeX up to the closer, or to the end of the text.
func (l *lexer) scanFormula(closer string) error {
	from := len(l.current)
	l.inRanges = false
	for l.skipLayout(); l.rest() != "" && (closer == "" || !strings.HasPrefix(l.rest(), closer)); l.skipLayout() {
		if err := l.scanTeX(closer == ""); err != nil {
			return err
		}
	}
	l.current = append(l.current[:from], tidy(l.current[from:])...)
	return nil
}

// tie stands for a ~ in LaTeX without dollar signs, until tidy decides whether it
// is TeX's space or the plain notation's relation.
const tie = "tie ~"

// tidy settles ties, and drops the punctuation that ends a formula.
func tidy(tokens []token) []token {
	end := slices.IndexFunc(tokens, func(t token) bool { return t.text == "for" })
	if end < 0 {
		end = len(tokens)
	}
	related := slices.ContainsFunc(tokens[:end], token.isRelation)
	var kept []token
	for i, t := range tokens {
		if t.text == tie {
			if t.text = "~"; related || i > end {
				continue
			}
		}
		if !t.isPunctuation() || i+1 != end && i+1 != len(tokens) {
			kept = append(kept, t)
		}
	}
	return kept
}

func (t token) isRelation() bool    { return t.text == "=" || t.text == "~" }
func (t token) isPunctuation() bool { return t.text == "." || t.text == "," || t.text == ";" }

func (l *lexer) skipLayout() {
	for {
		l.at.offset += len(prefix(l.rest(), isBlank))
		skip := texBreak().FindString(l.rest())
		l.broken = l.broken || skip != ""
		if skip == "" {
			skip = texLayout().FindString(l.rest())
		}
		if texPadding().MatchString(l.rest()) {
			skip = "{}"
		}
		if command := texCommand().FindString(l.rest()); skip == "" && slices.Contains(texIgnored, command) {
			skip = command
		}
		if skip == "" {
			return
		}
		l.at.offset += len(skip)
	}
}

// scanTeX reads one token of LaTeX.
func (l *lexer) scanTeX(bare bool) error {
	rest := l.rest()
	r, size := utf8.DecodeRuneInString(rest)
	if match := texUpright().FindStringSubmatch(rest); match != nil {
		return l.scanUpright(match[0], match[1]+match[2])
	}
	switch number := texNumber().FindString(rest); {
	case r == '~' && bare:
		return l.emitTeX(symbolToken, tie, size)
	case r == '~', r == '$' && l.inRanges:
		l.at.offset += size
		return nil
	case r == '\\' && len(rest) > 1:
		return l.scanCommand(texCommand().FindString(rest))
	case scriptSign(r) != "":
		return l.scanScript(scriptSign(r))
	case number != "":
		return l.emitTeX(numberToken, number, len(number))
	case isLetter(r):
		word := prefix(rest, func(r rune) bool { return isLetter(r) || l.inRanges && strings.ContainsRune(digits+`_`, r) })
		l.inRanges = l.inRanges || word == "for"
		return l.emitTeX(nameToken, standardName(word), len(word))
	case strings.ContainsRune("{}_'′’;", r), r == '.' && !strings.HasPrefix(rest, ".."):
		return l.emitTeX(symbolToken, primes.Replace(string(r)), size)
	}
	if written, standard := symbolAt(rest); written != "" {
		return l.emitTeX(symbolToken, standard, len(written))
	}
	return l.stray()
}

func (l *lexer) scanCommand(command string) error {
	if letter := greekLetter(command); letter != "" {
		return l.emitTeX(wordToken, letter, len(command))
	}
	if standard := texSymbols[command]; standard != "" {
		return l.emitTeX(symbolToken, standard, len(command))
	}
	return l.emitTeX(symbolToken, command, len(command))
}

// scanUpright reads \mathrm{...} and its like, which hold a name or ranges.
func (l *lexer) scanUpright(whole, inside string) error {
	end := l.at.offset + len(whole)
	if opening := texFor().FindString(inside); opening != "" {
		outer := l.at.src
		l.inRanges = true
		l.current = append(l.current, token{Pos: l.at, kind: nameToken, text: "for", tex: true})
		l.at = Pos{&source{name: outer.name, text: outer.text[:end-1]}, end - 1 - len(inside) + len(opening)}
		for l.skipLayout(); l.rest() != ""; l.skipLayout() {
			if err := l.scanTeX(false); err != nil {
				return err
			}
		}
		l.at = Pos{outer, end}
		return nil
	}
	word := strings.ReplaceAll(strings.TrimSpace(inside), `\_`, "_")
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
	case !texWord().MatchString(word):
		return l.at.Errorf(`upright text must be one name, or ranges that start with "for"`)
	}
	return l.emitTeX(wordToken, standardName(word), len(whole))
}

// emitTeX adds a token, unless it repeats the operator before a line break.
func (l *lexer) emitTeX(k kind, text string, size int) error {
	n := len(l.current)
	repeated := l.broken && n > 0 && l.current[n-1].text == text && slices.Contains([]string{"+", "-", "*", "=", "~"}, text)
	if l.broken = false; repeated {
		l.at.offset += size
		return nil
	}
	return l.emit(token{kind: k, text: text, tex: true}, size)
}
