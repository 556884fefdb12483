// Package interval is real arithmetic with rigorous error bounds and unbounded
// exponents. Printed digits and proofs of signs both rest on it.
//
// A Real is a ball (mid ± rad)·2^exp. Each operation returns a ball that holds the
// true result for every choice of points in its arguments, so a digit on which the
// whole ball agrees is right. Only integer arithmetic is used, and every series is
// summed with its remainder bounded. The exponent is a big.Int, which makes
// 18^(10^100) an ordinary number.
package interval

import (
	"errors"
	"math/big"

	"github.com/exact/exact/internal/arith/kernel"
)

// ErrImprecise means that a ball is too wide for the operation, as when a
// divisor may be zero. A higher precision can cure it.
var ErrImprecise = errors.New("not enough precision")

// ErrDomain says that a value is not real, or is of a kind that cannot be enclosed.
var ErrDomain = errors.New("the value cannot be enclosed")

// radiusBits is how much of a radius is worth keeping.
const radiusBits = 32

var zero, one = big.NewInt(0), big.NewInt(1)

// A Real is the ball (mid ± rad)·2^exp. It is immutable.
type Real struct {
	mid, rad, exp *big.Int
	prec          Prec // with which it was computed
}

func ball(mid, rad, exp *big.Int) Real { return Real{mid: mid, rad: rad, exp: exp} }

// Prec is a working precision, in bits. Its methods are the operations.
type Prec int

// Int returns a ball around x.
func (p Prec) Int(x *big.Int) Real { return p.trim(ball(x, zero, zero)) }

// Rat returns a ball around x.
func (p Prec) Rat(x *big.Rat) Real { return p.quo(p.Int(x.Num()), (p + 2).Int(x.Denom())) }

// IsZero reports whether x is the single point 0.
func (x Real) IsZero() bool { return x.mid.Sign() == 0 && x.rad.Sign() == 0 }

// Sign returns the sign that all of x shares, or 0 if x holds zero.
func (x Real) Sign() int {
	if x.mid.CmpAbs(x.rad) <= 0 {
		return 0
	}
	return x.mid.Sign()
}

// Accuracy returns about how many leading bits of x are right. It is the working
// precision for a single point, and not positive if x holds zero.
func (x Real) Accuracy() int {
	if x.rad.Sign() == 0 {
		return int(x.prec)
	}
	return x.mid.BitLen() - x.rad.BitLen() - 1
}

// Neg returns -x.
func (x Real) Neg() Real { return Real{new(big.Int).Neg(x.mid), x.rad, x.exp, x.prec} }

// Abs returns a ball around |x|.
func (x Real) Abs() Real { return Real{new(big.Int).Abs(x.mid), x.rad, x.exp, x.prec} }

// Float64 returns the ends of x, rounded to the nearest float64 or to ±Inf.
func (x Real) Float64() (lo, hi float64) {
	end := func(m *big.Int) float64 {
		f := new(big.Float).SetInt(m)
		v, _ := f.SetMantExp(f, clamp(x.exp)).Float64()
		return v
	}
	return end(sub(x.mid, x.rad)), end(add(x.mid, x.rad))
}

// Add returns x + y.
func (p Prec) Add(x, y Real) Real {
	if x.IsZero() {
		return p.trim(y)
	}
	if y.IsZero() {
		return p.trim(x)
	}
	top := x.top()
	if other := y.top(); other.Cmp(top) > 0 {
		top = other
	}
	// Bits far below the larger operand go into the radius, so a wide gap costs nothing.
	exp := plus(top, -int(p)-2)
	// Neither operand has bits below its own exponent.
	lowest := x.exp
	if y.exp.Cmp(lowest) < 0 {
		lowest = y.exp
	}
	if lowest.Cmp(exp) > 0 {
		exp = lowest
	}
	x, y = x.at(exp), y.at(exp)
	return p.trim(ball(add(x.mid, y.mid), add(x.rad, y.rad), exp))
}

