package program

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/poly"
)

// Always is the first generation of something that exists at every generation.
const Always = math.MinInt32

// Definition gives a sequence: Starts are its values from generation First on,
// and Rule gives every later one.
type Definition struct {
	Name   string
	First  int
	Starts []*Expr
	Rule   *Expr
	// Hints are guesses at the denominator of the closed form. They steer the
	// search and take no part in a proof.
	Hints []*Expr
	// Label, if not nil, gives the name and the meaning of a derived sequence of
	// numbers (k = 0), or of the coefficient of x^k in a derived series.
	Label func(k int) Label
}

// Label is how a sequence that the user did not write is shown.
type Label struct {
	Name        string // under which the model finds it
	Description string // in words, as in "the conductance between a and b"
}

// DefinitionError is a fault in the definition of one sequence.
type DefinitionError struct {
	Name string
	Err  error
}

func (e *DefinitionError) Error() string { return e.Err.Error() }
func (e *DefinitionError) Unwrap() error { return e.Err }

// System is an immutable, well-founded set of definitions.
type System struct {
	index, variable string
	domain          form.Domain          // the free parameters
	bound           map[string]poly.Frac // the others
	substituted     map[string]*Expr     // those bound to irrational numbers
	defs            map[string]*definition
	library         *Library // may be nil
	origin          int      // the first generation of the whole system
}

type definition struct {
	Definition
	reads  []read // of the rule and the starting values
	series bool

	deferred func() *Expr // gives the rule, if it is not nil
}

// NewSystem checks that the definitions give each sequence one value at every
// generation from its first on.
func NewSystem(index, variable string, domain form.Domain, list []Definition) (*System, error) {
	return (*Library)(nil).NewSystem(index, variable, domain, list)
}

// NewSystem is like the function [NewSystem], for a system that also reads l.
func (l *Library) NewSystem(index, variable string, domain form.Domain, list []Definition) (*System, error) {
	s := &System{index: index, variable: variable, domain: domain, defs: map[string]*definition{}, library: l}
	order := make([]*definition, len(list))
	for i, d := range list {
		if s.def(d.Name) != nil {
			return nil, &DefinitionError{d.Name, fmt.Errorf("%s is defined twice", d.Name)}
		}
		order[i] = &definition{Definition: d}
		s.defs[d.Name] = order[i]
	}
	for _, check := range []func([]*definition) error{s.collectReads, s.checkCycles, s.findFirsts, s.checkReads} {
		if err := check(order); err != nil {
			return nil, err
		}
	}
	s.findSeries(order)
	return s, nil
}

// Index returns the name of the generation.
func (s *System) Index() string { return s.index }

// Variable returns the name of the series variable.
func (s *System) Variable() string { return s.variable }

// Domain returns the ranges of the free parameters.
func (s *System) Domain() form.Domain { return s.domain }

// Bound returns the values of the parameters that are not free.
func (s *System) Bound() map[string]poly.Frac { return maps.Clone(s.bound) }

// Within returns s with the free parameters confined to the given ranges.
func (s *System) Within(domain form.Domain) *System {
	t := *s
	t.domain = domain
	return &t
}

// Bind returns s with a free parameter replaced by an integer, or by a
// polynomial in the other free parameters.
func (s *System) Bind(name string, value poly.Frac) *System {
	t := s.Within(s.domain.Without(name))
	t.bound = map[string]poly.Frac{name: value}
	for other, v := range s.bound {
		t.bound[other], _ = v.Subst(name, value) // a polynomial has no denominator to vanish
	}
	return t
}

// BindExpr returns s with a free parameter replaced by a constant expression, which
// may be irrational. It must be free of parameters, and name no sequence.
func (s *System) BindExpr(name string, value *Expr) *System {
	t := s.Within(s.domain.Without(name))
	t.substituted = maps.Clone(s.substituted)
	if t.substituted == nil {
		t.substituted = map[string]*Expr{}
	}
	t.substituted[name] = value
	return t
}

