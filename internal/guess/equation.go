package guess

// The solutions sought are T(g) y(g), where T is a product, and y a quotient of sums.
//
// Given T, the equation for y has no product left in it. Its denominator U is found as by
// Abramov: the pole of y furthest to the right in g is a zero of the first coefficient, and
// the one furthest to the left a zero of the last. Its numerator is then found by
// undetermined coefficients.
//
// For a particular solution, T is the product in the driving term.

import (
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
)

// equation is the left side of coefs[0](g) u[g] + ... + coefs[r](g) u[g-r] = drive(g).
type equation struct {
	scope *form.Scope
	coefs []*form.Form
}

func newEquation(scope *form.Scope, rule affine) equation {
	eq := equation{scope, []*form.Form{unit}}
	for range -slices.Min(slices.Collect(maps.Keys(rule.coefs))) {
		eq.coefs = append(eq.coefs, zero)
	}
	for j, c := range rule.coefs {
		if j <= 0 { // as in every well-founded rule
			eq.coefs[-j] = eq.coefs[-j].Sub(c)
		}
	}
	return eq
}

func (eq equation) order() int { return len(eq.coefs) - 1 }

// firstDefined returns a generation from which all the forms have values.
func (eq equation) firstDefined(ctx context.Context, from int, forms []*form.Form) (int, error) {
	const mostZeros = 100
	for range mostZeros {
		scope := form.NewScope(ctx, eq.scope.Index, eq.scope.Domain, from)
		var err error
		for i := 0; i < len(forms) && err == nil; i++ {
			err = scope.Defined(forms[i])
		}
		early, again := errors.AsType[*form.ZeroError](err)
		if !again {
			return from, err
		}
		from = early.G + 1
	}
	return 0, errNoFit
}

// twisted returns the equation for y, where u = t y, divided by t(g). The sequence t must
// be a product, so that its shifts are multiples of it.
func (eq equation) twisted(ctx context.Context, t *form.Form) (equation, error) {
	inverse, err := t.Reciprocal(ctx)
	if err != nil {
		return eq, err
	}
	coefs := make([]*form.Form, len(eq.coefs))
	for j, c := range eq.coefs {
		coefs[j] = t.Shift(-j).Mul(inverse).Mul(c)
		if coefs[j].Num().HasTower() {
			return eq, errNoFit
		}
	}
	return equation{eq.scope, coefs}, nil
}

// cleared returns the coefficients, and then the drive, times a common denominator.
func (eq equation) cleared(drive *form.Form) []form.Sum {
	forms := append(slices.Clone(eq.coefs), drive)
	for i := range forms {
		den := form.Whole(forms[i].Denominator())
		for k := range forms {
			forms[k] = forms[k].Mul(den)
		}
	}
	sums := make([]form.Sum, len(forms))
	for i, f := range forms {
		sums[i] = f.Num()
	}
	return sums
}

// particular returns a solution for the given drive, one tower of it at a time.
func (eq equation) particular(ctx context.Context, drive *form.Form) (*form.Form, error) {
	total := zero
	for terms := drive.Num(); len(terms) > 0; {
		other := func(t form.Term) bool { return !t.SameTower(terms[0]) }
		tower, group, _ := slices.DeleteFunc(slices.Clone(terms), other).SplitTower()
		terms = slices.DeleteFunc(slices.Clone(terms), func(t form.Term) bool { return !other(t) })
		t := form.Whole(tower.Product())
		forY, err := eq.twisted(ctx, t)
		if err != nil {
			return nil, err
		}
		y, err := forY.quotientSolution(ctx, form.Whole(group).Mul(form.Product(factors{}.times(drive.Den(), -1))))
		if err != nil {
			return nil, err
		}
		total = total.Add(t.Mul(y))
	}
	return total, nil
}

// quotientSolution returns a quotient of sums that solves the equation for a drive.
func (eq equation) quotientSolution(ctx context.Context, drive *form.Form) (*form.Form, error) {
	first, last, err := eq.endFactors(ctx, drive)
	if err != nil {
		return nil, err
	}
	poles := universalDenominator(first, last.shifted(eq.order()))
	overPoles := form.Product(factors{}.times(poles, -1))
	forNumerator := equation{eq.scope, make([]*form.Form, len(eq.coefs))}
	for j, c := range eq.coefs {
		forNumerator.coefs[j] = c.Mul(overPoles.Shift(-j))
	}
	y, _, ok := sumSolutions(forNumerator.cleared(drive), degree(overPoles.Denominator()))
	if !ok {
		return nil, errNoFit
	}
	return form.Whole(y).Mul(overPoles), nil
}

// endFactors factors the first and the last coefficient, with denominators cleared.
func (eq equation) endFactors(ctx context.Context, drive *form.Form) (first, last factors, err error) {
	sums := eq.cleared(drive)
	if len(sums[0]) == 0 || slices.ContainsFunc(sums, form.Sum.HasTower) {
		return nil, nil, errNoFit
	}
	_, first, err = sums[0].Factorize(ctx)
	if err != nil {
		return nil, nil, err
	}
	_, last, err = sums[eq.order()].Factorize(ctx)
	return first, last, err
}

func (fs factors) shifted(n int) factors {
	moved := make(factors, len(fs))
	for i, f := range fs {
		moved[i] = f.Shift(n)
	}
	return moved
}

// universalDenominator joins each factor on the left to its shift among those on the
// right, the longest chains first.
func universalDenominator(right, left factors) factors {
	const furthest = 48
	var poles factors
	for h := furthest; h >= 0; h-- {
		for _, f := range left {
			i := slices.IndexFunc(right, f.Shift(h).Same)
			if i < 0 {
				continue
			}
			f.Exp = min(f.Exp, right[i].Exp)
			left, right = left.times(factors{f}, -1), right.times(factors{f.Shift(h)}, -1)
			for n := range h + 1 {
				poles = poles.times(factors{f.Shift(n)}, 1)
			}
		}
	}
	return poles
}
