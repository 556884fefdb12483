package recurrence

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
)

// Residue returns e at generation g, modulo m. Where there is no closed form it
// iterates modulo m, so the value itself may be far too large to compute.
func (en *Engine) Residue(ctx context.Context, e *Expr, g, m *big.Int) (*big.Int, error) {
	if m == nil || m.Sign() <= 0 {
		return nil, errors.New("the modulus must be positive")
	}
	if r, err := en.iterateModulo(ctx, e, g, m); err == nil {
		return r, nil
	}
	v, err := en.Value(ctx, e, g)
	if err != nil {
		return nil, err
	}
	return v.Mod(ctx, m)
}

// errHasFormula says that the exact value is within reach, which makes iteration needless.
var errHasFormula = errors.New("the value has a formula")

// toIterate returns the node of e, and g, unless a route as fast as the given one leads there.
func (en *Engine) toIterate(ctx context.Context, e *Expr, g *big.Int, fastEnough route) (*program.Node, int, error) {
	if _, err := en.compile(e, g); err != nil {
		return nil, 0, err
	}
	n, err := en.solver.Number(e.tree())
	if err != nil {
		return nil, 0, err
	}
	at, err := en.reachable(g)
	if err != nil {
		return nil, 0, err
	}
	// A system in minima and maxima is long, and seldom solved: the search for a formula
	// would take more of its terms than a near generation does.
	const near = 400
	compares := func(n *program.Node) bool { return n.Op == program.Equal }
	isNear := en.within(g, quickSteps) || en.within(g, near) && slices.ContainsFunc(program.Under(n), compares)
	if !isNear {
		if route, _ := en.route(ctx, n); route <= fastEnough {
			return nil, 0, errHasFormula
		}
	}
	return n, at, nil
}

// residueRun resumes where it last stopped, as a table asks for one generation after another.
type residueRun struct {
	modulus *big.Int
	*program.MixedIterator[*big.Int]
}

func (en *Engine) iterateModulo(ctx context.Context, e *Expr, g, m *big.Int) (_ *big.Int, err error) {
	en.lock()
	defer en.mu.Unlock()
	defer form.Catch(&err)
	n, at, err := en.toIterate(ctx, e, g, byFormula)
	if err != nil {
		return nil, err
	}
	run, ok := en.residues[n]
	if !ok || run.modulus.Cmp(m) != 0 {
		modulus := new(big.Int).Set(m)
		run = residueRun{modulus, program.NewResidues(en.program, modulus, n)}
		en.residues[n] = run
	}
	r, err := run.Run(ctx, n, at)
	if err != nil {
		return nil, err
	}
	return new(big.Int).Set(r), nil
}
