package check

import (
	"slices"

	"github.com/exact/exact/internal/algebra/form"
	"github.com/exact/exact/internal/arith/interval"
)

// lead is the leading behaviour of a sequence: its ratio to
//
//	factor · unit · (product of the roots to their exponents)^g · g^power · (ln g)^log
//
// tends to 1. None of these is zero.
type lead struct {
	factor     *interval.Real // a constant that is known only by an enclosure, or nil
	unit       *form.Form     // a single term without a power of g
	roots      []rootPower    // of degree above two, and distinct
	power, log form.Scalar
}

type rootPower struct {
	root
	exp form.Scalar
}

var unity = form.Const(form.Int(1))

func leadOf(l form.Lead) lead { return lead{unit: l.Unit, power: form.Int(int64(l.Deg))} }

// closed returns l as a closed form, if it is one.
func (l lead) closed() (form.Lead, bool) {
	const highest = 1 << 20
	power, _ := l.power.Frac()
	deg, whole := power.Int64()
	plain := l.factor == nil && l.roots == nil && l.log.IsZero() && l.power.IsRat()
	return form.Lead{Unit: l.unit, Deg: int(deg)}, plain && whole && max(deg, -deg) < highest
}

// growth returns the unit without its constant factor.
func (l lead) growth() *form.Form { return form.Lead{Unit: l.unit}.Growth() }

// constant returns the constant factor of the unit.
func (l lead) constant() *form.Form { return l.unit.Mul(form.Lead{Unit: l.growth()}.Inv().Unit) }

// isSubexponential reports whether l is a constant times powers of g and ln g.
func (l lead) isSubexponential() bool {
	_, isConstant := l.growth().Constant()
	return isConstant && l.roots == nil
}

func (l lead) isConstant() bool { return l.isSubexponential() && l.power.IsZero() && l.log.IsZero() }

func (l lead) neg() lead {
	l.unit = l.unit.Neg()
	return l
}

// shift returns l with g replaced by g + n, which multiplies ρ^g by ρ^n.
func (l lead) shift(n int) (lead, error) {
	l.unit = l.unit.Shift(n)
	if len(l.unit.Num()) != 1 {
		return l, errCancels // as (g + 1)! is g g! + g!
	}
	for _, r := range l.roots {
		scale, err := encloseRaised(r.value, r.exp.Mul(form.Int(int64(n))))
		if err != nil {
			return l, err
		}
		l.factor = new(l.enclosedFactor().Mul(scale))
	}
	return l, nil
}

// encloseRaised encloses x^e. A negative x takes only a whole exponent.
func encloseRaised(x interval.Real, e form.Scalar) (interval.Real, error) {
	exp, err := e.Enclose(enclosureBits)
	if err != nil {
		return x, err
	}
	whole, isRat := e.Rat()
	isWhole := isRat && whole.IsInt()
	if x.Sign() != -1 || !isWhole {
		return x.Pow(exp) // which fails unless x is positive
	}
	power, err := x.Neg().Pow(exp)
	if err != nil {
		return x, err
	}
	if whole.Num().Bit(0) == 1 {
		return power.Neg(), nil
	}
	return power, nil
}

func (l lead) mul(k lead) lead {
	product := lead{l.factor, l.unit.Mul(k.unit), slices.Clone(l.roots), l.power.Add(k.power), l.log.Add(k.log)}
	if k.factor != nil {
		product.factor = new(l.enclosedFactor().Mul(*k.factor))
	}
	for _, r := range k.roots {
		// A polynomial has only one dominant root.
		i := slices.IndexFunc(product.roots, func(s rootPower) bool { return s.minimal.Equal(r.minimal) })
		if i < 0 {
			product.roots = append(product.roots, r)
		} else {
			product.roots[i].exp = product.roots[i].exp.Add(r.exp)
		}
	}
	product.roots = slices.DeleteFunc(product.roots, func(r rootPower) bool { return r.exp.IsZero() })
	if len(product.roots) == 0 {
		product.roots = nil
	}
	return product
}

func (l lead) over(k lead) (lead, error) {
	inverse := k.scaleExponents(form.Int(-1))
	inverse.unit = form.Lead{Unit: k.unit}.Inv().Unit
	if k.factor != nil {
		factor, err := encloseInt(1).Quo(*k.factor)
		if err != nil {
			return l, err
		}
		inverse.factor = &factor
	}
	return l.mul(inverse), nil
}

// scaleExponents returns the part of l^e that is made of roots, g and ln g.
func (l lead) scaleExponents(e form.Scalar) lead {
	scaled := lead{unit: unity, power: l.power.Mul(e), log: l.log.Mul(e)}
	for _, r := range l.roots {
		if !e.IsZero() {
			scaled.roots = append(scaled.roots, rootPower{r.root, r.exp.Mul(e)})
		}
	}
	return scaled
}

func (l lead) enclosedFactor() interval.Real {
	if l.factor == nil {
		return encloseInt(1)
	}
	return *l.factor
}

// coefficient encloses the constant factor of l, which must be real.
func (l lead) coefficient() (interval.Real, error) {
	c, isScalar := l.constant().Constant()
	if !isScalar {
		return interval.Real{}, interval.ErrDomain
	}
	x, err := c.Enclose(enclosureBits)
	if err != nil {
		return x, err
	}
	return x.Mul(l.enclosedFactor()), nil
}

// rateSign returns 1 if l is shown to grow exponentially, -1 if to decay so, or else 0.
func (l lead) rateSign() int {
	rate, err := l.rate()
	if err != nil {
		return 0
	}
	return rate.Sign()
}

// rate encloses ln b, if l grows as b^g for a positive b.
func (l lead) rate() (interval.Real, error) {
	term := l.growth().Num()[0]
	if term.Tower != nil {
		return interval.Real{}, interval.ErrDomain
	}
	base, err := term.Base.Enclose(enclosureBits)
	if err != nil {
		return base, err
	}
	rate, err := base.Ln()
	if err != nil {
		return rate, err
	}
	for _, r := range l.roots {
		exp, err := r.exp.Enclose(enclosureBits)
		if err != nil {
			return exp, err
		}
		log, err := r.value.Ln()
		if err != nil {
			return log, err
		}
		rate = rate.Add(exp.Mul(log))
	}
	return rate, nil
}
