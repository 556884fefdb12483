package form

// A power with a symbolic exponent is a closed form if its base is a single term.
// That is a sign times powers of atoms. If the atoms are positive the exponent may
// be any real form. If one may be negative, the exponent has to be an integer.

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/exact/exact/internal/arith/effort"
	"github.com/exact/exact/poly"
)

// Pow returns f^e.
func (s *Scope) Pow(f, e *Form) (result *Form, err error) {
	defer Catch(&err)
	base, isConstant := f.Constant()
	if isConstant && base.IsOne() {
		return f, nil
	}
	if e.den != nil {
		return nil, notClosed("the exponent %s is a quotient", e.Text(s.Index))
	}
	slope, offset, isAffine := e.num.affine()
	a, smallSlope := smallInt(slope)
	b, smallOffset := smallInt(offset)
	switch {
	case isAffine && slope.IsZero() && smallOffset:
		return s.intPow(f, b)
	case f.IsZero():
		return Whole(nil), s.powerOfZero(e)
	case isAffine && isConstant && smallSlope && smallOffset:
		refuseIf(!powerFits(base, max(a, -a, b, -b), maxBits))
		// The base of a term is never zero, as a shift of g may divide by it.
		if err := s.NonzeroScalar(base); err != nil {
			return nil, err
		}
		return Whole(Monomial(base.Pow(b), 0, base.Pow(a))), nil
	}
	err = s.attempt(func() (err error) {
		result, err = s.powerOfAtoms(f, e)
		return err
	})
	// A base whose sign is not known still has whole powers.
	wholeExponent := isAffine && integerValued(slope) && integerValued(offset) && s.isWholeSum(e.num)
	if err != nil && wholeExponent && isConstant && base.surds == nil {
		return s.signedPower(base.rat, slope, offset)
	}
	return result, err
}

// powerOfAtoms returns f^e for a single term f whose atoms are positive.
func (s *Scope) powerOfAtoms(f, e *Form) (*Form, error) {
	// Towers count as positive numbers, and a complex power would not keep to the
	// principal branch under sqrt and ln.
	if err := s.real(e.num); err != nil {
		return nil, err
	}
	flips, tower, err := s.signedLogarithm(f)
	if err != nil {
		return nil, err
	}
	// A nested root has no normal form, and is better left to enclosures.
	if slices.ContainsFunc(tower, func(p Power) bool { return atomValue(p.Atom).surds != nil }) {
		if err := s.integer(e); err != nil {
			return nil, advise(err, notClosed("%s is not a product of powers", f.Text(s.Index)))
		}
	}
	sign := Const(one)
	if flips != nil {
		// ((-1)^k)^e = (-1)^(k e) needs a whole e.
		if err := s.integer(e); err != nil {
			return nil, advise(err, notClosed("a negative number is raised to the power %s", e.Text(s.Index)))
		}
		sign, err = s.alternating(Whole(flips.Mul(e.num)))
		if err != nil {
			return nil, err
		}
	}
	tower = tower.scale(e.num)
	if slices.ContainsFunc(e.num.vars(), isLog) {
		// (m+2)^(g ln 2/ln(m+2)) is 2^g.
		if plain, ok := exponential(tower.log()); ok {
			tower = plain
		}
	}
	return Whole(tower.Product()).Mul(sign), nil
}

// advise returns err if that says how to try again, and otherwise a plainer reason.
func advise(err, reason error) error {
	if isAdvice(err) {
		return err
	}
	return reason
}

// alternating returns (-1)^e = cos(π e), for an e with integer values.
func (s *Scope) alternating(e *Form) (*Form, error) {
	slope, offset, isAffine := e.num.affine()
	if isAffine && integerValued(slope) && integerValued(offset) {
		return s.signedPower(minusOne, slope, offset)
	}
	return s.ofFractionalPart(e.scale(half), cosOfTurn)
}

