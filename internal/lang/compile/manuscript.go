package compile

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/exact/exact/internal/lang/manuscript"
	"github.com/exact/exact/internal/lang/syntax"
)

// Equation is a displayed equation of a manuscript. The fields are as in models.Equation.
type Equation struct {
	Label, File string
	Line        int
	Written     string
	Claim       *Claim
	Skipped     string
	Notes       []string
}

// ReadManuscript returns the displayed equations of a LaTeX file that touch its lines
// from first to last.
func (m *Model) ReadManuscript(fsys fs.FS, name string, first, last int) ([]Equation, error) {
	if err := m.Ready(); err != nil {
		return nil, err
	}
	displays, err := manuscript.Read(fsys, name)
	if err != nil {
		return nil, err
	}
	var equations []Equation
	var passages []syntax.Passage
	names := m.scope.syntax()
	for _, d := range displays {
		end := d.Line + strings.Count(d.Text, "\n")
		outside := func(from, to int) bool { return cmp.Or(d.Input, to) < first || cmp.Or(d.Input, from) > last }
		if outside(d.Line, end) {
			continue
		}
		found := []syntax.Passage{{Line: d.Line, Written: d.Text, Unread: []string{d.Missing}}}
		if d.Missing == "" {
			found = names.ReadDisplay(d.Display, m.usable)
		}
		for i, p := range found {
			from, to := p.Line, p.LastLine
			if i == 0 {
				from = d.Line
			}
			if i == len(found)-1 {
				to = end
			}
			if !outside(from, to) {
				passages = append(passages, p)
				eq := Equation{Label: label(p.Numbers), File: d.File, Line: p.Line, Written: p.Written}
				equations = append(equations, eq)
			}
		}
	}
	letter, reading := usualLetter(passages), *m.scope
	reading.inManuscript = true
	for i, p := range passages {
		reading.fill(&equations[i], p, letter)
	}
	return equations, nil
}

// usable reports why a member of a manuscript has no meaning in the model.
func (m *Model) usable(e syntax.Expr) error {
	x, err := m.scope.compile(e)
	if err != nil {
		return err
	}
	notForSeries := func(e syntax.Expr) bool {
		c, ok := e.(*syntax.Call)
		if !ok || c.Func != "abs" {
			return false
		}
		inner, err := m.scope.compile(c.Args[0])
		return err == nil && m.system.IsSeries(inner)
	}
	if m.system.IsSeries(x) && syntax.Any(e, notForSeries) {
		return errors.New("bars round a series may be a determinant or a size")
	}
	return nil
}

func label(numbers []string) string {
	switch len(numbers) {
	case 0:
		return ""
	case 1:
		return "Eq. " + numbers[0]
	}
	return fmt.Sprintf("Eqs. %s-%s", numbers[0], numbers[len(numbers)-1])
}

// usualLetter returns what a manuscript most often calls the generation, or "" if
// that is the model's own name for it.
func usualLetter(passages []syntax.Passage) string {
	votes := map[string]int{"": 0}
	for _, p := range passages {
		for _, link := range p.Links {
			if link.Letter != "" || link.Doubt == "" {
				votes[link.Letter]++
			}
		}
	}
	return slices.MaxFunc(slices.Sorted(maps.Keys(votes)), func(a, b string) int { return votes[a] - votes[b] })
}

// fill gives an equation its claim, or the reason why it has none.
func (s *scope) fill(eq *Equation, p syntax.Passage, letter string) {
	if len(p.Links) == 0 {
		eq.Skipped = strings.Join(p.Unread[:min(len(p.Unread), 2)], "; ")
		if len(p.Remedy) > 0 {
			lines := "$" + strings.Join(p.Remedy, "$ = ... and $") + "$ = ..."
			eq.Notes = []string{"it can be read once the model says " + lines}
		}
		return
	}
	for i := range p.Links {
		link := &p.Links[i]
		link.Doubt = cmp.Or(link.Doubt, s.doubtAbout(*link, letter))
		if link.Other != nil {
			link.Other.Doubt = link.Doubt
		}
	}
	claim, err := s.claim(syntax.Join(p.Links))
	if fault, placed := errors.AsType[*syntax.Error](err); placed {
		err = fault.Err
	}
	if err != nil {
		eq.Skipped = err.Error()
		return
	}
	claim.Written.Label = eq.Label
	eq.Claim = &claim
	for _, reason := range p.Unread {
		eq.Notes = append(eq.Notes, "passed over: "+reason)
	}
}

// doubtAbout adds the doubts that need the whole manuscript, or the model's series.
func (s *scope) doubtAbout(link syntax.Claim, usual string) string {
	if link.Letter != "" && link.Letter != usual && !slices.Contains(s.notation.letters, link.Letter) {
		return link.Letter + " may not be the generation"
	}
	_, rightIsNumber := constant(link.Right)
	left, err := s.compile(link.Left)
	if err == nil && rightIsNumber && s.system.IsSeries(left) {
		return "it may be an equation to solve for " + s.variable
	}
	return ""
}
