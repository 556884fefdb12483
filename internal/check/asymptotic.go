package check

// L ~ R says that L/R tends to a nonzero constant. That depends on the leading
// terms alone, and those of a product, a fixed power or a logarithm follow from
// those of the operands. So N^(1 + ln 2/ln 3) has a leading term although, with
// N = 3^g + 1, it has no closed form.

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formula"
	"github.com/exact/exact/rational"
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
	if err != nil || !proof.Refutes() || proof.Except != nil {
		return nil
	}
	return proof
}

// weighing is the comparison of the growth of two sides.
type weighing struct {
	Sides
	scope *form.Scope
}

// weigh returns a proof or a refutation. The latter is sure only if no parameter
// is free.
func weigh(ctx context.Context, claim Claim, s Sides) (*Proof, error) {
	w := weighing{s, s.Prover.newScope(ctx, max(claim.From, 1))}
	step, reason := w.byLeadingTerms(ctx)
	if step == nil {
		step = w.byParity(ctx)
	}
	if step == nil {
		return nil, reason
	}
	return &Proof{claim, s, step, w.scope.Exceptions}, nil
}

func (w weighing) text(f *form.Form) string { return formula.Text(f, w.scope.Index) }

func (w weighing) byLeadingTerms(ctx context.Context) (Step, error) {
	left, errLeft := w.Prover.Leading(ctx, w.scope, w.Left)
	right, errRight := w.Prover.Leading(ctx, w.scope, w.Right)
	if err := cmp.Or(errLeft, errRight); err != nil {
		return nil, err
	}
	premises := w.Prover.premises(w.Difference)
	ratio := left.Mul(right.Inv())
	steady, known := isSteady(w.scope, ratio)
	switch {
	case !known:
		return nil, fmt.Errorf("cannot tell whether %s and %s grow alike", w.text(left.Form()), w.text(right.Form()))
	case !steady:
		reason := "the ratio behaves as " + w.text(ratio.Form())
		return &Dissimilar{premises, w.text(left.Form()), w.text(right.Form()), reason, true}, nil
	}
	inverse, err := ratio.Growth().Reciprocal(ctx)
	if err != nil {
		return nil, err
	}
	return &LeadingTerms{premises, left.Form(), right.Form(), ratio.Unit.Mul(inverse)}, nil
}

// isSteady reports whether a leading term is constant, if that can be told.
func isSteady(scope *form.Scope, l form.Lead) (steady, known bool) {
	growth := l.Growth()
	if t := growth.Num()[0]; t.Tower == nil {
		return t.Base.IsOne() && l.Deg == 0, t.Base.IsOne() || t.Base.Sub(form.Int(1)).IsNonzero()
	}
	log, err := scope.Ln(growth)
	if err != nil || log.IsZero() {
		return err == nil && l.Deg == 0, err == nil
	}
	// The logarithm has no constant term, so unless it fades it outgrows ln g.
	lead, err := scope.Leading(log)
	return false, err == nil && scope.Persists(lead) == nil && log.Num()[0].Coef.IsNonzero()
}

// byParity handles sides that are zero or alternate, by looking at their closed
// forms on the even and on the odd generations. It returns nil if it cannot tell.
func (w weighing) byParity(ctx context.Context) Step {
	left, errLeft := w.Prover.Closed(ctx, w.Left)
	right, errRight := w.Prover.Closed(ctx, w.Right)
	if errLeft != nil || errRight != nil {
		return nil
	}
	w.scope.Exceptions = w.scope.Exceptions.With(left.meet(right.Region).Exceptions...)
	premises := w.Prover.premises(w.Difference)
	dissimilar := func(reason string) Step {
		return &Dissimilar{premises, w.text(left.Form), w.text(right.Form), reason, false}
	}
	var limits [2]*form.Form
	for parity := range limits {
		l, errLeft := w.scope.Every(left.Form, 2, parity)
		r, errRight := w.scope.Every(right.Form, 2, parity)
		err := cmp.Or(errLeft, errRight)
		if errors.Is(err, rational.ErrDivisionByZero) || err == nil && (l.IsZero() || r.IsZero()) {
			return dissimilar("a side is zero or undefined at infinitely many generations")
		}
		if err != nil {
			return nil
		}
		above, errLeft := w.scope.Leading(l)
		below, errRight := w.scope.Leading(r)
		if errLeft != nil || errRight != nil {
			return nil
		}
		ratio := above.Mul(below.Inv())
		steady, known := isSteady(w.scope, ratio)
		if !known || ratio.Unit.Num().HasTower() {
			return nil
		}
		if !steady {
			return dissimilar("the ratio has no finite, nonzero limit")
		}
		limits[parity] = ratio.Unit
	}
	switch gap, _ := limits[0].Sub(limits[1]).Constant(); {
	case gap.IsZero():
		return &LeadingTerms{Premises: premises, Limit: limits[0]}
	case gap.IsNonzero():
		const format = "the ratio tends to %s at even generations and to %s at odd ones"
		return dissimilar(fmt.Sprintf(format, w.text(limits[0]), w.text(limits[1])))
	}
	return nil
}
