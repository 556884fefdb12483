package form

// A tower is a product of powers of positive atoms whose exponents are
// exponential polynomials, such as the 2^((3^g - 1)/2) of a spanning-tree count.
// For a normal form, whatever fits the coefficient and the base of the term is
// moved there: the whole parts of the exponent's coefficients of 1 and of g.

import (
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/exact/exact/poly"
)

// Tower is sorted by atom, and has no zero exponent. Nil is 1.
type Tower []Power

// Power is Atom^Exp.
type Power struct {
	Atom poly.Frac
	Exp  Sum
	// Product, if not nil, takes the place of the atom. Exp is an integer then.
	Product *FiniteProduct
}

func (w Tower) id() string {
	if w == nil {
		return ""
	}
	var b strings.Builder
	for _, p := range w {
		b.WriteString("{" + p.Atom.String() + "^" + p.Exp.id() + "}")
	}
	return b.String()
}

func (w Tower) mapExps(f func(Sum) Sum) Tower {
	var mapped Tower
	for _, p := range w {
		mapped = append(mapped, Power{p.Atom, f(p.Exp), p.Product})
	}
	return mapped
}

func (w Tower) scale(e Sum) Tower { return w.mapExps(e.Mul) }

// compose returns w with g replaced by a g + b.
func (w Tower) compose(a, b int) Tower {
	composed := w.mapExps(func(e Sum) Sum { return e.Compose(a, b) })
	for i, power := range composed {
		if power.Product != nil {
			p := *power.Product
			p.Stride, p.Offset = p.Stride*a, p.Stride*b+p.Offset
			composed[i] = p.Power(1)
			composed[i].Exp = power.Exp
		}
	}
	return composed
}

// at returns w at generation g: the value of its finite products, and the other powers.
// A product that has no value there is left among those, so the result is no scalar.
func (w Tower) at(g int) (Scalar, Tower) {
	value := one
	var rest Tower
	for _, p := range w.mapExps(func(e Sum) Sum { return e.at(g) }) {
		if p.Product != nil {
			factor, defined := p.Product.value(p.Product.Stride*g + p.Product.Offset)
			exp, small := smallInt(p.Exp[0].Coef.rat)
			if defined && small {
				value = value.Mul(factor.Pow(exp))
				continue
			}
		}
		rest = append(rest, p)
	}
	return value, rest
}

// merged returns w sorted, with each atom once.
func (w Tower) merged() Tower {
	var m Tower
	for _, p := range w {
		i, found := slices.BinarySearchFunc(m, p, func(a, b Power) int { return compareFracs(a.Atom, b.Atom) })
		if found {
			m[i].Exp = m[i].Exp.Add(p.Exp)
		} else {
			m = slices.Insert(m, i, p)
		}
	}
	return m
}

// Product returns the product of the powers in w, whose atoms must be positive.
func (w Tower) Product() Sum { return Sum{towerTerm(one, 0, one, w)} }

// towerTerm returns coef g^deg base^g times the powers, in normal form.
func towerTerm(coef Scalar, deg int, base Scalar, powers Tower) Term {
	var tower Tower
	for _, p := range powers.merged() {
		if p.Product != nil && len(p.Exp) > 0 {
			exp, _ := p.Exp[0].Coef.Rat() // an integer
			size, _ := exp.Float64()
			checkExponent(math.Abs(size))
		}
		for _, t := range p.Exp {
			c, plain := t.Coef.Frac()
			isAffine := t.key == flat.key && t.Deg <= 1
			if !plain || !isAffine || p.Product != nil {
				continue
			}
			whole := wholePart(c)
			factor, ok := symbolicPower(p.Atom, whole)
			if !ok {
				continue
			}
			if t.Deg == 0 {
				coef = coef.Mul(factor)
			} else {
				base = base.Mul(factor)
			}
			p.Exp = p.Exp.Sub(Monomial(Of(whole), t.Deg, one))
		}
		if len(p.Exp) > 0 {
			tower = append(tower, p)
		}
	}
	if tower == nil && base.IsOne() {
		return Term{coef, deg, flat}
	}
	return Term{coef, deg, newGrowth(base, tower)}
}

// wholePart returns an integer-valued w such that f - w stays the same when an
// integer is added to f.
func wholePart(f poly.Frac) poly.Frac {
	if integerValued(f) {
		return f
	}
	return floorOfConstantTerm(f)
}

// floorOfConstantTerm returns the floor of f with its variables at 0, or as near to 0
// as f is defined.
func floorOfConstantTerm(f poly.Frac) poly.Frac {
	for _, name := range f.Vars() {
		for v := int64(0); ; v++ {
			if at, err := f.Subst(name, poly.Int(v)); err == nil {
				f = at
				break
			}
		}
	}
	r, _ := f.Rat()
	return poly.FromInt(new(big.Int).Div(r.Num(), r.Denom()))
}

// withRoots returns s with the powers p^(1/2) and p^(g/2) written as square roots.
func (s Sum) withRoots() Sum {
	if !s.HasTower() {
		return s
	}
	isHalf := func(e Term) bool { return e.key == flat.key && e.Deg <= 1 && e.Coef.Add(e.Coef).IsOne() }
	var c collector
	for _, t := range s {
		coef, base := t.Coef, t.Base
		var rest Tower
		for _, p := range t.Tower {
			if !every(p.Exp, isHalf) {
				rest = append(rest, p)
				continue
			}
			for _, e := range p.Exp {
				if e.Deg == 0 {
					coef = coef.Mul(root(p.Atom))
				} else {
					base = base.Mul(root(p.Atom))
				}
			}
		}
		c.addTerm(towerTerm(coef, t.Deg, base, rest))
	}
	return c.sum()
}

// HasTower reports whether any term of s has a tower.
func (s Sum) HasTower() bool {
	return slices.ContainsFunc(s, func(t Term) bool { return t.Tower != nil })
}

// SplitTower writes s as a tower times a sum without any, if all its terms
// have the same tower.
func (s Sum) SplitTower() (Tower, Sum, bool) {
	if !s.HasTower() {
		return nil, s, true
	}
	var c collector
	for _, t := range s {
		if t.key.tower != s[0].key.tower {
			return nil, nil, false
		}
		c.addTerm(towerTerm(t.Coef, t.Deg, t.Base, nil))
	}
	return s[0].Tower, c.sum(), true
}
