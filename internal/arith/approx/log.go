package approx

// Logarithms and exponentials, from ALTree/bigfloat.
//
// That library is accurate only on part of its range: Exp fails where float64
// underflows, Log loses bits near 1 and panics below 0, and its cache of pi is
// unguarded. So powers of two are taken out first, Log sees only [2, 4), Exp
// only about [1, 2.5], calls are serialized, and 64 guard bits are distrusted.

import (
	"errors"
	"math/big"
	"sync"

	"github.com/ALTree/bigfloat"
)

// MaxLogBits is the highest precision of a logarithm or an exponential. It
// also bounds the length of the exponent of a result.
const MaxLogBits = 1 << 19

// ErrRange means that an operation needs more than MaxLogBits.
var ErrRange = errors.New("a logarithm needs too many digits")

var library sync.Mutex

// call returns f(m·2^exp) to p bits after the point.
func (p Prec) call(f func(*big.Float) *big.Float, m *big.Int, exp int) Ball {
	x := new(big.Float).SetPrec(uint(p) + 64).SetInt(m)
	library.Lock()
	defer library.Unlock()
	y := f(x.SetMantExp(x, exp))
	mid, _ := y.SetMantExp(y, int(p)).Int(nil)
	return Ball{mid, big.NewInt(2), big.NewInt(-int64(p))}
}

// bestLn2 is the most precise ln 2 computed so far.
var bestLn2 struct {
	sync.Mutex
	prec Prec
	ball Ball
}

func (p Prec) ln2() Ball {
	bestLn2.Lock()
	defer bestLn2.Unlock()
	if bestLn2.prec < p {
		bestLn2.prec = p + 256
		bestLn2.ball = bestLn2.prec.lnRatio(2, 1)
	}
	return p.trim(bestLn2.ball)
}

// Ln returns the natural logarithm of a positive x.
func (p Prec) Ln(x Ball) (Ball, error) {
	if x.Sign() <= 0 {
		return Ball{}, ErrImprecise
	}
	if p > MaxLogBits {
		return Ball{}, ErrRange
	}
	w, bits := p+16, x.mid.BitLen()
	if x.rad.Sign() == 0 && x.mid.TrailingZeroBits() == uint(bits-1) {
		return p.Mul(w.Int(plus(x.exp, bits-1)), w.ln2()), nil
	}
	if length := bits - int(x.mid.TrailingZeroBits()); x.rad.Sign() == 0 && length <= shortBits && p >= seriesBits {
		odd := new(big.Int).Rsh(x.mid, uint(bits-length)).Int64()
		return p.Add(w.lnRatio(odd, 1<<(length-1)), w.Mul(w.Int(plus(x.exp, bits-1)), w.ln2())), nil
	}
	z := w.call(bigfloat.Log, x.mid, 2-bits)
	spread := new(big.Int).Lsh(x.rad, uint(w)) // ln(m ± r) is within r/(m - r) of ln m
	z.rad = add(plus(z.rad, 1), spread.Quo(spread, sub(x.mid, x.rad)))
	return p.Add(z, w.Mul(w.Int(plus(x.exp, bits-2)), w.ln2())), nil
}

// Exp returns e^x, as 2^k e^r with r = x - k ln 2.
func (p Prec) Exp(x Ball) (Ball, error) {
	if x.IsZero() {
		return p.Int(one), nil
	}
	whole := Prec(max(clamp(x.top()), 0))
	if whole > MaxLogBits && x.Sign() == 0 {
		return Ball{}, ErrImprecise
	}
	if p+whole > MaxLogBits {
		return Ball{}, ErrRange
	}
	w, fraction := p+whole+32, p+16
	k := plus(w.quo(x, w.ln2()).at(zero).mid, -2)
	r := w.Add(x, w.Mul(w.Int(k), w.ln2()).Neg())
	if lo, hi := r.Float64(); lo < 1 || hi > 2.5 {
		return Ball{}, ErrImprecise
	}
	r = r.at(big.NewInt(-int64(fraction)))
	z := fraction.call(bigfloat.Exp, r.mid, -int(fraction))
	spread := new(big.Int).Lsh(r.rad, 4) // the slope is below e^2.5 < 16
	return p.trim(Ball{z.mid, add(z.rad, spread), add(z.exp, k)}), nil
}

// Log10 returns the common logarithm, given the natural one.
func (p Prec) Log10(ln Ball) (Ball, error) {
	ln10, err := p.Ln(p.Int(ten))
	if err != nil {
		return Ball{}, err
	}
	return p.Quo(ln, ln10)
}
