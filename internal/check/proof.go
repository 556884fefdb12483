package check

// A proof is a value: a tree of steps, each with the facts that it used. Printers
// turn it into English, PARI/GP or Coq.

import (
	"math/big"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
)

// Proof settles a claim, but for the parameter values at which a member of Except
// is zero. A [Split] above it covers those, so the root of a tree has none.
type Proof struct {
	Claim
	Sides  Sides
	Step   Step
	Except form.Exceptions
}

// Sides are the sides of a claim, compiled for the prover of its system. They are
// free of series unless the claim is about whole series.
type Sides struct {
	Prover                  *Prover
	Left, Right, Difference *program.Node
}

// Refutes reports whether p shows its claim to be false. Its System is then the
// point at which the claim fails.
func (p *Proof) Refutes() bool {
	switch p.Step.(type) {
	case *Counterexample, *Dissimilar:
		return true
	}
	return false
}

// Step is the last step of a proof: a pointer to one of the types below. One that
// shows the sides equal from some generation on has compared them, by plain
// iteration, at the generations of the claim before that.
type Step interface{ step() }

// Premises are what a step knows about the sequences.
type Premises struct {
	// Theorems are the closed forms of recursive sequences, each block after those
	// that it reads.
	Theorems []Theorem
	// ByClass are the closed forms of those that have one on each residue class.
	ByClass []ClassTheorem
	// Conditions are what makes the operations on closed forms valid, in the claim
	// and in the rules. The algebra has proved each.
	Conditions []form.Condition
}

// ClosedForms shows that from generation From on both sides reduce to one formula.
type ClosedForms struct {
	Premises
	Common *form.Form
	From   int
}

// Residues is like ClosedForms, with a formula for each residue class: at the
// generations g = Modulus k + r from From on, both sides reduce to Common[r], a
// formula in k.
type Residues struct {
	Premises
	Modulus int
	Common  []*form.Form
	From    int
}

// OrderBound shows that from generation From on the difference of the sides obeys
// a linear recurrence of order at most Order, and starts with that many zeros. If
// there are Divisors, that is said of the numerator of the difference.
type OrderBound struct {
	Premises
	Order, From int
	Divisors    []*program.Node // none is zero from generation From on
}

// Invariant shows that the recurrences carry the equation from one generation to
// the next, with earlier terms as indeterminates.
type Invariant struct {
	Premises
	Lemmas    []Lemma // proved first, all together
	Inductive bool    // the step uses the equation itself, a generation earlier
	Horizon   int     // the step unfolds the terms after g + Horizon; math.MaxInt unfolds none
	StepFrom  int     // the first generation that the step covers
}

// Termwise has compared the sides at each generation of a finite range.
type Termwise struct{}

// LeadingTerms proves Left ~ Right: the sides have these leading terms, whose ratio
// is Limit. If the sides oscillate, or outgrow every power, there is only the limit.
type LeadingTerms struct {
	Premises
	Left, Right, Limit *form.Form
}

// LeadingBehaviour proves Left ~ Right where the leading terms are no closed forms:
// they hold fractional powers of g, its logarithm, or enclosed roots of any degree.
type LeadingBehaviour struct {
	Premises
	Left, Right, Limit string     // rounded, where they start with "about"
	Exact              *form.Form // the limit, unless it is known only by an enclosure
}

// Dissimilar refutes Left ~ Right.
type Dissimilar struct {
	Premises
	Left, Right string // how the sides behave
	Reason      string
	Regular     bool // whether each side has one leading term in closed form
}

// Counterexample refutes an equality: at generation G the sides differ, or one has
// no value.
type Counterexample struct {
	G           *big.Int
	Left, Right string
}

// Split covers the values of the parameters by cases.
type Split struct {
	// Generic holds but for its exceptions, whose zeros in the range are the cases.
	// It is nil if the cases are all the values, or all the parts of the range, of one
	// parameter.
	Generic  *Proof
	Branches []Branch
}

// Branch is the proof of one case.
type Branch struct {
	Case
	Proof *Proof
}

func (*ClosedForms) step()      {}
func (*Residues) step()         {}
func (*OrderBound) step()       {}
func (*Invariant) step()        {}
func (*Termwise) step()         {}
func (*LeadingTerms) step()     {}
func (*LeadingBehaviour) step() {}
func (*Dissimilar) step()       {}
func (*Counterexample) step()   {}
func (*Split) step()            {}
