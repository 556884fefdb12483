package compile

// Sequences whose first terms are not all given.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/exact/exact/internal/lang/syntax"
)

// reaches reports whether the rule of from reads to, directly or through the rules
// of sequences that pass the test.
func (u *unit) reaches(from, to *draft, through func(*draft) bool) bool {
	seen := map[*draft]bool{}
	for todo := []*draft{from}; len(todo) > 0; todo = todo[1:] {
		if todo[0].rule == nil {
			continue
		}
		for _, name := range syntax.Names(todo[0].rule.Right) {
			next := u.draft(name.Text)
			if _, moves := u.scope.step(name); !moves || next == nil || seen[next] {
				continue
			}
			if next == to {
				return true
			}
			if seen[next] = true; through(next) {
				todo = append(todo, next)
			}
		}
	}
	return false
}

// depth returns how many generations back the rule of d reads a sequence.
func (s *scope) depth(d *draft, name string) int {
	steps := append(s.steps(d.rule.Right, name), d.rule.at.offset)
	return d.rule.at.offset - slices.Min(steps)
}

// startSymbolically gives real parameters, such as f0 and f1, as starting values to
// the recurrences that have none at all.
func (u *unit) startSymbolically() {
	bare := func(d *draft) bool { return len(d.starts) == 0 && d.rule != nil }
	orders, origin := map[*draft]int{}, 0
	var firsts []int
	for _, d := range u.drafts {
		if len(d.starts) > 0 {
			firsts = append(firsts, d.generations()[0])
		}
		if !bare(d) || !u.reaches(d, d, bare) {
			continue
		}
		for _, other := range u.drafts {
			if bare(other) && u.reaches(other, d, bare) {
				orders[d] = max(orders[d], u.scope.depth(d, other.name))
			}
		}
	}
	if len(firsts) > 0 {
		origin = slices.Max(firsts)
	}
	for _, d := range u.drafts {
		first := origin
		if orders[d] > 0 && d.rule.from != nil {
			first = *d.rule.from - orders[d]
		}
		for g := first; g < first+min(orders[d], maxShift); g++ {
			value := term(d.rule.Left.Pos, u.startName(d.name, g), nil)
			u.scope.params = append(u.scope.params, syntax.Range{Name: value, Real: true})
			d.starts[g] = syntax.Equation{Left: d.rule.Left, Right: value}
		}
	}
}

// startName returns a new name for the value of a sequence at a generation.
func (u *unit) startName(sequence string, g int) string {
	stem := strings.ReplaceAll(sequence, "'", "p")
	number := strings.ReplaceAll(fmt.Sprint(g), "-", "m")
	for joint := ""; ; joint += "_" {
		name := stem + joint + number
		runsOn := joint == "" && strings.ContainsAny(stem[len(stem)-1:], "0123456789")
		if !runsOn && !u.scope.defines(name) && !isMeasure(name) && (u.used == nil || !u.used.scope.defines(name)) {
			return name
		}
	}
}

// shoot solves a boundary-value problem, in which a later value stands in for the
// last starting value. A linear rule makes every term an affine function of that
// missing value, so two trial sequences, with 0 and 1 in its place, determine it.
func (u *unit) shoot(d *draft) error {
	given := d.generations()
	run := 0
	for run < len(given) && given[run] == given[0]+run {
		run++
	}
	if d.rule == nil || run == len(given) || u.scope.depth(d, d.name) <= run {
		return nil
	}
	far := d.starts[given[run]]
	_, isLinear := affineIn(d.rule.Right, func(e syntax.Expr) bool {
		name, ok := e.(*syntax.Name)
		return ok && name.Text == d.name
	})
	coupled := slices.ContainsFunc(u.drafts, func(other *draft) bool {
		all := func(*draft) bool { return true }
		return other != d && u.reaches(d, other, all) && u.reaches(other, d, all)
	})
	if !isLinear || coupled || len(given) != run+1 || u.scope.depth(d, d.name) != run+1 || syntax.Mentions(far.Right, d.name) {
		return boundaryRefusal(far.Left, d)
	}
	delete(d.starts, given[run])
	place, missing := far.Left.Pos, given[0]+run
	var ends [2]syntax.Expr
	for value := range ends {
		trial := u.addDraft(fmt.Sprint(d.name, ".trial", value))
		renamed := func(eq syntax.Equation) syntax.Equation {
			return syntax.Equation{Left: eq.Left, Right: syntax.Rename(eq.Right, d.name, trial.name)}
		}
		for g, eq := range d.starts {
			trial.starts[g] = renamed(eq)
		}
		trial.starts[missing] = syntax.Equation{Left: far.Left, Right: number(place, value)}
		trial.rule = &givenRule{Equation: renamed(d.rule.Equation), at: d.rule.at}
		ends[value] = term(place, trial.name, number(place, given[run]))
	}
	wanted := u.scope.substitute(far.Right, number(place, given[run]))
	d.starts[missing] = syntax.Equation{Left: far.Left, Right: over(combine(wanted, ends[0], true), combine(ends[1], ends[0], true))}
	return nil
}

func boundaryRefusal(far *syntax.Name, d *draft) error {
	next := 0
	if given := d.generations(); len(given) > 0 {
		next = given[0]
	}
	for d.starts[next].Left != nil {
		next++
	}
	return far.Errorf(`this is a boundary-value problem, which is solved only for a linear rule with one later value at a fixed `+
		`generation; in place of this line write "real c; %s[%d] = c", and choose c so that %s has its value`,
		d.name, next, syntax.Text(far))
}
