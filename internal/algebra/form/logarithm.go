package form

// A single positive term is a product of powers of positive atoms, so its logarithm
// is a sum of their logarithms. The exponential goes back: (N-1)^(ln 2/ln(m+2)) with
// N - 1 = (m+2)^g is exp(g ln 2) = 2^g.

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/exact/exact/poly"
	"github.com/exact/exact/rational"
)

// Logarithm writes f, a single positive term, as a product of powers of atoms.
func (s *Scope) Logarithm(f *Form) (_ Tower, err error) {
	defer Catch(&err)
	flips, tower, err := s.signedLogarithm(f)
	if flips != nil {
		return nil, notClosed("%s is not positive", f.Text(s.Index))
	}
	return tower, err
}

// signedLogarithm writes a single term as (-1)^flips times powers of positive atoms.
func (s *Scope) signedLogarithm(f *Form) (flips Sum, tower Tower, err error) {
	if !f.isExponential() {
		const consequence = "so its roots, powers and logarithm have no normal form"
		return nil, nil, notClosed("%s is not a product of powers, %s", f.Text(s.Index), consequence)
	}
	t := f.num[0]
	for deg, c := range []Scalar{t.Coef, t.Base} {
		isNegative, powers, err := s.positiveAtoms(c)
		if err != nil {
			return nil, nil, err
		}
		exp := Monomial(one, deg, one)
		if isNegative {
			flips = flips.Add(exp)
		}
		tower = append(tower, powers.scale(exp)...)
	}
	return flips, append(tower, t.Tower...).merged(), nil
}

// isExponential reports whether f is a single term without a power of g or a product.
func (f *Form) isExponential() bool {
	return f.den == nil && len(f.num) == 1 && f.num[0].Deg == 0 && !f.HasProduct()
}

// positiveAtoms writes c as a sign times powers of atoms that it requires to be positive.
func (s *Scope) positiveAtoms(c Scalar) (isNegative bool, tower Tower, err error) {
	parts := c.Parts()
	if len(parts) != 1 {
		return s.positiveSurd(c)
	}
	isNegative, atoms, err := s.atomize(parts[0].Coef)
	if err != nil {
		return false, nil, err
	}
	for _, a := range atoms {
		atom, exp := a.unwrapped()
		tower = append(tower, Power{Atom: atom, Exp: constant(Of(exp))})
	}
	for _, r := range parts[0].Radicands {
		tower = append(tower, Power{Atom: r, Exp: constant(half)})
	}
	for _, p := range tower {
		if err := s.Positive(constant(Of(p.Atom))); err != nil {
			return false, nil, err
		}
	}
	return isNegative, tower, nil
}

// positiveSurd makes an atom of ±c or its inverse, whichever exceeds 1, so that 2 + √3
// and 2 - √3 have the same.
func (s *Scope) positiveSurd(c Scalar) (isNegative bool, tower Tower, err error) {
	isNegative = s.inquire().scalarSigns(c) == negative
	if isNegative {
		c = c.Neg()
	}
	// A negative power of c is written over its norm, which NonzeroScalar looks at.
	if err := errors.Join(s.Positive(constant(c)), s.NonzeroScalar(c)); err != nil {
		return false, nil, err
	}
	exp := one
	if len(c.Vars()) == 0 && s.inquire().scalarSigns(c.Sub(one)) == negative {
		c, exp = c.inverse(), Int(-1)
	}
	return isNegative, Tower{{Atom: surdAtom(c), Exp: constant(exp)}}, nil
}

// atomize is like the function of that name, but writes 1 - r for r - 1 if r <= 1.
func (s *Scope) atomize(f poly.Frac) (isNegative bool, atoms []atomPower, err error) {
	isNegative, atoms, err = atomize(s.ctx, f)
	for i, a := range atoms {
		if !s.inquire().scalarSigns(Of(a.atom)).Has(+1) {
			atoms[i].atom = a.atom.Neg()
			isNegative = isNegative != (a.exp%2 != 0)
		}
	}
	return isNegative, atoms, err
}

// logOfAtom returns the logarithm of a positive atom.
func logOfAtom(atom poly.Frac) Scalar {
	if atom.Equal(euler) {
		return one
	}
	return opaqueOf(OpaqueLog, atomValue(atom), poly.Frac{})
}

// log returns the logarithm of the product w.
func (w Tower) log() Sum {
	var log Sum
	for _, p := range w {
		log = log.Add(p.Exp.Scale(logOfAtom(p.Atom)))
	}
	return log
}

// exponential is the inverse of Tower.log. It reports whether that leaves no
// logarithm in an exponent.
func exponential(log Sum) (Tower, bool) {
	var tower Tower
	rest := log
	for _, t := range log {
		for _, name := range t.Coef.rat.Num().Vars() {
			o, _ := OpaqueNamed(name)
			isLogOfAtom := isLog(name) && !o.Atom.IsZero() // and not of a sum of square roots
			if !isLogOfAtom {
				continue
			}
			// Any multiple c of the logarithm is sound, since what it misses stays in the rest.
			c, _ := t.Coef.rat.Num().Coeff(name, 1).Frac().Quo(t.Coef.rat.Den().Frac())
			if !c.IsZero() && !slices.ContainsFunc(c.Vars(), isLog) {
				p := Power{Atom: o.Atom, Exp: Sum{{Of(c), t.Deg, t.growth}}}
				tower, rest = append(tower, p), rest.Sub(Tower{p}.log())
			}
		}
	}
	return append(tower, Power{Atom: euler, Exp: rest}), !slices.ContainsFunc(rest.vars(), isLog)
}

// mostExponent bounds the n of a factor e^n, which is a polynomial of degree n in the constant e.
const mostExponent = 1 << 12

// Exp returns e^f.
func (s *Scope) Exp(f *Form) (_ *Form, err error) {
	defer Catch(&err)
	for _, t := range f.Num() {
		c, isNumber := t.Coef.Rat()
		if isNumber && c.Num().BitLen()-c.Denom().BitLen() > bits.Len(mostExponent) {
			return nil, fmt.Errorf("%w: exp has too large an argument", ErrNotClosed)
		}
	}
	if f.den != nil {
		return nil, notClosed("the exponent %s is a quotient", f.Text(s.Index))
	}
	tower, _ := exponential(f.num)
	result := Whole(tower.Product())
	return result, errors.Join(s.real(f.num), s.Defined(result))
}

// Ln returns the natural logarithm of f.
func (s *Scope) Ln(f *Form) (_ *Form, err error) {
	if c, isConstant := f.Constant(); isConstant && nesting(c.Vars()) >= mostNesting {
		return nil, fmt.Errorf("%w: logarithms lie more than %d deep", ErrNotClosed, mostNesting)
	}
	defer Catch(&err)
	if f.IsZero() {
		return nil, fmt.Errorf("the logarithm of zero is %w", rational.ErrUndefined)
	}
	tower, err := s.Logarithm(f)
	if err != nil {
		return nil, err
	}
	return Whole(tower.log()), nil
}
