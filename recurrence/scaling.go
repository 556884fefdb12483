package recurrence

// If a quantity grows as g^k a^g and a size as b^g, then the quantity grows as
// size^θ (ln size)^k, with θ = ln a / ln b. If both are polynomials in g, θ is the
// ratio of their degrees.

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formula"
	"github.com/exact/exact/internal/guess"
	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
)

// Scaling is the growth of a quantity, derived from proved closed forms.
type Scaling struct {
	// Leading is the term to which the quantity is asymptotically equal.
	Leading string
	// The quantity grows as size^Exponent (ln size)^LogPower. Exponent is a
	// formula, and empty if there is no such law.
	Exponent string
	LogPower int
	// Decimal is the exponent to ten digits. If that depends on parameters, it is
	// given for their smallest values, which At states.
	Decimal, At string
	// Exceptions are the parameter values at which the growth is different.
	Exceptions []ScalingException
}

// ScalingException is a set of parameter values with a scaling of its own.
type ScalingException struct {
	When    string
	Scaling *Scaling // nil if none was found
}

// Scaling returns the leading term of e, and its exponent in size, which may be nil.
func (en *Engine) Scaling(ctx context.Context, e, size *Expr) (*Scaling, error) {
	en.lock()
	defer en.mu.Unlock()
	scope := form.NewScope(ctx, en.system.Index(), en.program.Domain(), max(en.system.First(e), 1))
	lead, err := en.leading(ctx, scope, e)
	if err != nil {
		return nil, err
	}
	s := &Scaling{Leading: formula.Text(lead.Form(), scope.Index)}
	if size != nil {
		if against, err := en.leading(ctx, scope, size); err == nil {
			s.relate(ctx, scope, lead, against)
		}
	}
	for _, c := range guess.Cases(en.program.System, scope.Exceptions) {
		exception := ScalingException{When: c.When}
		if c.System != nil {
			exception.Scaling, _ = NewEngine((*System)(c.System), en.limits).Scaling(ctx, e, size) // nil says that it failed
		}
		s.Exceptions = append(s.Exceptions, exception)
	}
	if s.Exponent != "" && s.Decimal == "" {
		en.illustrate(ctx, s, e, size, scope.Exceptions)
	}
	return s, ctx.Err()
}

func (en *Engine) leading(ctx context.Context, scope *form.Scope, e *Expr) (form.Lead, error) {
	n, err := en.solver.Number(e.tree())
	if err != nil {
		return form.Lead{}, err
	}
	return en.solver.Leading(ctx, scope, n)
}

// relate finds the power law between two leading terms.
func (s *Scaling) relate(ctx context.Context, scope *form.Scope, lead, size form.Lead) {
	const digits = 10
	a, b := lead.Growth().Num()[0], size.Growth().Num()[0]
	if a.Tower != nil || b.Tower != nil || scope.Positive(form.Const(a.Base).Num()) != nil {
		return
	}
	switch {
	case b.Base.IsOne() && a.Base.IsOne() && size.Deg > 0:
		exponent := big.NewRat(int64(lead.Deg), int64(size.Deg))
		s.Exponent = exponent.RatString()
		s.Decimal, _ = rational.Of(exponent).Digits(ctx, digits)
	case size.Deg == 0 && scope.Positive(form.Const(b.Base.Sub(form.Int(1))).Num()) == nil:
		s.Exponent, s.LogPower = formula.Exponent(scope, a.Base, b.Base), lead.Deg
		if exponent, ok := new(big.Rat).SetString(s.Exponent); ok {
			s.Decimal, _ = rational.Of(exponent).Digits(ctx, digits)
		} else if len(a.Base.Vars())+len(b.Base.Vars()) == 0 {
			s.Decimal, _ = scalarValue(a.Base).Ln().Quo(scalarValue(b.Base).Ln()).Digits(ctx, digits)
		}
	}
}

// illustrate gives the decimal exponent at the smallest values of the parameters
// that are no exception.
func (en *Engine) illustrate(ctx context.Context, s *Scaling, e, size *Expr, exceptions form.Exceptions) {
	system := en.program.System
	var at []string
	for _, r := range system.Domain().Only(en.system.Needs(e, size)) {
		if r.Min == nil {
			return
		}
		value := poly.FromInt(r.Min)
		for i := 0; i < len(exceptions); i++ {
			if v, _ := exceptions[i].Frac().Subst(r.Name, value); v.IsZero() {
				value, i = value.Add(poly.Int(1)), -1
			}
		}
		system, at = system.Bind(r.Name, value), append(at, fmt.Sprintf("%s = %v", r.Name, value))
	}
	if at == nil {
		return
	}
	if special, err := NewEngine((*System)(system), en.limits).Scaling(ctx, e, size); err == nil && special.Decimal != "" {
		s.Decimal, s.At = special.Decimal, strings.Join(at, ", ")
	}
}
