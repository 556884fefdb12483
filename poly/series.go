package poly

import (
	"cmp"
	"errors"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/exact/exact/internal/algebra/dense"
	"github.com/exact/exact/internal/arith/kernel"
	"github.com/exact/exact/rational"
)

var (
	// ErrPrecision reports a divisor of which every known coefficient is zero.
	ErrPrecision = errors.New("division by a series that is zero to its known order")
	// ErrPole reports a quotient with negative powers of the variable.
	ErrPole = errors.New("the quotient is not a power series: it has a pole at 0")
	// ErrExponent reports a power whose constant term no memory could hold.
	ErrExponent = errors.New("the exponent is too large for a series that does not start with 0, 1 or -1")
)

// Series is a power series in one variable x with rational coefficients, known
// modulo x^Order. The zero value is exactly 0: its Order is math.MaxInt.
type Series struct {
	num   dense.Poly // at most order long
	den   *big.Int   // positive and coprime to num's content; nil in the zero value
	order int
}

// NewSeries returns the series with the given coefficients, lowest first, known
// modulo x^order. Missing or nil coefficients are zero, and take no space at
// the end. A negative order counts as 0.
func NewSeries(coefs []*big.Rat, order int) Series {
	order = max(order, 0)
	coefs = coefs[:min(len(coefs), order)]
	den := one
	for _, c := range coefs {
		if c != nil && !c.IsInt() {
			extra, _ := lowest(constant(c.Denom()), den)
			den = den.Mul(extra)
		}
	}
	num := dense.Zeros(len(coefs))
	for k, c := range coefs {
		if c != nil {
			num[k] = kernel.Mul(c.Num(), den.shrink(c.Denom()).lead())
		}
	}
	return Series{num.Trim(), new(big.Int).Set(den.lead()), order}
}

// series returns num/den modulo x^order in lowest terms, for den > 0.
func series(num dense.Poly, den *big.Int, order int) Series {
	num = num.Truncate(order)
	g := num.Content(den)
	return Series{num.Shrink(g), constant(den).shrink(g).lead(), order}
}

func (s Series) denom() *big.Int {
	if s.den == nil {
		return one.lead()
	}
	return s.den
}

// Order returns the number of known coefficients.
func (s Series) Order() int {
	if s.den == nil {
		return math.MaxInt
	}
	return s.order
}

// Degree returns the index of the last known nonzero coefficient, or -1.
func (s Series) Degree() int { return s.num.Degree() }

// Coeff returns the coefficient of x^k if it is known, that is, if k < Order.
func (s Series) Coeff(k int) (*big.Rat, bool) {
	if k >= s.Order() {
		return nil, false
	}
	if k < 0 {
		return new(big.Rat), true
	}
	num, den := lowest(constant(s.num.At(k)), constant(s.denom()))
	return coprimeRat(num.lead(), den.lead()), true
}

// String writes s like "1 - 3/2*x + x^2 + O(x^4)". The zero value, which is exact, is "0".
func (s Series) String() string {
	var terms []string
	for k := range s.num {
		if c, _ := s.Coeff(k); c.Sign() != 0 {
			terms = append(terms, seriesTerm(rational.Text(c), k))
		}
	}
	if s.den != nil {
		terms = append(terms, "O("+seriesTerm("1", s.order)+")")
	}
	return cmp.Or(strings.ReplaceAll(strings.Join(terms, " + "), "+ -", "- "), "0")
}

// seriesTerm writes a coefficient times x^k.
func seriesTerm(coef string, k int) string {
	switch {
	case k == 0:
		return coef
	case coef == "1" || coef == "-1":
		return strings.TrimSuffix(coef, "1") + power("x", k).String()
	}
	return coef + "*" + power("x", k).String()
}

// Bits measures the size of s: its numerators and their common denominator.
func (s Series) Bits() int { return s.num.Bits() + s.denom().BitLen() }

// Neg returns -s.
func (s Series) Neg() Series { return Series{s.num.Neg(), s.den, s.Order()} }

// Add returns s + t, to the lesser of their orders.
func (s Series) Add(t Series) Series { return s.combine(t, dense.Poly.Add) }

// Sub returns s - t, to the lesser of their orders.
func (s Series) Sub(t Series) Series { return s.combine(t, dense.Poly.Sub) }

func (s Series) combine(t Series, op func(p, q dense.Poly) dense.Poly) Series {
	n := min(s.Order(), t.Order())
	b, d := lowest(constant(s.denom()), constant(t.denom()))
	num := op(s.num.Truncate(n).Scale(d.lead()), t.num.Truncate(n).Scale(b.lead()))
	return series(num, kernel.Mul(s.denom(), d.lead()), n)
}

