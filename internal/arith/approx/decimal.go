package approx

import (
	"math"
	"math/big"

	"github.com/exact/exact/internal/arith/kernel"
)

var ten = big.NewInt(10)

// A Rounding places a number between two neighbours of n significant digits:
// the nearest one is Floor·10^Exp or (Floor + 1)·10^Exp.
type Rounding struct {
	Floor, Exp *big.Int
	Side       int // -1 for the lower, +1 for the upper, 0 if too close to call
}

// Round rounds |x| to n significant digits. A ball too wide to leave just two
// candidates is ErrImprecise.
func (p Prec) Round(x Ball, n int) (Rounding, error) {
	if x.Sign() == 0 {
		return Rounding{}, ErrImprecise
	}
	exp, err := x.decade()
	if err != nil {
		return Rounding{}, err
	}
	exp = plus(exp, -n) // too low by 0, 1 or 2, so that there are digits to spare
	scale, err := p.Pow(p.Int(ten), new(big.Int).Neg(exp))
	if err != nil {
		return Rounding{}, err
	}
	y, bound := p.Mul(x.Abs(), scale), kernel.Pow(ten, uint64(n))
	if y.Sign() == 0 {
		return Rounding{}, ErrImprecise
	}
	for y.at(zero).mid.Cmp(bound) >= 0 {
		y, exp = p.quo(y, p.Int(ten)), plus(exp, 1)
	}
	// Below a power of ten the neighbours are ten times closer. A radius under
	// 1/256 keeps clear of the first tie there.
	if y.at(big.NewInt(-12)).rad.BitLen() > 4 {
		return Rounding{}, ErrImprecise
	}
	floor := y.at(zero).mid
	tie := Ball{plus(new(big.Int).Lsh(floor, 1), 1), zero, big.NewInt(-1)}
	return Rounding{floor, exp, p.Add(y, tie.Neg()).Sign()}, nil
}

// decade returns the integer part of log10|x|, give or take one.
func (x Ball) decade() (*big.Int, error) {
	top := x.top() // 2^(top-1) <= |mid| < 2^top
	if top.BitLen() <= 40 {
		return big.NewInt(int64(math.Floor(float64(top.Int64()) * (math.Ln2 / math.Ln10)))), nil
	}
	w := Prec(top.BitLen() + 32)
	if w > MaxLogBits {
		return nil, ErrRange
	}
	log, err := w.Log10(w.Mul(w.Int(top), w.ln2()))
	if err != nil {
		return nil, err
	}
	return log.at(zero).mid, nil
}