// signedPower returns base^(slope g + offset), whatever the sign of the base.
func (s *Scope) signedPower(base, slope, offset poly.Frac) (*Form, error) {
	exp := Whole(Monomial(Of(slope), 1, one).Add(constant(Of(offset))))
	if err := s.integer(exp); err != nil {
		return nil, err
	}
	if err := s.NonzeroScalar(Of(base)); err != nil {
		return nil, err
	}
	coef, err := IntegerPower(s.ctx, base, offset)
	if err != nil {
		return nil, err
	}
	ratio, err := IntegerPower(s.ctx, base, slope)
	if err != nil {
		return nil, err
	}
	return Whole(Monomial(coef, 0, ratio)), nil
}

// IntegerPower returns the formal power base^exp, where exp is a polynomial with
// integer coefficients. It is the true power only where the variables of exp are
// integers and base is not zero. Its sign is not known.
func IntegerPower(ctx context.Context, base, exp poly.Frac) (product Scalar, err error) {
	defer Catch(&err)
	if base.IsZero() || !integerValued(exp) {
		return Scalar{}, notClosed("the exponent %v may not be a whole number", exp)
	}
	isNegative, atoms, err := atomize(ctx, base)
	if isNegative {
		atoms = append(atoms, atomPower{minusOne, 1})
	}
	product = one
	for _, a := range atoms {
		atom, e := a.unwrapped()
		factor, ok := symbolicPower(atom, e.Mul(exp))
		refuseIf(!ok)
		product = product.Mul(factor)
	}
	return product, err
}

// powerOfZero requires that e is positive. If it is so only after some
// generations, as in 0^g, those before are set aside like zeros of a denominator.
func (s *Scope) powerOfZero(e *Form) error {
	const longestWait = 64
	if _, isConstant := e.Constant(); !isConstant {
		for wait := range longestWait {
			if s.inquire().sumSigns(e.num, s.From+wait) != positive {
				continue
			}
			if wait > 0 {
				return &ZeroError{G: s.From + wait - 1}
			}
			break
		}
	}
	return s.Positive(e.num)
}

func smallInt(f poly.Frac) (int, bool) {
	n, ok := f.Int64()
	return int(n), ok && -math.MaxInt32 < n && n < math.MaxInt32
}

// affine writes s as slope g + offset.
func (s Sum) affine() (slope, offset poly.Frac, ok bool) {
	var coefs [2]poly.Frac
	for _, t := range s {
		if t.key != flat.key || t.Deg > 1 || t.Coef.surds != nil {
			return slope, offset, false
		}
		coefs[t.Deg] = t.Coef.rat
	}
	return coefs[1], coefs[0], true
}

func (s *Scope) intPow(f *Form, n int) (*Form, error) {
	if n < 0 {
		inverse, err := s.Inv(f)
		if err != nil {
			return nil, err
		}
		f, n = inverse, -n
	}
	refuseIf(slices.ContainsFunc(f.Scalars(), func(c Scalar) bool { return !powerFits(c, n, maxBits) }))
	var err error
	result := power(f, Const(one), n, func(a, b *Form) *Form {
		if err == nil {
			a, err = s.Mul(a, b)
		}
		return a
	})
	return result, err
}

// Mul returns f h, unless that is too large.
func (s *Scope) Mul(f, h *Form) (_ *Form, err error) {
	defer Catch(&err)
	m, fBits := f.Size()
	n, hBits := h.Size()
	refuseIf(m > MaxTerms || n > MaxTerms || productTooLarge(m, fBits, n, hBits))
	// Each product may be small, and a power or a binomial coefficient still take too many.
	if !effort.Spend(s.ctx, productEffort(f.num, h.num)) {
		return nil, cmp.Or(s.ctx.Err(), ErrTooLarge)
	}
	return f.Mul(h), nil
}

// Add returns f + h, unless that is too large.
func (s *Scope) Add(f, h *Form) (_ *Form, err error) {
	defer Catch(&err)
	return f.Add(h), s.ctx.Err()
}