// Mul returns s t, to the lesser of their orders.
func (s Series) Mul(t Series) Series {
	n := min(s.Order(), t.Order())
	return series(s.num.MulLow(t.num, n), kernel.Mul(s.denom(), t.denom()), n)
}

// Deriv returns the derivative, which is known to one order less.
func (s Series) Deriv() Series { return series(s.num.Deriv(), s.denom(), max(s.Order()-1, 0)) }

// valuation returns the number of zeros with which s is known to start.
func (s Series) valuation() int {
	if len(s.num) == 0 {
		return s.Order()
	}
	return slices.IndexFunc(s.num, func(c *big.Int) bool { return c.Sign() != 0 })
}

// shift divides by x^v, for v at most the valuation.
func (s Series) shift(v int) Series {
	return Series{s.num[min(v, len(s.num)):], s.den, s.Order() - v}
}

// to cuts s to order n, or extends it with zeros.
func (s Series) to(n int) Series { return series(s.num, s.denom(), n) }

// Quo returns s / d. If d starts at x^v then so must s, and v orders are lost.
// The errors are [ErrPrecision] and [ErrPole].
func (s Series) Quo(d Series) (Series, error) {
	v := d.valuation()
	switch {
	case v == d.Order():
		return Series{}, ErrPrecision
	case len(s.num) > 0 && s.valuation() < v:
		return Series{}, ErrPole
	case s.Order() < v:
		return Series{}, ErrPrecision
	}
	s, d = s.shift(v), d.shift(v)
	return s.Mul(d.inverse(min(s.Order(), d.Order()))), nil
}

// inverse returns 1/s modulo x^n, where s(0) is not zero. Newton's step
// y + y(1 - s y) doubles the number of correct coefficients of y.
func (s Series) inverse(n int) Series {
	if n <= 1 || len(s.num) == 1 {
		num := dense.Poly{s.denom()}.Scale(big.NewInt(int64(s.num[0].Sign())))
		return series(num, new(big.Int).Abs(s.num[0]), n)
	}
	y := s.inverse(n - n/2).to(n)
	return y.Add(y.Mul(unit(n).Sub(s.to(n).Mul(y))))
}

// unit returns 1 modulo x^order.
func unit(order int) Series { return series(one.coefs, one.lead(), order) }

// Pow returns s^n, with 0^0 = 1. A negative n needs a nonzero constant term, or
// the error is that of Quo. When the constant term is 0, 1 or -1, n may be of
// any size; otherwise an n beyond 32 bits is [ErrExponent].
func (s Series) Pow(n *big.Int) (Series, error) {
	switch {
	case n == nil || n.Sign() == 0 || s.Order() == 0 && n.Sign() > 0:
		return unit(s.Order()), nil
	case n.Sign() < 0:
		inverse, err := unit(s.Order()).Quo(s)
		if err != nil {
			return Series{}, err
		}
		return inverse.Pow(new(big.Int).Neg(n))
	case n.Cmp(big.NewInt(int64(s.Order()))) >= 0 && s.valuation() > 0:
		return NewSeries(nil, s.Order()), nil // x^n divides the power
	case n.BitLen() > 32 && s.num.At(0).CmpAbs(s.denom()) == 0:
		return s.binomial(n), nil
	case n.BitLen() > 32 && s.valuation() == 0:
		return Series{}, ErrExponent
	}
	r := s
	for i := n.BitLen() - 2; i >= 0; i-- {
		r = r.Mul(r)
		if n.Bit(i) == 1 {
			r = r.Mul(s)
		}
	}
	return r, nil
}

// binomial returns s^n for s = ±(1 + u), as ± the sum of C(n, k) u^k. The number
// of products depends on the order and not on n.
func (s Series) binomial(n *big.Int) Series {
	term := unit(s.Order())
	u := s.Sub(term)
	if s.num[0].Sign() < 0 {
		u = s.Neg().Sub(term)
		if n.Bit(0) == 1 {
			term = term.Neg()
		}
	}
	sum := term
	// C(n, k+1) = C(n, k) (n-k)/(k+1). Since x divides u, the terms vanish from the order on.
	for k := int64(0); len(term.num) > 0; k++ {
		ratio := series(dense.Poly{new(big.Int).Sub(n, big.NewInt(k))}, big.NewInt(k+1), s.Order())
		term = term.Mul(u).Mul(ratio)
		sum = sum.Add(term)
	}
	return sum
}
