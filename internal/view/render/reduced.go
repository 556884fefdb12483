package render

// The system of recurrences behind a quantity that has no closed form.

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/exact/exact/recurrence"
)

type reduced struct {
	Formula   string     `json:"formula"`
	From      string     `json:"from"`
	Sequences []equation `json:"where"`
}

type equation struct {
	Name        string   `json:"name"`
	Description string   `json:"description,omitempty"`
	Rule        string   `json:"text"`
	Starts      []string `json:"starts,omitempty"`
}

// AddReduced writes why a quantity has no closed form, and the system that it has instead.
func (s *Solutions) AddReduced(name string, r *recurrence.Reduced, reason string) error {
	system := &reduced{Formula: r.Formula, From: strconv.Itoa(r.From)}
	for _, eq := range r.Sequences {
		system.Sequences = append(system.Sequences, equation(eq))
	}
	return s.add(name, closedForm{Reason: reason, System: system})
}

func (s *Solutions) reducedText(name string, r *reduced) {
	s.printf("%s = %s  for %s >= %s, where\n", name, r.Formula, s.index, r.From)
	for _, eq := range r.Sequences {
		indent := "  "
		if eq.Description != "" {
			s.printf("  %s is %s:\n", eq.Name, eq.Description)
			indent = "    "
		}
		s.printf("%s%s\n", indent, eq.Rule)
		if eq.Starts != nil {
			s.printf("%s%s\n", indent, strings.Join(eq.Starts, ", "))
		}
	}
}

// lettered returns r with free capital letters in place of the long names of derived
// sequences, as a paper would have them.
func (r *reduced) lettered(taken ...string) *reduced {
	identifier := regexp.MustCompile(`[\pL_][\pL\pN_']*`)
	texts := append([]string{r.Formula}, taken...)
	for _, eq := range r.Sequences {
		texts = append(append(texts, eq.Rule), eq.Starts...)
	}
	used := identifier.FindAllString(strings.Join(texts, " "), -1)
	free := slices.DeleteFunc(strings.Split("ABCDFGHJKLMPQRSTUVWXYZ", ""), func(letter string) bool {
		return slices.Contains(used, letter)
	})
	letters := map[string]string{}
	for _, eq := range r.Sequences {
		if eq.Description != "" && len(letters) < len(free) {
			letters[eq.Name] = free[len(letters)]
		}
	}
	short := func(text string) string {
		return identifier.ReplaceAllStringFunc(text, func(name string) string { return cmp.Or(letters[name], name) })
	}
	lettered := &reduced{Formula: short(r.Formula), From: r.From}
	for _, eq := range r.Sequences {
		eq.Name, eq.Rule, eq.Starts = short(eq.Name), short(eq.Rule), slices.Clone(eq.Starts)
		for i, start := range eq.Starts {
			eq.Starts[i] = short(start)
		}
		lettered.Sequences = append(lettered.Sequences, eq)
	}
	return lettered
}

func (s *Solutions) reducedLaTeX(name string, r *reduced) {
	r = r.lettered(name, s.index)
	s.printf("\\[ %s = %s \\qquad \\mbox{for %s} \\]\n",
		latexFormula(name), latexFormula(r.Formula), escapeLaTeX(s.index+" >= "+r.From))
	for _, eq := range r.Sequences {
		if eq.Description != "" {
			s.printf("$%s$ is %s:\n", latexFormula(eq.Name), escapeLaTeX(eq.Description))
		}
		s.printf("\\[ %s \\]\n", latexEquations(append([]string{eq.Rule}, eq.Starts...)...))
	}
}

// reducedRows gives each sequence a row, with its description where a reason would be.
func (s *Solutions) reducedRows(r *reduced) {
	for _, eq := range r.Sequences {
		rules := strings.Join(append([]string{eq.Rule}, eq.Starts...), ", ")
		s.table.row(wordsCell(eq.Name), wordsCell(""), formulaCell(""), formulaCell(rules),
			exactCell(""), wordsCell(""), wordsCell(eq.Description))
	}
}
