// Package models turns .exact files into systems of recurrences, and holds the
// catalogue of built-in ones.
//
// A built-in model is an embedded file that takes the same road as any other:
// no Go code knows its answers. docs/language.md describes the language.
package models

import (
	"math/big"

	"github.com/exact/exact/internal/lang/compile"
	"github.com/exact/exact/internal/lang/syntax"
	"github.com/exact/exact/recurrence"
)

// Model is a system of recurrences, the names by which to ask for its
// quantities, and claims about them. It is immutable.
type Model compile.Model

func (m *Model) inner() *compile.Model { return (*compile.Model)(m) }

// ParseError is a fault at a place in a model, a claim or a quantity. It has the
// fields File (empty for text that is not from a file), Line and Column (from 1,
// in characters), Source (that line) and Err (the cause).
type ParseError = syntax.Error

// Parse reads a model in the .exact language. The text may be UTF-8, UTF-16 or
// Windows-1252, with any line endings. A fault in it is reported as a
// [*ParseError], under the given file name.
func Parse(filename string, src []byte) (*Model, error) {
	m, err := compile.Parse(Source, filename, src)
	return (*Model)(m), err
}

// Name returns the name of a built-in model, or the file name given to [Parse].
func (m *Model) Name() string { return m.inner().Name() }

// Summary returns the first paragraph of the comment that opens the model's file.
func (m *Model) Summary() string { return m.inner().Summary() }

// System returns the model's recurrences.
func (m *Model) System() *recurrence.System { return m.inner().System() }

// Bind returns the model with some of its free parameters set.
func (m *Model) Bind(values map[string]*big.Int) (*Model, error) {
	fractions := map[string]*big.Rat{}
	for name, value := range values {
		fractions[name] = nil // which is refused
		if value != nil {
			fractions[name] = new(big.Rat).SetInt(value)
		}
	}
	return m.BindRat(fractions)
}

// BindRat is like [Model.Bind], and can give a real parameter a fraction.
func (m *Model) BindRat(values map[string]*big.Rat) (*Model, error) {
	bound, err := m.inner().Bind(values)
	return (*Model)(bound), err
}

// Ready returns a [*recurrence.UnboundError] while the length of a chain of copies,
// as in W[g](a, b)^u, waits for [Model.Bind]. Until then the model has no
// recurrences and no claims.
func (m *Model) Ready() error { return m.inner().Ready() }

// Quantity returns a sequence by its name, or any expression in the model's
// names, such as "coeff(Q, 1)" or "emfpt[g+1] / emfpt".
func (m *Model) Quantity(name string) (*recurrence.Expr, error) { return m.inner().Quantity(name) }

// Quantities returns the names of all the model's sequences, series included.
// Where zeta1, zeta2, ... exist, zeta2 and zeta3 stand for them all.
func (m *Model) Quantities() []string { return m.inner().Quantities() }

// Usual returns the numbers to show when none is asked for: the standard
// quantities of a built-in model, or those that a file defines itself.
func (m *Model) Usual() []string { return m.inner().Usual() }

// SeriesNames returns the names of the sequences that are power series, or
// failing those the charpoly of the model's graph.
func (m *Model) SeriesNames() []string { return m.inner().SeriesNames() }
