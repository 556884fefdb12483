package poly

import (
	"math"
	"math/big"
	"slices"

	"github.com/exact/exact/rational"
)

// Frac is a rational function over the rationals: a quotient of two coprime
// polynomials, whose denominator has a positive leading coefficient. The zero
// value is 0. Compare values with Equal or by their Key, not with ==.
//
// Arithmetic on fractions of int64s does not allocate.
type Frac struct {
	// A value has the first of three forms that can hold it: n/(d1+1), with
	// neither part beyond ±MaxInt64; a big rational; two polynomials.
	n, d1 int64
	wide  *wide
}

type wide struct {
	rat      *big.Rat // nil when a variable occurs
	num, den Poly
}

// Int returns the integer n.
func Int(n int64) Frac {
	if n == math.MinInt64 {
		return number(new(big.Rat).SetInt64(n))
	}
	return Frac{n: n}
}

// FromInt returns the integer n.
func FromInt(n *big.Int) Frac {
	if n == nil {
		return Frac{}
	}
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return number(new(big.Rat).SetInt(n))
}

// FromRat returns the number r.
func FromRat(r *big.Rat) Frac {
	if r == nil {
		return Frac{}
	}
	if f, ok := narrow(r.Num(), r.Denom()); ok {
		return f
	}
	return number(new(big.Rat).Set(r))
}

// Frac returns p/1.
func (p Poly) Frac() Frac { return reduced(p, one) }

// narrow returns the first form of a fraction in lowest terms, if it has one.
func narrow(num, den *big.Int) (Frac, bool) {
	if num.BitLen() > 63 || den.BitLen() > 63 {
		return Frac{}, false
	}
	return Frac{n: num.Int64(), d1: den.Int64() - 1}, true
}

// number is FromRat without the copy.
func number(r *big.Rat) Frac {
	if f, ok := narrow(r.Num(), r.Denom()); ok {
		return f
	}
	return Frac{wide: &wide{rat: r}}
}

// reduced returns num/den for coprime polynomials.
func reduced(num, den Poly) Frac {
	if num.IsZero() {
		return Frac{}
	}
	if den.lead().Sign() < 0 {
		num, den = num.Neg(), den.Neg()
	}
	if !num.isConst() || !den.isConst() {
		return Frac{wide: &wide{num: num, den: den}}
	}
	if f, ok := narrow(num.lead(), den.lead()); ok {
		return f
	}
	return number(coprimeRat(num.lead(), den.lead()))
}

// coprimeRat copies a fraction in lowest terms, bypassing the GCD of math/big.
func coprimeRat(num, den *big.Int) *big.Rat {
	r := new(big.Rat).SetInt(num)
	r.Denom().Set(den)
	return r
}

// IsZero reports whether f is 0.
func (f Frac) IsZero() bool { return f == Frac{} }

// IsOne reports whether f is 1.
func (f Frac) IsOne() bool { return f == Frac{n: 1} }

// IsRat reports whether f is a number.
func (f Frac) IsRat() bool { return f.wide == nil || f.wide.rat != nil }

// Rat returns the value of f if it is a number.
func (f Frac) Rat() (*big.Rat, bool) {
	switch {
	case f.wide == nil:
		return f.rat(), true
	case f.wide.rat != nil:
		return new(big.Rat).Set(f.wide.rat), true
	}
	return nil, false
}

// rat returns the value of a number, not to be changed.
func (f Frac) rat() *big.Rat {
	if f.wide != nil {
		return f.wide.rat
	}
	r := new(big.Rat).SetInt64(f.n)
	r.Denom().SetInt64(f.d1 + 1)
	return r
}

// Rats returns the coefficients of f, lowest first, if it is a polynomial over the
// rationals in name alone. Zero has one coefficient.
func (f Frac) Rats(name string) ([]*big.Rat, bool) {
	num, den := f.Num(), f.Den()
	if !den.isConst() || !num.isConst() && !slices.Equal(num.vars, []string{name}) {
		return nil, false
	}
	rats := make([]*big.Rat, max(num.Degree(name), 0)+1)
	for k := range rats {
		rats[k] = new(big.Rat)
	}
	for i, c := range num.coefs {
		k := 0
		if !num.isConst() {
			k = num.exps[i]
		}
		if den.isOne() {
			rats[k].SetInt(c)
		} else {
			rats[k], _ = rational.New(c, den.lead()) // which is not zero
		}
	}
	return rats, true
}

