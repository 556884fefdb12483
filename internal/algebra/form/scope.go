package form

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact/exact/internal/arith/effort"
	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
)

// ErrNotClosed marks a result that is no closed form, or not provably one.
var ErrNotClosed = errors.New("no closed form found")

// notClosed gives a reason. One that quotes a formula of pages loses its middle.
func notClosed(format string, args ...any) error {
	const kept = 160 // characters at each end
	reason := []rune(fmt.Sprintf(format, args...))
	if len(reason) > 3*kept {
		return fmt.Errorf("%w: %s ... %s", ErrNotClosed, string(reason[:kept]), string(reason[len(reason)-kept:]))
	}
	return fmt.Errorf("%w: %s", ErrNotClosed, string(reason))
}

// ZeroError says that a step fails at generation G, whatever the parameters. It may
// succeed in a scope that starts after G.
type ZeroError struct {
	G int
	// Cause is nil for a division by zero. Otherwise it says why the result has no
	// closed form so early, though it may well have a value.
	Cause error
}

func (e *ZeroError) Error() string {
	if e.Cause != nil {
		return e.Cause.Error()
	}
	return fmt.Sprintf("division by zero at generation %d", e.G)
}

func (e *ZeroError) Unwrap() error {
	if e.Cause != nil {
		return e.Cause
	}
	return rational.ErrDivisionByZero
}

// Exceptions are polynomials in the parameters. A result holds wherever none of
// them vanishes.
type Exceptions []poly.Poly

// With returns the union of e and more.
func (e Exceptions) With(more ...poly.Poly) Exceptions {
	for _, p := range more {
		if !slices.ContainsFunc(e, p.Equal) {
			e = append(slices.Clip(e), p)
		}
	}
	return e
}

// Scope is the region in which a computation has to be valid: the generations
// from From on, and the parameter values in Domain. Operations that are valid on
// all of it but for some parameter values add those to Exceptions.
type Scope struct {
	Domain     Domain
	From       int
	Index      string // the name of the generation, for messages
	Exceptions Exceptions
	Conditions []Condition // all that the operations so far have needed, and proved

	ctx     context.Context
	nonzero []nonzero
}

// NewScope returns a scope without exceptions.
func NewScope(ctx context.Context, index string, domain Domain, from int) *Scope {
	return &Scope{Domain: domain, From: from, Index: index, ctx: effort.Allow(ctx, ScopeEffort)}
}

// Restart begins a new computation in the same domain, keeping what s has
// learnt about denominators.
func (s *Scope) Restart(ctx context.Context, from int) {
	s.ctx, s.From, s.Exceptions, s.Conditions = effort.Allow(ctx, ScopeEffort), from, nil, nil
}

// attempt runs a step that leaves no exception or condition behind if it fails.
func (s *Scope) attempt(step func() error) error {
	exceptions, conditions := s.Exceptions, s.Conditions
	err := step()
	if err != nil {
		s.Exceptions, s.Conditions = exceptions, conditions
	}
	return err
}

// startsBy requires that the scope starts no earlier than a formula does.
func (s *Scope) startsBy(first int) error {
	if s.From >= first {
		return nil
	}
	return &ZeroError{G: first - 1, Cause: notClosed("the formula holds only from %s = %d on", s.Index, first)}
}

// Positive requires that sum is positive.
func (s *Scope) Positive(sum Sum) (err error) {
	defer Catch(&err)
	if !s.almostEverywhere(sum, func(q inquiry) bool { return q.sumSigns(sum, s.From) == positive }) {
		return notClosed("cannot show that %s is positive", Whole(sum).Text(s.Index))
	}
	s.record(Positive, Whole(sum))
	return nil
}

// almostEverywhere reports whether holds, a statement about sum, is true of the
// domain, or becomes true when a few parameter values are made exceptions.
func (s *Scope) almostEverywhere(sum Sum, holdsIn func(inquiry) bool) bool {
	q := s.inquire() // one allowance for all the parts
	holds := func(d Domain) bool { return holdsIn(q.in(d)) }
	if holds(s.Domain) {
		return true
	}
	ranges := s.Domain.Only(Parameters(sum.vars()))
	return len(ranges) > 0 && (s.pastEdge(ranges, holds) || s.betweenZeros(ranges, sum.critical(), holds))
}

// pastEdge makes exceptions of the smallest few values of the integer parameters.
func (s *Scope) pastEdge(ranges Domain, holds func(Domain) bool) bool {
	edges := slices.DeleteFunc(slices.Clone(ranges), func(r Range) bool { return r.Min == nil })
	if len(edges) == 0 {
		return false
	}
	for _, skip := range []int64{1, 2, 3, 4, 8, 16, 64} {
		inner := s.Domain
		var skipped Exceptions
		for _, r := range edges {
			for range skip {
				skipped = append(skipped, poly.Var(r.Name).Sub(poly.Const(r.Min)))
				r.Min = new(big.Int).Add(r.Min, big.NewInt(1))
			}
			inner = inner.Meet(r)
		}
		// If no value is left, every one is an exception, and there is nothing to prove.
		if slices.ContainsFunc(inner, Range.Empty) || holds(inner) {
			s.Exceptions = s.Exceptions.With(skipped...)
			return true
		}
	}
	return false
}

// betweenZeros makes exceptions of the zeros of the polynomials, and takes the parts
// of the domain between them one at a time.
func (s *Scope) betweenZeros(ranges Domain, polys []poly.Poly, holds func(Domain) bool) bool {
	const mostParts = 32
	parts := []Domain{s.Domain}
	var cuts Exceptions
	for _, r := range ranges {
		c := r.cutAtZeros(polys)
		var finer []Domain
		for _, d := range parts {
			for _, part := range c.between {
				finer = append(finer, d.Meet(part))
			}
		}
		if len(finer) > mostParts {
			return false
		}
		parts, cuts = finer, cuts.With(c.exceptions(r.Name)...)
	}
	isWhole := len(parts) == 1 && cuts == nil // which has been tried
	if isWhole || !every(parts, holds) {
		return false
	}
	s.Exceptions = s.Exceptions.With(cuts...)
	return true
}
