package judge

// Roots and transcendental functions, by Taylor's series and nothing cleverer.

import (
	"math/big"
	"sync"
)

// working is the precision of the series, which lose some to cancellation.
const working = 2 * precision

func float() *big.Float { return new(big.Float).SetPrec(working) }

func (a number) float() *big.Float { return float().SetRat(a.real()) }

// sqrt gives a negative number the root with a positive imaginary part.
func (a number) sqrt() number {
	x := a.float()
	root := roughly(x.Sqrt(x.Abs(x)))
	if root.isZero() && !a.isZero() {
		panic(unsure("a root is lost in rounding"))
	}
	if a.re.Sign() < 0 {
		root.re, root.im = root.im, root.re
	}
	return root
}

// taylor returns the sum of the terms that start at first, where term k is the one
// before times x / divisor(k).
func taylor(first, x *big.Float, divisor func(k int64) *big.Rat) *big.Float {
	sum, term := float().Set(first), float().Set(first)
	for k := int64(1); term.Sign() != 0 && term.MantExp(nil) > -precision-64; k++ {
		d := divisor(k)
		term.Mul(term, x).Mul(term, new(big.Float).SetInt(d.Denom())).Quo(term, new(big.Float).SetInt(d.Num()))
		sum.Add(sum, term)
	}
	return sum
}

// oddSeries returns z + s z^3/3 + s^2 z^5/5 + ...: atanh z if s is 1, and atan z if it is -1.
func oddSeries(z *big.Float, s int64) *big.Float {
	return taylor(z, float().Mul(z, z), func(k int64) *big.Rat { return big.NewRat(s*(2*k+1), 2*k-1) })
}

func (a number) moderate() *big.Float {
	if new(big.Rat).Abs(a.real()).Cmp(big.NewRat(170, 1)) > 0 {
		panic(unsure("a large argument"))
	}
	if x := a.float(); x.MantExp(nil) < -span {
		panic(unsure("a small argument"))
	}
	return a.float()
}

func (a number) exp() number {
	return roughly(taylor(float().SetInt64(1), a.moderate(), func(k int64) *big.Rat { return big.NewRat(k, 1) }))
}

func (a number) cos() number {
	x := a.moderate()
	divisor := func(k int64) *big.Rat { return big.NewRat(-2*k*(2*k-1), 1) }
	return roughly(taylor(float().SetInt64(1), x.Mul(x, x), divisor))
}

func (a number) sin() number { return a.sub(pi().quo(whole(2))).cos() }

// ln takes square roots until the series for atanh is quick.
func (a number) ln() number {
	const roots = 24
	switch a.real().Sign() {
	case 0:
		panic(ErrUndefined)
	case -1:
		panic(unsure("the logarithm of a negative number"))
	}
	x, one := a.float(), float().SetInt64(1)
	for range roots {
		x.Sqrt(x)
	}
	half := oddSeries(float().Quo(float().Sub(x, one), float().Add(x, one)), 1)
	log := roughly(half.SetMantExp(half, roots+1))
	if log.isZero() && !a.sub(whole(1)).isZero() {
		panic(unsure("a logarithm is lost in rounding"))
	}
	return log
}

// pi is 4 atan(1/2) + 4 atan(1/3), as Euler found.
var pi = sync.OnceValue(func() number {
	atan := func(d int64) number { return roughly(oddSeries(float().SetRat(big.NewRat(1, d)), -1)) }
	return atan(2).add(atan(3)).mul(whole(4))
})

// binomial returns a (a-1) ... (a-k+1) / k!, for any a.
func (a number) binomial(k int) number {
	result := whole(1)
	for j := range k {
		result = result.mul(a.sub(whole(j))).quo(whole(j + 1))
	}
	return result
}

func (a number) factorial() number {
	n := a.small()
	if n < 0 {
		panic(ErrUndefined)
	}
	result := whole(1)
	for k := 2; k <= n; k++ {
		result = result.mul(whole(k))
	}
	return result
}
