package recurrence

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formula"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
)

// ErrNoClosedForm is wrapped by the error that says why none was found.
var ErrNoClosedForm = form.ErrNotClosed

// Solution is a closed form that has been proved by induction.
type Solution struct {
	// Formula is written with explicit *, ^ and sqrt(). It is empty if the
	// characteristic roots have degree above two; Recurrence is given then, or a
	// Quotient of sequences that have one.
	Formula    string
	Recurrence *Linear
	Quotient   *Quotient
	// It holds from generation From on, for the values in Params but the Exceptions.
	From       int
	Params     []Range
	Reals      []Interval // the real parameters, which Params leaves out
	Exceptions []Exception

	form *form.Form
}

// Exception is a set of parameter values that needs a solution of its own.
type Exception struct {
	When     string    // such as "m = 3"
	Solution *Solution // nil if none was found
	Reason   string    // why not
}

// Linear is the shortest linear recurrence of a sequence u:
// u[g+d] = Coefs[0] u[g] + ... + Coefs[d-1] u[g+d-1]. Starts are its first d terms.
type Linear struct{ Coefs, Starts []string }

// Text returns the recurrence as an equation.
func (l Linear) Text(name, index string) string {
	term := func(k int) string { return strings.Replace(fmt.Sprintf("%s[%s+%d]", name, index, k), "+0]", "]", 1) }
	var terms []string
	for k := len(l.Coefs) - 1; k >= 0; k-- {
		switch c := l.Coefs[k]; {
		case c == "0":
		case c == "1" || c == "-1":
			terms = append(terms, strings.TrimSuffix(c, "1")+term(k))
		case strings.Contains(c, " "):
			terms = append(terms, "("+c+")*"+term(k))
		default:
			terms = append(terms, c+"*"+term(k))
		}
	}
	if terms == nil {
		terms = []string{"0"}
	}
	return term(len(l.Coefs)) + " = " + strings.ReplaceAll(strings.Join(terms, " + "), "+ -", "- ")
}

// Solve derives the closed form of e, with free parameters left symbolic.
func (en *Engine) Solve(ctx context.Context, e *Expr) (_ *Solution, err error) {
	en.lock()
	defer en.mu.Unlock()
	defer form.Catch(&err)
	n, err := en.solver.Number(e.tree())
	if needsWholeSeries(err) {
		return nil, fmt.Errorf("%w: %w", ErrNoClosedForm, err)
	}
	if err != nil {
		return nil, err
	}
	s, exceptions, err := en.solveGeneric(ctx, n, en.system.First(e))
	cases := check.Cases(en.program.System, exceptions)
	if split, depends := errors.AsType[*form.SplitError](err); depends {
		s, cases, err = en.solveLastPart(ctx, e, split)
	}
	if needsWholeSeries(err) {
		return nil, fmt.Errorf("%w: %w", ErrNoClosedForm, err)
	}
	if err != nil {
		return nil, err
	}
	needed := en.program.Within(en.program.Domain().Only(en.system.Needs(e)))
	s.Params, s.Reals = (*System)(needed).Params(), (*System)(needed).Reals()
	for _, c := range cases {
		if c.System == nil {
			s.Exceptions = append(s.Exceptions, Exception{When: c.When, Reason: "these values cannot be listed"})
			continue
		}
		special, err := NewEngine((*System)(c.System), en.limits).Solve(ctx, e)
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case err != nil:
			s.Exceptions = append(s.Exceptions, Exception{When: c.When, Reason: err.Error()})
		case !s.covers(ctx, special, c):
			s.Exceptions = append(s.Exceptions, Exception{When: c.When, Solution: special})
		}
	}
	return s, nil
}

// solveGeneric solves for all parameter values but the exceptions.
func (en *Engine) solveGeneric(ctx context.Context, n *program.Node, first int) (*Solution, form.Exceptions, error) {
	c, err := en.solver.Closed(ctx, n)
	if err == nil {
		c = en.solver.Extend(ctx, n, c, first)
		text := formula.Text(c.Form, en.system.Index())
		return &Solution{Formula: text, From: c.From, form: c.Form}, c.Exceptions, nil
	}
	l, none := en.solver.Linear(ctx, n, first)
	if none == nil {
		recurrence := linearText(l)
		return &Solution{Recurrence: &recurrence, From: l.From}, l.Exceptions, nil
	}
	s, exceptions, none := en.solveQuotient(ctx, n, first)
	if none != nil {
		return nil, nil, cmp.Or(ctx.Err(), err)
	}
	return s, exceptions, nil
}

// solveLastPart is for a result that depends on where an integer parameter lies. It
// solves on the last part of the range, and returns the few values before it as cases.
func (en *Engine) solveLastPart(ctx context.Context, e *Expr, split *form.SplitError) (*Solution, []check.Case, error) {
	const highest = 32 // of the values that are set aside, which ends the splitting
	system, last := en.program.System, split.Parts[len(split.Parts)-1]
	lowest := split.Parts[0].Min
	if system.Domain().HasReal([]string{last.Name}) || lowest == nil || len(split.Rest) > 0 {
		return nil, nil, split
	}
	var single []form.Range
	for v := lowest; v.Cmp(last.Min) < 0; v = new(big.Int).Add(v, big.NewInt(1)) {
		single = append(single, form.Range{Name: last.Name, Min: v, Max: v})
		if v.Cmp(big.NewInt(highest)) > 0 || len(single) > highest {
			return nil, nil, split
		}
	}
	rest := NewEngine((*System)(system.Within(system.Domain().Meet(last))), en.limits)
	s, err := rest.Solve(ctx, e)
	return s, check.Parts(system, &form.SplitError{Parts: single}), err
}

// covers reports whether s gives the special solution after all.
func (s *Solution) covers(ctx context.Context, special *Solution, c check.Case) bool {
	if s.form == nil || special.form == nil || special.From > s.From || special.Exceptions != nil {
		return false
	}
	scope := form.NewScope(ctx, c.System.Index(), c.System.Domain(), s.From)
	f, ok := scope.Subst(s.form, c.Name, c.Value)
	return ok && scope.Defined(f) == nil && scope.Exceptions == nil && f.Sub(special.form).IsZero()
}
