package coq

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exact/exact/internal/program"
)

func (m *module) writeDefinitions(b *strings.Builder, blocks []*block) {
	var text strings.Builder
	derived := false
	for _, bl := range blocks {
		text.WriteString("\n")
		for _, seq := range bl.members {
			_, isDerived := m.coefficient[seq.name]
			derived = derived || isDerived
			if seq.note != "" {
				text.WriteString(comment(seq.id + " is " + seq.note))
			}
		}
		m.writeBlock(&text, bl, false)
		if bl.members[0].defined != "" {
			m.writeBlock(&text, bl, true)
		}
	}
	if derived {
		b.WriteString("(* exact has reduced the model's graph to the recurrences below, " +
			"with a sequence for each coefficient\n" +
			"   of a series. The step from the graph to them is outside this file. *)\n")
	}
	if m.x != "" {
		fmt.Fprintf(b, "Local Notation %s := variable.\n", m.x)
	}
	b.WriteString(text.String())
}

// writeBlock defines the sequences of a block, or what it is for them to be defined.
func (m *module) writeBlock(b *strings.Builder, bl *block, defined bool) {
	for i, seq := range bl.members {
		keyword, name, kind, decreasing := "Definition", seq.id, "real", ""
		switch {
		case i > 0:
			keyword = "\nwith"
		case bl.recursive:
			keyword = "Fixpoint"
		}
		if bl.recursive && len(bl.parameters) > 0 {
			decreasing = " {struct " + m.index + "}"
		}
		if seq.series {
			kind = "series"
		}
		if defined {
			name, kind = seq.defined, "Prop"
		}
		fmt.Fprintf(b, "%s %s %s%s : %s :=", keyword, name, m.binders(bl.parameters), decreasing, kind)
		b.WriteString(m.body(seq, defined))
	}
	b.WriteString(".\n")
}

// writeRules states each definition as an equation. Proofs unfold by these, which keeps
// Coq from computing a whole sequence to compare two terms.
func (m *module) writeRules(b *strings.Builder, blocks []*block) {
	p := printer{source: m.source}
	for _, bl := range blocks {
		for _, seq := range bl.members {
			write := func(lemma, function string, defined bool) {
				body := strings.Join(strings.Fields(m.body(seq, defined)), " ")
				fmt.Fprintf(b, "Lemma %s %s : %v = (%s).\nProof. destruct %s; reflexivity. Qed.\n",
					lemma, m.binders(bl.parameters), p.call(function, seq, m.general()), body, m.index)
			}
			write(seq.equation, seq.id, false)
			if seq.defined != "" {
				write(seq.definedEquation, seq.defined, true)
			}
		}
	}
}

// binders declares some parameters, and the generation.
func (s *source) binders(parameters []string) string {
	text := ""
	for _, name := range parameters {
		kind := "Z"
		if s.System.Domain().IsReal(name) {
			kind = "real"
		}
		text += fmt.Sprintf("(%s : %s) ", s.parameters[name], kind)
	}
	return text + "(" + s.index + " : nat)"
}

// body returns the right side of the definition of seq, or of its being defined.
func (s *source) body(seq *sequence, defined bool) string {
	p := printer{source: s, at: s.general()}
	write := func(e *program.Expr) string {
		switch {
		case defined:
			return conjunction(p.conditionTexts(e), " ")
		case seq.series:
			return scoped(p.series(e), "series").text
		}
		return p.real(e).text
	}
	if seq.starts == nil && !seq.block.recursive {
		return "\n  " + write(seq.rule)
	}
	text := "\n  match " + s.index + " with\n"
	for g := range seq.first {
		value := "0"
		if defined {
			value = "False"
		}
		text += fmt.Sprintf("  | %d%%nat => %s (* before the first generation *)\n", g, value)
	}
	for i, start := range seq.starts {
		text += fmt.Sprintf("  | %d%%nat => %s\n", seq.first+i, write(start))
	}
	pattern := "_"
	if seq.depth > 0 {
		p.block, p.pattern, pattern = seq.block, []string{s.index}, "S "+s.index
	}
	for i := 1; i < seq.depth; i++ {
		p.pattern = append(p.pattern, s.later(i))
		pattern = fmt.Sprintf("S (%s as %s)", pattern, s.later(i))
	}
	return text + "  | " + pattern + " => " + write(seq.rule) + "\n  end"
}

// later returns the name of the generation plus n in a pattern.
func (s *source) later(n int) string {
	for len(s.laterNames) < n {
		s.laterNames = append(s.laterNames, s.names.fresh(fmt.Sprint(s.index, "_plus_", len(s.laterNames)+1)))
	}
	return s.laterNames[n-1]
}

func (p printer) conditionTexts(es ...*program.Expr) (texts []string) {
	for _, c := range p.conditions(es...) {
		texts = append(texts, p.condition(c))
	}
	return slices.Clip(texts)
}

func conjunction(texts []string, space string) string {
	if len(texts) == 0 {
		return "True"
	}
	return strings.Join(texts, " /\\"+space)
}
