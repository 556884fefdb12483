package manuscript

// LaTeX prints the macro \theequation, which shows counters. A class, \appendix and
// the author may each redefine it, and say which counter resets which.

import (
	"slices"
	"strconv"
	"strings"
)

type counters struct {
	value  map[string]int
	within map[string][]string // the counters that reset each one

	parent string // the number of the subequations being read, or ""
	part   int    // how many of them there have been
}

func newCounters() counters {
	return counters{
		value:  map[string]int{},
		within: map[string][]string{"section": {"chapter"}, "subsection": {"section"}},
	}
}

func (c *counters) step(name string) {
	c.value[name]++
	reset := []string{name}
	for i := 0; i < len(reset); i++ { // a counter that is reset resets others in turn
		for inner, outers := range c.within {
			if slices.Contains(outers, reset[i]) && !slices.Contains(reset, inner) {
				c.value[inner], reset = 0, append(reset, inner)
			}
		}
	}
}

// show defines how a counter is printed.
func (r *reader) show(counter, as string) { r.macros[`\the`+counter] = &macro{body: tokenize(as, 0)} }

func (r *reader) defineCounterMacros() {
	for _, name := range []string{"equation", "section", "chapter"} {
		r.show(name, `\arabic{`+name+"}")
	}
	r.show("subsection", `\thesection.\arabic{subsection}`)
}

// numberWithin makes an outer counter reset an inner one, and be printed before it.
func (r *reader) numberWithin(inner, outer, joint string) {
	r.counters.within[inner] = append(r.counters.within[inner], outer)
	r.show(inner, `\the`+outer+" "+joint+`\arabic{`+inner+"}")
}

func (r *reader) hasChapters() bool {
	return slices.Contains([]string{"book", "report", "memoir", "scrbook", "scrreprt"}, r.class)
}

func (r *reader) setClass(class, options string) {
	r.class, r.preamble = class, true
	switch {
	case r.hasChapters():
		r.numberWithin("section", "chapter", ".")
		r.numberWithin("equation", "chapter", ".")
	case strings.Contains(options, "eqsecnum"):
		r.numberWithin("equation", "section", ".")
	}
}

// appendix letters the sections from here on. In the standard classes the equations
// go on being counted as before; those of the physics journals begin anew.
func (r *reader) appendix() {
	top := "section"
	if r.hasChapters() {
		top = "chapter"
	}
	r.counters.value[top] = 0
	r.show(top, `\Alph{`+top+"}")
	isClass := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(p string) bool { return strings.HasPrefix(r.class, p) })
	}
	switch {
	case isClass("revtex", "aastex", "mnras"):
		r.numberWithin("equation", "section", "")
	case isClass("elsart", "iopart"):
		r.numberWithin("equation", "section", ".")
	}
}

func (r *reader) beginSubequations() {
	r.counters.parent = "" // they do not nest
	r.counters.parent, r.counters.part = r.nextNumber(), 0
}

// count handles a command that changes a counter, and reports whether it is one.
func (r *reader) count(command string) bool {
	word := func() string { return spell(r.argument()) }
	c := &r.counters
	switch command {
	case `\chapter`, `\section`, `\subsection`:
		if !r.accept("*") {
			c.step(command[1:])
		}
		r.prose.WriteString(" end. ")
	case `\appendix`, `\appendices`:
		r.appendix()
		if r.accept("*") { // the only one, which has no heading to count it
			c.step("section")
			r.macros[`\thesection`] = &macro{body: tokenize("A", 0)}
		}
	case `\stepcounter`, `\refstepcounter`:
		c.step(word())
	case `\setcounter`:
		name := word()
		c.value[name] = r.amount()
	case `\addtocounter`:
		name := word()
		c.value[name] += r.amount()
	case `\numberwithin`, `\counterwithin`, `\@addtoreset`:
		resetsOnly := r.accept("*") || command == `\@addtoreset`
		inner, outer := word(), word()
		if resetsOnly {
			c.within[inner] = append(c.within[inner], outer)
		} else {
			r.numberWithin(inner, outer, ".")
		}
	case `\counterwithout`:
		inner, _ := word(), word()
		delete(c.within, inner)
		r.show(inner, `\arabic{`+inner+"}")
	case `\eqnobysec`:
		r.numberWithin("equation", "section", ".")
	case `\numparts`:
		r.beginSubequations()
	case `\endnumparts`:
		c.parent = ""
	default:
		return false
	}
	return true
}

// amount reads a number, or \value{counter}.
func (r *reader) amount() int {
	n, _ := strconv.Atoi(r.print(r.argument()))
	return n
}

// nextNumber counts an equation, and returns its number.
func (r *reader) nextNumber() string {
	c := &r.counters
	if c.parent != "" {
		c.part++
		return c.parent + numeral(`\alph`, c.part)
	}
	c.step("equation")
	return r.print(tokenize(`\theequation`, 0))
}

// print returns the text of a number or a tag, without its markup.
func (r *reader) print(tokens []token) string {
	var b strings.Builder
	tokens = r.expandAll(tokens)
	for i := 0; i < len(tokens); i++ {
		t := tokens[i]
		end := i + slices.IndexFunc(tokens[i:], func(t token) bool { return t.text == "}" })
		switch {
		case numeral(t.text, 1) != "" && end > i:
			b.WriteString(numeral(t.text, r.counters.value[strings.Trim(spell(tokens[i+1:end]), "{ ")]))
			i = end
		case t.text == `\ast` || t.text == `\star`:
			b.WriteString("*")
		case !t.isCommand() && !strings.Contains("{}$ ", t.text):
			b.WriteString(t.text)
		}
	}
	return b.String()
}

// numeral writes n in the style of a command such as \Alph, or returns "" for any other.
func numeral(style string, n int) string {
	switch {
	case !slices.Contains([]string{`\arabic`, `\value`, `\Alph`, `\alph`, `\Roman`, `\roman`}, style):
		return ""
	case style == `\alph` || style == `\roman`:
		return strings.ToLower(numeral(`\`+strings.ToUpper(style[1:2])+style[2:], n))
	case style == `\Alph` && 1 <= n && n <= 26:
		return string(rune('A' + n - 1))
	case style == `\Roman` && 1 <= n && n < 40:
		units := []string{"", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"}
		return strings.Repeat("X", n/10) + units[n%10]
	}
	return strconv.Itoa(n)
}
