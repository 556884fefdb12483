package check

// L ~ R says that L/R tends to a nonzero constant, which depends on the leading
// behaviour of the sides alone.

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formula"
	"github.com/exact/exact/internal/program"
)

// proveGrowth proves a claim with ~ for generic parameters.
func proveGrowth(ctx context.Context, claim Claim, s Sides) (*Proof, error) {
	proof, err := weigh(ctx, claim, s)
	if err == nil && proof.Refutes() {
		return nil, errors.New("the leading terms look different")
	}
	return proof, err
}

// compareGrowth refutes a claim with ~ at the point of the trial, or returns nil.
func (t *Trial) compareGrowth(ctx context.Context) *Proof {
	proof, err := weigh(ctx, t.claim, t.Sides)
	if err != nil || !proof.Refutes() {
		return nil
	}
	return proof
}

// weighing is one way to compare the growth of two sides.
type weighing struct {
	Sides
	scope *form.Scope
}

// weigh returns a proof or a refutation. The latter is sure only if no parameter
// is free.
func weigh(ctx context.Context, claim Claim, s Sides) (_ *Proof, err error) {
	defer form.Catch(&err)
	var reason error
	for _, compare := range []func(weighing) (Step, error){
		func(w weighing) (Step, error) { return w.byLeads(ctx, rootsOfParts) },
		func(w weighing) (Step, error) { return w.byClasses(ctx, 2) },
		func(w weighing) (Step, error) { return w.byClasses(ctx, 24) },
		func(w weighing) (Step, error) { return w.byLeads(ctx, rootsOfWholes) },
		func(w weighing) (Step, error) { return w.byRatio(ctx) },
	} {
		// Each way has a scope of its own, so that a failed one leaves no exceptions.
		w := weighing{s, s.Prover.newScope(ctx, max(claim.From, 1))}
		step, err := compare(w)
		if err == nil {
			return &Proof{claim, s, step, w.scope.Exceptions}, nil
		}
		reason = cmp.Or(reason, err)
	}
	return nil, reason
}

func (w weighing) text(f *form.Form) string { return formula.Text(f, w.scope.Index) }

func (w weighing) byLeads(ctx context.Context, use rootUse) (Step, error) {
	ld := w.Prover.newLeader(w.scope, use)
	left, errLeft := ld.of(ctx, w.Left)
	right, errRight := ld.of(ctx, w.Right)
	if err := cmp.Or(errLeft, errRight); err != nil {
		return nil, err
	}
	ratio, err := left.over(right)
	if err != nil {
		return nil, err
	}
	index, premises := w.scope.Index, w.Prover.premises(w.Difference)
	closedLeft, okLeft := left.closed()
	closedRight, okRight := right.closed()
	switch {
	case ratio.isConstant() && okLeft && okRight:
		return &LeadingTerms{premises, closedLeft.Form(), closedRight.Form(), ratio.unit}, nil
	case ratio.isConstant():
		exact, limit := ratio.unit, ratio.text(index)
		if ratio.factor != nil {
			exact = w.rationalLimit(ctx, ratio, right)
		}
		if exact != nil {
			limit = w.text(exact)
		}
		return &LeadingBehaviour{premises, left.text(index), right.text(index), limit, exact}, nil
	case w.varies(ratio):
		reason := "the ratio behaves as " + ratio.text(index)
		return &Dissimilar{premises, left.text(index), right.text(index), reason, okLeft && okRight}, nil
	}
	return nil, fmt.Errorf("cannot tell whether %s and %s grow alike", left.text(index), right.text(index))
}

// varies reports whether l is shown to have no finite, nonzero limit.
func (w weighing) varies(l lead) bool {
	growth := l.growth()
	term := growth.Num()[0]
	switch {
	case l.roots != nil:
		return l.rateSign() != 0
	case l.isSubexponential():
		// No power of g makes up for a power of ln g, nor the other way round.
		return l.power.IsNonzero() || l.log.IsNonzero()
	case term.Tower == nil:
		return term.Base.Sub(form.Int(1)).IsNonzero()
	}
	log, err := w.scope.Ln(growth)
	if err != nil {
		return false
	}
	top, err := w.scope.Leading(log)
	if err != nil {
		return false
	}
	// The logarithm has no constant term, so unless it fades it is no match for ln g.
	return w.scope.Persists(top) == nil
}

