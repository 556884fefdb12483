package check

// The leading behaviour of a product, a fixed power or a logarithm follows from
// that of the operands, and so does that of a sum unless they cancel. So
// N^(1 + ln 2/ln 3) has a leading term although, with N = 3^g + 1, it has no closed
// form.

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/interval"
	"github.com/exact/exact/internal/program"
)

// Leading returns the leading term of n in closed form. Exceptions go to the scope.
func (pr *Prover) Leading(ctx context.Context, scope *form.Scope, n *program.Node) (_ form.Lead, err error) {
	defer form.Catch(&err)
	l, err := pr.newLeader(scope, noRoots).of(ctx, n)
	if err != nil {
		return form.Lead{}, err
	}
	closed, ok := l.closed()
	if !ok {
		return closed, fmt.Errorf("%w: %s is no sum of powers", form.ErrNotClosed, l.text(scope.Index))
	}
	return closed, nil
}

// Growth says that a sequence is asymptotically Coefficient g^Power e^(Rate g).
type Growth struct {
	Coefficient, Rate interval.Real
	Power             form.Scalar
	Exponential       bool   // whether Rate is not exactly 0
	Text              string // the leading term, rounded
}

// Growth encloses the growth of n, whatever the degree of its characteristic roots.
// Every parameter must have a value.
func (pr *Prover) Growth(ctx context.Context, n *program.Node) (_ Growth, err error) {
	defer form.Catch(&err)
	l, err := pr.newLeader(pr.newScope(ctx, max(pr.firstOf(n), 1)), rootsOfParts).of(ctx, n)
	if err != nil {
		return Growth{}, err
	}
	coefficient, errCoefficient := l.coefficient()
	rate, errRate := l.rate()
	isReal := cmp.Or(errCoefficient, errRate) == nil
	// A rate that is not exactly 0 has to be told from 0.
	isPower := isReal && l.log.IsZero() && (l.isSubexponential() || rate.Sign() != 0)
	if !isPower {
		return Growth{}, fmt.Errorf("%w: %s is no real power", form.ErrNotClosed, l.text(pr.p.Index()))
	}
	return Growth{coefficient, rate, l.power, !l.isSubexponential(), l.text(pr.p.Index())}, nil
}

// leader finds leading behaviour.
type leader struct {
	*Prover
	scope *form.Scope
	use   rootUse
	known map[*program.Node]foundLead // whose exceptions are in the scope already
}

type foundLead struct {
	lead
	err error
}

func (pr *Prover) newLeader(scope *form.Scope, use rootUse) leader {
	return leader{pr, scope, use, map[*program.Node]foundLead{}}
}

// rootUse says when to enclose the dominant root of a linear sequence. Roots are
// recognised by their polynomials, so T^2/T cancels only by parts, while T^2 meets
// another sequence of the same growth only as a whole.
type rootUse int

const (
	noRoots rootUse = iota
	rootsOfParts
	rootsOfWholes
)

func (ld leader) of(ctx context.Context, n *program.Node) (lead, error) {
	found, isKnown := ld.known[n]
	if !isKnown {
		found.lead, found.err = ld.find(ctx, n)
		ld.known[n] = found
	}
	return found.lead, found.err
}

func (ld leader) find(ctx context.Context, n *program.Node) (lead, error) {
	c, unsolved := ld.Closed(ctx, n)
	if unsolved == nil {
		return ld.ofClosed(c)
	}
	_, needsCases := errors.AsType[*form.SplitError](unsolved)
	if needsCases || ctx.Err() != nil {
		return lead{}, unsolved
	}
	if ld.use == rootsOfWholes {
		if l, err := ld.leadOfLinear(ctx, n); err == nil {
			return l, nil
		}
	}
	l, err := ld.ofParts(ctx, n, unsolved)
	if err == nil || ld.use != rootsOfParts {
		return l, err
	}
	if _, linear := ld.Bound(ctx, n); linear {
		return ld.leadOfLinear(ctx, n)
	}
	return l, err
}

func (ld leader) ofClosed(c Closed) (lead, error) {
	ld.scope.Exceptions = ld.scope.Exceptions.With(c.Exceptions...)
	l, err := ld.scope.Leading(c.Form)
	return leadOf(l), err
}

func (ld leader) ofParts(ctx context.Context, n *program.Node, unsolved error) (lead, error) {
	if n.Op == program.Ref && ld.isDefinition(n.Seq) {
		l, err := ld.of(ctx, n.Seq.Rule)
		if err != nil {
			return l, err
		}
		return l.shift(n.N)
	}
	if n.A == nil {
		return lead{}, unsolved
	}
	a, err := ld.of(ctx, n.A)
	switch {
	case err != nil:
		return a, err
	case n.Op == program.Neg:
		return a.neg(), nil
	case n.Op == program.Ln:
		return ld.logarithm(a)
	case n.Op == program.Sqrt:
		return ld.power(a, form.Const(form.Int(1).Over(form.Int(2))))
	case n.Op == program.Pow:
		e, err := ld.Closed(ctx, n.B)
		if err != nil {
			return a, err
		}
		ld.scope.Exceptions = ld.scope.Exceptions.With(e.Exceptions...)
		return ld.power(a, e.Form)
	case n.B == nil:
		return a, unsolved
	}
	b, err := ld.of(ctx, n.B)
	switch {
	case err != nil:
		return b, err
	case n.Op == program.Mul:
		return a.mul(b), nil
	case n.Op == program.Div:
		return a.over(b)
	case n.Op == program.Add:
		return ld.sum(a, b)
	case n.Op == program.Sub:
		return ld.sum(a, b.neg())
	}
	return a, unsolved
}

