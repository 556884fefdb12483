// Package kernel is arithmetic on integers of millions of digits.
package kernel

import "math/big"

// Mul returns x·y.
func Mul(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) }

// Pow returns xⁿ.
func Pow(x *big.Int, n uint64) *big.Int { return new(big.Int).Exp(x, new(big.Int).SetUint64(n), nil) }

// QuoRem returns the truncated quotient and the remainder of x by y.
func QuoRem(x, y *big.Int) (q, r *big.Int) { return new(big.Int).QuoRem(x, y, new(big.Int)) }

// GCD returns the non-negative greatest common divisor.
func GCD(x, y *big.Int) *big.Int { return new(big.Int).GCD(nil, nil, x, y) }

// AppendDecimal appends the decimal form of x to dst.
func AppendDecimal(dst []byte, x *big.Int) []byte { return x.Append(dst, 10) }

// ParseDecimal reads an optional sign and decimal digits.
func ParseDecimal(s string) (*big.Int, bool) { return new(big.Int).SetString(s, 10) }

// ModWord returns x mod m, in [0, m).
func ModWord(x *big.Int, m uint64) uint64 {
	return new(big.Int).Mod(x, new(big.Int).SetUint64(m)).Uint64()
}

// Decimal is an immutable signed integer. The zero value is 0.
type Decimal struct{ v big.Int }

// NewDecimal converts x.
func NewDecimal(x *big.Int) Decimal { return Decimal{*new(big.Int).Set(x)} }

// DecimalPow returns baseⁿ.
func DecimalPow(base *big.Int, n uint64) Decimal { return Decimal{*Pow(base, n)} }

// Add returns x+y.
func (x Decimal) Add(y Decimal) Decimal { return Decimal{*new(big.Int).Add(&x.v, &y.v)} }

// Sub returns x−y.
func (x Decimal) Sub(y Decimal) Decimal { return x.Add(y.Neg()) }

// Neg returns −x.
func (x Decimal) Neg() Decimal { return Decimal{*new(big.Int).Neg(&x.v)} }

// Mul returns x·y.
func (x Decimal) Mul(y Decimal) Decimal { return x.MulInt(&y.v) }

// MulInt returns x·y.
func (x Decimal) MulInt(y *big.Int) Decimal { return Decimal{*Mul(&x.v, y)} }

// QuoExact returns x/d, where d divides x.
func (x Decimal) QuoExact(d *big.Int) Decimal { return Decimal{*new(big.Int).Quo(&x.v, d)} }

// Sign returns −1, 0 or 1.
func (x Decimal) Sign() int { return x.v.Sign() }

// ModWord returns x mod m, in [0, m).
func (x Decimal) ModWord(m uint64) uint64 { return ModWord(&x.v, m) }

// Append appends the digits of x to dst.
func (x Decimal) Append(dst []byte) []byte { return x.v.Append(dst, 10) }
