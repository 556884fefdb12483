package compile

// Sequences whose first terms are not all given.

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/exact/exact/internal/lang/syntax"
)

// cycles returns the sets of sequences, among those that pass the test, whose rules
// read each other: the strongly connected components that hold a cycle, as Tarjan
// finds them.
func (u *unit) cycles(among func(*draft) bool) (list [][]*draft) {
	var stack []*draft
	lowest := map[*draft]int{} // the earliest place on the stack that each reaches
	var visit func(d *draft)
	visit = func(d *draft) {
		place, recurs := len(stack), false
		lowest[d], stack = place, append(stack, d)
		for _, name := range syntax.Names(d.rule.Right) {
			next := u.draftOf[name.Text]
			if _, moves := u.scope.step(name); !moves || next == nil || next.rule == nil || !among(next) {
				continue
			}
			if _, seen := lowest[next]; !seen {
				visit(next)
			}
			lowest[d], recurs = min(lowest[d], lowest[next]), recurs || lowest[next] == place
		}
		if lowest[d] < place {
			return
		}
		if recurs {
			list = append(list, slices.Clone(stack[place:]))
		}
		for _, done := range stack[place:] {
			lowest[done] = math.MaxInt
		}
		stack = stack[:place]
	}
	for _, d := range u.drafts {
		if _, seen := lowest[d]; !seen && d.rule != nil && among(d) {
			visit(d)
		}
	}
	return list
}

// depth returns how many generations back the rule of d reads a sequence.
func (s *scope) depth(d *draft, name string) int {
	steps := append(s.steps(d.rule.Right, name), d.rule.at.offset)
	return d.rule.at.offset - slices.Min(steps)
}

// startSymbolically gives real parameters, such as f0 and f1, as starting values to
// the recurrences that have none at all.
func (u *unit) startSymbolically() {
	orders, origin := map[*draft]int{}, 0
	var firsts []int
	for _, d := range u.drafts {
		if len(d.starts) > 0 {
			firsts = append(firsts, d.generations()[0])
		}
	}
	for _, cycle := range u.cycles(func(d *draft) bool { return len(d.starts) == 0 }) {
		for _, d := range cycle {
			for _, other := range cycle {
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
		for g := first; g < first+min(orders[d], maxOrder); g++ {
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
		return ok && name.Text == d.name && !syntax.Mentions(name.Index, d.name)
	})
	coupled := slices.ContainsFunc(u.cycles(func(*draft) bool { return true }), func(cycle []*draft) bool {
		return len(cycle) > 1 && slices.Contains(cycle, d)
	})
	oneMissing := len(given) == run+1 && u.scope.depth(d, d.name) == run+1
	if !isLinear || coupled || !oneMissing || syntax.Mentions(far.Right, d.name) {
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
	value := over(combine(wanted, ends[0], true), combine(ends[1], ends[0], true))
	d.starts[missing] = syntax.Equation{Left: far.Left, Right: value}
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
	return far.Errorf(`this is a boundary-value problem, which is solved only for a linear rule `+
		`with one later value at a fixed generation; in place of this line write "real c; %s[%d] = c", `+
		`and choose c so that %s has its value`,
		d.name, next, syntax.Text(far))
}
