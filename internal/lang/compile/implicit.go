package compile

// An equation such as y[n] - y[n-1] - 2 y[n-2] = 2n is a rule for its highest term,
// provided that it is linear in that term.

import (
	"slices"

	"github.com/exact/exact/internal/lang/syntax"
)

// step returns n if e is a term of a sequence at g + n.
func (s *scope) step(e syntax.Expr) (n int, ok bool) {
	name, isName := e.(*syntax.Name)
	if !isName {
		return 0, false
	}
	if x, _ := s.scalar(name.Text); x != nil || name.Index == nil {
		return 0, x == nil
	}
	at, ok := s.linear(name.Index)
	return at.offset, ok && at.slope == 1
}

// steps returns each n for which e reads name[g + n].
func (s *scope) steps(e syntax.Expr, name string) (list []int) {
	for _, term := range syntax.Names(e) {
		if n, ok := s.step(term); ok && term.Text == name {
			list = append(list, n)
		}
	}
	return list
}

// solveImplicit turns every equation of the file into an explicit one.
func (u *unit) solveImplicit(file *syntax.File) error {
	for i, eq := range u.body.Equations {
		u.body.Equations[i] = u.scope.forward(eq)
	}
	for _, eq := range u.body.Implicit {
		whole := combine(eq.Left, eq.Right, true)
		highest, err := u.highestTerm(whole, file)
		if err != nil {
			return err
		}
		rule, ok := u.scope.solveFor(highest, whole)
		if !ok {
			return highest.Errorf("this equation does not give %s, its highest term: it has to be linear in it",
				syntax.Text(highest))
		}
		u.body.Equations = append(u.body.Equations, syntax.Equation{Left: highest, Right: rule, Ranges: eq.Ranges})
	}
	return nil
}

// forward solves a rule such as p[n] = (p[n-1] + p[n+1])/2 for the term on its right.
// It leaves a[g] = 2 a[g] + 1, which is more likely a slip, to be refused.
func (s *scope) forward(eq syntax.Equation) syntax.Equation {
	own, isRule := s.step(eq.Left)
	steps := s.steps(eq.Right, eq.Left.Text)
	if !isRule || len(steps) == 0 || slices.Max(steps) < own || slices.Min(steps) == own && slices.Max(steps) == own {
		return eq
	}
	highest := term(eq.Left.Pos, eq.Left.Text, offset(term(eq.Left.Pos, s.index, nil), slices.Max(steps)))
	if rule, ok := s.solveFor(highest, combine(eq.Left, eq.Right, true)); ok {
		eq.Left, eq.Right = highest, rule
	}
	return eq
}

// solveFor returns the value of a term at which an expression is zero.
func (s *scope) solveFor(unknown *syntax.Name, zero syntax.Expr) (syntax.Expr, bool) {
	n, _ := s.step(unknown)
	line, ok := affineIn(zero, func(e syntax.Expr) bool {
		name, isName := e.(*syntax.Name)
		k, isStep := s.step(e)
		return isName && name.Text == unknown.Text && isStep && k == n
	})
	if !ok || line.slope == nil {
		return nil, false
	}
	if slope, isConstant := constant(line.slope); isConstant && slope.Sign() == 0 {
		return nil, false
	}
	if line.rest == nil {
		line.rest = number(unknown.Pos, 0)
	}
	return over(combine(nil, line.rest, true), line.slope), true
}

// highestTerm returns the latest term in e of a sequence that has no rule yet.
func (u *unit) highestTerm(e syntax.Expr, file *syntax.File) (*syntax.Name, error) {
	var highest, rival *syntax.Name
	top := 0
	for _, name := range syntax.Names(e) {
		n, ok := u.scope.step(name)
		switch {
		case !ok || !file.Defines(name.Text) || u.hasRule(name.Text, file):
		case highest == nil || n > top:
			highest, rival, top = name, nil, n
		case n == top && name.Text != highest.Text:
			rival = name
		}
	}
	switch {
	case highest == nil:
		return nil, e.Start().Errorf(`this equation defines nothing: no sequence at %s in it lacks a rule; `+
			`to have it checked, open it with "claim:"`, u.scope.index)
	case rival != nil:
		return nil, rival.Errorf("ambiguous: this could be the rule for %s or for %s; "+
			"put one of them alone on the left", highest.Text, rival.Text)
	}
	return term(highest.Pos, highest.Text, offset(term(highest.Pos, u.scope.index, nil), top)), nil
}

// hasRule reports whether a sequence has one already, here or in a graph or a used
// model. Starting values in this file claim the name for it.
func (u *unit) hasRule(name string, file *syntax.File) bool {
	started := false
	for _, eq := range u.body.Equations {
		if eq.Left.Text == name && syntax.Mentions(eq.Left.Index, u.scope.index) {
			return true
		}
		started = started || eq.Left.Text == name
	}
	given := u.used != nil && u.used.scope.has(name) || isMeasure(name) && u.modelGraph(file) != ""
	return given && !started
}
