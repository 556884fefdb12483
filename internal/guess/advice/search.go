package advice

// The search for the smallest counterexample goes through the generations, and
// at each through the parameter values. The difference of the sides, as a
// function of the parameters, tells where to look; what is reported comes from
// running the recurrences again with every parameter bound.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/effort"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
)

const (
	blindGenerations = 200    // searched when no closed form says how far to go
	blindPoints      = 12     // tried at each of them
	guidedPoints     = 20_000 // scanned for a nonzero value of a known difference
	divisorPoints    = 500    // scanned for a zero of a divisor
	curvePoints      = 2000   // scanned for the zeros of an exception
	widePoints       = 6000   // tried for a claim in which the generation plays no part
	growthPoints     = 200    // tried for a claim with ~
	mostTies         = 72     // comparisons of irrational sides that settle nothing
)

// The work that a search may take: in all, in one case of the parameters, and of that
// on the difference as a function of them.
const (
	searchEffort effort.Count = 4_000_000
	caseEffort   effort.Count = 3_000_000
	guideEffort  effort.Count = 1_500_000
)

// Search returns the smallest counterexample that it can find in what the attempt
// has left open, or says what it has tested.
func (a Advisor) Search(ctx context.Context, c *check.Checker, failed *check.Attempt) (*check.Place, string) {
	ctx, cancel := effort.Limit(ctx, searchEffort)
	defer cancel()
	var best *check.Place
	var searched string
	consider := func(place *check.Place, tested string) {
		if place != nil && (best == nil || earlier(place, best)) {
			best = place
		}
		if searched == "" {
			searched = tested
		}
	}
	if failed.Generic == nil {
		consider(searchClaim(ctx, c, failed.Claim))
	}
	for _, gap := range failed.Gaps {
		if gap.Attempt != nil {
			consider(a.Search(ctx, c, gap.Attempt))
		} else {
			consider(searchCurve(ctx, c, failed.Claim, gap.Zero), "")
		}
	}
	return best, searched
}

// searchCurve tries the first few zeros of an exception that cannot be solved.
func searchCurve(ctx context.Context, c *check.Checker, claim check.Claim, zero poly.Poly) *check.Place {
	tries := 4
	for p := range points(claim.Free(), curvePoints) {
		if !vanishes(form.Of(zero.Frac()), p) {
			continue
		}
		if at, inside := claim.At(p); inside {
			if place, _ := searchClaim(ctx, c, at); place != nil {
				return place
			}
		}
		tries--
		if tries == 0 {
			break
		}
	}
	return nil
}

func searchClaim(ctx context.Context, c *check.Checker, claim check.Claim) (*check.Place, string) {
	defer form.Catch(new(error)) // a formula too large to guide the search ends it
	sides, err := c.Compile(claim)
	if err != nil {
		return nil, ""
	}
	s := &search{checker: c, Claim: claim, sides: sides, trials: map[string]*check.Trial{}}
	if claim.Asymptotic {
		return s.growth(ctx)
	}
	return s.equality(ctx)
}

// search is the search for a counterexample to one claim.
type search struct {
	checker *check.Checker
	check.Claim
	sides  check.Sides
	trials map[string]*check.Trial

	closed   check.Closed // of the difference, if it has a closed form
	symbolic *program.Iterator[form.Scalar]
	divisors form.Exceptions // met by the symbolic iteration at the current generation
	ties     int
}

func (s *search) growth(ctx context.Context) (*check.Place, string) {
	tries := blindPoints
	for p := range points(s.Free(), growthPoints) {
		at, inside := s.At(p)
		if !inside {
			continue
		}
		d, err := s.checker.Prove(ctx, at)
		if err == nil && d.Proof != nil {
			continue
		}
		if proof := s.checker.Refute(ctx, s.Claim, check.Place{Point: p}); proof != nil {
			return &check.Place{Point: proof.Values(), Roots: s.Roots}, ""
		}
		tries--
		if tries == 0 {
			break
		}
	}
	if len(s.Free()) == 0 {
		return nil, ""
	}
	return nil, "no counterexample at the first parameter values"
}

func (s *search) equality(ctx context.Context) (*check.Place, string) {
	last, tested := min(s.prepare(ctx), s.To), s.From-1
	whole := ctx
	ctx, endCase := effort.Limit(ctx, caseEffort)
	defer endCase()
	guide, endGuide := effort.Limit(ctx, guideEffort)
	defer endGuide()
	for g := s.From; g <= last && s.ties < mostTies && ctx.Err() == nil; g++ {
		place, complete := s.try(ctx, g, s.suspects(guide, g))
		if place != nil {
			return place, ""
		}
		if !complete {
			break
		}
		tested = g
	}
	// A closed form that starts late has had to skip a zero of a divisor.
	if pole := s.closed.From - 1; s.closed.Form != nil && tested < pole {
		if place, _ := s.try(whole, pole, slices.Collect(points(s.Free(), 1))); place != nil {
			return place, ""
		}
	}
	if place := s.widely(ctx); place != nil {
		return place, ""
	}
	if tested < s.From {
		return nil, "no generation could be compared"
	}
	where := s.Generations(s.From, tested)
	if free := s.Free(); len(free) > 0 {
		where += fmt.Sprintf(" and the first %d values of %v", len(slices.Collect(points(free, blindPoints))), free)
	}
	return nil, "no counterexample at " + where
}

