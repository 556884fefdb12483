// Package approx is real arithmetic with error bounds and unbounded exponents.
//
// A Ball is an interval (mid ± rad)·2^exp. Each operation returns a ball that
// holds the true result for every choice of points in its arguments, so a
// digit on which the whole ball agrees is right. The exponent is a big.Int,
// which makes 18^(10^100) an ordinary number.
//
// Logarithms and exponentials come from a library that states no error bound,
// and are trusted only up to guard bits. Proofs of signs therefore use package
// interval, which is slower and bounds every remainder itself.
package approx

import (
	"errors"
	"math/big"

	"github.com/exact/exact/internal/arith/kernel"
)

// ErrImprecise means that a ball is too wide for the operation, as when a
// divisor may be zero. A higher precision can cure it.
var ErrImprecise = errors.New("not enough precision")

// radiusBits is how much of a radius is worth keeping.
const radiusBits = 32

var zero, one = big.NewInt(0), big.NewInt(1)

// A Ball is the interval (mid ± rad)·2^exp. It is immutable.
type Ball struct{ mid, rad, exp *big.Int }

// Prec is a working precision, in bits. Its methods are the operations.
type Prec int

// Int returns a ball around x.
func (p Prec) Int(x *big.Int) Ball { return p.trim(Ball{x, zero, zero}) }

// Rat returns a ball around x.
func (p Prec) Rat(x *big.Rat) Ball { return p.quo(p.Int(x.Num()), (p + 2).Int(x.Denom())) }

// IsZero reports whether x is the single point 0.
func (x Ball) IsZero() bool { return x.mid.Sign() == 0 && x.rad.Sign() == 0 }

// Sign returns the sign that all of x shares, or 0 if x holds zero.
func (x Ball) Sign() int {
	if x.mid.CmpAbs(x.rad) <= 0 {
		return 0
	}
	return x.mid.Sign()
}

// Neg returns -x.
func (x Ball) Neg() Ball { return Ball{new(big.Int).Neg(x.mid), x.rad, x.exp} }

// Abs returns a ball around |x|.
func (x Ball) Abs() Ball { return Ball{new(big.Int).Abs(x.mid), x.rad, x.exp} }

// Float64 returns the ends of x, rounded to the nearest float64 or to ±Inf.
func (x Ball) Float64() (lo, hi float64) {
	end := func(m *big.Int) float64 {
		f := new(big.Float).SetInt(m)
		v, _ := f.SetMantExp(f, clamp(x.exp)).Float64()
		return v
	}
	return end(sub(x.mid, x.rad)), end(add(x.mid, x.rad))
}

// Add returns x + y.
func (p Prec) Add(x, y Ball) Ball {
	if x.IsZero() {
		return y
	}
	if y.IsZero() {
		return x
	}
	if x.top().Cmp(y.top()) < 0 {
		x, y = y, x
	}
	exp := plus(x.top(), -int(p)-2)
	x, y = x.at(exp), y.at(exp)
	return p.trim(Ball{add(x.mid, y.mid), add(x.rad, y.rad), exp})
}

// Mul returns x·y.
func (p Prec) Mul(x, y Ball) Ball {
	rad := new(big.Int).Mul(x.rad, add(y.Abs().mid, y.rad))
	rad.Add(rad, new(big.Int).Mul(y.rad, x.Abs().mid))
	return p.trim(Ball{kernel.Mul(x.mid, y.mid), rad, add(x.exp, y.exp)})
}

// Quo returns x/y.
func (p Prec) Quo(x, y Ball) (Ball, error) {
	if y.Sign() == 0 {
		return Ball{}, ErrImprecise
	}
	return p.quo(x, y), nil
}

// quo divides by a ball free of zero. With q = a/b, the quotient of a ± r by
// b ± s is within (r + |q|s)/(|b| - s) of q.
func (p Prec) quo(x, y Ball) Ball {
	x = x.at(plus(x.top(), -int(p)-y.mid.BitLen()-2))
	q, rem := kernel.QuoRem(x.mid, y.mid)
	rad := plus(new(big.Int).Abs(q), 1)
	rad.Mul(rad, y.rad).Add(rad, x.rad)
	if rad.Sign() != 0 {
		rad = plus(rad.Quo(rad, sub(y.Abs().mid, y.rad)), 1)
	}
	if rem.Sign() != 0 {
		rad = plus(rad, 1)
	}
	return p.trim(Ball{q, rad, sub(x.exp, y.exp)})
}

// top returns t such that all of x lies within ±2^(t+1).
func (x Ball) top() *big.Int { return plus(x.exp, max(x.mid.BitLen(), x.rad.BitLen())) }

// trim drops the bits of x that are beyond the precision or lost in the radius.
func (p Prec) trim(x Ball) Ball {
	if excess := max(x.mid.BitLen()-int(p), x.rad.BitLen()-radiusBits); excess > 0 {
		return x.at(plus(x.exp, excess))
	}
	return x
}

// at rewrites x with the given exponent, widening it by whatever is cut off.
func (x Ball) at(exp *big.Int) Ball {
	if x.IsZero() {
		return Ball{zero, zero, exp}
	}
	shift := clamp(sub(exp, x.exp))
	if shift <= 0 {
		return Ball{new(big.Int).Lsh(x.mid, uint(-shift)), new(big.Int).Lsh(x.rad, uint(-shift)), exp}
	}
	rad := new(big.Int).Rsh(x.rad, uint(shift))
	for _, part := range []*big.Int{x.mid, x.rad} {
		if part.Sign() != 0 && part.TrailingZeroBits() < uint(shift) {
			rad.Add(rad, one)
		}
	}
	return Ball{new(big.Int).Rsh(x.mid, uint(shift)), rad, exp}
}

// clamp returns x, or ±2^30 beyond that: more bits than any ball has.
func clamp(x *big.Int) int {
	if x.BitLen() > 30 {
		return x.Sign() << 30
	}
	return int(x.Int64())
}

func add(x, y *big.Int) *big.Int      { return new(big.Int).Add(x, y) }
func sub(x, y *big.Int) *big.Int      { return new(big.Int).Sub(x, y) }
func plus(x *big.Int, k int) *big.Int { return add(x, big.NewInt(int64(k))) }
