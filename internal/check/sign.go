package check

import (
	"context"

	"github.com/exact/exact/internal/program"
)

// nonzero returns a region in which n, which is free of series, is not zero.
func (pr *Prover) nonzero(ctx context.Context, n *program.Node) (Region, bool) {
	st := &state{pr: pr}
	ok := st.isPositive(ctx, n, pr.p.Origin(), map[*program.Sequence]bool{})
	return Region{pr.p.Origin(), st.exceptions}, ok
}
