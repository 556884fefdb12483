// Package interval encloses real numbers between bounds that are rounded
// outward, so that "these two numbers differ" can be proved for logarithms and
// irrational powers. Series are summed with their remainders bounded.
//
// Package approx does a like job for printed digits, faster and at any magnitude,
// but takes its logarithms on trust. This one rests on math/big's rounding alone.
package interval

import (
	"errors"
	"math/big"
)

// ErrDomain says that an interval reaches outside the domain of a function, or
// that the result is out of range.
var ErrDomain = errors.New("the value cannot be enclosed")

// Real is a closed interval. Results have the precision of the receiver.
type Real struct{ lo, hi *big.Float }

func bounds(prec uint) Real {
	return Real{
		new(big.Float).SetPrec(prec).SetMode(big.ToNegativeInf),
		new(big.Float).SetPrec(prec).SetMode(big.ToPositiveInf),
	}
}

// Of encloses x with prec bits.
func Of(x *big.Rat, prec uint) Real {
	z := bounds(prec)
	z.lo.SetRat(x)
	z.hi.SetRat(x)
	return z
}

// Between encloses the numbers from low to high with prec bits.
func Between(low, high *big.Rat, prec uint) Real { return Real{Of(low, prec).lo, Of(high, prec).hi} }

func (x Real) ratio(num, den int64) Real { return Of(big.NewRat(num, den), x.lo.Prec()) }

// Sign returns the sign common to all of x, or 0 if x contains zero.
func (x Real) Sign() int {
	if x.lo.Sign() != x.hi.Sign() {
		return 0
	}
	return x.lo.Sign()
}

// Text rounds x to that many digits, or to as many as its bounds agree on.
func (x Real) Text(digits int) string {
	for ; digits > 0; digits-- {
		if text := x.lo.Text('g', digits); text == x.hi.Text('g', digits) {
			return text
		}
	}
	return "[" + x.lo.Text('g', 3) + ", " + x.hi.Text('g', 3) + "]"
}

// Moderate reports whether x is far from overflow and underflow, as operands must be.
func (x Real) Moderate() bool {
	const widest = 1 << 20
	lo, hi := x.lo.MantExp(nil), x.hi.MantExp(nil)
	return max(lo, -lo, hi, -hi) < widest
}

// Neg returns -x.
func (x Real) Neg() Real { return Real{new(big.Float).Neg(x.hi), new(big.Float).Neg(x.lo)} }

// Add returns x + y.
func (x Real) Add(y Real) Real {
	z := bounds(x.lo.Prec())
	z.lo.Add(x.lo, y.lo)
	z.hi.Add(x.hi, y.hi)
	return z
}

// Sub returns x - y.
func (x Real) Sub(y Real) Real { return x.Add(y.Neg()) }

// Mul returns x y.
func (x Real) Mul(y Real) Real { return x.corners(y, (*big.Float).Mul) }

// Quo returns x / y.
func (x Real) Quo(y Real) (Real, error) {
	if y.Sign() == 0 {
		return Real{}, ErrDomain
	}
	return x.corners(y, (*big.Float).Quo), nil
}

// corners applies an operation that is monotonic in each operand.
func (x Real) corners(y Real, op func(z, a, b *big.Float) *big.Float) Real {
	var z Real
	for _, a := range []*big.Float{x.lo, x.hi} {
		for _, b := range []*big.Float{y.lo, y.hi} {
			c := bounds(x.lo.Prec())
			if op(c.lo, a, b); z.lo == nil || c.lo.Cmp(z.lo) < 0 {
				z.lo = c.lo
			}
			if op(c.hi, a, b); z.hi == nil || c.hi.Cmp(z.hi) > 0 {
				z.hi = c.hi
			}
		}
	}
	return z
}

// scale returns x 2^n.
func (x Real) scale(n int) Real {
	return Real{new(big.Float).SetMantExp(x.lo, n), new(big.Float).SetMantExp(x.hi, n)}
}

// widen returns x plus or minus 2^n.
func (x Real) widen(n int) Real {
	e := x.ratio(1, 1).scale(n)
	return x.Add(Real{e.Neg().lo, e.hi})
}

// Exp returns e^x.
func (x Real) Exp() (Real, error) {
	halvings := max(x.lo.MantExp(nil), x.hi.MantExp(nil), 0) + 8
	if halvings > 26 {
		return Real{}, ErrDomain
	}
	// As |y| < 2^-8, the terms after the nth add up to less than 2^(-8n).
	y, n := x.scale(-halvings), int(x.lo.Prec())/8+1
	sum := x.ratio(1, 1)
	for k := n; k > 0; k-- {
		sum = sum.Mul(y).Mul(x.ratio(1, int64(k))).Add(x.ratio(1, 1))
	}
	sum = sum.widen(-8 * n)
	for range halvings {
		sum = sum.Mul(sum)
	}
	return sum, nil
}

// Ln returns the natural logarithm of x.
func (x Real) Ln() (Real, error) {
	if x.Sign() <= 0 {
		return Real{}, ErrDomain
	}
	return Real{lnPoint(x.lo).lo, lnPoint(x.hi).hi}, nil
}

// lnPoint writes x as f 2^e with 1/2 <= f < 1; then ln x = ln f - e ln(1/2).
func lnPoint(x *big.Float) Real {
	f := new(big.Float)
	e := x.MantExp(f)
	point := Real{f, f}
	return lnNearOne(point).Sub(lnNearOne(point.ratio(1, 2)).Mul(point.ratio(int64(e), 1)))
}

// lnNearOne sums ln f = 2 (t + t^3/3 + ...) for t = (f-1)/(f+1). As |t| <= 1/3,
// the terms from the nth on add up to less than 2^(-3n).
func lnNearOne(f Real) Real {
	one := f.ratio(1, 1)
	t := f.Sub(one).corners(f.Add(one), (*big.Float).Quo)
	square, sum, n := t.Mul(t), f.ratio(0, 1), int(f.lo.Prec())/3+1
	for k := n - 1; k >= 0; k-- {
		sum = sum.Mul(square).Add(f.ratio(1, int64(2*k+1)))
	}
	return sum.Mul(t).widen(-3 * n).scale(1)
}

// Pow returns x^y for a positive x.
func (x Real) Pow(y Real) (Real, error) {
	log, err := x.Ln()
	if err != nil {
		return Real{}, err
	}
	return log.Mul(y).Exp()
}

// Sqrt returns the square root of a positive x. It lies between r and x/r for any
// positive r, so the first guess need not be trusted.
func (x Real) Sqrt() (Real, error) {
	if x.Sign() <= 0 {
		return Real{}, ErrDomain
	}
	r := new(big.Float).Sqrt(x.lo)
	z := x.corners(Real{r, r}, (*big.Float).Quo)
	if r.Cmp(z.lo) < 0 {
		z.lo.Set(r)
	}
	if r.Cmp(z.hi) > 0 {
		z.hi.Set(r)
	}
	return z, nil
}
