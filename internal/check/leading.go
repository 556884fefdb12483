package check

import (
	"context"
	"fmt"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/program"
)

// Leading returns the leading behaviour of n, which needs closed forms only for
// the sequences in it. Exceptions go to the scope.
func (pr *Prover) Leading(ctx context.Context, scope *form.Scope, n *program.Node) (_ form.Lead, err error) {
	defer form.Catch(&err)
	c, unsolved := pr.Closed(ctx, n)
	if unsolved == nil {
		scope.Exceptions = scope.Exceptions.With(c.Exceptions...)
		return scope.Leading(c.Form)
	}
	if ctx.Err() != nil {
		return form.Lead{}, ctx.Err()
	}
	if n.Op == program.Ref && !pr.Recursive(n.Seq) {
		lead, err := pr.Leading(ctx, scope, n.Seq.Rule)
		if err == nil && lead.Unit.Num().HasTower() && n.N != 0 {
			return lead, unsolved
		} else if err == nil {
			lead.Unit = lead.Unit.Shift(n.N)
		}
		return lead, err
	}
	if n.A == nil {
		return form.Lead{}, unsolved
	}
	a, err := pr.Leading(ctx, scope, n.A)
	if err != nil {
		return a, err
	}
	switch n.Op {
	case program.Neg:
		return form.Lead{Unit: a.Unit.Neg(), Deg: a.Deg}, nil
	case program.Ln:
		return leadingLog(scope, a)
	case program.Sqrt:
		return leadingPower(scope, a, form.Const(form.Int(1).Over(form.Int(2))))
	case program.Pow:
		e, err := pr.Closed(ctx, n.B)
		if err != nil {
			return a, err
		}
		scope.Exceptions = scope.Exceptions.With(e.Exceptions...)
		return leadingPower(scope, a, e.Form)
	}
	if n.B == nil {
		return a, unsolved
	}
	b, err := pr.Leading(ctx, scope, n.B)
	switch {
	case err != nil:
		return b, err
	case n.Op == program.Mul:
		return a.Mul(b), nil
	case n.Op == program.Div:
		return a.Mul(b.Inv()), nil
	case n.Op == program.Add:
		return scope.Leading(a.Form().Add(b.Form())) // fails if the leading terms cancel
	case n.Op == program.Sub:
		return scope.Leading(a.Form().Sub(b.Form()))
	}
	return a, unsolved
}

func leadingPower(scope *form.Scope, a form.Lead, exp *form.Form) (form.Lead, error) {
	e, isConstant := exp.Constant()
	deg, _ := e.Mul(form.Int(int64(a.Deg))).Rat()
	if !isConstant || deg == nil || !deg.IsInt() || deg.Num().BitLen() > 20 {
		return a, fmt.Errorf("%w: the power %s has no simple leading term", form.ErrNotClosed, exp.Text(scope.Index))
	}
	unit, err := scope.Pow(a.Unit, exp)
	return form.Lead{Unit: unit, Deg: int(deg.Num().Int64())}, err
}

// leadingLog uses ln(c g^k b^g) ~ g ln b, which needs b to differ from 1.
func leadingLog(scope *form.Scope, a form.Lead) (form.Lead, error) {
	log, err := scope.Ln(a.Unit)
	if err != nil {
		return a, err
	}
	if _, isConstant := log.Constant(); isConstant && a.Deg != 0 {
		return a, fmt.Errorf("%w: ln(%s) is no power", form.ErrNotClosed, scope.Index)
	}
	lead, err := scope.Leading(log)
	if err == nil {
		err = scope.Persists(lead) // or else the terms left out of a would count
	}
	if err == nil && a.Deg != 0 && lead.Deg <= 0 {
		return a, fmt.Errorf("%w: cannot compare ln(%s) with %s", form.ErrNotClosed, scope.Index, log.Text(scope.Index))
	}
	return lead, err
}
