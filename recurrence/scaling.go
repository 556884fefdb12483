package recurrence

// If a quantity grows as g^k a^g and a size as b^g, then the quantity grows as
// size^θ (ln size)^k, with θ = ln a / ln b. If both are polynomials in g, θ is the
// ratio of their degrees.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/algebra/formula"
	"github.com/exact/exact/internal/check"
	"github.com/exact/exact/internal/program"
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
	// Regimes take the place of all the above where it depends on a parameter which
	// term is the largest. They cover the range, each part with a scaling of its own.
	Regimes []ScalingException

	// Rounded says that the numbers are roots of a high degree, given to ten proved digits.
	Rounded bool
	// Estimated says that they were measured by [Engine.Estimate], and OfLogarithm that
	// they then describe the logarithm of the quantity.
	Estimated, OfLogarithm bool

	lead *form.Form
}

// ScalingException is a set of parameter values with a scaling of its own.
type ScalingException struct {
	When    string
	Scaling *Scaling // nil if none was found
}

// Scaling returns the leading term of e, and its exponent in size, which may be nil.
func (en *Engine) Scaling(ctx context.Context, e, size *Expr) (_ *Scaling, err error) {
	en.lock()
	defer en.mu.Unlock()
	defer form.Catch(&err)
	scope := form.NewScope(ctx, en.system.Index(), en.program.Domain(), max(en.system.First(e), 1))
	lead, err := en.leading(ctx, scope, e)
	var against form.Lead
	noSize := ErrNoClosedForm
	if err == nil && size != nil {
		against, noSize = en.leading(ctx, scope, size)
	}
	if split, depends := errors.AsType[*form.SplitError](cmp.Or(err, noSize)); depends && en.depth < deepestRegime {
		return &Scaling{Regimes: en.scalings(ctx, check.Parts(en.program.System, split), e, size)}, ctx.Err()
	}
	if errors.Is(err, ErrNoClosedForm) {
		return en.roundedScaling(ctx, e, size, err)
	}
	if err != nil {
		return nil, err
	}
	s := &Scaling{Leading: formula.Text(lead.Form(), scope.Index), lead: lead.Form()}
	if noSize == nil {
		s.relate(ctx, scope, lead, against)
	} else if size != nil {
		if rounded, err := en.roundedScaling(ctx, e, size, noSize); err == nil {
			s.Exponent, s.Decimal, s.LogPower = rounded.Exponent, rounded.Decimal, rounded.LogPower
		}
	}
	cases := check.Cases(en.program.System, scope.Exceptions)
	for i, special := range en.scalings(ctx, cases, e, size) {
		sameSize := size == nil || !slices.Contains(en.system.Needs(size), cases[i].Name)
		if !sameSize || !s.covers(ctx, special.Scaling, cases[i]) {
			s.Exceptions = append(s.Exceptions, special)
		}
	}
	if s.Exponent != "" && s.Decimal == "" {
		en.illustrate(ctx, s, e, size, scope.Exceptions)
	}
	return s, ctx.Err()
}

// covers reports whether s has the special leading term after all.
func (s *Scaling) covers(ctx context.Context, special *Scaling, c check.Case) bool {
	if special == nil || special.lead == nil || special.Exceptions != nil || c.Name == "" {
		return false
	}
	return (&Solution{form: s.lead, From: 1}).covers(ctx, &Solution{form: special.lead}, c)
}

// deepestRegime bounds how often the range of the parameters is split.
const deepestRegime = 6

// scalings returns the scaling in each case.
func (en *Engine) scalings(ctx context.Context, cases []check.Case, e, size *Expr) (list []ScalingException) {
	for _, c := range cases {
		next := ScalingException{When: c.When}
		if c.System != nil {
			special := NewEngine((*System)(c.System), en.limits)
			special.depth = en.depth + 1
			next.Scaling, _ = special.Scaling(ctx, e, size) // nil says that it failed
		}
		list = append(list, next)
	}
	return list
}

