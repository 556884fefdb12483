package form

// With the powers p^g of the atoms as variables, an exponential polynomial is
// an ordinary one, and factors as such: 9^g - 4^g = (3^g - 2^g)(3^g + 2^g).

import (
	"context"
	"slices"
	"strconv"

	"github.com/exact/exact/poly"
)

// Reciprocal returns the formal inverse of a nonzero f, which is its true
// inverse only where [Scope.Inv] says so. Familiar factors are tried first.
func (f *Form) Reciprocal(ctx context.Context, familiar ...Factor) (_ *Form, err error) {
	defer Catch(&err)
	if err := f.invertible(); err != nil {
		return nil, err
	}
	// Each factor that is found takes a pass through the numerator.
	refuseIf(len(f.num)*f.num.Bits() > maxWork)
	rest, found := f.num, []Factor(nil)
	for _, d := range familiar {
		d.Exp = 0
		for q, ok := rest.Quo(d.Sum); ok && d.Exp < MaxTerms; q, ok = rest.Quo(d.Sum) {
			rest, d.Exp = q, d.Exp+1
		}
		if d.Exp > 0 {
			found = append(found, d)
		}
	}
	unit, factors, err := rest.Factorize(ctx)
	if err != nil {
		return nil, err
	}
	return newForm(Sum{unit[0].Unit()}.Mul(f.Denominator()), sortFactors(found), factors).aligned(), nil
}

// Factorize writes a nonzero s as a single term, without a power of g, times
// the returned factors. A sum with square roots or several towers is left whole.
func (s Sum) Factorize(ctx context.Context) (_ Sum, _ []Factor, err error) {
	defer Catch(&err)
	pieces := []Factor{{Sum: s, Exp: 1}}
	_, rest, plain := s.SplitTower()
	plain = plain && !slices.ContainsFunc(s, func(t Term) bool { return t.Coef.surds != nil || t.Base.surds != nil })
	if plain && (len(s) > 1 || s[0].Deg > 1) {
		pieces, err = rest.irreducibles(ctx)
		if err != nil {
			return nil, nil, err
		}
	}
	var factors []Factor
	for _, piece := range pieces {
		if len(piece.Sum) > 1 || piece.Sum[0].Deg > 0 {
			factor, _ := monic(piece.Sum, piece.Exp)
			factors = newForm(s, factors, []Factor{factor}).den
		}
	}
	// The cofactor comes from a division, so nothing rests on the factoring.
	if unit, left := cancel(s, factors); left == nil && len(unit) == 1 && unit[0].Deg == 0 {
		return unit, factors, nil
	}
	whole, unit := monic(s, 1)
	return Sum{unit[0].Unit()}, []Factor{whole}, nil
}

// irreducibles returns the factors of s, up to single terms.
func (s Sum) irreducibles(ctx context.Context) ([]Factor, error) {
	const index = "#g"
	meaning := map[string]Sum{index: Monomial(one, 1, one)}
	var atoms []poly.Frac
	variable := func(atom poly.Frac) Scalar {
		i := slices.IndexFunc(atoms, atom.Equal)
		if i < 0 {
			i, atoms = len(atoms), append(atoms, atom)
		}
		name := "#" + strconv.Itoa(i)
		meaning[name] = Monomial(one, 0, Of(atom))
		return Of(poly.Var(name).Frac())
	}
	var total Scalar
	for _, t := range s {
		negative, powers, err := atomize(ctx, t.Base.rat)
		if err != nil {
			return nil, err
		}
		if negative {
			powers = append(powers, atomPower{poly.Int(-1), 1})
		}
		term := t.Coef.Mul(Of(poly.Var(index).Frac()).Pow(t.Deg))
		for _, p := range powers {
			term = term.Mul(variable(p.atom).Pow(p.exp))
		}
		total = total.Add(term)
	}
	_, found, err := total.rat.Num().Factor(ctx)
	factors := make([]Factor, len(found))
	for i, f := range found {
		factors[i] = Factor{Sum: substitute(f.Poly, meaning), Exp: f.Exp}
	}
	return factors, err
}

// substitute returns p with some variables replaced by sums.
func substitute(p poly.Poly, meaning map[string]Sum) Sum {
	for _, name := range p.Vars() {
		if value, ok := meaning[name]; ok {
			var s Sum
			for k, c := range p.Powers(name) {
				s = s.Add(substitute(c, meaning).Mul(value.Pow(k)))
			}
			return s
		}
	}
	return constant(Of(p.Frac()))
}
