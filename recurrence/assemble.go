package recurrence

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/rational"
)

// An assembly takes closed forms for the largest parts of an expression that have one,
// and leaves the operations above them to be carried out on the values.
type assembly struct {
	*Engine
	ctx  context.Context
	done map[assembled]rational.Value
}

type assembled struct {
	n *program.Node
	g string
}

// assemble returns n, whose route has been found, at generation g.
func (en *Engine) assemble(ctx context.Context, n *program.Node, g *big.Int) (rational.Value, error) {
	return (&assembly{en, ctx, map[assembled]rational.Value{}}).node(n, g)
}

func plus(g *big.Int, n int) *big.Int { return new(big.Int).Add(g, big.NewInt(int64(n))) }

func reaches(g *big.Int, first int) bool { return g.Cmp(big.NewInt(int64(first))) >= 0 }

func (a *assembly) node(n *program.Node, g *big.Int) (v rational.Value, err error) {
	if n == nil {
		return v, nil
	}
	key := assembled{n, g.Text(32)}
	if v, ok := a.done[key]; ok {
		return v, nil
	}
	v, err = a.compute(n, g)
	a.done[key] = v
	return v, err
}

func (a *assembly) compute(n *program.Node, g *big.Int) (v rational.Value, err error) {
	c, err := a.solver.Evaluate(a.ctx, n)
	if err == nil && reaches(g, c.From) && !c.Form.HasProduct() {
		if v, ok := formValue(c.Form, g); ok {
			return v, nil
		}
	}
	if (n.Op == program.Add || n.Op == program.Sub) && !a.readsLong(n) {
		if v, ok := a.linearSum(a.ctx, n, g); ok {
			return v, nil
		}
	}
	switch {
	case n.Op == program.Index:
		return rational.Of(new(big.Rat).SetInt(g)), nil
	case n.Op == program.At:
		return a.value(a.ctx, a.program.Ref(n.Seq, 0), big.NewInt(int64(n.N)))
	case n.Op == program.Ref && n.N != 0:
		return a.node(a.program.Ref(n.Seq, 0), plus(g, n.N))
	case n.Op == program.Ref:
		return a.term(n.Seq, g)
	case n.Op == program.Term:
		return a.computedTerm(n, g)
	case n.Body != nil || n.Op == program.CoeffAt || n.Op == program.Coeff:
		return a.iterated(n, g)
	}
	x, err := a.node(n.A, g)
	if err != nil {
		return v, err
	}
	y, err := a.node(n.B, g)
	if err != nil {
		return v, err
	}
	v, err = a.program.Lazy(a.ctx, n, x, y)
	if program.IsUndefined(err) {
		err = fmt.Errorf("%w at %s = %v", err, a.system.Index(), g)
	}
	return v, err
}

func (a *assembly) readsLong(n *program.Node) bool {
	return slices.ContainsFunc(program.Reads(n), func(read *program.Node) bool { return a.isLong(a.ctx, read.Seq) })
}

func (a *assembly) computedTerm(n *program.Node, g *big.Int) (rational.Value, error) {
	const longestIndex = 1_000_000 // digits
	index, err := a.node(n.A, g)
	if err != nil {
		return index, err
	}
	at, err := index.Rat(a.ctx, longestIndex)
	switch {
	case err != nil:
		return index, err
	case !at.IsInt():
		return index, fmt.Errorf("the index %s = %v is %w", a.program.Text(n.A), index, rational.ErrUndefined)
	case n.Seq.Stands == nil && !reaches(at.Num(), n.Seq.First):
		return index, fmt.Errorf("%s starts at %s = %d, so %s[%v] does not exist",
			n.Seq.Name, a.system.Index(), n.Seq.First, n.Seq.Name, index)
	}
	return a.node(a.program.Ref(n.Seq, 0), at.Num())
}

// iterableIrrational is the number of generations for which irrational terms are kept
// exact, since their roots may cancel further up.
const iterableIrrational = 10_000

// term returns s[g], where formValue has not.
func (a *assembly) term(s *program.Sequence, g *big.Int) (rational.Value, error) {
	// A sequence that stands for an expression is read through it before its first
	// generation, and wherever a computed index leaves it no linear recurrence.
	ref := a.program.Ref(s, 0)
	switch {
	case s.Stands != nil && (!reaches(g, s.First) || s.Stands.Op == program.Term && !a.isLinear(s)):
		return a.value(a.ctx, s.Stands, g)
	case !reaches(g, s.RuleFrom()):
		return a.iterated(ref, g)
	case !a.recursive[s]:
		return a.node(s.Rule, g)
	}
	if !a.isLong(a.ctx, s) {
		l, err := a.solver.Linear(a.ctx, ref, s.First)
		if err == nil && reaches(g, l.From) {
			if v, ok := linearValue(l.Coefs, l.Starts, plus(g, -l.From)); ok {
				return v, nil
			}
		}
		if t, proved := a.solver.Theorem(s); proved && reaches(g, t.From) && !a.within(g, iterableIrrational) {
			if v, ok := realValue(t.Form, g); ok {
				return v, nil
			}
		}
	}
	if jump := a.jump(a.ctx, s); jump != nil && !jump.IsTabulating(g) {
		v, err := jump.Term(a.ctx, g)
		if !errors.Is(err, program.ErrNoJump) {
			return v, err
		}
	}
	if factors := a.factors[s]; factors != nil {
		return a.product(factors, g)
	}
	return a.iterated(ref, g)
}

func (a *assembly) product(factors []program.Factor, g *big.Int) (rational.Value, error) {
	product := rational.Of(big.NewRat(1, 1))
	for _, f := range factors {
		exponent, err := a.value(a.ctx, f.Exponent, g)
		if err != nil {
			return product, err
		}
		product = product.Mul(rational.Power(new(big.Rat).Abs(f.Base), exponent))
		// A negative base adds the sign (-1)^exponent, for which one residue is enough.
		if f.Base.Sign() > 0 {
			continue
		}
		parity, err := exponent.Mod(a.ctx, big.NewInt(2))
		if err != nil {
			return product, err
		}
		if parity.Sign() != 0 {
			product = product.Neg()
		}
	}
	return product, nil
}

func (a *assembly) isLinear(s *program.Sequence) bool {
	_, linear := a.solver.Bound(a.ctx, a.program.Ref(s, 0))
	return linear
}

func (a *assembly) iterated(n *program.Node, g *big.Int) (rational.Value, error) {
	value, err := a.iterate(a.ctx, n, g)
	return program.ScalarValue(value), err
}
