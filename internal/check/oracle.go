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
	// Lemmas proposes equations for the recursive sequences under n.
	Lemmas(ctx context.Context, n *program.Node, candidates []Candidate) []Lemma
	// Recurrence proposes c such that u[i+d] = c[0] u[i] + ... + c[d-1] u[i+d-1]
	// holds for the terms u, with d as small as can be.
	Recurrence(ctx context.Context, terms []form.Scalar) ([]form.Scalar, error)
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
