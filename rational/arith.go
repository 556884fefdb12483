package rational

// Arithmetic on big.Rat in subquadratic time.
//
// Every method of big.Rat ends with a quadratic GCD of its full result. The
// functions here use the kernel's products and half-GCD, and take GCDs only of
// the parts that can share a factor (Henrici's rules): with a/b and c/d in
// lowest terms, a product can cancel only gcd(a, d) and gcd(c, b), and a sum
// only a divisor of gcd(b, d). Results are fresh; arguments are left untouched.

import (
	"math"
	"math/big"

	"github.com/exact/exact/internal/arith/kernel"
)

// ceilingDigits bounds every number that is written out, whatever limit the
// caller sets: beyond it an attempt could only exhaust memory.
const ceilingDigits = min(100_000_000_000, math.MaxInt/4)

// orZero reads a nil argument as 0.
func orZero[T big.Int | big.Rat](x *T) *T {
	if x == nil {
		return new(T)
	}
	return x
}

// New returns num/den in lowest terms.
func New(num, den *big.Int) (*big.Rat, error) {
	if den == nil || den.Sign() == 0 {
		return nil, ErrDivisionByZero
	}
	return coprime(cancel(orZero(num), den)), nil
}

// Add returns x + y.
func Add(x, y *big.Rat) *big.Rat {
	x, y = orZero(x), orZero(y)
	if x.IsInt() && y.IsInt() {
		return coprime(new(big.Int).Add(x.Num(), y.Num()), big.NewInt(1))
	}
	g := gcd(x.Denom(), y.Denom())
	b, d := quoExact(x.Denom(), g), quoExact(y.Denom(), g)
	// Over the denominator b·g·d, the numerator is coprime to b and to d. Only g can cancel.
	num, g := cancel(new(big.Int).Add(kernel.Mul(x.Num(), d), kernel.Mul(y.Num(), b)), g)
	return coprime(num, kernel.Mul(kernel.Mul(b, g), d))
}

// Sub returns x - y.
func Sub(x, y *big.Rat) *big.Rat {
	return Add(x, new(big.Rat).Neg(orZero(y)))
}

// Mul returns x * y.
func Mul(x, y *big.Rat) *big.Rat {
	x, y = orZero(x), orZero(y)
	a, d := cancel(x.Num(), y.Denom())
	c, b := cancel(y.Num(), x.Denom())
	return coprime(kernel.Mul(a, c), kernel.Mul(b, d))
}

// Quo returns x / y.
func Quo(x, y *big.Rat) (*big.Rat, error) {
	if orZero(y).Sign() == 0 {
		return nil, ErrDivisionByZero
	}
	return Mul(x, new(big.Rat).Inv(y)), nil
}

// Pow returns x^n, with 0^0 = 1. A power that no memory could hold is a
// [*LimitError].
func Pow(x *big.Rat, n int64) (*big.Rat, error) {
	x = orZero(x)
	num, den, e := x.Num(), x.Denom(), uint64(n)
	if n < 0 {
		if x.Sign() == 0 {
			return nil, ErrDivisionByZero
		}
		num, den, e = den, num, -e
	}
	if digits := float64(e) * (log10(num) + log10(den)); digits > ceilingDigits {
		return nil, tooManyDigits(digits, ceilingDigits, "")
	}
	return coprime(kernel.Pow(num, e), kernel.Pow(den, e)), nil
}

// Text returns x in decimal, as "n" or "n/d".
func Text(x *big.Rat) string {
	return string(appendRat(nil, orZero(x)))
}

func appendRat(dst []byte, x *big.Rat) []byte {
	dst = kernel.AppendDecimal(dst, x.Num())
	if x.IsInt() {
		return dst
	}
	return kernel.AppendDecimal(append(dst, '/'), x.Denom())
}

// coprime returns num/den for coprime num and den, without taking a GCD.
func coprime(num, den *big.Int) *big.Rat {
	z := new(big.Rat).SetInt64(1) // once set, a Rat hands out its own denominator
	if num.Sign() != 0 {
		z.Denom().Abs(den)
	}
	z.Num().Set(num)
	if den.Sign() < 0 {
		z.Neg(z)
	}
	return z
}

// smallPow returns x^n for a nonzero x and a result known to be short.
func smallPow(x *big.Rat, n int64) *big.Rat {
	if n < 0 {
		x, n = new(big.Rat).Inv(x), -n
	}
	return coprime(kernel.Pow(x.Num(), uint64(n)), kernel.Pow(x.Denom(), uint64(n)))
}