// Check reports a sequence or parameter that e names and s lacks.
func (s *System) Check(e *Expr) error {
	if e == nil {
		return errors.New("missing expression")
	}
	var err error
	hasVariables := false
	walk(func(e *Expr) bool {
		_, isBound := s.bound[e.name]
		isRunning := e.op == Sum || e.op == Prod
		hasVariables = hasVariables || e.op == Var
		switch {
		case e.isTerm() && s.def(e.name) == nil:
			err = fmt.Errorf("unknown sequence %s", e.name)
		case e.op == Param && !isBound && s.substituted[e.name] == nil && !s.domain.Has(e.name):
			err = fmt.Errorf("unknown parameter %s", e.name)
		case e.op.Arity() > 0 && e.a == nil, e.op.Arity() > 1 && e.b == nil, isRunning && e.body == nil:
			err = errors.New("missing operand")
		case isRunning && (e.variable == nil || e.variable.op != Var):
			err = fmt.Errorf("a %v needs a variable of its own", e.op)
		case e.op == Ref && outside(e.n, maxShift):
			err = fmt.Errorf("an index of %s is more than %d away from %s", e.name, maxShift, s.index)
		case e.op == At && outside(e.n, maxGeneration):
			err = fmt.Errorf("a fixed generation of %s is more than %d away from 0", e.name, maxGeneration)
		case e.op == Coeff && e.n < 0:
			err = errors.New("the order of a coefficient cannot be negative")
		}
		return err == nil
	}, e)
	if err == nil && hasVariables && e.looseVariable() != nil {
		return fmt.Errorf("%s is used outside its sum or product", e.looseVariable().name)
	}
	return err
}

func outside(n, bound int) bool { return n < -bound || n > bound }

// First returns the first generation at which every sequence in es exists. If
// they put no bound on it, that is the first generation of the system.
func (s *System) First(es ...*Expr) int {
	first := Always
	for _, r := range readsOf(es...) {
		switch d := s.def(r.name); {
		case d == nil || !r.isMoving():
		case d.First == Always:
			first = max(first, r.reaching(s.origin))
		default:
			first = max(first, r.reaching(d.First))
		}
	}
	if first == Always {
		return s.origin
	}
	return first
}

// IsSeries reports whether e involves the series variable.
func (s *System) IsSeries(e *Expr) bool {
	series := false
	walk(func(e *Expr) bool {
		d := s.def(e.name)
		series = series || e.op == X || e.isTerm() && d != nil && d.series
		return !series && e.op != Coeff && e.op != CoeffAt
	}, e)
	return series
}

// Needs returns the free parameters on which es depend.
func (s *System) Needs(es ...*Expr) []string {
	free := s.domain.Names()
	used, seen := map[string]bool{}, map[string]bool{}
	for len(es) > 0 && len(free) > 0 {
		var next []*Expr
		Visit(func(e *Expr) {
			switch d := s.def(e.name); {
			case e.op == Param:
				used[e.name] = true
				for _, other := range s.bound[e.name].Vars() {
					used[other] = true
				}
			case e.isTerm() && d != nil && !seen[e.name]:
				seen[e.name] = true
				next = append(append(next, d.whole().Rule), d.Starts...)
			}
		}, es...)
		es = next
	}
	return slices.DeleteFunc(free, func(name string) bool { return !used[name] })
}

func (s *System) findSeries(order []*definition) {
	for changed := true; changed; {
		changed = false
		for _, d := range order {
			if !d.series && (s.IsSeries(d.Rule) || slices.ContainsFunc(d.Starts, s.IsSeries)) {
				d.series, changed = true, true
			}
		}
	}
}

// Origin returns the first generation of the whole system.
func (s *System) Origin() int { return s.origin }

// Starts reports whether es involve a sequence that has a first generation.
func (s *System) Starts(es ...*Expr) bool {
	starts := func(r read) bool { return r.isMoving() && s.def(r.name).First != Always }
	return slices.ContainsFunc(readsOf(es...), starts)
}
