package form

// Powers, roots and logarithms stay among the closed forms when they apply to a
// single positive term. Such a term is a product of powers of atoms, so its
// logarithm is a sum of their logarithms, and (N-1)^(ln 2/ln(m+2)) with
// N - 1 = (m+2)^g is exp(g ln 2) = 2^g.

import (
	"errors"
	"math"
	"slices"

	"github.com/exact/exact/poly"
)

// The largest closed form that is multiplied out.
const (
	MaxTerms = 3000
	maxBits  = 1 << 24
)

// ErrTooLarge marks a closed form beyond MaxTerms terms, or with huge coefficients.
var ErrTooLarge = notClosed("the formula is too large to multiply out; the limit, which no flag raises, is %d terms or %d bits", MaxTerms, maxBits)

// Pow returns f^e.
func (s *Scope) Pow(f, e *Form) (*Form, error) {
	if c, ok := f.Constant(); ok && c.IsOne() {
		return f, nil
	}
	if e.den != nil {
		return nil, notClosed("the exponent %s is a quotient", e.Text(s.Index))
	}
	if s.Domain.HasReal(e.num.vars()) {
		return nil, notClosed("the exponent %s may not be a whole number", e.Text(s.Index))
	}
	if slope, offset, ok := e.num.affine(); ok {
		c, isConstant := f.Constant()
		a, smallSlope := smallInt(slope)
		b, smallOffset := smallInt(offset)
		switch {
		case slope.IsZero() && smallOffset:
			return s.intPow(f, b)
		case isConstant && smallSlope && smallOffset && !c.IsZero():
			if !powerFits(c, max(a, -a, b, -b), maxBits) {
				return nil, ErrTooLarge
			}
			if err := s.NonzeroScalar(c); err != nil {
				return nil, err
			}
			return Whole(Monomial(c.Pow(b), 0, c.Pow(a))), nil
		}
	}
	if f.IsZero() {
		return f, s.powerOfZero(e)
	}
	if err := s.realExponent(e); err != nil {
		return nil, err
	}
	sign := constant(one)
	if len(f.num) == 1 && f.num[0].Coef.surds == nil && f.num[0].Coef.rat.Sign() < 0 {
		var ok bool
		if sign, ok = alternating(e.num); !ok {
			return nil, notClosed("a negative number is raised to the power %s", e.Text(s.Index))
		}
		f = f.Neg()
	}
	tower, err := s.Logarithm(f)
	if err != nil {
		return nil, err
	}
	tower = tower.scale(e.num)
	if slices.ContainsFunc(e.num.vars(), isLog) {
		if plain, ok := exponential(tower.log()); ok {
			tower = plain
		}
	}
	return Whole(tower.Product().Mul(sign)), nil
}

// realExponent requires that e is real. Towers count as positive numbers, and a
// complex power would not keep to the principal branch under sqrt and ln.
func (s *Scope) realExponent(e *Form) error {
	for _, c := range e.Scalars() {
		if err := s.realRoots(c); err != nil {
			return err
		}
	}
	if e.num.HasRoot(poly.Int(-1)) {
		return notClosed("the exponent %s is not real", e.Text(s.Index))
	}
	return nil
}

