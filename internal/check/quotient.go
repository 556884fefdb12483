package check

import (
	"context"

	"github.com/exact/exact/internal/program"
)

// Quotient returns a region in which n is defined, if it is a quotient of sequences
// that obey linear recurrences. Closed must have been called on n.
func (pr *Prover) Quotient(ctx context.Context, n *program.Node) (Region, bool) {
	q, ok := pr.newBounder(true).quotient(ctx, n)
	return q.Region, ok
}
