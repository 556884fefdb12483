// Package recurrence runs and solves systems of recurrences, exactly.
//
// A [System] defines sequences of numbers or of power series. An [Engine]
// iterates it, derives closed forms, confirms each by induction against the
// recurrence, and evaluates them at generations far beyond the reach of
// iteration.
package recurrence

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
)

// Range is the set of integers that a parameter may take. A nil bound is absent.
type Range struct {
	Name     string
	Min, Max *big.Int
}

// String returns the range as in "m >= 1" or "m = 1..8".
func (r Range) String() string { return r.inner().String() }

func (r Range) inner() form.Range { return form.Range{Name: r.Name, Min: r.Min, Max: r.Max} }

// Sequence defines one sequence.
type Sequence struct {
	Name string
	// Starts are the values at generations First, First+1, ... Without any, the
	// sequence starts as soon as all that its rule reads exists.
	First  int
	Starts []*Expr
	// Rule is the value at every later generation g.
	Rule *Expr
	// Hints are optional guesses at the denominator of the closed form. They
	// steer the search and take no part in a proof.
	Hints []*Expr
}

// Spec describes a system.
type Spec struct {
	Index     string // the name of the generation; "g" if empty
	Variable  string // the name of the series variable; "x" if empty
	Params    []Range
	Sequences []Sequence
	Reals     []Interval // the parameters that need not be integers
}

// SequenceError is a fault in the definition of the sequence it names.
type SequenceError struct {
	Name string
	Err  error
}

func (e *SequenceError) Error() string { return e.Err.Error() }
func (e *SequenceError) Unwrap() error { return e.Err }

// System is an immutable system of recurrences. A nil System is an empty one.
type System program.System

func (s *System) inner() *program.System {
	if s == nil {
		s, _ = NewSystem(Spec{}) // which has nothing to be at fault
	}
	return (*program.System)(s)
}

// NewSystem checks that spec gives each sequence one value at every generation
// from its first on. A fault is reported as a [*SequenceError].
func NewSystem(spec Spec) (*System, error) { return (*Library)(nil).NewSystem(spec) }

// Library holds sequences that are derived only when they are first asked for, as
// those behind the quantities of a model's graph are. A nil Library is an empty one.
type Library program.Library

// NewSystem is like the function [NewSystem], for a system that also reads l.
func (l *Library) NewSystem(spec Spec) (*System, error) {
	var domain form.Domain
	for _, r := range spec.Params {
		domain = append(domain, r.inner())
	}
	for _, r := range spec.Reals {
		domain = append(domain, r.inner())
	}
	for i, r := range domain {
		if r.Empty() || domain[:i].Has(r.Name) {
			return nil, fmt.Errorf("parameter %s needs one range, with a value in it", r.Name)
		}
	}
	var defs []program.Definition
	for _, q := range spec.Sequences {
		defs = append(defs, program.Definition{
			Name: q.Name, First: q.First, Starts: trees(q.Starts), Rule: q.Rule.tree(), Hints: trees(q.Hints),
		})
	}
	s, err := (*program.Library)(l).NewSystem(cmp.Or(spec.Index, "g"), cmp.Or(spec.Variable, "x"), domain, defs)
	if fault, ok := errors.AsType[*program.DefinitionError](err); ok {
		err = (*SequenceError)(fault)
	}
	return (*System)(s), err
}

func trees(es []*Expr) []*program.Expr {
	out := make([]*program.Expr, len(es))
	for i, e := range es {
		out[i] = e.tree()
	}
	return out
}

// Index returns the name of the generation.
func (s *System) Index() string { return s.inner().Index() }

// Variable returns the name of the series variable.
func (s *System) Variable() string { return s.inner().Variable() }

// Params returns the integer parameters that have no value yet.
func (s *System) Params() []Range {
	var ranges []Range
	for _, r := range s.inner().Domain() {
		if !r.IsReal() {
			ranges = append(ranges, Range{r.Name, r.Min, r.Max})
		}
	}
	return ranges
}

// Bind returns the system with one parameter set to a value in its range.
func (s *System) Bind(name string, value *big.Int) (*System, error) {
	if value == nil {
		return s.BindRat(name, nil)
	}
	return s.BindRat(name, new(big.Rat).SetInt(value))
}

// First returns the first generation at which all of es exist.
func (s *System) First(es ...*Expr) int { return s.inner().First(trees(es)...) }

// IsSeries reports whether e is a series rather than a number.
func (s *System) IsSeries(e *Expr) bool { return s.inner().IsSeries(e.tree()) }

// Needs returns the parameters without a value on which es depend.
func (s *System) Needs(es ...*Expr) []string { return s.inner().Needs(trees(es)...) }
