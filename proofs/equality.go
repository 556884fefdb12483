package proofs

// There are three ways to show that two sides are equal from some generation on:
// their closed forms are the same; their difference obeys a linear recurrence and
// starts with enough zeros; or the recurrences carry the equality from one
// generation to the next. The generations before are compared one by one.

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/cert/gp"
	"github.com/exact/exact/internal/check/induction"
	"github.com/exact/exact/internal/guess"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/rational"
)

// sides are the two sides of a question, compiled for its solver.
type sides struct {
	*guess.Solver
	left, right, difference *program.Node
}

func (c *Checker) compile(q question) (sides, error) {
	s := sides{Solver: c.solver(q.system)}
	var errs [2]error
	compile := s.Number
	if q.system.IsSeries(q.left) || q.system.IsSeries(q.right) {
		compile = s.Program().Compile
	}
	s.left, errs[0] = compile(q.left)
	s.right, errs[1] = compile(q.right)
	if errors.Is(errors.Join(errs[:]...), program.ErrExpansion) {
		s.left, errs[0] = s.Program().Compile(q.left)
		s.right, errs[1] = s.Program().Compile(q.right)
	}
	if err := cmp.Or(errs[:]...); err != nil {
		return s, err
	}
	s.difference = s.Program().Apply(program.Sub, s.left, s.right)
	return s, nil
}

// argument shows that the sides are equal from generation until on, provided
// that they are equal at all the generations of the range before it.
type argument struct {
	method     string
	until      int
	exceptions form.Exceptions
	lines      func() []string
	certify    certifier
}

func (c *Checker) equality(ctx context.Context, q question) (*finding, error) {
	s, err := c.compile(q)
	if err != nil {
		return nil, err
	}
	arg, difference, reason := c.argue(ctx, q, s)
	if arg == nil && q.to-q.from < induction.MaxBase {
		arg = &argument{method: "by exact comparison at each generation", until: q.to + 1, lines: func() []string { return nil }}
		arg.certify = gp.Claim.Termwise
	}
	f := &finding{eventually: arg != nil, exceptions: difference.Exceptions}
	if arg != nil {
		last := min(arg.until-1, q.to)
		early, err := s.agree(ctx, q.from, last)
		f.exceptions = arg.exceptions.With(early...)
		if reason = err; err == nil {
			f.verdict, f.method, f.certify = Proved, arg.method, arg.certify
			f.argument = func() []string {
				if last < q.from {
					return arg.lines()
				}
				return append(arg.lines(), "Plain iteration gives equal sides at "+q.generations(q.from, last)+".")
			}
			return f, nil
		}
	}
	found, tested := c.search(ctx, q, s, difference)
	if f.counterexample = found; found != nil {
		f.verdict, f.method = Refuted, "by computing both sides"
		return f, nil
	}
	f.verdict, f.method, f.exceptions = Undecided, reason.Error()+"; "+tested, nil
	return f, nil
}

// argue looks for an argument. Without one it gives the reason, and the closed
// form of the difference if there is one.
func (c *Checker) argue(ctx context.Context, q question, s sides) (*argument, induction.Closed, error) {
	var difference induction.Closed
	reason := errors.New("the equality of the series does not follow from their recurrences by induction")
	if !s.difference.Series {
		if difference, reason = s.Closed(ctx, s.difference); reason != nil {
			difference = induction.Closed{}
		} else if difference.Form.IsZero() {
			return &argument{
				"by induction, through closed forms", difference.From, difference.Exceptions,
				func() []string { return s.closedFormProof(ctx, q, difference.From) },
				func(claim gp.Claim) (*gp.Part, error) {
					return claim.ClosedForms(ctx, s.difference, difference.From)
				},
			}, difference, nil
		} else {
			return nil, difference, errors.New("the closed forms of the two sides look different")
		}
		if b, ok := s.Bound(ctx, s.difference); ok {
			from := max(b.From, q.from)
			if last := from + b.Order; last <= min(q.to, induction.MaxBase) {
				// A difference that ever dies out has done so by now.
				if value, _, err := s.Iterate(ctx, s.difference, last); err == nil && !value.IsZero() {
					return nil, difference, fmt.Errorf("the sides look different at %s = %d", q.system.Index(), last)
				}
			}
			return &argument{"by a bound on the order of its recurrence", from + b.Order, b.Exceptions, func() []string {
				return []string{fmt.Sprintf("From %s = %d on, the difference of the sides obeys a linear recurrence of order at most %d, "+
					"so it is zero for ever if it is zero that many times in a row.", q.system.Index(), from, b.Order)}
			}, func(claim gp.Claim) (*gp.Part, error) { return claim.ByOrder(from, b.Order) }}, difference, nil
		}
	}
	if arg := c.invariant(ctx, q, s); arg != nil {
		return arg, difference, nil
	}
	return nil, difference, reason
}

