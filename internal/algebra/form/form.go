// Package form is the algebra of closed forms: quotients of exponential
// polynomials in the generation g, with coefficients and bases that are rational
// functions of the parameters, square roots adjoined.
//
// Adding and multiplying are always valid. Dividing, and taking powers, roots
// and logarithms, are valid only where something is nonzero or positive, so
// they are methods of a [Scope], which proves that or names the exceptions.
package form

import "github.com/exact/exact/poly"

// Form is an immutable quotient of exponential polynomials. The denominator is
// kept as a product, so that common factors cancel by trial division.
type Form struct {
	num Sum
	den []Factor // sorted by id
}

// Whole returns the form s / 1.
func Whole(s Sum) *Form { return &Form{num: s} }

// Const returns the constant c.
func Const(c Scalar) *Form { return Whole(constant(c)) }

// Index returns g.
func Index() *Form { return Whole(Monomial(one, 1, one)) }

// Num returns the numerator.
func (f *Form) Num() Sum { return f.num }

// Den returns the factors of the denominator.
func (f *Form) Den() []Factor { return f.den }

// Denominator returns the denominator multiplied out.
func (f *Form) Denominator() Sum {
	product := constant(one)
	for _, d := range f.den {
		product = product.Mul(d.Sum.Pow(d.Exp))
	}
	return product
}

// IsZero reports whether f is provably 0. If not, it may still be.
func (f *Form) IsZero() bool { return len(f.num.settled()) == 0 }

// Settled returns f with the known relations between its constants applied.
func (f *Form) Settled() *Form { return &Form{f.num.settled(), f.den} }

// Constant returns f if it does not depend on the generation.
func (f *Form) Constant() (Scalar, bool) {
	c, ok := f.num.withRoots().Constant()
	return c, ok && f.den == nil
}

// Size returns the number of terms in f and the bits they take.
func (f *Form) Size() (terms, bits int) {
	terms, bits = len(f.num), f.num.Bits()
	for _, d := range f.den {
		terms, bits = terms+d.Exp*len(d.Sum), bits+d.Exp*d.Sum.Bits()
	}
	return terms, bits
}

// Neg returns -f.
func (f *Form) Neg() *Form { return f.scale(Int(-1)) }

// scale returns c f for a nonzero c.
func (f *Form) scale(c Scalar) *Form { return &Form{f.num.Scale(c), f.den} }

// Sub returns f - h.
func (f *Form) Sub(h *Form) *Form { return f.Add(h.Neg()) }

// Add returns f + h.
func (f *Form) Add(h *Form) *Form { return f.add(h).aligned() }

func (f *Form) add(h *Form) *Form {
	a, b := f.num, h.num
	var shared, rest []Factor // only a factor with equal exponents can cancel
	pairFactors(f.den, h.den, func(d Factor, inF, inH int) {
		d.Exp = max(inF, inH)
		switch {
		case inF == inH:
			shared = append(shared, d)
			return
		case inF < inH:
			a = a.Mul(d.Sum.Pow(inH - inF))
		default:
			b = b.Mul(d.Sum.Pow(inF - inH))
		}
		rest = append(rest, d)
	})
	num, shared := cancel(a.Add(b), shared)
	return newForm(num, shared, rest)
}

// Mul returns f h.
func (f *Form) Mul(h *Form) *Form { return f.mul(h).aligned() }

func (f *Form) mul(h *Form) *Form {
	a, hDen := cancel(f.num, h.den)
	b, fDen := cancel(h.num, f.den)
	return newForm(a.Mul(b), fDen, hDen)
}

// Shift returns f with g replaced by g + n.
func (f *Form) Shift(n int) *Form {
	if n == 0 {
		return f
	}
	shifted := &Form{num: f.num.Compose(1, n)}
	for _, d := range f.den {
		factor, unit := monic(d.Sum.Compose(1, n), d.Exp)
		shifted.num, shifted.den = shifted.num.Mul(unit.Pow(d.Exp)), append(shifted.den, factor)
	}
	sortFactors(shifted.den)
	return shifted
}

// At returns the value of f at generation g.
func (f *Form) At(g int) (_ Scalar, err error) {
	defer Catch(&err)
	var values []Scalar
	for _, s := range f.sums() {
		value, isScalar := s.At(g)
		if !isScalar {
			return Scalar{}, notClosed("a power has no exact value of a size that can be handled")
		}
		values = append(values, value)
	}
	value := values[0]
	for i, d := range f.den {
		if values[i+1].IsZero() {
			return Scalar{}, &ZeroError{G: g}
		}
		value = value.Over(values[i+1].Pow(d.Exp))
	}
	return value, nil
}

// sums returns the numerator and the factors of the denominator.
func (f *Form) sums() []Sum {
	sums := []Sum{f.num}
	for _, d := range f.den {
		sums = append(sums, d.Sum)
	}
	return sums
}

// Scalars returns every coefficient, base and atom in f.
func (f *Form) Scalars() []Scalar {
	var all []Scalar
	for _, s := range f.sums() {
		for _, t := range s {
			all = append(all, t.Coef, t.Base)
			for _, p := range t.Tower {
				if p.Product != nil {
					all = append(all, Whole(p.Product.Term).Scalars()...)
				} else {
					all = append(append(all, atomValue(p.Atom)), Whole(p.Exp).Scalars()...)
				}
			}
		}
	}
	return all
}

// Conjugate returns s with the sign of √r changed in its coefficients and bases.
func (s Sum) Conjugate(r poly.Frac) Sum {
	var c collector
	var image *growth // that of the term before, which neighbouring terms often share
	for i, t := range s {
		if i > 0 && t.Tower == nil && t.SameGrowth(s[i-1]) {
			c.addTerm(Term{t.Coef.Conjugate(r), t.Deg, image})
			continue
		}
		for _, p := range t.Tower {
			if p.Product != nil && p.Product.Term.HasRoot(r) {
				panic(refusal{notClosed("a finite product has irrational terms")})
			}
		}
		conjugate := towerTerm(t.Coef.Conjugate(r), t.Deg, t.Base.Conjugate(r), t.Tower)
		c.addTerm(conjugate)
		image = conjugate.growth
	}
	return c.sum()
}

// HasRoot reports whether changing the sign of √r changes s.
func (s Sum) HasRoot(r poly.Frac) bool { return len(s.Sub(s.Conjugate(r))) > 0 }