// widely spends on the parameters what a claim without a generation has saved.
func (s *search) widely(ctx context.Context) *check.Place {
	if !s.sides.Difference.Fixed {
		return nil
	}
	for p := range points(s.Free(), widePoints) {
		place, complete := s.try(ctx, s.From, []check.Point{p})
		if place != nil || !complete || s.ties >= 2*mostTies || ctx.Err() != nil {
			return place
		}
	}
	return nil
}

// prepare finds out what is known of the difference, and returns the generation by
// which a counterexample would have shown itself.
func (s *search) prepare(ctx context.Context) (last int) {
	prover := s.sides.Prover
	if len(s.Free()) > 0 {
		exact := program.NewExact(prover.Program(), check.TrialDigits)
		exact.Exceptions = &s.divisors
		s.symbolic = program.NewIterator(prover.Program(), frugal{exact})
	}
	last = s.From + blindGenerations
	if s.sides.Difference.Series {
		return last
	}
	if closed, err := prover.Closed(ctx, s.sides.Difference); err == nil {
		s.closed = closed
		order, _ := closed.Form.Num().Order()
		return max(last, min(max(closed.From, s.From), s.From+check.MaxBase)+order)
	}
	if b, ok := prover.Bound(ctx, s.sides.Difference); ok {
		return max(last, max(b.From, s.From)+b.Order)
	}
	return last
}

// try compares the sides at generation g, and reports whether it could at all points.
func (s *search) try(ctx context.Context, g int, suspects []check.Point) (place *check.Place, complete bool) {
	complete = true
	for _, p := range suspects {
		key := fmt.Sprint(p)
		if _, seen := s.trials[key]; !seen {
			s.trials[key] = s.newTrial(ctx, p)
		}
		if s.trials[key] == nil {
			continue
		}
		switch proof, finding := s.trials[key].Compare(ctx, g); finding {
		case check.Differ:
			return &check.Place{Point: proof.Values(), Roots: s.Roots, G: g}, true
		case check.Tied:
			s.ties++
		case check.Unknown:
			complete = false
		case check.Equal:
		}
	}
	return nil, complete
}

// newTrial returns nil if the claim cannot be posed at the point. Posing it takes work
// too, where a parameter is the number of terms of a sum.
func (s *search) newTrial(ctx context.Context, p check.Point) *check.Trial {
	trial, isPosed := s.checker.Trial(s.Claim, p)
	if !isPosed {
		return nil
	}
	effort.Spend(ctx, effort.Count(trial.Prover.Program().Size()))
	return trial
}

// suspects returns the first points at which the difference may not be zero at
// generation g, or one of the divisors on the way to it is.
func (s *search) suspects(ctx context.Context, g int) []check.Point {
	difference, known := s.difference(ctx, g)
	most := guidedPoints
	if known && difference.IsZero() {
		if s.divisors == nil {
			return nil
		}
		most = divisorPoints
	}
	var found []check.Point
	scanned, poles, others := 0, 0, 0
	for p := range points(s.Free(), most) {
		isZero := func(v form.Scalar) bool {
			effort.Spend(ctx, 1+v.PassEffort())
			return vanishes(v, p)
		}
		isZeroOf := func(d poly.Poly) bool { return isZero(form.Of(d.Frac())) }
		scanned++
		switch {
		case !known || ctx.Err() != nil || !isZero(difference):
			found = append(found, p)
			others++
		case scanned <= divisorPoints && poles < blindPoints && slices.ContainsFunc(s.divisors, isZeroOf):
			found = append(found, p)
			poles++
		}
		if others == blindPoints {
			break
		}
	}
	return found
}

// difference returns the difference of the sides at generation g, as a function of
// the parameters, if that is cheap.
func (s *search) difference(ctx context.Context, g int) (form.Scalar, bool) {
	s.divisors = nil
	switch {
	case g > min(s.From, s.System.Origin())+check.MaxBase, ctx.Err() != nil:
	case s.closed.Form != nil && g >= s.closed.From:
		s.divisors = s.closed.Exceptions
		value, err := s.closed.Form.At(g)
		return value, err == nil
	case s.symbolic != nil:
		value, err := s.symbolic.Run(ctx, s.sides.Difference, g)
		if err != nil && !errors.Is(err, rational.ErrDivisionByZero) {
			s.symbolic = nil
		}
		return value, err == nil
	}
	return form.Scalar{}, false
}