// roundedScaling encloses the dominant roots of linear sequences, of any degree. Where
// there are none, it returns the error that says why there is no formula.
func (en *Engine) roundedScaling(ctx context.Context, e, size *Expr, noFormula error) (*Scaling, error) {
	growth := func(e *Expr) (check.Growth, bool) {
		n, err := en.solver.Number(e.tree())
		if err != nil || len(en.system.Needs(e)) > 0 {
			return check.Growth{}, false
		}
		g, err := en.solver.Growth(ctx, n)
		return g, err == nil
	}
	own, ok := growth(e)
	if !ok {
		return nil, cmp.Or(ctx.Err(), noFormula)
	}
	s := &Scaling{Leading: strings.TrimPrefix(own.Text, "about "), Rounded: true}
	against, ok := growth(size)
	power, isRational := own.Power.Rat()
	switch {
	case !ok || !isRational:
	case against.Exponential && against.Rate.Sign() > 0 && against.Power.IsZero() && power.IsInt():
		s.LogPower, s.Decimal = int(power.Num().Int64()), "0"
		if exponent, err := own.Rate.Quo(against.Rate); err == nil && own.Exponential {
			s.Decimal = exponent.Text(scalingDigits)
		}
		s.Exponent = s.Decimal
	case !against.Exponential && !own.Exponential:
		if degree, ok := against.Power.Rat(); ok && degree.Sign() > 0 {
			exponent := new(big.Rat).Quo(power, degree)
			s.Exponent = exponent.RatString()
			s.Decimal, _ = rational.Of(exponent).Digits(ctx, scalingDigits)
		}
	}
	return s, nil
}

// scalingDigits is the length of the decimals in a Scaling.
const scalingDigits = 10

func (en *Engine) leading(ctx context.Context, scope *form.Scope, e *Expr) (form.Lead, error) {
	n, err := en.solver.Number(e.tree())
	if err != nil {
		return form.Lead{}, err
	}
	lead, err := en.solver.Leading(ctx, scope, n)
	if needsWholeSeries(err) {
		err = fmt.Errorf("%w: %w", ErrNoClosedForm, err)
	}
	return lead, err
}

// relate finds the power law between two leading terms.
func (s *Scaling) relate(ctx context.Context, scope *form.Scope, lead, size form.Lead) {
	a, b := lead.Growth().Num()[0], size.Growth().Num()[0]
	if a.Tower != nil || b.Tower != nil || scope.Positive(form.Const(a.Base).Num()) != nil {
		return
	}
	switch {
	case b.Base.IsOne() && a.Base.IsOne() && size.Deg > 0:
		// Both are polynomials: g^k = (g^l)^(k/l).
		exponent := big.NewRat(int64(lead.Deg), int64(size.Deg))
		s.Exponent = exponent.RatString()
		s.Decimal, _ = rational.Of(exponent).Digits(ctx, scalingDigits)
	case size.Deg == 0 && scope.Positive(form.Const(b.Base.Sub(form.Int(1))).Num()) == nil:
		// The size grows as b^g with b > 1, so g grows as its logarithm, and a^g = (b^g)^(ln a / ln b).
		s.Exponent, s.LogPower = formula.Exponent(scope, a.Base, b.Base), lead.Deg
		if exponent, ok := new(big.Rat).SetString(s.Exponent); ok {
			s.Decimal, _ = rational.Of(exponent).Digits(ctx, scalingDigits)
		} else if len(a.Base.Vars())+len(b.Base.Vars()) == 0 {
			lnA, lnB := program.ScalarValue(a.Base).Ln(), program.ScalarValue(b.Base).Ln()
			s.Decimal, _ = lnA.Quo(lnB).Digits(ctx, scalingDigits)
		}
	}
}

// illustrate gives the decimal exponent at the smallest values of the parameters
// that are no exception.
func (en *Engine) illustrate(ctx context.Context, s *Scaling, e, size *Expr, exceptions form.Exceptions) {
	system := en.program.System
	var at []string
	for _, r := range system.Domain().Only(en.system.Needs(e, size)) {
		value, ok := sample(r, exceptions)
		if !ok {
			return
		}
		system, at = system.Bind(r.Name, value), append(at, fmt.Sprintf("%s = %v", r.Name, value))
	}
	if at == nil {
		return
	}
	special, err := NewEngine((*System)(system), en.limits).Scaling(ctx, e, size)
	if err == nil && special.Decimal != "" {
		s.Decimal, s.At = special.Decimal, strings.Join(at, ", ")
	}
}

// sample returns the least value of an integer range that is no exception, or a simple one of a real range.
func sample(r form.Range, exceptions form.Exceptions) (poly.Frac, bool) {
	isException := func(value poly.Frac) bool {
		return slices.ContainsFunc(exceptions, func(p poly.Poly) bool {
			v, _ := p.Frac().Subst(r.Name, value)
			return v.IsZero()
		})
	}
	if r.IsReal() {
		value := poly.FromRat(r.Hull().Inside())
		return value, !isException(value)
	}
	if r.Min == nil {
		return poly.Frac{}, false
	}
	value := poly.FromInt(r.Min)
	for isException(value) {
		value = value.Add(poly.Int(1))
	}
	number, _ := value.Rat()
	return value, r.ContainsRat(number)
}
