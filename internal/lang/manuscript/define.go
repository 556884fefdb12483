package manuscript

// The ways to define a macro. A definition holds from where it stands to the end:
// groups do not confine it.

import (
	"slices"
	"strconv"
	"strings"
)

// define reads a definition, if t begins one.
func (r *reader) define(t token) bool {
	switch t.text {
	case `\newcommand`, `\renewcommand`, `\DeclareRobustCommand`, `\providecommand`:
		r.accept("*")
		name, m := spell(r.argument()), r.signature()
		m.body = r.argument()
		if t.text != `\providecommand` || r.macros[name] == nil {
			r.setMacro(name, m)
		}
	case `\NewDocumentCommand`, `\RenewDocumentCommand`, `\DeclareDocumentCommand`:
		name, kinds, body := spell(r.argument()), spell(r.argument()), r.argument()
		if mandatory := strings.Count(kinds, "m"); strings.Trim(kinds, "m ") == "" && mandatory <= 9 {
			r.setMacro(name, &macro{closers: make([]string, mandatory), body: body})
		}
	case `\newenvironment`, `\renewenvironment`:
		r.accept("*")
		name, m := spell(r.argument()), r.signature()
		m.body = r.argument()
		closing := &macro{body: r.argument()}
		if _, isDisplay := environments[strings.TrimSuffix(name, "*")]; !isDisplay && name != "subequations" {
			r.macros[`\begin{`+name+"}"], r.macros[`\end{`+name+"}"] = m, closing
		}
	case `\def`, `\gdef`, `\edef`, `\xdef`:
		name, m := spell(r.argument()), r.parameters()
		m.body = r.argument()
		r.setMacro(name, m)
	case `\let`:
		name := spell(r.argument())
		r.accept("=")
		r.peek()
		old, _ := r.next()
		old.frozen = true
		if m := r.macros[old.text]; m != nil {
			r.setMacro(name, m)
		} else {
			r.setMacro(name, &macro{body: []token{old}})
		}
	case `\DeclareMathOperator`:
		r.accept("*")
		name := spell(r.argument())
		r.setMacro(name, &macro{body: append(tokenize(`\operatorname`, 0), braced(r.argument(), 0)...)})
	case `\DeclarePairedDelimiter`:
		name, left, right := spell(r.argument()), r.argument(), r.argument()
		r.setMacro(name, &macro{
			before: tokenize("*", 0), closers: []string{"", ""}, optional: true,
			body: slices.Concat(left, tokenize("#2", 0), right),
		})
	case `\newif`:
		r.newSwitch(strings.TrimPrefix(spell(r.argument()), `\if`))
	default:
		return false
	}
	return true
}

func (r *reader) setMacro(name string, m *macro) {
	if strings.HasPrefix(name, `\`) && !slices.Contains(structural, name) {
		r.macros[name] = m
	}
}

// signature reads the [2][default] of \newcommand.
func (r *reader) signature() *macro {
	count, _ := r.optional()
	n, _ := strconv.Atoi(spell(count))
	m := &macro{closers: make([]string, min(max(n, 0), 9))}
	m.fallback, m.optional = r.optional()
	return m
}

// parameters reads the #1#2 of \def, with the first token after each as its end.
func (r *reader) parameters() *macro {
	m := new(macro)
	for r.peek().text != "{" {
		t, ok := r.next()
		last := len(m.closers) - 1
		switch {
		case !ok:
			return m
		case t.text == "#":
			r.next()
			m.closers = append(m.closers, "")
		case last < 0:
			m.before = append(m.before, t)
		case m.closers[last] == "":
			m.closers[last] = t.text
		}
	}
	return m
}
