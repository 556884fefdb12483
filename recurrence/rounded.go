package recurrence

// Digits without the value. Where a recurrence has to be iterated, its terms may have
// more digits than any memory holds. So it is iterated on enclosures, and again with
// more bits until the last enclosure leaves one rounding. Enclosures widen by about the
// same number of bits at each step, so the point at which one run fails tells how many
// the next needs.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/interval"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/rational"
)

// Rounded returns a number that has the same leading digits as e at generation g, when
// both are correctly rounded to that many. It is the value itself where that has a
// formula. Otherwise it comes from rigorous bounds, and is good for those digits alone.
func (en *Engine) Rounded(ctx context.Context, e *Expr, g *big.Int, digits int) (rational.Value, error) {
	v, unsettled := en.iterateRounded(ctx, e, g, digits)
	if unsettled == nil {
		return v, nil
	}
	// Only the exact value can show a zero or a tie, or say what is undefined.
	v, err := en.Value(ctx, e, g)
	_, limited := errors.AsType[*rational.LimitError](err)
	switch {
	case !limited && !errors.Is(err, rational.ErrIrrational):
		return v, err
	case program.IsUndefined(unsettled):
		return v, unsettled
	case errors.Is(unsettled, interval.ErrImprecise):
		return v, fmt.Errorf(
			"bounds cannot tell the value, or a divisor on the way, from zero or from a tie, and %w", err)
	case errors.Is(unsettled, interval.ErrDomain):
		return v, fmt.Errorf("%w: it is not real, or a step needs its operand exactly", unsettled)
	}
	return v, err
}

// enclosureRun resumes where it last stopped, for as long as its bits suffice.
type enclosureRun struct {
	bits int
	*program.MixedIterator[interval.Real]
}

func (en *Engine) iterateRounded(ctx context.Context, e *Expr, g *big.Int, digits int) (_ rational.Value, err error) {
	const mostDigits, guardBits = 10_000_000, 64
	en.lock()
	defer en.mu.Unlock()
	defer form.Catch(&err)
	if digits < 1 || digits > mostDigits {
		return rational.Value{}, errHasFormula
	}
	n, at, err := en.toIterate(ctx, e, g, bySplitting)
	if err != nil {
		return rational.Value{}, err
	}
	wanted := int(float64(digits)*math.Log2(10)) + guardBits
	steps := max(at-en.program.Origin(), 1)
	mostBits := 4*wanted + 32*min(steps, 1<<15) + 1<<12

	run := en.enclosures[n]
	// A polynomial step loses a few bits. Allowing for that is cheaper than a second run.
	first := cmp.Or(run.bits, wanted+guardBits+3*min(steps, 256))
	for bits := max(wanted+guardBits, first); ; {
		if bits != run.bits {
			run = enclosureRun{bits, program.NewSolvedEnclosures(en.program, bits, en.losesBits, n)}
			en.enclosures[n] = run
		}
		x, err := run.Run(ctx, n, at)
		if err == nil {
			if v, ok := rounding(x, digits, bits); ok {
				return v, nil
			}
			err = interval.ErrImprecise
		}
		if !errors.Is(err, interval.ErrImprecise) || bits >= mostBits {
			delete(en.enclosures, n)
			return rational.Value{}, err
		}
		more := 2 * bits
		if lasted, ok := run.Lasted(); ok {
			// The run used up its bits in the steps that it lasted. Extrapolate that loss to all the steps.
			perStep := float64(bits) / float64(max(lasted-en.program.Origin(), 1))
			lost := min(1.05*perStep*float64(steps), 32*float64(bits))
			more = max(bits+bits/4, int(lost)+wanted)
		}
		bits = min(more, mostBits)
	}
}

// losesBits returns the closed form of a recurrence that divides, as one of conductances does. Its first
// terms are left to the rule, which gives them exactly.
func (en *Engine) losesBits(s *program.Sequence) (*form.Form, int, bool) {
	const exactSteps = 32
	t, proved := en.solver.Theorem(s)
	if !proved || t.Exceptions != nil || !en.solver.Recursive(s) {
		return nil, 0, false
	}
	isDivision := func(n *program.Node) bool { return n.Op == program.Div && !n.B.Fixed }
	divides := slices.ContainsFunc(program.Under(s.Rule), isDivision)
	return t.Form, max(t.From, en.program.Origin()+exactSteps), divides
}

// rounding returns x rounded, if all of it rounds alike.
func rounding(x interval.Real, digits, bits int) (rational.Value, bool) {
	if x.IsZero() {
		return rational.Value{}, true
	}
	r, err := interval.Prec(min(bits, max(x.Accuracy(), 0)+64)).Round(x, digits)
	if err != nil || r.Side == 0 {
		return rational.Value{}, false
	}
	mantissa := new(big.Int).Mul(r.Nearest(), big.NewInt(int64(x.Sign())))
	scaled := rational.Term{Coef: new(big.Rat).SetInt(mantissa), Base: big.NewRat(10, 1)}
	return rational.PowerSum(r.Exp, []rational.Term{scaled}), true
}
