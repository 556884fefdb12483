package form

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
)

// ErrNotClosed marks a result that is no closed form, or not provably one.
var ErrNotClosed = errors.New("no closed form found")

func notClosed(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrNotClosed, fmt.Sprintf(format, args...))
}

// ZeroError is a division by zero at generation G, whatever the parameters.
type ZeroError struct{ G int }

func (e *ZeroError) Error() string { return fmt.Sprintf("division by zero at generation %d", e.G) }
func (e *ZeroError) Unwrap() error { return rational.ErrDivisionByZero }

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

	ctx     context.Context
	nonzero []nonzero
}

// nonzero records that a factor does not vanish from some generation on.
type nonzero struct {
	Factor
	from       int
	exceptions Exceptions
}

// Restart begins a new computation in the same domain, keeping what s has
// learnt about denominators.
func (s *Scope) Restart(ctx context.Context, from int) { s.ctx, s.From, s.Exceptions = ctx, from, nil }

// NewScope returns a scope without exceptions.
func NewScope(ctx context.Context, index string, domain Domain, from int) *Scope {
	return &Scope{Domain: domain, From: from, Index: index, ctx: ctx}
}

// Defined requires that no denominator or base in f vanishes.
func (s *Scope) Defined(f *Form) error {
	for _, sum := range f.sums() {
		if err := s.definedSum(sum); err != nil {
			return err
		}
	}
	for _, d := range f.den {
		if err := s.nonzeroFactor(d); err != nil {
			return err
		}
	}
	return nil
}

func (s *Scope) definedSum(sum Sum) error {
	for _, t := range sum {
		if err := errors.Join(s.DefinedScalar(t.Coef), s.NonzeroScalar(t.Base)); err != nil {
			return err
		}
		for _, p := range t.Tower {
			if err := errors.Join(s.Positive(constant(Of(p.Atom))), s.definedSum(p.Exp)); err != nil {
				return err
			}
		}
	}
	return nil
}

// DefinedScalar requires that no denominator in c vanishes.
func (s *Scope) DefinedScalar(c Scalar) error {
	if c.IsRat() {
		return nil
	}
	for _, p := range c.Parts() {
		if err := s.nonzeroPoly(p.Coef.Den()); err != nil {
			return err
		}
	}
	return nil
}

// NonzeroScalar requires that c is defined and not zero.
func (s *Scope) NonzeroScalar(c Scalar) error {
	if c.IsRat() && !c.IsZero() {
		return nil
	}
	norm, err := c.nonzeroNorm()
	if err != nil {
		return err
	}
	return errors.Join(s.DefinedScalar(c), s.nonzeroPoly(norm.Num()))
}

func (s *Scope) nonzeroPoly(p poly.Poly) error {
	if s.Domain.polySigns(p)&zero == 0 {
		return nil
	}
	_, factors, err := p.Factor(s.ctx)
	for _, f := range factors {
		vars := f.Poly.Vars()
		switch {
		case s.Domain.polySigns(f.Poly)&zero == 0:
		case slices.ContainsFunc(vars, isOpaque):
			if f.Poly.Len() > 1 && !s.pastEdge(vars, func(d Domain) bool { return d.polySigns(f.Poly)&zero == 0 }) {
				return notClosed("cannot tell whether %v is ever zero", f.Poly)
			}
		case s.Domain.HasReal(vars) || !hasNoIntegerRoot(f.Poly):
			s.Exceptions = s.Exceptions.With(f.Poly)
		}
	}
	return err
}

// pastEdge reports whether holds is true of the domain, or becomes true when the
// smallest few values of the named parameters are made exceptions.
func (s *Scope) pastEdge(vars []string, holds func(Domain) bool) bool {
	edges := slices.DeleteFunc(s.Domain.Only(vars), func(r Range) bool { return r.Min == nil })
	for _, skip := range []int64{0, 1, 2, 3, 4, 8, 16, 64} {
		inner, empty := s.Domain, false
		for _, r := range edges {
			r.Min = new(big.Int).Add(r.Min, big.NewInt(skip))
			inner, empty = inner.Meet(r), empty || r.Empty()
		}
		if empty || holds(inner) {
			for _, r := range edges {
				for k := range skip {
					value := new(big.Int).Add(r.Min, big.NewInt(k))
					s.Exceptions = s.Exceptions.With(poly.Var(r.Name).Sub(poly.Const(value)))
				}
			}
			return true
		}
		if len(edges) == 0 {
			break
		}
	}
	return false
}

func (s Sum) vars() []string {
	var vars []string
	for _, c := range Whole(s).Scalars() {
		vars = append(vars, c.Vars()...)
	}
	return vars
}

// Positive requires that sum is positive.
func (s *Scope) Positive(sum Sum) error {
	if !s.pastEdge(sum.vars(), func(d Domain) bool { return d.sumSigns(sum, s.From) == positive }) {
		return notClosed("cannot show that %s is positive", Whole(sum).Text(s.Index))
	}
	return nil
}
