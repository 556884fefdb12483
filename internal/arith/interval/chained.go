package interval

// For a formula at one precision, the operations are also methods of their first
// operand, and work at the precision with which that was computed.

import "math/big"

// Of encloses x with prec bits.
func Of(x *big.Rat, prec uint) Real { return Prec(prec).Rat(x) }

// Between encloses the numbers from low to high with prec bits.
func Between(low, high *big.Rat, prec uint) Real {
	p := Prec(prec)
	a, b := p.Rat(low), p.Rat(high)
	// The ball (a + b)/2 ± |b - a|/2 reaches both ends.
	return p.Add(p.Add(a, b), p.Sub(b, a).bound()).scale(-1)
}

// Add returns x + y.
func (x Real) Add(y Real) Real { return x.prec.Add(x, y) }

// Sub returns x - y.
func (x Real) Sub(y Real) Real { return x.prec.Sub(x, y) }

// Mul returns x·y.
func (x Real) Mul(y Real) Real { return x.prec.Mul(x, y) }

// Quo returns x/y.
func (x Real) Quo(y Real) (Real, error) { return x.prec.Quo(x, y) }

// Sqrt returns the square root of a positive x.
func (x Real) Sqrt() (Real, error) { return x.prec.Sqrt(x) }

// Ln returns the natural logarithm of a positive x.
func (x Real) Ln() (Real, error) { return x.prec.Ln(x) }

// Exp returns e^x.
func (x Real) Exp() (Real, error) { return x.prec.Exp(x) }

// Pow returns x^y for a positive x.
func (x Real) Pow(y Real) (Real, error) { return x.prec.RealPow(x, y) }
