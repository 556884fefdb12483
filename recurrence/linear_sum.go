package recurrence

import (
	"context"
	"math/big"

	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/rational"
)

// linearSum returns n at generation g by one linear recurrence, if n is a sum of several
// sequences that have no closed form. Those of a chain share their characteristic
// roots, so the whole sum costs no more than one of them.
func (en *Engine) linearSum(ctx context.Context, n *program.Node, g *big.Int) (rational.Value, bool) {
	if n.Op != program.Add && n.Op != program.Sub {
		return rational.Value{}, false
	}
	unsolved := 0
	for _, read := range program.Reads(n) {
		if _, solved := en.solver.Theorem(read.Seq); !solved && read.Op == program.Ref {
			unsolved++
		}
	}
	if unsolved < 2 {
		return rational.Value{}, false
	}
	l, err := en.solver.Linear(ctx, n, en.firstOf(n))
	steps := new(big.Int).Sub(g, big.NewInt(int64(l.From)))
	if err != nil || steps.Sign() < 0 {
		return rational.Value{}, false
	}
	return linearValue(l.Coefs, l.Starts, steps)
}

// firstOf returns the first generation of the system at which all that n reads exists.
func (en *Engine) firstOf(n *program.Node) int {
	first := en.program.Origin()
	for _, read := range program.Reads(n) {
		if read.Op == program.Ref {
			first = max(first, read.Seq.First-read.N)
		}
	}
	return first
}