// Int64 returns the value of f if it is an integer that fits.
func (f Frac) Int64() (int64, bool) {
	if f.wide == nil && f.d1 == 0 {
		return f.n, true
	}
	if w := f.wide; w != nil && w.rat != nil && w.rat.IsInt() && w.rat.Num().IsInt64() {
		return w.rat.Num().Int64(), true
	}
	return 0, false
}

// Sign returns the sign of a number, or of the numerator's leading coefficient.
func (f Frac) Sign() int {
	if f.wide == nil {
		return int(max(-1, min(1, f.n)))
	}
	return f.Num().lead().Sign()
}

// Num returns the numerator.
func (f Frac) Num() Poly {
	switch {
	case f.wide == nil:
		return constant(big.NewInt(f.n))
	case f.wide.rat != nil:
		return constant(f.wide.rat.Num())
	}
	return f.wide.num
}

// Den returns the denominator.
func (f Frac) Den() Poly {
	switch {
	case f.wide == nil && f.d1 == 0:
		return one
	case f.wide == nil:
		return constant(big.NewInt(f.d1 + 1))
	case f.wide.rat != nil:
		return constant(f.wide.rat.Denom())
	}
	return f.wide.den
}

// Vars returns the variables that occur in f, in order.
func (f Frac) Vars() []string {
	if f.IsRat() {
		return nil
	}
	return union(f.wide.num.vars, f.wide.den.vars)
}

// HighestPower returns the greatest exponent of any variable in f, or 0 if f is a number.
func (f Frac) HighestPower() int {
	if f.IsRat() {
		return 0
	}
	return max(f.wide.num.HighestPower(), f.wide.den.HighestPower())
}

// Bits measures the size of the numerator and denominator together.
func (f Frac) Bits() int {
	if f.wide == nil {
		return bitLen(f.n) + bitLen(f.d1+1)
	}
	if r := f.wide.rat; r != nil {
		return r.Num().BitLen() + r.Denom().BitLen()
	}
	return f.Num().Bits() + f.Den().Bits()
}

// Cmp returns the sign of f - g, if both are numbers.
func (f Frac) Cmp(g Frac) (sign int, ok bool) {
	switch {
	case !f.IsRat() || !g.IsRat():
		return 0, false
	case f.wide != nil && g.wide != nil && f.wide.rat.IsInt() && g.wide.rat.IsInt():
		return f.wide.rat.Num().Cmp(g.wide.rat.Num()), true
	}
	return f.Sub(g).Sign(), true
}

// Equal reports whether f and g are the same function.
func (f Frac) Equal(g Frac) bool {
	if f == g || f.wide == nil || g.wide == nil {
		return f == g
	}
	return f.Num().Equal(g.Num()) && f.Den().Equal(g.Den())
}

// String writes f like "-3/4", "m^2/2" or "(m + 1)/(2*m)".
func (f Frac) String() string {
	num, den := f.Num(), f.Den()
	top, bottom := num.String(), den.String()
	if den.isOne() {
		return top
	}
	if num.Len() > 1 {
		top = "(" + top + ")"
	}
	isPower := len(den.exps) == 1 && den.lead().BitLen() == 1
	if !den.isConst() && !isPower {
		bottom = "(" + bottom + ")"
	}
	return top + "/" + bottom
}

// Subst returns f with v in place of the variable name. The error is
// [rational.ErrDivisionByZero] when the denominator vanishes.
func (f Frac) Subst(name string, v Frac) (Frac, error) {
	if !slices.Contains(f.Vars(), name) {
		return f, nil
	}
	vn, vd := v.Num(), v.Den()
	num, den := f.Num().homogeneous(name, vn, vd), f.Den().homogeneous(name, vn, vd)
	if den.IsZero() {
		return Frac{}, rational.ErrDivisionByZero
	}
	// The two parts were multiplied by vd to their own degrees. The difference is made up here.
	excess := f.Num().Degree(name) - f.Den().Degree(name)
	return reduced(lowest(num.Mul(vd.Pow(max(0, -excess))), den.Mul(vd.Pow(max(0, excess))))), nil
}
