package render

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/exact/exact/recurrence"
)

// Solutions writes closed forms.
type Solutions struct {
	document
	index string
}

// NewSolutions starts the output of closed forms in the generation called index.
func NewSolutions(w io.Writer, f Format, index string) *Solutions {
	s := &Solutions{newDocument(w, f), index}
	switch f {
	case JSON:
		s.startList("results")
	case CSV, Markdown:
		s.startTable("quantity", "when", "formula", "recurrence", "from", "params", "reason")
	}
	return s
}

// A closedForm is a solution, or the reason that there is none, for a quantity
// or for one of its exceptional cases.
type closedForm struct {
	Quantity   string       `json:"quantity,omitempty"`
	When       string       `json:"when,omitempty"`
	Formula    string       `json:"formula,omitempty"`
	Recurrence *linear      `json:"recurrence,omitempty"`
	From       string       `json:"from,omitempty"`
	Params     []string     `json:"params,omitempty"`
	Reason     string       `json:"reason,omitempty"`
	Exceptions []closedForm `json:"exceptions,omitempty"`
}

type linear struct {
	Text   string   `json:"text"`
	Coefs  []string `json:"coefficients"`
	Starts []string `json:"starts"`
	from   int
}

// Add writes the solution for a quantity or, if it is nil, the reason why.
func (s *Solutions) Add(name string, solution *recurrence.Solution, reason string) error {
	c := s.describe(solution, reason)
	c.Quantity = name
	switch s.format {
	case JSON:
		s.list.next()
		s.json(c)
	case CSV, Markdown:
		s.addRow(name, "", c)
	case LaTeX:
		s.addLaTeX(name, c)
	case Text:
		s.addText(name, "", c)
	}
	return s.flush()
}

// term stands for a quantity in its own linear recurrence.
const term = "u"

func (s *Solutions) describe(solution *recurrence.Solution, reason string) closedForm {
	if solution == nil {
		return closedForm{Reason: reason}
	}
	c := closedForm{Formula: solution.Formula, From: strconv.Itoa(solution.From)}
	if r := solution.Recurrence; r != nil {
		c.Recurrence = &linear{r.Text(term, s.index), r.Coefs, r.Starts, solution.From}
	}
	for _, r := range solution.Params {
		c.Params = append(c.Params, r.String())
	}
	for _, e := range solution.Exceptions {
		special := s.describe(e.Solution, e.Reason)
		special.When = e.When
		c.Exceptions = append(c.Exceptions, special)
	}
	return c
}

func (s *Solutions) scope(c closedForm) string {
	return strings.Join(append([]string{s.index + " >= " + c.From}, c.Params...), ", ")
}

func (l *linear) starts() string {
	parts := make([]string, len(l.Starts))
	for i, value := range l.Starts {
		parts[i] = fmt.Sprintf("%s[%d] = %s", term, l.from+i, value)
	}
	return strings.Join(parts, ", ")
}

func (s *Solutions) addText(name, indent string, c closedForm) {
	s.startCase(indent, c.When)
	switch {
	case c.Formula != "":
		s.printf("%s = %s  for %s\n", name, c.Formula, s.scope(c))
	case c.Recurrence != nil:
		s.printf("%s = %s[%s]  for %s, where\n", name, term, s.index, s.scope(c))
		s.printf("%[1]s  %[2]s\n%[1]s  %[3]s\n", indent, c.Recurrence.Text, c.Recurrence.starts())
	default:
		s.printf("%s: %s\n", name, c.Reason)
	}
	for _, e := range c.Exceptions {
		s.addText(name, indent+"  ", e)
	}
}

func (s *Solutions) addRow(name, when string, c closedForm) {
	rule := ""
	if c.Recurrence != nil {
		rule = c.Recurrence.Text + ", " + c.Recurrence.starts()
	}
	s.table.row(wordsCell(name), wordsCell(when), formulaCell(c.Formula), formulaCell(rule),
		exactCell(c.From), wordsCell(strings.Join(c.Params, ", ")), wordsCell(c.Reason))
	for _, e := range c.Exceptions {
		s.addRow(name, within(when, e.When), e)
	}
}

func (s *Solutions) addLaTeX(name string, c closedForm) {
	if c.When != "" {
		s.printf("Except when %s:\n", escapeLaTeX(c.When))
	}
	switch {
	case c.Formula != "":
		s.printf("\\[ %s = %s \\qquad \\mbox{for %s} \\]\n", latexFormula(name), latexFormula(c.Formula), escapeLaTeX(s.scope(c)))
	case c.Recurrence != nil:
		s.printf("\\[ %s = %s_{%s} \\qquad \\mbox{for %s} \\]\n", latexFormula(name), term, latexFormula(s.index), escapeLaTeX(s.scope(c)))
		s.printf("\\[ %s \\]\n", latexEquations(c.Recurrence.Text+", "+c.Recurrence.starts()))
	default:
		s.printf("%s: %s\n", escapeLaTeX(name), escapeLaTeX(c.Reason))
	}
	for _, e := range c.Exceptions {
		s.addLaTeX(name, e)
	}
}

// latexEquations converts a list such as "u[g+1] = 2*u[g], u[0] = 1".
func latexEquations(list string) string {
	equations := strings.Split(list, ", ")
	for i, equation := range equations {
		left, right, _ := strings.Cut(equation, " = ")
		equations[i] = latexFormula(left) + " = " + latexFormula(right)
	}
	return strings.Join(equations, `, \quad `)
}
