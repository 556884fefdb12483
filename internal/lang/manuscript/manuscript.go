// Package manuscript finds the displayed equations of a LaTeX manuscript, with the
// numbers that LaTeX would print beside them.
//
// It does as much of TeX's work as that takes: it drops comments, expands the
// author's macros, follows \input, and keeps the counters. It gives a formula no
// meaning, and never runs or writes anything.
package manuscript

import (
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/exact/exact/internal/lang/syntax"
)

// Bounds on a manuscript, all its files together.
const (
	maxBytes = 8 << 20
	maxFiles = 1000
)

// Display is a displayed formula, or a file that could not be read in its place.
type Display struct {
	syntax.Display
	// Input is the line of the main file that brings in the formula's own file. It
	// is 0 for a formula of the main file.
	Input int
	// Missing says why a file is not read. There is then no formula.
	Missing string
}

// Read returns the displays of the named file of fsys, and of those that it brings
// in from its own folder and the folders within that.
func Read(fsys fs.FS, name string) ([]Display, error) {
	r := &reader{fsys: fsys, folder: path.Dir(name), macros: map[string]*macro{}, counters: newCounters()}
	r.defineCounterMacros()
	if err := r.open(name); err != nil {
		return nil, err
	}
	for t, ok := r.expanded(); ok; t, ok = r.expanded() {
		r.inText(t)
	}
	r.endProse()
	return r.displays, r.err
}

type reader struct {
	fsys   fs.FS
	folder string
	err    error

	files     []*file // those being read, the main one first
	opened    int
	bytes     int
	pending   []token // to be read before the files, the last first
	macros    map[string]*macro
	work      work
	counters  counters
	class     string
	preamble  bool // between \documentclass and \begin{document}
	inlineTeX bool // between single dollar signs

	prose    strings.Builder // since the latest display
	runsOn   bool            // the sentence of the latest display has not ended
	displays []Display
}

// inText handles a token outside any display.
func (r *reader) inText(t token) {
	switch t.text {
	case `\input`, `\include`, `\subfile`:
		r.input(t)
	case `\endinput`:
		r.files[len(r.files)-1].rest = ""
	case `\usepackage`, `\RequirePackage`:
		r.usePackages()
	case `\documentclass`, `\documentstyle`:
		options, _ := r.optional()
		if class := spell(r.argument()); len(r.files) == 1 {
			r.setClass(class, spell(options))
		}
	case `\begin`:
		r.begin(t, spell(r.argument()))
	case `\end`:
		r.end(spell(r.argument()))
	case `\[`:
		r.display(t, environment{closer: `\]`})
	case "$":
		r.dollar(t)
	case `\(`, `\)`:
		r.prose.WriteString("$")
	default:
		if !r.count(t.text) {
			r.prose.WriteString(t.text)
		}
		if t.isWord() {
			r.prose.WriteString(" ")
		}
	}
}

func (r *reader) dollar(t token) {
	next, ok := r.next()
	if ok && next.text == "$" && !r.inlineTeX {
		r.display(t, environment{closer: "$"})
		return
	}
	if ok {
		r.push(next)
	}
	r.inlineTeX = !r.inlineTeX
	r.prose.WriteString("$")
}

// unprinted lists the environments whose text is not LaTeX.
var unprinted = []string{"comment", "verbatim", "Verbatim", "lstlisting", "minted", "filecontents"}

func (r *reader) begin(t token, name string) {
	plain := strings.TrimSuffix(name, "*")
	env, isDisplay := environments[plain]
	switch {
	case isDisplay:
		env.closer, env.numbered = name, env.numbered && name == plain
		r.display(t, env)
	case slices.Contains(unprinted, plain):
		r.files[len(r.files)-1].skipPast(`\end{` + name + "}")
	case name == "document":
		r.preamble, r.inlineTeX = false, false
	case name == "subequations":
		r.beginSubequations()
	case name == "appendix" || name == "appendices":
		r.appendix()
	}
}

func (r *reader) end(name string) {
	switch name {
	case "document":
		r.files[len(r.files)-1].rest, r.pending = "", nil
	case "subequations":
		r.counters.parent = ""
	}
}

var (
	sentenceEnd = pattern(`(?:[a-z]{3}|[)}$\d])[.?!]\s`) // not that of "Eq. 3" or "i.e. "
	inlineMath  = pattern(`\$([^$]+)\$`)
)

// endProse gives the latest display the formulas in the rest of its sentence. It
// returns those of the sentence that is still going on.
func (r *reader) endProse() []string {
	sentences := sentenceEnd().FindAllStringIndex(r.prose.String()+" ", -1)
	text := r.prose.String()
	first, last := text, text
	if len(sentences) > 0 {
		first, last = text[:sentences[0][1]-1], text[sentences[len(sentences)-1][1]-1:]
	}
	if r.runsOn {
		latest := &r.displays[len(r.displays)-1]
		latest.Nearby = append(latest.Nearby, formulas(first)...)
	}
	r.prose.Reset()
	r.runsOn = false
	return formulas(last)
}

func formulas(sentence string) (list []string) {
	const most = 20
	for _, match := range inlineMath().FindAllStringSubmatch(sentence, most) {
		list = append(list, match[1])
	}
	return list
}

// pattern compiles an expression on first use, since most commands read no manuscript.
func pattern(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}