// byRatio handles sides that grow faster than any power, such as factorials, but
// whose quotient does not.
func (w weighing) byRatio(ctx context.Context) (Step, error) {
	p := w.Prover.p
	quotient := weighing{Sides{w.Prover, p.Apply(program.Div, w.Left, w.Right), p.Int(1), w.Difference}, w.scope}
	if _, err := w.Prover.Closed(ctx, quotient.Left); err != nil {
		return nil, err
	}
	step, err := quotient.byLeads(ctx, noRoots)
	switch step := step.(type) {
	case *LeadingTerms:
		step.Left, step.Right = nil, nil
	case *Dissimilar:
		step.Left, step.Right, step.Regular = step.Left+" times the right side", "itself", false
	}
	return step, err
}

// byClasses handles sides that are zero or oscillate, by looking at their closed
// forms on each residue class.
func (w weighing) byClasses(ctx context.Context, modulus int) (Step, error) {
	left, right, err := w.classes(ctx, modulus)
	if err != nil {
		return nil, err
	}
	w.scope.Exceptions = w.scope.Exceptions.With(left.meet(right.Region).Exceptions...)
	premises := w.Prover.premises(w.Difference)
	var limit form.Scalar
	for r := range left.Forms {
		ratio, reason, err := w.limitInClass(left.Forms[r], right.Forms[r])
		if err != nil {
			return nil, err
		}
		gap := ratio.Sub(limit)
		if reason == "" && r > 0 && !gap.Vanishes() {
			if !gap.IsNonzero() {
				return nil, errCancels // the two limits may be one number, written in two ways
			}
			reason = w.twoLimits(limit, ratio, r, len(left.Forms))
		}
		if reason != "" {
			shownLeft, shownRight := w.show(ctx, w.Left, left, r), w.show(ctx, w.Right, right, r)
			return &Dissimilar{premises, shownLeft, shownRight, reason, false}, nil
		}
		limit = ratio
	}
	return &LeadingTerms{Premises: premises, Limit: form.Const(limit)}, nil
}

// classes returns both sides on the same residue classes.
func (w weighing) classes(ctx context.Context, modulus int) (left, right Classes, err error) {
	for err == nil && (left.Forms == nil || len(left.Forms) != len(right.Forms)) {
		left, err = w.Prover.byClass(ctx, w.Left, max(modulus, len(right.Forms)))
		if err == nil {
			right, err = w.Prover.byClass(ctx, w.Right, len(left.Forms))
		}
	}
	return left, right, err
}

// limitInClass returns the limit of a/b, or else the reason why it has no nonzero one.
func (w weighing) limitInClass(a, b *form.Form) (limit form.Scalar, reason string, err error) {
	if a.IsZero() || b.IsZero() {
		return limit, "a side is zero at infinitely many generations", nil
	}
	above, errAbove := w.scope.Leading(a)
	below, errBelow := w.scope.Leading(b)
	if err := cmp.Or(errAbove, errBelow); err != nil {
		return limit, "", err
	}
	ratio := leadOf(above.Mul(below.Inv()))
	c, isScalar := ratio.unit.Constant()
	if isScalar && ratio.isConstant() {
		return c, "", nil
	}
	if w.varies(ratio) {
		return limit, "the ratio has no finite, nonzero limit", nil
	}
	return limit, "", errCancels
}

func (w weighing) twoLimits(first, other form.Scalar, r, modulus int) string {
	a, b := formula.Scalar(first), formula.Scalar(other)
	if modulus == 2 {
		return fmt.Sprintf("the ratio tends to %s at even generations and to %s at odd ones", a, b)
	}
	multiples := w.multiples(modulus)
	return fmt.Sprintf("the ratio tends to %s at %s and to %s at %s + %d", a, multiples, b, multiples, r)
}

func (w weighing) multiples(modulus int) string {
	return fmt.Sprintf("%s = %d k", w.scope.Index, modulus)
}

// show writes a side: its closed form, or else that on one class.
func (w weighing) show(ctx context.Context, n *program.Node, classes Classes, r int) string {
	if c, err := w.Prover.Evaluate(ctx, n); err == nil {
		return w.text(c.Form)
	}
	return fmt.Sprintf("%s at %s + %d", formula.Text(classes.Forms[r], "k"), w.multiples(len(classes.Forms)), r)
}