// power returns the lead of a^exp. An exponent that varied would magnify the terms
// that were left out of a.
func (ld leader) power(a lead, exp *form.Form) (lead, error) {
	e, isConstant := exp.Constant()
	if !isConstant {
		return a, fmt.Errorf("%w: the power %s has no simple leading term", form.ErrNotClosed, exp.Text(ld.scope.Index))
	}
	result := a.scaleExponents(e)
	if a.factor != nil {
		factor, err := encloseRaised(*a.factor, e)
		if err != nil {
			return a, err
		}
		result.factor = &factor
	}
	parts := []*form.Form{a.unit}
	if ld.scope.Require(form.Integer, exp) != nil {
		// Across the negative axis, a power that is not whole would jump.
		if err := ld.scope.Require(form.Positive, a.unit); err != nil {
			return a, err
		}
		// Taken alone, (3^g)^(ln 2/ln 3) is seen to be 2^g.
		parts = []*form.Form{a.constant(), a.growth()}
	}
	for _, part := range parts {
		power, err := ld.scope.Pow(part, exp)
		if err != nil {
			return a, err
		}
		result.unit = result.unit.Mul(power)
	}
	return result, nil
}

// logarithm uses ln(c b^g g^k) = g ln b + k ln g + ln c, whose first term leads
// unless b is 1.
func (ld leader) logarithm(a lead) (lead, error) {
	if a.enclosedFactor().Sign() == -1 {
		a.factor, a.unit = new(a.factor.Neg()), a.unit.Neg()
	}
	if err := ld.scope.Require(form.Positive, a.unit); err != nil {
		return a, err
	}
	switch {
	case a.roots != nil:
		rate, err := a.rate()
		if err != nil || rate.Sign() == 0 {
			return a, errCancels
		}
		return lead{factor: &rate, unit: unity, power: form.Int(1)}, nil
	case a.isSubexponential() && !a.power.IsZero():
		return lead{unit: form.Const(a.power), log: form.Int(1)}, ld.scope.NonzeroScalar(a.power)
	case a.isSubexponential() && a.factor != nil:
		return a, errCancels // the limit of a may be 1
	}
	log, err := ld.scope.Ln(a.unit)
	if err != nil {
		return a, err
	}
	l, err := ld.scope.Leading(log)
	if err != nil {
		return a, err
	}
	// Unless it outgrows what was left out of a, that would count too.
	leftOut := a.factor != nil || !a.power.IsZero() || !a.log.IsZero()
	if leftOut && l.Deg <= 0 {
		index := ld.scope.Index
		if leadOf(l).isSubexponential() {
			return a, fmt.Errorf("%w: cannot compare ln(%s) with %s", form.ErrNotClosed, index, log.Text(index))
		}
		if !ld.tendsToZero(lead{unit: l.Inv().Unit}) {
			return a, errCancels
		}
	}
	// The lower terms of a add something that tends to zero, so l must not.
	return leadOf(l), ld.scope.Persists(l)
}

var errCancels = fmt.Errorf("%w: leading terms may cancel", form.ErrNotClosed)

// sum returns the lead of a + b: that of the larger, or both together.
func (ld leader) sum(a, b lead) (lead, error) {
	closedA, okA := a.closed()
	closedB, okB := b.closed()
	if okA && okB {
		l, err := ld.scope.Leading(closedA.Form().Add(closedB.Form())) // fails if they cancel
		return leadOf(l), err
	}
	ratio, errRatio := b.over(a)
	inverse, errInverse := a.over(b)
	if errRatio != nil || errInverse != nil {
		return a, errCancels
	}
	switch {
	case ratio.isConstant():
		return ld.timesOnePlus(a, ratio)
	case ld.tendsToZero(ratio):
		return a, nil
	case ld.tendsToZero(inverse):
		return b, nil
	}
	return a, errCancels
}

// timesOnePlus returns a (1 + c) for a constant c, unless that may be zero.
func (ld leader) timesOnePlus(a, c lead) (lead, error) {
	exact, isScalar := c.unit.Constant()
	if isScalar && c.factor == nil {
		scale := exact.Add(form.Int(1))
		if scale.IsZero() {
			return a, errCancels
		}
		return a.mul(lead{unit: form.Const(scale)}), ld.scope.NonzeroScalar(scale)
	}
	x, err := c.coefficient()
	if err != nil {
		return a, errCancels
	}
	scale := x.Add(encloseInt(1))
	if scale.Sign() == 0 {
		return a, errCancels
	}
	return a.mul(lead{factor: &scale, unit: unity}), nil
}

// tendsToZero reports whether l is shown to fade away.
func (ld leader) tendsToZero(l lead) bool {
	isNegative := func(c form.Scalar) bool { return ld.scope.Require(form.Positive, form.Const(c.Neg())) == nil }
	switch {
	case l.roots != nil:
		return l.rateSign() < 0
	case !l.isSubexponential():
		// It fades if 1 is the leading term of their sum.
		top, err := ld.scope.Leading(l.growth().Add(unity))
		return err == nil && leadOf(top).isSubexponential()
	case !l.power.IsZero():
		return isNegative(l.power)
	}
	return isNegative(l.log)
}
