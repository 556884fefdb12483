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

const (
	environments    = `equation|eqnarray|align|gather|multline|displaymath|math`
	uprightCommands = `mathrm|mathit|text|textrm|textit|textnormal|mbox|hbox|operatorname`
)

var (
	texOpener = pattern(`^(?:\$\$?|\\[(\[]|\\begin\{(?:` + environments + `)\*?\})`)
	texBreak  = pattern(`^\\\\\*?(?:\[-?[\d.]+ *(?:pt|mm|cm|em|ex|in)\])?`)
	texLayout = pattern(`^(?:\\[,;:!>\s/]|%.*\n|` + texSize + `\.|` +
		`\\(?:label|tag|[hv]space|[hv]?phantom|color)\*?\s*\{(?:[^{}]|\{[^{}]*\})*\})`)
	texWide    = pattern(`^(?:\\q?quad\b|\\hspace\*?\s*\{[^{}]*\}|\\hfill\b|(?:(?:\\[;,: ]|~)\s*){3,})`)
	texAngle   = pattern(`^` + texSize + `([<>])`)
	texBegin   = pattern(`^(` + texSize + `\\(?:\{|lbrace)\s*)?\\begin\s*\{([a-zA-Z]+)\*?\}(?:\[[tbc]\])?`)
	texColumns = pattern(`^\s*\{(?:[^{}]|\{[^{}]*\})*\}`)
	texEnd     = pattern(`^\\end\s*\{[a-zA-Z]+\*?\}`)
	texPadding = pattern(`^\{\}\s*[-+=&]`) // an empty group that only spaces a sign
	texCommand = pattern(`^\\(?:[a-zA-Z]+|[^a-zA-Z])`)
	texNumber  = pattern(`^(?:\d+(?:\.\d+)?|\.\d+)`)
	texUpright = pattern(`^(?:\\(?:` + uprightCommands + `)\s*\{` + wordParts + `\}|` +
		`\{\s*\\(?:rm|it)\b` + wordParts + `\})`)
	texWord  = pattern(`^\pL[\pL\pM\d_]*$`)
	texGreek = pattern(`\{\\[a-zA-Z]+\}`)
	texFor   = pattern(`^[\s,~\\]*(?:for|if|when)\b(?:\s+(?:all|any|every)\b)?`)
	// texCondition matches upright text such as "$n$ is even".
	texCondition = pattern(`\$.*\$|\s(?:even|odd)\W*$`)
	linkWord     = pattern(`^(?:for|if|and)\b`)
	// subscripted matches the start of an equation such as a_0 = 1.
	subscripted = pattern(`^\pL+'*_(?:[\pL\d]|\([^()]*\))\s*=`)
	// restOfLine stops at a comment, and at a semicolon that is not the space \;.
	restOfLine = pattern(`^(?:\\.|[^;#\n])*`)
	texSign    = pattern(`[\\{}$]`)
	// notFormula matches labels and comments.
	notFormula = pattern(label + `|#.*`)
	claimHead  = pattern(`^\s*(?:claim\s*)?(?:(?:` + label + `)\s*)?:`)
	anyName    = pattern(`[\d.][\d_]*|[\pL_][\pL\pM\d_]*['′’]*`)
)

const texSize = `\\(?:left|right|[bB]igg?[lr]?)\s*`

const wordParts = `((?:[^{}]|\{\\[a-zA-Z]+\})*)`

// texIgnored lists the commands that change only the look of a formula.
var texIgnored = strings.Fields(`\left \right \big \Big \bigg \Bigg ` +
	`\bigl \Bigl \biggl \Biggl \bigr \Bigr \biggr \Biggr ` +
	`\limits \nolimits \hline \qedhere \relax \protect \small \footnotesize \displaybreak ` +
	`\enspace \thinspace \nonumber \notag ` +
	`\displaystyle \textstyle \scriptstyle \scriptscriptstyle \middle \allowbreak`)

// texSymbols gives the standard spelling of the commands that have another.
var texSymbols = map[string]string{
	`\times`: "*", `\cdot`: "*", `\ast`: "*", `\div`: "/", `\sim`: "~", `\prime`: "'",
	`\ge`: ">=", `\geq`: ">=", `\geqslant`: ">=", `\le`: "<=", `\leq`: "<=", `\leqslant`: "<=",
	`\lbrack`: "[", `\rbrack`: "]", `\lbrace`: `\{`, `\rbrace`: `\}`, `\langle`: "⟨", `\rangle`: "⟩",
	`\dfrac`: `\frac`, `\tfrac`: `\frac`, `\cfrac`: `\frac`, `\nicefrac`: `\frac`, `\sfrac`: `\frac`,
	`\dbinom`: `\binom`, `\tbinom`: `\binom`,
	`\approx`: "≈", `\simeq`: "≈", `\cong`: "≈", `\propto`: "∝", `\thicksim`: "~", `\asymp`: "∝",
	`\equiv`: "≡", `\coloneqq`: "=", `\ne`: "≠", `\neq`: "≠", `\lt`: "<", `\gt`: ">",
	`\rightarrow`: `\to`, `\longrightarrow`: `\to`,
	`\vert`: "|", `\lvert`: "|", `\rvert`: "|", `\mid`: "|",
	`\lfloor`: "⌊", `\rfloor`: "⌋", `\lceil`: "⌈", `\rceil`: "⌉",
	`\ldots`: "...", `\dots`: "...", `\cdots`: "...", `\dotsc`: "...",
	`\Rightarrow`: "⇒", `\Longrightarrow`: "⇒", `\implies`: "⇒", `\Leftrightarrow`: "⇒", `\iff`: "⇒",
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
			(isOneLetter(below) || strings.HasPrefix(below, s.Index) || strings.ContainsAny(below[:1], digits))
	})
}

