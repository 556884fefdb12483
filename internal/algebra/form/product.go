package form

// A finite product such as n! = 1·2···n is one more indeterminate P(n), of which all
// that is used is its step, P(n) = P(n-1)^w t(n). With w = 1 and t a polynomial these
// are the hypergeometric terms. With w = 2 and t(k) = 2^k - 1 it is the product in the
// number of spanning trees of the Farey graph.
//
// P(g) and P(g+1) are different indeterminates until they meet in one form. Then the
// later is written by means of the earlier, which is valid wherever both are defined.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/exact/exact/poly"
)

// FiniteProduct is P(Stride g + Offset), where P(n) is the product of
// Term(k)^(Weight^(n-k)) for k = First..n. It is defined for n >= First - 1.
type FiniteProduct struct {
	Term           Sum // has no tower, and is not zero from First on
	Weight, First  int
	Stride, Offset int
}

// family is the same for products that differ only in their offset.
func (p FiniteProduct) family() string {
	return fmt.Sprintf("prod(%s,%d,%d,%d)", p.Term.id(), p.Weight, p.First, p.Stride)
}

// Power returns p^exp as a member of a tower. Its atom is a mere name.
func (p FiniteProduct) Power(exp int) Power {
	name := fmt.Sprintf("%s@%d", p.family(), p.Offset)
	return Power{poly.Var(name).Frac(), constant(Int(int64(exp))), &p}
}

// Last returns the last factor of p, as a sum in g.
func (p FiniteProduct) Last() Sum { return p.Term.Compose(p.Stride, p.Offset) }

// value multiplies out P(n), if that is defined and of a moderate length.
func (p FiniteProduct) value(n int) (Scalar, bool) {
	const longest = 1 << 14
	if n < p.First-1 || n-p.First > longest {
		return Scalar{}, false
	}
	product, work := one, 0
	for k := p.First; k <= n; k++ {
		t, _ := p.Term.At(k) // a scalar, as there is no tower
		product = product.Pow(p.Weight).Mul(t)
		if !product.IsRat() { // each step goes through all the terms of a polynomial
			work += product.Bits()
		}
		refuseIf(product.Bits() > maxBits || work > maxWork)
	}
	return product, true
}

// definedProduct requires that p has a value other than zero.
func (s *Scope) definedProduct(p *FiniteProduct) error {
	// Stride g + Offset >= First - 1, rounded up to a whole generation.
	needed := p.First - 1 - p.Offset
	first := needed / p.Stride
	if first*p.Stride < needed {
		first++
	}
	if err := s.startsBy(first); err != nil {
		return err
	}
	// The factors are those from First on, wherever the scope starts.
	defer func(from int) { s.From = from }(s.From)
	s.From = p.First
	factor, unit := monic(p.Term, 1)
	err := cmp.Or(s.definedSum(p.Term), s.definedSum(unit), s.nonzeroFactor(factor))
	if _, vanishes := errors.AsType[*ZeroError](err); vanishes {
		return notClosed("a product has a factor that is zero")
	}
	return err
}

// Product returns the product P whose step P(g) = P(g-1)^weight u t(g) has the given t,
// up to a single term u. Sums t that differ by a shift of g give the same P, shifted.
func (s *Scope) Product(t Sum, weight int) (_ FiniteProduct, err error) {
	const mostZeros = 100
	defer Catch(&err)
	if t.HasTower() || weight < 1 || len(t) == 0 {
		return FiniteProduct{}, notClosed("%s is no term of a finite product", Whole(t).Text(s.Index))
	}
	offset := t.standardShift()
	term := t.Compose(1, -offset).Primitive()
	p := FiniteProduct{Term: term, Weight: weight, First: 1, Stride: 1, Offset: offset}
	// The product starts after the last zero of its term.
	factor, _ := monic(p.Term, 1)
	for range mostZeros {
		err = NewScope(s.ctx, s.Index, s.Domain, p.First).nonzeroFactor(factor)
		zero, vanishes := errors.AsType[*ZeroError](err)
		if !vanishes {
			return p, err
		}
		p.First = zero.G + 1
	}
	return p, notClosed("a product has factors that are zero")
}

// standardShift returns the n for which s(g - n) is the simplest of the shifts of s.
func (s Sum) standardShift() int {
	const reach, furthest = 12, 1 << 20
	if s.IsPolynomial() {
		// Bring the mean of the roots into [0, 1).
		var next Scalar
		if len(s) > 1 && s[1].Deg == s[0].Deg-1 {
			next = s[1].Coef
		}
		mean := next.Neg().Over(s[0].Coef.Mul(Int(int64(max(s[0].Deg, 1)))))
		if n, ok := smallInt(floorOfConstantTerm(mean.rat)); ok && max(n, -n) < furthest {
			return -n
		}
		return 0
	}
	best, least := 0, 0
	for n := -reach; n <= reach; n++ {
		if bits := s.Compose(1, -n).Primitive().Bits(); n == -reach || bits < least {
			best, least = n, bits
		}
	}
	return best
}

// IsPolynomial reports whether s is a polynomial in g.
func (s Sum) IsPolynomial() bool {
	return every(s, func(t Term) bool { return t.key == flat.key })
}

// HasProduct reports whether a factorial or another finite product occurs in f.
func (f *Form) HasProduct() bool {
	inPower := func(p Power) bool { return p.Product != nil || Whole(p.Exp).HasProduct() }
	inTerm := func(t Term) bool { return slices.ContainsFunc(t.Tower, inPower) }
	return slices.ContainsFunc(f.sums(), func(s Sum) bool { return slices.ContainsFunc(s, inTerm) })
}

// aligned returns f with each product in its numerator at the earliest offset there.
func (f *Form) aligned() *Form {
	if !f.num.HasTower() {
		return f
	}
	earliest, differ := map[string]int{}, false
	for _, t := range f.num {
		for _, p := range t.Tower {
			if p.Product == nil {
				continue
			}
			family, offset := p.Product.family(), p.Product.Offset
			if known, seen := earliest[family]; seen {
				differ, offset = differ || known != offset, min(known, offset)
			}
			earliest[family] = offset
		}
	}
	if !differ {
		return f
	}
	total := Whole(nil)
	for _, t := range f.num {
		total = total.add(t.steppedBack(earliest))
	}
	return total.mul(&Form{constant(one), f.den})
}

// steppedBack returns t with its products at the given offsets.
func (t Term) steppedBack(offsets map[string]int) *Form {
	const mostSteps, highestPower = 256, 1 << 20
	steps := Const(one)
	tower := slices.Clone(t.Tower)
	for i, power := range tower {
		if power.Product == nil {
			continue
		}
		p := *power.Product
		exp, small := smallInt(power.Exp[0].Coef.rat)
		target := offsets[p.family()]
		refuseIf(!small || p.Offset-target > mostSteps)
		for ; p.Offset > target; p.Offset-- {
			refuseIf(max(exp, -exp) > highestPower/p.Weight)
			steps = steps.mul(p.Last().Power(exp))
			exp *= p.Weight // as P(n) = P(n-1)^w t(n)
		}
		tower[i] = p.Power(exp)
	}
	return steps.mul(Whole(Sum{towerTerm(t.Coef, t.Deg, t.Base, tower)}))
}
