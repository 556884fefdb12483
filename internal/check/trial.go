package check

// A claim is refuted by a witness: a generation and parameter values at which
//
//   - both sides have exact values, and their difference is shown not to be zero.
//     That two formulas look different is not enough: ln 6 and ln 2 + ln 3 do too;
//   - or rigorous enclosures of the sides do not overlap;
//   - or a side, computed as it is written, has no value.

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formula"
	"github.com/exact/exact/internal/arith/interval"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
)

// TrialDigits is the size of values at which a trial gives up.
const TrialDigits = 20_000

// enclosureBits is the precision at which irrational numbers are told apart.
const enclosureBits = 256

// Trial compares the sides of a claim at one point, generation by generation.
type Trial struct {
	checker *Checker
	claim   Claim // with every parameter bound
	Sides
	exact   *program.Iterator[form.Scalar]
	partial *program.Iterator[partial]
	bounded *program.MixedIterator[interval.Real]
}

// Trial returns the trial of a claim at a point, if that is in its range.
func (c *Checker) Trial(claim Claim, p Point) (*Trial, bool) {
	claim, inside := claim.At(p)
	if !inside {
		return nil, false
	}
	sides, err := c.Compile(claim)
	if err != nil {
		return nil, false
	}
	prog := sides.Prover.p
	return &Trial{
		checker: c, claim: claim, Sides: sides,
		exact:   program.NewIterator(prog, program.NewExact(prog, TrialDigits)),
		partial: program.NewIterator(prog, partialAlgebra{program.NewExact(prog, TrialDigits)}),
		bounded: program.NewEnclosures(prog, enclosureBits, sides.Difference),
	}, true
}

// Finding is the outcome of a comparison.
type Finding int

// The findings.
const (
	Equal   Finding = iota // the sides have the same exact value
	Differ                 // there is a witness
	Tied                   // enclosures of the sides overlap
	Unknown                // a side could not be computed
)

// Compare compares the sides at generation g. The proof is nil unless they differ.
func (t *Trial) Compare(ctx context.Context, g int) (*Proof, Finding) {
	at := big.NewInt(int64(g))
	if !t.claim.Covers(at) {
		return nil, Unknown
	}
	if g > t.claim.System.Origin()+MaxBase {
		proof, _ := t.CompareFar(ctx, at)
		return proof, findingOf(proof, Unknown)
	}
	proof, finding, err := t.compareNear(ctx, g)
	_, tooLarge := errors.AsType[*rational.LimitError](err)
	if tooLarge && t.isSolved(ctx) {
		// From a closed form the evaluator goes further than iteration does.
		proof, err = t.CompareFar(ctx, at)
		finding = findingOf(proof, Equal)
	}
	if err != nil {
		return nil, Unknown
	}
	return proof, finding
}

func findingOf(proof *Proof, otherwise Finding) Finding {
	if proof != nil {
		return Differ
	}
	return otherwise
}

func (t *Trial) isSolved(ctx context.Context) bool {
	if t.Difference.Series {
		return false
	}
	_, err := t.Prover.Closed(ctx, t.Difference)
	return err == nil
}

// compareNear compares by plain iteration. An error says why nothing was found.
func (t *Trial) compareNear(ctx context.Context, g int) (_ *Proof, _ Finding, err error) {
	defer form.Catch(&err)
	left, errLeft := t.side(ctx, t.Left, t.claim.Left, g)
	right, errRight := t.side(ctx, t.Right, t.claim.Right, g)
	failure := errors.Join(errLeft, errRight)
	switch {
	case failure == nil && left.Sub(right).Vanishes():
		return nil, Equal, nil
	case failure == nil && t.isNonzero(left.Sub(right)), program.IsUndefined(failure):
		// Either is a witness.
	case failure != nil && !errors.Is(failure, form.ErrNotClosed):
		return nil, Unknown, failure
	default:
		// The sides have no exact form, or look different and may be equal.
		gap, err := t.bounded.Run(ctx, t.Difference, g)
		if err != nil {
			return nil, Unknown, err
		}
		if gap.Sign() == 0 {
			return nil, Tied, nil
		}
	}
	shownLeft, shownRight := t.show(ctx, t.Left, g, left, errLeft), t.show(ctx, t.Right, g, right, errRight)
	return t.counterexample(big.NewInt(int64(g)), shownLeft, shownRight), Differ, nil
}

func (t *Trial) counterexample(g *big.Int, left, right string) *Proof {
	return &Proof{Claim: t.claim, Sides: t.Sides, Step: &Counterexample{g, left, right}}
}

// side computes one side. It reports it undefined only if it is so as written: the
// recurrences of single coefficients divide by a constant term, which may be zero
// where the series, such as x^g, is well defined.
func (t *Trial) side(ctx context.Context, n *program.Node, written *program.Expr, g int) (form.Scalar, error) {
	value, err := t.exact.Run(ctx, n, g)
	if !needsWhole(err) {
		return value, err
	}
	prog := t.Prover.p
	whole, err := prog.Compile(written)
	if err != nil {
		return value, err
	}
	// A number is its own constant term, which a few terms of each series may give.
	if !whole.Series && involvesSeries(whole) {
		if coefs, err := prog.Truncated(ctx, whole, g, 1); err == nil {
			return form.Of(poly.FromRat(coefs[0])), nil
		}
	}
	return t.asWritten(ctx, whole, g)
}

// isNonzero reports whether a number, or a rational function of the series
// variable, is certainly not zero.
func (t *Trial) isNonzero(gap form.Scalar) bool {
	x := t.claim.System.Variable()
	if !slices.Contains(gap.Vars(), x) {
		return gap.IsNonzero()
	}
	if form.FewRoots(gap) != nil {
		return false
	}
	// The norm is a multiple of the gap without roots. If it is not zero, nor is the gap.
	norm, _ := gap.Norm()
	for _, c := range norm.Num().Powers(x) {
		if form.Of(c.Frac()).IsNonzero() {
			return true
		}
	}
	return false
}

// show writes the value of a side.
func (t *Trial) show(ctx context.Context, n *program.Node, g int, value form.Scalar, err error) string {
	switch {
	case err == nil:
		return formula.Scalar(value)
	case program.IsUndefined(err):
		return showUndefined(err)
	}
	x, err := t.bounded.Run(ctx, n, g)
	if err != nil {
		return notComputed
	}
	return "about " + x.Text(20)
}

const notComputed = "not computed"

func showUndefined(err error) string {
	switch {
	case errors.Is(err, rational.ErrDivisionByZero):
		return "undefined (division by zero)"
	case errors.Is(err, program.ErrPole):
		return "undefined (a pole)"
	}
	return "undefined (outside the domain of a function)"
}

// involvesSeries reports whether computing n takes any series.
func involvesSeries(n *program.Node) bool {
	return slices.ContainsFunc(program.Under(n), func(n *program.Node) bool { return n.Series })
}
