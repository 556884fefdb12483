package check

import (
	"context"

	"github.com/exact/exact/internal/program"
)

// Nonzero returns a region in which n is not zero, wherever it is defined. Closed must
// have been called on n.
func (pr *Prover) Nonzero(ctx context.Context, n *program.Node) (Region, bool) {
	return pr.nonzero(ctx, n)
}
