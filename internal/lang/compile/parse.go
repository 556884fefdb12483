package compile

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync"

	"github.com/exact/exact/internal/lang/syntax"
	"github.com/exact/exact/recurrence"
)

// A Library returns the text of a built-in model, for the use statement.
type Library func(name string) (string, error)

// Parse reads a model in the .exact language.
func Parse(library Library, filename string, src []byte) (*Model, error) {
	return withClaims(parse(library, filename, slices.Clone(src), nil))
}

// withClaims compiles the claims of a model at once, to report any that is at fault.
func withClaims(m *Model, err error) (*Model, error) {
	if err == nil {
		_, err = m.claims()
	}
	if err != nil {
		return nil, err
	}
	return m, nil
}

// Load returns a model of the library.
func Load(library Library, name string) (*Model, error) {
	src, err := library(name)
	if err != nil {
		return nil, err
	}
	// The tests compile the claims of these models, so here they wait until they are asked for.
	m, err := parse(library, name+".exact", []byte(src), nil)
	if err != nil {
		return nil, err
	}
	m.name, m.usual = name, m.standard()
	return m, nil
}

// parse takes the lengths of chains from the values, and leaves all parameters free.
func parse(library Library, filename string, src []byte, values map[string]*big.Rat) (*Model, error) {
	u, err := readUnit(library, filename, src, values)
	if err != nil {
		return nil, err
	}
	system, err := u.system()
	if err != nil {
		return nil, err
	}
	u.scope.system = system
	if err := u.checkUsages(); err != nil {
		return nil, err
	}
	m := &Model{
		name: filename, summary: u.summary, scope: u.scope, system: system,
		library: library, src: src, unsolvable: u.unsolvable,
	}
	m.usual = m.filter(u.own, false)
	if len(m.usual) == 0 || len(u.body.Graphs) > 0 {
		standard := slices.DeleteFunc(m.standard(), func(name string) bool { return slices.Contains(u.own, name) })
		m.usual = append(m.filter(standard, false), m.usual...)
	}
	m.claims = sync.OnceValues(u.claims)
	m.waiting = slices.Compact(slices.Sorted(slices.Values(u.waiting)))
	if len(m.waiting) > 0 {
		// The system has stand-ins for the lengths of chains, so nothing may run it.
		m.system, err = u.scope.bare(nil)
	}
	return m, err
}

// claims compiles those of the file, which may derive the quantities that they are about.
func (u *unit) claims() (list []Claim, _ error) {
	for _, tree := range u.body.Claims {
		c, err := u.scope.claim(tree)
		if err != nil {
			return nil, err
		}
		list = append(list, c)
	}
	return list, nil
}

// checkUsages compiles the equations again, now that the series are known, and
// what the symbols stand for.
func (u *unit) checkUsages() error {
	for _, symbol := range u.scope.notation.symbols[u.inherited:] {
		if _, err := u.scope.compile(symbol.Meaning); err != nil {
			return err
		}
	}
	for _, eq := range u.body.Equations {
		if _, err := u.scope.compile(eq.Right); err != nil {
			return err
		}
	}
	return nil
}

func (u *unit) system() (*recurrence.System, error) {
	system, err := u.build(true)
	if err == nil && u.scope.spectrum != nil && !system.IsSeries(u.scope.spectrum) {
		// Only a built system shows that p0 comes from a mere number.
		return u.build(false)
	}
	return system, err
}

func (u *unit) build(ownSpectrum bool) (*recurrence.System, error) {
	sequences, err := u.sequences(ownSpectrum)
	if err != nil {
		return nil, err
	}
	s := u.scope
	spec := s.spec()
	spec.Sequences = sequences
	system, err := s.graphs.reduction.Library().NewSystem(spec)
	if err != nil {
		return nil, u.locate(err)
	}
	return system, nil
}

// locate points a fault in a sequence at its rule, or failing that at a
// starting value.
func (u *unit) locate(err error) error {
	var place *syntax.Name
	if fault, ok := errors.AsType[*recurrence.SequenceError](err); ok {
		for _, eq := range u.body.Equations {
			if at, _ := u.scope.linear(eq.Left.Index); eq.Left.Text == fault.Name && (place == nil || at.relative()) {
				place = eq.Left
			}
		}
	}
	if place == nil {
		return fmt.Errorf("%s: %w", u.name, err)
	}
	return place.Errorf("%w", err)
}

// sequences compiles the equations of the used model, then those of the file.
func (u *unit) sequences(ownSpectrum bool) (list []recurrence.Sequence, err error) {
	s := u.scope
	s.spectrum = nil
	if u.used != nil {
		list, err = u.used.sequences(true)
		if err != nil {
			return nil, err
		}
		if len(u.body.Graphs) == 0 {
			s.spectrum = u.used.scope.spectrum
		}
	}
	if p0 := u.draftOf["p0"]; p0 != nil && ownSpectrum {
		if err := s.findSpectrum(p0); err != nil {
			return nil, err
		}
	}
	for _, d := range u.drafts {
		q, err := s.define(d)
		if err != nil {
			return nil, err
		}
		list = append(list, q)
	}
	return list, nil
}