// Sub returns x - y.
func (p Prec) Sub(x, y Real) Real { return p.Add(x, y.Neg()) }

// Mul returns x·y.
func (p Prec) Mul(x, y Real) Real {
	// The product of a ± r and b ± s is within r(|b| + s) + s|a| of ab.
	rad := new(big.Int).Mul(x.rad, add(magnitude(y.mid), y.rad))
	rad.Add(rad, new(big.Int).Mul(y.rad, magnitude(x.mid)))
	return p.trim(ball(kernel.Mul(x.mid, y.mid), rad, add(x.exp, y.exp)))
}

// Quo returns x/y.
func (p Prec) Quo(x, y Real) (Real, error) {
	if y.Sign() == 0 {
		return Real{}, ErrImprecise
	}
	return p.quo(x, y), nil
}

// quo divides by a ball free of zero. With q = a/b, the quotient of a ± r by
// b ± s is within (r + |q|s)/(|b| - s) of q.
func (p Prec) quo(x, y Real) Real {
	// The quotient is known no better than its operands, so more bits would be noise.
	bits := int(p)
	for _, operand := range []Real{x, y} {
		if operand.rad.Sign() != 0 {
			bits = min(bits, max(operand.Accuracy(), 0)+radiusBits)
		}
	}
	x = x.at(plus(x.top(), -bits-y.mid.BitLen()-2)) // so that q has that many bits
	q, rem := kernel.QuoRem(x.mid, y.mid)
	rad := plus(new(big.Int).Abs(q), 1) // at least |a/b|, as q is truncated
	rad.Mul(rad, y.rad).Add(rad, x.rad)
	if rad.Sign() != 0 {
		rad = plus(rad.Quo(rad, sub(y.Abs().mid, y.rad)), 1) // rounded up
	}
	if rem.Sign() != 0 {
		rad = plus(rad, 1) // for the distance from q to a/b
	}
	return p.trim(ball(q, rad, sub(x.exp, y.exp)))
}

// top returns t such that all of x lies within ±2^(t+1).
func (x Real) top() *big.Int { return plus(x.exp, max(x.mid.BitLen(), x.rad.BitLen())) }

// trim drops the bits of x that are beyond the precision or lost in the radius.
func (p Prec) trim(x Real) Real {
	if excess := max(x.mid.BitLen()-int(p), x.rad.BitLen()-radiusBits); excess > 0 {
		x = x.at(plus(x.exp, excess))
	}
	x.prec = p
	return x
}

// at rewrites x with the given exponent, widening it by whatever is cut off.
func (x Real) at(exp *big.Int) Real {
	if x.IsZero() {
		return ball(zero, zero, exp)
	}
	shift := clamp(sub(exp, x.exp))
	if shift == 0 {
		return x
	}
	if shift < 0 {
		return ball(new(big.Int).Lsh(x.mid, uint(-shift)), new(big.Int).Lsh(x.rad, uint(-shift)), exp)
	}
	// The midpoint and the radius each lose less than one unit, and only if a bit is cut off.
	rad := new(big.Int).Rsh(x.rad, uint(shift))
	for _, part := range []*big.Int{x.mid, x.rad} {
		if part.Sign() != 0 && part.TrailingZeroBits() < uint(shift) {
			rad.Add(rad, one)
		}
	}
	return ball(new(big.Int).Rsh(x.mid, uint(shift)), rad, exp)
}

// clamp returns x, or ±2^30 beyond that: more bits than any ball has.
func clamp(x *big.Int) int {
	if x.BitLen() > 30 {
		return x.Sign() << 30
	}
	return int(x.Int64())
}

// magnitude returns |x|, which shares the memory of x.
func magnitude(x *big.Int) *big.Int { return new(big.Int).SetBits(x.Bits()) }

func add(x, y *big.Int) *big.Int      { return new(big.Int).Add(x, y) }
func sub(x, y *big.Int) *big.Int      { return new(big.Int).Sub(x, y) }
func plus(x *big.Int, k int) *big.Int { return add(x, big.NewInt(int64(k))) }