// bareEquation returns the statement ahead if it is an equation in LaTeX without
// its dollar signs, as people type it on a command line.
func (l *lexer) bareEquation() string {
	if len(l.current) > 0 || l.oneLine {
		return ""
	}
	if whole, _, _ := strings.Cut(l.rest(), "\n"); !strings.ContainsAny(whole, `\{}_`) {
		return "" // it has no sign of LaTeX
	}
	line := restOfLine().FindString(l.rest())
	first := prefix(line, isLetter)
	if slices.Contains(keywords, first) || !strings.Contains(line, "=") || strings.Contains(line, "$") {
		return ""
	}
	mark := texSign().FindStringIndex(line)
	if subscripted().MatchString(line) || mark != nil && !texOpener().MatchString(line[mark[0]:]) {
		return line
	}
	return ""
}

// scanWithin scans as if the text ended at an offset.
func (l *lexer) scanWithin(end int, scan func() error) error {
	outer := l.at.src
	l.at.src = &source{name: outer.name, text: outer.text[:end], legacy: outer.legacy, skipped: outer.skipped}
	from := len(l.current)
	err := scan()
	for i := range l.current[min(from, len(l.current)):] {
		l.current[from+i].src = outer
	}
	l.at = Pos{outer, end}
	return err
}

// scanDelimited reads a formula with its opening and closing marks. The marks
// leave no token, so the formula has to be a whole side or a whole claim.
func (l *lexer) scanDelimited(opener string) error {
	last := at(l.current, len(l.current)-1)
	if len(l.open) > 0 || len(l.current) > 0 && !last.isRelation() && !last.oneOf(":", ",", "for", "if", "and") {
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
	l.inRanges = at(l.current, from-1).text == "for"
	for l.skipLayout(); l.rest() != "" && (closer == "" || !strings.HasPrefix(l.rest(), closer)); l.skipLayout() {
		if err := l.scanTeX(closer == "" && !l.tolerant); err != nil {
			return err
		}
	}
	l.current = append(l.current[:from], tidy(l.current[from:])...)
	return nil
}

// scanTeX reads one token of LaTeX.
func (l *lexer) scanTeX(bare bool) error {
	rest := l.rest()
	r, size := utf8.DecodeRuneInString(rest)
	if match := texUpright().FindStringSubmatch(rest); match != nil {
		return l.scanUpright(match[0], match[1]+match[2])
	}
	switch number := texNumber().FindString(rest); {
	case texAngle().MatchString(rest):
		match := texAngle().FindStringSubmatch(rest)
		return l.emitTeX(symbolToken, map[string]string{"<": "⟨", ">": "⟩"}[match[1]], len(match[0]))
	case texBegin().MatchString(rest), texEnd().MatchString(rest):
		return l.scanEnvironment()
	case r == '~' && bare:
		return l.emitTeX(symbolToken, tie, size)
	case r == '~', r == '$' && l.inRanges:
		l.at.offset += size
		l.after |= narrowSpace
		return nil
	case r == '\\' && len(rest) > 1:
		return l.scanCommand(texCommand().FindString(rest))
	case scriptSign(r) != "":
		return l.scanScript(scriptSign(r))
	case number != "":
		return l.emitTeX(numberToken, number, len(number))
	case isLetter(r):
		inWord := func(r rune) bool { return isLetter(r) || l.inRanges && strings.ContainsRune(digits+`_`, r) }
		word := prefix(rest, inWord)
		l.inRanges = l.inRanges || word == "for" && !l.tolerant
		return l.emitTeX(nameToken, standardName(word), len(word))
	case strings.ContainsRune("{}_'′’;", r), r == '.' && !strings.HasPrefix(rest, ".."):
		return l.emitTeX(symbolToken, primes.Replace(string(r)), size)
	}
	if written, standard := symbolAt(rest); written != "" {
		return l.emitTeX(symbolToken, standard, len(written))
	}
	if l.tolerant {
		return l.emitTeX(symbolToken, string(r), size)
	}
	return l.stray()
}

func (l *lexer) scanCommand(command string) error {
	if command == `\forall` {
		return l.emitTeX(nameToken, "for", len(command))
	}
	if command == `\ell` {
		return l.emitTeX(wordToken, "ℓ", len(command))
	}
	if letter := greekLetter(command); letter != "" {
		return l.emitTeX(wordToken, letter, len(command))
	}
	if standard := texSymbols[command]; standard != "" {
		return l.emitTeX(symbolToken, standard, len(command))
	}
	return l.emitTeX(symbolToken, command, len(command))
}

// emitTeX adds a token, unless it repeats the operator before a line break.
func (l *lexer) emitTeX(k kind, text string, size int) error {
	last := at(l.current, len(l.current)-1)
	if l.after&newRow != 0 && last.text == text && last.oneOf("+", "-", "*", "=", "~", "≈") {
		l.after = newCell // the next token does not open a row
		l.at.offset += size
		return nil
	}
	return l.emit(token{kind: k, text: text, tex: true}, size)
}
