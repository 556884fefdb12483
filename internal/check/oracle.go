package check

import (
	"context"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
)

// Oracle makes proposals about one system. All of them are checked.
type Oracle interface {
	// ClosedForms offers guesses for a block of sequences, one for each, until
	// prove accepts them. Otherwise it returns the reason for giving up.
	ClosedForms(ctx context.Context, block []*program.Sequence, prove func([]Guess) error) error
	// Classes proposes closed forms on residue classes for a block, or nothing.
	Classes(ctx context.Context, block []*program.Sequence) []Classes
	// Lemmas proposes equations for the recursive sequences under n.
	Lemmas(ctx context.Context, n *program.Node, candidates []Candidate) []Lemma
	// Recurrence proposes c such that u[i+d] = c[0] u[i] + ... + c[d-1] u[i+d-1]
	// holds for the terms u, with d as small as can be.
	Recurrence(ctx context.Context, terms []form.Scalar) ([]form.Scalar, error)
}

// Advisor makes proposals about claims. All of them are checked.
type Advisor interface {
	// Oracle returns the oracle for a new prover.
	Oracle(*Prover) Oracle
	// Suggest may [Prover.Offer] closed forms for the sequences in an equation that
	// the oracle has not solved.
	Suggest(ctx context.Context, sides Sides)
	// Candidates returns what the sequences in an equation might equal, and whether
	// it is worth looking for an invariant at all.
	Candidates(ctx context.Context, c *Checker, claim Claim, sides Sides) ([]Candidate, bool)
	// Search returns a place where a claim fails, or else says where it has looked.
	Search(ctx context.Context, c *Checker, failed *Attempt) (*Place, string)
}

// Guess is a formula that a sequence may obey from generation From on.
type Guess struct {
	Form *form.Form
	From int
}

// Candidate is an expression that some sequence may equal, from generation First on.
type Candidate struct {
	Node    *program.Node
	Written *program.Expr // nil if nobody wrote it
	First   int
}
