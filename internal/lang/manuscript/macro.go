package manuscript

// Macros and conditionals are expanded as the text is read.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A macro that never ends is left unexpanded, and its equation is then skipped.
const (
	maxDepth     = 50
	maxExpansion = 100_000    // tokens, from one macro in the source
	maxWork      = 20_000_000 // tokens, in all
)

// work counts the tokens that have been copied.
type work struct{ total, atSource int }

func (r *reader) spend(tokens int) {
	r.work.total += tokens + 1
	if r.work.total > maxWork && r.err == nil {
		r.err = fmt.Errorf("%s:%d: the macros expand to more than %d tokens, a limit that no flag raises",
			r.fileName(), r.files[len(r.files)-1].line, maxWork)
	}
}

type macro struct {
	before   []token  // what has to follow its name
	closers  []string // for each argument, the token that ends it, or ""
	optional bool     // the first argument is in square brackets
	fallback []token  // and is this if it is left out
	body     []token
}

// structural lists the commands whose work is done here, however a style redefines them.
var structural = strings.Fields(`\begin \end \input \include \chapter \section \subsection \appendix ` +
	`\label \tag \nonumber \notag \\ \[ \] \left \right \frac \setcounter`)

// expanded returns the next token that is neither a macro nor a definition.
func (r *reader) expanded() (token, bool) {
	for {
		t, ok := r.next()
		if !ok || !t.isCommand() {
			return t, ok
		}
		if t.depth == 0 {
			r.work.atSource = r.work.total
		}
		name := t.text
		if name == `\begin` || name == `\end` {
			argument := r.argument()
			name += "{" + spell(argument) + "}"
			if r.macros[name] == nil {
				r.push(braced(argument, t.line)...)
			}
		}
		m := r.macros[name]
		endless := t.depth > maxDepth || r.work.total-r.work.atSource > maxExpansion
		switch {
		case m != nil && endless:
			t.text = `\endless` + strings.Trim(t.text, `\`)
			return t, true
		case m != nil && !t.frozen:
			r.expand(m, t)
		case !r.define(t) && !r.branch(t) && !r.unwrap(t):
			return t, true
		}
	}
}

// expandAll returns tokens with their macros expanded.
func (r *reader) expandAll(tokens []token) (out []token) {
	const stop = "\x00stop"
	r.push(append(slices.Clone(tokens), token{text: stop})...)
	for t, ok := r.expanded(); ok && t.text != stop; t, ok = r.expanded() {
		out = append(out, t)
	}
	return out
}

func (r *reader) expand(m *macro, call token) {
	for _, t := range m.before {
		r.accept(t.text)
	}
	arguments := make([][]token, len(m.closers))
	for i, closer := range m.closers {
		switch {
		case i == 0 && m.optional:
			given, ok := r.optional()
			if !ok {
				given = placed(m.fallback, call)
			}
			arguments[i] = given
		case closer != "":
			arguments[i] = r.until(closer)
		default:
			arguments[i] = r.argument()
		}
	}
	var out []token
	body := placed(m.body, call)
	for i := 0; i < len(body) && len(out) <= maxExpansion; i++ {
		if body[i].text != "#" || i+1 == len(body) {
			out = append(out, body[i])
			continue
		}
		i++
		n, err := strconv.Atoi(body[i].text)
		if err != nil || n < 1 || n > len(arguments) {
			out = append(out, body[i]) // ## is the # of a definition within
			continue
		}
		for _, t := range arguments[n-1] {
			t.depth = max(t.depth, call.depth+1)
			out = append(out, t)
		}
	}
	r.spend(len(out))
	r.push(out...)
}

// placed returns tokens as they come out of a macro.
func placed(tokens []token, call token) []token {
	tokens = slices.Clone(tokens)
	for i := range tokens {
		tokens[i].line, tokens[i].depth = call.line, call.depth+1
	}
	return tokens
}

// newSwitch defines \iffoo, \footrue and \foofalse.
func (r *reader) newSwitch(name string) {
	r.setMacro(`\if`+name, &macro{body: tokenize(`\iffalse`, 0)})
	for _, value := range []string{"true", "false"} {
		r.setMacro(`\`+name+value, &macro{body: tokenize(`\def\if`+name+`{\if`+value+"}", 0)})
	}
}

// branch passes the part of \iffalse or \iftrue that is not printed, if t begins
// one. Both parts of any other conditional are read.
func (r *reader) branch(t token) bool {
	switch t.text {
	case `\iffalse`:
		r.untilElse()
	case `\iftrue`:
		printed, more := r.untilElse()
		if more {
			r.untilElse()
		}
		r.push(printed...)
	default:
		return t.text == `\fi`
	}
	return true
}

// untilElse returns the tokens before the matching \else or \fi, and whether it was \else.
func (r *reader) untilElse() (tokens []token, more bool) {
	defer func() { r.spend(len(tokens)) }()
	depth := 0
	for t, ok := r.next(); ok; t, ok = r.next() {
		switch {
		case depth == 0 && (t.text == `\else` || t.text == `\fi`):
			return tokens, t.text == `\else`
		case t.text == `\fi`:
			depth--
		case strings.HasPrefix(t.text, `\if`) && t.text != `\iff` && t.text != `\ifthenelse`:
			depth++
		}
		tokens = append(tokens, t)
	}
	return tokens, false
}

// unwrap replaces a command that changes only the look of its argument by that
// argument, if t is one.
func (r *reader) unwrap(t token) bool {
	switch t.text {
	case `\textcolor`:
		r.optional()
		r.argument()
		r.push(r.argument()...)
	case `\stackrel`, `\overset`, `\underset`:
		r.argument()
		marked := r.argument()
		if !slices.Contains([]string{"=", `\sim`, `\approx`, `\simeq`}, spell(marked)) {
			marked = tokenize(`\marked`, t.line) // a mark on a letter makes another symbol
		}
		r.push(marked...)
	case `\underbrace`, `\overbrace`:
		part := r.argument()
		if r.accept("_") || r.accept("^") {
			r.argument()
		}
		r.push(braced(part, t.line)...)
	case `\ensuremath`, `\boxed`, `\lefteqn`, `\smash`, `\mathop`, `\shoveleft`, `\shoveright`:
		r.push(r.argument()...)
	default:
		return t.text == `\xspace`
	}
	return true
}
