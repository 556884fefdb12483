// Package compile gives the syntax trees of an .exact file their meaning: a system
// of recurrences, the graphs behind it, and claims. Package models is its public face.
package compile

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/exact/exact/internal/lang/suggest"
	"github.com/exact/exact/recurrence"
)

// Model is a system of recurrences, the names by which to ask for its
// quantities, and claims about them. It is immutable.
//
// It has no exported field, because models.Model has the same underlying type.
type Model struct {
	name, summary string
	scope         *scope
	system        *recurrence.System
	usual         []string
	claims        func() ([]Claim, error)
	unsolvable    error

	library Library
	src     []byte
	values  map[string]*big.Rat // of the parameters that are set
	waiting []string            // the parameters without which there is no system
}

// Name returns the name of a built-in model, or the file name given to [Parse].
func (m *Model) Name() string { return m.name }

// Summary returns the first paragraph of the comment that opens the model's file.
func (m *Model) Summary() string { return m.summary }

// System returns the model's recurrences.
func (m *Model) System() *recurrence.System { return m.system }

// Bind returns the model with some of its free parameters set.
func (m *Model) Bind(values map[string]*big.Rat) (*Model, error) {
	bound := *m
	bound.values = map[string]*big.Rat{}
	maps.Copy(bound.values, m.values)
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if err := m.checkParam(name); err != nil {
			return nil, err
		}
		system, err := bound.system.BindRat(name, values[name])
		if err != nil {
			return nil, fmt.Errorf("%s: %w", m.name, err)
		}
		bound.system, bound.values[name] = system, new(big.Rat).Set(values[name])
	}
	bound.waiting = slices.DeleteFunc(slices.Clone(m.waiting), func(name string) bool { return values[name] != nil })
	if len(m.waiting) == 0 || len(bound.waiting) > 0 {
		return &bound, nil
	}
	rebuilt, err := withClaims(parse(m.library, m.name, m.src, bound.values))
	if err != nil {
		return nil, err
	}
	rebuilt.usual = m.usual
	return rebuilt.Bind(bound.values)
}

// Ready returns a [*recurrence.UnboundError] while the length of a chain of copies,
// as in W[g](a, b)^u, waits for [Model.Bind]. Until then the model has no
// recurrences and no claims.
func (m *Model) Ready() error {
	if len(m.waiting) == 0 {
		return nil
	}
	return &recurrence.UnboundError{Params: slices.Clone(m.waiting)}
}

func (m *Model) checkParam(name string) error {
	known := m.scope.paramNames()
	switch {
	case len(known) == 0:
		return fmt.Errorf("%s has no parameters, so %s cannot be set", m.name, name)
	case !slices.Contains(known, name):
		return fmt.Errorf("%s has no parameter %s (it has %s)%s",
			m.name, name, strings.Join(known, ", "), suggest.Hint(name, known))
	}
	return nil
}

// Quantity returns a sequence by its name, or any expression in the model's
// names, such as "coeff(Q, 1)" or "emfpt[g+1] / emfpt".
func (m *Model) Quantity(name string) (*recurrence.Expr, error) {
	if err := m.Ready(); err != nil {
		return nil, err
	}
	tree, err := m.scope.syntax().ParseExpr(name)
	if err != nil {
		return nil, err
	}
	return m.scope.compile(tree)
}

// Quantities returns the names of all the model's sequences, series included.
// Where zeta1, zeta2, ... exist, zeta2 and zeta3 stand for them all.
func (m *Model) Quantities() []string { return m.scope.quantities() }

// Usual returns the numbers to show when none is asked for: the standard
// quantities of a built-in model, or those that a file defines itself.
func (m *Model) Usual() []string { return slices.Clone(m.usual) }

// SeriesNames returns the names of the sequences that are power series, or
// failing those the charpoly of the model's graph.
func (m *Model) SeriesNames() []string {
	names := m.filter(m.scope.names, true)
	if len(names) == 0 && m.scope.graphs.model != "" {
		return m.filter([]string{charpoly}, true)
	}
	return names
}

// filter returns the series among the named sequences, or the numbers.
func (m *Model) filter(names []string, series bool) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		return m.scope.isSeries(name) != series
	})
}

// standard returns those that m has of the quantities with a common meaning.
// A built-in model's other sequences are only steps towards them.
func (m *Model) standard() []string {
	names := []string{"nodes", "edges", "diameter", "p0", "p1", "emfpt", "pmfpt", "kirchhoff", "kemeny", "trees"}
	return slices.DeleteFunc(names, func(name string) bool {
		// A diameter that has to be derived from the graph can be costly, and is there to be asked for.
		return m.scope.sequences[name] == "" && (name == "diameter" || !m.scope.graphs.usually(name))
	})
}
