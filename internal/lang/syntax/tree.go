// Package syntax reads the .exact language into a tree, and prints expressions
// as text or LaTeX. It gives names no meaning; docs/language.md describes the
// language.
package syntax

import (
	"math/big"

	"github.com/exact/exact/internal/algebra/form"
)

// Expr is a [*Number], [*Name], [*Call], [*Neg], [*Sum], [*Product], [*Power]
// or [*Iterated]. The tree keeps no brackets and no trace of how a product was written.
type Expr interface {
	// Start returns the place where the expression begins.
	Start() Pos
}

// Number is an integer or a terminating decimal. It is never negative.
type Number struct {
	Pos
	Value *big.Rat
}

// Name is a name, with its primes, and the index that follows it, if any.
type Name struct {
	Pos
	Text  string
	Index Expr
	Usage Usage
}

// Usage records a reading of LaTeX that is right only for a series, or only for
// a number. The parser cannot tell which a sequence is.
type Usage uint8

const (
	// Free suits any sequence.
	Free Usage = iota
	// Applied needs a series: Q_g(x) was read as Q, or q_g(1) as a coefficient.
	Applied
	// BeforeBracket needs a number: N_g(N_g - 1) was read as a product.
	BeforeBracket
)

// Call is a function applied to the number of arguments that it takes, or a
// quantity of a graph, whose arguments are the graph and some of its terminals.
type Call struct {
	Pos
	Func string
	Args []Expr
}

// Neg is -X.
type Neg struct {
	Pos
	X Expr
}

// Operand is a term of a sum or a factor of a product.
type Operand struct {
	X       Expr
	Inverse bool // subtracted, or divided by; never so for the first operand
}

// Sum is two or more terms. It is flat, so a long sum is not a deep tree.
type Sum struct {
	Pos
	Terms []Operand
}

// Product is two or more factors, taken from left to right.
type Product struct {
	Pos
	Factors []Operand
}

// Power is Base ^ Exponent.
type Power struct {
	Pos
	Base, Exponent Expr
}

// Iterated is the sum or the product of Term, for Variable from From to To.
type Iterated struct {
	Pos
	Func           string // "sum" or "prod"
	Variable       *Name
	From, To, Term Expr
}

// Range confines a name to an interval.
type Range struct {
	Name *Name
	form.Interval
	Real   bool // it comes from a real statement
	Parity Parity
}

// Parity confines the generation to the even or the odd numbers.
type Parity uint8

// The parities.
const (
	Either Parity = iota
	Even
	Odd
)

// Header holds the declarations of a file, in their order.
type Header struct {
	Summary             string // the comment that opens the file
	Params              []Range
	Index, Series, Uses []*Name
	// Letters are what the rules call the generation, in order of appearance.
	Letters []string
	Graphs  []string // the name in each graph statement
}

// Body holds the other statements of a file, in their order.
type Body struct {
	Equations []Equation
	Implicit  []Implicit
	Claims    []Claim
	Graphs    []Graph
	Traps     [][]*Name // the nodes of each trap statement
}

// Equation is a starting value, a recurrence or a definition.
type Equation struct {
	Left   *Name // has an index
	Right  Expr
	Ranges []Range
}

// Implicit is an equation that has yet to be solved for its highest term.
type Implicit struct {
	Left, Right Expr
	Ranges      []Range
}

// Claim is Left = Right, or Left ~ Right if it is asymptotic.
type Claim struct {
	Label               string
	Left, Right         Expr
	LeftText, RightText string // as written, on one line; LaTeX is in the plain notation
	Asymptotic          bool
	Ranges              []Range

	// These are as in models.Claim.
	Line         int
	Links        []Claim
	Approximate  bool
	Doubt        string
	Other        *Claim
	OtherReading string

	// Letter is what the claim calls the generation, if not by the model's name.
	Letter string
}

// Scope is what the parser has to know about names: m[g+1] is a product if m
// is a parameter, and a term if m is a sequence.
type Scope struct {
	Index    string   // the name of the generation
	Scalars  []string // the parameters and the series variable
	Variable string   // the series variable, or ""

	// Defined reports whether the model has a name. LaTeX needs it to tell
	// the product mg from a name.
	Defined func(name string) bool
	// IsMeasure reports whether graphs have a quantity of that name, and Measures
	// whether name(of) is then one. Both may be nil.
	IsMeasure func(name string) bool
	Measures  func(name, of string) bool
	// Takes says what a quantity of the model's graph, which is called Graph, needs in
	// brackets. It may be nil.
	Takes func(name string) Signature
	Graph string
	// Customary gives the names that a claim may use for the model's own, unless
	// they are defined. A mean is spelt ⟨H⟩.
	Customary map[string]string

	// Round holds the sequences that are defined with round brackets.
	Round map[string]bool
	// Letters are other names that the model's own statements give the generation.
	Letters []string
	Symbols []*Symbol
}
