package interval

import (
	"fmt"
	"math"
	"math/big"
	"strings"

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
func (p Prec) Round(x Real, n int) (Rounding, error) {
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
	tie := ball(plus(new(big.Int).Lsh(floor, 1), 1), zero, big.NewInt(-1))
	return Rounding{floor, exp, p.Add(y, tie.Neg()).Sign()}, nil
}

// Nearest returns the digits of the nearest neighbour, and of the even one in a tie.
func (r Rounding) Nearest() *big.Int {
	if r.Side > 0 || r.Side == 0 && r.Floor.Bit(0) == 1 {
		return plus(r.Floor, 1)
	}
	return r.Floor
}

// Text writes the nearest neighbour with n digits, as %g would with trailing zeros kept.
func (r Rounding) Text(sign, n int) string {
	text := layout(string(kernel.AppendDecimal(nil, r.Nearest())), r.Exp, n)
	if sign < 0 {
		return "-" + text
	}
	return text
}

// Text rounds x to that many digits, or to as many as are certain, and drops
// trailing zeros.
func (x Real) Text(digits int) string {
	if x.IsZero() {
		return "0"
	}
	for ; digits > 0; digits-- {
		r, err := (x.prec + Prec(4*digits)).Round(x, digits)
		if err != nil || r.Side == 0 {
			continue
		}
		mantissa, exponent, scientific := strings.Cut(r.Text(x.Sign(), digits), "e")
		if strings.Contains(mantissa, ".") {
			mantissa = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".")
		}
		if scientific {
			return mantissa + "e" + exponent
		}
		return mantissa
	}
	lo, hi := x.Float64()
	return fmt.Sprintf("[%.3g, %.3g]", lo, hi)
}

// layout writes digits·10^exp with n digits; any further digit is a zero.
func layout(digits string, exp *big.Int, n int) string {
	lead := new(big.Int).Add(exp, big.NewInt(int64(len(digits)-1)))
	digits = digits[:n]
	point := func(at int) string { return strings.TrimSuffix(digits[:at]+"."+digits[at:], ".") }
	if e := lead.Int64(); lead.IsInt64() && e >= -4 && e < int64(n) {
		if e < 0 {
			return "0." + strings.Repeat("0", int(-e-1)) + digits
		}
		return point(int(e) + 1)
	}
	mark := "e+"
	if lead.Sign() < 0 {
		mark = "e-"
	}
	if lead.Abs(lead).Cmp(big.NewInt(10)) < 0 {
		mark += "0"
	}
	return point(1) + mark + string(kernel.AppendDecimal(nil, lead))
}

// decade returns the integer part of log10|x|, give or take one.
func (x Real) decade() (*big.Int, error) {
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
