package interval

import (
	"math/big"

	"github.com/exact/exact/internal/arith/kernel"
)

// ladderBits is the longest exponent that is raised by repeated squaring.
// Beyond it one logarithm is cheaper.
const ladderBits = 1024

// Pow returns x^n. The relative error of x is multiplied by n.
func (p Prec) Pow(x Real, n *big.Int) (Real, error) {
	w, e := p+Prec(n.BitLen())+8, new(big.Int).Abs(n)
	if n.BitLen() > ladderBits && !x.IsZero() {
		return p.powByLog(x, n)
	}
	z := w.Int(one)
	for i := e.BitLen() - 1; i >= 0; i-- {
		z = w.Mul(z, z)
		if e.Bit(i) == 1 {
			z = w.Mul(z, x)
		}
	}
	if n.Sign() < 0 {
		return p.Quo(p.Int(one), z)
	}
	return p.trim(z), nil
}

// powByLog returns x^n as ±exp(n ln|x|).
func (p Prec) powByLog(x Real, n *big.Int) (Real, error) {
	w := p + Prec(n.BitLen()+x.top().BitLen()) + 8
	ln, err := w.Ln(x.Abs())
	if err != nil {
		return Real{}, err
	}
	z, err := p.Exp(w.Mul(w.Int(n), ln))
	if err == nil && x.Sign() < 0 && n.Bit(0) == 1 {
		z = z.Neg()
	}
	return z, err
}

// RealPow returns x^y for a positive x.
func (p Prec) RealPow(x, y Real) (Real, error) {
	ln, err := p.Ln(x)
	if err != nil {
		return Real{}, err
	}
	return p.Exp(p.Mul(y, ln))
}

// Sqrt returns the square root of a positive x: √(m ± r) is within r/√m of √m.
func (p Prec) Sqrt(x Real) (Real, error) {
	exp := plus(x.top(), -2*int(p))
	x = x.at(plus(exp, -int(exp.Bit(0)))) // an even exponent, which can be halved
	if x.Sign() <= 0 {
		return Real{}, ErrImprecise
	}
	root := Root(x.mid, 2)
	rad, _ := kernel.QuoRem(x.rad, root)
	// One more unit is for the truncated root, and one for the truncated quotient.
	return p.trim(ball(root, plus(rad, 2), new(big.Int).Rsh(x.exp, 1))), nil
}

// Root returns the integer part of the k-th root of x >= 0. The root of the
// leading half of x gives half the bits, and Newton's method the rest.
func Root(x *big.Int, k uint64) *big.Int {
	if x.BitLen() <= 1 || k >= uint64(x.BitLen()) {
		return big.NewInt(int64(x.Sign()))
	}
	bits := (x.BitLen()-1)/int(k) + 1
	if bits <= 64 { // a short root is found a bit at a time
		z := new(big.Int)
		for i := bits - 1; i >= 0; i-- {
			if kernel.Pow(z.SetBit(z, i, 1), k).Cmp(x) > 0 {
				z.SetBit(z, i, 0)
			}
		}
		return z
	}
	half := uint(bits / 2)
	z := plus(Root(new(big.Int).Rsh(x, half*uint(k)), k), 1)
	z.Lsh(z, half)
	for { // z is never below the answer, and falls until it meets it
		q, _ := kernel.QuoRem(x, kernel.Pow(z, k-1))
		if q.Cmp(z) >= 0 {
			return z
		}
		q.Sub(q, z)
		z.Add(z, q.Div(q, big.NewInt(int64(k))))
	}
}
