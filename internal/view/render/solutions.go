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
	case Text, LaTeX:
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
	Quotient   *quotient    `json:"quotient,omitempty"`
	System     *reduced     `json:"system,omitempty"`
	From       string       `json:"from,omitempty"`
	Params     []string     `json:"params,omitempty"`
	Reason     string       `json:"reason,omitempty"`
	Exceptions []closedForm `json:"exceptions,omitempty"`
}

type linear struct {
	Text   string   `json:"text"`
	Coefs  []string `json:"coefficients"`
	Starts []string `json:"starts"`
	name   string
	from   int
}

// A quotient is a formula in sequences that obey linear recurrences.
type quotient struct {
	Formula string `json:"formula"`
	Parts   []part `json:"where"`
}

type part struct {
	Name string `json:"name"`
	From string `json:"from"`
	*linear
}

// inParts returns a solution that is no closed form as a formula in sequences, and their recurrences.
func (s *Solutions) inParts(c closedForm) *quotient {
	if c.Recurrence != nil {
		return &quotient{term + "[" + s.index + "]", []part{{linear: c.Recurrence}}}
	}
	return c.Quotient
}

// Add writes the solution for a quantity or, if it is nil, the reason why.
func (s *Solutions) Add(name string, solution *recurrence.Solution, reason string) error {
	return s.add(name, s.describe(solution, reason))
}

func (s *Solutions) add(name string, c closedForm) error {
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
		c.Recurrence = &linear{r.Text(term, s.index), r.Coefs, r.Starts, term, solution.From}
	}
	if q := solution.Quotient; q != nil {
		c.Quotient = &quotient{Formula: q.Formula}
		for _, p := range q.Parts {
			rule := &linear{p.Text(p.Name, s.index), p.Coefs, p.Starts, p.Name, p.From}
			c.Quotient.Parts = append(c.Quotient.Parts, part{p.Name, strconv.Itoa(p.From), rule})
		}
	}
	for _, r := range solution.Params {
		c.Params = append(c.Params, r.String())
	}
	for _, r := range solution.Reals {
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

func (l *linear) starts() string { return strings.Join(l.startList(), ", ") }

func (l *linear) startList() []string {
	parts := make([]string, len(l.Starts))
	for i, value := range l.Starts {
		parts[i] = fmt.Sprintf("%s[%d] = %s", l.name, l.from+i, value)
	}
	return parts
}

func (s *Solutions) addText(name, indent string, c closedForm) {
	s.startCase(indent, c.When)
	switch {
	case c.Formula != "":
		s.printf("%s = %s  for %s\n", name, c.Formula, s.scope(c))
	case s.inParts(c) != nil:
		s.printf("%s = %s  for %s, where\n", name, s.inParts(c).Formula, s.scope(c))
		for _, p := range s.inParts(c).Parts {
			s.printf("%[1]s  %[2]s\n%[1]s  %[3]s\n", indent, p.Text, p.starts())
		}
	default:
		s.printf("%s: %s\n", name, c.Reason)
	}
	if c.System != nil {
		s.reducedText(name, c.System)
	}
	for _, e := range c.Exceptions {
		s.addText(name, indent+"  ", e)
	}
}

func (s *Solutions) addRow(name, when string, c closedForm) {
	var rules []string
	if q := s.inParts(c); q != nil {
		for _, p := range q.Parts {
			rules = append(rules, p.Text, p.starts())
		}
	}
	if c.Quotient != nil {
		c.Formula = c.Quotient.Formula
	}
	if c.System != nil {
		c.Formula, c.From = c.System.Formula, c.System.From
		defer s.reducedRows(c.System)
	}
	s.table.row(wordsCell(name), wordsCell(when), formulaCell(c.Formula), formulaCell(strings.Join(rules, ", ")),
		exactCell(c.From), wordsCell(strings.Join(c.Params, ", ")), wordsCell(c.Reason))
	for _, e := range c.Exceptions {
		s.addRow(name, within(when, e.When), e)
	}
}

func (s *Solutions) addLaTeX(name string, c closedForm) {
	display := func(formula string) {
		s.printf("\\[ %s = %s \\qquad \\mbox{for %s} \\]\n",
			latexFormula(name), latexFormula(formula), escapeLaTeX(s.scope(c)))
	}
	if c.When != "" {
		s.printf("Except when %s:\n", escapeLaTeX(c.When))
	}
	switch {
	case c.Formula != "":
		display(c.Formula)
	case s.inParts(c) != nil:
		q := s.inParts(c)
		display(q.Formula)
		for _, p := range q.Parts {
			s.printf("\\[ %s \\]\n", latexEquations(append([]string{p.Text}, p.startList()...)...))
		}
	default:
		s.printf("%s: %s\n", escapeLaTeX(name), escapeLaTeX(c.Reason))
	}
	if c.System != nil {
		s.reducedLaTeX(name, c.System)
	}
	for _, e := range c.Exceptions {
		s.addLaTeX(name, e)
	}
}

// latexEquations converts equations such as "u[g+1] = 2*u[g]" and "u[0] = 1".
func latexEquations(list ...string) string {
	equations := make([]string, len(list))
	for i, equation := range list {
		left, right, _ := strings.Cut(equation, " = ")
		equations[i] = latexFormula(left) + " = " + latexFormula(right)
	}
	return strings.Join(equations, `, \quad `)
}