// powerOfZero requires that e is positive. If it is so only after some
// generations, as in 0^g, those before are set aside like zeros of a denominator.
func (s *Scope) powerOfZero(e *Form) error {
	const longestWait = 64
	if _, isConstant := e.Constant(); !isConstant {
		for wait := range longestWait {
			if s.Domain.sumSigns(e.num, s.From+wait) != positive {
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

// alternating returns (-1)^e.
func alternating(e Sum) (Sum, bool) {
	slope, offset, ok := e.affine()
	if !ok || !integerValued(slope) || !integerValued(offset) {
		return nil, false
	}
	base, _ := symbolicPower(poly.Int(-1), slope) // powers of -1 are never large
	coef, _ := symbolicPower(poly.Int(-1), offset)
	return Monomial(coef, 0, base), true
}

func (s *Scope) intPow(f *Form, n int) (*Form, error) {
	if n < 0 {
		inverse, err := s.Inv(f)
		if err != nil {
			return nil, err
		}
		f, n = inverse, -n
	}
	if slices.ContainsFunc(f.Scalars(), func(c Scalar) bool { return !powerFits(c, n, maxBits) }) {
		return nil, ErrTooLarge
	}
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
func (s *Scope) Mul(f, h *Form) (*Form, error) {
	m, fBits := f.Size()
	n, hBits := h.Size()
	if m > MaxTerms || n > MaxTerms || m*n > 100*MaxTerms || float64(m)*float64(hBits)+float64(n)*float64(fBits) > 16*maxBits ||
		len(f.num) > 0 && f.num[0].Deg > MaxTerms {
		return nil, ErrTooLarge
	}
	return f.Mul(h), s.ctx.Err()
}

// Logarithm writes f, a single positive term, as a product of powers of atoms.
func (s *Scope) Logarithm(f *Form) (Tower, error) {
	if f.den != nil || len(f.num) != 1 || f.num[0].Deg > 0 {
		return nil, notClosed("%s is not a product of powers, so its roots, powers and logarithm have no normal form", f.Text(s.Index))
	}
	t := f.num[0]
	coef, errCoef := s.atomsOf(t.Coef)
	base, errBase := s.atomsOf(t.Base)
	if errCoef != nil {
		return nil, errCoef
	}
	return slices.Concat(coef, base.scale(Index().num), t.Tower).merged(), errBase
}

// atomsOf writes c as a product of powers of atoms that it requires to be positive.
func (s *Scope) atomsOf(c Scalar) (Tower, error) {
	parts := c.Parts()
	if len(parts) != 1 {
		return nil, notClosed("%v is not a product of powers", c)
	}
	isNegative, atoms, err := atomize(s.ctx, parts[0].Coef)
	if err != nil {
		return nil, err
	}
	var tower Tower
	for _, a := range atoms {
		atom, exp := a.unwrapped()
		tower = append(tower, Power{atom, constant(Of(exp))})
	}
	for _, r := range parts[0].Radicands {
		tower = append(tower, Power{r, constant(Int(2).inverse())})
	}
	if isNegative {
		return nil, notClosed("%v is not positive", c)
	}
	for _, p := range tower {
		if err := s.Positive(constant(Of(p.Atom))); err != nil {
			return nil, err
		}
	}
	return tower, nil
}

func isLog(name string) bool {
	o, ok := OpaqueNamed(name)
	return ok && o.Exp.IsZero()
}

// log returns the logarithm of the product w.
func (w Tower) log() Sum {
	var log Sum
	for _, p := range w {
		log = log.Add(p.Exp.Scale(Of(Opaque{Atom: p.Atom}.variable())))
	}
	return log
}

// exponential is the inverse of Tower.log, if that leaves no logarithm in an exponent.
func exponential(log Sum) (Tower, bool) {
	var tower Tower
	rest := log
	for _, t := range log {
		for _, name := range t.Coef.rat.Num().Vars() {
			if !isLog(name) {
				continue
			}
			o, _ := OpaqueNamed(name)
			c, _ := t.Coef.rat.Num().Coeffs(name)[1].Frac().Quo(t.Coef.rat.Den().Frac())
			if !slices.ContainsFunc(c.Vars(), isLog) {
				p := Power{o.Atom, Sum{{Of(c), t.Deg, t.growth}}}
				tower, rest = append(tower, p), rest.Sub(Tower{p}.log())
			}
		}
	}
	return tower, len(rest) == 0
}

// Ln returns the natural logarithm of f.
func (s *Scope) Ln(f *Form) (*Form, error) {
	if f.IsZero() {
		return nil, errors.New("the logarithm of zero is undefined")
	}
	tower, err := s.Logarithm(f)
	if err != nil {
		return nil, err
	}
	// Signs are worked out with every logarithm positive.
	for _, p := range tower {
		if err := s.Positive(constant(Of(p.Atom).Sub(one))); err != nil {
			return nil, err
		}
	}
	return Whole(tower.log()), nil
}

// Sqrt returns the principal square root of f.
func (s *Scope) Sqrt(f *Form) (*Form, error) {
	c, isConstant := f.Constant()
	if !isConstant || c.surds != nil || c.IsZero() {
		return s.Pow(f, Const(Int(2).inverse()))
	}
	// The root of a product is the product of the roots if at most one factor
	// can be negative.
	isNegative, atoms, err := atomize(s.ctx, c.rat)
	if err != nil {
		return nil, err
	}
	outside, inside := one, one
	if isNegative {
		inside = Int(-1)
	}
	for _, a := range atoms {
		if sign := s.Domain.scalarSigns(Of(a.atom)); sign == positive || a.exp > 0 && sign.within(zero|positive) {
			outside = outside.Mul(root(a.atom).Pow(a.exp))
		} else if a.exp > 0 {
			inside = inside.Mul(Of(a.atom).Pow(a.exp))
		} else {
			return s.Pow(f, Const(Int(2).inverse()))
		}
	}
	if !inside.IsOne() {
		outside = outside.Mul(root(inside.rat))
	}
	return Const(outside), nil
}
