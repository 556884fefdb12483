package interval

// Logarithms and exponentials.
//
// e^x is 2^k e^r with r = x - k ln 2 small. Halving r some √p times makes its Taylor
// series gain √p bits a term, and as many squarings undo that. The logarithm inverts
// the exponential by Newton's method, whose last step also bounds the error.

import (
	"errors"
	"math"
	"math/big"
	"sync"
)

// MaxLogBits is the highest precision of a logarithm or an exponential. It
// also bounds the length of the exponent of a result.
const MaxLogBits = 1 << 19

// ErrRange means that an operation needs more than MaxLogBits.
var ErrRange = errors.New("a logarithm needs too many digits")

// A constant keeps the most precise value computed so far.
type constant struct {
	sync.Mutex
	best    Real
	prec    Prec
	compute func(Prec) Real
}

func (c *constant) at(p Prec) Real {
	c.Lock()
	defer c.Unlock()
	if c.prec < p {
		c.prec = p + 256
		c.best = c.compute(c.prec)
	}
	return p.trim(c.best)
}

var logOfTwo = constant{compute: func(p Prec) Real { return p.lnRatio(2, 1) }}

func (p Prec) ln2() Real { return logOfTwo.at(p) }

func (p Prec) small(n int64) Real { return p.Int(big.NewInt(n)) }

// centre returns the midpoint of x, as a single point.
func (x Real) centre() Real { return ball(x.mid, zero, x.exp) }

// noise returns 0 ± the radius of x.
func (x Real) noise() Real { return ball(zero, x.rad, x.exp) }

// bound returns 0 ± the greatest magnitude in x.
func (x Real) bound() Real { return ball(zero, add(magnitude(x.mid), x.rad), x.exp) }

// scale returns x·2^n.
func (x Real) scale(n int) Real { return Real{x.mid, x.rad, plus(x.exp, n), x.prec} }

// below reports whether all of x lies within ±2^n.
func (x Real) below(n int) bool { return x.IsZero() || clamp(x.top()) < n }

// Ln returns the natural logarithm of a positive x.
func (p Prec) Ln(x Real) (Real, error) {
	if x.Sign() <= 0 {
		return Real{}, ErrImprecise
	}
	// The logarithm is known no better than x, so more bits would be noise.
	useful := p
	if x.rad.Sign() != 0 {
		useful = min(p, Prec(x.Accuracy()+radiusBits))
	}
	if useful > MaxLogBits {
		return Real{}, ErrRange
	}
	// The midpoint is f·2^twos, with 1 <= f < 2.
	w, bits := useful+16, x.mid.BitLen()
	// The factor twos multiplies the error of ln 2, which needs that many more bits.
	long := min(p, useful+Prec(x.top().BitLen()), MaxLogBits) + 16
	twos := long.Mul(long.Int(plus(x.exp, bits-1)), long.ln2())
	var z Real
	switch length := bits - int(x.mid.TrailingZeroBits()); {
	case length == 1: // f = 1
		z = w.Int(zero)
	case length <= shortBits && w >= seriesBits: // f is a ratio of short integers
		z = w.lnRatio(new(big.Int).Rsh(x.mid, uint(bits-length)).Int64(), 1<<(length-1))
	default:
		z = w.lnNewton(ball(x.mid, zero, big.NewInt(int64(1-bits))))
	}
	// ln(m ± r) is within r/(m - r) of ln m.
	spread := Prec(radiusBits).quo(ball(x.rad, zero, zero), ball(sub(x.mid, x.rad), zero, zero))
	return p.Add(w.Add(z, spread.bound()), twos), nil
}

// lnNewton returns ln f for a point with 1 <= f < 2. For any y, ln f = y + ln(1 + u)
// with u = f e^-y - 1, and ln(1 + u) is within u² of u if |u| <= 1/2. So the
// approximation y, which has half the bits, need not be trusted.
func (p Prec) lnNewton(f Real) Real {
	var y Real
	if p <= 80 {
		near, _ := f.Float64()
		y = ball(big.NewInt(int64(math.Ldexp(math.Log(near), 52))), zero, big.NewInt(-52))
	} else {
		y = (p/2 + 8).lnNewton(f).centre()
	}
	u := p.Sub(p.Mul(p.trim(f), p.expSmall(y.Neg())), p.small(1))
	if !u.below(-1) {
		return ball(zero, one, zero) // true of every such f, and of no use
	}
	return p.Add(p.Add(y, u), Prec(radiusBits).Mul(u.bound(), u.bound()))
}

// taylorTerms returns how often to halve a point within ±2 so that it is below
// 2^(1-halvings), and how many terms of an exponential series then give p bits.
// Those that follow add up to less than the tail.
func (p Prec) taylorTerms() (halvings, terms int, tail Real) {
	halvings = int(math.Sqrt(float64(p))) + 4
	terms = (int(p)+2*halvings)/(halvings-1) + 1
	return halvings, terms, ball(zero, one, big.NewInt(int64(-(halvings-1)*terms)))
}

// expSmall returns e^r for a point with |r| < 2.
func (p Prec) expSmall(r Real) Real {
	halvings, terms, tail := p.taylorTerms()
	w := p + Prec(halvings) + 16 // each squaring doubles the error
	y, sum := w.trim(r.scale(-halvings)), w.small(1)
	for k := terms; k > 0; k-- { // Horner's rule
		sum = w.Add(w.quo(w.Mul(sum, y), w.small(int64(k))), w.small(1))
	}
	sum = w.Add(sum, tail)
	for range halvings {
		sum = w.Mul(sum, sum)
	}
	return p.trim(sum)
}

// reduce writes x as k·period + r, with |r| < 2 unless x is too wide. The period
// lies between 1/2 and 7/4.
func (p Prec) reduce(x Real, period func(Prec) Real) (k *big.Int, r Real, err error) {
	whole := Prec(max(clamp(x.top()), 0))
	if p > MaxLogBits || p+whole > MaxLogBits && x.Sign() != 0 {
		return nil, r, ErrRange
	}
	if !x.noise().below(-1) {
		return nil, r, ErrImprecise
	}
	w := p + whole + 32 // the whole part of x cancels in r
	unit := period(w)
	half := ball(one, zero, big.NewInt(-1))
	// Any k is sound, since r is enclosed and its size is checked.
	k = w.Add(w.quo(x.centre(), unit), half).at(zero).mid
	r = w.Sub(x, w.Mul(w.Int(k), unit))
	if lo, hi := r.Float64(); lo < -1.5 || hi > 1.5 {
		return nil, r, ErrImprecise
	}
	return k, r, nil
}

// Exp returns e^x.
func (p Prec) Exp(x Real) (Real, error) {
	if x.IsZero() {
		return p.Int(one), nil
	}
	k, r, err := p.reduce(x, Prec.ln2)
	if err != nil {
		return Real{}, err
	}
	w := p + 16
	z := w.Add(w.expSmall(r.centre()), r.noise().scale(3)) // the slope is below e^1.5 < 8
	return p.trim(ball(z.mid, z.rad, add(z.exp, k))), nil
}

// Log10 returns the common logarithm, given the natural one.
func (p Prec) Log10(ln Real) (Real, error) {
	ln10, err := p.Ln(p.Int(ten))
	if err != nil {
		return Real{}, err
	}
	return p.Quo(ln, ln10)
}