// agree compares the sides at each generation, with the parameters symbolic.
func (s sides) agree(ctx context.Context, from, to int) (form.Exceptions, error) {
	if to-from > 2*induction.MaxBase {
		// The last generation not covered is where a denominator vanishes.
		return nil, fmt.Errorf("a side may be undefined at %s = %d, too far out to compute", s.Program().Index(), to)
	}
	var exceptions form.Exceptions
	for g := from; g <= to; g++ {
		value, undefined, err := s.Iterate(ctx, s.difference, g)
		if err == nil && !value.IsZero() {
			err = fmt.Errorf("the sides look different at %s = %d", s.Program().Index(), g)
		}
		if exceptions = exceptions.With(undefined...); err != nil {
			return exceptions, err
		}
	}
	return exceptions, nil
}

// closedFormProof writes out the inductions behind the closed forms of the sides.
func (s sides) closedFormProof(ctx context.Context, q question, from int) []string {
	lines := s.inductions(q, s.difference)
	common, _ := s.Evaluate(ctx, s.left) // a part of the difference, so it has a closed form
	return append(lines, fmt.Sprintf("For %s, both sides reduce to %s.", q.generations(max(from, q.from), q.to), common.Form.Text(q.system.Index())))
}

func (s sides) inductions(q question, roots ...*program.Node) []string {
	var lines []string
	index := q.system.Index()
	for _, block := range program.Blocks(roots...) {
		for _, seq := range block.Sequences {
			t, ok := s.Theorem(seq)
			if !ok || !block.Recursive {
				continue
			}
			lines = append(lines, fmt.Sprintf("Closed form: %s = %s for %s.", seq.Name, t.Form.Text(index), q.generations(t.From, endless)))
			for g := t.From; g < t.StepFrom; g++ {
				value, _ := t.Form.At(g) // the proof has computed it
				lines = append(lines, fmt.Sprintf("  Base case: at %s = %d, the formula and the sequence are both %v.", index, g, value))
			}
			lines = append(lines, fmt.Sprintf("  Step: for %s, the recurrence turns the closed forms at earlier generations into this formula, identically.",
				q.generations(t.StepFrom, endless)))
		}
	}
	return lines
}

// compareAt compares the sides exactly at the one generation that the options name.
func (c *Checker) compareAt(ctx context.Context, q question, r *Result) error {
	g := c.options.At
	r.Range = q.withParams(q.system.Index() + " = " + g.String())
	if g.IsInt64() && (g.Int64() < int64(q.from) || q.to != endless && g.Int64() > int64(q.to)) || !g.IsInt64() && (g.Sign() < 0 || q.to != endless) {
		r.Verdict, r.Method = Undecided, "the claim is about "+q.generations(q.from, q.to)+" only"
		return nil
	}
	found, err := c.compareValues(ctx, q, g)
	if errors.Is(err, rational.ErrIrrational) {
		r.Verdict, r.Method = Undecided, "the sides are irrational, and agree to many digits"
		return nil
	}
	r.Verdict, r.Method, r.Counterexample = Checked, "by exact comparison", found
	if found != nil {
		r.Verdict = Refuted
	}
	return err
}
