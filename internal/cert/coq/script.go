package coq

import (
	"fmt"
	"slices"
	"strings"
)

// script is a piece of a proof.
type script struct {
	lines []string
	uses  []*lemma
}

func (s *script) add(format string, arguments ...any) {
	s.lines = append(s.lines, fmt.Sprintf(format, arguments...))
}

// append adds another piece, for the same goal.
func (s *script) append(t script) {
	s.lines, s.uses = append(s.lines, t.lines...), append(s.uses, t.uses...)
}

// nest adds the proof of one of the goals.
func (s *script) nest(t script) {
	for i, line := range t.lines {
		indent := "  "
		if i == 0 {
			indent = "{ "
		}
		s.lines = append(s.lines, indent+line)
	}
	s.lines[len(s.lines)-1] += " }"
	s.uses = append(s.uses, t.uses...)
}

func (s script) text() string { return "  " + strings.Join(s.lines, "\n  ") + "\n" }

// lemmasInOrder adds the lemmas that s uses to a list, each after those that it uses.
func (s script) lemmasInOrder(list []*lemma) []*lemma {
	for _, l := range s.uses {
		if !slices.Contains(list, l) {
			list = append(l.proof.lemmasInOrder(list), l)
		}
	}
	return list
}
