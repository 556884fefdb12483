package guess

// A hypergeometric solution of an equation without a drive is z^g T(g) y(g), with y a
// polynomial. Petkovšek showed that T(g)/T(g-1) may be taken as A(g)/B(g), where A divides
// the last coefficient and B the first. There are few such pairs, and each gives z.

import (
	"context"
	"iter"
	"slices"

	"github.com/exact/exact/internal/algebra/form"
)

// hypergeometric yields solutions of the equation without a drive.
func (eq equation) hypergeometric(ctx context.Context) iter.Seq[*form.Form] {
	return func(yield func(*form.Form) bool) {
		first, last, err := eq.endFactors(ctx, zero)
		if err != nil {
			return
		}
		above, below := []factors{last}, []factors{first}
		if eq.order() > 1 {
			above, below = last.shifted(eq.order()-1).divisors(), first.divisors()
		}
		for _, a := range above {
			for _, b := range below {
				for _, term := range eq.withRatio(ctx, a.times(b, -1)) {
					if !yield(term) {
						return
					}
				}
			}
		}
	}
}

// divisors lists the first few divisors of a product.
func (fs factors) divisors() []factors {
	const most = 32
	all := []factors{nil}
	for _, f := range fs {
		once := f
		once.Exp = 1
		for i := 0; i < len(all) && len(all) < most; i++ {
			k := slices.IndexFunc(all[i], f.Same)
			if k < 0 || all[i][k].Exp < f.Exp {
				all = append(all, all[i].times(factors{once}, 1))
			}
		}
	}
	return all
}

// withRatio returns the solutions z^g T(g) y(g), for a polynomial y, where T(g)/T(g-1) is a
// constant times the given factors.
func (eq equation) withRatio(ctx context.Context, ratio factors) []*form.Form {
	t, err := finiteProducts(eq.scope, ratio, 1)
	if err != nil {
		return nil
	}
	forY, err := eq.twisted(ctx, t)
	if err != nil {
		return nil
	}
	var found []*form.Form
	for _, z := range forY.characteristicRoots(ctx) {
		power := form.Whole(form.Monomial(form.Int(1), 0, z))
		if forPolynomial, err := forY.twisted(ctx, power); err == nil {
			_, ys, _ := sumSolutions(forPolynomial.cleared(zero), 0)
			for _, y := range ys {
				found = append(found, t.Mul(power).Mul(form.Whole(y)))
			}
		}
	}
	return found
}

// finiteProducts returns a P such that P(g)/P(g-1)^weight is a single term times the factors.
func finiteProducts(scope *form.Scope, fs factors, weight int) (*form.Form, error) {
	product := unit
	for _, f := range fs {
		p, err := scope.Product(f.Sum, weight)
		if err != nil {
			return nil, err
		}
		product = product.Mul(form.Whole(form.Tower{p.Power(f.Exp)}.Product()))
	}
	return product, nil
}

// characteristicRoots returns the z for which z^g makes the highest powers of g cancel.
func (eq equation) characteristicRoots(ctx context.Context) []form.Scalar {
	coefs, top := eq.cleared(zero)[:len(eq.coefs)], 0
	for _, c := range coefs {
		if !c.IsPolynomial() {
			return nil
		}
		top = max(top, degree(c))
	}
	var char []form.Scalar
	for _, c := range coefs {
		if len(c) > 0 && c[0].Deg == top {
			char = append(char, c[0].Coef)
		} else if char != nil {
			char = append(char, form.Scalar{})
		}
	}
	roots, _ := exactRoots(ctx, eq.scope.Domain, char) // those that it finds are enough
	return slices.CompactFunc(roots, form.Scalar.Equal)
}

func degree(s form.Sum) int {
	highest := 0
	for _, t := range s {
		highest = max(highest, t.Deg)
	}
	return highest
}
